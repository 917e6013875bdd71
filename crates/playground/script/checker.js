// Follows the program and the machine as they are typed, with their colours and errors, and the
// program's AE and code.
import { byId } from "page/dom.js";
import { Listing } from "page/listing.js";
import { CATALOGUE } from "./catalogue.js";
import { Jobs, Unfinished } from "./jobs.js";
import { requestOf } from "./work.js";
/** @import { Editor } from "./editor.js" */
/** @import { MachinePane } from "./machine.js" */
/** @import { Checked, Remark, Translation } from "./protocol.js" */
/** @import { Work } from "./work.js" */

const SECONDS_TO_CHECK = 20;
/** A check of an older text is given up if it has taken this long. */
const PATIENCE_MS = 2000;
const NO_MARKS = { tints: [], underlines: [], remarks: [] };

export class Checker {
  #jobs = new Jobs();
  /** The work to check next, while a check is under way. @type {Work | undefined} */
  #waiting;
  /** The checks under way. @type {Promise<void> | undefined} */
  #busy;
  #isWarm = false;
  #began = 0;
  /** @type {Checked | undefined} */
  #latest;
  /** @type {{ listing: Listing, places: Translation["places"], length: number } | undefined} */
  #shown;

  /**
   * @param {Editor} editor
   * @param {MachinePane} machine
   */
  constructor(editor, machine) {
    this.editor = editor;
    this.machine = machine;
  }

  /** @param {Work} work */
  check(work) {
    this.#waiting = work;
    if (this.#busy && performance.now() - this.#began > PATIENCE_MS) this.#jobs.stop();
    byId("editor").setAttribute("aria-busy", "true");
    this.#busy ??= this.#catchUp();
  }

  /** Clears what an error would otherwise leave standing. */
  forget() {
    byId("code-part").hidden = true;
    byId("translation").replaceChildren();
    this.#shown = undefined;
  }

  /** What was found in the text as it now stands. */
  async checked() {
    await this.#busy;
    return this.#latest;
  }

  /** @param {Remark} remark */
  async shows({ text }) {
    const { program, machine } = (await this.checked()) ?? {};
    return [program, machine].some((marks) => marks?.remarks.some((it) => it.text === text));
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

  async #catchUp() {
    while (this.#waiting) {
      const work = this.#waiting;
      this.#waiting = undefined;
      const checked = await this.#ask(work);
      // An answer about an older text would put its marks in the wrong places.
      if (this.#waiting) continue;
      this.#show(work, checked);
      // A browser compiles code when it is first called, which would make the first error slow to show.
      if (!this.#isWarm) await this.#ask({ ...work, text: "x y; let z = (1 +" });
      this.#isWarm = true;
    }
    this.#busy = undefined;
  }

  /**
   * @param {Work} work
   * @returns {Promise<Checked>}
   */
  async #ask(work) {
    this.#began = performance.now();
    try {
      return await this.#jobs.ask("check", { ...requestOf(work), maxSeconds: SECONDS_TO_CHECK });
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error;
      const program = { ...NO_MARKS, remarks: [error.remark] };
      const nothing = {
        engine: null,
        machine: null,
        title: null,
        fits: null,
        ae: null,
        code: null,
      };
      return { ...nothing, lang: work.lang, program };
    }
  }

  /**
   * @param {Work} work
   * @param {Checked} checked
   */
  #show(work, checked) {
    // A blank page is no error yet.
    const isBlank = work.text.trim() === "";
    const { lang, machine, fits, ae, code } = checked;
    const program = isBlank ? NO_MARKS : checked.program;
    this.#latest = { ...checked, program };
    this.editor.show(program);
    this.machine.show(work, checked);

    const about = (/** @type {string | null} */ name) =>
      CATALOGUE.languages.find((it) => it.name === name)?.about;
    byId("detected").textContent = work.lang || isBlank || !lang ? "" : `read as ${about(lang)}`;
    byId("other-lang").hidden = isBlank || !fits;
    byId("other-lang").setAttribute("value", fits ?? "");
    byId("other-lang").textContent = `Read it as ${about(fits)}`;

    // While there is an error, the last AE and code stay, greyed.
    const isStale = [program, machine].some((it) =>
      it?.remarks.some(({ kind }) => kind !== "warning"),
    );
    byId("meaning-pane").classList.toggle("stale", isStale);
    if (!isStale || ae) {
      byId("ae-part").hidden = !ae && !isBlank;
      byId("code-part").hidden = code === null;
      byId("code").textContent = code;
    }
    this.#showTranslation(isBlank ? { text: "", tints: [], places: [] } : ae);
    byId("editor").setAttribute("aria-busy", "false");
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
        listing: new Listing(pane, rows, ae.tints),
        places: ae.places,
        length: ae.text.length,
      };
      this.#shown.listing.row(0);
      pane.scrollTop = scrollTop;
    }
    this.follow(this.editor.selection.from, this.editor.selection.to);
  }
}
