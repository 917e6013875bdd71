//! Lang-X.
