// The File dialog: a program's name, opening and downloading, and the list of drafts.
import { byId, field, html } from "page/dom.js";
import { deleteDraft, drafts, storeDraft } from "./drafts.js";
import { draftTitle } from "./menu.js";
import { notify } from "./notice.js";
import { OWN_ENGINE, workOf } from "./work.js";
/** @import { Desk } from "./desk.js" */
/** @import { Draft } from "./drafts.js" */

const MOST_MB = 4;

export class Files {
  #dialog = /** @type {HTMLDialogElement} */ (byId("files"));

  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
    const picker = /** @type {HTMLInputElement} */ (field("picker"));
    picker.addEventListener("change", async () => {
      this.#dialog.close();
      if (picker.files?.[0]) await this.#open(picker.files[0]);
      picker.value = "";
    });
    byId("open-file").addEventListener("click", () => picker.click());
    field("name").addEventListener("input", () => this.#list());
    field("name").addEventListener("keydown", (event) => {
      if (/** @type {KeyboardEvent} */ (event).key !== "Enter") return;
      event.preventDefault();
      this.#dialog.close();
    });
  }

  show() {
    this.#list();
    this.#dialog.showModal();
  }

  #list() {
    byId("drafts").replaceChildren(...drafts().map((draft) => this.#row(draft)));
  }

  /** @param {Draft} draft */
  #row(draft) {
    const isInHand = draft.id === this.desk.session.draftId;
    const open = html("button", { "aria-current": String(isInHand) }, draftTitle(draft));
    const remove = html("button", {}, "Delete");
    open.addEventListener("click", () => (this.#dialog.close(), this.desk.open(draft)));
    remove.addEventListener("click", () => {
      if (open.disabled) storeDraft(draft);
      else deleteDraft(draft.id);
      open.disabled = !open.disabled;
      remove.textContent = open.disabled ? "Undo" : "Delete";
      // There may now be room for the work in hand.
      if (!byId("unkept").hidden) this.desk.change({});
    });
    return html("li", {}, open, remove);
  }

  /** @param {File} file */
  async #open(file) {
    const text =
      file.size > MOST_MB << 20 ? "\0" : decoded(new Uint8Array(await file.arrayBuffer()));
    if (text.includes("\0")) return notify(`${file.name} is not a text of under ${MOST_MB} MB.`);
    if (/\.machine$/i.test(file.name)) {
      this.desk.change({ machine: workOf({ machine: text }).machine, engine: OWN_ENGINE }, true);
      return this.desk.machine.open();
    }
    const { engine, machine } = this.desk.work;
    this.desk.open({ work: workOf({ engine, machine, text, name: file.name }) });
  }
}

/**
 * A file's text, in any encoding that Notepad saves.
 * @param {Uint8Array} bytes
 */
function decoded(bytes) {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
