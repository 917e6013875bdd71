// Hides the next step until the reader has named its rule, and chosen the state that it leads to.
import { choices } from "./choices.js";
import { byId, html } from "./dom.js";
import { Score } from "./score.js";
import { asCode, prose } from "./words.js";
/** @import { Choice } from "./choices.js" */
/** @import { Machine, Recording } from "./recording.js" */
/** @typedef {Machine["rules"][number]} Rule */

/** The digits, and then the letters that are no command. */
export const ANSWER_KEYS = [..."1234567890acefhijklmnqxyz"];
/** Of a longer table, only the rules that the run uses are offered. */
const RULES_OFFERED = 10;

/**
 * One rule of each name.
 * @param {Recording} recording
 */
function rulesToOffer({ machine: { rules }, steps }) {
  const used = new Set(steps.map((step) => rules[step.rule ?? -1]?.name));
  const named = rules.filter((rule) => rule === rules.find(({ name }) => name === rule.name));
  return named.filter(({ name }) => named.length <= RULES_OFFERED || used.has(name));
}

/** @param {Machine} machine */
function whereToLook({ registers, control, stack }) {
  if (control === null) return "";
  const next = stack === null ? "at the rest" : `of ${registers[stack].name}`;
  return `Look at the head of ${registers[control].name} and, where that does not settle it, ${next}.`;
}

/** @param {Rule} rule */
function spelledOut({ name, meaning, written }) {
  return written === null ? `${name} (${meaning})` : `${name}, which is ${asCode(written)}`;
}

export class Practice {
  isOn = false;
  /** The step on show; none just after practice is turned on. @type {number | undefined} */
  #at;
  /** The states on offer, once the rule has been named. @type {Choice[]} */
  #states = [];

  /**
   * @param {Recording} recording
   * @param {(step: number) => void} go
   */
  constructor(recording, go) {
    this.recording = recording;
    this.go = go;
    this.score = new Score(recording);
    this.rules = rulesToOffer(recording);
    const buttons = this.rules.map(({ name, gist }, index) =>
      this.#button(index, html("b", {}, name), html("span", {}, gist)),
    );
    byId("answers").append(...buttons);
    byId("give-up").addEventListener("click", () => this.#giveUp());
    byId("start-again").addEventListener("click", () => {
      this.score.clear();
      go(0);
      buttons[0]?.focus({ preventScroll: true });
    });
  }

  toggle() {
    this.isOn = !this.isOn;
    this.#at = undefined;
    this.#offer([]);
    byId("practice").hidden = !this.isOn;
    byId("stepper").classList.toggle("practising", this.isOn);
    byId("practise").setAttribute("aria-pressed", String(this.isOn));
  }

  /** @param {number} at the step on show */
  ask(at) {
    if (at === this.#at) return;
    if (this.#at !== undefined) {
      this.score.note(at, "rule", "seen");
      this.score.note(at, "state", "seen");
    }
    this.#at = at;
    const isOver = this.#next() === undefined;
    byId("give-up").hidden = isOver;
    byId("start-again").hidden = !isOver;
    this.#offer([]);
    byId("question").textContent = isOver ? this.#summary() : "Which rule fires next?";
    for (const button of byId("answers").children) button.classList.remove("wrong");
    this.#tell("", isOver ? "" : whereToLook(this.recording.machine));
  }

  /** @param {number} index among the buttons on show */
  answer(index) {
    const [next, isState] = [this.#next(), this.#states.length > 0];
    const button = byId(isState ? "states" : "answers").children[index];
    if (!next || !button) return;
    const [mistake, rule] = [this.#states[index]?.mistake, this.rules[index]];
    const isRight = isState ? !mistake : rule.name === next.name;
    this.#note(isRight ? "right" : "wrong");
    if (isRight) return this.#settle(next, "right", "Right:");
    if (isState && !button.matches(".wrong")) button.append(html("em", {}, mistake));
    button.classList.add("wrong");
    const why = isState ? `that one: ${mistake}` : spelledOut(rule);
    this.#tell("wrong", `Not ${why}. Try again.`);
  }

  #giveUp() {
    const next = this.#next();
    if (!next) return;
    this.#note("wrong");
    this.#settle(next, "", "It was");
  }

  get #step() {
    return (this.#at ?? 0) + 1;
  }

  /** @returns {Rule | undefined} */
  #next() {
    const { machine, steps } = this.recording;
    return this.isOn ? machine.rules[steps[this.#step]?.rule ?? -1] : undefined;
  }

  /** @param {"right" | "wrong"} attempt */
  #note(attempt) {
    this.score.note(this.#step, this.#states.length > 0 ? "state" : "rule", attempt);
  }

  #summary() {
    const { right, asked, steps } = this.score.totals();
    const skipped = this.recording.steps.length - 1 - steps;
    const rest = skipped > 0 ? ` ${skipped} step${skipped > 1 ? "s were" : " was"} skipped.` : "";
    return asked > 0
      ? `Finished: ${right} of ${asked} right at the first attempt.${rest}`
      : "No step is left.";
  }

  /**
   * Goes on from the rule to the state, or from the state to the next step.
   * @param {Rule} rule
   * @param {string} verdict
   * @param {string} opening
   */
  #settle(rule, verdict, opening) {
    const wasState = this.#states.length > 0;
    const states = wasState ? [] : choices(this.recording, this.#step);
    if (states.length > 1) {
      byId("question").replaceChildren(...prose(`Which state does ${asCode(rule.name)} lead to?`));
      this.#offer(states);
    } else this.go(this.#step);
    const what = wasState ? "the state now shown" : spelledOut(rule);
    this.#tell(verdict, `${opening} ${what}.`);
  }

  /** @param {Choice[]} states none, to ask for a rule */
  #offer(states) {
    const hadFocus = document.activeElement?.closest("#answers, #states");
    this.#states = states;
    const cards = states.map(({ lines }, index) => {
      const rows = this.recording.machine.registers.flatMap(({ name }, at) => {
        const isCommon = states.every((other) => other.lines[at] === lines[at]);
        const kind = { class: isCommon ? "common" : "" };
        return [html("b", kind, name), html("span", kind, lines[at])];
      });
      return this.#button(index, ...rows);
    });
    byId("states").replaceChildren(...cards);
    byId("states").scrollTop = 0;
    byId("states-pane").hidden = cards.length === 0;
    byId("answers").hidden = cards.length > 0 || !this.#next();
    const first = this.#next() ? byId("answers").firstElementChild : byId("start-again");
    if (hadFocus) (cards[0] ?? first).focus({ preventScroll: true });
  }

  /**
   * @param {number} index
   * @param {Node[]} contents
   */
  #button(index, ...contents) {
    const key = ANSWER_KEYS[index]?.toUpperCase();
    const button = html("button", {}, ...contents);
    if (key) button.setAttribute("aria-keyshortcuts", key);
    if (key) button.append(html("kbd", { "aria-hidden": "true" }, key));
    button.addEventListener("click", () => this.answer(index));
    return button;
  }

  /**
   * @param {string} verdict
   * @param {string} text
   */
  #tell(verdict, text) {
    const { right, asked } = this.score.totals();
    byId("score").textContent = asked > 0 && this.#next() ? `${right} of ${asked} right` : "";
    byId("verdict").className = verdict;
    byId("verdict").replaceChildren(...prose(text));
  }
}
