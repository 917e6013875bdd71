//! Machines that are defined in a file, as a table of rules.
