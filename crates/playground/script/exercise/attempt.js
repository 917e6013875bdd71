// A student's attempt at an exercise: kept in the browser, judged by the module, and handed in.
import { keep, recall } from "page/kept.js";
import { Jobs, Unfinished } from "../jobs.js";
import { OWN_ENGINE, requestOf, workOf } from "../work.js";
/** @import { Work } from "../work.js" */

/**
 * The other side of these is `question.rs`, in the crate `langx-marking`.
 * @typedef {{ exercise: string, steps: string, expect: string, step?: number, cells?: string[], answer?: string }} Question
 * @typedef {{ step: number, rule: string, meaning: string, cells: string[], legend: string[] }} Row
 * @typedef {{ verdict: string, instruction?: number, written?: string, wanted?: string, note?: string }} Mark
 * @typedef {{ registers: string[], rows: Row[], listing: string, wrong: { register: number, why: string }[], mark: Mark | null }} Told
 * @typedef {{ Ok: Told } | { Err: string }} Reply
 */

/**
 * @typedef {object} Progress
 * @property {Record<string, string>} link the exercise as it was set, with its program
 * @property {{ step: number, cells: string[], isRight: boolean }[]} rows the first attempt at each step
 * @property {{ text: string, verdict: string } | null} first the first attempt at the code
 * @property {number} settled how many rows, or answers, have been got right or shown
 * @property {string[]} typed what is in the fields now
 */

const PREFIX = "langx-attempt-1:";

/** What makes one exercise another, and so what is handed in of its link. @type {(keyof Work)[]} */
const LINK_KEYS = [
  "exercise",
  "task",
  "expect",
  "steps",
  "name",
  "lang",
  "engine",
  "machine",
  "input",
  "args",
  "tail-calls",
  "free",
  "letters",
  "value",
];

/** @type {Jobs | undefined} */
let jobs;

/**
 * Gives the right answer, or judges an attempt. Fails with an Error that is fit to show.
 * @param {Work} work
 * @param {Partial<Question>} [attempt]
 * @returns {Promise<Told>}
 */
export async function ask(work, attempt) {
  const { exercise, steps, expect } = work;
  const request = requestOf({ ...work, value: exercise === "program" ? work.value : "" });
  jobs ??= new Jobs();
  const reply = await jobs.ask("exercise", {
    ...request,
    question: { exercise, steps, expect, ...attempt },
  });
  if ("Err" in reply) throw new Unfinished("error", reply.Err.trim());
  return reply.Ok;
}

/** @param {Work} work */
export function linkOf(work) {
  const keys = LINK_KEYS.filter(
    (key) => work[key] && (key !== "machine" || work.engine === OWN_ENGINE),
  );
  return { ...Object.fromEntries(keys.map((key) => [key, work[key]])), text: work.text };
}

/** Where its attempt is kept. A program is changed, and may be stepped on any machine. @param {Work} work */
export function keyOf(work) {
  const identity = work.exercise === "program" ? [work.task, work.expect] : linkOf(work);
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(identity)))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return PREFIX + hash.toString(36);
}

export class Attempt {
  /** @param {Work} work */
  constructor(work) {
    this.key = keyOf(work);
    /** @type {Progress} */
    this.progress = { link: linkOf(work), rows: [], first: null, settled: 0, typed: [] };
    try {
      const kept = JSON.parse(recall(this.key));
      if (kept.link && Array.isArray(kept.rows) && Array.isArray(kept.typed))
        Object.assign(this.progress, kept);
    } catch {
      // There is none yet.
    }
  }

  /** The exercise as it was set. */
  get work() {
    return workOf(this.progress.link);
  }

  /** The student's own, in an exercise that asks for one. */
  get program() {
    return this.progress.typed[0] ?? this.work.text;
  }

  /** @param {Partial<Progress>} parts */
  change(parts) {
    keep(this.key, JSON.stringify(Object.assign(this.progress, parts)));
  }

  /**
   * What `langx mark` reads. It is all ASCII, which no mail or editor can garble.
   * @param {string} student
   */
  handedIn(student) {
    const { link, rows, first } = this.progress;
    const answers = {
      trace: { rows: rows.map(({ step, cells }) => ({ step, cells })) },
      code: { answer: first?.text },
      program: { answer: this.program },
    }[this.work.exercise];
    const json = JSON.stringify({ format: "langx-hand-in", version: 1, student, link, ...answers });
    const escape = (/** @type {string} */ it) =>
      `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return `${json.replace(/[^ -~]|[<>]/g, escape)}\n`;
  }
}
