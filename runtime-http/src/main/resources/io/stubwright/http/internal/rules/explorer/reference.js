// Draws what the document says of one method.

const serviceOf = (method) => (method.tags?.[0]?.name ?? "Methods") + (method.sent ? " · from server" : "");

function methodReference(method, schemas) {
  const fields = (list) => list?.map((descriptor) => field(descriptor, schemas, true));
  const stream = method["x-stream"];
  const result = method.result && { description: method.result.description, schema: (stream ?? method.result).schema };
  // Parameters that are a union or a map have no names to list.
  const params = method.params.length || !method["x-params"] ? method.params : [{ schema: method["x-params"] }];
  return [
    el("p.service", serviceOf(method)),
    el("h2", method.name),
    el("div.badges", badges(method)),
    prose(method.description ?? method.summary),
    section("Parameters", params.length ? fields(params) : [remark("None.")]),
    section("Header parameters", fields(method["x-headers"])),
    section("Cookie parameters", fields(method["x-cookies"])),
    section(stream ? "Each item" : "Result", result ? fields([result]) : [remark("None: a notification gets no reply.")]),
    method["x-subscriptions"]?.map((subscription) => subscriptionSection(subscription, schemas)),
    section("Errors", method.errors?.length && errorTable(method, schemas)),
  ];
}

const section = (title, content) => content && el("section", el("h3", title), content);
const remark = (text) => el("div.field.dim", text);

function subscriptionSection({ kind, description, summary, params, result, notification, unsubscribe }, schemas) {
  return section(kind ? `Subscription ${kind}` : "Subscription", [
    prose(description ?? summary),
    kind && params.map((param) => field(param, schemas, false)),
    field({ ...result, name: "each item" }, schemas, false),
    remark(`Items come as ${notification} notifications, until a call of ${unsubscribe}.`),
  ]);
}

function badges(method) {
  const limit = method["x-rate-limit"];
  const readOnly = method["x-read-only"];
  return [
    method["x-stream"] && el("span.badge", "stream"),
    method["x-subscriptions"] && el("span.badge", "subscription"),
    (method["x-subscriptions"] || method["x-unsubscribe"]) && el("span.badge.warm", "needs a WebSocket"),
    !method.result && el("span.badge", "notification"),
    method.sent && method.result && el("span.badge", "callback"),
    method["x-topics"]?.map((pattern) => el("span.badge", `topic ${pattern}`)),
    readOnly && el("span.badge", readOnly.maxAgeMs ? `read-only, fresh for ${span(readOnly.maxAgeMs)}` : "read-only"),
    method["x-requires"]?.map((rule) => el("span.badge.warm", `requires ${rule}`)),
    limit && el("span.badge.warm", `${limit.limit} per ${span(limit.perMs)}`),
    method.deprecated && el("span.badge.bad", "deprecated"),
  ];
}

function span(millis) {
  const [size, unit] = [[3600000, "h"], [60000, "min"], [1000, "s"], [1, "ms"]].find(([size]) => millis % size === 0);
  return `${millis / size} ${unit}`;
}

function field({ name, schema, required, description, deprecated, example }, schemas, open) {
  const flat = schemas.flat(schema);
  const form = schemas.form(schema);
  return el(
    "div.field",
    el(
      "div.head",
      name && el(deprecated || flat.deprecated ? "code.name.deprecated" : "code.name", name),
      el("code.type", schemas.label(schema)),
      form && el("code.dim", form),
      required && el("span.required", "required"),
      schemas.rules(schema).map((rule) => el("code.rule", rule)),
    ),
    prose(description ?? flat.description),
    example && typeof example === "object" && el("code.example", showJson(tokens(JSON.stringify(example)), false)),
    members(schemas.inside(schema), schemas, open),
  );
}

/** Drawn only when opened, since a type may contain itself. */
function members(inside, schemas, open) {
  if (!inside) return null;
  const details = el("details", el("summary", counted(inside.fields.length, inside.noun)));
  const draw = () => {
    if (details.open && details.children.length === 1) {
      details.append(el("div.members", inside.fields.map((member) => field(member, schemas, false))));
    }
  };
  details.addEventListener("toggle", draw);
  details.open = open;
  draw();
  return details;
}

function errorTable(method, schemas) {
  const row = ({ code, message, data }) =>
    el(
      "tr",
      el("td", el("code.code", String(code))),
      el("td", message, prose(method["x-error-descriptions"]?.[code]), data && field({ name: "data", schema: data }, schemas, false)),
    );
  return el("table", el("thead", el("tr", el("th", "Code"), el("th", "Message"))), el("tbody", method.errors.map(row)));
}
