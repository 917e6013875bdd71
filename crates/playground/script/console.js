// The output pane, where a running program prints and asks for input.
import { byId, field, html } from "page/dom.js";
/** @import { Remark } from "./protocol.js" */

/** Output is kept in blocks of this many lines, which the browser lays out only when they show. */
const LINES_IN_BLOCK = 200;

export class Console {
  #pane = byId("console");
  /** @type {HTMLElement | undefined} */
  #block;
  #lines = 0;
  /** @type {((line: string | null | undefined) => void) | undefined} */
  #answer;

  constructor() {
    field("line").addEventListener("keydown", (event) => {
      const { key, ctrlKey, isComposing } = /** @type {KeyboardEvent} */ (event);
      if (key === "Enter" && !isComposing) this.#answer?.(field("line").value);
      else if (key === "d" && ctrlKey) this.#answer?.(null);
      else return;
      event.preventDefault();
    });
    byId("end-input").addEventListener("click", () => this.#answer?.(null));
  }

  clear() {
    this.#pane.replaceChildren();
    this.#block = undefined;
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

  /** @param {Remark} remark */
  remark({ kind, text }) {
    const element = this.#pane.appendChild(html("div", { class: kind }, text));
    this.#block = undefined;
    this.#pane.scrollTop = element.offsetTop - this.#pane.clientHeight / 4;
  }

  /**
   * A line that the reader types; null at the end of input, and undefined after `stopAsking`.
   * @returns {Promise<string | null | undefined>}
   */
  async ask() {
    byId("asking").hidden = false;
    field("line").focus();
    this.#pane.scrollTop = this.#pane.scrollHeight;
    const line = await new Promise((resolve) => (this.#answer = resolve));
    this.#answer = undefined;
    field("line").value = "";
    if (typeof line === "string")
      this.#openBlock().append(html("span", { class: "typed" }, `${line}\n`));
    return line;
  }

  stopAsking() {
    this.#answer?.(undefined);
    if (byId("asking").contains(document.activeElement)) this.#pane.focus();
    byId("asking").hidden = true;
  }

  #openBlock() {
    if (this.#block && this.#lines < LINES_IN_BLOCK) return this.#block;
    this.#block?.classList.add("full");
    this.#lines = 0;
    return (this.#block = this.#pane.appendChild(html("div", { class: "printed" })));
  }
}
