// Starts the playground, and ties its buttons, fields and keys to the desk.
import { byId, field, html } from "page/dom.js";
import { closeDialogsOnRequest } from "page/offer.js";
import { followSystemTheme, switchTheme } from "page/theme.js";
import { CATALOGUE } from "./catalogue.js";
import { Desk } from "./desk.js";
import { Exercise } from "./exercise/exercise.js";
import { Files } from "./files.js";
import { followLesson } from "./lesson.js";
import { Menu } from "./menu.js";
import { FIELDS, readField } from "./work.js";

const desk = new Desk();
const exercise = new Exercise(desk);

/** @param {string} id */
function showDialog(id) {
  /** @type {HTMLDialogElement} */ (byId(id)).showModal();
}

const BUTTONS = {
  "start-run": () => desk.run(),
  "start-step": () => desk.step(),
  stop: () => desk.runner.stop(),
  share: () => desk.share(),
  download: () => desk.download(),
  "download-unkept": () => desk.download(),
  lambda: () => desk.editor.type("λ"),
  "show-files": () => files.show(),
  "show-options": () => showDialog("options"),
  "show-guide": () => showDialog("guide"),
  "desk-theme": switchTheme,
};

/** @param {KeyboardEvent} event */
function commandFor({ key, ctrlKey, metaKey, shiftKey }) {
  if (document.querySelector("dialog[open]") || exercise.hidesEditor) return undefined;
  if (key === "." && (ctrlKey || metaKey)) return BUTTONS.stop;
  if (key === "Enter" && shiftKey) return BUTTONS["start-step"];
  if (key === "Enter" && (ctrlKey || metaKey)) return BUTTONS["start-run"];
  return key === "Escape" && desk.stage.isOpen
    ? () => (desk.runner.stop(), desk.edit())
    : undefined;
}

/**
 * Does what a button in a hint offers: sets a field, or leads to it, and then tries again.
 * @param {HTMLButtonElement} button
 */
function takeHint(button) {
  const { dataset, value } = button;
  const key = dataset.field ?? "";
  const isAfterRun = byId("console").contains(button);
  const again = () =>
    desk.stage.isOpen ? desk.step() : isAfterRun ? desk.run() : desk.editor.focus();
  if (value) {
    desk.change({ [key]: value });
    desk.runner.reset();
    return again();
  }
  const dialog = byId(key).closest("dialog");
  dialog?.showModal();
  dialog?.addEventListener("close", again, { once: true });
  byId(key).focus();
}

followSystemTheme();
closeDialogsOnRequest();
byId("lang").append(
  ...CATALOGUE.languages.map((it) => html("option", { value: it.name }, it.about)),
);
for (const [id, act] of Object.entries(BUTTONS)) byId(id).addEventListener("click", act);
for (const key of FIELDS)
  field(key).addEventListener("input", () => desk.change({ [key]: readField(key) }));
const files = new Files(desk);
new Menu(desk);
followLesson(desk);
addEventListener("click", ({ target }) => {
  if (target instanceof HTMLButtonElement && target.dataset.field) takeHint(target);
});
addEventListener(
  "keydown",
  (event) => {
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    command();
  },
  { capture: true },
);
addEventListener("popstate", () => desk.followAddress());
desk.followAddress().then(() => {
  if (window === top && !desk.stage.isOpen && matchMedia("(pointer: fine)").matches)
    desk.editor.focus();
});
