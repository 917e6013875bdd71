//! Marks a student's trace or code against a machine's own.
