// Shows one recording in the markup of body.html, and wires its tabs and controls together.
import { commandsOf } from "./commands.js";
import { byId, field, html } from "./dom.js";
import { bindCommands } from "./keys.js";
import { MachineTrack } from "./machine.js";
import { savePicture } from "./picture.js";
import { Practice } from "./practice.js";
import { ReductionTrack } from "./reduction.js";
import { SourcePane } from "./source.js";
import { Transport } from "./transport.js";
import { prose } from "./words.js";
/** @import { Recording } from "./recording.js" */
/** @import { Track } from "./transport.js" */

export class Stepper {
  #closing = new AbortController();
  #hasTabbed = false;
  #detailBeforePractice = "";

  /**
   * @param {Recording} recording
   * @param {(place: Record<string, string>) => void} moved is told each place, as `visit` takes it
   */
  constructor(recording, moved) {
    this.recording = recording;
    /** @type {SourcePane} */
    this.source = new SourcePane(recording, () => this.transport.replot());
    /** @type {Practice} */
    this.practice = new Practice(recording, () => this.transport.go(this.machine.at + 1));
    this.machine = new MachineTrack(recording, this.source, this.practice);
    this.reduction = new ReductionTrack(recording.reduction, this.source);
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
    const parsing = place.get(this.reduction.name) ?? place.get("reduction");
    const track = parsing === null || this.reduction.last === 0 ? this.machine : this.reduction;
    const step = parsing ?? place.get(this.machine.name);
    const details = /** @type {HTMLSelectElement} */ (byId("detail")).options;
    const detail = [...details].find(({ value }) => value === place.get("detail"));
    if (!this.practice.isOn) field("detail").value = detail?.value ?? this.recording.detail;
    track.at = step === "end" ? track.last : Number(step);
    this.#open(track);
  }

  /** Lets go of the keys and the window, so that the markup can be taken away. */
  close() {
    this.transport.pause();
    this.#closing.abort();
  }

  #fill() {
    const { title, machine, printed, rules, ae } = this.recording;
    byId("title").append(title, html("small", {}, ` on ${machine.name}`));
    if (machine.tailCalls && !machine.name.includes("tail"))
      byId("title").append(html("small", {}, ", with tail calls"));
    byId("help-machine").textContent = machine.name;
    byId("help-rules").append(
      ...rules.flatMap(({ name, meaning }) => [
        html("dt", {}, name),
        html("dd", {}, ...prose(meaning)),
      ]),
    );
    byId("output-pane").hidden = printed.length === 0;
    byId("output-pane").classList.toggle("tall", printed.length > 2);
    byId("ae-pane").hidden = ae.length === 0;
    byId("tabs").hidden = this.reduction.last === 0;
  }

  #listen() {
    const { signal } = this.#closing;
    field("detail").addEventListener("change", () => this.transport.refresh());
    for (const track of [this.machine, this.reduction]) {
      const tab = byId(`tab-${track.name}`);
      tab.addEventListener("click", () => this.#open(track));
      tab.addEventListener("keydown", (event) => {
        // After a click the arrows go on stepping. They change tabs only for someone who tabbed here.
        if (!["ArrowLeft", "ArrowRight"].includes(event.key) || !this.#hasTabbed) return;
        event.preventDefault();
        this.switchTab();
        byId(`tab-${this.transport.track.name}`).focus();
      });
    }
    byId("main").addEventListener("click", ({ target }) => {
      if (
        target instanceof Element &&
        target.closest(".cut, #D li > span") &&
        getSelection()?.isCollapsed
      )
        this.switchWhole();
    });
    addEventListener("keydown", (event) => (this.#hasTabbed ||= event.key === "Tab"), { signal });
    addEventListener("pointerdown", () => (this.#hasTabbed = false), { signal });
    addEventListener("resize", () => this.transport.refresh(), { signal });
    addEventListener("beforeprint", () => this.#setOnPaper(true), { signal });
    addEventListener("afterprint", () => this.#setOnPaper(false), { signal });
  }

  /** @param {Track} track */
  #open(track) {
    byId("stepper").dataset.tab = track.name;
    for (const { name } of [this.machine, this.reduction]) {
      byId(`tab-${name}`).setAttribute("aria-selected", String(name === track.name));
      byId(`tab-${name}`).tabIndex = name === track.name ? 0 : -1;
    }
    byId("main").setAttribute("aria-labelledby", `tab-${track.name}`);
    this.transport.open(track);
  }

  switchTab() {
    if (this.reduction.last === 0) return;
    this.#open(this.transport.track === this.machine ? this.reduction : this.machine);
  }

  cycleDetail() {
    const select = /** @type {HTMLSelectElement} */ (byId("detail"));
    if (!select.disabled) select.selectedIndex = (select.selectedIndex + 1) % select.length;
    this.transport.refresh();
  }

  switchPractice() {
    const detail = field("detail");
    this.practice.toggle();
    // Practice asks about every step.
    if (this.practice.isOn) this.#detailBeforePractice = detail.value;
    detail.value = this.practice.isOn ? "full" : this.#detailBeforePractice;
    detail.disabled = this.practice.isOn;
    this.transport.go(this.machine.at);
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
    const detail = field("detail").value;
    return { [name]: String(at), ...(detail !== this.recording.detail && { detail }) };
  }
}
