// One line of news, perhaps with something to do about it. It has a row of its own, so it covers
// nothing, and it lasts until the reader does the next thing.
import { byId } from "page/dom.js";

export function dismiss() {
  byId("notice").hidden = true;
}

/**
 * @param {string} text
 * @param {{ label: string, run: () => void }} [offer]
 */
export function notify(text, offer) {
  byId("notice").hidden = false;
  byId("notice").children[0].textContent = text;
  byId("notice-act").hidden = !offer;
  byId("notice-act").textContent = offer?.label ?? "";
  byId("notice-act").onclick = () => (dismiss(), offer?.run());
  byId("notice-close").onclick = dismiss;
}
