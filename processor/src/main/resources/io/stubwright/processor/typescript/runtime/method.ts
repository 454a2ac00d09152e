// What a method's description means for its parameters and errors.

import { json, Mismatch, struct } from "./codec.js";
import type { Codec, Member } from "./codec.js";
import { RpcError, RpcTransportError } from "./errors.js";
import { get, isObject, parse, put } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import type { Method } from "./types.js";

/** The codec of a method's parameters. It reads them by name or by position. */
export function params(members: readonly Member[], byPosition = false): Codec {
  const named = struct(() => members);
  function checkNames(given: unknown): void {
    const unknown = Object.keys(isObject(given) ? given : {}).find(
      (name) => !members.some((member) => member.name === name),
    );
    if (unknown !== undefined) throw new Mismatch("is not a parameter", unknown);
  }
  return {
    decode(given) {
      if (!Array.isArray(given)) return named.decode(given);
      const object: JsonObject = {};
      members.slice(0, given.length).forEach(({ name }, i) => put(object, name, given[i]));
      return named.decode(object);
    },
    encode(given) {
      checkNames(given);
      const object = named.encode(given) as JsonObject;
      if (!byPosition) return object;
      const values = members.map(({ name }) => get(object, name));
      while (values.length > 0 && values[values.length - 1] === undefined) values.pop();
      return values.map((value, i) =>
        value === undefined ? parse(members[i]?.default ?? "null") : value,
      );
    },
  };
}

/** The error that a reply's `error` member stands for. */
export function readError(method: Method, error: Json): Error {
  const { code, message, data } = isObject(error) ? error : ({} as JsonObject);
  if (typeof code !== "number") {
    return new RpcTransportError(`The reply to ${method.name} has an error with no code`);
  }
  const text = typeof message === "string" ? message : "";
  const declared = method.errors?.find((each) => each.code === code);
  try {
    if (declared) return declared.create(text, declared.data?.decode(data ?? null) as never);
  } catch (failure) {
    // With data that does not fit its class, the code and the message are still worth having.
    if (!(failure instanceof Mismatch)) throw failure;
  }
  return new RpcError(code, text, data === undefined ? data : (json.decode(data) as Json));
}

/** The `error` member for what a handler threw. */
export function writeError(method: Method | undefined, error: RpcError<unknown>): JsonObject {
  const data = method?.errors?.find((each) => each.code === error.code)?.data ?? json;
  const object: JsonObject = { code: error.code, message: error.message };
  return error.data === undefined ? object : { ...object, data: data.encode(error.data) };
}
