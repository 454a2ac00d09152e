// Reads the body of an HTTP response, within a limit.

async function* chunks(response: Response): AsyncGenerator<string, void> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  while (reader) {
    const { done, value } = await reader.read();
    yield decoder.decode(value, { stream: !done });
    if (done) return;
  }
}

function checkSize(size: number, limit: number): void {
  if (size > limit) throw new RangeError(`a message is longer than ${limit} characters`);
}

/** The whole body as one message, or each server-sent event as one. */
export async function* messages(response: Response, limit: number): AsyncGenerator<string, void> {
  if (/^text\/event-stream/i.test(response.headers.get("Content-Type") ?? "")) {
    return yield* events(response, limit);
  }
  let text = "";
  for await (const chunk of chunks(response)) {
    text += chunk;
    checkSize(text.length, limit);
  }
  if (text.trim() !== "") yield text;
}

async function* events(response: Response, limit: number): AsyncGenerator<string, void> {
  let line = "";
  let data = "";
  let afterReturn = false;
  for await (const chunk of chunks(response)) {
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
