//! Landin's SECD machine, step for step as in the 1964 paper.
