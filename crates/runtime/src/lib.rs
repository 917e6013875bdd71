//! The values, types and primitives that both langx machines share.
