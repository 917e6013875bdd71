// A scrolling text with one marked range. Rows are built only when they come near the view.
import { firstWhere, html, reveal } from "./dom.js";
/** @import { Range, Row } from "./recording.js" */

const ROWS_IN_CHUNK = 50;
const LONGEST_TINTED = 300;

/** @typedef {{ keywords: string[], comment: string }} Palette */

const AE_KEYWORDS = "λ let letrec in where and rec if then else".split(" ");

/** @satisfies {Record<string, Palette>} */
export const PALETTES = {
  ae: { keywords: AE_KEYWORDS, comment: "//" },
  source: {
    keywords: [...AE_KEYWORDS, ..."fun switch end infixl infixr import".split(" ")],
    comment: "//",
  },
  objectCode: { keywords: [], comment: ";" },
};

/**
 * Guesses at the comments, keywords and literals of one row, for colour only.
 * @param {string} text
 * @param {Palette} palette
 * @returns {{ from: number, to: number, tint: string }[]}
 */
function tints(text, { keywords, comment }) {
  const rest = /("(?:[^"\\]|\\.)*"?|\d+(?:\.\d+)?(?![\p{L}\d]))|λ|[\p{L}\d_']+/u;
  const token = new RegExp(`(${comment}.*)|${rest.source}`, "gu");
  return [...text.matchAll(token)].flatMap((match) => {
    const tint = match[1]
      ? "comment"
      : match[2]
        ? "literal"
        : keywords.includes(match[0])
          ? "keyword"
          : "";
    return tint ? [{ from: match.index, to: match.index + match[0].length, tint }] : [];
  });
}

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
   * @param {Palette} palette
   * @param {(element: HTMLElement, row: number) => void} [adorn] is given each row as it is built
   */
  constructor(pane, rows, palette, adorn) {
    this.pane = pane;
    this.rows = rows;
    this.palette = palette;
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
      element.firstElementChild?.replaceChildren(...this.#pieces(row, cuts));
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
   * @param {Row} row
   * @param {number[]} cuts
   */
  #pieces({ text, kind }, [from, to, unread]) {
    if (kind === "file" || kind === "gap") return [text];
    const tinted = text.length > LONGEST_TINTED ? [] : tints(text, this.palette);
    const part = (/** @type {number} */ start, /** @type {number} */ end) => {
      const pieces = [];
      for (const run of tinted.filter((it) => it.to > start && it.from < end)) {
        const [left, right] = [Math.max(start, run.from), Math.min(end, run.to)];
        pieces.push(
          text.slice(start, left),
          html("span", { class: run.tint }, text.slice(left, right)),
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
