// A program with all that goes with it. Each part is a key of a link and a part of a draft, and most
// are a field of the page and a flag of the command too, all under one name.
import { field } from "page/dom.js";
import { CATALOGUE, engineNamed } from "./catalogue.js";
/** @import { Request } from "./protocol.js" */

/** @typedef {typeof BLANK} Work */

/** The engine whose definition is the part `machine`. */
export const OWN_ENGINE = "own";

export const BLANK = {
  /** If empty, it is that of the name's extension, or else it is detected. */
  lang: "",
  text: "",
  name: "",
  input: "",
  /** The lines typed into the last run, which stepping reads if `input` is empty. */
  typed: "",
  args: "",
  machine: "",
  lesson: "",
  exercise: "",
  task: "",
  expect: "",
  steps: "",
  "tail-calls": "",
  free: "",
  letters: "",
  value: "",
  "max-steps": "",
  "max-memory": "256",
  "max-time": "10",
  engine: CATALOGUE.usualEngine,
};

export const KEYS = /** @type {(keyof Work)[]} */ (Object.keys(BLANK));
/** The parts that a person writes, and would be sorry to lose. @type {(keyof Work)[]} */
export const WRITTEN = ["text", "input", "args", "machine", "task", "expect"];
/** @type {(keyof Work)[]} */
const SWITCHES = ["tail-calls", "free", "letters"];
/** @type {(keyof Work)[]} */
const LIMITS = ["max-steps", "max-memory", "max-time"];
/** The parts that have a field of the same id. @type {(keyof Work)[]} */
export const FIELDS = ["lang", "engine", "name", "input", "args", "value", ...SWITCHES, ...LIMITS];

/** The parts that have few values. @type {Partial<Record<string, string[]>>} */
export const CHOICES = {
  lang: CATALOGUE.languages.map(({ name }) => name),
  engine: [...CATALOGUE.engines.map(({ name }) => name), OWN_ENGINE],
  value: ["term", "normal"],
  lesson: CATALOGUE.lesson.map((_, index) => String(index + 1)),
};

/**
 * Takes the parts that it knows from a link, a draft or an example, none of which is trusted.
 * @param {Record<string, unknown>} given
 * @returns {Work}
 */
export function workOf(given) {
  const work = { ...BLANK };
  for (const key of KEYS) {
    const part = given[key];
    if (typeof part !== "string") continue;
    if (SWITCHES.includes(key)) work[key] = ["", "0", "false"].includes(part) ? "" : "1";
    else if (!CHOICES[key]) work[key] = part.replace(/\r\n?/g, "\n");
    else if (CHOICES[key].includes(part.toLowerCase())) work[key] = part.toLowerCase();
  }
  return work;
}

/** @param {Work} work */
export function fillFields(work) {
  for (const key of FIELDS) {
    const input = /** @type {HTMLInputElement} */ (field(key));
    if (input.type === "checkbox") input.checked = work[key] !== "";
    else if (input.value !== work[key]) input.value = work[key];
  }
}

/** @param {keyof Work} key */
export function readField(key) {
  const input = /** @type {HTMLInputElement} */ (field(key));
  return input.type === "checkbox" ? (input.checked ? "1" : "") : input.value;
}

/**
 * A whole number from `least` to `most`, if the part is a number at all.
 * @param {string} part
 * @param {number} least
 * @param {number} most
 */
function bounded(part, least, most) {
  const number = Math.floor(parseFloat(part));
  return Number.isNaN(number) ? null : Math.max(least, Math.min(most, number));
}

/**
 * @param {Work} work
 * @param {string} extension in the place of any that its name has, unless empty
 */
export function fileName({ name }, extension) {
  return extension
    ? `${name.replace(/\.[a-z]*$/i, "") || "program"}.${extension}`
    : name || "program";
}

/**
 * @param {Work} work
 * @returns {Request}
 */
export function requestOf(work) {
  return {
    name: fileName(work, work.lang),
    text: work.text,
    lang: work.lang,
    engine: work.engine,
    machine:
      work.engine === OWN_ENGINE ? work.machine : (engineNamed(work.engine)?.definition ?? null),
    tailCalls: work["tail-calls"] !== "",
    free: work.free !== "",
    letters: work.letters !== "",
    value: work.value,
    maxSteps: bounded(work["max-steps"], 0, Number.MAX_SAFE_INTEGER),
    maxMemory: (bounded(work["max-memory"], 1, 2048) ?? Number(BLANK["max-memory"])) * 2 ** 20,
    maxSeconds: bounded(work["max-time"], 1, 86_400) ?? Number(BLANK["max-time"]),
    args: work.args === "" ? [] : work.args.replace(/\n$/, "").split("\n"),
    input: work.input,
    isInputOpen: false,
    place: "",
    files: CATALOGUE.files,
  };
}
