// Says what the last step did and, beside it, how the run ended.
import { byId, html } from "./dom.js";
import { message, prose, unmarked } from "./words.js";
/** @import { Ending, Marked } from "./recording.js" */

/** @typedef {(hint: string) => (Node | string)[]} HintSetter */

/**
 * @param {string} badge a rule's name, or a word
 * @param {Marked} sentence
 * @param {Marked} meaning
 */
export function showBanner(badge, sentence, meaning) {
  byId("rule").textContent = badge;
  byId("rule").classList.toggle("word", badge.length > 4 || /^[a-z]{4}/.test(badge));
  byId("sentence").replaceChildren(...prose(sentence));
  byId("sentence").classList.toggle("long", unmarked(sentence).length > 86);
  byId("meaning").replaceChildren(...prose(meaning));
}

/**
 * @param {Ending | undefined} ending
 * @param {HintSetter} setHint
 */
export function showEnding(ending, setHint = message) {
  const box = byId("ending");
  box.hidden = !ending;
  box.className = ending?.kind ?? "";
  if (!ending) return box.replaceChildren();
  const { kind, headline, notes, hints = [], calls = [] } = ending;
  const lines = [
    ...notes.map(message),
    ...hints.map((hint) => ["hint: ", ...setHint(hint)]),
    ...calls.map(message),
  ];
  box.replaceChildren(
    html("strong", {}, ...(kind === "value" ? prose : message)(headline)),
    ...lines.map((line) => html("p", {}, ...line)),
  );
}
