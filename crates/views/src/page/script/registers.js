// Lists each register, head first, and marks how it differs from the step shown before.
import { byId, html } from "./dom.js";
import { State } from "./state.js";
import { labelled, unmarked } from "./words.js";
/** @import { Recording } from "./recording.js" */
/** @import { Item, Manner } from "./state.js" */

/** How many items a register lists at first, and how many more each time it is asked. */
const ITEMS_AT_ONCE = 40;
const ITEMS_ON_PAPER = 2000;
/** The rows of the grid that the registers share, as in layout.css. */
const GRID_ROWS = 24;
const USUAL_COLUMNS = 42;
/** For the titles that do not fit beneath a register's name. @type {Record<string, string>} */
const SHORT_TITLES = { environment: "env", continuation: "cont" };

/**
 * @param {Item} item
 * @param {string} change
 */
function listItem({ text, isCut, aside }, change) {
  const words = html(
    "span",
    isCut ? { class: "cut", title: "Click to see it whole (W)" } : {},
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
 * @param {number} register
 * @param {State} state
 * @param {Manner} manner
 * @param {number} limit
 */
function showRegister(register, state, manner, limit) {
  const { folds, isWhole } = manner;
  const pane = byId("registers").children[register];
  const [list, foot] = [...pane.children].slice(1);
  // Both look past the limit, so that an item at the edge is not taken for a change.
  const now = state.items(register, 2 * limit, isWhole);
  const before = new State(state.recording, state.since).items(register, 2 * limit, isWhole);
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
      list.lastElementChild?.firstElementChild?.append(` · ${unmarked(item.text)}`);
    else
      list.appendChild(listItem(item, changeIn(item))).classList.toggle("aside", isFolded === true);
  });
  if (now.length === 0) list.append(html("li", { class: "aside" }, "empty"));
  if (now.length > limit) {
    const button = html("button", {}, "Show more");
    button.addEventListener("click", () => {
      showRegister(register, state, manner, 2 * limit);
      /** @type {HTMLElement} */ (list).focus();
    });
    list.append(html("li", {}, button));
  }
  foot.replaceChildren(...taken.slice(0, 4).map((item) => html("del", {}, unmarked(item.text))));
  pane.classList.toggle("changed", taken.length > 0 || listed.some(changeIn));
  // Items that do not fit one to a row run on like words.
  const overflows = () => list.scrollHeight > list.clientHeight + 2;
  list.classList.remove("packed");
  list.classList.toggle("packed", pane.matches(".items") && overflows());
  pane.classList.toggle("long", overflows());
  if (limit === ITEMS_AT_ONCE) list.scrollTop = 0;
}

/**
 * @param {State} state
 * @param {Manner} manner
 */
export function showRegisters(state, manner) {
  const limit = manner.isOnPaper ? ITEMS_ON_PAPER : ITEMS_AT_ONCE;
  state.step.heads.forEach((_, register) => showRegister(register, state, manner, limit));
}

/**
 * For each register, the rows that it takes at its fullest, within reason.
 * @param {Recording} recording
 */
function rowsWanted(recording) {
  const stride = Math.ceil(recording.steps.length / 300);
  const states = recording.steps.flatMap((_, at) => (at % stride ? [] : new State(recording, at)));
  const rows = (/** @type {Item[]} */ items) =>
    items.reduce((sum, { text }) => sum + Math.ceil(unmarked(text).length / USUAL_COLUMNS), 0);
  return recording.machine.registers.map((_, register) => {
    const most = Math.max(...states.map((state) => rows(state.items(register, 8))));
    return 1.5 + Math.max(4, Math.min(8, most));
  });
}

/**
 * Makes a pane for each register, in two columns whose height they divide by their needs. That is
 * done once for the run, so that nothing moves from one step to the next.
 * @param {Recording} recording
 */
export function placeRegisters(recording) {
  const { registers } = recording.machine;
  const wanted = rowsWanted(recording);
  const panes = registers.map(({ name, title, holds }, register) => {
    const above = (/** @type {number} */ end) =>
      wanted.reduce((sum, rows, at) => sum + (at < end && at % 2 === register % 2 ? rows : 0), 0);
    const line = (/** @type {number} */ end) =>
      1 + Math.round((GRID_ROWS * above(end)) / above(Infinity));
    const caption = SHORT_TITLES[title] ?? title;
    const pane = html(
      "section",
      { class: `register ${holds}`, "data-register": name },
      html("h2", name.length > 2 ? { class: "word" } : {}, name, html("small", {}, caption)),
      html("ol", { class: "scroll", tabindex: 0, "aria-label": title || name }),
      html("p", { class: "taken" }),
    );
    const area = `${line(register)} / ${1 + (register % 2)} / ${line(register + 1)}`;
    pane.style.setProperty("--area", area);
    return pane;
  });
  byId("registers").append(...panes);
}
