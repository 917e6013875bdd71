// Sets the recording's texts: code apart from prose, and the labels of environments apart from code.
import { html } from "./dom.js";

/** Stands on both sides of code in a sentence. No program's text can hold it. */
const CODE_MARK = "\u0001";

/**
 * Picks out the labels of environments, except inside strings.
 * @param {string} text
 */
export function labelled(text) {
  return text
    .split(/("(?:[^"\\]|\\.)*"?|\bE\d+\b)/)
    .map((piece) => (/^E\d+$/.test(piece) ? html("span", { class: "label" }, piece) : piece));
}

/** @param {string} text */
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
  return prose(
    /".*`.*"/.test(text) ? text : text.replace(/`([^`]+)`/g, `${CODE_MARK}$1${CODE_MARK}`),
  );
}
