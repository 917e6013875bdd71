// Runs the grammars on the engine that VS Code colours with.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const { grammars } = require("./package.json").contributes;

const wasm = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async (scope) => require(grammars.find((it) => it.scopeName === scope).path),
});

/** Each coloured piece of `line`, with the first word of its scope. */
async function colours(language, line) {
  const { tokens } = (await registry.loadGrammar(`source.${language}`)).tokenizeLine(line, null);
  const coloured = tokens.filter(({ scopes }) => scopes.length > 1);
  const shown = (it) =>
    `${line.slice(it.startIndex, it.endIndex)}:${it.scopes.at(-1).split(".")[0]}`;
  return coloured.map(shown).join(" ");
}

for (const [language, line, expected] of [
  [
    "langx",
    "let n = len 12; // c",
    "let:storage =:keyword len:support 12:constant ;:punctuation // c:comment",
  ],
  ["langx-ae", "let t’ = 1 in t’ end", "let:keyword =:keyword 1:constant in:keyword end:keyword"],
  ["langx-secd", "(LDC 6) ; c", "LDC:keyword 6:constant ; c:comment"],
  [
    "langx-machine",
    "rule 2a (LD(i), e') → nth(i, e') // c",
    "rule:keyword 2a:entity LD:constant →:keyword nth:entity // c:comment",
  ],
  [
    "langx-machine",
    '  where v = cell(Ω) says "a {v}"',
    'where:keyword =:keyword cell:support Ω:constant says:keyword ":string a :string {v}:variable ":string',
  ],
  ["langx-machine", "dump(x) = 1", "dump:entity =:keyword 1:constant"],
  ["langx-machine", "dump D", "dump:keyword D:constant"],
  [
    "langx-lisp",
    "(LAMBDA (car-of f) (cons -1 '[#t])) ; c",
    "LAMBDA:keyword cons:support -1:constant ':keyword #t:constant ; c:comment",
  ],
]) {
  test(`${language} colours ${line}`, async () =>
    assert.equal(await colours(language, line), expected));
}
