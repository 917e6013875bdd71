// Keeps what was typed in the browser's storage, by one rule: nothing typed is overwritten except by
// editing it. So a tab writes over a draft only if the draft still says what that tab last saw, and
// changes its words only if it made that draft. In any other case it makes a new one. None expires.
import { WRITTEN, workOf } from "./work.js";
/** @import { Work } from "./work.js" */

const PREFIX = "langx-draft-1:";

/** @typedef {{ id: string, time: number, work: Work }} Draft */

/**
 * What a tab last opened or stored.
 * @typedef {object} Base
 * @property {Work} work
 * @property {string} [id] of its draft; a link or an example has none
 * @property {boolean} [isOwn] whether this tab made that draft
 */

/**
 * Every draft, the latest first. There are none where storage is forbidden, as in some frames.
 * @returns {Draft[]}
 */
export function drafts() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    const found = keys.flatMap((key) => draftAt(key.slice(PREFIX.length)) ?? []);
    return found.filter(({ work }) => !isBlank(work)).sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

/**
 * @param {Work} a
 * @param {Work} b
 */
export function saySame(a, b) {
  return WRITTEN.every((key) => a[key] === b[key]);
}

/**
 * Stores `work`, which was made from `base`. Throws if the storage is full or forbidden.
 * @param {Base} base
 * @param {Work} work
 * @returns {Base} the next base
 */
export function keepDraft(base, work) {
  const isAsBefore = (/** @type {Work} */ it) =>
    saySame(it, base.work) && it.name === base.work.name;
  if (!base.id && isAsBefore(work)) return base;
  const stored = base.id ? draftAt(base.id) : undefined;
  const isInPlace = stored && isAsBefore(stored.work) && (base.isOwn || saySame(base.work, work));
  if (isBlank(work)) {
    if (isInPlace) deleteDraft(stored.id);
    return { work };
  }
  const id = isInPlace ? stored.id : crypto.getRandomValues(new Uint32Array(2)).join("-");
  storeDraft({ id, time: Date.now(), work });
  return { work, id, isOwn: base.isOwn || !isInPlace };
}

/** @param {Draft} draft */
export function storeDraft({ id, time, work }) {
  localStorage.setItem(PREFIX + id, JSON.stringify({ time, work }));
}

/** @param {string} id */
export function deleteDraft(id) {
  localStorage.removeItem(PREFIX + id);
}

/** @param {Work} work */
function isBlank(work) {
  return WRITTEN.every((key) => work[key].trim() === "");
}

/**
 * @param {string} id
 * @returns {Draft | undefined}
 */
function draftAt(id) {
  try {
    const { time, work } = JSON.parse(localStorage[PREFIX + id]);
    return { id, time: Number(time), work: workOf({ ...work, lesson: "" }) };
  } catch {
    return undefined;
  }
}
