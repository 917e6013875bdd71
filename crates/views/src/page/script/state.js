// Reads one state out of the recording. It depends on the step alone, never on the way there.
/** @import { Environment, Recording } from "./recording.js" */

/**
 * @typedef {object} Manner How much of a state to show.
 * @property {boolean} folds whether to fold what only the full detail shows
 * @property {boolean} isWhole whether to write out the texts that are usually cut
 * @property {boolean} isOnPaper
 */

/**
 * The first `limit` cells of the list that starts at `head`.
 * @template Link
 * @param {Link[]} cells
 * @param {number | undefined} head
 * @param {number} limit
 * @param {(cell: Link) => number | undefined} rest
 */
function walk(cells, head, limit, rest) {
  const found = [];
  for (let at = head; at !== undefined && found.length < limit; at = rest(cells[at]))
    found.push(cells[at]);
  return found;
}

/** @type {WeakMap<Recording, Set<string>>} */
const SHARED_LABELS = new WeakMap();

/**
 * The labels that closures with different code are cut down to. Such closures are always shown whole.
 * @param {Recording} recording
 */
function sharedLabels(recording) {
  const shared = SHARED_LABELS.get(recording) ?? new Set();
  if (SHARED_LABELS.has(recording)) return shared;
  const codes = new Map();
  for (const { text, shape } of recording.values) {
    if (shape?.kind !== "closure") continue;
    const { code } = recording.lambdas[shape.lambda];
    if ((codes.get(text) ?? code) !== code) shared.add(text);
    codes.set(text, code);
  }
  SHARED_LABELS.set(recording, shared);
  return shared;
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
   */
  valueText(id, isWhole) {
    const { values, lambdas, environments } = this.recording;
    const { text, whole, shape } = values[this.valueId(id)];
    if (!text.includes("…") || !(isWhole || sharedLabels(this.recording).has(text))) return text;
    if (shape?.kind !== "closure") return whole ?? text;
    return `⟨${lambdas[shape.lambda].code}, ${environments[shape.environment].label}⟩`;
  }

  /**
   * @param {number} id
   * @param {boolean} [isWhole]
   */
  codeText(id, isWhole) {
    const { text, whole } = this.recording.codes[id];
    return (isWhole && whole) || text;
  }

  /**
   * @param {number | undefined} head
   * @param {number} limit
   */
  stack(head, limit) {
    return walk(this.recording.stacks, head, limit, (cell) => cell.rest);
  }

  /**
   * @param {number | undefined} head
   * @param {number} limit
   */
  control(head, limit) {
    return walk(this.recording.controls, head, limit, (cell) => cell.rest);
  }

  /** @param {number} limit */
  dump(limit) {
    return walk(this.recording.dumps, this.step.d, limit, (saved) => saved.d);
  }

  /**
   * E, or another environment, and those that it extends.
   * @param {number} limit
   */
  environments(limit, first = this.step.e) {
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
}
