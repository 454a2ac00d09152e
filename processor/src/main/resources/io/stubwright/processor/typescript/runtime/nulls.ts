// Optional members that are null. A codec marks them, since it does not know the dialect.

import type { Member } from "./codec.js";
import type { RpcDialect } from "./dialect.js";
import { get, isObject, put } from "./json.js";
import type { Json, JsonObject } from "./json.js";

/** From the registry, since the transport may be that of another generated module. */
const MAY_BE_LEFT_OUT = Symbol.for("stubwright:mayBeLeftOut");

type Marked = JsonObject & { [MAY_BE_LEFT_OUT]?: string[] };

/** Whether its absence stands for something other than null. */
export function hasDefault(member: Member): boolean {
  return (member.default ?? "null") !== "null" || member.defaultInCode === true;
}

/** Marks those members of an encoded object for which null and absence mean the same. */
export function markNulls(object: Marked, members: readonly Member[]): JsonObject {
  for (const member of members) {
    if (member.optional && get(object, member.name) === null && !hasDefault(member)) {
      (object[MAY_BE_LEFT_OUT] ??= []).push(member.name);
    }
  }
  return object;
}

/** What a codec has made, less the marked members if the dialect leaves those out. */
export function inDialect(value: Json, dialect: RpcDialect): Json {
  if (!dialect.omitsNullMembers) return value;
  if (Array.isArray(value)) return value.map((element) => inDialect(element, dialect));
  if (!isObject(value)) return value;
  const marked = (value as Marked)[MAY_BE_LEFT_OUT];
  const kept: JsonObject = {};
  for (const [name, member] of Object.entries(value)) {
    if (!marked?.includes(name)) put(kept, name, inDialect(member, dialect));
  }
  return kept;
}
