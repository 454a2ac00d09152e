// Where the server that served this page has its endpoints.

const settings = JSON.parse(byId("settings").textContent);

// A proxy or a servlet context may have put a prefix before all of the server's paths.
const prefix = decodeURI(location.pathname).replace(/\/$/, "").slice(0, -settings.base.length || undefined);
const addressOf = (path) => location.origin + encodeURI(prefix + path);
const documentAddress = (endpoint) =>
  `${addressOf(settings.base)}/openrpc.json?endpoint=${encodeURIComponent(endpoint)}`;

/** Undefined if the endpoint has no WebSocket. */
function socketAddress(endpoint) {
  const given = settings.webSockets[endpoint];
  return given?.startsWith("/") ? addressOf(given).replace(/^http/, "ws") : given;
}
