// Chooses the arm of a union with no tag, by the same signs as the Java codecs.

import { both, isConstant, lazy, Mismatch } from "./codec.js";
import type { Codec, Constant, Way } from "./codec.js";
import { ExactNumber, get, isObject } from "./json.js";
import type { Json, JsonObject } from "./json.js";

type Kind = "any" | "null" | "boolean" | "integer" | "number" | "string" | "array" | "object";

interface ArraySign {
  readonly least: number;
  readonly most: number;
  /** By position. The last is also for all positions after it. */
  readonly elements: readonly Sign[];
}

interface ObjectSign {
  /** The name of each, whether it is required, and the sign of its value. */
  readonly members: readonly (readonly [string, boolean, Sign?])[];
  /** The names that only other arms have. */
  readonly foreign?: readonly string[];
  readonly others?: Sign;
}

/** What shows that a value is one arm. It looks only a few levels deep. */
type Sign =
  | Kind
  | { readonly constants: readonly Constant[] }
  | { readonly patterns: readonly string[] }
  | { readonly bits: number }
  | { readonly either: readonly Sign[] }
  | { readonly kind: Kind; readonly holding: Sign }
  | { readonly yielding: Sign }
  | ArraySign
  | ObjectSign;

type Arm = readonly [string, Codec, Sign];

// How well a value fits a sign. Each part of it that belongs to another arm counts against it.
const NO = -Infinity;
const UNLESS_ANOTHER = -1;
const YES = 0;

/** A constant says more of what the sender meant than any number of names. */
const CONSTANT_WEIGHT = 100;

/** A union whose arms are tried in this order. A value that fits none fails as the nearest. */
export function untagged(define: () => readonly Arm[]): Codec {
  const arms = lazy(define);
  return both((value, way) => {
    const [, codec] = fitting(arms(), value, way) ?? nearest(arms(), value, way);
    return codec[way](value as Json) as Json;
  });
}

function fitting(arms: readonly Arm[], value: unknown, way: Way): Arm | undefined {
  let second: Arm | undefined;
  let best = NO;
  for (const arm of arms) {
    const degree = fit(arm[2], value, way);
    if (degree === YES) return arm;
    if (degree > best) [second, best] = [arm, degree];
  }
  return second;
}

function nearest(arms: readonly Arm[], value: unknown, way: Way): Arm {
  const scores = arms.map(([, , sign]) => nearness(sign, value, way));
  const best = Math.max(...scores);
  const arm = best > -Infinity && arms[scores.indexOf(best)];
  if (arm) return arm;
  throw new Mismatch(`must be one of ${[...new Set(arms.map(([name]) => name))].join(", ")}`);
}

function fit(sign: Sign, value: unknown, way: Way): number {
  if (typeof sign === "string") return fitOfKind(sign, value, way);
  if ("either" in sign) return Math.max(...sign.either.map((one) => fit(one, value, way)));
  if ("yielding" in sign) return fit(sign.yielding, value, way) + UNLESS_ANOTHER;
  if ("holding" in sign) {
    const held = kindOf(value) === sign.kind ? Object.values(value as object) : [];
    return held.some((one) => fit(sign.holding, one, way) !== NO) ? YES : NO;
  }
  if ("constants" in sign) return sign.constants.some((one) => isConstant(value, one)) ? YES : NO;
  if ("patterns" in sign)
    return typeof value === "string" && sign.patterns.every((one) => matches(one, value)) ? YES : NO;
  if ("bits" in sign) {
    const number = kindOf(value) === "integer" ? Number(String(value)) : NaN;
    return number >= -(2 ** (sign.bits - 1)) && number < 2 ** (sign.bits - 1) ? YES : NO;
  }
  if ("elements" in sign) return Array.isArray(value) ? fitOfArray(sign, value, way) : NO;
  return isObject(value) ? fitOfObject(sign, value, way) : NO;
}

function fitOfKind(kind: Kind, value: unknown, way: Way): number {
  const own = kindOf(value);
  if (own === kind || (kind === "number" && own === "integer")) return YES;
  if (kind === "any") return own === "null" ? NO : YES;
  // A decimal is a string until it is encoded.
  const isDecimal = way === "encode" && own === "string" && /^-?\d/.test(value as string);
  return kind === "number" && isDecimal ? UNLESS_ANOTHER : NO;
}

function kindOf(value: unknown): Kind {
  if (value === null || value === undefined) return "null";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "number" || typeof value === "bigint" || value instanceof ExactNumber)
    return /^-?\d+$/.test(String(value)) ? "integer" : "number";
  return Array.isArray(value) ? "array" : "object";
}

/** A pattern that this engine cannot read is left for the server to judge. */
function matches(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return true;
  }
}

function signAt({ elements }: ArraySign, position: number): Sign | undefined {
  return elements[Math.min(position, elements.length - 1)];
}

function fitOfArray(sign: ArraySign, array: readonly unknown[], way: Way): number {
  let degree = array.length < sign.least || array.length > sign.most ? NO : YES;
  for (let i = 0; i < array.length && degree !== NO; i++) {
    const element = signAt(sign, i);
    if (element) degree += fit(element, array[i], way);
  }
  return degree;
}

function fitOfObject(sign: ObjectSign, object: JsonObject, way: Way): number {
  let degree = YES;
  for (const name of sign.foreign ?? []) if (get(object, name) !== undefined) degree += UNLESS_ANOTHER;
  for (const [name, required, inner] of sign.members) {
    const member = get(object, name);
    if (member === undefined && required) return NO;
    if (member !== undefined && inner) degree += fit(inner, member, way);
  }
  if (!sign.others) return degree;
  for (const [name, member] of Object.entries(object)) {
    if (member !== undefined && !sign.members.some(([own]) => own === name))
      degree += fit(sign.others, member, way);
  }
  return degree;
}

/** How likely it is that the value was meant to have this sign: the more, the likelier. */
function nearness(sign: Sign, value: unknown, way: Way): number {
  if (typeof sign === "string") return fitOfKind(sign, value, way) === NO ? -Infinity : 0;
  if ("either" in sign) return Math.max(...sign.either.map((one) => nearness(one, value, way)));
  if ("yielding" in sign) return nearness(sign.yielding, value, way) - 1;
  if ("holding" in sign) return -Infinity;
  if ("constants" in sign) return kindOf(sign.constants[0]) === kindOf(value) ? 0 : -Infinity;
  if ("patterns" in sign) return typeof value === "string" ? 0 : -Infinity;
  if ("bits" in sign) return nearness("number", value, way);
  if ("elements" in sign) {
    if (!Array.isArray(value)) return -Infinity;
    const first = value.length > 0 && signAt(sign, 0);
    const excess = Math.max(0, sign.least - value.length, value.length - sign.most);
    return Math.max(-CONSTANT_WEIGHT, first ? nearness(first, value[0], way) : 0) - 2 * excess;
  }
  if (!isObject(value)) return -Infinity;
  return sign.members.reduce((sum, [name, required, inner]) => {
    const member = get(value, name);
    if (member === undefined) return sum - (required ? 1 : 0);
    if (inner && fit(inner, member, way) === NO) return sum;
    return sum + (typeof inner === "object" && "constants" in inner ? CONSTANT_WEIGHT : 2);
  }, 0);
}
