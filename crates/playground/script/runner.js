// Runs and records programs in a worker, and says in the output pane how each ended.
import { byId } from "page/dom.js";
import { Console } from "./console.js";
import { Helper, Unfinished } from "./helper.js";
import { requestOf, secondsOf } from "./work.js";
/** @import { Ended } from "./protocol.js" */
/** @import { Work } from "./work.js" */

export class Runner {
  #helper = new Helper();
  #console = new Console();
  /** Counts the tasks, so that one that has been replaced can keep quiet. */
  #turn = 0;

  /**
   * A worker cannot wait for a key, but a program does the same each time. So a run that wants a
   * line ends, and starts again with that line added and the output so far passed over.
   * @param {Work} work
   * @returns {Promise<string | undefined>} the input that the reader typed
   */
  run(work) {
    return this.#task("running", async () => {
      const request = {
        ...requestOf(work),
        engine: null,
        value: work.value || null,
        isInputOpen: work.input === "",
      };
      for (let shown = 0; ;) {
        let printed = 0;
        const ended = await this.#helper.ask("run", request, secondsOf(work), (text) => {
          this.#console.print(text.slice(Math.max(0, shown - printed)));
          printed += text.length;
        });
        shown = printed;
        if (!ended.wantsInput) return [ended, request.input];
        byId("status").textContent = "waiting for input";
        const line = await this.#console.ask();
        if (line === undefined) throw new Unfinished("note", "stopped");
        byId("status").textContent = "running";
        if (line === null) request.isInputOpen = false;
        else request.input += `${line}\n`;
      }
    });
  }

  /**
   * @param {"record" | "handOut"} job
   * @param {Work} work
   */
  record(job, work) {
    return this.#task("recording", async () => {
      const ended = await this.#helper.ask(job, requestOf(work), secondsOf(work));
      return [ended, ended];
    });
  }

  stop() {
    this.#helper.stop();
    this.#console.stopAsking();
  }

  /** Stops, and leaves no trace. */
  reset() {
    this.#turn++;
    this.stop();
    this.#console.clear();
    this.#showStatus("", false);
  }

  /**
   * @template Result
   * @param {string} doing
   * @param {() => Promise<[Ended, Result]>} task
   */
  async #task(doing, task) {
    this.reset();
    const turn = this.#turn;
    this.#showStatus(doing, true);
    const [{ remarks }, result] = await task().catch((error) => {
      if (!(error instanceof Unfinished)) throw error;
      return /** @type {const} */ ([{ remarks: [error.remark] }, undefined]);
    });
    if (turn !== this.#turn) return undefined;
    this.#console.stopAsking();
    for (const remark of remarks) this.#console.remark(remark);
    const has = (/** @type {string} */ kind) => remarks.some((remark) => remark.kind === kind);
    if (has("limit")) this.#helper.renew();
    const end = result === undefined ? "stopped" : "finished";
    this.#showStatus(has("limit") ? "stopped at a limit" : has("error") ? "failed" : end, false);
    return result;
  }

  /**
   * @param {string} status
   * @param {boolean} isBusy
   */
  #showStatus(status, isBusy) {
    byId("status").textContent = status;
    byId("stop").setAttribute("aria-disabled", String(!isBusy));
  }
}
