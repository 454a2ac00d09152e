// Loads a document, lists its methods, and follows the address: #endpoint=/rpc&method=account.find, or &sent=prices.changed

const tryIt = new Console();
const connection = new Connection({
  sentMethod: (name) => loaded.sent.find((method) => method.name === name),
  schemas: () => new Schemas(loaded),
});
let loaded = { methods: [], sent: [] };
let lastLoad = 0;

const wanted = () => new URLSearchParams(location.hash.slice(1));
const currentEndpoint = () => settings.endpoints.find((path) => path === wanted().get("endpoint")) ?? settings.endpoints[0];
const allMethods = () => [...loaded.methods, ...loaded.sent];

/** One name may be both served and sent. */
const keyOf = (method) => (method.sent ? "sent" : "method");
const currentMethod = () => allMethods().find((method) => method.name === wanted().get(keyOf(method))) ?? loaded.methods[0];

function linkTo(endpoint, method) {
  const parts = { ...(endpoint !== settings.endpoints[0] && { endpoint }), ...(method && { [keyOf(method)]: method.name }) };
  return "#" + new URLSearchParams(parts).toString().replaceAll("%2F", "/");
}

async function load() {
  const turn = ++lastLoad;
  const endpoint = currentEndpoint();
  const outcome = await fetchDocument(endpoint).catch((failure) => ({ problem: failure.message, methods: [] }));
  if (turn !== lastLoad) return;
  const moved = endpoint !== loaded.endpoint;
  loaded = { ...outcome, endpoint, sent: (outcome["x-sends"] ?? []).map((method) => ({ ...method, sent: true })) };
  if (moved) chooseTransport();
  connection.suggestTopic(loaded.sent.flatMap((method) => method["x-topics"] ?? [])[0] ?? "");
  document.title = byId("title").textContent = loaded.info?.title ?? "API explorer";
  Object.assign(byId("version"), { textContent: loaded.info?.version ?? "", hidden: !loaded.info?.version });
  byId("endpoint").value = endpoint;
  byId("document").href = documentAddress(endpoint);
  listMethods();
  showMethod();
}

async function fetchDocument(endpoint) {
  const response = await fetchWith(documentAddress(endpoint), parseHeaders(byId("headers").value));
  const body = parseJson(await fromBody(response, response.text()));
  if (body?.methods) return body;
  throw new Error(
    body?.error?.code === METHOD_NOT_FOUND.code ? "Discovery is switched off on this endpoint." : body?.error?.message ?? `HTTP ${response.status}`,
  );
}

/** WebSocket is offered only for an endpoint that has it. */
function chooseTransport() {
  const address = socketAddress(loaded.endpoint);
  if (!address) byId("http").checked = true;
  const overSocket = byId("websocket").checked;
  byId("transport").hidden = !address;
  byId("try").dataset.transport = overSocket ? "websocket" : "http";
  byId("how").textContent = address
    ? "Switch to WebSocket, at the top, to receive it here."
    : "That needs WebSocket, which this page has no address for.";
  tryIt.use(overSocket ? connection : undefined);
  connection.use(overSocket ? address : undefined);
}

function listMethods() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const services = new Map();
  for (const method of allMethods()) {
    const text = [method.name, serviceOf(method), method.summary, method.description].join(" ").toLowerCase();
    if (words.every((word) => text.includes(word))) {
      services.set(serviceOf(method), [...(services.get(serviceOf(method)) ?? []), method]);
    }
  }
  const groups = [...services].map(([service, methods]) => [el("h2", service), el("ul", methods.map(methodLink))]);
  fill(byId("methods"), groups.length ? groups : el("p.dim", allMethods().length ? "No method matches." : "No methods."));
  markCurrent();
}

function methodLink(method) {
  const summary = method.summary && el("span", el("i", inline(method.summary)).textContent);
  const link = el("a", el(method.deprecated ? "code.deprecated" : "code", method.name), summary);
  link.href = linkTo(loaded.endpoint, method);
  return el("li", link);
}

const methodLinks = () => [...byId("methods").querySelectorAll("a")];

function markCurrent() {
  const current = linkTo(loaded.endpoint, currentMethod());
  for (const link of methodLinks()) link.ariaCurrent = link.getAttribute("href") === current ? "page" : null;
}

function showMethod() {
  const method = currentMethod();
  const schemas = new Schemas(loaded);
  const about = method === loaded.methods[0] && loaded.info?.description && section("About this API", prose(loaded.info.description));
  fill(byId("reference"), method ? [methodReference(method, schemas), about] : noMethods());
  // The editor is only hidden, so that a call goes on while one reads about the callback that it makes.
  byId("try").classList.toggle("sent", Boolean(method?.sent));
  if (!method?.sent) tryIt.show(loaded.endpoint, method, schemas);
  if (method?.["x-topics"]) connection.suggestTopic(method["x-topics"][0]);
  markCurrent();
}

function noMethods() {
  if (!loaded.problem) return el("p.dim", "This endpoint has no methods of its own.");
  const again = el("button", "Load again");
  again.addEventListener("click", load);
  return [
    el("h2", "No document"),
    el("p.problem", loaded.problem),
    el("p.dim", "If the endpoint asks for credentials, put them under Headers. You can still send any request."),
    again,
  ];
}

/** On a phone the list is folded away. */
function unfoldList(open) {
  byId("nav").classList.toggle("open", open);
  byId("browse").ariaExpanded = String(open);
}

function moveInList(event) {
  const stops = [byId("search"), ...methodLinks()];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  } else if (event.key === "Enter" && !isSendKey(event) && event.target === byId("search")) {
    stops[1]?.click();
  }
}

function onShortcut(event) {
  if (isSendKey(event)) {
    event.preventDefault();
    if (!currentMethod()?.sent) tryIt.send();
  } else if (event.key === "/" && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    byId("search").focus();
    byId("search").select();
  }
}

fill(byId("endpoint"), settings.endpoints.map((path) => el("option", path)));
byId("endpoint").hidden = settings.endpoints.length === 1;
byId("endpoint").addEventListener("change", () => (location.hash = linkTo(byId("endpoint").value)));
byId("transport").addEventListener("change", chooseTransport);
byId("headers").addEventListener("change", () => loaded.problem && load());
byId("browse").addEventListener("click", () => unfoldList(byId("browse").ariaExpanded !== "true"));
byId("search").addEventListener("input", () => {
  unfoldList(byId("search").value !== "");
  listMethods();
});
byId("methods").addEventListener("click", (event) => {
  if (!event.target.closest("a")) return;
  unfoldList(false);
  byId("reference").focus({ preventScroll: true });
  scrollTo(0, 0);
});
byId("nav").addEventListener("keydown", moveInList);
addEventListener("keydown", onShortcut);
addEventListener("hashchange", () => (currentEndpoint() === loaded.endpoint ? showMethod() : load()));
load();
