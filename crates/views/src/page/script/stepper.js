// Shows one recording in the markup of body.html, and wires its tabs and controls together.
import { commandsOf } from "./commands.js";
import { byId, field, html } from "./dom.js";
import { bindCommands } from "./keys.js";
import { MachineTrack } from "./machine.js";
import { savePicture } from "./picture.js";
import { Practice } from "./practice.js";
import { ReductionTrack } from "./reduction.js";
import { SourcePane } from "./source.js";
import { TraceTable } from "./table.js";
import { Transport } from "./transport.js";
import { asCode, prose } from "./words.js";
/** @import { HintSetter } from "./banner.js" */
/** @import { Recording } from "./recording.js" */

export class Stepper {
  #closing = new AbortController();
  #hasTabbed = false;
  #detailBeforePractice = "";

  /**
   * @param {Recording} recording
   * @param {(place: Record<string, string>) => void} moved is told each place, as `visit` takes it
   * @param {{ hint?: HintSetter }} [options] how to set the hints of an error
   */
  constructor(recording, moved, { hint } = {}) {
    const go = (/** @type {number} */ step) => this.transport.go(step);
    this.recording = recording;
    /** @type {SourcePane} */
    this.source = new SourcePane(recording, () => (this.transport.replot(), moved(this.#place())));
    this.presetBreakpoints = this.source.breakpoints;
    this.practice = new Practice(recording, go);
    const { source, practice } = this;
    const table = new TraceTable(recording, go);
    this.machine = new MachineTrack(recording, { source, table, practice, hint });
    this.reduction = new ReductionTrack(recording.reduction, source);
    /** Each is named as its key in the address. */
    this.tabs = this.reduction.last > 0 ? ["step", "parsing", "table"] : ["step", "table"];
    /** @type {Transport} */
    this.transport = new Transport(this.machine, () => moved(this.#place()));
    this.#fill();
    this.#listen();
    bindCommands(commandsOf(this), this.#closing.signal);
  }

  /**
   * Shows the place that an address names.
   * @param {URLSearchParams} place
   */
  visit(place) {
    // Older links call the second tab "reduction".
    const stepOn = (/** @type {string} */ tab) =>
      place.get(tab) ?? (tab === "parsing" ? place.get("reduction") : null);
    const tab = this.tabs.slice(1).find((it) => stepOn(it) !== null) ?? "step";
    const track = tab === "parsing" ? this.reduction : this.machine;
    const details = /** @type {HTMLSelectElement} */ (byId("detail")).options;
    const detail = [...details].find(({ value }) => value === place.get("detail"));
    this.#setPractice(false);
    field("detail").value = detail?.value ?? this.recording.detail;
    this.#setPractice(place.has("practice"));
    this.source.breakpoints = place.get("break") ?? this.source.breakpoints;
    track.at = stepOn(tab) === "end" ? track.last : Number(stepOn(tab));
    this.#open(tab);
  }

  /** Lets go of the keys and the window, so that the markup can be taken away. */
  close() {
    this.transport.pause();
    this.#closing.abort();
  }

  #fill() {
    const { title, machine, printed, ae } = this.recording;
    byId("title").append(title, html("small", {}, ` on ${machine.name}`));
    if (machine.tailCalls && !machine.name.includes("tail"))
      byId("title").append(html("small", {}, ", with tail calls"));
    byId("help-machine").textContent = machine.name;
    const hasStates = machine.registers.some(({ holds }) => holds === "states");
    byId("help-secd").hidden = !hasStates;
    for (const { name, meaning, written } of machine.rules) {
      const words = [written && asCode(written), meaning].filter(Boolean).join(" ");
      byId("help-rules").append(html("dt", {}, name), html("dd", {}, ...prose(words)));
    }
    byId("output-pane").hidden = printed.length === 0;
    byId("output-pane").classList.toggle("tall", printed.length > 2);
    byId("ae-pane").hidden = ae === null;
    byId("diagram-pane").hidden = machine.environment === null;
    for (const id of ["over", "out", "detail-choice"]) byId(id).hidden = machine.dump === null;
    byId("tab-parsing").hidden = !this.tabs.includes("parsing");
  }

  #listen() {
    const { signal } = this.#closing;
    field("detail").addEventListener("change", () => this.transport.refresh());
    for (const name of this.tabs) {
      const tab = byId(`tab-${name}`);
      tab.addEventListener("click", () => this.#open(name));
      tab.addEventListener("keydown", (event) => {
        // After a click the arrows go on stepping. They change tabs only for someone who tabbed here.
        const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        if (!direction || !this.#hasTabbed) return;
        event.preventDefault();
        this.switchTab(direction);
        byId(`tab-${this.transport.track.name}`).focus();
      });
    }
    byId("main").addEventListener("click", ({ target }) => {
      if (target instanceof Element && target.closest(".cut") && getSelection()?.isCollapsed)
        this.switchWhole();
    });
    addEventListener("keydown", (event) => (this.#hasTabbed ||= event.key === "Tab"), { signal });
    addEventListener("pointerdown", () => (this.#hasTabbed = false), { signal });
    addEventListener("resize", () => this.transport.refresh(), { signal });
    addEventListener("beforeprint", () => this.#setOnPaper(true), { signal });
    addEventListener("afterprint", () => this.#setOnPaper(false), { signal });
  }

  /** @param {string} tab */
  #open(tab) {
    byId("stepper").dataset.tab = tab;
    for (const name of this.tabs) {
      byId(`tab-${name}`).setAttribute("aria-selected", String(name === tab));
      byId(`tab-${name}`).tabIndex = name === tab ? 0 : -1;
    }
    byId("main").setAttribute("aria-labelledby", `tab-${tab}`);
    if (tab !== "parsing") this.machine.name = tab;
    this.transport.open(tab === "parsing" ? this.reduction : this.machine);
  }

  /** @param {number} direction */
  switchTab(direction) {
    const index = this.tabs.indexOf(this.transport.track.name) + direction;
    this.#open(this.tabs[(index + this.tabs.length) % this.tabs.length]);
  }

  cycleDetail() {
    const select = /** @type {HTMLSelectElement} */ (byId("detail"));
    if (!select.disabled && !byId("detail-choice").hidden)
      select.selectedIndex = (select.selectedIndex + 1) % select.length;
    this.transport.refresh();
  }

  switchPractice() {
    this.#setPractice(!this.practice.isOn);
    this.transport.go(this.machine.at);
  }

  /** @param {boolean} isOn */
  #setPractice(isOn) {
    if (isOn === this.practice.isOn) return;
    const detail = field("detail");
    this.practice.toggle();
    // Practice asks about every step.
    if (isOn) this.#detailBeforePractice = detail.value;
    detail.value = isOn ? "full" : this.#detailBeforePractice;
    detail.disabled = isOn;
  }

  switchWhole() {
    this.machine.isWhole = !this.machine.isWhole;
    byId("whole").setAttribute("aria-pressed", String(this.machine.isWhole));
    this.transport.refresh();
  }

  saveDiagram() {
    const drawing = byId("diagram").querySelector("svg");
    const name = this.recording.title.replace(/\.\w+$/, "").replace(/[^\p{L}\d]+/gu, "-");
    if (drawing) savePicture(drawing, `${name.replace(/^-|-$/g, "")}-step-${this.machine.at}.svg`);
  }

  /** @param {boolean} isOnPaper */
  #setOnPaper(isOnPaper) {
    this.machine.isOnPaper = isOnPaper;
    if (isOnPaper) for (const listing of [this.source.listing, this.machine.ae]) listing.unroll();
    this.transport.refresh();
  }

  #place() {
    const { name, at } = this.transport.track;
    const [{ isOn }, { breakpoints }] = [this.practice, this.source];
    const detail = isOn ? this.#detailBeforePractice : field("detail").value;
    return {
      [name]: String(at),
      ...(detail !== this.recording.detail && { detail }),
      ...(isOn && { practice: "1" }),
      ...(breakpoints !== this.presetBreakpoints && { break: breakpoints }),
    };
  }
}
