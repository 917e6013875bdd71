//! Henderson's SECD machine, its object code, and a compiler from applicative expressions.
