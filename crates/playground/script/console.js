// The output pane, where a running program prints and asks for input.
import { byId, field, html } from "page/dom.js";
import { remarkElement } from "./remarks.js";
/** @import { Remark } from "./protocol.js" */

/** Output is kept in blocks of this many lines, which the browser lays out only when they show. */
const LINES_IN_BLOCK = 200;

export class Console {
  #pane = byId("console");
  #line = /** @type {HTMLInputElement} */ (field("line"));
  /** @type {HTMLElement | undefined} */
  #block;
  #lines = 0;
  /** Lines entered and not yet read, as at a terminal. Null ends the input. @type {(string | null)[]} */
  #ahead = [];
  /** Tells `ask` that there may be a line. @type {(() => void) | undefined} */
  #wake;

  constructor() {
    this.#line.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.isComposing) this.#enter([this.#line.value], "");
      else if (event.key === "d" && event.ctrlKey) this.#endInput();
      else return;
      event.preventDefault();
    });
    // The field would join the lines of a paste, or of a phone's clipboard, into one.
    this.#line.addEventListener("paste", (it) =>
      this.#insert(it, it.clipboardData?.getData("text")),
    );
    this.#line.addEventListener("beforeinput", (it) => this.#insert(it, it.data));
    byId("end-input").addEventListener("click", () => this.#endInput());
  }

  clear() {
    this.#pane.replaceChildren();
    this.#block = undefined;
    this.#line.value = "";
  }

  /** @param {string} text */
  print(text) {
    for (let from = 0, to = 0; from < text.length; from = to) {
      const block = this.#openBlock();
      while (to < text.length && this.#lines < LINES_IN_BLOCK) {
        const end = text.indexOf("\n", to);
        this.#lines += Number(end >= 0);
        to = end < 0 ? text.length : end + 1;
      }
      block.append(text.slice(from, to));
    }
    this.#pane.scrollTop = this.#pane.scrollHeight;
  }

  /** @param {Remark[]} remarks */
  remark(remarks) {
    const elements = remarks.map(remarkElement);
    this.#pane.append(...elements);
    this.#block = undefined;
    if (elements[0]) this.#pane.scrollTop = elements[0].offsetTop - this.#pane.clientHeight / 4;
  }

  get hasLineAhead() {
    return this.#ahead.length > 0;
  }

  /**
   * The next line that the reader enters; null at the end of input, and undefined after `stopAsking`.
   * @returns {Promise<string | null | undefined>}
   */
  async ask() {
    if (!this.hasLineAhead) {
      byId("asking").hidden = false;
      this.#line.focus();
      this.#pane.scrollTop = this.#pane.scrollHeight;
      await new Promise((resolve) => (this.#wake = () => resolve(null)));
    }
    const line = this.#ahead.shift();
    if (typeof line === "string")
      this.#openBlock().append(html("span", { class: "typed" }, `${line}\n`));
    return line;
  }

  stopAsking() {
    this.#ahead = [];
    this.#wake?.();
    if (byId("asking").contains(document.activeElement)) this.#pane.focus();
    byId("asking").hidden = true;
  }

  /**
   * @param {(string | null)[]} lines
   * @param {string} rest is left in the field
   */
  #enter(lines, rest) {
    this.#ahead = this.#ahead.concat(lines);
    this.#line.value = rest;
    this.#wake?.();
  }

  #endInput() {
    this.#enter(this.#line.value ? [this.#line.value, null] : [null], "");
  }

  /**
   * @param {Event} event
   * @param {string | null} [text]
   */
  #insert(event, text) {
    if (!text || !/[\r\n]/.test(text)) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = this.#line;
    const lines = (value.slice(0, selectionStart ?? 0) + text).split(/\r\n?|\n/);
    const unfinished = lines.pop();
    this.#enter(lines, unfinished + value.slice(selectionEnd ?? 0));
  }

  #openBlock() {
    if (this.#block && this.#lines < LINES_IN_BLOCK) return this.#block;
    this.#block?.classList.add("full");
    this.#lines = 0;
    return (this.#block = this.#pane.appendChild(html("div", { class: "printed" })));
  }
}
