// The menu of machines, and the pane that says which one is chosen and edits its rules.
import { byId, field, html } from "page/dom.js";
import { download } from "page/offer.js";
import { message } from "page/words.js";
import { CATALOGUE, engineNamed } from "./catalogue.js";
import { Editor } from "./editor.js";
import { notify } from "./notice.js";
import { OWN_ENGINE } from "./work.js";
/** @import { Desk } from "./desk.js" */
/** @import { Checked } from "./protocol.js" */
/** @import { Work } from "./work.js" */

export class MachinePane {
  #editor;
  #own = html("option", { value: OWN_ENGINE }, "your machine");
  /** Whether the reader has asked to see the rules. */
  #isOpen = false;
  /** As the last check found it. @type {{ chosen: string, name: string } | undefined} */
  #standIn;

  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
    this.#editor = new Editor(byId("rules"), byId("rule-problems"), {
      edited: (isFresh) => {
        // One's own machine, set aside for another, stays in the draft that it was in.
        const { machine, engine } = desk.work;
        const replacesOwn = machine !== "" && engine !== OWN_ENGINE;
        desk.change({ machine: this.#editor.text, engine: OWN_ENGINE }, isFresh || replacesOwn);
      },
    });
    field("engine").append(this.#own, ...families());
    byId("edit-machine").addEventListener("click", () => this.#toggle());
    byId("download-machine").addEventListener("click", () =>
      download(`${field("engine").value}.machine`, "text/plain", this.#editor.text),
    );
  }

  /** @param {Work} work */
  follow({ engine, machine }) {
    const isOwn = engine === OWN_ENGINE;
    const definition = isOwn ? machine : (engineNamed(engine)?.definition ?? null);
    if (this.#standIn?.chosen === engine) field("engine").value = this.#standIn.name;
    // Safari shows an option that is only hidden.
    this.#own.hidden = this.#own.disabled = !isOwn && machine === "";
    this.#isOpen &&= definition !== null;
    if (definition !== null && definition !== this.#editor.text) this.#editor.open(definition);
    byId("bench").classList.toggle("with-rules", this.#isOpen);
    byId("rules-part").hidden = byId("download-machine").hidden = !this.#isOpen;
    byId("edit-machine").textContent = this.#isOpen ? "Hide the rules" : "Edit this machine";
  }

  /**
   * @param {Work} work
   * @param {Checked} checked
   */
  show(work, { engine: standIn, machine: marks, title }) {
    const name = standIn ?? work.engine;
    const about = engineNamed(name)?.about ?? title ?? "Its definition has an error";
    const why = standIn
      ? `. It stands in for \`${work.engine}\`, which does not read this language.`
      : "";
    this.#standIn = standIn ? { chosen: work.engine, name } : undefined;
    for (const menu of document.querySelectorAll("select.engines"))
      /** @type {HTMLSelectElement} */ (menu).value = name;
    byId("machine-about").replaceChildren(...message(about + why));
    if (marks) this.#editor.show(marks);
    if (marks?.remarks.some(({ kind }) => kind === "error") && !this.#isOpen) this.open();
  }

  open() {
    this.#isOpen = true;
    this.follow(this.desk.work);
  }

  #toggle() {
    const chosen = engineNamed(field("engine").value);
    if (chosen?.definition === null) {
      const name = CATALOGUE.engines.find(({ definition }) => definition !== null)?.name;
      return notify(
        `“${chosen.name}” has no rules to edit. Those in the menu from “${name}” on have.`,
        {
          label: `Edit ${name}`,
          run: () => (this.desk.change({ engine: name }), this.#toggle()),
        },
      );
    }
    if (chosen && chosen.name !== this.desk.work.engine) this.desk.change({ engine: chosen.name });
    this.#isOpen = !this.#isOpen;
    this.follow(this.desk.work);
    if (this.#isOpen) this.#editor.focus();
  }
}

function families() {
  const headings = new Set(CATALOGUE.engines.map(({ family }) => family));
  return [...headings].map((label) => {
    const options = CATALOGUE.engines
      .filter(({ family }) => family === label)
      .map(({ name, about }) =>
        html("option", { value: name }, `${name} — ${about.replaceAll("`", "")}`),
      );
    return html("optgroup", { label }, ...options);
  });
}
