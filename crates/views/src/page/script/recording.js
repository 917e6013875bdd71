// What the Rust side recorded. Tables refer to each other by index, and a list is the index of its
// first cell, or undefined when it is empty.
import { byId } from "./dom.js";

/**
 * @typedef {[number, number]} Range Positions in a listing, whose rows count as joined by one character.
 * @typedef {{ kind: "file" | "line" | "rest" | "gap", text: string, line?: number }} Row
 * @typedef {"calls" | "compact" | "full"} Detail
 * @typedef {{ s?: number, e: number, c?: number, d?: number }} Heads
 * @typedef {{ item: number, rest?: number, made: number }} Cell
 * @typedef {Heads & { awaits: string, made: number }} Saved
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
 */

/**
 * @typedef {object} Environment
 * @property {string} label
 * @property {string} note
 * @property {number} [parent]
 * @property {{ name: string, value: number }[]} bindings
 * @property {number} more how many bindings are left out
 * @property {number} made
 */

/**
 * @typedef {object} Value
 * @property {string} text
 * @property {{ kind: "closure", code: string, environment: number, isFunction: boolean }
 *   | { kind: "list", items: number[], more: boolean } | { kind: "empty" }} [shape]
 * @property {{ step: number, value: number }} [later] what stands for it from that step on
 */

/**
 * @typedef {object} Recording
 * @property {string} title
 * @property {Detail} detail
 * @property {boolean} tailCalls
 * @property {{ name: string, meaning: string }[]} rules each meaning is "when: what"
 * @property {Row[]} source
 * @property {Row[]} ae
 * @property {{ source: Range | null, ae: Range | null }[]} places
 * @property {(Deed & Heads)[]} steps each with the state after it, from the start
 * @property {Cell[]} stacks of `values`
 * @property {Cell[]} controls of `codes`
 * @property {Saved[]} dumps
 * @property {Environment[]} environments
 * @property {{ text: string, isMinor: boolean }[]} codes
 * @property {Value[]} values
 * @property {{ step: number, text: string, isCut: boolean }[]} printed
 * @property {Ending} ending
 * @property {number | null} failedAt a place
 * @property {{ function: string | null, steps: number[] }[]} presets breakpoints to start with, on functions or lines
 * @property {Reduction} reduction
 */

/** @returns {Promise<Recording>} */
export async function loadRecording() {
  const element = byId("recording");
  const text = element.textContent ?? "";
  if (element.getAttribute("type") === "application/json") return JSON.parse(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  return new Response(
    new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate")),
  ).json();
}
