// A list that keeps its last rows, and is drawn at a pace that leaves the page usable.

const MOST_ROWS = 200;
const DRAWING_PAUSE_MS = 15;

class Feed {
  #list;
  #waiting = [];
  #nextDrawing;

  constructor(list) {
    this.#list = list;
  }

  /** Takes a function that makes the row, because most rows of a flood are never drawn. Resolves at the next drawing. */
  add(makeRow) {
    if (this.#waiting.push(makeRow) > MOST_ROWS) this.#waiting.shift();
    return (this.#nextDrawing ??= new Promise((resume) => setTimeout(resume, DRAWING_PAUSE_MS)).then(() => {
      this.#nextDrawing = undefined;
      this.draw();
    }));
  }

  draw() {
    const list = this.#list;
    const following = list.scrollHeight - list.scrollTop - list.clientHeight < 30;
    list.append(...this.#waiting.splice(0).map((makeRow) => makeRow()));
    while (list.children.length > MOST_ROWS) list.firstChild.remove();
    list.hidden = list.children.length === 0;
    if (following) list.scrollTop = list.scrollHeight;
  }

  clear() {
    this.#waiting = [];
    fill(this.#list);
    this.#list.hidden = true;
  }
}
