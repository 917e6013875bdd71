// Small things that the browser keeps for the reader. Where it keeps nothing, they last for the visit.

/** @type {Map<string, string>} */
const UNKEPT = new Map();

/** @param {string} key */
export function recall(key) {
  try {
    return UNKEPT.get(key) ?? localStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {string} key
 * @param {string} value
 */
export function keep(key, value) {
  try {
    localStorage.setItem(key, value);
    UNKEPT.delete(key);
  } catch {
    UNKEPT.set(key, value);
  }
}
