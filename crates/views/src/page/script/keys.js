// Ties each command to its button and its keys, and lists them in the help.
import { byId, html } from "./dom.js";

/**
 * @typedef {object} Command
 * @property {string[]} keys values of `KeyboardEvent.key`
 * @property {string} shown how the help writes them
 * @property {string} does
 * @property {string} [button] an id
 * @property {(key: string) => void} run
 */

/**
 * Whether the element that has the focus has its own use for the key.
 * @param {KeyboardEvent} event
 */
function isSpokenFor({ target, key }) {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog")) return true;
  if (target.matches("#number")) return !/^\D$/.test(key);
  if (target.matches("select")) return [" ", "Home", "End"].includes(key);
  return key === " " && target.matches("button, [type=checkbox]");
}

/**
 * @param {Command[]} commands
 * @param {AbortSignal} signal frees the keys
 */
export function bindCommands(commands, signal) {
  for (const { button, shown, does, run } of commands) {
    if (button) byId(button).addEventListener("click", () => run(""));
    byId("help-keys").append(html("dt", {}, shown), html("dd", {}, does));
  }
  document.addEventListener(
    "keydown",
    (event) => {
      if (
        event.defaultPrevented ||
        event.ctrlKey ||
        event.metaKey ||
        event.altKey ||
        isSpokenFor(event)
      )
        return;
      // Shift decides the case, whatever Caps Lock says.
      const key = /^[a-z]$/i.test(event.key)
        ? event.shiftKey
          ? event.key.toUpperCase()
          : event.key.toLowerCase()
        : event.key;
      const command = commands.find(({ keys }) => keys.includes(key));
      if (!command) return;
      event.preventDefault();
      command.run(key);
    },
    { signal },
  );
}
