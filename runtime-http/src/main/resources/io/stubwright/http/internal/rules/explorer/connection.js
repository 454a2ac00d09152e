// The page's WebSocket connection: opens it, shows its state, and hands on what arrives.

class Connection {
  #address;

  /** The handshake, socket and calls of a connection that is open or opening. */
  #live;

  #callbacks;
  #topics;

  /** `api` tells what the document declares: `sentMethod(name)` and `schemas()`. */
  constructor(api) {
    this.#callbacks = new Callbacks(api);
    this.#topics = new Topics(api, (text) => this.call(text));
    byId("connect").addEventListener("click", () => (this.#live ? this.#disconnect() : this.#tryToConnect()));
    for (const id of ["headers", "query"]) byId(id).addEventListener("input", () => this.#advise());
  }

  /** Connects to another address. With none, it only leaves the one that it had. */
  use(address) {
    if (address === this.#address) return;
    this.#disconnect();
    this.#callbacks.clear();
    this.#topics.clear();
    this.#address = address;
    byId("address").textContent = address ?? "";
    if (address) this.#tryToConnect();
  }

  suggestTopic(pattern) {
    this.#topics.suggest(pattern);
  }

  /** Connects first if it must. */
  async call(text, signal, onItem) {
    return (this.#live ?? this.#connect()).calls.send(text, signal, onItem);
  }

  #handshake() {
    return handshakeFor(this.#address, byId("query").value, parseHeaders(byId("headers").value));
  }

  #tryToConnect() {
    try {
      this.#connect();
    } catch (badHeaders) {
      this.#show(el("span.badge.bad", "not connected"), badHeaders.message);
    }
  }

  #connect() {
    const handshake = this.#handshake();
    const socket = new Socket(handshake, (text) => this.#live === live && this.#receive(text));
    const live = (this.#live = { handshake, socket, calls: new SocketCalls(socket) });
    this.#show(el("span.badge.warm", "connecting"));
    socket.opened.then(() => this.#show(el("span.badge", "connected")), () => {});
    socket.ended.then((why) => this.#live === live && this.#onEnd(el("span.badge.bad", "not connected"), why.message));
    return live;
  }

  #disconnect() {
    this.#live?.socket.close();
    this.#onEnd(el("span.badge.warm", "not connected"));
  }

  #onEnd(badge, problem) {
    this.#live = undefined;
    this.#callbacks.onDisconnect();
    this.#topics.onDisconnect();
    this.#show(badge, problem);
  }

  #receive(text) {
    const { socket, calls } = this.#live;
    const message = parseJson(text);
    const envelopes = [message].flat();
    if (!envelopes.every((envelope) => typeof envelope?.method === "string")) {
      if (message === undefined || !calls.takeReply(text, envelopes)) this.#topics.showStray(text);
      return;
    }
    const responses = envelopesOf(text).map((part, i) => this.#serve(part, envelopes[i])).filter(Boolean);
    if (responses.length) Promise.all(responses).then((all) => socket.send(Array.isArray(message) ? `[${all}]` : all[0]));
  }

  /** For a request, gives the promise of its response. */
  #serve(text, envelope) {
    const { method, params } = envelope;
    if (!isNotification(envelope)) return this.#callbacks.serve(text, envelope);
    if (method === PROGRESS) this.#live.calls.takeItem(text, params?.token);
    else if (method === CANCEL) this.#callbacks.cancel(params?.id);
    else if (method === TOPIC_GAP) this.#topics.showGap();
    else this.#topics.showNotification(text, method);
  }

  #show(badge, problem) {
    fill(byId("state"), badge);
    showProblem(byId("trouble"), problem);
    byId("connect").textContent = this.#live ? "Disconnect" : "Connect";
    this.#advise();
  }

  /** Says where the connection is not what the typed headers would make one think. */
  #advise() {
    let next;
    try {
      next = this.#handshake();
    } catch {
      // A line is half typed, or WebSocket is not in use.
      return;
    }
    const sent = ({ query, protocols, cookies }) => JSON.stringify([query, protocols, cookies]);
    const advice = [
      next.unsent.length &&
        `Not sent: ${next.unsent.join(", ")}. A browser cannot put that in a handshake. Use HTTP, or a bearer token, a cookie or the query.`,
      this.#live && sent(next) !== sent(this.#live.handshake) && "The connection keeps the credentials that it began with. Disconnect and connect to use these.",
    ];
    fill(byId("advice"), advice.map((text) => text && el("p.advice", text)));
  }
}
