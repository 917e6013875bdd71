// Gathers the menu of examples from the lesson and from examples/.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, extname, join } from "node:path";

/** @typedef {{ title: string, work: Record<string, string> }} Example */
/** @typedef {{ languages: { name: string, about: string }[] }} Choices */

/** The folders of examples/ that are not for the menu. */
const LEFT_OUT = ["bench", "course", "lib"];
/** That of a link that names none. */
const USUAL_ENGINE = "short";

/** @param {string} path */
function read(path) {
  return readFileSync(path, "utf8").replaceAll("\r", "");
}

/**
 * @param {string} folder
 * @param {string} extension
 * @returns {Example[]}
 */
function folderExamples(folder, extension) {
  const names = readdirSync(folder).sort();
  // The source of some object code is there to be read, and may be in any dialect.
  const isCompiled = (/** @type {string} */ name) =>
    names.includes(name.replace(/\.\w+$/, ".secd"));
  return names
    .filter(
      (name) => extname(name) === `.${extension}` && (extension === "secd" || !isCompiled(name)),
    )
    .map((name) => {
      const text = read(join(folder, name));
      const beside = (/** @type {string} */ other) => {
        const path = join(folder, basename(name, extname(name)) + other);
        return existsSync(path) ? read(path) : "";
      };
      // A program that reads a line at a time is there to be talked to.
      const input = /\bread_line\b/.test(text) ? "" : beside(".in");
      const work = {
        text,
        name,
        input,
        args: beside(".args"),
      };
      return { title: name, work };
    });
}

/**
 * @param {string} root of the project
 * @param {Choices} choices as the module gives them
 * @param {Example[]} lesson its parts
 */
export function examples(root, choices, lesson) {
  const inside = readdirSync(join(root, "examples"), { withFileTypes: true });
  const others = inside.filter((it) => it.isDirectory() && !LEFT_OUT.includes(it.name));
  const folders = [".", ...others.map(({ name }) => name).sort()];
  const groups = [
    { heading: "The lesson", examples: lesson },
    ...choices.languages.map(({ name, about }) => ({
      heading: about,
      examples: folders.flatMap((folder) => folderExamples(join(root, "examples", folder), name)),
    })),
  ];
  const library = join(root, "examples/lib");
  return {
    groups: groups.filter((group) => group.examples.length > 0),
    usualEngine: USUAL_ENGINE,
    lesson: lesson.map(({ work }) => work),
    files: Object.fromEntries(
      readdirSync(library).map((name) => [`lib/${name}`, read(join(library, name))]),
    ),
  };
}
