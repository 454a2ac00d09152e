// JSON that keeps every digit. JSON.parse rounds, and only some engines let a reviver see the source.

import { share } from "./shared.js";

/** A `BigDecimal`, as its exact digits, such as `"19.90"`. It travels as a JSON number. */
export type Decimal = string;

/** Any JSON. A number that `number` cannot hold is a `bigint` or an {@link ExactNumber}. */
export type Json =
  null | boolean | number | bigint | ExactNumber | string | Json[] | { [name: string]: Json };

export type JsonObject = { [name: string]: Json };

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORDS = [
  ["true", true],
  ["false", false],
  ["null", null],
] as const;
const MAX_NESTING = 1000;

/** A JSON number, as it is written. */
export class ExactNumber {
  readonly text: string;

  constructor(text: string) {
    if (numberAt(text, 0) !== text) throw new TypeError(`"${text}" is not a decimal number`);
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}
share(ExactNumber, "ExactNumber");

export function isObject(value: unknown): value is JsonObject {
  return (
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof ExactNumber)
  );
}

/** Sets a member, even one named `__proto__`. */
export function put(target: Record<string, unknown>, name: string, value: unknown): void {
  if (name === "__proto__") {
    Object.defineProperty(target, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  } else {
    target[name] = value;
  }
}

/** Gets a member, and not what every object inherits under such names as `constructor`. */
export function get<T>(source: Record<string, T>, name: string): T | undefined {
  const inherited = name in Object.prototype && !Object.prototype.hasOwnProperty.call(source, name);
  return inherited ? undefined : source[name];
}

/** Parses JSON. A number is an {@link ExactNumber} unless a `number` prints as the same text. */
export function parse(text: string): Json {
  let at = 0;

  function fail(): never {
    throw new SyntaxError(`Not JSON at position ${at}`);
  }

  function peek(): string {
    while (at < text.length && " \n\r\t".includes(text.charAt(at))) at++;
    return text.charAt(at);
  }

  function skip(expected: string): boolean {
    if (peek() !== expected) return false;
    at++;
    return true;
  }

  function string(): string {
    if (peek() !== '"') fail();
    const start = at++;
    while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
    return JSON.parse(text.slice(start, ++at)) as string;
  }

  function items(end: string, item: () => void): void {
    if (skip(end)) return;
    do item();
    while (skip(","));
    if (!skip(end)) fail();
  }

  function value(depth: number): Json {
    if (depth > MAX_NESTING) throw new SyntaxError(`JSON nested deeper than ${MAX_NESTING}`);
    if (peek() === '"') return string();
    if (skip("[")) {
      const array: Json[] = [];
      items("]", () => array.push(value(depth + 1)));
      return array;
    }
    if (skip("{")) {
      const object: JsonObject = {};
      items("}", () => {
        const name = string();
        put(object, name, skip(":") ? value(depth + 1) : fail());
      });
      return object;
    }
    const digits = numberAt(text, at);
    if (digits !== undefined) {
      at += digits.length;
      const number = Number(digits);
      const plain = String(number) === digits && Math.abs(number) <= Number.MAX_SAFE_INTEGER;
      return plain ? number : new ExactNumber(digits);
    }
    const [word, meaning] = WORDS.find(([word]) => text.startsWith(word, at)) ?? fail();
    at += word.length;
    return meaning;
  }

  const result = value(0);
  return peek() === "" ? result : fail();
}

/** Writes what a codec has made, which holds nothing but JSON. */
export function stringify(value: Json): string {
  if (typeof value === "bigint" || value instanceof ExactNumber) return value.toString();
  if (Array.isArray(value)) return `[${value.map(stringify).join(",")}]`;
  if (!isObject(value)) return Object.is(value, -0) ? "-0.0" : JSON.stringify(value);
  const members = Object.entries(value).map(
    ([name, member]) => `${JSON.stringify(name)}:${stringify(member)}`,
  );
  return `{${members.join(",")}}`;
}

/** A number as digits with no zeros at their ends, times a power of ten: equal values look alike. */
export function normalized(text: string): { digits: string; exponent: number } {
  const [mantissa = "", power = "0"] = text.toLowerCase().split("e");
  const [whole = "", fraction = ""] = mantissa.replace("-", "").split(".");
  const padded = (whole + fraction).replace(/^0+/, "");
  let end = padded.length;
  while (padded[end - 1] === "0") end--;
  return end === 0
    ? { digits: "0", exponent: 0 }
    : {
        digits: (text.startsWith("-") ? "-" : "") + padded.slice(0, end),
        exponent: Number(power) - fraction.length + padded.length - end,
      };
}

function numberAt(text: string, at: number): string | undefined {
  NUMBER.lastIndex = at;
  return NUMBER.exec(text)?.[0];
}
