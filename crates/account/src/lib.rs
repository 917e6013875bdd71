//! What a machine tells a view about its steps.
