//! Linear reduction over a table of rules, for any language.
