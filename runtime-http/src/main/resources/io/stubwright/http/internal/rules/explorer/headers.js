// The headers that the user typed, as far as a browser lets a page send them.

/** Reads "Name: value" lines into pairs. */
function parseHeaders(text) {
  return text.split("\n").flatMap((line, i) => {
    if (!line.trim()) return [];
    const [, name, value] = line.trim().match(/^([\w!#$%&'*+.^`|~-]+)\s*:\s*([ -~]*)$/) ?? [];
    if (!name) throw new Error(`Line ${i + 1} of the headers is not "Name: value" in ASCII.`);
    return [[name, value]];
  });
}

const isCookie = ([name]) => name.toLowerCase() === "cookie";

/** A page may not set the Cookie header, so its cookies are real ones until the action has ended. */
async function withCookies(address, pairs, action) {
  const cookies = pairs.filter(isCookie).flatMap(([, value]) => value.split(";")).filter((pair) => pair.includes("="));
  const scope = `; Path=${new URL(address).pathname}; SameSite=Strict`;
  for (const pair of cookies) document.cookie = `${pair}${scope}; Max-Age=60`;
  try {
    return await action();
  } finally {
    for (const pair of cookies) document.cookie = `${pair.split("=")[0]}=${scope}; Max-Age=0`;
  }
}

/** A WebSocket handshake takes a bearer token, as a subprotocol, and cookies. The names of the rest are `unsent`. */
function handshakeFor(address, query, pairs) {
  const tokenOf = ([name, value]) => name.toLowerCase() === "authorization" && value.match(/^Bearer +(.+)$/i)?.[1];
  const base64Url = (text) => btoa(text).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const bearer = pairs.find(tokenOf);
  const cookies = new URL(address).hostname === location.hostname ? pairs.filter(isCookie) : [];
  return {
    address,
    query: new URLSearchParams(query.trim()).toString(),
    protocols: bearer ? ["jsonrpc", `bearer.${base64Url(tokenOf(bearer))}`] : ["jsonrpc"],
    cookies,
    unsent: pairs.filter((pair) => pair !== bearer && !cookies.includes(pair)).map(([name]) => name),
  };
}
