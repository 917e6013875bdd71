// Shows the exercise that a link sets, and leads a student from a wrong answer to why, and then on.
import { byId, field, html } from "page/dom.js";
import { keep, recall } from "page/kept.js";
import { download } from "page/offer.js";
import { message } from "page/words.js";
import { drafts } from "../drafts.js";
import { Attempt, ask, keyOf, linkOf } from "./attempt.js";
import { offerSetting } from "./setting.js";
import { SHEETS } from "./sheets.js";
/** @import { Desk } from "../desk.js" */
/** @import { Work } from "../work.js" */
/** @import { Judgement, Sheet } from "./sheets.js" */

const STUDENT = "langx-student-1";

export class Exercise {
  /** @type {Attempt | undefined} */
  #attempt;
  /** @type {Sheet | undefined} */
  #sheet;
  /** The last wrong answer to the question in hand. @type {Judgement | undefined} */
  #miss;
  #isExplained = false;
  #isChecking = false;
  /** The box that the keys type into. @type {HTMLTextAreaElement | undefined} */
  #box;

  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
    offerSetting(() => desk.work);
    desk.opened((work) => this.#open(work));
    // A work that has just been opened is no edit, and by then `#open` has seen it.
    desk.follow(() => queueMicrotask(() => this.#follow(desk.work)));
    // Another tab has gone on with it.
    addEventListener(
      "storage",
      ({ key }) => key === this.#attempt?.key && this.hidesEditor && this.#open(desk.work),
    );
    this.#listen();
  }

  get hidesEditor() {
    return ["trace", "code"].includes(this.desk.work.exercise);
  }

  get #boxes() {
    return [...byId("exercise-answer").querySelectorAll("textarea")];
  }

  /** @param {Work} work */
  async #open(work) {
    const sheet = Object.hasOwn(SHEETS, work.exercise) ? SHEETS[work.exercise] : undefined;
    const attempt = (this.#attempt = sheet && new Attempt(work));
    this.#sheet = undefined;
    byId("exercise").hidden = !sheet;
    if (!sheet || !attempt) return void delete byId("desk").dataset.exercise;
    if (work.exercise === "program" && this.#resumesElsewhere(attempt, work)) return;
    byId("desk").dataset.exercise = work.exercise;
    byId("exercise").ariaBusy = "true";
    byId("exercise-name").textContent = "Exercise";
    byId("exercise-task").textContent = work.task;
    this.#draw();
    const told = await ask(work).catch((/** @type {Error} */ error) => error);
    if (attempt !== this.#attempt) return;
    if (!(told instanceof Error)) this.#sheet = sheet(attempt, told);
    this.#draw();
    if (told instanceof Error) this.#say("wrong", "This exercise cannot be done.", told.message);
    byId("exercise").ariaBusy = "false";
  }

  /**
   * A link holds the program as it was set, so the one that was typed since takes its place.
   * @param {Attempt} attempt
   * @param {Work} work
   */
  #resumesElsewhere(attempt, work) {
    const { program: typed, key } = attempt;
    const draftOf = (/** @type {string} */ text) =>
      drafts().find((it) => it.work.text === text && keyOf(it.work) === key);
    if (work.text === attempt.work.text && typed !== work.text) {
      this.desk.open(draftOf(typed) ?? { work: { ...work, text: typed } });
      return true;
    }
    // A text that is not the student's own is a new exercise, with the same task.
    const isOwn = work.text === typed || draftOf(work.text);
    if (work.text !== typed)
      attempt.change({ typed: [work.text], settled: 0, ...(!isOwn && { link: linkOf(work) }) });
    return false;
  }

  /** @param {Work} work */
  #follow(work) {
    const attempt = this.#attempt;
    if (work.exercise !== "program" || !attempt || keyOf(work) !== attempt.key) return;
    if (work.text === attempt.program) return;
    attempt.change({ typed: [work.text], settled: 0 });
    this.#draw();
  }

  #draw() {
    const sheet = this.#sheet;
    const { answer = [], legend = [], isDone = !sheet } = sheet?.draw() ?? {};
    if (sheet) byId("exercise-name").textContent = sheet.name;
    byId("exercise-given").textContent = sheet?.given.trim() ?? "";
    byId("exercise-answer").replaceChildren(...answer);
    byId("exercise-legend").replaceChildren(...legend.map((line) => html("li", {}, line)));
    byId("exercise-tools").hidden = isDone;
    byId("exercise-given").hidden = byId("exercise-hand-in").hidden = !sheet;
    this.#boxes.forEach(fit);
    [this.#box] = this.#boxes;
    [this.#miss, this.#isExplained] = [undefined, false];
    this.#say("", (isDone ? sheet && `Finished. ${sheet.score()}.` : sheet?.advice) ?? "");
  }

  /**
   * @param {string} tone
   * @param {string[]} lines
   */
  #say(tone, ...lines) {
    byId("exercise-says").className = tone;
    byId("exercise-says").replaceChildren(...lines.map((line) => html("p", {}, ...message(line))));
    byId("exercise-score").textContent = this.#sheet?.score() ?? "";
    byId("exercise-help").hidden = !this.#miss?.why;
    byId("exercise-help").textContent = this.#isExplained ? "Show me" : "Why?";
  }

  async #check() {
    const sheet = this.#sheet;
    if (!sheet || this.#isChecking) return;
    this.#isChecking = true;
    byId("exercise").ariaBusy = "true";
    /** @type {Judgement} */
    const judgement = await sheet.check().catch((error) => ({ tone: "", says: error.message }));
    this.#isChecking = false;
    if (sheet !== this.#sheet) return;
    const { tone, says, why = [] } = judgement;
    if (tone === "wrong") [this.#isExplained, this.#miss] = [this.#miss !== undefined, judgement];
    if (tone === "right") this.#goOn("right", says);
    else this.#say(tone, says, ...(this.#isExplained ? why : []));
    byId("exercise-foot").scrollIntoView({ block: "nearest" });
    byId("exercise").ariaBusy = "false";
  }

  #help() {
    if (this.#isExplained)
      return (this.#sheet?.giveUp?.(), this.#goOn("", "The answer is shown above."));
    this.#isExplained = true;
    this.#say("wrong", this.#miss?.says ?? "", ...(this.#miss?.why ?? []));
    byId("exercise-foot").scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {string} tone
   * @param {string} says
   */
  #goOn(tone, says) {
    this.#draw();
    const isDone = byId("exercise-tools").hidden;
    this.#say(tone, says, ...(isDone ? [`Finished. ${this.#sheet?.score()}.`] : []));
    (isDone ? byId("exercise-hand-in") : this.#box)?.focus({ preventScroll: true });
    byId("exercise-foot").scrollIntoView({ block: "nearest" });
  }

  #listen() {
    const on = (/** @type {string} */ id, /** @type {() => void} */ act) =>
      byId(id).addEventListener("click", act);
    const [answer, keys, student] = [
      byId("exercise-answer"),
      byId("exercise-keys"),
      field("handing-student"),
    ];
    const typed = () => (
      this.#boxes.forEach(fit),
      this.#attempt?.change({ typed: this.#boxes.map((it) => it.value) })
    );
    const write = () =>
      (field("handing-text").value = this.#attempt?.handedIn(student.value) ?? "");
    answer.addEventListener("input", typed);
    answer.addEventListener(
      "focusin",
      ({ target }) => (this.#box = this.#boxes.find((it) => it === target)),
    );
    answer.addEventListener("keydown", (event) => {
      const isMeant = event.ctrlKey || event.metaKey || this.desk.work.exercise === "trace";
      if (event.key === "Enter" && isMeant && !event.isComposing)
        (event.preventDefault(), this.#check());
    });
    // The box keeps the focus, or a phone would put its keyboard away.
    byId("exercise-tools").addEventListener("mousedown", (event) => event.preventDefault());
    keys.addEventListener("click", ({ target }) => {
      const box = this.#box;
      if (!(target instanceof HTMLButtonElement) || !box) return;
      box.setRangeText(
        target.textContent.replace("·", " · "),
        box.selectionStart,
        box.selectionEnd,
        "end",
      );
      box.focus();
      typed();
    });
    addEventListener("resize", () => this.#boxes.forEach(fit));
    on("exercise-check", () => this.#check());
    on("exercise-help", () => this.#help());
    on("exercise-leave", () =>
      this.desk.open({
        work: { ...this.desk.work, exercise: "", task: "", expect: "", steps: "" },
      }),
    );
    on("exercise-hand-in", () => {
      student.value = recall(STUDENT);
      byId("handing-score").textContent = `${this.#sheet?.score()}.`;
      write();
      /** @type {HTMLDialogElement} */ (byId("handing")).showModal();
    });
    student.addEventListener("input", () => (keep(STUDENT, student.value), write()));
    on("handing-save", () => {
      const name = student.value.trim().replace(/[^\p{L}\p{N}]+/gu, "-") || "answer";
      download(
        `${name}-${this.#attempt?.work.exercise}.json`,
        "application/json",
        field("handing-text").value,
      );
    });
    for (const button of document.querySelectorAll(".exercise [data-copy]"))
      button.addEventListener("click", () => copy(button));
  }
}

/** Makes a box as tall as its text. @param {HTMLTextAreaElement} box */
function fit(box) {
  box.style.height = "";
  box.style.height = `${box.scrollHeight + 2}px`;
}

/** Copies the box that a button names, in the one way that any frame allows. @param {Element} button */
function copy(button) {
  /** @type {HTMLInputElement} */ (field(button.getAttribute("data-copy") ?? "")).select();
  const status = button.closest("dialog")?.querySelector("[role=status]");
  status?.replaceChildren(document.execCommand("copy") ? "Copied." : "Press Ctrl+C to copy it.");
}
