// What the build found: the languages and machines in the module, and the examples in the project.
import { byId } from "page/dom.js";

/**
 * @typedef {object} Catalogue
 * @property {{ name: string, about: string }[]} languages
 * @property {{ name: string, about: string }[]} engines those that can be stepped, the usual one first
 * @property {{ heading: string, examples: { title: string, work: Record<string, string> }[] }[]} groups
 * @property {Record<string, string>} first the example that a new reader sees
 * @property {Record<string, string>} files what a program may import, by path
 */

/** @type {Catalogue} */
export const CATALOGUE = JSON.parse(byId("catalogue").textContent ?? "");
