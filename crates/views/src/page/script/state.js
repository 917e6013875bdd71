// Reads one state out of the recording. It depends on the step alone, never on the way there.
import { asLabel, brief } from "./words.js";
/** @import { Environment, Marked, Recording, Saved } from "./recording.js" */

/**
 * @typedef {object} Manner How much of a state to show.
 * @property {boolean} folds whether to fold what only the full detail shows
 * @property {boolean} isWhole whether to write out the texts that are usually cut
 * @property {boolean} isOnPaper
 */

/**
 * @typedef {object} Item One of those that a register lists.
 * @property {{ made: number }} cell is the same object in every state that has this item
 * @property {Marked} text
 * @property {boolean} isCut whether there is more to see of it
 * @property {boolean} [isMinor]
 * @property {string} [aside] follows the text, more faintly
 */

/** The items of each list in a saved state: usually, and when texts are whole. */
const [ITEMS_SAVED, ITEMS_SAVED_WHOLE] = [3, 40];

/**
 * The first `limit` cells of the list that starts at `head`.
 * @template Link
 * @param {Link[]} cells
 * @param {number | null | undefined} head
 * @param {number} limit
 * @param {(cell: Link) => number | null | undefined} rest
 */
function walk(cells, head, limit, rest) {
  const found = [];
  for (let at = head; typeof at === "number" && found.length < limit; at = rest(cells[at]))
    found.push(cells[at]);
  return found;
}

/** @type {WeakMap<Recording, Set<string>>} */
const AMBIGUOUS_TEXTS = new WeakMap();

/**
 * The texts that closures with different code are cut down to. Such closures are always shown whole.
 * @param {Recording} recording
 */
function ambiguousTexts(recording) {
  const ambiguous = AMBIGUOUS_TEXTS.get(recording) ?? new Set();
  if (AMBIGUOUS_TEXTS.has(recording)) return ambiguous;
  const codes = new Map();
  for (const { text, shape } of recording.values) {
    if (shape?.kind !== "closure" || shape.lambda === undefined) continue;
    const { code } = recording.lambdas[shape.lambda];
    if ((codes.get(text) ?? code) !== code) ambiguous.add(text);
    codes.set(text, code);
  }
  AMBIGUOUS_TEXTS.set(recording, ambiguous);
  return ambiguous;
}

export class State {
  /**
   * @param {Recording} recording
   * @param {number} number of the step that led here; 0 is the start
   * @param {number} since the step that changes are measured from
   */
  constructor(recording, number, since = number) {
    this.recording = recording;
    this.number = number;
    this.since = since;
    this.step = recording.steps[number];
  }

  /**
   * What a value has become by now: filling an empty cell changes the values that hold it.
   * @param {number} id
   */
  valueId(id) {
    let later;
    while ((later = this.recording.values[id].later) && later.step <= this.number) id = later.value;
    return id;
  }

  /**
   * @param {number} id
   * @param {boolean} [isWhole]
   * @returns {{ text: Marked, isCut: boolean, isMinor?: boolean }}
   */
  value(id, isWhole) {
    const { values, lambdas, environments } = this.recording;
    const { text, isCut = false, isMinor, whole = text, shape } = values[this.valueId(id)];
    if (!isCut || !(isWhole || ambiguousTexts(this.recording).has(text)))
      return { text, isCut, isMinor };
    if (shape?.kind !== "closure" || shape.lambda === undefined)
      return { text: whole, isCut: false, isMinor };
    const label = asLabel(environments[shape.environment].label);
    return { text: `⟨${lambdas[shape.lambda].code}, ${label}⟩`, isCut: false };
  }

  /**
   * The first items of a register, whatever it holds.
   * @param {number} register
   * @param {number} limit
   * @param {boolean} [isWhole]
   * @returns {Item[]}
   */
  items(register, limit, isWhole) {
    switch (this.recording.machine.registers[register].holds) {
      case "frames":
        return this.environments(limit).map((it) => this.#frameItem(it, isWhole));
      case "states":
        return this.dump(limit).map((it) => this.#savedItem(it, isWhole));
      case "items":
        return this.#list(this.step.heads[register], limit, isWhole);
    }
  }

  /**
   * @param {number | null} head
   * @param {number} limit
   */
  cells(head, limit) {
    return walk(this.recording.cells, head, limit, (cell) => cell.rest);
  }

  /**
   * The saved states, if the dump holds any.
   * @param {number} limit
   */
  dump(limit) {
    const { machine, dumps } = this.recording;
    const dump = machine.registers.findIndex(({ holds }) => holds === "states");
    return walk(dumps, this.step.heads[dump], limit, (saved) => saved.heads[dump]);
  }

  /**
   * The current environment, or another, and those that it extends.
   * @param {number} limit
   */
  environments(limit, first = this.step.environment) {
    return walk(this.recording.environments, first, limit, (environment) => environment.parent);
  }

  /**
   * What an environment binds by now: a step may fill one that an earlier step left open.
   * @param {Environment} environment
   */
  contents(environment) {
    const { later } = environment;
    return later && later.step <= this.number ? later : environment;
  }

  /**
   * @param {number | null} head
   * @param {number} limit
   * @param {boolean} [isWhole]
   */
  #list(head, limit, isWhole) {
    return this.cells(head, limit).map((cell) => ({ cell, ...this.value(cell.item, isWhole) }));
  }

  /**
   * @param {Environment} frame
   * @param {boolean} [isWhole]
   * @returns {Item}
   */
  #frameItem(frame, isWhole) {
    const { bindings, more } = this.contents(frame);
    const values = bindings.map(({ value }) => this.value(value, isWhole));
    const lines = bindings.map(({ name }, at) => (name && `${name} = `) + values[at].text);
    if (more > 0) lines.push(`… ${more} more`);
    const indent = " ".repeat(Math.max(0, frame.label.length - 2));
    const about = frame.parent === undefined ? "the initial environment" : frame.note || "no names";
    return {
      cell: frame,
      text: `${asLabel(frame.label)} ${lines.join(`\n${indent}`)}`,
      isCut: values.some((it) => it.isCut),
      aside: lines.length > 0 ? "" : about,
    };
  }

  /**
   * @param {Saved} saved
   * @param {boolean} [isWhole]
   * @returns {Item}
   */
  #savedItem(saved, isWhole) {
    const { registers, control } = this.recording.machine;
    const most = isWhole ? ITEMS_SAVED_WHOLE : ITEMS_SAVED;
    const parts = registers.flatMap(({ holds }, register) => {
      if (holds === "states" || (saved.isBranch && register !== control)) return [];
      if (holds === "frames")
        return this.environments(1, saved.environment).map((it) => asLabel(it.label));
      const texts = this.#list(saved.heads[register], most + 1, isWhole).map((it) => it.text);
      return brief(texts, most);
    });
    const [text, aside] = saved.isBranch
      ? [parts.join(), `${registers[control ?? 0].name} alone`]
      : [`(${parts.join(", ")})`, `awaits ${saved.awaits}`];
    // It is held to one row until texts are whole.
    return { cell: saved, text, aside, isCut: !isWhole };
  }
}
