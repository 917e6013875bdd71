// Fits texts into the diagram's boxes, whose font is of fixed width.

/**
 * The columns that `text` takes.
 * @param {string} text
 */
export function columns(text) {
  return [...text].reduce((sum, letter) => sum + (letter > "\u2e7f" ? 2 : 1), 0);
}

/**
 * The longest start of `text` that fits in `room` columns.
 * @param {string} text
 * @param {number} room
 */
function start(text, room) {
  const kept = [...text].slice(0, Math.max(0, room));
  while (kept.length > 0 && columns(kept.join("")) > room) kept.pop();
  return kept.join("");
}

/**
 * @param {string} text
 * @param {number} room
 */
export function fitted(text, room) {
  return columns(text) <= room ? text : `${start(text, room - 1).replace(/[… ]+$/, "")}…`;
}

/**
 * Breaks `text` into at most `most` lines, at spaces where it can.
 * @param {string} text
 * @param {number} room
 * @param {number} most
 */
export function wrapped(text, room, most) {
  const lines = [];
  while (lines.length + 1 < most && columns(text) > room) {
    const line = start(text, Math.max(2, room));
    const space = text.lastIndexOf(" ", line.length);
    lines.push(space > line.length / 2 ? line.slice(0, space) : line);
    text = text.slice(lines[lines.length - 1].length).trimStart();
  }
  return [...lines, fitted(text, room)];
}

/**
 * Like `wrapped`, but a text that would read like one of `others` skips to where they differ.
 * @param {string} text
 * @param {string[]} others
 * @param {number} room
 * @param {number} most at least 2
 */
export function toldApart(text, others, room, most) {
  const lines = wrapped(text, room, most);
  const twins = others.filter((it) => it !== text && `${wrapped(it, room, most)}` === `${lines}`);
  if (twins.length === 0) return lines;
  const letters = [...text];
  const differences = twins.map((twin) => {
    const theirs = [...twin, ""];
    return theirs.findIndex((letter, at) => letter !== letters[at]);
  });
  const from = Math.max(...differences) - Math.floor(room / 3);
  return [...lines.slice(0, -1), fitted(`… ${letters.slice(from).join("").trimStart()}`, room)];
}
