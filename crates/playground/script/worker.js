// Runs the WebAssembly module, away from the page, so that the page can always stop it.
import * as langx from "langx";
/** @import { Order, Report } from "./protocol.js" */

const FLUSH_MS = 40;

/** @param {Report} report */
function send(report) {
  postMessage(report);
}

/**
 * Rust's strings cannot hold half of a surrogate pair. Its stand-in is as long, so places hold.
 * @param {string} _key
 * @param {unknown} value
 */
function wellFormed(_key, value) {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
}

/** Gathers output, since a message for each piece would swamp the page. */
class Screen {
  #pending = "";
  #flushed = -Infinity;
  #began = performance.now();

  /** @param {string} text */
  write(text) {
    this.#pending += text;
    this.tick();
  }

  /** @returns {number} the seconds since the job began */
  tick() {
    const now = performance.now();
    if (this.#pending && now - this.#flushed > FLUSH_MS) this.flush();
    return (now - this.#began) / 1000;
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
    const reply = langx[data.job](JSON.stringify(data.request, wellFormed), screen);
    screen.flush();
    send({ reply });
  } catch (error) {
    screen.flush();
    send({ crash: String(error) });
  }
});
