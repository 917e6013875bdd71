//! Lang-X's syntax, scope and lowering, through the command line.

#[path = "../support/mod.rs"]
mod support;

mod arithmetic;
mod hints;
mod imports;
mod meaning;
mod places;
mod reference;
mod session;
mod sizes;
mod snapshots;
mod warnings;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1964), failure_persistence: None, ..Config::default() }
}
