// Sets errors and their hints. A hint names a flag of the command, and here that becomes a button:
// a flag has the name of the field that stands for it.
import { byId, html } from "page/dom.js";
import { message } from "page/words.js";
import { engineNamed } from "./catalogue.js";
import { CHOICES, FIELDS } from "./work.js";
/** @import { Remark } from "./protocol.js" */

/** @param {Remark} remark */
export function remarkElement({ kind, text, hints }) {
  const advice = hints.map((it) => html("p", { class: "hint" }, "hint: ", ...hint(it)));
  return html("div", { class: kind }, html("pre", {}, text), ...advice);
}

/**
 * @param {string} text
 * @returns {(Node | string)[]}
 */
export function hint(text) {
  return text
    .replace(/`--engine (\S+)`(?:, | or )/g, (all, name) => (engineNamed(name) ? all : ""))
    .replace(/\bpass(?= `--)/g, "use")
    .split(/(`--[a-z-]+(?: [\w-]+)?`)/)
    .flatMap((piece, index) => (index % 2 && control(piece.slice(3, -1))) || message(piece));
}

/**
 * A button that sets a field, or leads to it if the flag gives no value. main.js acts on it.
 * @param {string} flag without its dashes
 */
function control(flag) {
  const [key, given] = flag.split(" ");
  if (!FIELDS.some((it) => it === key) || (given && CHOICES[key]?.includes(given) === false))
    return undefined;
  const name = byId(key).closest("label")?.querySelector("b")?.textContent ?? key;
  const value = byId(key).matches("[type=checkbox]") ? "1" : given;
  const option = [...byId(key).querySelectorAll("option")].find((it) => it.value === given);
  const choice = key === "engine" ? given : option?.text;
  const label = choice ?? (value ? `${name} ${given ?? ""}`.trim() : `Options › ${name}`);
  return html("button", { class: "inline", "data-field": key, value: value ?? "" }, label);
}
