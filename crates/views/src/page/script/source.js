// The source pane, where lines are chosen as breakpoints with the mouse or the keyboard.
import { byId, html, reveal } from "./dom.js";
import { Listing } from "./listing.js";
/** @import { Range, Recording } from "./recording.js" */

export class SourcePane {
  /** The rows that have a breakpoint. @type {Set<number>} */
  #breakpoints = new Set();
  /** For each step that a breakpoint on a line would stop at, that line's row. @type {Map<number, number>} */
  #arrivals = new Map();
  /** For each function that has a breakpoint, the steps that call it. @type {Set<Set<number>>} */
  #calls = new Set();
  /** The row that the keyboard is on. */
  #cursor = 0;

  /**
   * @param {Recording} recording
   * @param {() => void} changed is called after the breakpoints change
   */
  constructor({ source: { rows, tints }, steps, places, presets }, changed) {
    const pane = byId("source");
    this.rows = rows;
    this.changed = changed;
    this.listing = new Listing(pane, rows, tints, (element, row) => this.#adorn(element, row));
    steps.forEach(({ isStop, place }, step) => {
      const range = places[place].source;
      if (isStop && range) this.#arrivals.set(step, this.#lineStart(this.listing.rowAt(range[0])));
    });
    this.reached = new Set(this.#arrivals.values());
    for (const preset of presets) {
      const row = this.#arrivals.get(preset.steps[0]);
      if (preset.function !== null) this.#offerFunction(preset.function, new Set(preset.steps));
      else if (row !== undefined) this.#breakpoints.add(row);
    }
    byId("source-pane").style.setProperty(
      "--digits",
      String(String(rows.reduce((most, row) => Math.max(most, row.line ?? 0), 0)).length),
    );
    pane.addEventListener(
      "focus",
      () => pane.matches(":focus-visible") && this.#moveCursor(this.#cursor),
    );
    pane.addEventListener("keydown", (event) => {
      const stride = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (stride) this.#moveCursor(this.#nextLine(stride));
      else if (event.key === "Enter") this.toggle();
      else return;
      event.preventDefault();
    });
  }

  /** The lines that have breakpoints, as an address names them: `3,7,lib.lx:2`. */
  get breakpoints() {
    if (this.#breakpoints.size === 0) return "";
    return this.#lineNames()
      .filter((_, row) => this.#breakpoints.has(row))
      .join();
  }

  set breakpoints(names) {
    this.#lineNames().forEach((name, row) => {
      const isSet = name !== "" && `,${names},`.includes(`,${name},`);
      if (isSet !== this.#breakpoints.has(row)) this.#switch(row);
    });
  }

  /**
   * Marks the machine's place, and brings the keyboard to it.
   * @param {Range | null} range
   * @param {Range | null} [unread]
   */
  mark(range, unread) {
    this.listing.mark(range, unread);
    if (range) this.#setCursor(this.#lineStart(this.listing.rowAt(range[0])));
  }

  /** @param {number} step */
  stopsAt(step) {
    return (
      this.#breakpoints.has(this.#arrivals.get(step) ?? -1) ||
      [...this.#calls].some((calls) => calls.has(step))
    );
  }

  /** Sets or clears the breakpoint on the keyboard's line. */
  toggle() {
    const row = this.#cursor;
    if (this.rows[row]?.kind !== "line" || byId("stepper").dataset.tab !== "step") return;
    this.#switch(row);
    this.changed();
  }

  /** @param {number} row */
  #switch(row) {
    if (!this.#breakpoints.delete(row)) this.#breakpoints.add(row);
    this.listing.row(row).setAttribute("aria-selected", String(this.#breakpoints.has(row)));
  }

  /** For each row, its name if it starts a line. */
  #lineNames() {
    let file = "";
    return this.rows.map(({ kind, text, line }, row) => {
      if (kind === "file" && row > 0) file = `${text}:`;
      return kind === "line" ? file + line : "";
    });
  }

  /**
   * @param {string} name
   * @param {Set<number>} calls
   */
  #offerFunction(name, calls) {
    const box = html("input", { type: "checkbox", checked: "" });
    this.#calls.add(calls);
    box.addEventListener("change", () => {
      if (!this.#calls.delete(calls)) this.#calls.add(calls);
      this.changed();
    });
    byId("functions").append(html("label", {}, box, ` stop at ${name}`));
  }

  /**
   * @param {HTMLElement} element
   * @param {number} row
   */
  #adorn(element, row) {
    const { kind, line } = this.rows[row];
    element.role = kind === "line" ? "option" : "none";
    if (kind === "line") {
      element.id = `row-${row}`;
      element.dataset.line = String(line);
      element.classList.toggle("unreached", !this.reached.has(row));
      element.setAttribute("aria-selected", String(this.#breakpoints.has(row)));
    }
    element.addEventListener("click", () => {
      if (getSelection()?.isCollapsed === false) return;
      this.#setCursor(this.#lineStart(row));
      this.toggle();
    });
  }

  /** @param {number} row */
  #lineStart(row) {
    while (row > 0 && this.rows[row].kind === "rest") row--;
    return row;
  }

  /** @param {number} stride */
  #nextLine(stride) {
    let row = this.#cursor + stride;
    while (this.rows[row] && this.rows[row].kind !== "line") row += stride;
    return this.rows[row] ? row : this.#cursor;
  }

  /** @param {number} row */
  #setCursor(row) {
    const { pane } = this.listing;
    this.#cursor = row;
    pane.querySelector(".cursor")?.classList.remove("cursor");
    this.listing.row(row).classList.add("cursor");
    if (this.rows[row].kind === "line") pane.setAttribute("aria-activedescendant", `row-${row}`);
  }

  /** @param {number} row */
  #moveCursor(row) {
    this.#setCursor(row);
    reveal(this.listing.pane, this.listing.row(row));
  }
}
