//! `langx step --html`: the file that it writes, and the page at work in headless Chromium.

#[path = "../support/mod.rs"]
mod support;

mod browser;
mod controls;
mod diagram;
mod faults;
mod layout;
mod lesson;
mod paper;
mod practice;
mod replay;
mod saving;
mod size;
mod tab;

const FACTORIAL: &str = "\
fun fact (n) {
  if (n == 0) { 1 }
  else { n * fact (n - 1) }
}
print (fact 3);
print \"done\";
";
