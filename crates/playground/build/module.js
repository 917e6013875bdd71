// Compiles the crate to WebAssembly, with rustup's target or else with Debian's packages.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

const TARGET = "wasm32-unknown-unknown";
const DEBIAN = { cargo: "/usr/bin/cargo", rustc: "/usr/bin/rustc", linker: "/usr/bin/wasm-ld-22" };
/** Ample, so that the browser's own call stack is always the one to run out, and says so. */
const STACK = `-Clink-arg=-zstack-size=${32 << 20}`;
/** A module for trying a change: larger and slower, but soon rebuilt. */
const QUICK = [
  'inherits="release"',
  "opt-level=1",
  "lto=false",
  "codegen-units=64",
  "incremental=true",
];
const NO_TARGET = `Rust cannot build for ${TARGET} here. Either of these mends that:
  rustup target add ${TARGET}
  sudo apt-get install rustc-web cargo-web rust-web-src lld-22`;

/** @param {string} rustc @param {string[]} request */
function printed(rustc, ...request) {
  return spawnSync(rustc, ["--print", ...request], { encoding: "utf8" }).stdout?.trim() ?? "";
}

function hasTarget() {
  return existsSync(printed("rustc", "target-libdir", "--target", TARGET));
}

function hasDebianPackages() {
  const library = join(printed(DEBIAN.rustc, "sysroot"), "lib/rustlib/src/rust/library");
  return [...Object.values(DEBIAN), library].every(existsSync);
}

function addTarget() {
  return spawnSync("rustup", ["target", "add", TARGET], { stdio: "inherit" }).status === 0;
}

function toolchain() {
  if (hasTarget() || (!hasDebianPackages() && addTarget())) return { cargo: "cargo", flags: [] };
  if (!hasDebianPackages()) throw new Error(NO_TARGET);
  // Debian has the standard library for this target only as source.
  const env = {
    RUSTC: DEBIAN.rustc,
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: DEBIAN.linker,
  };
  return { cargo: DEBIAN.cargo, flags: ["-Zbuild-std=std,panic_abort"], env };
}

/**
 * Leaves `langx_bg.wasm` in `folder`, with `langx.js` to call it.
 * @param {string} folder
 * @param {"release" | "quick"} profile
 */
export function buildModule(folder, profile) {
  const { cargo, flags, env } = toolchain();
  const crate = ["--package", "langx-playground"];
  const where = ["--profile", profile, "--target", TARGET, "--target-dir", folder];
  const settings = QUICK.map((setting) => `--config=profile.quick.${setting}`);
  // As a crate type in Cargo.toml, cdylib would be linked for the host too, in every test run.
  execFileSync(
    cargo,
    [
      "rustc",
      ...crate,
      "--lib",
      "--crate-type=cdylib",
      ...where,
      ...settings,
      ...flags,
      "--",
      STACK,
    ],
    {
      stdio: "inherit",
      env: { ...process.env, ...env },
    },
  );
  const module = join(folder, TARGET, profile, "langx_playground.wasm");
  execFileSync("cargo", ["run", ...crate, "--features=bind", "--example=bind", module, folder], {
    stdio: "inherit",
  });
}
