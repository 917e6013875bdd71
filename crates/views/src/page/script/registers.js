// Lists S, E, C and D, head first, and marks how they differ from the step shown before.
import { byId, html } from "./dom.js";
import { State } from "./state.js";
import { labelled } from "./words.js";
/** @import { Recording } from "./recording.js" */
/** @import { Manner } from "./state.js" */

/** How many items a register lists at first, and how many more each time it is asked. */
const ITEMS_AT_ONCE = 40;
const ITEMS_ON_PAPER = 2000;
/** The rows of the grid that the registers share, as in layout.css. */
const GRID_ROWS = 24;
const USUAL_COLUMNS = 42;

/**
 * @typedef {object} Item
 * @property {{ made: number }} cell is the same object in every state that has this item
 * @property {string} text
 * @property {boolean} [isMinor]
 * @property {string} [aside] follows the text, more faintly
 */

/**
 * @param {string[]} texts
 * @param {number} most
 */
export function brief(texts, most) {
  return [...texts.slice(0, most), ...(texts.length > most ? ["…"] : [])].join(" · ") || "—";
}

/** @type {Record<string, (state: State, limit: number, isWhole?: boolean) => Item[]>} */
export const REGISTERS = {
  S: (state, limit, isWhole) =>
    state
      .stack(state.step.s, limit)
      .map((cell) => ({ cell, text: state.valueText(cell.item, isWhole) })),
  E: (state, limit, isWhole) =>
    state.environments(limit).map((cell) => {
      const { bindings, more } = state.contents(cell);
      const pairs = bindings.map(
        ({ name, value }) => `${name} = ${state.valueText(value, isWhole)}`,
      );
      if (more > 0) pairs.push(`… ${more} more`);
      const text = `${cell.label} ${pairs.join(`\n${" ".repeat(cell.label.length - 2)}`)}`;
      return {
        cell,
        text,
        aside:
          pairs.length > 0
            ? ""
            : cell.parent === undefined
              ? "the initial environment"
              : cell.note || "no names",
      };
    }),
  C: (state, limit, isWhole) =>
    state.control(state.step.c, limit).map((cell) => {
      const { isMinor } = state.recording.codes[cell.item];
      return { cell, text: state.codeText(cell.item, isWhole), isMinor };
    }),
  D: (state, limit, isWhole) =>
    state.dump(limit).map((cell) => {
      const most = isWhole ? ITEMS_AT_ONCE : 3;
      const s = state.stack(cell.s, most + 1).map(({ item }) => state.valueText(item, isWhole));
      const c = state.control(cell.c, most + 1).map(({ item }) => state.codeText(item, isWhole));
      if (cell.isBranch) return { cell, text: brief(c, most), aside: "C alone" };
      return {
        cell,
        text: `(${brief(s, most)}, ${state.recording.environments[cell.e].label}, ${brief(c, most)})`,
        aside: `awaits ${cell.awaits}`,
      };
    }),
};

/**
 * @param {Item} item
 * @param {string} change
 */
function listItem({ text, aside }, change) {
  const words = html(
    "span",
    text.includes("…") ? { class: "cut", title: "Click to see it whole (W)" } : {},
    ...labelled(text),
  );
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
 * @param {Manner} manner
 * @param {number} limit
 */
function showRegister(name, state, manner, limit) {
  const { folds, isWhole } = manner;
  const pane = byId(name);
  const [list, foot] = [...pane.children].slice(1);
  // Both look past the limit, so that an item at the edge is not taken for a change.
  const now = REGISTERS[name](state, 2 * limit, isWhole);
  const before = REGISTERS[name](new State(state.recording, state.since), 2 * limit, isWhole);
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
      showRegister(name, state, manner, 2 * limit);
      /** @type {HTMLElement} */ (list).focus();
    });
    list.append(html("li", {}, button));
  }
  foot.replaceChildren(...taken.slice(0, 4).map((item) => html("del", {}, item.text)));
  pane.classList.toggle("changed", taken.length > 0 || listed.some(changeIn));
  // Items that do not fit one to a row run on like words.
  list.classList.remove("packed");
  list.classList.toggle("packed", "SC".includes(name) && list.scrollHeight > list.clientHeight + 2);
  pane.classList.toggle("long", list.scrollHeight > list.clientHeight + 2);
  if (limit === ITEMS_AT_ONCE) list.scrollTop = 0;
}

/**
 * @param {State} state
 * @param {Manner} manner
 */
export function showRegisters(state, manner) {
  const limit = manner.isOnPaper ? ITEMS_ON_PAPER : ITEMS_AT_ONCE;
  for (const name of Object.keys(REGISTERS)) showRegister(name, state, manner, limit);
}

/**
 * Divides the height between S and C, and between E and D, by the most that each ever holds.
 * That is done once for the run, so that nothing moves from one step to the next.
 * @param {Recording} recording
 */
export function sizeRegisters(recording) {
  const stride = Math.ceil(recording.steps.length / 300);
  const states = recording.steps.flatMap((_, at) => (at % stride ? [] : new State(recording, at)));
  const rows = (/** @type {Item[]} */ items) =>
    items.reduce((sum, { text }) => sum + Math.ceil(text.length / USUAL_COLUMNS), 0);
  const [s, e, c, d] = Object.values(REGISTERS).map((items) => {
    const most = Math.max(...states.map((state) => rows(items(state, 8))));
    return 1.5 + Math.max(4, Math.min(8, most));
  });
  const { style } = byId("registers");
  style.setProperty("--s-rows", String(Math.round((GRID_ROWS * s) / (s + c))));
  style.setProperty("--e-rows", String(Math.round((GRID_ROWS * e) / (e + d))));
}
