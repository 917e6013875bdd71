// Says what the last step did and, beside it, how the run ended.
import { byId, html } from "./dom.js";
import { message, prose } from "./words.js";
/** @import { Ending } from "./recording.js" */

/**
 * @param {string} badge a rule's name, or a word
 * @param {string} sentence
 * @param {string} meaning
 */
export function showBanner(badge, sentence, meaning) {
  byId("rule").textContent = badge;
  byId("rule").classList.toggle("word", badge.length > 4 || /^[a-z]{4}/.test(badge));
  byId("sentence").replaceChildren(...prose(sentence));
  byId("sentence").classList.toggle("long", sentence.length > 90);
  byId("meaning").replaceChildren(...prose(meaning));
}

/** @param {Ending | undefined} ending */
export function showEnding(ending) {
  const box = byId("ending");
  box.hidden = !ending;
  box.className = ending?.kind ?? "";
  box.replaceChildren(
    ...(ending
      ? [
          html("strong", {}, ...message(ending.headline)),
          ...ending.notes.map((note) => html("p", {}, ...message(note))),
        ]
      : []),
  );
}
