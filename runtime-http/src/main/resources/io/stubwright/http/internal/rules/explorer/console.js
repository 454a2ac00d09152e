// The request editor and the reply under it.

const MOST_ITEMS_SHOWN = 200;

class Console {
  #endpoint;
  #method;
  #schemas;
  #running;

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
    this.#running?.abort();
    this.#setRunning(undefined);
    byId("target").textContent = `POST ${endpoint}`;
    this.#setRequest(this.#drafts.get(this.#draftKey()) ?? this.#example());
    fill(byId("arguments"), this.#argumentInputs("x-headers", "header"), this.#argumentInputs("x-cookies", "cookie"));
    this.#report([], el("span.dim", "Send the request to see its reply here."));
  }

  async send() {
    if (this.#running) return;
    const running = this.#setRunning(new AbortController());
    const start = performance.now();
    const elapsed = () => el("span", `${Math.round(performance.now() - start)} ms`);
    this.#report([el("span", "Waiting…")], "");
    byId("outcome").scrollIntoView({ block: "nearest" });
    try {
      const response = await post(this.#request(), running.signal);
      const streams = response.headers.get("Content-Type")?.startsWith("text/event-stream");
      const { text, items } = streams ? await this.#readEvents(response, running.signal) : { text: await fromBody(response, response.text()) };
      running.signal.throwIfAborted();
      fill(byId("status"), verdict(response, text), items, el("span", `HTTP ${response.status}`), elapsed());
      fill(byId("reply"), parseJson(text) === undefined ? text || el("span.dim", "No reply is due.") : showJson(tokens(text), true));
      byId("received").hidden = false;
      byId("received").lastChild.textContent = [...response.headers].map((pair) => pair.join(": ")).join("\n");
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

  async #readEvents(response, signal) {
    const list = byId("items");
    let count = 0;
    let text;
    const items = () => el("span", `${count} item${count === 1 ? "" : "s"}`);
    for await (const batch of eventBatches(response)) {
      signal.throwIfAborted();
      const isItem = (data) => parseJson(data)?.method === "$/progress";
      if (batch.length && !isItem(batch.at(-1))) text = batch.pop();
      count += batch.length;
      const following = list.scrollHeight - list.scrollTop - list.clientHeight < 30;
      batch.slice(-MOST_ITEMS_SHOWN).forEach((data, i, shown) => {
        const value = showJson(memberTokens(tokens(data), "value"), false);
        list.append(el("li", el("code.dim", String(count - shown.length + i + 1)), el("code", value)));
      });
      while (list.children.length > MOST_ITEMS_SHOWN) list.firstChild.remove();
      list.hidden = count === 0;
      if (following) list.scrollTop = list.scrollHeight;
      fill(byId("status"), el("span.badge", "streaming"), items());
    }
    if (text === undefined) throw new Error("The stream ended with no reply.");
    return { text, items: items() };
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
    const params = method.params.length ? this.#schemas.sampleParams(method) : undefined;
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
    fill(byId("items"));
    byId("items").hidden = byId("received").hidden = true;
  }

  #streams() {
    return Boolean(this.#method?.["x-stream"]);
  }

  #draftKey() {
    return `${this.#endpoint} ${this.#method?.name}`;
  }
}

function verdict(response, text) {
  const error = [parseJson(text)].flat().find((reply) => reply?.error)?.error;
  if (error) return el("span.badge.bad", `error ${error.code}`);
  return response.ok ? el("span.badge", text ? "result" : "sent") : el("span.badge.bad", "failed");
}
