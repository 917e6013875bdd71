// Lists S, E, C and D, head first, and marks how they differ from the step shown before.
import { byId, html } from "./dom.js";
import { State } from "./state.js";

/** How many items a register lists at first, and how many more each time it is asked. */
const ITEMS_AT_ONCE = 40;

/**
 * @typedef {object} Item
 * @property {{ made: number }} cell is the same object in every state that has this item
 * @property {string} text
 * @property {boolean} [isMinor]
 * @property {string} [aside] follows the text, more faintly
 */

/**
 * Picks out the labels of environments, except inside strings.
 * @param {string} text
 */
export function labelled(text) {
  return text
    .split(/("(?:[^"\\]|\\.)*"?|\bE\d+\b)/)
    .map((piece) => (/^E\d+$/.test(piece) ? html("span", { class: "label" }, piece) : piece));
}

/** @param {string[]} texts of up to four items */
function brief(texts) {
  return [...texts.slice(0, 3), ...(texts.length > 3 ? ["…"] : [])].join(" · ") || "—";
}

/** @type {Record<string, (state: State, limit: number) => Item[]>} */
const REGISTERS = {
  S: (state, limit) =>
    state.stack(state.step.s, limit).map((cell) => ({ cell, text: state.valueText(cell.item) })),
  E: (state, limit) =>
    state.environments(limit).map((cell) => {
      const pairs = cell.bindings.map(({ name, value }) => `${name} = ${state.valueText(value)}`);
      if (cell.more > 0) pairs.push(`… ${cell.more} more`);
      const text = `${cell.label} ${pairs.join(`\n${" ".repeat(cell.label.length)} `)}`;
      return { cell, text, aside: pairs.length > 0 ? "" : "the initial environment" };
    }),
  C: (state, limit) =>
    state
      .control(state.step.c, limit)
      .map((cell) => ({ cell, ...state.recording.codes[cell.item] })),
  D: (state, limit) =>
    state.dump(limit).map((cell) => {
      const s = brief(state.stack(cell.s, 4).map(({ item }) => state.valueText(item)));
      const c = brief(state.control(cell.c, 4).map(({ item }) => state.recording.codes[item].text));
      return {
        cell,
        text: `(${s}, ${state.recording.environments[cell.e].label}, ${c})`,
        aside: `awaits ${cell.awaits}`,
      };
    }),
};

/**
 * @param {Item} item
 * @param {string} change
 */
function listItem({ text, aside }, change) {
  const words = html("span", {}, ...labelled(text));
  return html(
    "li",
    change ? { class: change, "aria-description": change } : {},
    words,
    aside ? html("small", {}, aside) : "",
  );
}

/**
 * @param {string} name
 * @param {State} state
 * @param {boolean} folds whether minor items in a row share a line
 * @param {number} limit
 */
function showRegister(name, state, folds, limit) {
  const pane = byId(name);
  const [list, foot] = [...pane.children].slice(1);
  // Both look past the limit, so that an item at the edge is not taken for a change.
  const now = REGISTERS[name](state, 2 * limit);
  const before = REGISTERS[name](new State(state.recording, state.since), 2 * limit);
  const [textsNow, textsBefore] = [now, before].map(
    (items) => new Map(items.map((it) => [it.cell, it.text])),
  );
  const changeIn = (/** @type {Item} */ { cell, text }) => {
    if (textsBefore.has(cell)) return textsBefore.get(cell) === text ? "" : "new";
    return cell.made > state.since ? "new" : "restored";
  };
  const taken = before.slice(0, limit).filter((item) => !textsNow.has(item.cell));
  const listed = now.slice(0, limit);

  list.replaceChildren();
  listed.forEach((item, index) => {
    const above = listed[index - 1];
    const isFolded = folds && item.isMinor;
    if (isFolded && above?.isMinor && changeIn(above) === changeIn(item))
      list.lastElementChild?.firstElementChild?.append(` · ${item.text}`);
    else
      list.appendChild(listItem(item, changeIn(item))).classList.toggle("aside", isFolded === true);
  });
  if (now.length === 0) list.append(html("li", { class: "aside" }, "empty"));
  if (now.length > limit) {
    const button = html("button", {}, "Show more");
    button.addEventListener("click", () => {
      showRegister(name, state, folds, 2 * limit);
      /** @type {HTMLElement} */ (list).focus();
    });
    list.append(html("li", {}, button));
  }
  if (limit === ITEMS_AT_ONCE) list.scrollTop = 0;
  foot.replaceChildren(...taken.slice(0, 4).map((item) => html("del", {}, item.text)));
  foot.toggleAttribute("hidden", taken.length === 0);
  pane.classList.toggle("changed", taken.length > 0 || listed.some(changeIn));
}

/**
 * @param {State} state
 * @param {boolean} folds
 */
export function showRegisters(state, folds) {
  for (const name of Object.keys(REGISTERS)) showRegister(name, state, folds, ITEMS_AT_ONCE);
}
