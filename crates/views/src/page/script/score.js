// The first attempt at each of practice's questions. The browser keeps them, for each run apart.
import { keep, recall } from "./kept.js";
/** @import { Recording } from "./recording.js" */

/** @typedef {"right" | "wrong" | "seen"} Attempt A step that was seen before it was asked counts for nothing. */

export class Score {
  #key;

  /** @param {Recording} recording */
  constructor({ machine, source, steps, ending }) {
    const run = JSON.stringify([machine, source.rows, steps.length, ending.headline]);
    const hash = [...run].reduce((sum, it) => (Math.imul(sum, 31) + it.charCodeAt(0)) >>> 0, 0);
    this.#key = `langx-practice:${hash}`;
  }

  /**
   * Notes an attempt, unless the question has had one.
   * @param {number} step
   * @param {"rule" | "state"} question
   * @param {Attempt} attempt
   */
  note(step, question, attempt) {
    const attempts = this.#attempts();
    if (attempts.has(question + step)) return;
    attempts.set(question + step, attempt);
    keep(this.#key, String(attempts));
  }

  clear() {
    keep(this.#key, "");
  }

  /** How many questions were answered rightly, how many at all, and about how many steps. */
  totals() {
    const counted = [...this.#attempts()].filter(([, attempt]) => attempt !== "seen");
    return {
      right: counted.filter(([, attempt]) => attempt === "right").length,
      asked: counted.length,
      steps: counted.filter(([question]) => question.startsWith("rule")).length,
    };
  }

  #attempts() {
    return new URLSearchParams(recall(this.#key));
  }
}
