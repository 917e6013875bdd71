// What the build found: the languages and machines in the module, and the examples in the project.
import { byId } from "page/dom.js";

/**
 * @typedef {object} Engine
 * @property {string} name
 * @property {string} about the line by which a teacher knows the course's own
 * @property {string} family
 * @property {string | null} definition its rules, unless it is written in Rust
 */

/**
 * @typedef {object} Catalogue
 * @property {{ name: string, about: string }[]} languages
 * @property {Engine[]} engines those that can be stepped
 * @property {string} usualEngine
 * @property {{ heading: string, examples: { title: string, work: Record<string, string> }[] }[]} groups
 * @property {Record<string, string>[]} lesson the term that each of its parts opens with
 * @property {Record<string, string>} files what a program may import, by path
 */

/** @type {Catalogue} */
export const CATALOGUE = JSON.parse(byId("catalogue").textContent ?? "");

/** @param {string} name */
export function engineNamed(name) {
  return CATALOGUE.engines.find((engine) => engine.name === name);
}

/**
 * @param {string | number} part from 1
 * @returns {Record<string, string> | undefined}
 */
export function lessonTerm(part) {
  return CATALOGUE.lesson[Number(part) - 1];
}
