// A worker that does one job at a time, and is replaced if it is stopped or breaks.
import { embedded } from "page/dom.js";
/** @import { Remark, Replies, Report, Request } from "./protocol.js" */

const MODULE = embedded("module").arrayBuffer();
const SCRIPT = embedded("worker")
  .text()
  .then((text) => URL.createObjectURL(new Blob([text], { type: "text/javascript" })));

/** A run ends by itself at its time limit. One that has not done so by this much later is ended. */
const GRACE_SECONDS = 2;

/** Why a job has no reply. */
export class Unfinished extends Error {
  /**
   * @param {Remark["kind"]} kind
   * @param {string} text
   * @param {string[]} hints
   */
  constructor(kind, text, ...hints) {
    super(text);
    this.remark = { kind, text, hints };
  }
}

/** @param {string} crash what the module threw */
function explained(crash) {
  // Each browser has its own words for this.
  if (/call stack|recursion/i.test(crash))
    return new Unfinished(
      "limit",
      "error: this is nested too deeply: it reached the limit of the browser's call stack",
      "the langx command has no such limit",
    );
  if (/unreachable|memory/i.test(crash))
    return new Unfinished(
      "limit",
      `error: the run broke off, most likely at the limit of the memory that the browser gives (${crash})`,
    );
  return new Unfinished("error", `error: this browser cannot run langx (${crash})`);
}

export class Jobs {
  #worker = this.#start();
  /** Fails the job in hand. @type {((why: Unfinished) => void) | undefined} */
  #fail;

  /**
   * @template {keyof Replies} Job
   * @param {Job} job
   * @param {Request} request
   * @param {(text: string) => void} [print]
   * @returns {Promise<Replies[Job]>}
   */
  async ask(job, request, print) {
    this.stop();
    const late = new Unfinished(
      "limit",
      `error: the time limit of ${request.maxSeconds} s was reached`,
      "if it only needs longer, raise the limit with `--max-time`",
    );
    const timer = setTimeout(() => this.stop(late), (request.maxSeconds + GRACE_SECONDS) * 1000);
    try {
      return await new Promise((resolve, reject) => {
        this.#fail = reject;
        const isInHand = () => this.#fail === reject;
        this.#worker.then(
          (worker) => {
            if (!isInHand()) return;
            worker.onerror = ({ message }) => this.stop(explained(message ?? "no worker"));
            worker.onmessage = (/** @type {MessageEvent<Report>} */ { data }) => {
              if (!isInHand()) return;
              if ("output" in data) return print?.(data.output);
              if ("crash" in data) return this.stop(explained(data.crash));
              this.#fail = undefined;
              resolve(JSON.parse(data.reply));
            };
            worker.postMessage({ job, request });
          },
          (error) => this.stop(explained(String(error))),
        );
      });
    } finally {
      clearTimeout(timer);
    }
  }

  /** Ends the job in hand, if there is one. */
  stop(why = new Unfinished("note", "stopped")) {
    if (!this.#fail) return;
    this.#fail(why);
    this.#fail = undefined;
    this.renew();
  }

  /** Gives the browser back its memory, which a module never does. */
  renew() {
    this.#worker.then((worker) => worker.terminate());
    this.#worker = this.#start();
  }

  async #start() {
    const [script, module] = await Promise.all([SCRIPT, MODULE]);
    const worker = new Worker(script);
    worker.postMessage({ module });
    return worker;
  }
}
