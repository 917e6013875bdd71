// The trace as exams have it: a row for each state, and a column for each register. Only the rows
// around those in view exist, so a long run costs no more than a short one.
import { byId, html, reveal } from "./dom.js";
import { State } from "./state.js";
import { asLabel, brief, labelled, unmarked } from "./words.js";
/** @import { Marked, Recording } from "./recording.js" */

/** The items of a register that a cell shows: usually, and when texts are whole. */
const [ITEMS_IN_CELL, ITEMS_IN_WHOLE_CELL] = [10, 200];
const STATES_IN_CELL = 3;
/** The rows on each side of the one in view: on a screen, and on paper. */
const [ROWS_AROUND, ROWS_AROUND_ON_PAPER] = [60, 1000];

/**
 * @typedef {object} Selection Which steps get a row, and how they are written.
 * @property {number[]} steps in order
 * @property {boolean} isWhole
 * @property {boolean} isOnPaper
 */

/**
 * The first items of each register, each on one line. Environments behind the current one go by
 * their labels, and older saved states are counted.
 * @param {State} state
 * @param {number} mostSaved
 * @param {boolean} [isWhole]
 * @returns {Marked[][]}
 */
export function cellItems(state, mostSaved, isWhole) {
  const limit = 1 + (isWhole ? ITEMS_IN_WHOLE_CELL : ITEMS_IN_CELL);
  const older = state.step.depth - mostSaved;
  return state.recording.machine.registers.map(({ holds }, register) => {
    const items = state.items(
      register,
      { frames: 1, states: mostSaved, items: limit }[holds],
      isWhole,
    );
    const texts = items.map(({ text }) => text.replace(/\n */g, ", ").trim());
    if (holds === "frames")
      texts.push(...state.environments(limit).flatMap((it, at) => (at ? asLabel(it.label) : [])));
    if (holds === "states" && older > 0) texts.push(`${older} more`);
    return texts;
  });
}

/** @param {string[]} names of the registers */
export function tableHead(names) {
  const cells = ["step", "rule", ...names].map((name) => html("th", { scope: "col" }, name));
  return html("thead", {}, html("tr", {}, ...cells));
}

/**
 * @param {number} step
 * @param {string} rule the one that led to the state
 * @param {(Marked | Node)[]} cells one for each register
 * @param {string[]} names of the registers, for a screen so narrow that the cells are stacked
 */
export function tableRow(step, rule, cells, names) {
  const contents = cells.map((cell) => (typeof cell === "string" ? labelled(cell) : [cell]));
  return html(
    "tr",
    { "data-step": step },
    html("th", { scope: "row" }, String(step)),
    html("td", { class: "by" }, rule),
    ...contents.map((nodes, at) => html("td", { "data-register": names[at] }, ...nodes)),
  );
}

export class TraceTable {
  #pane = byId("table");
  #body = html("tbody");
  /** @type {Selection} */
  #selection = { steps: [], isWhole: false, isOnPaper: false };
  /** The part of the selected steps that has rows. */
  #window = [0, 0];
  #at = 0;

  /**
   * @param {Recording} recording
   * @param {(step: number) => void} choose
   */
  constructor(recording, choose) {
    this.recording = recording;
    this.names = recording.machine.registers.map(({ name }) => name);
    const { machine, values } = recording;
    const isWrittenOut = machine.registers[machine.environment ?? -1]?.holds === "items";
    const hasLabels = isWrittenOut && values.some(({ text }) => text !== unmarked(text));
    /** An environment that is written out is given its label too, if other cells use labels. */
    this.toLabel = hasLabels ? machine.environment : null;
    this.#pane.append(html("table", { class: "trace" }, tableHead(this.names), this.#body));
    this.#body.addEventListener("click", ({ target }) => {
      const row = target instanceof Element ? target.closest("tr") : null;
      if (row && getSelection()?.isCollapsed) choose(Number(row.dataset.step));
    });
    this.#pane.addEventListener("scroll", () => this.#followScroll());
  }

  /**
   * @param {number} at is one of the selected steps
   * @param {Selection} selection
   */
  show(at, selection) {
    const index = selection.steps.indexOf(at);
    const [old, [from, to]] = [this.#selection, this.#window];
    const isSame =
      old.isWhole === selection.isWhole &&
      old.isOnPaper === selection.isOnPaper &&
      old.steps.length === selection.steps.length &&
      old.steps.every((step, place) => step === selection.steps[place]);
    this.#selection = selection;
    this.#at = at;
    if (!isSame || index < from || index >= to) this.#build(index);
    this.#mark();
    reveal(this.#pane, this.#rowOf(index));
  }

  /** Moves the window when either of its ends comes near, and keeps what is in view still. */
  #followScroll() {
    const { scrollTop, scrollHeight, clientHeight } = this.#pane;
    const [from, to] = this.#window;
    const isAtTop = from > 0 && scrollTop < clientHeight / 4;
    const isAtEnd =
      to < this.#selection.steps.length && scrollHeight - scrollTop < 1.25 * clientHeight;
    if (isAtTop === isAtEnd) return;
    const index = isAtTop ? from : to - 1;
    const top = () => this.#rowOf(index).getBoundingClientRect().top;
    const before = top();
    this.#build(index);
    this.#mark();
    this.#pane.scrollTop += top() - before;
  }

  /** @param {number} index among the selected steps */
  #rowOf(index) {
    return this.#body.children[index - this.#window[0]];
  }

  #mark() {
    for (const row of this.#body.rows)
      row.ariaCurrent = row.dataset.step === String(this.#at) ? "step" : null;
  }

  /** @param {number} middle an index among the selected steps */
  #build(middle) {
    const { steps, isWhole, isOnPaper } = this.#selection;
    const reach = isOnPaper ? ROWS_AROUND_ON_PAPER : ROWS_AROUND;
    this.#window = [Math.max(0, middle - reach), Math.min(steps.length, middle + reach)];
    const rows = steps.slice(...this.#window).map((step) => {
      const state = new State(this.recording, step);
      const most = isWhole ? ITEMS_IN_WHOLE_CELL : ITEMS_IN_CELL;
      const items = cellItems(state, isWhole ? most : STATES_IN_CELL, isWhole);
      const label = state.environments(1).map((it) => `${asLabel(it.label)} = `);
      const cells = items.map(
        (texts, at) => (at === this.toLabel ? label : "") + brief(texts, most),
      );
      const rule = this.recording.machine.rules[state.step.rule ?? -1]?.name ?? "start";
      return tableRow(step, rule, cells, this.names);
    });
    this.#body.replaceChildren(...rows);
  }
}
