//! Tells whether two texts are one AE, by reading both as any AE is read.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use langx_ae::{Form, Identifier, Printer};
use langx_front::{Input, Language, NoImports, Options, read_with};

use crate::text::{Text, is_word};

/// The words that one spelling of an AE may have and another lack.
const SUGAR: [&str; 15] = [
    "let", "in", "end", "where", "and", "rec", "if", "then", "else", "fun", "fn", "lambda", "Y",
    "prefix", "nullist",
];

/// The AE of each text that has been read. A class types the same few over and over.
#[derive(Default)]
pub(crate) struct Expressions(RefCell<HashMap<String, Option<Rc<str>>>>);

impl Expressions {
    /// Each place where `wanted` could end, if it starts at `start` of `typed`. A space may separate
    /// items too, so only trying tells; but a stretch is read only if it has the same names.
    pub(crate) fn ends(&self, wanted: &Text, typed: &Text, start: usize) -> Vec<usize> {
        let is_name = |token: &str| is_word(token) && !SUGAR.contains(&token) && token != "negate";
        let all = || wanted.tokens(0..wanted.len());
        let names: Vec<&str> = all().filter(|token| is_name(token)).collect();
        // `rec` names its functions once, and `Y` twice.
        let slack = if all().any(|token| token == "rec" || token == "Y") { names.len() } else { 0 };
        let (mut ends, mut depth, mut count) = (Vec::new(), 0, 0);
        for at in start..typed.len().min(start + 4 * wanted.len() + 32) {
            let token = typed.at(at);
            count += usize::from(is_name(token));
            match token {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth > 0 => depth -= 1,
                ")" | "]" | "}" | "·" | "⟨" | "⟩" | ";" => break,
                "," if depth == 0 => break,
                _ if count > names.len() + slack || is_name(token) && !names.contains(&token) => {
                    break;
                }
                _ => {}
            }
            if depth == 0 && count + slack >= names.len() {
                let Some(wanted) = self.read(wanted.slice(0..wanted.len())) else { break };
                if self.read(typed.slice(start..at + 1)) == Some(wanted) {
                    ends.push(at + 1);
                }
            }
        }
        ends
    }

    fn read(&self, text: &str) -> Option<Rc<str>> {
        self.0.borrow_mut().entry(text.into()).or_insert_with(|| three_forms(text)).clone()
    }
}

/// The AE in prefix order, with no sugar. The brackets make an AE of an operator that stands alone.
fn three_forms(text: &str) -> Option<Rc<str>> {
    let text = format!("({})", text.replace("lambda ", "λ"));
    let options = Options::default().free_names(true);
    let read = read_with(Language::Landin, Input::new("", &text), &mut NoImports, options);
    let program = read.ok()?.program;
    let (tree, printer) = (&program.tree, Printer::new(&program.tree));
    let (mut forms, mut pending) = (Vec::new(), vec![program.root]);
    while let Some(ae) = pending.pop() {
        forms.push(match tree.form(ae) {
            Form::Identifier(Identifier::Name(name)) => tree.text(name).into(),
            Form::Identifier(Identifier::Number(number)) => number.to_string(),
            Form::Identifier(Identifier::Text(string)) => format!("{:?}", tree.text(string)),
            Form::Lambda { bv, body } => {
                pending.push(body);
                format!("λ{}.", printer.pattern(bv, usize::MAX))
            }
            Form::Combination { rator, rand } => {
                pending.extend([rand, rator]);
                "@".into()
            }
        });
    }
    Some(forms.join(" ").into())
}
