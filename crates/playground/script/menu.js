// The menus: languages, machines, and the examples with the reader's own drafts.
import { byId, field, html } from "page/dom.js";
import { fitted } from "page/labels.js";
import { CATALOGUE } from "./catalogue.js";
import { drafts } from "./drafts.js";
import { workOf } from "./work.js";
/** @import { Work } from "./work.js" */

const TITLE_COLUMNS = 50;

export function fillChoices() {
  const { languages, engines } = CATALOGUE;
  byId("lang").append(
    ...languages.map(({ name, about }) => html("option", { value: name }, about)),
  );
  byId("engine").append(
    ...engines.map(({ name, about }) => html("option", { value: name, title: about }, name)),
  );
}

export class Menu {
  /** What each option opens. @type {Map<Element, () => void>} */
  #openers = new Map();
  #own = html("optgroup", { label: "Your programs" });

  /** @param {(work: Work, draft?: string) => void} open */
  constructor(open) {
    this.open = open;
    const select = /** @type {HTMLSelectElement} */ (field("examples"));
    const groups = CATALOGUE.groups.map(({ heading, examples }) =>
      html(
        "optgroup",
        { label: heading },
        ...examples.map(({ title, work }) => this.#option(title, () => open(workOf(work)))),
      ),
    );
    const blank = this.#option("A new program", () => open(workOf({ lang: field("lang").value })));
    select.append(html("option", { value: "" }, "Examples"), blank, ...groups, this.#own);
    select.addEventListener("change", () => this.#openers.get(select.selectedOptions[0])?.());
    select.addEventListener("focus", () => select.selectedIndex === 0 && this.listDrafts());
    this.listDrafts();
  }

  /** Shows the menu's own name, since the text is no longer what was chosen. */
  release() {
    field("examples").value = "";
  }

  listDrafts() {
    for (const option of this.#own.children) this.#openers.delete(option);
    const kept = drafts().filter(({ work }) => work.text.trim() !== "");
    const options = kept.map(({ id, time, work }) => {
      const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
      const words = work.name || work.text.slice(0, 200).trim().replace(/\s+/g, " ");
      return this.#option(`${fitted(words, 26)} · ${when}`, () => this.open(work, id));
    });
    this.#own.replaceChildren(...options);
    this.#own.hidden = options.length === 0;
  }

  /**
   * @param {string} title
   * @param {() => void} opener
   */
  #option(title, opener) {
    const option = html("option", {}, fitted(title, TITLE_COLUMNS));
    this.#openers.set(option, opener);
    return option;
  }
}
