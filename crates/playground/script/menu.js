// The menu of examples, with the reader's own drafts.
import { field, html } from "page/dom.js";
import { fitted } from "page/labels.js";
import { CATALOGUE } from "./catalogue.js";
import { drafts } from "./drafts.js";
import { WRITTEN, workOf } from "./work.js";
/** @import { Desk } from "./desk.js" */
/** @import { Base, Draft } from "./drafts.js" */

const TITLE_COLUMNS = 50;

/** @param {Draft} draft */
export function draftTitle({ time, work }) {
  const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  const written = WRITTEN.map((key) => work[key].trim()).find(Boolean) ?? "";
  return `${fitted(work.name || written.slice(0, 200).replace(/\s+/g, " "), 26)} · ${when}`;
}

export class Menu {
  /** What each option opens. @type {WeakMap<Element, Base>} */
  #bases = new WeakMap();
  #select = /** @type {HTMLSelectElement} */ (field("examples"));
  #own = html("optgroup", { label: "Your programs" });

  /** @param {Desk} desk */
  constructor(desk) {
    const groups = CATALOGUE.groups.map(({ heading, examples }) => {
      const options = examples.map(({ title, work }) =>
        this.#option(title, { work: workOf(work) }),
      );
      return html("optgroup", { label: heading }, ...options);
    });
    const blank = html("option", {}, "A new program");
    this.#select.append(html("option", { value: "" }, "Examples"), blank, this.#own, ...groups);
    this.#select.addEventListener("change", () => {
      const [option] = this.#select.selectedOptions;
      // A new program is for the machine in hand.
      const { engine, machine } = desk.work;
      const base =
        option === blank ? { work: workOf({ engine, machine }) } : this.#bases.get(option);
      if (base) desk.open(base);
      option.selected = true;
    });
    this.#select.addEventListener("focus", () => this.#select.value === "" && this.#listDrafts());
    // Once the work is no longer what was chosen, the menu shows its own name.
    desk.follow(() => (this.#select.value = ""));
    this.#listDrafts();
  }

  #listDrafts() {
    this.#own.replaceChildren(...drafts().map((draft) => this.#option(draftTitle(draft), draft)));
    this.#own.hidden = this.#own.children.length === 0;
  }

  /**
   * @param {string} title
   * @param {Base} base
   */
  #option(title, base) {
    const option = html("option", {}, fitted(title, TITLE_COLUMNS));
    this.#bases.set(option, base);
    return option;
  }
}
