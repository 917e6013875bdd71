// Keeps what was typed in the browser's storage. Editing a link or an example starts a new draft, so
// neither ever takes the place of an older one.
import { workOf } from "./work.js";
/** @import { Work } from "./work.js" */

const PREFIX = "langx-draft-1:";
const MOST_DRAFTS = 50;

/** @typedef {{ id: string, time: number, work: Work }} Draft */

/**
 * Every draft, the latest first. There are none where storage is forbidden, as in some frames.
 * @returns {Draft[]}
 */
export function drafts() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap(draftAt).sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

/** @param {string} key */
function draftAt(key) {
  try {
    const { time, work } = JSON.parse(localStorage[key]);
    return [{ id: key.slice(PREFIX.length), time: Number(time), work: workOf(work) }];
  } catch {
    return [];
  }
}

/** An id that no other tab will choose. The oldest drafts go, to make room. */
export function newDraftId() {
  for (const { id } of drafts().slice(MOST_DRAFTS - 1)) localStorage.removeItem(PREFIX + id);
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/**
 * @param {string} id
 * @param {Work} work
 * @returns {boolean} whether it could be kept
 */
export function keepDraft(id, work) {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify({ time: Date.now(), work }));
    return true;
  } catch {
    return false;
  }
}
