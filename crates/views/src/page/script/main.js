// Loads the recording, and wires the tabs, the controls and the address together.
import { followAddress, writeAddress } from "./address.js";
import { byId, field, html } from "./dom.js";
import { bindCommands } from "./keys.js";
import { MachineTrack } from "./machine.js";
import { Practice } from "./practice.js";
import { loadRecording } from "./recording.js";
import { ReductionTrack } from "./reduction.js";
import { SourcePane } from "./source.js";
import { followSystemTheme, switchTheme } from "./theme.js";
import { Transport } from "./transport.js";
/** @import { Recording } from "./recording.js" */
/** @import { Track } from "./transport.js" */

class App {
  #hasTabbed = false;
  #detailBeforePractice = "";

  /** @param {Recording} recording */
  constructor(recording) {
    this.recording = recording;
    /** @type {SourcePane} */
    this.source = new SourcePane(recording, () => this.transport.replot());
    /** @type {Practice} */
    this.practice = new Practice(recording, () => this.transport.go(this.machine.at + 1));
    this.machine = new MachineTrack(recording, this.source, this.practice);
    this.reduction = new ReductionTrack(recording.reduction, this.source);
    /** @type {Transport} */
    this.transport = new Transport(this.machine, () => this.#noteAddress());
  }

  start() {
    const { title, tailCalls, printed, rules } = this.recording;
    byId("title").append(title, tailCalls ? html("small", {}, " with tail calls") : "");
    byId("help-rules").append(
      ...rules.flatMap(({ name, meaning }) => [html("dt", {}, name), html("dd", {}, meaning)]),
    );
    byId("output-pane").hidden = printed.length === 0;
    byId("output-pane").classList.toggle("tall", printed.length > 2);
    field("detail").addEventListener("change", () => this.transport.refresh());
    for (const track of [this.machine, this.reduction]) {
      const tab = byId(`tab-${track.name}`);
      tab.addEventListener("click", () => this.#open(track));
      tab.addEventListener("keydown", (event) => {
        // After a click the arrows go on stepping. They change tabs only for someone who tabbed here.
        if (!["ArrowLeft", "ArrowRight"].includes(event.key) || !this.#hasTabbed) return;
        event.preventDefault();
        this.#switchTab();
        byId(`tab-${this.transport.track.name}`).focus();
      });
    }
    addEventListener("keydown", (event) => (this.#hasTabbed ||= event.key === "Tab"));
    addEventListener("pointerdown", () => (this.#hasTabbed = false));
    addEventListener("resize", () => this.transport.refresh());
    this.#bindCommands();
    followAddress((place) => this.#visit(place));
  }

  #bindCommands() {
    const { transport, machine, practice } = this;
    const onMachine = (/** @type {(key: string) => void} */ run) => (/** @type {string} */ key) =>
      transport.track === machine && run(key);
    const help = /** @type {HTMLDialogElement} */ (byId("help"));
    bindCommands([
      {
        keys: ["ArrowRight", "PageDown"],
        shown: "→ PgDn",
        does: "step",
        button: "forward",
        run: () => transport.advance(transport.track.beside(1)),
      },
      {
        keys: ["ArrowLeft", "PageUp"],
        shown: "← PgUp",
        does: "step back",
        button: "back",
        run: () => transport.go(transport.track.beside(-1)),
      },
      {
        keys: ["Home"],
        shown: "Home",
        does: "go to the start",
        button: "first",
        run: () => transport.go(0),
      },
      {
        keys: ["End"],
        shown: "End",
        does: "go to the end",
        button: "last",
        run: () => transport.advance(Infinity),
      },
      {
        keys: [" "],
        shown: "Space",
        does: "play or pause",
        button: "play",
        run: () => transport.playOrPause(),
      },
      {
        keys: ["o"],
        shown: "O",
        does: "step over a call",
        button: "over",
        run: onMachine(() => transport.advance(machine.over())),
      },
      {
        keys: ["u"],
        shown: "U",
        does: "step out of this call",
        button: "out",
        run: onMachine(() => transport.advance(machine.out())),
      },
      {
        keys: ["r"],
        shown: "R",
        does: "run to a breakpoint",
        button: "run",
        run: onMachine(() => transport.advance(machine.toBreakpoint(1))),
      },
      {
        keys: ["R"],
        shown: "Shift+R",
        does: "run back to a breakpoint",
        run: onMachine(() => transport.go(machine.toBreakpoint(-1))),
      },
      {
        keys: ["b"],
        shown: "B",
        does: "choose a breakpoint: ↑ ↓, then Enter",
        run: () => byId("source").focus(),
      },
      {
        keys: ["g"],
        shown: "G",
        does: "go to a step by its number",
        run: () => /** @type {HTMLInputElement} */ (byId("number")).select(),
      },
      {
        keys: ["d"],
        shown: "D",
        does: "change the detail",
        run: onMachine(() => this.#cycleDetail()),
      },
      {
        keys: ["p"],
        shown: "P",
        does: "practise naming the next rule",
        button: "practise",
        run: onMachine(() => this.#switchPractice()),
      },
      {
        keys: [..."12345678"],
        shown: "1–8",
        does: "answer, in practice",
        run: onMachine((key) => practice.answer(Number(key) - 1)),
      },
      {
        keys: ["v"],
        shown: "V",
        does: "view the machine or the reduction",
        run: () => this.#switchTab(),
      },
      { keys: ["t"], shown: "T", does: "light or dark", button: "theme", run: switchTheme },
      {
        keys: ["?"],
        shown: "?",
        does: "this help",
        button: "show-help",
        run: () => help.showModal(),
      },
    ]);
  }

  /** @param {Track} track */
  #open(track) {
    document.body.dataset.tab = track.name;
    for (const { name } of [this.machine, this.reduction]) {
      byId(`tab-${name}`).setAttribute("aria-selected", String(name === track.name));
      byId(`tab-${name}`).tabIndex = name === track.name ? 0 : -1;
    }
    byId("main").setAttribute("aria-labelledby", `tab-${track.name}`);
    this.transport.open(track);
  }

  #switchTab() {
    this.#open(this.transport.track === this.machine ? this.reduction : this.machine);
  }

  #cycleDetail() {
    const select = /** @type {HTMLSelectElement} */ (byId("detail"));
    if (!select.disabled) select.selectedIndex = (select.selectedIndex + 1) % select.length;
    this.transport.refresh();
  }

  #switchPractice() {
    const detail = field("detail");
    this.practice.toggle();
    // Practice asks about every step.
    if (this.practice.isOn) this.#detailBeforePractice = detail.value;
    detail.value = this.practice.isOn ? "full" : this.#detailBeforePractice;
    detail.disabled = this.practice.isOn;
    this.transport.go(this.machine.at);
  }

  /** @param {URLSearchParams} place */
  #visit(place) {
    const track = place.has("reduction") ? this.reduction : this.machine;
    const details = /** @type {HTMLSelectElement} */ (byId("detail")).options;
    const detail = [...details].find(({ value }) => value === place.get("detail"));
    if (!this.practice.isOn) field("detail").value = detail?.value ?? this.recording.detail;
    track.at = Number(place.get(track.name));
    this.#open(track);
  }

  #noteAddress() {
    const { name, at } = this.transport.track;
    const detail = field("detail").value;
    writeAddress({ [name]: String(at), ...(detail !== this.recording.detail && { detail }) });
  }
}

followSystemTheme();
new App(await loadRecording()).start();
