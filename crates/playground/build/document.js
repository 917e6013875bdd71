// Puts the markup, the styles, the scripts, the examples and the module together in one file.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { buildSync } from "esbuild";
import { examples } from "./catalogue.js";
import { lessonParts } from "./lesson.js";

const PAGE = "crates/views/src/page";
const PLAYGROUND = "crates/playground";
const EXERCISE = `${PLAYGROUND}/script/exercise`;
const STYLES = [
  ...["base", "panes", "layout"].map((name) => `${PAGE}/style/${name}.css`),
  `${PLAYGROUND}/style.css`,
  `${EXERCISE}/exercise.css`,
];

/**
 * One script with all that it imports. tsconfig.json says where `page/` and `langx` are.
 * @param {string} root
 * @param {string} entry
 */
function bundle(root, entry) {
  const entryPoints = [join(root, PLAYGROUND, "script", entry)];
  return buildSync({ entryPoints, bundle: true, minify: true, write: false, target: "es2022" })
    .outputFiles[0].text;
}

/** @param {string | Buffer} data */
function packed(data) {
  return deflateSync(data, { level: 9 }).toString("base64");
}

/**
 * The notice that the editor's licence asks each copy to carry.
 * @param {string} root
 */
function credit(root) {
  const folder = join(root, PLAYGROUND, "node_modules/@codemirror");
  const licence = readFileSync(join(folder, "view/LICENSE"), "utf8");
  return `langx is under the MIT or the Apache 2.0 licence. Its editor is CodeMirror (${readdirSync(folder).join(", ")}):\n\n${licence}`;
}

/**
 * @param {string} root of the project
 * @param {string} folder that holds the module
 */
export async function playground(root, folder) {
  const read = (/** @type {string} */ path) => readFileSync(join(root, path), "utf8");
  const module = readFileSync(join(folder, "langx_bg.wasm"));
  const langx = await import(pathToFileURL(join(folder, "langx.js")).href);
  langx.initSync({ module });
  const choices = JSON.parse(langx.choices());
  const lesson = lessonParts(read("docs/lesson.md"));
  const menu = lesson.map(({ title, work }) => ({ title, work }));
  const catalogue = JSON.stringify({ ...choices, ...examples(root, choices, menu) });
  const styles = STYLES.map(read).join("");
  const body = read(`${PLAYGROUND}/body.html`)
    .replace("<!-- lesson -->", () => lesson.map(({ html }) => html).join(""))
    .replace("<!-- exercise -->", () => read(`${EXERCISE}/exercise.html`));
  const script = bundle(root, "main.js");
  const hash = createHash("sha256").update(script).digest("base64");
  // CodeMirror writes style elements of its own, so styles cannot go by hash.
  const policy = `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>langx: step the SECD machine</title>
<link rel="icon" href="data:,">
<!-- ${credit(root)}-->
<style>${styles}</style>
</head>
<body>
${body}${read(`${PLAYGROUND}/guide.html`)}
<template id="stepper-markup">${read(`${PAGE}/body.html`)}</template>
<script id="catalogue" type="application/json">${catalogue.replaceAll("<", "\\u003c")}</script>
<script id="worker" type="application/zlib">${packed(bundle(root, "worker.js"))}</script>
<script id="module" type="application/zlib">${packed(module)}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}
