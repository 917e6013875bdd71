// What each of the stepper's buttons and keys does.
import { byId } from "./dom.js";
import { ANSWER_KEYS } from "./practice.js";
import { switchTheme } from "./theme.js";
/** @import { Command } from "./keys.js" */
/** @import { Stepper } from "./stepper.js" */

/**
 * @param {Stepper} stepper
 * @returns {Command[]}
 */
export function commandsOf(stepper) {
  const { transport, machine, practice } = stepper;
  const onMachine = (/** @type {(key: string) => void} */ run) => (/** @type {string} */ key) =>
    transport.track === machine && run(key);
  const help = /** @type {HTMLDialogElement} */ (byId("help"));
  return [
    {
      keys: ["ArrowRight", "PageDown"],
      shown: "→ PgDn",
      does: "step",
      button: "forward",
      run: () => transport.advance(transport.track.beside(1)),
    },
    {
      keys: ["ArrowLeft", "PageUp"],
      shown: "← PgUp",
      does: "step back",
      button: "back",
      run: () => transport.go(transport.track.beside(-1)),
    },
    {
      keys: ["Home"],
      shown: "Home",
      does: "go to the start",
      button: "first",
      run: () => transport.go(0),
    },
    {
      keys: ["End"],
      shown: "End",
      does: "go to the end",
      button: "last",
      run: () => transport.advance(Infinity),
    },
    {
      keys: [" "],
      shown: "Space",
      does: "play or pause",
      button: "play",
      run: () => transport.playOrPause(),
    },
    {
      keys: ["o"],
      shown: "O",
      does: "step over a call",
      button: "over",
      run: onMachine(() => transport.advance(machine.over())),
    },
    {
      keys: ["u"],
      shown: "U",
      does: "step out of this call",
      button: "out",
      run: onMachine(() => transport.advance(machine.out())),
    },
    {
      keys: ["r"],
      shown: "R",
      does: "run to a breakpoint",
      button: "run",
      run: onMachine(() => transport.advance(machine.toBreakpoint(1))),
    },
    {
      keys: ["R"],
      shown: "Shift+R",
      does: "run back to a breakpoint",
      run: onMachine(() => transport.go(machine.toBreakpoint(-1))),
    },
    {
      keys: ["b"],
      shown: "B",
      does: "choose a breakpoint: ↑ ↓, then Enter",
      run: () => byId("source").focus(),
    },
    {
      keys: ["g"],
      shown: "G",
      does: "go to a step by its number",
      run: () => /** @type {HTMLInputElement} */ (byId("number")).select(),
    },
    {
      keys: ["d"],
      shown: "D",
      does: "change the detail",
      run: onMachine(() => stepper.cycleDetail()),
    },
    {
      keys: ["p"],
      shown: "P",
      does: "practise the next rule and state",
      button: "practise",
      run: onMachine(() => stepper.switchPractice()),
    },
    {
      keys: ANSWER_KEYS,
      shown: "1 2 …",
      does: "answer, in practice: each button shows its key",
      run: onMachine((key) => practice.answer(ANSWER_KEYS.indexOf(key))),
    },
    {
      keys: ["w"],
      shown: "W",
      does: "write out what is cut short, or cut it again",
      button: "whole",
      run: onMachine(() => stepper.switchWhole()),
    },
    {
      keys: ["s"],
      shown: "S",
      does: "save the diagram as SVG",
      button: "save-diagram",
      run: onMachine(() => stepper.saveDiagram()),
    },
    {
      keys: ["v"],
      shown: "V",
      does: "view the machine, the parsing or the table",
      run: () => stepper.switchTab(1),
    },
    { keys: ["t"], shown: "T", does: "light or dark", button: "theme", run: switchTheme },
    {
      keys: ["?"],
      shown: "?",
      does: "this help",
      button: "show-help",
      run: () => help.showModal(),
    },
  ];
}
