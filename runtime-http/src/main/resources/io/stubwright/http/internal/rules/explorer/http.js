// Calls over HTTP.

/** A browser's own message, such as "Failed to fetch", does not say what it tried to reach. */
const connectionFailure = (what, cause) =>
  cause.name === "AbortError" ? cause : new Error(`${what}: ${cause.message}`, { cause });

/** Waits for a read of the response's body. */
const fromBody = (response, reading) =>
  reading.catch((failure) => {
    throw connectionFailure(`The connection to ${response.url} broke`, failure);
  });

const fetchWith = (address, pairs, options) =>
  withCookies(address, pairs, () =>
    fetch(address, { ...options, headers: pairs.filter((pair) => !isCookie(pair)), cache: "no-store" }),
  ).catch((failure) => {
    throw connectionFailure(`Could not reach ${address}`, failure);
  });

/** Gives the reply's text and its response. `onItem` gets each `$/progress`, and says when it has been drawn. */
async function callOverHttp(request, signal, onItem) {
  const response = await post(request, signal);
  const streams = response.headers.get("Content-Type")?.startsWith("text/event-stream");
  const text = await (streams ? readEvents(response, signal, onItem) : fromBody(response, response.text()));
  return { text, response };
}

/** Posts a message. Aborting also tells the server, which cannot see a caller hang up. */
function post({ address, headers, body }, signal) {
  const key = Array.from(crypto.getRandomValues(new Uint32Array(4))).join("-");
  const keyed = [...headers, ["Rpc-Cancel-Key", key]];
  signal.addEventListener("abort", () => {
    const cancels = cancelsOf(body);
    // If this fails too, the server finds out by its next write.
    if (cancels.length) fetchWith(address, keyed, { method: "POST", body: JSON.stringify(cancels) }).catch(() => {});
  });
  return fetchWith(address, keyed, { method: "POST", body, signal });
}

/** Reads server-sent events no faster than the page draws them. */
async function readEvents(response, signal, onItem) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  let reply;
  for (let piece; !(piece = await fromBody(response, reader.read())).done; ) {
    signal.throwIfAborted();
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop();
    const events = lines.filter((line) => line.startsWith("data:")).map((line) => line.slice(5));
    if (events.length && parseJson(events.at(-1))?.method !== PROGRESS) reply = events.pop();
    await events.map(onItem).at(-1);
  }
  if (reply === undefined) throw new Error("The stream ended with no reply.");
  return reply;
}

function curlLine({ address, headers, body }, streams) {
  const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const compact = parseJson(body) === undefined ? body : tokens(body).join("");
  return [
    `curl ${streams ? "-N " : ""}${quoted(address)}`,
    ...headers.map(([name, value]) => `-H ${quoted(`${name}: ${value}`)}`),
    `--data-raw ${quoted(compact)}`,
  ].join(" \\\n  ");
}
