// Runs the WebAssembly module, away from the page, so that the page can always stop it.
import * as langx from "langx";
/** @import { Order, Report } from "./protocol.js" */

const FLUSH_MS = 40;

/** @param {Report} report */
function send(report) {
  postMessage(report);
}

/** Gathers output, since a message for each piece would swamp the page. */
class Screen {
  #pending = "";
  #flushed = -Infinity;

  /** @param {string} text */
  write(text) {
    this.#pending += text;
    this.tick();
  }

  tick() {
    if (this.#pending && performance.now() - this.#flushed > FLUSH_MS) this.flush();
  }

  flush() {
    if (this.#pending) send({ output: this.#pending });
    this.#pending = "";
    this.#flushed = performance.now();
  }
}

addEventListener("message", (/** @type {MessageEvent<Order>} */ { data }) => {
  const screen = new Screen();
  try {
    if ("module" in data) return void langx.initSync({ module: data.module });
    const reply = langx[data.job](JSON.stringify(data.request), screen);
    screen.flush();
    send({ reply });
  } catch (error) {
    screen.flush();
    send({ crash: String(error) });
  }
});
