// What the Rust side recorded. Tables refer to each other by index, and a list is the index of its
// first cell. A register is known by its index among the machine's.

/**
 * @typedef {string} Marked A text with marks around its code and its labels, which words.js sets.
 * @typedef {[number, number]} Range Positions in a listing, whose rows count as joined by one character.
 * @typedef {[number, number, string]} Tint A range, and the class that colours it.
 * @typedef {{ kind: "file" | "line" | "rest" | "gap", text: string, line?: number }} Row
 * @typedef {"calls" | "compact" | "full"} Detail
 * @typedef {{ heads: (number | null)[], environment?: number }} Heads By register: a cell, or a saved state.
 * @typedef {{ name: string, value: number }} Binding The name may be empty.
 * @typedef {{ item: number, rest?: number, made: number }} Cell
 * @typedef {Heads & { awaits: string, made: number, isBranch?: boolean }} Saved A branch saves the control alone.
 * @typedef {{ text: string, kind: string, priority: string, range: Range | null }} Term
 * @typedef {{ rule?: string, position: number, removed: number, term?: Term, unread: Range | null }} Change
 * @typedef {{ changes: Change[], isCut: boolean }} Reduction
 */

/**
 * @typedef {object} Machine
 * @property {string} name
 * @property {{ name: string, title: string, holds: "items" | "frames" | "states" }[]} registers
 * @property {number | null} control
 * @property {number | null} environment
 * @property {number | null} dump
 * @property {number | null} stack
 * @property {{ name: string, gist: string, meaning: string, written: string | null }[]} rules several may share a name
 * @property {boolean} tailCalls
 */

/**
 * @typedef {object} Step What a step did.
 * @property {number} [rule]
 * @property {Marked} says
 * @property {number} place
 * @property {Detail} detail the least that shows it
 * @property {boolean} [isStop] whether a breakpoint on the line of its place stops here
 * @property {number} depth of the dump
 * @property {number} calls how many functions are at work
 * @property {number[]} [mistakes] the ways to get it wrong
 */

/**
 * A wrong state differs from the right one in one register: it is as it was, nothing is taken from
 * it, other items are put on it, or the new environment extends another.
 * @typedef {{ name: string, register: number } & ({ kind: "kept" } | { kind: "noneTaken" }
 *   | { kind: "put", items: string[] } | { kind: "parent", environment: number })} Mistake
 */

/**
 * @typedef {object} Environment
 * @property {number} number its age
 * @property {string} label
 * @property {string} note
 * @property {number} [parent]
 * @property {Binding[]} bindings
 * @property {number} more how many bindings are left out
 * @property {number} made
 * @property {{ step: number, bindings: Binding[], more: number }} [later] what it holds from that step on
 */

/**
 * @typedef {object} Value An item of a register, or the value of a name.
 * @property {Marked} text
 * @property {boolean} [isCut]
 * @property {Marked} [whole]
 * @property {boolean} [isMinor] whether it is code that only the full detail shows
 * @property {{ kind: "closure", lambda?: number, environment: number, isFunction: boolean }
 *   | { kind: "list", items: number[], more: boolean } | { kind: "empty" }} [shape]
 * @property {{ step: number, value: number }} [later] what stands for it from that step on
 */

/**
 * @typedef {object} Ending
 * @property {"value" | "error" | "limit"} kind
 * @property {Marked} headline
 * @property {string[]} notes
 * @property {string[]} [hints]
 * @property {string[]} [calls]
 */

/**
 * @typedef {object} Recording
 * @property {string} title
 * @property {string} opensAt the place to show if the address names none
 * @property {Detail} detail
 * @property {Machine} machine
 * @property {number | null} knot the rule that ties knots
 * @property {{ rows: Row[], tints: Tint[] }} source
 * @property {{ rows: Row[], tints: Tint[] } | null} ae
 * @property {{ source: Range | null, ae: Range | null }[]} places
 * @property {(Step & Heads)[]} steps each with the state after it, from the start
 * @property {Cell[]} cells of `values`
 * @property {Saved[]} dumps
 * @property {Environment[]} environments
 * @property {{ text: string, code: string }[]} lambdas as the program has them, and as the machine does
 * @property {Mistake[]} mistakes
 * @property {Value[]} values
 * @property {{ step: number, text: string, isCut: boolean }[]} printed
 * @property {Ending} ending
 * @property {number | null} failedAt a place
 * @property {{ function: string | null, steps: number[] }[]} presets breakpoints to start with, on functions or lines
 * @property {Reduction} reduction
 */

export {};
