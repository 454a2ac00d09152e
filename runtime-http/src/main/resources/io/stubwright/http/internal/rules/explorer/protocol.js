// The messages of JSON-RPC, and of its extensions for streams and topics.

const PROGRESS = "$/progress";
const CREDIT = "$/credit";
const CANCEL = "$/cancelRequest";
const TOPIC_GAP = "$/topicGap";

const METHOD_NOT_FOUND = { code: -32601, message: "Method not found" };
const OVERLOADED = { code: -32006, message: "Overloaded" };
const CANCELLED = { code: -32800, message: "Request cancelled" };

const notification = (method, params) => ({ jsonrpc: "2.0", method, params });
const isNotification = (envelope) => typeof envelope?.method === "string" && envelope.id === undefined;

/** An id as JSON text. What is no id counts as null, since that is how it is answered. */
const idText = (id) => (["string", "number"].includes(typeof id) || JSON.isRawJSON?.(id) ? JSON.stringify(id) : "null");

/** The texts of a batch's envelopes, or of the only one. */
const envelopesOf = (text) => (/^\s*\[/.test(text) ? partsOf(tokens(text)).map((part) => part.join("")) : [text]);

const cancelsOf = (text) =>
  [parseJson(text)].flat().filter((request) => request?.id !== undefined).map(({ id }) => notification(CANCEL, { id }));
