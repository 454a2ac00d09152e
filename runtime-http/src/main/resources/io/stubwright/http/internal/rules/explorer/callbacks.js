// The calls that the server makes to the page, from their arrival to their one answer.

const MOST_WAITING_CALLBACKS = 50;
const MOST_ENDED_CALLBACKS = 3;

class Callbacks {
  #api;

  /** How to end each call that waits, by id. */
  #waiting = new Map();
  #endedRows = [];
  #refused = 0;

  constructor(api) {
    this.#api = api;
  }

  /** Shows a request, and gives the text of its response once there is one. */
  serve(text, { id, method: name }) {
    const key = idText(id);
    const response = (member, json) => `{"jsonrpc":"2.0","id":${key},"${member}":${json}}`;
    if (this.#waiting.size >= MOST_WAITING_CALLBACKS || this.#waiting.has(key)) {
      this.#refused++;
      this.#summarise();
      return Promise.resolve(response("error", JSON.stringify(OVERLOADED)));
    }
    return new Promise((respond) => {
      const end = (badge, detail, member = "error", json = JSON.stringify(CANCELLED)) => {
        this.#waiting.delete(key);
        form.end(badge, detail);
        if (this.#endedRows.push(form.row) > MOST_ENDED_CALLBACKS) this.#endedRows.shift().remove();
        this.#summarise();
        respond(response(member, json));
      };
      const params = memberTokens(tokens(text), "params");
      const form = new AnswerForm(name, params, this.#api.sentMethod(name), this.#api.schemas(), (member, json) =>
        end(el("span.badge", "answered"), el("pre", el("span.dim", `${member} `), showJson(tokens(json), false)), member, json));
      this.#waiting.set(key, end);
      // Later calls go last, so that a form does not move while it is being filled.
      byId("asked").append(form.row);
      this.#summarise();
      if (this.#waiting.size === 1) form.row.scrollIntoView({ block: "nearest" });
    });
  }

  cancel(id) {
    this.#waiting.get(idText(id))?.(el("span.badge.bad", "cancelled"), el("p.dim", "The server no longer waits for an answer."));
  }

  onDisconnect() {
    for (const end of this.#waiting.values()) end(el("span.badge.bad", "not answered"), el("p.dim", "The connection has ended."));
  }

  clear() {
    for (const row of this.#endedRows.splice(0)) row.remove();
    this.#refused = 0;
    this.#summarise();
  }

  #summarise() {
    byId("callbacks").hidden = byId("asked").children.length === 0;
    byId("waiting").textContent = [
      this.#waiting.size && `${this.#waiting.size} waiting`,
      this.#refused && `${this.#refused} refused as too many`,
    ].filter(Boolean).join(", ");
  }
}
