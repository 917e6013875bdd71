//! Traces, a terminal stepper and a web page that show Landin's machine at work.
