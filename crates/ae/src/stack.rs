//! Recursion that no input can drive off the end of the host's stack.

/// Runs one level of a recursion, on a new stack if this one is nearly full.
///
/// WebAssembly's call stack belongs to its host and cannot be replaced, so there this is a plain
/// call, and the front ends allow less nesting.
#[inline]
pub fn deeper<T>(level: impl FnOnce() -> T) -> T {
    #[cfg(target_family = "wasm")]
    return level();
    #[cfg(not(target_family = "wasm"))]
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}
