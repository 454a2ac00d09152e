// One call from the server, with the form that answers it.

class AnswerForm {
  #badge = el("span.badge.warm", "waiting");
  #kind = el("select");
  #editor = el("textarea");
  #problem = el("p.problem");
  #form;
  #onAnswer;

  row;

  /** `method` is what the document declares, if it does. `onAnswer` gets "result" or "error", and JSON text. */
  constructor(name, params, method, schemas, onAnswer) {
    this.#onAnswer = onAnswer;
    const choices = answerChoices(method, schemas);
    const choose = () => {
      const text = JSON.stringify(choices[this.#kind.selectedIndex].value, null, 2);
      Object.assign(this.#editor, { value: text, rows: Math.min(text.split("\n").length, 12) });
      this.#problem.hidden = true;
    };
    fill(this.#kind, choices.map(({ label, member }) => Object.assign(el("option", label), { value: member })));
    this.#kind.ariaLabel = "Kind of answer";
    this.#kind.addEventListener("change", choose);
    choose();
    Object.assign(this.#editor, { ariaLabel: `Answer to ${name}`, spellcheck: false, wrap: "off" });
    const answer = el("button.primary", "Answer");
    answer.addEventListener("click", () => this.#submit());
    this.#form = el("div.answer", this.#editor, this.#problem, el("div.row", answer, this.#kind));
    this.#form.addEventListener("keydown", (event) => {
      if (!isSendKey(event)) return;
      event.stopPropagation();
      this.#submit();
    });
    this.row = el(
      "li",
      el("div.head", el("code.name", name), !method && el("span.badge.bad", "not declared"), this.#badge),
      params && el("pre", showJson(params, params.length > 12)),
      this.#form,
    );
  }

  #submit() {
    const [member, text] = [this.#kind.value, this.#editor.value];
    const value = parseJson(text);
    const isError = Number.isInteger(value?.code) && typeof value.message === "string";
    if (value === undefined) showProblem(this.#problem, "The answer is not JSON.");
    else if (member === "error" && !isError) showProblem(this.#problem, 'An error needs a whole number as "code" and a text as "message".');
    else this.#onAnswer(member, tokens(text).join(""));
  }

  /** Replaces the form with what became of the call. */
  end(badge, detail) {
    this.#badge.replaceWith(badge);
    this.#form.replaceWith(el("div", detail));
  }
}

/** The first is the likeliest: a result if the method is declared, and else that there is no such method. */
function answerChoices(method, schemas) {
  const error = (value) => ({ label: `Error ${value.code}: ${value.message}`, member: "error", value });
  const result = (value) => ({ label: method?.["x-stream"] ? "Result: all the items" : "Result", member: "result", value });
  if (!method) return [error(METHOD_NOT_FOUND), result(null)];
  return [
    result(method.examples?.[0]?.result?.value ?? schemas.sample(method.result?.schema)),
    ...(method.errors ?? []).map(({ code, message, data }) => error({ code, message, data: data && schemas.sample(data) })),
    { ...error({ code: -32000, message: "Refused" }), label: "Another error" },
  ];
}
