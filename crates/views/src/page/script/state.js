// Reads one state out of the recording. It depends on the step alone, never on the way there.
/** @import { Recording } from "./recording.js" */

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
   * What a value has become by now: filling Y's cell changes the values that hold it.
   * @param {number} id
   */
  valueId(id) {
    let later;
    while ((later = this.recording.values[id].later) && later.step <= this.number) id = later.value;
    return id;
  }

  /** @param {number} id */
  valueText(id) {
    return this.recording.values[this.valueId(id)].text;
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
   * E and the environments that it extends.
   * @param {number} limit
   */
  environments(limit) {
    return walk(
      this.recording.environments,
      this.step.e,
      limit,
      (environment) => environment.parent,
    );
  }
}
