// The two tabs that step the machine: which steps they stop at, and what they show at each.
import { showBanner, showEnding } from "./banner.js";
import { showDiagram } from "./diagram.js";
import { byId, field, firstWhere, html } from "./dom.js";
import { Listing } from "./listing.js";
import { placeRegisters, showRegisters } from "./registers.js";
import { State } from "./state.js";
import { asCode } from "./words.js";
/** @import { HintSetter } from "./banner.js" */
/** @import { Practice } from "./practice.js" */
/** @import { Recording } from "./recording.js" */
/** @import { SourcePane } from "./source.js" */
/** @import { TraceTable } from "./table.js" */
/** @import { Track } from "./transport.js" */

const DETAILS = ["calls", "compact", "full"];
/** The output pane reaches back about this many characters. */
const OUTPUT_SHOWN = 16_000;

/** @implements {Track} */
export class MachineTrack {
  /** "step" shows one state, and "table" many. */
  name = "step";
  at = 0;
  isWhole = false;
  isOnPaper = false;

  /**
   * @param {Recording} recording
   * @param {{ source: SourcePane, table: TraceTable, practice: Practice, hint?: HintSetter }} parts
   */
  constructor(recording, { source, table, practice, hint }) {
    const { machine, steps, ae } = recording;
    const dump = machine.registers[machine.dump ?? -1];
    this.recording = recording;
    this.steps = steps;
    this.last = steps.length - 1;
    this.measure = dump ? (dump.title === "dump" ? "dump depth" : `length of ${dump.name}:`) : "";
    this.source = source;
    this.table = table;
    this.practice = practice;
    this.hint = hint;
    this.ae = new Listing(byId("ae"), ae?.rows ?? [], ae?.tints ?? []);
    placeRegisters(recording);
  }

  heights() {
    return this.steps.map((step) => step.depth);
  }

  stops() {
    return [...this.steps.keys()].filter((step) => this.source.stopsAt(step));
  }

  isSecret() {
    return this.practice.isOn;
  }

  /** @param {number} direction */
  beside(direction) {
    return this.#search(direction, this.#shownTest());
  }

  /** @param {number} direction */
  toBreakpoint(direction) {
    return this.#search(direction, (step) => this.source.stopsAt(step));
  }

  /** The next step that is not inside a further call. */
  over() {
    return this.#toCalls(this.steps[this.at].calls);
  }

  /** The step that returns from this call. */
  out() {
    return this.#toCalls(this.steps[this.at].calls - 1);
  }

  show() {
    const { machine, places, ending, failedAt } = this.recording;
    const state = new State(this.recording, this.at, this.beside(-1));
    const { says, place } = state.step;
    const rule = machine.rules[state.step.rule ?? -1];
    const skipped = this.at - state.since - 1;
    const folded = skipped > 0 ? ` (after ${skipped} folded step${skipped > 1 ? "s" : ""})` : "";
    if (rule === undefined)
      showBanner("start", says, "press Step or → to begin, or ? for the keys and the rules");
    else showBanner(rule.name, says, (rule.written ? asCode(rule.written) : rule.meaning) + folded);
    showEnding(this.at === this.last ? ending : undefined, this.hint);
    if (this.practice.isOn) this.practice.ask(this.at);

    const failure = this.at === this.last ? failedAt : null;
    for (const id of ["source", "ae"]) byId(id).classList.toggle("failed", failure !== null);
    const { isOnPaper } = this;
    const isWhole = this.isWhole || isOnPaper;
    const manner = { folds: field("detail").value !== "full", isWhole, isOnPaper };
    if (this.name === "table")
      this.table.show(this.at, { steps: this.#tabled(), isWhole, isOnPaper });
    else showRegisters(state, manner);
    this.#showOutput(state.since);
    if (machine.environment !== null) showDiagram(state, manner);
    this.source.mark(places[failure ?? place].source);
    this.ae.mark(places[failure ?? place].ae);
  }

  /** The steps that have a row in the table. Practice withholds those to come. */
  #tabled() {
    const isShown = this.#shownTest();
    const steps = [];
    for (let step = 0; step <= (this.isSecret() ? this.at : this.last); step++)
      if (step === this.at || step === this.last || isShown(step)) steps.push(step);
    return steps;
  }

  #shownTest() {
    const most = DETAILS.indexOf(field("detail").value);
    return (/** @type {number} */ step) => DETAILS.indexOf(this.steps[step].detail) <= most;
  }

  /** @param {number} most */
  #toCalls(most) {
    const isShown = this.#shownTest();
    return this.#search(
      1,
      (step) => this.source.stopsAt(step) || (this.steps[step].calls <= most && isShown(step)),
    );
  }

  /**
   * The nearest step in that direction to pass the test, or else the first or last of all.
   * @param {number} direction
   * @param {(step: number) => boolean} passes
   */
  #search(direction, passes) {
    let step = this.at + direction;
    while (step > 0 && step < this.last && !passes(step)) step += direction;
    return Math.max(0, Math.min(this.last, step));
  }

  /** @param {number} since */
  #showOutput(since) {
    const { printed } = this.recording;
    const end = firstWhere(printed.length, (index) => printed[index].step > this.at);
    let start = end;
    for (let length = 0; start > 0 && (this.isOnPaper || length < OUTPUT_SHOWN);)
      length += printed[--start].text.length;
    const pieces = printed.slice(start, end).map(({ step, text, isCut }) => {
      const whole = isCut ? `${text}… (cut short on this page)\n` : text;
      return step > since ? html("mark", {}, whole) : whole;
    });
    const pane = byId("output");
    pane.replaceChildren(start > 0 ? "… (go back for earlier output)\n" : "", ...pieces);
    pane.scrollTop = pane.scrollHeight;
  }
}
