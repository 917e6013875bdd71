// The three kinds of exercise. Each draws what is to be typed into, and judges it.
import { html } from "page/dom.js";
import { tableHead, tableRow } from "page/table.js";
import { OWN_ENGINE } from "../work.js";
import { ask } from "./attempt.js";
/** @import { Attempt, Told } from "./attempt.js" */

/**
 * @typedef {object} Judgement
 * @property {"right" | "wrong" | ""} tone neither, if it does not count as an attempt
 * @property {string} says what is wrong
 * @property {string[]} [why] for a student who asks, or who is wrong again
 */

/**
 * @typedef {object} Sheet
 * @property {string} name
 * @property {string} [advice] for a student who has not begun
 * @property {string} given what stands under the task
 * @property {() => { answer: Node[], legend?: string[], isDone?: boolean }} draw
 * @property {() => Promise<Judgement>} check
 * @property {() => string} score
 * @property {() => void} [giveUp] goes on as if it had been got right
 */

/** Stands for an empty register. A box starts without it, to save deleting it. */
const NOTHING = "—";
const typeable = (/** @type {string} */ cell) => (cell === NOTHING ? "" : cell);

/**
 * A box for code or a cell, which no keyboard should correct.
 * @param {string} name
 * @param {string} text
 * @param {Record<string, string | number>} more
 */
function box(name, text, more) {
  const plain = {
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
    spellcheck: "false",
  };
  const element = html("textarea", { "aria-label": name, ...plain, ...more });
  element.value = text;
  return element;
}

/**
 * @param {Attempt} attempt
 * @param {Told} told
 * @returns {Sheet}
 */
function trace(attempt, { registers, rows }) {
  const { work, progress } = attempt;
  /** @type {HTMLTextAreaElement[]} */
  let boxes = [];
  const settle = () => attempt.change({ settled: progress.settled + 1, typed: [] });
  return {
    name: work.engine === OWN_ENGINE ? "Trace this program" : `Trace this on “${work.engine}”`,
    advice: "Change the last row into the next state, with the top of each register first.",
    given: work.text,
    draw() {
      const [known, next] = [rows.slice(0, progress.settled + 1), rows[progress.settled + 1]];
      const drawn = known.map(({ step, rule, cells }, index) => {
        const row = tableRow(
          step,
          rule || "start",
          cells.map((it) => new Text(it)),
          registers,
        );
        if (index > 0) row.className = progress.rows[index - 1]?.isRight ? "right" : "missed";
        return row;
      });
      const { cells, legend } = known[known.length - 1];
      boxes = registers.map((name, at) =>
        box(`${name} after step ${next?.step}`, progress.typed[at] ?? typeable(cells[at]), {
          placeholder: NOTHING,
          rows: 1,
          enterkeyhint: "go",
        }),
      );
      if (next) drawn.push(tableRow(next.step, "", boxes, registers));
      const table = html(
        "table",
        { class: "trace" },
        tableHead(registers),
        html("tbody", {}, ...drawn),
      );
      return { answer: [table], legend, isDone: !next };
    },
    async check() {
      const [before, { step, rule, meaning }] = rows.slice(progress.settled);
      const cells = boxes.map((it) => it.value);
      const { wrong } = await ask(work, { step, cells });
      const isRight = wrong.length === 0;
      if (!isRight && cells.every((cell, at) => cell === typeable(before.cells[at])))
        return {
          tone: "",
          says: `This is still the state before. Change it to the one after step ${step}.`,
        };
      if (progress.rows.length === progress.settled)
        attempt.change({ rows: [...progress.rows, { step, cells, isRight }] });
      if (isRight) return (settle(), { tone: "right", says: `Step ${step} is right.` });
      boxes.forEach(
        (it, at) => (it.ariaInvalid = String(wrong.some(({ register }) => register === at))),
      );
      const names = new Intl.ListFormat("en-GB").format(wrong.map((it) => registers[it.register]));
      const why = wrong.map((it) => `${registers[it.register]}: ${it.why}.`);
      why.push(`The rule is ${rule}${meaning && ": "}${meaning}`);
      return { tone: "wrong", says: `${names} ${wrong.length > 1 ? "are" : "is"} wrong.`, why };
    },
    score() {
      const right = progress.rows.filter((it) => it.isRight).length;
      return `${right} of ${rows.length - 1} steps right at the first attempt`;
    },
    giveUp: settle,
  };
}

/**
 * @param {Attempt} attempt
 * @param {Told} told
 * @returns {Sheet}
 */
function code(attempt, { listing }) {
  const { work, progress } = attempt;
  const settle = () => attempt.change({ settled: 1 });
  return {
    name: work.engine === OWN_ENGINE ? "Compile this program" : `Compile this for “${work.engine}”`,
    given: work.text,
    draw() {
      const typed = box("Your code", progress.typed[0] ?? "", { rows: 6 });
      typed.readOnly = progress.settled > 0;
      const shown = [html("p", {}, "The compiler gives:"), html("pre", {}, listing)];
      return { answer: typed.readOnly ? [typed, ...shown] : [typed], isDone: typed.readOnly };
    },
    async check() {
      const text = progress.typed[0] ?? "";
      if (!text.trim()) return { tone: "", says: "Type the code first." };
      const { verdict, instruction, written, note } =
        (await ask(work, { answer: text })).mark ?? {};
      if (!verdict || verdict === "unreadable")
        return { tone: "", says: `This is not yet code, so it does not count: ${note}` };
      attempt.change({ first: progress.first ?? { text, verdict } });
      if (verdict === "right") return (settle(), { tone: "right", says: "That is the code." });
      const says =
        verdict === "differs" ? "It gives the right value, but instruction" : "Instruction";
      const why = [
        written ? `There it has \`${written}\`, and ${note}.` : `It ends too soon, and ${note}.`,
      ];
      return { tone: "wrong", says: `${says} ${instruction} is not the compiler’s.`, why };
    },
    score: () =>
      progress.first ? `First attempt: ${progress.first.verdict}` : "Only the first attempt counts",
    giveUp: settle,
  };
}

/**
 * @param {Attempt} attempt
 * @returns {Sheet}
 */
function program(attempt) {
  const { work, progress } = attempt;
  return {
    name: "Make this program print what is wanted",
    given: work.expect,
    draw: () => ({ answer: [] }),
    async check() {
      const { mark } = await ask({ ...work, text: attempt.program }, { answer: attempt.program });
      const isRight = mark?.verdict === "right";
      attempt.change({ settled: Number(isRight) });
      if (isRight) return { tone: "right", says: "It prints what is wanted." };
      return {
        tone: "wrong",
        says: `Not yet: ${mark?.note ?? `it prints ${mark?.written || "nothing"}`}`,
      };
    },
    score: () => (progress.settled ? "Done" : "Not done yet"),
  };
}

/** @type {Partial<Record<string, (attempt: Attempt, told: Told) => Sheet>>} */
export const SHEETS = { trace, code, program };
