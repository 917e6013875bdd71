//! Reading, running and drawing errors for a text in memory, for the command line and the playground.
