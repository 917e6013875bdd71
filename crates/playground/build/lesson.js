// Makes the playground's lesson from docs/lesson.md. Each numbered section is a part, and each command
// becomes a link that does the same here. A paragraph after `<!-- terminal -->` is left out, and
// the text of `<!-- playground: … -->` is put in.
import { marked } from "marked";
/** @import { Token } from "marked" */

/** What the link for each command says. @type {Record<string, string>} */
const OFFERS = {
  trace: "Step through",
  ae: "See the AE of",
  code: "See the code of",
  eval: "Open, to run,",
};

/** @param {string} markdown */
export function lessonParts(markdown) {
  const lesson = markdown.replaceAll("\r", "");
  const written = lesson.matchAll(/^```text\n(\/\/ (\S+)\n[^]*?)^```/gm);
  const files = new Map([...written].map(([, text, name]) => [name, text]));
  const sections = lesson
    .replace(/^<!-- terminal -->\n[^]*?\n\n/gm, "")
    .replace(/<!-- playground: ([^]*?) -->/g, "$1")
    .split(/^(?=## )/m)
    .filter((section) => /^## \d/.test(section));
  return sections.map((section, index) => {
    const tokens = marked.lexer(section);
    const examplesIn = (/** @type {Token} */ token) =>
      commandsIn(token).map((command) => example(command, files, index + 1));
    const html = tokens.map((token) => {
      const links = examplesIn(token).map((it) => it.link);
      return links.length > 0 ? links.join("") : marked.parser([token]);
    });
    return {
      title: section.slice("## ".length, section.indexOf("\n")),
      work: tokens.flatMap(examplesIn)[0].work,
      html: `<section hidden>${html.join("")}</section>`,
    };
  });
}

/**
 * @param {Token} token
 * @returns {string[]}
 */
function commandsIn(token) {
  return (token.type === "code" && token.text.match(/(?<=^(?:\$ )?langx ).*/gm)) || [];
}

/**
 * @param {string} command after `langx`
 * @param {Map<string, string>} files that the lesson writes out
 * @param {number} part
 */
function example(command, files, part) {
  const [verb, ...words] = command.split(" ");
  const option = (/** @type {string} */ name) => command.match(`--${name} (\\w+)`)?.[1];
  const name = words.find((word) => files.has(word));
  const text = name ? files.get(name) : command.match(/'([^']+)'/)?.[1];
  const offer = OFFERS[verb];
  if (!text || !offer)
    throw new Error(`the playground cannot do the lesson's \`langx ${command}\``);

  const isStepped = verb === "trace";
  const hasTailCalls = words.includes("--tail-calls");
  const engine = option("engine") ?? (isStepped ? "landin" : "short");
  const work = {
    lesson: String(part),
    text,
    engine,
    ...(name && { name }),
    ...(hasTailCalls && { "tail-calls": "1" }),
  };
  const detail = option("detail");
  const place = isStepped && { step: option("from") ?? "0", ...(detail && { detail }) };
  const address = `${new URLSearchParams({ ...work, ...place })}`.replaceAll("+", "%20");
  const label = `${offer} \`${name ?? text}\`${hasTailCalls ? " with tail calls" : ""}`;
  return {
    work,
    link: `<a href="#${address.replaceAll("&", "&amp;")}">${marked.parseInline(label)}</a>`,
  };
}
