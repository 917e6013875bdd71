// A program with all that goes with it. Each part is a field of the page, a key of a link and a part of a draft.
import { field } from "page/dom.js";
import { CATALOGUE } from "./catalogue.js";
/** @import { Request } from "./protocol.js" */

/** @typedef {typeof BLANK} Work */

export const BLANK = {
  lang: "",
  text: "",
  engine: CATALOGUE.engines[0].name,
  name: "",
  input: "",
  args: "",
  "tail-calls": "",
  free: "",
  value: "",
  "max-steps": "",
  "max-memory": "256",
  "max-time": "10",
};

export const KEYS = /** @type {(keyof Work)[]} */ (Object.keys(BLANK));
/** The parts that have a field of the same id. */
export const FIELDS = KEYS.filter((key) => key !== "text" && key !== "name");

/**
 * Takes the parts that it knows from a link, a draft or an example, none of which is trusted.
 * @param {Record<string, unknown>} given
 * @returns {Work}
 */
export function workOf(given) {
  const work = { ...BLANK };
  for (const key of KEYS) if (typeof given[key] === "string") work[key] = given[key];
  const among = (/** @type {keyof Work} */ key, /** @type {string[]} */ names) => {
    work[key] = names.find((name) => name === work[key].toLowerCase()) ?? BLANK[key];
  };
  among(
    "lang",
    CATALOGUE.languages.map(({ name }) => name),
  );
  among(
    "engine",
    CATALOGUE.engines.map(({ name }) => name),
  );
  among("value", ["term", "normal"]);
  for (const key of /** @type {const} */ (["tail-calls", "free"]))
    work[key] = ["", "0", "false"].includes(work[key]) ? "" : "1";
  return { ...work, text: work.text.replace(/\r\n?/g, "\n") };
}

/** @param {Work} work */
export function fillFields(work) {
  for (const key of FIELDS) {
    const input = /** @type {HTMLInputElement} */ (field(key));
    if (input.type === "checkbox") input.checked = work[key] !== "";
    else input.value = work[key];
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

/** @param {Work} work */
export function secondsOf(work) {
  return bounded(work["max-time"], 1, 86_400) ?? Number(BLANK["max-time"]);
}

/** @param {Work} work */
export function fileName({ name, lang }) {
  return `${name.replace(/\.\w*$/, "") || "program"}${lang && "."}${lang}`;
}

/**
 * @param {Work} work
 * @returns {Request}
 */
export function requestOf(work) {
  return {
    name: fileName(work),
    text: work.text,
    lang: work.lang || null,
    // Object code has one machine, whatever the menu says.
    engine: work.lang === "secd" ? null : work.engine,
    tailCalls: work["tail-calls"] !== "",
    free: work.free !== "",
    value: null,
    maxSteps: bounded(work["max-steps"], 0, Number.MAX_SAFE_INTEGER),
    maxMemory: (bounded(work["max-memory"], 1, 2048) ?? Number(BLANK["max-memory"])) * 2 ** 20,
    args: work.args === "" ? [] : work.args.replace(/\n$/, "").split("\n"),
    input: work.input,
    isInputOpen: false,
    files: CATALOGUE.files,
  };
}
