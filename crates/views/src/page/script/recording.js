// What the Rust side recorded. Tables refer to each other by index, and a list is the index of its
// first cell, or undefined when it is empty.

/**
 * @typedef {[number, number]} Range Positions in a listing, whose rows count as joined by one character.
 * @typedef {{ kind: "file" | "line" | "rest" | "gap", text: string, line?: number }} Row
 * @typedef {"calls" | "compact" | "full"} Detail
 * @typedef {{ s?: number, e: number, c?: number, d?: number }} Heads
 * @typedef {{ name: string, value: number }} Binding
 * @typedef {{ item: number, rest?: number, made: number }} Cell
 * @typedef {Heads & { awaits: string, made: number, isBranch?: boolean }} Saved A branch saves C alone.
 * @typedef {{ kind: "value" | "error" | "limit", headline: string, notes: string[] }} Ending
 * @typedef {{ text: string, kind: string, priority: string, range: Range | null }} Term
 * @typedef {{ rule?: string, position: number, removed: number, term?: Term, unread: Range | null }} Change
 * @typedef {{ changes: Change[], isCut: boolean }} Reduction
 */

/**
 * @typedef {object} Deed What a step did.
 * @property {number} [rule]
 * @property {string} says
 * @property {number} place
 * @property {Detail} detail the least that shows it
 * @property {boolean} [isStop] whether a breakpoint on the line of its place stops here
 * @property {number} depth of the dump
 * @property {number} calls how many functions are at work
 * @property {number[]} [mistakes] the ways to get it wrong
 */

/**
 * How a wrong state differs from the right one: a register is as it was, nothing is taken from S,
 * other items are put on a register, or the new E extends another environment.
 * @typedef {{ kind: "kept", register: string } | { kind: "unpopped" }
 *   | { kind: "pushed", register: string, items: string[] } | { kind: "parent", environment: number }} Slip
 */

/**
 * @typedef {object} Environment
 * @property {string} label
 * @property {string} note
 * @property {number} [parent]
 * @property {Binding[]} bindings
 * @property {number} more how many bindings are left out
 * @property {number} made
 * @property {{ step: number, bindings: Binding[], more: number }} [later] what it holds from that step on
 */

/**
 * @typedef {object} Value
 * @property {string} text
 * @property {string} [whole] where the text is cut
 * @property {{ kind: "closure", lambda: number, environment: number, isFunction: boolean }
 *   | { kind: "list", items: number[], more: boolean } | { kind: "empty" }} [shape]
 * @property {{ step: number, value: number }} [later] what stands for it from that step on
 */

/**
 * @typedef {object} Recording
 * @property {string} title
 * @property {Detail} detail
 * @property {{ name: string, tailCalls: boolean, knot: string | null }} machine with the rule that ties its knots
 * @property {boolean} isObjectCode
 * @property {{ name: string, meaning: string }[]} rules each meaning is "when: what"
 * @property {Row[]} source
 * @property {Row[]} ae
 * @property {{ source: Range | null, ae: Range | null }[]} places
 * @property {(Deed & Heads)[]} steps each with the state after it, from the start
 * @property {Cell[]} stacks of `values`
 * @property {Cell[]} controls of `codes`
 * @property {Saved[]} dumps
 * @property {Environment[]} environments
 * @property {{ text: string, whole?: string, isMinor: boolean }[]} codes
 * @property {{ text: string, code: string }[]} lambdas as the program has them, and as the machine does
 * @property {{ name: string, slip: Slip }[]} mistakes
 * @property {Value[]} values
 * @property {{ step: number, text: string, isCut: boolean }[]} printed
 * @property {Ending} ending
 * @property {number | null} failedAt a place
 * @property {{ function: string | null, steps: number[] }[]} presets breakpoints to start with, on functions or lines
 * @property {Reduction} reduction
 */

export {};
