// Sets the recording's texts: code apart from prose, and the labels of environments apart from code.
import { html } from "./dom.js";
/** @import { Marked } from "./recording.js" */

/** These stand on both sides of code in a sentence, and of a label. No program's text can hold them. */
const [CODE_MARK, LABEL_MARK] = ["\u0001", "\u0002"];

/**
 * @param {string} label
 * @returns {Marked}
 */
export function asLabel(label) {
  return LABEL_MARK + label + LABEL_MARK;
}

/**
 * @param {Marked} text
 * @returns {Marked}
 */
export function asCode(text) {
  return CODE_MARK + text + CODE_MARK;
}

/** @param {Marked} text */
export function unmarked(text) {
  return text.replaceAll(LABEL_MARK, "").replaceAll(CODE_MARK, "");
}

/** @param {Marked} text */
export function labelled(text) {
  return text
    .split(LABEL_MARK)
    .map((piece, index) => (index % 2 ? html("span", { class: "label" }, piece) : piece));
}

/** @param {Marked} text */
export function prose(text) {
  return text
    .split(CODE_MARK)
    .flatMap((piece, index) =>
      index % 2 ? html("code", {}, ...labelled(piece)) : labelled(piece),
    );
}

/**
 * An error's message, which has its code between backquotes.
 * @param {string} text
 */
export function message(text) {
  // A backquote inside one of the program's strings is its own.
  return prose(/".*`.*"/.test(text) ? text : text.replace(/`([^`]+)`/g, asCode("$1")));
}

/**
 * The first of some items, on one line.
 * @param {Marked[]} texts
 * @param {number} most
 */
export function brief(texts, most) {
  return [...texts.slice(0, most), ...(texts.length > most ? ["…"] : [])].join(" · ") || "—";
}
