import { json } from "./codec.js";
import type { JsonObject } from "./json.js";

const STREAMS = ["PROGRESS", "ARRAY", "ARRAY_OR_WINDOW", "ARRAY_OR_PARTIAL_RESULTS"] as const;
const CANCELS = ["CANCEL_REQUEST", "CANCELLED_NOTIFICATION", "NONE"] as const;
const OWN_MEMBERS = "jsonrpc id method params result error window traceparent tracestate".split(
  " ",
);

/**
 * The conventions of a family of peers, where JSON-RPC leaves a choice. Peers of one family differ,
 * so a preset is a starting point: `{ ...RpcDialect.ETHEREUM, omitsTrailingNulls: false }`.
 */
export interface RpcDialect {
  /** Whether a parameter that a handler's method does not have is skipped, and not refused. */
  readonly skipsUnknownParams: boolean;
  /**
   * Whether a call by position leaves out its last optional arguments while they are null or
   * absent, or else sends every position. If undefined, it sends a null and not what is absent.
   */
  readonly omitsTrailingNulls: boolean | undefined;
  /** Whether `null` at a position that has a default stands for that default. */
  readonly nullMeansDefault: boolean;
  /** Whether each element of varargs takes a position of its own, and not all of them one. */
  readonly spreadsVarargs: boolean;
  /** Whether calls go by position, whatever the service says. */
  readonly sendsByPosition: boolean;
  /** Whether a call with no parameters has `"params": []`, and not no `params`. */
  readonly sendsEmptyParams: boolean;
  /** Whether an optional member of an object is left out when it is null. */
  readonly omitsNullMembers: boolean;
  /** Whether a handler with no result answers with an empty object, and not `null`. */
  readonly voidAsEmptyObject: boolean;
  /**
   * How the items of a stream travel on a connection: as `$/progress` notifications, or as one
   * array. The last two are one array unless the request has a `window`, or a `partialResultToken`.
   */
  readonly streams: (typeof STREAMS)[number];
  /** How a caller gives up: by `$/cancelRequest`, by `notifications/cancelled`, or in silence. */
  readonly cancel: (typeof CANCELS)[number];
  /**
   * Whether calls carry what only Stubwright reads: `window` with its credit and trace context in
   * the envelope, and the header `Rpc-Timeout-Ms`.
   */
  readonly sendsExtensions: boolean;
  /** Whether the replies and notifications of a connection are handled in the order they came. */
  readonly handlesInWireOrder: boolean;
  /** Whether calls are made in JSON-RPC 1.0. Each request is then answered in its own version. */
  readonly speaksVersion1: boolean;
  /** Whether every HTTP request accepts server-sent events. */
  readonly alwaysAcceptsEvents: boolean;
  /** Added to the envelope of every request and notification that is sent, such as an `auth`. */
  readonly envelopeMembers: Readonly<JsonObject>;
}

const STUBWRIGHT = Object.freeze<RpcDialect>({
  // Unlike Java's: an open page must go on working when its server gains a parameter.
  skipsUnknownParams: true,
  omitsTrailingNulls: undefined,
  nullMeansDefault: false,
  spreadsVarargs: false,
  sendsByPosition: false,
  sendsEmptyParams: false,
  omitsNullMembers: false,
  voidAsEmptyObject: false,
  streams: "PROGRESS",
  cancel: "CANCEL_REQUEST",
  sendsExtensions: true,
  handlesInWireOrder: false,
  speaksVersion1: false,
  alwaysAcceptsEvents: false,
  envelopeMembers: Object.freeze({}),
});

function changed(base: RpcDialect, changes: Partial<RpcDialect>): RpcDialect {
  return Object.freeze({ ...base, ...changes });
}

const PLAIN = changed(STUBWRIGHT, {
  omitsTrailingNulls: true,
  nullMeansDefault: true,
  spreadsVarargs: true,
  streams: "ARRAY_OR_WINDOW",
  cancel: "NONE",
  sendsExtensions: false,
  handlesInWireOrder: true,
});

export const RpcDialect = Object.freeze({
  /** The default, with streams, flow control and cancellation. */
  STUBWRIGHT,
  /** JSON-RPC 2.0 with nothing added, for a peer of no particular family. */
  PLAIN,
  /** The Language Server Protocol. */
  LSP: changed(PLAIN, {
    omitsNullMembers: true,
    streams: "ARRAY_OR_PARTIAL_RESULTS",
    cancel: "CANCEL_REQUEST",
  }),
  /** The Model Context Protocol. */
  MCP: changed(PLAIN, {
    omitsNullMembers: true,
    voidAsEmptyObject: true,
    streams: "ARRAY",
    cancel: "CANCELLED_NOTIFICATION",
    alwaysAcceptsEvents: true,
  }),
  /** Ethereum's nodes. */
  ETHEREUM: changed(PLAIN, { sendsEmptyParams: true, streams: "ARRAY" }),
  /** JSON-RPC 1.0. */
  JSON_RPC_1: changed(PLAIN, {
    speaksVersion1: true,
    sendsByPosition: true,
    sendsEmptyParams: true,
    streams: "ARRAY",
  }),
});

/** A copy that its giver cannot change. Throws if a setting is not valid. */
export function checked(dialect: RpcDialect = STUBWRIGHT): RpcDialect {
  if (!STREAMS.includes(dialect.streams)) {
    throw new RangeError(`streams must be one of ${STREAMS.join(", ")}`);
  }
  if (!CANCELS.includes(dialect.cancel)) {
    throw new RangeError(`cancel must be one of ${CANCELS.join(", ")}`);
  }
  const envelopeMembers = json.encode(dialect.envelopeMembers) as JsonObject;
  const own = OWN_MEMBERS.find((name) => name in envelopeMembers);
  if (own) throw new RangeError(`The envelope's member "${own}" belongs to the protocol`);
  return changed(dialect, { envelopeMembers });
}
