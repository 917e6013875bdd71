// Wires the editor, the workers and the stepper together.
import { byId, download, field } from "page/dom.js";
import { followSystemTheme, switchTheme } from "page/theme.js";
import { Checker } from "./checker.js";
import { Editor } from "./editor.js";
import { Menu, fillChoices } from "./menu.js";
import { dismiss, notify } from "./notice.js";
import { Runner } from "./runner.js";
import { Session } from "./session.js";
import { Stage } from "./stage.js";
import { FIELDS, fileName, fillFields, readField } from "./work.js";
/** @import { Work } from "./work.js" */

const session = new Session();
const runner = new Runner();
const editor = new Editor({
  edited(isFresh) {
    menu.release();
    change({ text: editor.text, ...(isFresh && { name: "" }) }, true);
  },
  selected: (from, to) => checker.follow(from, to),
  wantsLambda: () => session.work.lang === "ae",
});
const checker = new Checker(editor, (lang) => change({ lang }));
const menu = new Menu((work, draft) => (open(work, draft), session.move({})));
const stage = new Stage({
  edit,
  change: (engine) => (change({ engine }), step()),
  share,
  save,
  moved: (place) => session.move(place),
});
/** What the reader typed into the last run, which stepping reads if Input is empty. */
let typedInput = "";

/**
 * @param {Work} work
 * @param {string} [draft]
 */
function open(work, draft) {
  stage.close();
  runner.reset();
  typedInput = "";
  session.open(work, draft);
  editor.open(work.text);
  fillFields(work);
  follow();
}

/**
 * @param {Partial<Work>} parts
 * @param {boolean} [isTyped]
 */
function change(parts, isTyped = false) {
  session.change(parts, isTyped);
  if (!isTyped) fillFields(session.work);
  follow();
}

function follow() {
  const isObjectCode = session.work.lang === "secd";
  field("engine").disabled = isObjectCode;
  field("engine").value = isObjectCode ? "henderson" : session.work.engine;
  checker.check(session.work);
}

async function run() {
  edit();
  byId("console-pane").scrollIntoView({ block: "nearest" });
  typedInput = (await runner.run(session.work)) ?? "";
}

async function step(place = new URLSearchParams()) {
  if (!session.work.input && typedInput) change({ input: typedInput });
  const ended = await runner.record("record", session.work);
  if (!ended?.page) return edit();
  stage.open(JSON.parse(ended.page), place);
  if (ended.wantsInput && !session.work.input)
    notify("This program reads input, and was given none.", { label: "Run it first", run });
}

function edit() {
  if (!stage.isOpen) return;
  stage.close();
  session.move({});
  editor.focus();
}

async function share() {
  const address = await session.writeAddress();
  try {
    await navigator.clipboard.writeText(address);
    notify(`A link to this ${stage.isOpen ? "step" : "program"} is on the clipboard.`);
  } catch {
    prompt("A link to copy:", address);
  }
}

async function save() {
  const { page } = (await runner.record("handOut", session.work)) ?? {};
  if (page) download(fileName({ ...session.work, lang: "html" }), "text/html", page);
}

async function followAddress() {
  const { work, draft, place, other } = await session.find();
  menu.release();
  open(work, draft);
  session.place = {};
  if (other) {
    const back = () => (open(other.work, other.id), session.move({}));
    notify("What you typed before is kept, in the menu of examples.", {
      label: "Open it",
      run: back,
    });
  }
  if (place) await step(place);
}

/** @param {KeyboardEvent} event */
function commandFor({ key, ctrlKey, metaKey, shiftKey }) {
  if (document.querySelector("dialog[open]")) return undefined;
  if (key === "." && (ctrlKey || metaKey)) return () => runner.stop();
  if (key === "Enter" && shiftKey) return () => step();
  if (key === "Enter" && (ctrlKey || metaKey)) return run;
  return key === "Escape" && stage.isOpen ? () => (runner.stop(), edit()) : undefined;
}

/** @param {string} id */
function showDialog(id) {
  /** @type {HTMLDialogElement} */ (byId(id)).showModal();
}

const BUTTONS = {
  "start-run": run,
  "start-step": () => step(),
  stop: () => runner.stop(),
  share,
  lambda: () => editor.type("λ"),
  "other-lang": () => (change({ lang: byId("other-lang").dataset.lang }), editor.focus()),
  "show-options": () => showDialog("options"),
  "show-guide": () => showDialog("guide"),
  "desk-theme": switchTheme,
};

followSystemTheme();
fillChoices();
for (const [id, act] of Object.entries(BUTTONS)) byId(id).addEventListener("click", act);
for (const key of FIELDS) {
  const isTyped = !field(key).matches("select, [type=checkbox]");
  field(key).addEventListener(isTyped ? "input" : "change", () =>
    change({ [key]: readField(key) }, isTyped),
  );
}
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
addEventListener("hashchange", () => (dismiss(), followAddress()));
followAddress().then(
  () => window === top && !stage.isOpen && matchMedia("(pointer: fine)").matches && editor.focus(),
);
