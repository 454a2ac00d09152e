// Loads a document, lists its methods, and follows the address: #endpoint=/rpc&method=account.find

const tryIt = new Console();
let loaded = { methods: [] };
let lastLoad = 0;

const wanted = () => new URLSearchParams(location.hash.slice(1));
const currentEndpoint = () => settings.endpoints.find((path) => path === wanted().get("endpoint")) ?? settings.endpoints[0];
const currentMethod = () => loaded.methods.find(({ name }) => name === wanted().get("method")) ?? loaded.methods[0];

function linkTo(endpoint, method) {
  const parts = { ...(endpoint !== settings.endpoints[0] && { endpoint }), ...(method && { method }) };
  return "#" + new URLSearchParams(parts).toString().replaceAll("%2F", "/");
}

async function load() {
  const turn = ++lastLoad;
  const endpoint = currentEndpoint();
  const outcome = await fetchDocument(endpoint).catch((failure) => ({ problem: failure.message, methods: [] }));
  if (turn !== lastLoad) return;
  loaded = { ...outcome, endpoint };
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
    body?.error?.code === -32601 ? "Discovery is switched off on this endpoint." : body?.error?.message ?? `HTTP ${response.status}`,
  );
}

function listMethods() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const services = new Map();
  for (const method of loaded.methods) {
    const text = [method.name, serviceOf(method), method.summary, method.description].join(" ").toLowerCase();
    if (words.every((word) => text.includes(word))) {
      services.set(serviceOf(method), [...(services.get(serviceOf(method)) ?? []), method]);
    }
  }
  const groups = [...services].map(([service, methods]) => [el("h2", service), el("ul", methods.map(methodLink))]);
  fill(byId("methods"), groups.length ? groups : el("p.dim", loaded.methods.length ? "No method matches." : "No methods."));
  markCurrent();
}

function methodLink(method) {
  const summary = method.summary && el("span", el("i", inline(method.summary)).textContent);
  const link = el("a", el(method.deprecated ? "code.deprecated" : "code", method.name), summary);
  link.href = linkTo(loaded.endpoint, method.name);
  link.dataset.method = method.name;
  return el("li", link);
}

const methodLinks = () => [...byId("methods").querySelectorAll("a")];

function markCurrent() {
  const current = currentMethod()?.name;
  for (const link of methodLinks()) link.ariaCurrent = link.dataset.method === current ? "page" : null;
}

function showMethod() {
  const method = currentMethod();
  const schemas = new Schemas(loaded);
  const about = method === loaded.methods[0] && loaded.info?.description && section("About this API", prose(loaded.info.description));
  fill(byId("reference"), method ? [methodReference(method, schemas), about] : noMethods());
  tryIt.show(loaded.endpoint, method, schemas);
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
  } else if (event.key === "Enter" && !event.ctrlKey && !event.metaKey && event.target === byId("search")) {
    stops[1]?.click();
  }
}

function onShortcut(event) {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    tryIt.send();
  } else if (event.key === "/" && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    byId("search").focus();
    byId("search").select();
  }
}

fill(byId("endpoint"), settings.endpoints.map((path) => el("option", path)));
byId("endpoint").hidden = settings.endpoints.length === 1;
byId("endpoint").addEventListener("change", () => (location.hash = linkTo(byId("endpoint").value)));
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
