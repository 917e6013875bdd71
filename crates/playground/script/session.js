// Keeps the work in the address and in a draft, and finds it again.
import { CATALOGUE } from "./catalogue.js";
import { drafts, keepDraft, newDraftId } from "./drafts.js";
import { fragmentOf, readFragment } from "./link.js";
import { notify } from "./notice.js";
import { workOf } from "./work.js";
/** @import { Work } from "./work.js" */

/** Browsers refuse a page that changes its address too often. */
const ADDRESS_DELAY_MS = 300;

export class Session {
  work = workOf({});
  /** The place in the stepper; empty in the editor. @type {Record<string, string>} */
  place = {};
  /** None until the reader changes the work. @type {string | undefined} */
  #draft;
  /** @type {number | undefined} */
  #timer;

  /** What the page should open: a link, the draft in hand before a reload, the latest, or an example. */
  async find() {
    clearTimeout(this.#timer);
    const link = await readFragment(location.hash).catch(() => {
      notify("This link is damaged, or was cut short.");
      return { work: undefined, place: undefined };
    });
    const all = drafts();
    // The address lags behind the keys, but a reload keeps the history's state and a link has none.
    const own = all.find(({ id }) => id === history.state?.draft);
    const draft = own ?? (link.work ? undefined : all[0]);
    const work = draft?.work ?? link.work ?? workOf(CATALOGUE.first);
    const other = !draft && all[0]?.work.text.trim() && all[0].work.text !== work.text;
    return { work, draft: draft?.id, place: link.place, other: other ? all[0] : undefined };
  }

  /**
   * @param {Work} work
   * @param {string} [draft]
   */
  open(work, draft) {
    this.work = work;
    this.#draft = draft;
    this.#replace(location.href);
  }

  /**
   * @param {Partial<Work>} change
   * @param {boolean} isTyped whether it deserves a draft, if there is none
   */
  change(change, isTyped) {
    this.work = { ...this.work, ...change };
    if (isTyped && !this.#draft) this.open(this.work, newDraftId());
    // A draft that could not be kept must not win over the address.
    if (this.#draft && !keepDraft(this.#draft, this.work)) this.open(this.work);
    this.move(this.place);
  }

  /** @param {Record<string, string>} place */
  move(place) {
    this.place = place;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.writeAddress(), ADDRESS_DELAY_MS);
  }

  /** @returns {Promise<string>} the address */
  async writeAddress() {
    const { work, place } = this;
    const before = location.hash;
    const address = location.href.split("#")[0] + (await fragmentOf(work, place));
    // An address typed in the meantime wins.
    if (location.hash === before && work === this.work) this.#replace(address);
    return address;
  }

  /** @param {string} address */
  #replace(address) {
    try {
      if (address !== location.href || history.state?.draft !== this.#draft)
        history.replaceState({ draft: this.#draft }, "", address);
    } catch {
      // A sandboxed frame may have no say over its address.
    }
  }
}
