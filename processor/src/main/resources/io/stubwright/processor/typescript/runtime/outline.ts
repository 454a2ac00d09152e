/** What can be told of an envelope in a message that cannot be parsed. */
export interface Outline {
  id: string | number | undefined;
  /** Whether it has a method or parameters, and so is no reply. */
  asks: boolean;
}

const ID = /\s*(?:(-?\d{1,15})\s*(?=[,}])|"([^"\\]{0,200})")/y;
const COLON = /\s*:/y;

/**
 * Finds the envelopes, so that the calls concerned can be told. It follows only quotes and brackets,
 * and so passes any depth and any broken value.
 */
export function outlines(text: string): Outline[] {
  const found: Outline[] = [];
  const envelopeDepth = text.trimStart().startsWith("[") ? 2 : 1;
  let envelope: Outline | undefined;
  for (let at = 0, depth = 0; at < text.length; ) {
    const next = text[at++];
    if (next === "{" || next === "[") {
      if (++depth === envelopeDepth) found.push((envelope = { id: undefined, asks: false }));
    } else if (next === "}" || next === "]") {
      depth--;
    } else if (next === '"') {
      const start = at;
      while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
      const name = text.slice(start, at++);
      COLON.lastIndex = at;
      if (!envelope || depth !== envelopeDepth || !COLON.test(text)) continue;
      if (name === "method" || name === "params") envelope.asks = true;
      if (name === "id") envelope.id = idAt(text, COLON.lastIndex);
    }
  }
  return found;
}

function idAt(text: string, at: number): Outline["id"] {
  ID.lastIndex = at;
  const [, digits, name] = ID.exec(text) ?? [];
  return digits === undefined ? name : Number(digits);
}
