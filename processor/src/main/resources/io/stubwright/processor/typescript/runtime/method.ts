// What a method's description means for its errors.

import { json, Mismatch } from "./codec.js";
import { RpcError } from "./errors.js";
import { get, isObject, put, stringify } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import type { Method } from "./types.js";

/** The specification leaves this code to servers' own errors. */
const NO_CODE = -32000;

/** The error that a reply's `error` member stands for, even if it breaks the specification. */
export function readError(method: Method, error: Json): Error {
  if (typeof error === "string") return new RpcError(NO_CODE, error);
  if (!isObject(error)) return new RpcError(NO_CODE, stringify(error), json.decode(error) as Json);
  const { code, message, data } = error;
  const offSpec: JsonObject = {};
  for (const [name, value] of Object.entries(error)) {
    if (!isOnSpec(name, value)) put(offSpec, name, value);
  }
  const text = typeof message === "string" ? message : message == null ? "" : stringify(message);
  const untyped = untypedError(typeof code === "number" ? code : NO_CODE, text, data, offSpec);
  const declared = method.errors?.find((each) => each.code === code);
  if (!declared) return untyped;
  try {
    const typed = declared.create(text, declared.data?.decode(data ?? null) as never);
    // The declared class has no place for further members.
    return Object.keys(offSpec).length > 0 ? Object.assign(typed, { cause: untyped }) : typed;
  } catch (failure) {
    // With data that does not fit its class, the code and the message are still worth having.
    if (failure instanceof Mismatch) return untyped;
    throw failure;
  }
}

function isOnSpec(name: string, value: Json): boolean {
  if (name === "code") return value === null || typeof value === "number";
  if (name === "message") return value === null || typeof value === "string";
  return name === "data";
}

/** Members that are off the specification join the data, or the message if they do not fit there. */
function untypedError(code: number, text: string, data: Json | undefined, offSpec: JsonObject) {
  const decode = (value?: Json) => (value === undefined ? value : (json.decode(value) as Json));
  const names = Object.keys(offSpec);
  if (names.length === 0) return new RpcError(code, text, decode(data));
  const object = data ?? {};
  const fits = isObject(object) && names.every((name) => get(object, name) === undefined);
  const members = names.map((name) => `${name}: ${stringify(get(offSpec, name) ?? null)}`);
  const message = fits && text !== "" ? text : `${text} (${members.join(", ")})`.trim();
  return new RpcError(code, message, decode(fits ? { ...object, ...offSpec } : data));
}

/** The `error` member for what a handler threw. */
export function writeError(method: Method | undefined, error: RpcError<unknown>): JsonObject {
  const data = method?.errors?.find((each) => each.code === error.code)?.data ?? json;
  const object: JsonObject = { code: error.code, message: error.message };
  return error.data === undefined ? object : { ...object, data: data.encode(error.data) };
}
