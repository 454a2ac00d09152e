// The page's calls on one WebSocket: finds their replies, grants their streams credit, and cancels them.

const STREAM_WINDOW = 64;

class SocketCalls {
  #socket;

  /** The messages that await a reply. A cancelled one stays until its reply has come. */
  #open = new Set();

  constructor(socket) {
    this.#socket = socket;
  }

  /** Gives the reply's text, which is empty if none is due. `onItem` is as for HTTP. */
  async send(text, signal, onItem) {
    const message = parseJson(text);
    // A server stops answering garbage after a few times, and the call would then wait for ever.
    if (message === undefined) throw new Error("The request is not JSON, and was not sent.");
    const ids = (Array.isArray(message) && message.length ? message : [message])
      .filter((envelope) => !isNotification(envelope))
      .map((envelope) => idText(envelope?.id));
    await this.#wait(this.#socket.opened, signal);
    // The editor uses its ids again, and a cancelled call's reply must not pass for this one's.
    for (let earlier; (earlier = this.#find(ids)); ) await this.#wait(earlier.reply, signal);
    this.#socket.send(withWindows(text));
    if (!ids.length) return "";
    const call = { ids, signal, onItem, undrawnById: new Map() };
    call.reply = new Promise((resolve) => (call.finish = resolve));
    this.#open.add(call);
    signal?.addEventListener("abort", () => this.#open.has(call) && cancelsOf(text).forEach((cancel) => this.#socket.send(cancel)));
    return this.#wait(call.reply, signal);
  }

  /** Whether a call was waiting for these responses. */
  takeReply(text, responses) {
    // A message that is refused as a whole has no id, and its error lists those that were in it.
    const ids = responses.flatMap((response) => (response?.id === null && response.error?.data?.ids) || [response?.id]);
    const call = this.#find(ids.map(idText));
    call?.finish(text);
    return this.#open.delete(call);
  }

  takeItem(text, id) {
    const key = idText(id);
    const call = this.#find([key]);
    if (!call?.onItem || call.signal.aborted) return;
    const drawn = call.onItem(text);
    const before = call.undrawnById.get(key) ?? 0;
    call.undrawnById.set(key, before + 1);
    if (before > 0) return;
    drawn.then(() => {
      if (this.#open.has(call)) this.#socket.send(notification(CREDIT, { id, n: call.undrawnById.get(key) }));
      call.undrawnById.delete(key);
    });
  }

  #find(ids) {
    return [...this.#open].find((call) => call.ids.some((id) => ids.includes(id)));
  }

  #wait(promise, signal) {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      promise.then(resolve, reject);
      this.#socket.ended.then(reject);
      signal?.addEventListener("abort", () => reject(signal.reason));
    });
  }
}

/** A browser reads a socket as fast as it can, so only a window holds a stream back. Other calls ignore it. */
function withWindows(text) {
  const envelopes = envelopesOf(text).map((envelope) => {
    const { method, id, window } = parseJson(envelope) ?? {};
    return method && id !== undefined && window === undefined ? envelope.replace("{", `{"window":${STREAM_WINDOW},`) : envelope;
  });
  return Array.isArray(parseJson(text)) ? `[${envelopes}]` : envelopes[0];
}
