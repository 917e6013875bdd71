// A height over time, drawn above the slider. Pressing or dragging on it seeks.
import { byId, figure, svg } from "./dom.js";

/** The plot's own units. It is stretched to fit. */
const [PLOT_WIDTH, PLOT_HEIGHT] = [1000, 100];

export class Plot {
  #element = byId("plot");
  #future = svg("path", { class: "future" });
  #past = svg("path", { class: "past" });
  #stops = svg("path", { class: "stops" });
  #now = svg("path", { class: "now" });
  /** @type {number[]} */
  #heights = [];
  #name = "";
  #peak = 0;

  /** @param {(step: number) => void} seek */
  constructor(seek) {
    const box = {
      viewBox: `0 0 ${PLOT_WIDTH} ${PLOT_HEIGHT}`,
      preserveAspectRatio: "none",
      "aria-hidden": "true",
    };
    this.#element.append(svg("svg", box, this.#future, this.#past, this.#stops, this.#now));
    const follow = (/** @type {PointerEvent} */ event) => {
      const { left, width } = this.#element.getBoundingClientRect();
      seek(Math.round(((event.clientX - left) / width) * (this.#heights.length - 1)));
    };
    this.#element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      this.#element.setPointerCapture(event.pointerId);
      follow(event);
    });
    this.#element.addEventListener("pointermove", (event) => {
      if (this.#element.hasPointerCapture(event.pointerId)) follow(event);
    });
  }

  /**
   * @param {string} name none, where there is nothing to measure
   * @param {number[]} heights one for each step, from step 0
   * @param {number[]} stops the steps to tick
   */
  draw(name, heights, stops) {
    this.#name = name;
    this.#heights = heights;
    this.#peak = heights.reduce((a, b) => Math.max(a, b), 0);
    this.#future.setAttribute("d", this.#outline(heights.length - 1));
    const ticks = new Set(stops.map((step) => Math.round(this.#x(step))));
    this.#stops.setAttribute("d", [...ticks].map((x) => `M${x} ${PLOT_HEIGHT}v-25`).join(""));
  }

  /**
   * @param {number} step
   * @param {boolean} secret whether to hide what is still to come
   */
  point(step, secret) {
    this.#element.classList.toggle("secret", secret);
    this.#past.setAttribute("d", this.#outline(step));
    this.#now.setAttribute("d", `M${this.#x(step)} 0V${PLOT_HEIGHT}`);
    const caption =
      this.#name && `${this.#name} ${figure(this.#heights[step])}, peak ${figure(this.#peak)}`;
    byId("plot-name").textContent = caption;
    this.#element.setAttribute("aria-label", `Plot over time: ${caption}`);
  }

  /** @param {number} step */
  #x(step) {
    return (step * PLOT_WIDTH) / Math.max(1, this.#heights.length - 1);
  }

  /**
   * The area up to `last`. Steps that share a column give it their greatest height.
   * @param {number} last
   */
  #outline(last) {
    const stride = Math.ceil(this.#heights.length / PLOT_WIDTH);
    // A shallow run is not stretched to the full height, so that flat looks flat.
    const scale = (PLOT_HEIGHT - 4) / Math.max(this.#peak, 5);
    let path = `M0 ${PLOT_HEIGHT}`;
    for (let step = 0; step <= last; step += stride) {
      const end = Math.min(last + 1, step + stride);
      const height = Math.max(...this.#heights.slice(step, end));
      path += `V${(PLOT_HEIGHT - 4 - height * scale).toFixed(1)}H${this.#x(Math.min(last, end - 0.5)).toFixed(1)}`;
    }
    return `${path}V${PLOT_HEIGHT}z`;
  }
}
