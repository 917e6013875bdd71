// A scrolling text with one marked range. Rows are built only when they come near the view.
import { firstWhere, html, reveal } from "./dom.js";
/** @import { Range, Row, Tint } from "./recording.js" */

const ROWS_IN_CHUNK = 50;

export class Listing {
  /** @type {Range} */
  #marked = [0, 0];
  /** @type {Range} */
  #unread = [0, 0];
  /** The chunks that have their rows. @type {Set<number>} */
  #built = new Set();
  /** The cuts that each row was last drawn with. @type {WeakMap<Element, string>} */
  #painted = new WeakMap();

  /**
   * @param {HTMLElement} pane
   * @param {Row[]} rows
   * @param {Tint[]} tints in order
   * @param {(element: HTMLElement, row: number) => void} [adorn] is given each row as it is built
   */
  constructor(pane, rows, tints, adorn) {
    this.pane = pane;
    this.rows = rows;
    this.tints = tints;
    this.adorn = adorn;
    let offset = 0;
    this.starts = rows.map((row) => (offset += row.text.length + 1) - row.text.length - 1);
    this.chunks = Array.from({ length: Math.ceil(rows.length / ROWS_IN_CHUNK) }, (_, chunk) => {
      const element = html("div", { role: "none" });
      element.style.minHeight = `${1.4 * Math.min(ROWS_IN_CHUNK, rows.length - chunk * ROWS_IN_CHUNK)}rem`;
      return element;
    });
    const watcher = new IntersectionObserver((entries) => this.#follow(entries), {
      root: pane,
      rootMargin: "100%",
    });
    for (const chunk of this.chunks) {
      pane.append(chunk);
      watcher.observe(chunk);
    }
  }

  /**
   * Marks `range` and scrolls to it.
   * @param {Range | null} range
   * @param {Range | null} [unread] is dimmed
   */
  mark(range, unread) {
    this.#marked = range ?? [0, 0];
    this.#unread = unread ?? [0, 0];
    for (const chunk of this.#built) this.#build(chunk);
    if (!range || this.rows.length === 0) return;
    const row = this.row(this.rowAt(range[0]));
    reveal(this.pane, row.querySelector("mark") ?? row);
  }

  /** Builds every row, as paper needs. */
  unroll() {
    this.chunks.forEach((_, chunk) => this.#build(chunk));
  }

  /** @param {number} offset */
  rowAt(offset) {
    return Math.max(0, firstWhere(this.starts.length, (row) => this.starts[row] > offset) - 1);
  }

  /**
   * The element of a row, built if need be.
   * @param {number} row
   */
  row(row) {
    const chunk = Math.floor(row / ROWS_IN_CHUNK);
    if (!this.#built.has(chunk)) this.#build(chunk);
    return /** @type {HTMLElement} */ (this.chunks[chunk].children[row % ROWS_IN_CHUNK]);
  }

  /** @param {IntersectionObserverEntry[]} entries */
  #follow(entries) {
    for (const { target, isIntersecting, boundingClientRect } of entries) {
      const chunk = this.chunks.findIndex((element) => element === target);
      if (isIntersecting && !this.#built.has(chunk)) this.#build(chunk);
      if (!isIntersecting && boundingClientRect.height > 0 && this.#built.delete(chunk)) {
        this.chunks[chunk].style.minHeight = `${boundingClientRect.height}px`;
        target.replaceChildren();
      }
    }
  }

  /** @param {number} chunk */
  #build(chunk) {
    this.#built.add(chunk);
    const holder = this.chunks[chunk];
    const first = chunk * ROWS_IN_CHUNK;
    this.rows.slice(first, first + ROWS_IN_CHUNK).forEach((row, index) => {
      // A row's element is kept, or a click that spans a step of play would be lost.
      if (index >= holder.children.length) {
        const element = html("div", { class: `row ${row.kind}` }, html("span"));
        element.style.setProperty("--indent", String(Math.min(12, row.text.search(/[^ ]|$/)) + 2));
        this.adorn?.(element, first + index);
        holder.append(element);
      }
      const element = holder.children[index];
      const cuts = this.#cuts(first + index);
      if (this.#painted.get(element) === cuts.join()) return;
      this.#painted.set(element, cuts.join());
      element.firstElementChild?.replaceChildren(...this.#pieces(first + index, cuts));
    });
  }

  /**
   * Where in a row the mark starts, where it ends, and where the dimmed text starts.
   * @param {number} row
   */
  #cuts(row) {
    const { text } = this.rows[row];
    const local = (/** @type {number} */ at) =>
      Math.min(text.length, Math.max(0, at - this.starts[row]));
    const indent = text.length - text.trimStart().length;
    const [from, to] = this.#marked.map((at) => Math.max(indent, local(at)));
    const unread = this.starts[row] < this.#unread[1] ? local(this.#unread[0]) : text.length;
    return from < to ? [from, to, Math.max(to, unread)] : [0, 0, unread];
  }

  /**
   * @param {number} row
   * @param {number[]} cuts
   */
  #pieces(row, [from, to, unread]) {
    const [{ text, kind }, offset, { tints }] = [this.rows[row], this.starts[row], this];
    if (kind === "file" || kind === "gap") return [text];
    const part = (/** @type {number} */ start, /** @type {number} */ end) => {
      const pieces = [];
      const first = firstWhere(tints.length, (at) => tints[at][1] > offset + start);
      for (let at = first; start < end && tints[at]?.[0] < offset + end; at++) {
        const [left, right] = [
          Math.max(start, tints[at][0] - offset),
          Math.min(end, tints[at][1] - offset),
        ];
        pieces.push(
          text.slice(start, left),
          html("span", { class: tints[at][2] }, text.slice(left, right)),
        );
        start = right;
      }
      return [...pieces, text.slice(start, end)];
    };
    return [
      ...part(0, from),
      ...(from < to ? [html("mark", {}, ...part(from, to))] : []),
      ...part(to, unread),
      ...(unread < text.length ? [html("span", { class: "unread" }, text.slice(unread))] : []),
    ];
  }
}
