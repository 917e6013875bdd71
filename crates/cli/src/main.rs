//! The `langx` command.

fn main() {}
