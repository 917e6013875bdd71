//! `langx trace` and the terminal stepper, used as a class would use them.

#[cfg(unix)]
#[path = "../support/pty.rs"]
mod pty;
#[path = "../support/mod.rs"]
mod support;

mod blanks;
mod endless;
mod faults;
mod handouts;
#[cfg(unix)]
mod input;
mod machines;
#[cfg(unix)]
mod moves;
mod registers;
mod released;
#[cfg(unix)]
mod screen;
#[cfg(unix)]
mod terminal;
mod traces;
mod whole;

use std::collections::BTreeSet;

use serde_json::Value;
use support::{Ran, folder, langx_in};

/// The engines that step any program.
fn stepping_engines() -> Vec<&'static str> {
    support::engines(|engine| engine.can_step() && !engine.is_defined())
}

const IDENTITY: &str = "{λx. x}[3]";
const OMEGA: &str = "{λx. x x}[λx. x x]";

const FACTORIAL: &str = "\
fun fact (n) {
  if (n == 0) { 1 }
  else { n * fact (n - 1) }
}

print (fact 3);
";

const FACTORY: &str = "\
fun adder (n) { fun (x) { x + n } }
let one = adder 1;
let ten = adder 10;
print (one 5);
print (ten 5);
";

const GUESS: &str = r#"fun play () {
  write "Guess? ";
  if (read_line () == "7") { print "yes" }
  else {
    print "no"; play ()
  }
}
play ()
"#;

const OBJECT_CODE: &str = "\
LDC (5)
LDF (LD (0 . 0) ATOM
     SEL (LDC YES JOIN) (LDC NO JOIN)
     RTN)
AP STOP
";

/// Everything that could break out of a table, a document or a terminal.
const HOSTILE: &str = r#"
let día = "\u{1b}[2J\u{9b}\u{202e}\u{d}\n|\\|`<script>\\end{document}$%&#_^~日本ą";
print día;
error día
"#;

/// Traces `text`, saved as `name`.
fn trace(name: &str, text: &str, options: &[&str]) -> Ran {
    let folder = folder(&[(name, text.as_bytes())]);
    langx_in(folder.path(), &[&["trace", name], options].concat(), b"")
}

/// The steps of a JSON trace, and its outcome.
fn json(name: &str, text: &str, options: &[&str]) -> (Vec<Value>, Value) {
    let ran = trace(name, text, &[&["--format", "json"], options].concat());
    let mut lines: Vec<Value> =
        ran.out.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    let outcome = lines.pop().unwrap();
    (lines, outcome)
}

/// The environments that `text` names.
fn labels(text: &str) -> BTreeSet<String> {
    let is_label = |word: &&str| word.strip_prefix('E').is_some_and(|it| it.parse::<u64>().is_ok());
    text.split(|c: char| !c.is_ascii_alphanumeric()).filter(is_label).map(String::from).collect()
}

/// The numbers of the steps in a text trace.
fn numbers(table: &str) -> Vec<u64> {
    table.lines().filter_map(|line| line.get(..6)?.trim().parse().ok()).collect()
}
