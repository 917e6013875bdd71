// Follows the text as it is typed, with its colours, its errors and its AE.
import { byId } from "page/dom.js";
import { Listing, PALETTES } from "page/listing.js";
import { CATALOGUE } from "./catalogue.js";
import { Helper, Unfinished } from "./helper.js";
import { requestOf } from "./work.js";
/** @import { Editor } from "./editor.js" */
/** @import { Checked, Translation } from "./protocol.js" */
/** @import { Work } from "./work.js" */

const SECONDS_TO_CHECK = 20;
/** A check of an older text is given up if it has taken this long. */
const PATIENCE_MS = 2000;

export class Checker {
  #helper = new Helper();
  /** The work to check next, while a check is under way. @type {Work | undefined} */
  #waiting;
  #isBusy = false;
  #isWarm = false;
  #began = 0;
  /** @type {{ listing: Listing, places: Translation["places"], length: number } | undefined} */
  #shown;

  /**
   * @param {Editor} editor
   * @param {(lang: string) => void} guessed is told the language of a text that named none
   */
  constructor(editor, guessed) {
    this.editor = editor;
    this.guessed = guessed;
  }

  /** @param {Work} work */
  async check(work) {
    this.#waiting = work;
    if (this.#isBusy && performance.now() - this.#began > PATIENCE_MS) this.#helper.stop();
    byId("editor").setAttribute("aria-busy", "true");
    if (this.#isBusy) return;
    this.#isBusy = true;
    while (this.#waiting) {
      const next = this.#waiting;
      this.#waiting = undefined;
      this.#began = performance.now();
      await this.#check(next);
      if (this.#waiting) continue;
      byId("editor").setAttribute("aria-busy", "false");
      if (!this.#isWarm) await this.#warmUp(next);
    }
    this.#isBusy = false;
  }

  /**
   * A browser compiles code when it is first called, which would make the first error slow to show.
   * @param {Work} work
   */
  async #warmUp(work) {
    this.#isWarm = true;
    const request = requestOf({ ...work, text: "x y; let z = (1 +" });
    await this.#helper.ask("check", request, SECONDS_TO_CHECK).catch(() => {});
  }

  /**
   * Marks the least AE that stands for this range of the source.
   * @param {number} from
   * @param {number} to
   */
  follow(from, to) {
    const around = this.#shown?.places.filter((it) => it[0] <= from && to <= it[1]) ?? [];
    const [least] = around.sort(
      (a, b) => a[1] - a[0] - (b[1] - b[0]) || a[3] - a[2] - (b[3] - b[2]),
    );
    // To mark all of it would say nothing.
    const isPart = least && least[3] - least[2] < (this.#shown?.length ?? 0);
    this.#shown?.listing.mark(isPart ? [least[2], least[3]] : null);
  }

  /** @param {Work} work */
  async #check(work) {
    const request = requestOf(work);
    try {
      const tokens = await this.#helper.ask("tokens", request, SECONDS_TO_CHECK);
      // An answer about an older text would put its marks in the wrong places.
      if (this.#waiting) return;
      const checking = this.#helper.ask("check", request, SECONDS_TO_CHECK);
      this.editor.colour(tokens);
      const checked = await checking;
      if (this.#waiting) return;
      this.#show(checked, work.text.trim() === "");
      if (!work.lang) this.guessed(checked.lang);
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error;
      if (this.#waiting) return;
      this.#show(
        { lang: work.lang, underlines: [], drawn: error.message, fits: null, ae: null, code: null },
        false,
      );
    }
  }

  /**
   * @param {Checked} checked
   * @param {boolean} isBlank a blank page is no error yet
   */
  #show({ lang, underlines, drawn, fits, ae, code }, isBlank) {
    this.editor.underline(isBlank ? [] : underlines);
    byId("problems").textContent = isBlank ? "" : drawn;
    byId("problems-pane").hidden = isBlank || drawn === "";
    byId("problems-pane").classList.toggle("warnings", ae !== null);
    const other = CATALOGUE.languages.find(({ name }) => name === fits);
    byId("other-lang").hidden = !other;
    byId("other-lang").dataset.lang = other?.name;
    byId("other-lang").textContent = `Read it as ${other?.about}`;
    byId("meaning-pane").hidden = lang === "secd";
    if (ae) byId("code").textContent = code;
    if (ae) byId("code-part").hidden = code === null;
    byId("meaning-pane").classList.toggle("stale", !ae);
    this.#showTranslation(isBlank ? { text: "", places: [] } : ae);
  }

  /** @param {Translation | null} ae */
  #showTranslation(ae) {
    if (!ae) {
      if (this.#shown) this.#shown.places = [];
    } else {
      const pane = byId("translation");
      const { scrollTop } = pane;
      pane.replaceChildren();
      const rows = ae.text
        .split("\n")
        .map((text) => ({ kind: /** @type {const} */ ("line"), text }));
      this.#shown = {
        listing: new Listing(pane, rows, PALETTES.ae),
        places: ae.places,
        length: ae.text.length,
      };
      this.#shown.listing.row(0);
      pane.scrollTop = scrollTop;
    }
    this.follow(this.editor.selection.from, this.editor.selection.to);
  }
}
