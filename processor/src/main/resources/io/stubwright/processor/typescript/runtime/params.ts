// The parameters of a method, as a dialect has them.

import { Mismatch, struct } from "./codec.js";
import type { Member } from "./codec.js";
import { RpcDialect } from "./dialect.js";
import { get, isObject, parse, put } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import { hasDefault, inDialect } from "./nulls.js";
import type { Method, ParamsCodec } from "./types.js";

const NONE = params([]);

/** The codec of a method's parameters. It reads them by name or by position. */
export function params(members: readonly Member[], byPosition = false): ParamsCodec {
  const named = struct(() => members);
  return {
    decode(given, dialect = RpcDialect.STUBWRIGHT) {
      if (Array.isArray(given)) return named.decode(fromPositions(members, given, dialect));
      if (!dialect.skipsUnknownParams) checkNames(members, given);
      return named.decode(given);
    },
    encode(given, dialect = RpcDialect.STUBWRIGHT) {
      checkNames(members, given);
      const object = named.encode(given) as JsonObject;
      return byPosition || dialect.sendsByPosition ? toPositions(members, object, dialect) : object;
    },
  };
}

/** Throws a `TypeError` if they are not what the method takes. */
export function writeParams(method: Method, given: unknown, dialect: RpcDialect): Json | undefined {
  return method.params && inDialect(method.params.encode(given ?? {}, dialect), dialect);
}

export function readParams(method: Method, given: Json | undefined, dialect: RpcDialect): unknown {
  if (!method.params && dialect.skipsUnknownParams) return {};
  return (method.params ?? NONE).decode(given ?? {}, dialect) ?? {};
}

function checkNames(members: readonly Member[], given: unknown): void {
  const unknown = Object.keys(isObject(given) ? given : {}).find(
    (name) => !members.some((member) => member.name === name),
  );
  if (unknown !== undefined) throw new Mismatch("is not a parameter", unknown);
}

/** The last parameter, if its elements each take a position. */
function spread(members: readonly Member[], dialect: RpcDialect): Member | undefined {
  const last = members[members.length - 1];
  return dialect.spreadsVarargs && last?.varargs ? last : undefined;
}

function fromPositions(members: readonly Member[], given: Json[], dialect: RpcDialect): JsonObject {
  const rest = spread(members, dialect);
  if (!rest && !dialect.skipsUnknownParams && given.length > members.length) {
    throw new Mismatch("is not a parameter", `[${members.length}]`);
  }
  const object: JsonObject = {};
  members.forEach((member, i) => {
    const value = member === rest ? given.slice(i) : given[i];
    const defaulted = value === null && dialect.nullMeansDefault && hasDefault(member);
    if (!defaulted) put(object, member.name, value);
  });
  return object;
}

function toPositions(members: readonly Member[], object: JsonObject, dialect: RpcDialect): Json[] {
  const rest = spread(members, dialect);
  const elements = ((rest && get(object, rest.name)) ?? []) as Json[];
  const sent = members.filter((member) => member !== rest);
  const isLeftOut = (member: Member | undefined) => {
    if (!member?.optional || dialect.omitsTrailingNulls === false) return false;
    const value = get(object, member.name);
    return value === undefined || (value === null && dialect.omitsTrailingNulls);
  };
  while (elements.length === 0 && isLeftOut(sent[sent.length - 1])) sent.pop();
  const values = sent.map((member) => {
    const value = get(object, member.name);
    return value === undefined ? parse(member.default ?? "null") : value;
  });
  return values.concat(elements);
}
