// Gathers the menu of examples from the lesson and from examples/.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, extname, join } from "node:path";

/** @typedef {{ title: string, work: Record<string, string> }} Example */

const FOLDERS = [".", "landin", "henderson"];
const HEADINGS = { ae: "Landin’s notation", lx: "Lang-X", secd: "Object code" };
const FIRST = "factorial.lx";

/** @param {string} path */
function read(path) {
  return readFileSync(path, "utf8").replaceAll("\r", "");
}

/**
 * The parts of a link that the options of a command stand for.
 * @param {string} command
 */
function optionsIn(command) {
  const found = command.matchAll(/--(?:(lang|engine|value) (\w+)|(free|tail-calls))/g);
  return Object.fromEntries([...found].map((it) => [it[1] ?? it[3], it[2] ?? "1"]));
}

/**
 * Each file that the lesson writes out and each term that it gives a command, on each machine
 * that it is stepped on.
 * @param {string} lesson
 * @returns {Example[]}
 */
function lessonExamples(lesson) {
  const blocks = lesson.matchAll(/^```\w*\n((?:\/\/|;) (\S+)\n[^]*?)^```/gm);
  const files = new Map([...blocks].map(([, text, name]) => [name, text]));
  /** @type {Map<string, Example>} */
  const used = new Map();
  for (const [command] of lesson.matchAll(/^\$ langx .*/gm)) {
    const term = command.match(/'([^']+)'/)?.[1];
    const name = command.split(" ").find((word) => files.has(word));
    const text = name ? files.get(name) : term;
    if (!text) continue;
    const lang = name ? extname(name).slice(1) : /[λ\\]/.test(text) ? "ae" : "lx";
    const isStepped = /langx (trace|step)/.test(command);
    const options = optionsIn(command);
    const engine = options.engine ?? (isStepped ? "landin" : "short");
    const how = `${engine}${options["tail-calls"] ? ", tail calls" : ""}`;
    const work = { lang, text, name: name ?? "", ...options, engine };
    const title = `${name ?? text} (${how})`;
    if (!used.has(title)) used.set(title, { title, work });
  }
  return [...used.values()];
}

/**
 * @param {string} folder
 * @returns {Example[]}
 */
function folderExamples(folder) {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return names
    .filter((name) => /\.(lx|ae|secd)$/.test(name))
    .map((name) => {
      const text = read(join(folder, name));
      const beside = (/** @type {string} */ extension) => {
        const path = join(folder, basename(name, extname(name)) + extension);
        return existsSync(path) ? read(path) : "";
      };
      // A program that reads a line at a time is there to be talked to.
      const input = /\bread_line\b/.test(text) ? "" : beside(".in");
      const work = {
        lang: extname(name).slice(1),
        text,
        name,
        input,
        args: beside(".args"),
      };
      return { title: name, work };
    });
}

/** @param {string} root of the project */
export function examples(root) {
  const all = FOLDERS.flatMap((folder) => folderExamples(join(root, "examples", folder)));
  const groups = [
    { heading: "The lesson", examples: lessonExamples(read(join(root, "docs/lesson.md"))) },
    ...Object.entries(HEADINGS).map(([lang, heading]) => ({
      heading,
      examples: all.filter(({ work }) => work.lang === lang),
    })),
  ];
  const library = join(root, "examples/lib");
  return {
    groups: groups.filter((group) => group.examples.length > 0),
    first: all.find(({ title }) => title === FIRST)?.work,
    files: Object.fromEntries(
      readdirSync(library).map((name) => [`lib/${name}`, read(join(library, name))]),
    ),
  };
}
