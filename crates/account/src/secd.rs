//! What the machines with S, E, C and D do alike.
