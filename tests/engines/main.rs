//! The compiled machine against Landin's, and both against what they promise.

mod agree;
mod dice;
mod differential;
mod lang_x;
mod notation;
