// Turns JSON into the values that the generated types describe, and back.

import { ExactNumber, get, isObject, normalized, parse, put } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import { markNulls } from "./nulls.js";
import { share } from "./shared.js";

export interface Codec {
  decode(json: Json): unknown;
  encode(value: unknown): Json;
  readonly isVoid?: boolean;
}

/** A member of an object, or a parameter. */
export interface Member {
  readonly name: string;
  readonly codec: Codec;
  readonly optional?: boolean;
  /** The JSON text of what stands in for it when it is absent. */
  readonly default?: string;
  /** Its absence has a meaning that only the other side's code knows, such as Kotlin's default. */
  readonly defaultInCode?: boolean;
  readonly varargs?: boolean;
}

/** A value is not what its type says. */
export class Mismatch extends TypeError {
  /** The way to the value, such as `items[2].qty`. */
  readonly path: string;
  readonly problem: string;

  constructor(problem: string, path = "") {
    super(`${path || "The value"} ${problem}`);
    this.path = path;
    this.problem = problem;
  }
}
share(Mismatch, "Mismatch");

/** An exponent in a few bytes of JSON could otherwise ask for a number of any size. */
const MAX_EXPONENT = 10_000;

function within<T>(step: string, work: () => T): T {
  try {
    return work();
  } catch (failure) {
    if (!(failure instanceof Mismatch)) throw failure;
    const joint = failure.path === "" || failure.path.startsWith("[") ? "" : ".";
    throw new Mismatch(failure.problem, step + joint + failure.path);
  }
}

function refuse(problem: string): never {
  throw new Mismatch(problem);
}

function same(check: (value: unknown) => Json): Codec {
  return { decode: check, encode: check };
}

/** The text of a number that nobody has rounded. */
function exact(value: unknown): string {
  if (typeof value === "bigint" || value instanceof ExactNumber) return value.toString();
  const number = finite(value);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER
    ? String(number)
    : refuse("is too large for a number to be exact; pass a bigint, or a string for a decimal");
}

function finite(value: unknown): number {
  const number = value instanceof ExactNumber ? Number(value.text) : value;
  return typeof number === "number" && Number.isFinite(number)
    ? number
    : refuse("must be a finite number");
}

function whole(value: unknown): bigint {
  const { digits, exponent } = normalized(exact(value));
  return exponent >= 0 && exponent <= MAX_EXPONENT
    ? BigInt(digits + "0".repeat(exponent))
    : refuse("must be a whole number");
}

/** The plainest form of a number that loses nothing. */
function narrowest({ text }: ExactNumber): Json {
  const number = Number(text);
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(number) ? number : BigInt(text);
  const given = normalized(text);
  const held = normalized(String(number));
  const lossless = held.digits === given.digits && held.exponent === given.exponent;
  return lossless ? number : new ExactNumber(text);
}

function objectOf(value: unknown): JsonObject {
  return isObject(value) ? value : refuse("must be an object");
}

function mapArray<T>(value: unknown, convert: (element: Json) => T): T[] {
  if (!Array.isArray(value)) refuse("must be an array");
  return Array.from(value as Json[], (element, i) => within(`[${i}]`, () => convert(element)));
}

function mapObject<T>(value: unknown, convert: (member: Json) => T): Record<string, T> {
  // A Map, a Set or a Date has no members of its own, and would travel as an empty object.
  if (Object.prototype.toString.call(value) !== "[object Object]") refuse("must be a plain object");
  const result: Record<string, T> = {};
  for (const [name, member] of Object.entries(objectOf(value))) {
    if (member !== undefined)
      put(
        result,
        name,
        within(name, () => convert(member)),
      );
  }
  return result;
}

function mapJson(value: unknown, number: (value: ExactNumber) => Json): Json {
  if (value instanceof ExactNumber) return number(value);
  if (value === null || ["string", "boolean", "bigint"].includes(typeof value))
    return value as Json;
  if (typeof value === "number") return finite(value);
  if (typeof value !== "object") refuse("must be JSON");
  return (Array.isArray(value) ? mapArray : mapObject)(value, (inner) => mapJson(inner, number));
}

export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export const nothing: Codec = { decode: () => undefined, encode: () => null, isVoid: true };

export const string = same((value) =>
  typeof value === "string" ? value : refuse("must be a string"),
);

export const boolean = same((value) =>
  typeof value === "boolean" ? value : refuse("must be true or false"),
);

/** A `float` or `double`. */
export const number = same(finite);

/** A `float` or `double` as Jackson has it, with strings for NaN and the infinities. */
export const float: Codec = {
  decode: (value) => (isNotFinite(value) ? Number(value) : finite(value)),
  encode: (value) =>
    typeof value === "number" && !Number.isFinite(value) ? String(value) : finite(value),
};

function isNotFinite(value: unknown): boolean {
  return value === "NaN" || value === "Infinity" || value === "-Infinity";
}

/** A `Number`, which keeps all its digits. */
export const anyNumber: Codec = {
  decode: (value) => (value instanceof ExactNumber ? narrowest(value) : wide(value, "decode")),
  encode: (value) => (value instanceof ExactNumber ? value : wide(value, "encode")),
};

function wide(value: unknown, way: "decode" | "encode"): Json {
  return typeof value === "bigint" ? value : (float[way](value as Json) as Json);
}

/** A `byte`, `short` or `int`. */
export const integer = same((value) => {
  const number = Number(whole(value));
  return Number.isSafeInteger(number) ? number : refuse("is out of range");
});

/** A `long` or `BigInteger`. */
export const bigint = same(whole);

export const decimal: Codec = {
  decode: exact,
  encode(value) {
    if (typeof value !== "string") return new ExactNumber(exact(value));
    try {
      return new ExactNumber(value);
    } catch {
      return refuse('must be a decimal number, such as "19.90"');
    }
  },
};

export const json: Codec = {
  decode: (value) => mapJson(value, narrowest),
  encode: (value) => mapJson(value, (exactNumber) => exactNumber),
};

export function nullable(inner: Codec): Codec {
  return {
    decode: (value) => (value === null ? null : inner.decode(value)),
    encode: (value) => (value === null || value === undefined ? null : inner.encode(value)),
  };
}

export function array(element: Codec): Codec {
  return {
    decode: (value) => mapArray(value, element.decode),
    encode: (value) => mapArray(value, element.encode),
  };
}

export function map(values: Codec): Codec {
  return {
    decode: (value) => mapObject(value, values.decode),
    encode: (value) => mapObject(value, values.encode),
  };
}

/** A class that also has members which it does not declare. */
export function withOthers(declared: readonly string[], define: () => Codec, own: Codec): Codec {
  const others = lazy(define);
  function convert(value: unknown, way: "decode" | "encode"): Json {
    const result = own[way](value as Json) as JsonObject;
    for (const [name, member] of Object.entries(objectOf(value))) {
      if (member === undefined || declared.includes(name)) continue;
      const converted = within(name, () => others()[way](member));
      put(result, name, converted as Json);
    }
    return result;
  }
  return {
    decode: (value) => convert(value, "decode"),
    encode: (value) => convert(value, "encode"),
  };
}

/** An enum. Unknown names are read as the fallback, if there is one. */
export function oneOf(names: readonly string[], fallback?: string): Codec {
  const known = (value: unknown) => names.find((name) => name === value);
  const unknown = () => refuse(`must be one of ${names.join(", ")}`);
  return {
    decode: (value) => known(value) ?? (typeof value === "string" ? fallback : null) ?? unknown(),
    encode: (value) => known(value) ?? unknown(),
  };
}

export type Constant = string | number | boolean | null;

/** Whether the value is this constant. A number may be spelled in any way. */
export function isConstant(value: unknown, only: Constant): boolean {
  if (typeof only !== "number") return value === only;
  if (!(typeof value === "bigint" || value instanceof ExactNumber)) return value === only;
  return narrowest(new ExactNumber(value.toString())) === only;
}

/** A member or a class that always has one value. */
export function constant(only: Constant): Codec {
  return same((value) =>
    isConstant(value, only) ? only : refuse(`must be ${JSON.stringify(only)}`),
  );
}

/** Stands for a codec that may not be defined yet, as in a recursive type. */
export function later(define: () => Codec): Codec {
  const codec = lazy(define);
  return { decode: (value) => codec().decode(value), encode: (value) => codec().encode(value) };
}

/** An object. Members that it does not list are skipped. A tag is written whether given or not. */
export function struct(define: () => readonly Member[], tag?: readonly [string, string]): Codec {
  const members = lazy(define);
  function convert<T>(value: unknown, each: (member: Member, given: Json | undefined) => T) {
    const source = objectOf(value);
    const result: Record<string, Exclude<T, undefined>> = {};
    if (tag) put(result, tag[0], tag[1]);
    for (const member of members()) {
      const converted = within(member.name, () => each(member, get(source, member.name)));
      if (converted !== undefined) put(result, member.name, converted);
    }
    return result;
  }
  const absent = (member: Member) => (member.optional ? undefined : refuse("is required"));
  return {
    decode: (value) =>
      convert(value, (member, given) => {
        if (given !== undefined) return member.codec.decode(given);
        return member.default ? member.codec.decode(parse(member.default)) : absent(member);
      }),
    encode: (value) =>
      markNulls(
        convert(value, (member, given) =>
          given === undefined ? absent(member) : member.codec.encode(given),
        ),
        members(),
      ),
  };
}

/** An object that travels as the array of its members. If it is closed, no more may follow. */
export function tuple(define: () => readonly Member[], closed = false): Codec {
  const members = lazy(define);
  function convert(value: unknown, way: Way): Json {
    if (!Array.isArray(value)) refuse("must be an array");
    const size = members().length;
    if (closed && value.length > size)
      throw new Mismatch(`is one too many: the array holds ${size}`, `[${size}]`);
    return members().map((member, i) => {
      const absent = member.default && way === "decode" ? parse(member.default) : null;
      const given = (value[i] === undefined ? absent : value[i]) as Json;
      return within(`[${i}]`, () => member.codec[way](given)) as Json;
    });
  }
  return both(convert);
}

export type Way = "decode" | "encode";

/** A name and a codec. With no tag, an object has the names of its members too. */
type Variant = readonly [string, Codec, (readonly string[])?];

export function both(convert: (value: unknown, way: Way) => Json): Codec {
  return {
    decode: (value) => convert(value, "decode"),
    encode: (value) => convert(value, "encode"),
  };
}

/** Finds a variant by its name, or else takes the default one. */
function byName(define: () => readonly Variant[], otherwise?: string) {
  const variants = lazy(define);
  const find = (name: unknown) => variants().find((variant) => variant[0] === name);
  return (name: unknown, path: string): Variant => {
    const isNumber = typeof name === "number" || name instanceof ExactNumber;
    const variant = find(isNumber ? String(name) : name) ?? find(otherwise);
    if (variant) return variant;
    throw new Mismatch(`must be one of ${variants().map(([known]) => known).join(", ")}`, path);
  };
}

/** A sealed type, whose variants are told apart by one member. */
export function union(member: string, define: () => readonly Variant[], otherwise?: string): Codec {
  const find = byName(define, otherwise);
  return both((value, way) => {
    const [name, codec] = find(get(objectOf(value), member), member);
    return { [member]: name, ...(codec[way](value as Json) as JsonObject) };
  });
}

/** Each variant is the only member of an object, under its name. */
export function inObject(define: () => readonly Variant[], otherwise?: string): Codec {
  const find = byName(define, otherwise);
  return both((value, way) => {
    const [only, ...more] = Object.entries(objectOf(value));
    if (!only || more.length > 0) refuse("must have one member, which names its variant");
    const [name, codec] = find(only[0], only[0]);
    return { [name]: within(only[0], () => codec[way](only[1] as Json)) as Json };
  });
}

/** Each variant follows its name in an array. */
export function inArray(define: () => readonly Variant[], otherwise?: string): Codec {
  const find = byName(define, otherwise);
  return both((value, way) => {
    if (!Array.isArray(value) || value.length !== 2)
      refuse("must hold the name of a variant and then its value");
    const [name, codec] = find(value[0], "[0]");
    return [name, within("[1]", () => codec[way](value[1] as Json)) as Json];
  });
}

/** An object is the smallest variant that has its members, and any other value the first to fit. */
export function deduced(define: () => readonly Variant[], otherwise?: string): Codec {
  const variants = lazy(define);
  return both((value, way) => {
    const object = isObject(value) ? deduce(variants(), value) : undefined;
    if (object) return object[1][way](value as Json) as Json;
    for (const [name, codec, members] of variants()) {
      try {
        if (!members || name === otherwise) return codec[way](value as Json) as Json;
      } catch (failure) {
        if (!(failure instanceof Mismatch)) throw failure;
      }
    }
    return refuse(`must be one of ${variants().map(([name]) => name).join(", ")}`);
  });
}

function deduce(variants: readonly Variant[], object: JsonObject): Variant | undefined {
  let left = variants.filter(([, , members]) => members);
  const has = (name: string) => (variant: Variant) => variant[2]?.includes(name);
  for (const [name, member] of Object.entries(object)) {
    if (left.length > 1 && member !== undefined && variants.some(has(name)))
      left = left.filter(has(name));
  }
  return left.sort((one, other) => (one[2]?.length ?? 0) - (other[2]?.length ?? 0))[0];
}
