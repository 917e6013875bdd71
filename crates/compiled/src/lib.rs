//! A compiled SECD machine for applicative expressions.
