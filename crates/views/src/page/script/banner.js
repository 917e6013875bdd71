// Says what the last step did and, beside it, how the run ended.
import { byId, html } from "./dom.js";
import { labelled } from "./registers.js";
/** @import { Ending } from "./recording.js" */

/**
 * @param {string} badge a rule's name, or a word
 * @param {string} sentence
 * @param {string} meaning
 */
export function showBanner(badge, sentence, meaning) {
  byId("rule").textContent = badge;
  byId("rule").classList.toggle("word", badge.length > 3);
  byId("sentence").replaceChildren(...labelled(sentence));
  byId("sentence").classList.toggle("long", sentence.length > 90);
  byId("meaning").textContent = meaning;
}

/**
 * Sets what a message has between backquotes as code.
 * @param {string} text
 */
function withCode(text) {
  // A backquote inside one of the program's strings is its own.
  if (/".*`.*"/.test(text)) return [text];
  return text
    .split(/`([^`]+)`/)
    .map((piece, index) => (index % 2 ? html("code", {}, piece) : piece));
}

/** @param {Ending | undefined} ending */
export function showEnding(ending) {
  const box = byId("ending");
  box.hidden = !ending;
  box.className = ending?.kind ?? "";
  box.replaceChildren(
    ...(ending
      ? [
          html("strong", {}, ...withCode(ending.headline)),
          ...ending.notes.map((note) => html("p", {}, ...withCode(note))),
        ]
      : []),
  );
}
