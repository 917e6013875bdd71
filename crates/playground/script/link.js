// Turns work, and a place in its run, into the part of an address after the #, and back. Links go
// through mail, chat and course sites, so reading undoes what those are known to do to them.
import { inflated } from "page/dom.js";
import { lessonTerm } from "./catalogue.js";
import { BLANK, CHOICES, KEYS, OWN_ENGINE, WRITTEN, workOf } from "./work.js";
/** @import { Work } from "./work.js" */

/** A place in the stepper, by the keys of its links. Empty in the editor. @typedef {Record<string, string>} Place */

/** A part that would take more characters than this goes compressed. */
const LONGEST_PLAIN = 1500;
/** Firefox opens no address of more than 2²⁰ characters. */
const LONGEST_ADDRESS = 1_000_000;
const MOST_UNPACKED = 4 << 20;
const MOST_ENCODINGS = 4;
/** Any of these opens the stepper. */
const TABS = ["step", "table", "parsing", "reduction"];
const PLACE_KEYS = [...TABS, "detail", "practice", "break"];
/** The keys whose values may end in anything. */
const FREE_TEXT = [...WRITTEN, "typed"];

/** @param {string} text */
function encoded(text) {
  // A bracket or a full stop at its end would be left out of a link in a message or in Markdown.
  return encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(text))).replace(
    /[()'*!]|\.$/g,
    (letter) => `%${letter.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/**
 * Leaves a stray % as it is, and a plus too, which is a space only in a form's query.
 * @param {string} text
 */
function decoded(text) {
  const safe = text.replaceAll("+", "%2B").replaceAll("&", "%26");
  return new URLSearchParams(`_=${safe}`).get("_") ?? "";
}

/** @param {string} key */
function packedKey(key) {
  return key === "text" ? "z" : `z-${key}`;
}

/** @param {Blob} blob */
async function packed(blob) {
  const stream = blob.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} base64 */
async function unpacked(base64) {
  let size = 0;
  const bounded = new TransformStream({
    transform(chunk, controller) {
      if ((size += chunk.length) > MOST_UNPACKED) throw new Error("too long");
      controller.enqueue(chunk);
    },
  });
  const { body } = inflated(base64.replaceAll("-", "+").replaceAll("_", "/"));
  return new Response(body?.pipeThrough(bounded)).text();
}

/**
 * The address of this page that opens `work` at `place`; none if it would be too long to open.
 * @param {Work} work
 * @param {Place} [place]
 */
export async function addressOf(work, place = {}) {
  const parts = { ...work };
  if (work.engine !== OWN_ENGINE) parts.machine = "";
  // A program of one's own is shared without the lesson that it was typed beside.
  if (work.exercise || work.text !== lessonTerm(work.lesson)?.text) parts.lesson = "";
  if (work.input || !isStepping(place)) parts.typed = "";
  const pairs = [];
  // `engine` comes last, so that punctuation stuck to the link can be told from it.
  for (const key of KEYS) {
    if (parts[key] === BLANK[key] && key !== "text" && key !== "engine") continue;
    const blob = new Blob([parts[key]]);
    if (blob.size > MOST_UNPACKED) return undefined;
    const plain = encoded(parts[key]);
    const isLong = plain.length > LONGEST_PLAIN;
    pairs.push(isLong ? `${packedKey(key)}=${await packed(blob)}` : `${key}=${plain}`);
  }
  for (const [key, value] of Object.entries(place)) pairs.push(`${key}=${encoded(value)}`);
  const address = `${location.href.split("#")[0]}#${pairs.join("&")}`;
  return address.length > LONGEST_ADDRESS ? undefined : address;
}

/** @param {Place} place */
export function isStepping(place) {
  return TABS.some((key) => key in place);
}

/**
 * What a link holds, as far as it can be read.
 * @param {string} hash
 * @returns {Promise<{ work?: Work, engine?: string, place: Place, isDamaged: boolean }>}
 */
export async function readLink(hash) {
  const pairs = pairsOf(hash);
  let isDamaged = pairs.some(isBroken);
  // The first of a key counts.
  const keys = Object.fromEntries(pairs.reverse().map(([key, raw]) => [key, decoded(raw ?? "")]));
  for (const key of KEYS.filter((it) => packedKey(it) in keys)) {
    try {
      keys[key] = await unpacked(keys[packedKey(key)]);
    } catch {
      isDamaged = true;
    }
  }
  if (keys.machine) keys.engine = OWN_ENGINE;
  const place = Object.fromEntries(Object.entries(keys).filter(([it]) => PLACE_KEYS.includes(it)));
  const lesson = lessonTerm(keys.lesson);
  if ("text" in keys) return { work: workOf(keys), place, isDamaged };
  if (lesson || keys.machine) return { work: workOf({ ...lesson, ...keys }), place, isDamaged };
  // A machine or a place makes sense for the latest draft. Anything else has lost its text.
  isDamaged ||= pairs.some(([key]) => key !== "engine" && !PLACE_KEYS.includes(key));
  return { engine: keys.engine && workOf(keys).engine, place, isDamaged };
}

/**
 * The keys and their values, still encoded, with the mangling undone.
 * @param {string} hash
 */
function pairsOf(hash) {
  let fragment = hash.replace(/^(#|%23)+/, "");
  for (let n = 0; n < MOST_ENCODINGS && isEncodedAgain(fragment); n++) fragment = decoded(fragment);
  const pairs = fragment
    .split(/&(?:amp(?:;|%3B)|#0*38;|#x0*26;)*/i)
    .filter(Boolean)
    .map((pair) => pair.split(/=(.*)/s, 2));
  const last = pairs.at(-1);
  if (last?.[1]) last[1] = withoutPunctuation(last[0], last[1]);
  return pairs;
}

/** @param {string} fragment */
function isEncodedAgain(fragment) {
  if (!fragment.includes("=")) return /%(25)*3D/i.test(fragment);
  // Some encoders leave = and & alone. But `47%2520` is also the program 47%20.
  const isArithmetic = /\btext=[\d.-]*%[\d%.-]*(&|$)/.test(fragment);
  const isEachEscapeEscaped = fragment.includes("%") && !/%(?!25[\dA-F]{2})/i.test(fragment);
  if (isArithmetic || !isEachEscapeEscaped) return false;
  return !/[^\P{Cc}\n\r\t]|\uFFFD/u.test(decoded(decoded(fragment)));
}

/**
 * Takes off what the sentence around a link has left on its last value.
 * @param {string} key
 * @param {string} raw
 */
function withoutPunctuation(key, raw) {
  const stuck = /(?:[.,;:!?)\]}>'"*`]|%(?:2[0279CE]|3[ABEF]|[57]D|60|E2%80%(?:9[9D]|A6))){1,9}$/i;
  if (key !== "text") return FREE_TEXT.includes(key) ? raw : raw.replace(stuck, "");
  // No program ends in a full stop or a comma, or closes a bracket that it never opened.
  const text = raw.replace(/[.,]{1,3}$/, "");
  const count = (/** @type {string} */ bracket) => decoded(text).split(bracket).length;
  return count(")") > count("(") ? text.replace(/\)$/, "") : text;
}

/** @param {string[]} pair */
function isBroken([key, raw]) {
  // A switch may stand alone.
  if (raw === undefined) return !["free", "letters", "tail-calls"].includes(key);
  const value = decoded(raw).toLowerCase();
  if (TABS.includes(key)) return !/^(\d+|end)$/.test(value);
  if (Object.hasOwn(CHOICES, key) && value) return !CHOICES[key]?.includes(value);
  const isCutInEscape = /%[\dA-F]{2}/i.test(raw) && /%[\dA-F]?$/i.test(raw);
  return isCutInEscape || (value.includes("\uFFFD") && !/%EF%BF%BD/i.test(raw));
}
