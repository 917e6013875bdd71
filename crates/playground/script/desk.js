// The work in hand, and what can be done with it. Every change goes through `change` or `open`, which
// keep it and tell whatever shows it.
import { byId } from "page/dom.js";
import { copyOrShow, download } from "page/offer.js";
import { Checker } from "./checker.js";
import { Editor } from "./editor.js";
import { isStepping } from "./link.js";
import { MachinePane } from "./machine.js";
import { dismiss, notify } from "./notice.js";
import { Runner } from "./runner.js";
import { Session, found } from "./session.js";
import { Stage } from "./stage.js";
import { fileName, fillFields } from "./work.js";
/** @import { Base } from "./drafts.js" */
/** @import { Place } from "./link.js" */
/** @import { Found } from "./session.js" */
/** @import { Work } from "./work.js" */

export class Desk {
  session = new Session();
  /** @type {Editor} */
  editor = new Editor(byId("editor"), byId("problems"), {
    edited: (isFresh, lineNow) => this.#edited(isFresh, lineNow),
    selected: (from, to) => this.checker.follow(from, to),
    wantsLambda: () => ["", "ae"].includes(this.work.lang),
  });
  /** @type {MachinePane} */
  machine = new MachinePane(this);
  checker = new Checker(this.editor, this.machine);
  runner = new Runner((remark) => this.checker.shows(remark));
  stage = new Stage({
    edit: () => this.edit(),
    change: (engine) => (this.change({ engine }), this.step()),
    share: () => this.share(),
    save: () => this.#savePage(),
    moved: (place) => this.#moved(place),
  });
  /** @type {((work: Work) => void)[]} */
  #followers = [
    fillFields,
    (work) => this.machine.follow(work),
    (work) => this.checker.check(work),
  ];
  /** @type {((work: Work) => void)[]} */
  #greeters = [];
  /** The lines that have one, as a link lists them. */
  #breakpoints = "";

  get work() {
    return this.session.work;
  }

  /** @param {(work: Work) => void} follower is told the work whenever it is opened or changed */
  follow(follower) {
    this.#followers.push(follower);
  }

  /** @param {(work: Work) => void} greeter is told each piece of work once, as it is opened */
  opened(greeter) {
    this.#greeters.push(greeter);
  }

  /** Opens what the address, or the history, or the storage calls for. */
  async followAddress() {
    const it = await this.session.find();
    const { isDamaged, other, entry } = it;
    this.#take(it);
    if (isStepping(entry.place)) await this.step(entry.place);
    if (isDamaged) {
      const instead = it.base.id ? "your latest draft" : "all that could be opened";
      notify(`This link is damaged, or was cut short. Here is ${instead}.`);
    } else if (other && !this.work.lesson && !this.work.exercise && byId("notice").hidden) {
      const offer = { label: "Open it", run: () => this.open(other) };
      notify("What you typed before is kept, under File.", offer);
    }
  }

  /** @param {Base} base a draft, an example or a file */
  open(base) {
    this.#take(found(base));
  }

  /**
   * @param {Partial<Work>} parts any but `text`, which is the editor's to change
   * @param {boolean} [isFresh] whether they replace something whole, whose draft must then stay
   */
  change(parts, isFresh = false) {
    this.session.change(parts, isFresh);
    this.#tell();
  }

  run() {
    this.edit();
    dismiss();
    byId("console-pane").scrollIntoView({ block: "nearest" });
    if (this.work.typed) this.change({ typed: "" });
    return this.runner.run(this.work, (typed) => this.change({ typed }));
  }

  /** @param {Place} [place] */
  async step(place = { step: "0", ...(this.#breakpoints && { break: this.#breakpoints }) }) {
    const ended = await this.runner.record("record", this.work);
    if (!ended) return;
    if (!ended.page) return this.edit();
    this.stage.open(JSON.parse(ended.page), place);
    dismiss();
    if (ended.wantsInput && !this.work.input && !this.work.typed) {
      const offer = { label: "Run it first", run: () => this.run() };
      notify("This program reads input, and was given none.", offer);
    }
  }

  edit() {
    if (isStepping(this.session.place)) this.session.move({});
    if (!this.stage.isOpen) return;
    dismiss();
    this.stage.close();
    this.editor.focus();
  }

  async share() {
    const address = await this.session.writeAddress();
    const what = `A link to this ${this.stage.isOpen ? "step" : "program"}`;
    if (!address)
      notify("This is too long for a link.", { label: "Download", run: () => this.download() });
    else if (await copyOrShow(what, address)) notify(`${what} is on the clipboard.`);
  }

  async download() {
    const lang = (await this.checker.checked())?.lang ?? "";
    const hasExtension = !this.work.lang && /\.[a-z]+$/i.test(this.work.name);
    download(fileName(this.work, hasExtension ? "" : lang), "text/plain", this.work.text);
  }

  async #savePage() {
    const place = `${new URLSearchParams(this.session.place)}`;
    const ended = await this.runner.record("handOut", this.work, place);
    if (ended?.page) download(fileName(this.work, "html"), "text/html", ended.page);
  }

  /** @param {Found} it */
  #take(it) {
    // Back and Forward within one piece of work leave its editor and breakpoints as they are.
    const isNew = it.work !== this.work;
    if (isNew) {
      this.runner.reset();
      this.checker.forget();
      this.editor.open(it.work.text);
      this.#breakpoints = "";
    }
    this.stage.close();
    this.session.open(it);
    this.#tell();
    if (isNew) for (const greeter of this.#greeters) greeter(this.work);
  }

  #tell() {
    dismiss();
    for (const follower of this.#followers) follower(this.work);
  }

  /**
   * @param {boolean} isFresh
   * @param {(line: number) => number} lineNow
   */
  #edited(isFresh, lineNow) {
    const moved = this.#breakpoints.replace(
      /(^|,)([1-9]\d*)(?=,|$)/g,
      (_, comma, line) => comma + lineNow(Number(line)),
    );
    this.#breakpoints = isFresh ? "" : moved;
    this.change({ text: this.editor.text, ...(isFresh && { name: "" }) }, isFresh);
  }

  /** @param {Place} place */
  #moved(place) {
    if (place.step !== this.session.place.step) dismiss();
    this.#breakpoints = place.break ?? "";
    this.session.move(place);
  }
}
