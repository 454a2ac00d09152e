// Talks to the server that served this page.

const settings = JSON.parse(byId("settings").textContent);

// A proxy may have put a prefix before all of the server's paths.
const prefix = decodeURI(location.pathname).replace(/\/$/, "").slice(0, -settings.base.length || undefined);
const addressOf = (path) => location.origin + encodeURI(prefix + path);
const documentAddress = (endpoint) =>
  `${addressOf(settings.base)}/openrpc.json?endpoint=${encodeURIComponent(endpoint)}`;

/** Reads "Name: value" lines into pairs. */
function parseHeaders(text) {
  return text.split("\n").flatMap((line, i) => {
    if (!line.trim()) return [];
    const [, name, value] = line.trim().match(/^([\w!#$%&'*+.^`|~-]+)\s*:\s*([ -~]*)$/) ?? [];
    if (!name) throw new Error(`Line ${i + 1} of the headers is not "Name: value" in ASCII.`);
    return [[name, value]];
  });
}

/** A browser's own message, such as "Failed to fetch", does not say what it tried to reach. */
const connectionFailure = (what, cause) =>
  cause.name === "AbortError" ? cause : new Error(`${what}: ${cause.message}`, { cause });

/** Waits for a read of the response's body. */
const fromBody = (response, reading) =>
  reading.catch((failure) => {
    throw connectionFailure(`The connection to ${response.url} broke`, failure);
  });

/** A page may not set the Cookie header, so its cookies are real ones for as long as they are needed. */
async function fetchWith(address, pairs, options) {
  const isCookie = ([name]) => name.toLowerCase() === "cookie";
  const cookies = pairs.filter(isCookie).flatMap(([, value]) => value.split(";")).filter((pair) => pair.includes("="));
  const scope = `; Path=${new URL(address).pathname}; SameSite=Strict`;
  for (const pair of cookies) document.cookie = `${pair}${scope}; Max-Age=60`;
  try {
    return await fetch(address, { ...options, headers: pairs.filter((pair) => !isCookie(pair)), cache: "no-store" });
  } catch (failure) {
    throw connectionFailure(`Could not reach ${address}`, failure);
  } finally {
    for (const pair of cookies) document.cookie = `${pair.split("=")[0]}=${scope}; Max-Age=0`;
  }
}

/** Posts a message. Aborting also tells the server, which cannot see a caller hang up. */
function post({ address, headers, body }, signal) {
  const key = Array.from(crypto.getRandomValues(new Uint32Array(4))).join("-");
  const keyed = [...headers, ["Rpc-Cancel-Key", key]];
  signal.addEventListener("abort", () => {
    const cancels = [parseJson(body)].flat()
      .filter((request) => request?.id !== undefined)
      .map(({ id }) => ({ jsonrpc: "2.0", method: "$/cancelRequest", params: { id } }));
    // If this fails too, the server finds out by its next write.
    if (cancels.length) fetchWith(address, keyed, { method: "POST", body: JSON.stringify(cancels) }).catch(() => {});
  });
  return fetchWith(address, keyed, { method: "POST", body, signal });
}

/** Yields the data of the server-sent events that have come, at a pace that lets the page draw. */
async function* eventBatches(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let piece; !(piece = await fromBody(response, reader.read())).done; ) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop();
    yield lines.filter((line) => line.startsWith("data:")).map((line) => line.slice(5));
    await new Promise((resume) => setTimeout(resume, 15));
  }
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
