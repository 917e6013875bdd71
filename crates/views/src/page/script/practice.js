// Hides the next step until the reader has named its rule.
import { byId, html } from "./dom.js";
/** @import { Recording } from "./recording.js" */

export class Practice {
  isOn = false;
  #at = 0;
  #asked = 0;
  #right = 0;
  #missed = false;

  /**
   * @param {Recording} recording
   * @param {() => void} advance takes the next step
   */
  constructor(recording, advance) {
    this.recording = recording;
    this.advance = advance;
    this.buttons = recording.rules.map(({ name }, rule) => {
      const button = html(
        "button",
        { "aria-keyshortcuts": rule + 1, title: `Key ${rule + 1}` },
        name,
      );
      button.addEventListener("click", () => this.answer(rule));
      return button;
    });
    byId("answers").append(...this.buttons);
    byId("give-up").addEventListener("click", () => this.giveUp());
  }

  toggle() {
    this.isOn = !this.isOn;
    this.#asked = this.#right = 0;
    byId("practice").hidden = !this.isOn;
    byId("practise").setAttribute("aria-pressed", String(this.isOn));
  }

  /** @param {number} at the step on show */
  ask(at) {
    this.#at = at;
    this.#missed = false;
    const isOver = this.#next() === undefined;
    byId("question").textContent = isOver ? "No step is left." : "Which rule fires next?";
    for (const button of [...this.buttons, byId("give-up")]) {
      button.classList.remove("wrong");
      button.setAttribute("aria-disabled", String(isOver));
    }
    byId("score").textContent = this.#asked > 0 ? `${this.#right} of ${this.#asked} right` : "";
    this.#tell(
      "",
      isOver
        ? ""
        : "Look at the head of C and, if it is ap, of S. () is an identifier; a + b and (a, b) are combinations.",
    );
  }

  /** @param {number} rule */
  answer(rule) {
    const next = this.#next();
    if (next === undefined || rule >= this.buttons.length) return;
    if (rule === next) return this.#settle(next, "right", "Right:");
    this.#missed = true;
    this.buttons[rule].classList.add("wrong");
    this.#tell("wrong", `Not ${this.#explain(rule)} Try again.`);
  }

  giveUp() {
    const next = this.#next();
    this.#missed = true;
    if (next !== undefined) this.#settle(next, "", "It was");
  }

  #next() {
    return this.isOn ? this.recording.steps[this.#at + 1]?.rule : undefined;
  }

  /**
   * @param {number} rule
   * @param {string} verdict
   * @param {string} opening
   */
  #settle(rule, verdict, opening) {
    this.#asked++;
    if (!this.#missed) this.#right++;
    this.advance();
    this.#tell(verdict, `${opening} ${this.#explain(rule)}`);
  }

  /** @param {number} rule */
  #explain(rule) {
    const { name, meaning } = this.recording.rules[rule];
    return `${name}, which fires when ${meaning.split(":")[0]}.`;
  }

  /**
   * @param {string} verdict
   * @param {string} text
   */
  #tell(verdict, text) {
    byId("verdict").className = verdict;
    byId("verdict").textContent = text;
  }
}
