// Runs and records programs in a worker, and says in the output pane how each ended.
import { byId } from "page/dom.js";
import { Console } from "./console.js";
import { Jobs, Unfinished } from "./jobs.js";
import { requestOf } from "./work.js";
/** @import { Ended, Remark } from "./protocol.js" */
/** @import { Work } from "./work.js" */

/** @type {Remark} */
const NOT_RUN = { kind: "note", text: "Nothing ran: mend the error first.", hints: [] };

export class Runner {
  #jobs = new Jobs();
  #console = new Console();
  /** Counts the tasks, so that one that has been replaced can keep quiet. */
  #turn = 0;

  /** @param {(remark: Remark) => Promise<boolean>} isShown whether an editor has this under it already */
  constructor(isShown) {
    this.isShown = isShown;
  }

  /**
   * A worker cannot wait for a key, but a program does the same each time. So a run that wants a
   * line ends, and starts again with that line added and the output so far passed over.
   * @param {Work} work
   * @param {(lines: string) => void} typed is told all that the reader has entered so far
   */
  run(work, typed) {
    return this.#task("running", async () => {
      const request = { ...requestOf(work), isInputOpen: work.input === "" };
      for (let shown = 0; ;) {
        let printed = 0;
        const ended = await this.#jobs.ask("run", request, (text) => {
          this.#console.print(text.slice(Math.max(0, shown - printed)));
          printed += text.length;
        });
        shown = printed;
        if (!ended.wantsInput) return ended;
        if (!this.#console.hasLineAhead) byId("status").textContent = "waiting for input";
        const line = await this.#console.ask();
        if (line === undefined) throw new Unfinished("note", "stopped");
        byId("status").textContent = "running";
        if (line === null) request.isInputOpen = false;
        else typed((request.input += `${line}\n`));
      }
    });
  }

  /**
   * @param {"record" | "handOut"} job
   * @param {Work} work
   * @param {string} [place] where a page that is handed out opens
   */
  record(job, work, place = "") {
    const request = { ...requestOf(work), input: work.input || work.typed, place };
    return this.#task("recording", () => this.#jobs.ask(job, request));
  }

  stop() {
    this.#jobs.stop();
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
   * @param {string} doing
   * @param {() => Promise<Ended>} task
   * @returns {Promise<Ended | undefined>} nothing, if a later task has replaced it
   */
  async #task(doing, task) {
    this.reset();
    const turn = this.#turn;
    this.#showStatus(doing, true);
    let end = "finished";
    const ended = await task().catch((error) => {
      if (!(error instanceof Unfinished)) throw error;
      end = "stopped";
      return { remarks: [error.remark], wantsInput: false, page: null };
    });
    const { remarks } = ended;
    const isRepeat = remarks[0]?.kind === "error" && (await this.isShown(remarks[0]));
    if (turn !== this.#turn) return undefined;
    this.#console.stopAsking();
    this.#console.remark(isRepeat ? [NOT_RUN] : remarks);
    const has = (/** @type {string} */ kind) => remarks.some((remark) => remark.kind === kind);
    if (has("limit")) this.#jobs.renew();
    this.#showStatus(has("limit") ? "stopped at a limit" : has("error") ? "failed" : end, false);
    return ended;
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
