//! A language server for Lang-X, Landin's notation and machine definitions.
