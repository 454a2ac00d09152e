// Everything from the server reaches the page through these, and so only as text nodes.

const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter(Boolean);

/** Makes an element from "tag.class.class" and children, of which the falsy are left out. */
function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  for (const child of present(children)) element.append(child);
  return element;
}

function fill(element, ...children) {
  element.replaceChildren();
  for (const child of present(children)) element.append(child);
}

/** With no text, hides the element. */
function showProblem(element, text) {
  Object.assign(element, { textContent: text ?? "", hidden: !text });
}

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

const isSendKey = (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey);

/** The Markdown that Javadoc becomes: paragraphs, lists, code, emphasis and web links. The rest is text. */
function prose(markdown) {
  if (!markdown) return null;
  const blocks = String(markdown)
    .split(/^```.*\n?/m)
    .map((part, i) => (i % 2 ? el("pre", part.trimEnd()) : part.split(/\n\s*\n/).map(block)));
  return el("div.prose", blocks);
}

function block(text) {
  const [lead, ...items] = text.trim().split(/^\s*(?:[-*]|\d+\.) /m);
  return [lead && el("p", inline(lead)), items.length && el("ul", items.map((item) => el("li", inline(item))))];
}

const INLINE = /(`[^`]+`|\*\*[^*]+\*\*|\*[^*\s][^*]*(?<!\s)\*|\[[^\]]+\]\(https?:\/\/[^\s)]+\))/;

function inline(text) {
  return text.split(INLINE).map((part, i) => {
    if (i % 2 === 0) return part;
    if (part.startsWith("`")) return el("code", part.slice(1, -1));
    if (part.startsWith("**")) return el("strong", part.slice(2, -2));
    if (part.startsWith("*")) return el("em", part.slice(1, -1));
    const end = part.indexOf("]");
    return Object.assign(el("a", part.slice(1, end)), { href: part.slice(end + 2, -1), rel: "noreferrer" });
  });
}
