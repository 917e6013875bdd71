// The controls for moving through time, which serve whichever tab is open.
import { byId, field, figure } from "./dom.js";
import { Plot } from "./plot.js";

/**
 * @typedef {object} Track A sequence of steps that a tab shows.
 * @property {string} name its key in the page's address
 * @property {string} measure what the plot shows
 * @property {number} at
 * @property {number} last
 * @property {() => number[]} heights the measure at every step
 * @property {() => number[]} stops the steps that reach a breakpoint
 * @property {(direction: number) => number} beside the next step to show, forwards (1) or back (-1)
 * @property {() => boolean} isSecret whether the next step is being withheld
 * @property {() => void} show
 */

export class Transport {
  #plot = new Plot((step) => this.go(step));
  /** @type {Set<number>} */
  #stops = new Set();
  /** @type {number | undefined} */
  #timer;

  /**
   * @param {Track} track
   * @param {() => void} moved
   */
  constructor(track, moved) {
    this.track = track;
    this.moved = moved;
    field("slider").addEventListener("input", () => this.go(Number(field("slider").value)));
    field("number").addEventListener("change", () =>
      this.go(field("number").value ? Number(field("number").value) : this.track.at),
    );
    // Leaving the field gives the arrow keys back to stepping.
    field("number").addEventListener(
      "keyup",
      (event) => /** @type {KeyboardEvent} */ (event).key === "Enter" && field("slider").focus(),
    );
  }

  /** @param {Track} track */
  open(track) {
    this.track = track;
    for (const id of ["slider", "number"]) field(id).setAttribute("max", String(track.last));
    byId("total").textContent = `of ${figure(track.last)}`;
    track.at = this.#within(track.at);
    this.replot();
    this.go(track.at);
  }

  /** Draws the same step again. */
  refresh() {
    this.#show(this.track.at);
  }

  replot() {
    const stops = this.track.stops();
    this.#stops = new Set(stops);
    this.#plot.draw(this.track.measure, this.track.heights(), stops);
    this.#plot.point(this.track.at, this.track.isSecret());
  }

  /** @param {number} step */
  go(step) {
    this.pause();
    this.#show(step);
  }

  /**
   * Like `go`, for the moves that would give a withheld step away.
   * @param {number} step
   */
  advance(step) {
    if (!this.track.isSecret()) this.go(step);
  }

  playOrPause() {
    if (this.#timer !== undefined || this.track.isSecret()) return this.pause();
    this.#show(this.track.at === this.track.last ? 0 : this.track.at);
    byId("play").textContent = "Pause";
    // A screen reader could not keep up.
    byId("banner").setAttribute("aria-live", "off");
    this.#schedule();
  }

  #schedule() {
    this.#timer = setTimeout(
      () => {
        let step = this.track.at + 1;
        for (const next = this.track.beside(1); step < next && !this.#stops.has(step);) step++;
        this.#show(step);
        if (step >= this.track.last || this.#stops.has(step)) this.pause();
        else this.#schedule();
      },
      1000 / Number(field("speed").value),
    );
  }

  pause() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    byId("play").textContent = "Play";
    byId("banner").removeAttribute("aria-live");
  }

  /** @param {number} step */
  #within(step) {
    return Math.max(0, Math.min(this.track.last, Math.floor(step) || 0));
  }

  /** @param {number} step */
  #show(step) {
    const { track } = this;
    track.at = this.#within(step);
    track.show();
    this.#plot.point(track.at, track.isSecret());
    field("slider").value = field("number").value = String(track.at);
    field("slider").setAttribute("aria-valuetext", `step ${track.at} of ${track.last}`);
    // `disabled` would take the focus away from a button that has just been pressed.
    const dim = (/** @type {string[]} */ ids, /** @type {boolean} */ isDim) =>
      ids.forEach((id) => byId(id).setAttribute("aria-disabled", String(isDim)));
    dim(["first", "back"], track.at === 0);
    dim(["forward", "last", "over", "out", "run"], track.at === track.last || track.isSecret());
    dim(["play"], track.isSecret());
    this.moved();
  }
}
