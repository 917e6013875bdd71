//! Every other machine against Landin's, and all against what they promise.

mod agree;
mod dice;
mod differential;
mod errors;
mod growth;
mod lang_x;
mod listing;
mod notation;
#[path = "../support/mod.rs"]
mod support;
mod values;

const ENGINES: [&str; 2] = ["compiled", "landin"];
