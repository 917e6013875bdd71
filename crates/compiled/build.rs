//! Turns on threaded dispatch where the compiler makes a call in tail position a jump.
//! Anywhere else each instruction returns to a loop, so that the host stack stays flat.

use std::env::var;

fn main() {
    let is = |name, any: &[&str]| var(name).is_ok_and(|value| any.contains(&value.as_str()));
    let flags = var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let instrumented = ["sanitizer", "instrument", "profile-generate", "opt-level"];
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(threaded)");
    if is("OPT_LEVEL", &["2", "3"])
        && is("CARGO_CFG_TARGET_ARCH", &["x86_64", "aarch64"])
        && is("CARGO_CFG_TARGET_FAMILY", &["unix"])
        && var("CARGO_CFG_DEBUG_ASSERTIONS").is_err()
        && !instrumented.iter().any(|flag| flags.contains(flag))
    {
        println!("cargo::rustc-cfg=threaded");
    }
}
