// Builds target/playground.html. With --quick, it spends little time on optimising the WebAssembly;
// with --keep-module, it takes that from the last build.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { playground } from "./document.js";
import { buildModule } from "./module.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const [folder, file] = ["target/playground", "target/playground.html"].map((it) => join(root, it));

try {
  const profile = process.argv.includes("--quick") ? "quick" : "release";
  if (!process.argv.includes("--keep-module")) buildModule(folder, profile);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const html = await playground(root, folder);
  writeFileSync(file, html);
  console.log(`wrote ${file}: ${(Buffer.byteLength(html) / 1e6).toFixed(2)} MB`);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
