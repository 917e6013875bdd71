// Hides the next step until the reader has named its rule, and chosen the state that it leads to.
import { choices } from "./choices.js";
import { byId, html } from "./dom.js";
import { labelled, prose } from "./words.js";
/** @import { Choice } from "./choices.js" */
/** @import { Recording } from "./recording.js" */

/** The digits, and then the letters that are no command. */
export const ANSWER_KEYS = [..."1234567890acefhijklmnqxyz"];
/** Of a longer table, only the rules that the run uses are offered. */
const RULES_OFFERED = 10;

export class Practice {
  isOn = false;
  #at = 0;
  #asked = 0;
  #right = 0;
  #missed = false;
  /** The states on offer, once the rule has been named. @type {Choice[]} */
  #states = [];

  /**
   * @param {Recording} recording
   * @param {() => void} advance takes the next step
   */
  constructor(recording, advance) {
    const { rules, steps } = recording;
    const used = new Set(steps.map((step) => step.rule));
    this.recording = recording;
    this.advance = advance;
    this.rules = [...rules.keys()].filter((it) => rules.length <= RULES_OFFERED || used.has(it));
    byId("answers").append(
      ...this.rules.map((rule, index) => this.#button(index, rules[rule].name)),
    );
    byId("give-up").addEventListener("click", () => this.giveUp());
  }

  toggle() {
    this.isOn = !this.isOn;
    this.#asked = this.#right = 0;
    this.#at = -1;
    this.#offer([]);
    byId("practice").hidden = !this.isOn;
    byId("practise").setAttribute("aria-pressed", String(this.isOn));
  }

  /** @param {number} at the step on show */
  ask(at) {
    if (at === this.#at) return;
    this.#at = at;
    this.#missed = false;
    this.#offer([]);
    const isOver = this.#next() === undefined;
    byId("question").textContent = isOver ? "No step is left." : "Which rule fires next?";
    for (const button of [...byId("answers").children, byId("give-up")]) {
      button.classList.remove("wrong");
      button.setAttribute("aria-disabled", String(isOver));
    }
    this.#tell("", isOver ? "" : "Look at the head of C and, where that does not settle it, of S.");
  }

  /** @param {number} index among the buttons on show */
  answer(index) {
    const next = this.#next();
    const buttons = byId(this.#states.length > 0 ? "states" : "answers").children;
    if (next === undefined || index >= buttons.length) return;
    const mistake = this.#states[index]?.mistake;
    if (this.#states.length > 0 ? !mistake : this.rules[index] === next)
      return this.#settle(next, "right", "Right:");
    this.#missed = true;
    if (mistake && !buttons[index].matches(".wrong"))
      buttons[index].append(html("em", {}, mistake));
    buttons[index].classList.add("wrong");
    const why = mistake ? `that one: ${mistake}.` : this.#explain(this.rules[index]);
    this.#tell("wrong", `Not ${why} Try again.`);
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
   * Goes on from the rule to the state, or from the state to the next step.
   * @param {number} rule
   * @param {string} verdict
   * @param {string} opening
   */
  #settle(rule, verdict, opening) {
    const { name } = this.recording.rules[rule];
    const wasState = this.#states.length > 0;
    const states = wasState ? [] : choices(this.recording, this.#at + 1);
    this.#asked++;
    if (!this.#missed) this.#right++;
    this.#missed = false;
    if (states.length > 1) {
      byId("question").textContent = `Which state does ${name} lead to?`;
      this.#offer(states);
    } else this.advance();
    this.#tell(verdict, `${opening} ${wasState ? "the state now shown." : this.#explain(rule)}`);
  }

  /** @param {Choice[]} states none, to ask for a rule */
  #offer(states) {
    const hadFocus = document.activeElement?.closest("#answers, #states");
    this.#states = states;
    const cards = states.map(({ lines }, index) => {
      const rows = Object.entries(lines).flatMap(([name, line]) => {
        const isCommon = states.every((other) => other.lines[name] === line);
        return [
          html("b", {}, name),
          html("span", isCommon ? { class: "common" } : {}, ...labelled(line)),
        ];
      });
      return this.#button(index, ...rows);
    });
    byId("states").replaceChildren(...cards);
    byId("states-pane").hidden = cards.length === 0;
    byId("answers").hidden = cards.length > 0;
    if (hadFocus) (cards[0] ?? byId("answers").firstElementChild).focus({ preventScroll: true });
    if (cards.length > 0) byId("states-pane").scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {number} index
   * @param {(Node | string)[]} contents
   */
  #button(index, ...contents) {
    const key = ANSWER_KEYS[index]?.toUpperCase();
    const button = html("button", {}, ...contents);
    if (key) button.setAttribute("aria-keyshortcuts", key);
    if (key) button.prepend(html("kbd", { "aria-hidden": "true" }, key));
    button.addEventListener("click", () => this.answer(index));
    return button;
  }

  /** @param {number} rule */
  #explain(rule) {
    const { name, meaning } = this.recording.rules[rule];
    return `${name} (${meaning}).`;
  }

  /**
   * @param {string} verdict
   * @param {string} text
   */
  #tell(verdict, text) {
    byId("score").textContent = this.#asked > 0 ? `${this.#right} of ${this.#asked} right` : "";
    byId("verdict").className = verdict;
    byId("verdict").replaceChildren(...prose(text));
  }
}
