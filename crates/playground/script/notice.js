// One line of news at the foot of the window, perhaps with something to do about it.
import { byId } from "page/dom.js";

const NOTICE_MS = 4000;

/** @type {number | undefined} */
let timer;

export function dismiss() {
  clearTimeout(timer);
  byId("notice").hidden = true;
}

/**
 * @param {string} text
 * @param {{ label: string, run: () => void }} [offer] keeps the notice up for longer
 */
export function notify(text, offer) {
  dismiss();
  byId("notice").hidden = false;
  byId("notice").children[0].textContent = text;
  byId("notice-act").hidden = !offer;
  byId("notice-act").textContent = offer?.label ?? "";
  byId("notice-act").onclick = () => (dismiss(), offer?.run());
  byId("notice-close").onclick = dismiss;
  timer = setTimeout(dismiss, offer ? 3 * NOTICE_MS : NOTICE_MS);
}
