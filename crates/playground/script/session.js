// Keeps the work in three places, and finds it again: in a draft, which outlasts the tab; in the tab's
// own storage, which is what a reload trusts; and in the address, which lags behind the keys.
import { byId } from "page/dom.js";
import { CATALOGUE } from "./catalogue.js";
import { drafts, keepDraft, saySame } from "./drafts.js";
import { addressOf, isStepping, readLink } from "./link.js";
import { workOf } from "./work.js";
/** @import { Base, Draft } from "./drafts.js" */
/** @import { Place } from "./link.js" */
/** @import { Work } from "./work.js" */

/** Browsers refuse a page that changes its address too often. */
const ADDRESS_DELAY_MS = 300;
const PREFIX = "langx-tab-1:";

/**
 * What an entry of the browser's history holds. One that came from a link holds nothing yet.
 * @typedef {object} Entry
 * @property {string} key of its work in the tab's storage
 * @property {Place} place
 * @property {boolean} hasEditorBehind whether Back leads to the same work
 */

/**
 * @typedef {object} Found
 * @property {Work} work
 * @property {Base} base
 * @property {Entry} entry
 * @property {boolean} [isDamaged] whether the link was
 * @property {Draft} [other] the latest draft, if a link has taken its place
 */

/** @param {Place} place */
function newEntry(place) {
  return {
    key: crypto.getRandomValues(new Uint32Array(2)).join("-"),
    place,
    hasEditorBehind: false,
  };
}

/**
 * An example, a file or a draft, to be opened in the editor.
 * @param {Base} base
 * @returns {Found}
 */
export function found({ work, id }) {
  return { work, base: { work, id }, entry: newEntry({}) };
}

export class Session {
  work = workOf({});
  /** @type {Base} */
  #base = { work: this.work };
  /** @type {Entry} */
  #entry = newEntry({});
  /** @type {number | undefined} */
  #timer;

  get place() {
    return this.#entry.place;
  }

  get draftId() {
    return this.#base.id;
  }

  /**
   * What the page should open: what this tab had here, a link, the latest draft, or the lesson.
   * @returns {Promise<Found>}
   */
  async find() {
    clearTimeout(this.#timer);
    /** @type {Entry | null} */
    const entry = history.state;
    if (entry?.key === this.#entry.key) return { work: this.work, base: this.#base, entry };
    const held = entry && heldAt(entry.key);
    if (held) return { ...held, entry };

    const { work, engine, place, isDamaged } = await readLink(location.hash);
    const [latest] = drafts();
    const base = work ? { work } : (latest ?? { work: workOf(CATALOGUE.lesson[0]) });
    const other = latest && !saySame(latest.work, base.work) ? latest : undefined;
    const opened = { ...base.work, ...(engine && { engine }) };
    return { ...found(base), work: opened, entry: newEntry(place), isDamaged, other };
  }

  /** @param {Found} it */
  open({ work, base, entry }) {
    this.work = work;
    this.#base = base;
    this.#entry = entry;
    this.#note("replaceState", location.href);
    this.#keep(!saySame(work, base.work));
  }

  /**
   * @param {Partial<Work>} parts
   * @param {boolean} isFresh whether a whole text was replaced, which leaves its draft as it was
   */
  change(parts, isFresh) {
    if (isFresh) this.#base = { work: this.work };
    this.work = { ...this.work, ...parts };
    this.#keep(true);
  }

  /** @param {Place} place */
  move(place) {
    const isCrossing = isStepping(place) !== isStepping(this.place);
    // However often the reader steps and edits, the history grows by one entry.
    const isPush = isCrossing && isStepping(place) && !this.#entry.hasEditorBehind;
    this.#entry = { ...this.#entry, place, ...(isPush && { hasEditorBehind: true }) };
    if (isCrossing) this.#note(isPush ? "pushState" : "replaceState", location.href);
    this.#writeAddressSoon();
  }

  /** @returns {Promise<string | undefined>} the address, unless the work is too long for one */
  async writeAddress() {
    const [work, entry, before] = [this.work, this.#entry, location.href];
    const address = await addressOf(work, entry.place);
    // An address typed in the meantime wins.
    if (location.href === before && work === this.work && entry === this.#entry)
      this.#note("replaceState", address ?? before.split("#")[0]);
    return address;
  }

  /** @param {boolean} isChanged */
  #keep(isChanged) {
    try {
      if (isChanged) this.#base = keepDraft(this.#base, this.work);
      byId("unkept").hidden = true;
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
      byId("unkept-why").textContent = isFull ? "full" : "blocked";
      byId("unkept").hidden = false;
    }
    hold(this.#entry.key, { work: this.work, base: this.#base });
    this.#writeAddressSoon();
  }

  #writeAddressSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.writeAddress(), ADDRESS_DELAY_MS);
  }

  /**
   * @param {"pushState" | "replaceState"} how
   * @param {string} address
   */
  #note(how, address) {
    try {
      history[how](this.#entry, "", address);
    } catch {
      // A sandboxed frame may have no say over its address.
    }
  }
}

/**
 * @param {string} key
 * @param {{ work: Work, base: Base }} held
 */
function hold(key, held) {
  try {
    // If the new text does not fit, the old one must not win over the address.
    sessionStorage.removeItem(PREFIX + key);
    sessionStorage.setItem(PREFIX + key, JSON.stringify(held));
  } catch {
    // A reload will read the address.
  }
}

/** @param {string} key */
function heldAt(key) {
  try {
    const { work, base } = JSON.parse(sessionStorage[PREFIX + key]);
    return { work: workOf(work), base: { ...base, work: workOf(base.work) } };
  } catch {
    return undefined;
  }
}
