// Reads the body of an HTTP response, within a limit.

/** Awaits one read, and rejects if the server stays silent for too long. */
export type Watch = <T>(reading: Promise<T>) => Promise<T>;

async function* chunks(response: Response, watch: Watch): AsyncGenerator<string, void> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  while (reader) {
    const { done, value } = await watch(reader.read());
    yield decoder.decode(value, { stream: !done });
    if (done) return;
  }
}

function checkSize(size: number, limit: number): void {
  if (size > limit) throw new RangeError(`a message is longer than ${limit} characters`);
}

export function isEventStream(response: Response): boolean {
  return /^text\/event-stream/i.test(response.headers.get("Content-Type") ?? "");
}

/** The whole body as one message, or each server-sent event as one. */
export async function* messages(
  response: Response,
  limit: number,
  watch: Watch,
): AsyncGenerator<string, void> {
  if (isEventStream(response)) return yield* events(chunks(response, watch), limit);
  let text = "";
  for await (const chunk of chunks(response, watch)) {
    text += chunk;
    checkSize(text.length, limit);
  }
  if (text.trim() !== "") yield text;
}

async function* events(text: AsyncIterable<string>, limit: number): AsyncGenerator<string, void> {
  let line = "";
  let data = "";
  let afterReturn = false;
  for await (const chunk of text) {
    // A CRLF may be cut in two between chunks.
    const pieces = (afterReturn ? chunk.replace(/^\n/, "") : chunk).split(/\r\n|\r|\n/);
    if (chunk !== "") afterReturn = chunk.endsWith("\r");
    for (const [i, piece] of pieces.entries()) {
      line += piece;
      checkSize(line.length + data.length, limit);
      if (i === pieces.length - 1) break;
      if (line.startsWith("data:")) {
        data += line.slice("data:".length) + "\n";
      } else if (line === "" && data.trim() !== "") {
        yield data;
        data = "";
      }
      line = "";
    }
  }
}
