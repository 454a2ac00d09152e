// The page's subscriptions, and the notifications that come from the server.

class Topics {
  #api;
  #call;
  #feed = new Feed(byId("messages"));
  #patterns = new Set();
  #count = 0;
  #lastId = 0;

  /** `call` sends a request's text over the connection, and gives the reply's. */
  constructor(api, call) {
    [this.#api, this.#call] = [api, call];
    const subscribe = () => this.#change("rpc.subscribe", byId("pattern").value.trim(), (pattern) => this.#patterns.add(pattern));
    byId("subscribe").addEventListener("click", subscribe);
    byId("pattern").addEventListener("keydown", (event) => event.key === "Enter" && !isSendKey(event) && subscribe());
    byId("clear").addEventListener("click", () => this.clear());
  }

  suggest(pattern) {
    byId("pattern").value = pattern;
  }

  showNotification(text, name) {
    this.#setCount(this.#count + 1);
    this.#add(() => [
      el("code.name", name),
      !this.#api.sentMethod(name) && el("span.badge.bad", "not declared"),
      el("code", showJson(memberTokens(tokens(text), "params") ?? [], false)),
    ]);
  }

  showGap() {
    this.#add(() => [el("span.badge.warm", "gap"), el("span", "The server has lost some messages.")]);
  }

  /** For what is no notification, and belongs to no call. */
  showStray(text) {
    this.#add(() => [el("span.badge.bad", "unexpected"), el("code", text)]);
  }

  onDisconnect() {
    if (this.#patterns.size) {
      const ended = [...this.#patterns].join(", ");
      this.#add(() => [el("span.badge.warm", "closed"), el("span", `The connection ended, and so did the subscriptions to ${ended}.`)]);
    }
    this.#patterns.clear();
    this.#drawPatterns();
  }

  clear() {
    this.#feed.clear();
    this.#setCount(0);
    showProblem(byId("refusal"));
  }

  async #change(method, pattern, onSuccess) {
    showProblem(byId("refusal"));
    try {
      const request = { jsonrpc: "2.0", id: `explorer-${++this.#lastId}`, method, params: { pattern } };
      const { error } = parseJson(await this.#call(JSON.stringify(request)));
      if (error) throw new Error(subscriptionRefusal(method, pattern, error));
      onSuccess(pattern);
      this.#drawPatterns();
    } catch (failure) {
      showProblem(byId("refusal"), failure.message);
    }
  }

  #drawPatterns() {
    const chip = (pattern) => {
      const button = Object.assign(el("button", "×"), { ariaLabel: `Unsubscribe from ${pattern}`, title: "Unsubscribe" });
      button.addEventListener("click", () => this.#change("rpc.unsubscribe", pattern, () => this.#patterns.delete(pattern)));
      return el("li", el("code", pattern), button);
    };
    fill(byId("patterns"), [...this.#patterns].map(chip));
  }

  #add(makeContent) {
    const arrival = new Date();
    this.#feed.add(() => el("li", el("code.dim", arrival.toTimeString().slice(0, 8)), el("div.head", makeContent())));
  }

  #setCount(count) {
    this.#count = count;
    byId("heard").textContent = count ? counted(count, "message") : "";
  }
}

function subscriptionRefusal(method, pattern, { code, message, data }) {
  if (code === METHOD_NOT_FOUND.code) {
    return "This endpoint does not let clients subscribe. If one of its methods subscribes the caller, call that; the messages show here.";
  }
  return `${method} of "${pattern}" failed with error ${code}: ${data?.fields?.pattern ? `the pattern ${data.fields.pattern}` : message}`;
}
