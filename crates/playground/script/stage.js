// Puts the page's own stepper in the place of the editor.
import { byId, field } from "page/dom.js";
import { Stepper } from "page/stepper.js";
import { hint } from "./remarks.js";
/** @import { Place } from "./link.js" */
/** @import { Recording } from "page/recording.js" */

/**
 * @typedef {object} Tools What the buttons that the playground adds to the stepper do.
 * @property {() => void} edit
 * @property {(engine: string) => void} change
 * @property {() => void} share
 * @property {() => void} save
 * @property {(place: Place) => void} moved
 */

/** @param {string} id of a template */
function copyOf(id) {
  return /** @type {HTMLTemplateElement} */ (byId(id)).content.cloneNode(true);
}

export class Stage {
  /** @type {Stepper | undefined} */
  #stepper;

  /** @param {Tools} tools */
  constructor(tools) {
    this.tools = tools;
  }

  get isOpen() {
    return this.#stepper !== undefined;
  }

  /**
   * @param {Recording} recording
   * @param {Place} place
   */
  open(recording, place) {
    const { edit, change, share, save, moved } = this.tools;
    const focus = document.activeElement?.id === "stepping-engine" ? "stepping-engine" : "forward";
    this.close();
    byId("stage").append(copyOf("stepper-markup"));
    byId("title").before(copyOf("stepping-tools"));
    byId("show-help").before(byId("stepping-share"), byId("save-page"), byId("theme"));
    const engines = field("stepping-engine");
    engines.append(...[...byId("engine").children].map((option) => option.cloneNode(true)));
    engines.value = field("engine").value;
    engines.addEventListener("change", () => change(engines.value));
    byId("edit").addEventListener("click", edit);
    byId("stepping-share").addEventListener("click", share);
    byId("save-page").addEventListener("click", save);
    byId("desk").hidden = true;
    byId("stage").hidden = false;
    this.#stepper = new Stepper(recording, moved, { hint });
    this.#stepper.visit(new URLSearchParams(place));
    // A frame must not take the keys from the page around it.
    if (document.hasFocus()) byId(focus).focus({ preventScroll: true });
  }

  close() {
    this.#stepper?.close();
    this.#stepper = undefined;
    byId("stage").replaceChildren();
    byId("stage").hidden = true;
    byId("desk").hidden = false;
  }
}
