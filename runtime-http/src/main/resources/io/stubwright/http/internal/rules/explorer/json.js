// JSON is shown from its text, because parsing would round a long or a BigDecimal.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]|[^\s"{}[\],:]+/g;
const MOST_COLOURED_TOKENS = 20000;

const tokens = (text) => text.match(TOKEN) ?? [];

/** Parses, and keeps as written the numbers that would change. Undefined if it is not JSON. */
function parseJson(text) {
  const exact = (key, value, context) =>
    typeof value === "number" && JSON.rawJSON && context.source.length > 15 && String(value) !== context.source
      ? JSON.rawJSON(context.source)
      : value;
  try {
    return JSON.parse(text, exact);
  } catch {
    return undefined;
  }
}

/** The tokens of each element of an array, or of each member of an object. */
function partsOf(all) {
  const parts = [[]];
  let depth = 0;
  for (const token of all.slice(1, -1)) {
    depth += opens(token) - closes(token);
    if (token === "," && depth === 0) parts.push([]);
    else parts.at(-1).push(token);
  }
  return parts.filter((part) => part.length);
}

/** The tokens of the value of an object's member, if it has one of this name. */
const memberTokens = (all, name) => partsOf(all).find(([key, colon]) => key === `"${name}"` && colon === ":")?.slice(2);

const opens = (token) => token === "{" || token === "[";
const closes = (token) => token === "}" || token === "]";

/** Coloured nodes, indented or on one line. */
function showJson(all, indented) {
  let depth = 0;
  const gap = (flat) => (indented ? "\n" + "  ".repeat(depth) : flat);
  const coloured = all.length <= MOST_COLOURED_TOKENS;
  const parts = all.map((token, i) => {
    if (opens(token)) return depth++, closes(all[i + 1]) ? token : token + gap("");
    if (closes(token)) return depth--, opens(all[i - 1]) ? token : gap("") + token;
    if (token === ",") return "," + gap(" ");
    if (token === ":") return ": ";
    const kind = token[0] === '"' ? (all[i + 1] === ":" ? "key" : "string") : /^[a-z]/.test(token) ? "word" : "number";
    return coloured ? el("span." + kind, token) : token;
  });
  return coloured ? parts : parts.join("");
}
