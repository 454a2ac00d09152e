// The request editor and the reply under it.

class Console {
  #endpoint;
  #method;
  #schemas;
  #running;
  #items = new Feed(byId("items"));

  /** The WebSocket connection to call through, or undefined for HTTP. */
  #connection;

  /** What was typed for each method, so that a look at another loses nothing. */
  #drafts = new Map();

  constructor() {
    byId("send").addEventListener("click", () => (this.#running ? this.#running.abort() : this.send()));
    byId("curl").addEventListener("click", () => this.#copyCurl());
    byId("reset").addEventListener("click", () => {
      this.#drafts.delete(this.#draftKey());
      this.#setRequest(this.#example());
    });
    byId("request").addEventListener("input", () => this.#drafts.set(this.#draftKey(), byId("request").value));
  }

  /** With no method, the editor starts from a ping, which every endpoint answers. */
  show(endpoint, method, schemas) {
    const before = this.#draftKey();
    [this.#endpoint, this.#method, this.#schemas] = [endpoint, method, schemas];
    if (before === this.#draftKey()) return;
    this.#reset();
    this.#setRequest(this.#drafts.get(this.#draftKey()) ?? this.#example());
    fill(byId("arguments"), this.#argumentInputs("x-headers", "header"), this.#argumentInputs("x-cookies", "cookie"));
  }

  /** Ends the call that is running, and makes the next through this connection, or over HTTP. */
  use(connection) {
    this.#connection = connection;
    this.#reset();
  }

  #reset() {
    this.#running?.abort();
    this.#setRunning(undefined);
    byId("target").textContent = `${this.#connection ? "WebSocket" : "POST"} ${this.#endpoint}`;
    this.#report([], el("span.dim", "Send the request to see its reply here."));
  }

  async send() {
    if (this.#running) return;
    const running = this.#setRunning(new AbortController());
    const start = performance.now();
    const elapsed = () => el("span", `${Math.round(performance.now() - start)} ms`);
    this.#report([el("span", "Waiting…")], "");
    byId("outcome").scrollIntoView({ block: "nearest" });
    let count = 0;
    const items = () => el("span", counted(count, "item"));
    const onItem = (progress) => {
      const number = ++count;
      return this.#items.add(() => {
        if (number === count && this.#running === running) fill(byId("status"), el("span.badge", "streaming"), items());
        return itemRow(number, progress);
      });
    };
    try {
      const { text, response } = await this.#call(running.signal, onItem);
      running.signal.throwIfAborted();
      this.#items.draw();
      fill(byId("status"), verdict(response, text), (count || this.#streams()) && items(), response && el("span", `HTTP ${response.status}`), elapsed());
      fill(byId("reply"), parseJson(text) === undefined ? text || el("span.dim", "No reply is due.") : showJson(tokens(text), true));
      byId("received").hidden = !response;
      byId("received").lastChild.textContent = [...(response?.headers ?? [])].map((pair) => pair.join(": ")).join("\n");
      byId("outcome").scrollIntoView({ block: "nearest" });
    } catch (failure) {
      if (this.#running !== running) return;
      const stopped = running.signal.aborted;
      fill(byId("status"), stopped ? el("span.badge.warm", "stopped") : el("span.badge.bad", "failed"), elapsed());
      fill(byId("reply"), stopped ? el("span.dim", "The call was cancelled.") : failure.message);
    } finally {
      if (this.#running === running) this.#setRunning(undefined);
    }
  }

  async #call(signal, onItem) {
    if (!this.#connection) return callOverHttp(this.#request(), signal, onItem);
    return { text: await this.#connection.call(byId("request").value, signal, onItem) };
  }

  #request() {
    const given = [...byId("arguments").querySelectorAll("input")].filter((input) => input.value);
    const cookies = given.filter((input) => input.dataset.place === "cookie").map(({ name, value }) => `${name}=${value}`);
    const own = [
      ...given.filter((input) => input.dataset.place === "header").map(({ name, value }) => [name, value]),
      ...parseHeaders(byId("headers").value),
      ...(cookies.length ? [["Cookie", cookies.join("; ")]] : []),
    ];
    const usual = [["Content-Type", "application/json"], ...(this.#streams() ? [["Accept", "text/event-stream"]] : [])];
    const isUnset = ([name]) => !own.some(([other]) => other.toLowerCase() === name.toLowerCase());
    return { address: addressOf(this.#endpoint), headers: [...usual.filter(isUnset), ...own], body: byId("request").value };
  }

  async #copyCurl() {
    let line;
    try {
      line = curlLine(this.#request(), this.#streams());
      await navigator.clipboard.writeText(line);
      byId("curl").textContent = "Copied";
      setTimeout(() => (byId("curl").textContent = "Copy as curl"), 1500);
    } catch (failure) {
      // Browsers keep the clipboard from pages that are not served over HTTPS or from loopback.
      this.#report(line ? [el("span", "Selected; copy it from here")] : [el("span.badge.bad", "failed")], line ?? failure.message);
      if (line) getSelection().selectAllChildren(byId("reply"));
    }
  }

  #example() {
    const method = this.#method ?? { name: "rpc.ping", params: [], result: {} };
    const params = method.params.length || method["x-params"] ? this.#schemas.sampleParams(method) : undefined;
    return JSON.stringify({ jsonrpc: "2.0", id: method.result ? 1 : undefined, method: method.name, params }, null, 2);
  }

  #argumentInputs(member, place) {
    return this.#method?.[member]?.map(({ name, schema, required }) => {
      const input = Object.assign(el("input"), { name, value: schema.examples?.[0] ?? "", spellcheck: false });
      input.placeholder = required ? `${place}, required` : place;
      input.dataset.place = place;
      return el("label", el("code.name", name), input);
    });
  }

  #setRequest(text) {
    Object.assign(byId("request"), { value: text, rows: Math.min(text.split("\n").length, 22) });
  }

  #setRunning(running) {
    byId("send").textContent = running ? "Stop" : "Send";
    return (this.#running = running);
  }

  #report(status, reply) {
    fill(byId("status"), status);
    fill(byId("reply"), reply);
    this.#items.clear();
    byId("received").hidden = true;
  }

  #streams() {
    return Boolean(this.#method?.["x-stream"]);
  }

  #draftKey() {
    return `${this.#endpoint} ${this.#method?.name}`;
  }
}

function itemRow(number, progress) {
  const value = memberTokens(memberTokens(tokens(progress), "params") ?? [], "value") ?? [];
  return el("li", el("code.dim", String(number)), el("code", showJson(value, false)));
}

/** There is no response over WebSocket. */
function verdict(response, text) {
  // A filter's or a gateway's refusal may have an `error` too, but no code.
  const error = [parseJson(text)].flat().find((reply) => reply?.error?.code !== undefined)?.error;
  if (error) return el("span.badge.bad", `error ${error.code}`);
  return !response || response.ok ? el("span.badge", text ? "result" : "sent") : el("span.badge.bad", "failed");
}
