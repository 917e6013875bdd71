//! What keeps printing from capturing: new spellings for names that the notation would misread,
//! and a record of where the constants behind its sugar are shadowed.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::char::is_combining_mark;

use crate::{Ae, Constant, Form, Identifier, Symbol, Tree};

const KEYWORDS: [&str; 5] = ["where", "and", "rec", "then", "else"];

/// SafeNames that would be misread beside `let`. `fun` and `fn` are keywords only before an arrow.
const LET_WORDS: [&str; 5] = ["let", "letrec", "in", "otherwise", "recursive"];

/// The constants that sugar stands for without naming them.
const HIDDEN: [Constant; 5] =
    [Constant::Prefix, Constant::Nullist, Constant::If, Constant::Y, Constant::Negate];

/// A set of the [`HIDDEN`] constants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Shadows(u8);

#[derive(Clone, Debug, Default)]
pub(super) struct SafeNames {
    respelt: FxHashMap<Symbol, String>,
    taken: FxHashSet<String>,
    hidden: [Option<Symbol>; HIDDEN.len()],
    /// What each λ-expression shadows, for the few that do.
    by_lambda: FxHashMap<Ae, Shadows>,
    /// What is shadowed around each AE; empty if nothing ever is.
    around: Vec<Shadows>,
}

impl SafeNames {
    pub(super) fn new(tree: &Tree) -> Self {
        let hidden = HIDDEN.map(|constant| tree.symbol(&constant.name()));
        let mut names = SafeNames { hidden, ..SafeNames::default() };
        let mut seen = FxHashSet::default();
        let mut meet = |names: &mut SafeNames, name: Symbol| {
            if seen.insert(name) && !is_readable(tree.text(name)) {
                names.respell(name, tree);
            }
        };
        for ae in tree.all() {
            match tree.form(ae) {
                Form::Identifier(Identifier::Name(name)) => meet(&mut names, name),
                Form::Lambda { bv, .. } => {
                    for name in tree.bound_names(bv) {
                        meet(&mut names, name);
                        if let bit @ 1.. = names.bit(name) {
                            names.by_lambda.entry(ae).or_default().0 |= bit;
                        }
                    }
                }
                _ => {}
            }
        }
        if !names.by_lambda.is_empty() {
            names.around = names.spread_shadows(tree);
        }
        names
    }

    /// Frees the words that a text from the top down needs for itself.
    pub(super) fn reserve_let_words(&mut self, tree: &Tree) {
        for name in LET_WORDS.into_iter().filter_map(|word| tree.symbol(word)) {
            if !self.respelt.contains_key(&name) {
                self.respell(name, tree);
            }
        }
    }

    fn respell(&mut self, name: Symbol, tree: &Tree) {
        let mut spelling = readable(tree.text(name));
        while tree.symbol(&spelling).is_some() || !self.taken.insert(spelling.clone()) {
            spelling.push('\'');
        }
        self.respelt.insert(name, spelling);
    }

    pub(super) fn spelling<'a>(&'a self, name: Symbol, tree: &'a Tree) -> &'a str {
        self.respelt.get(&name).map_or_else(|| tree.text(name), String::as_str)
    }

    pub(super) fn shadows_around(&self, ae: Ae) -> Shadows {
        self.around.get(ae.index()).copied().unwrap_or_default()
    }

    pub(super) fn shadows_inside(&self, lambda: Ae, around: Shadows) -> Shadows {
        Shadows(around.0 | self.by_lambda.get(&lambda).map_or(0, |shadows| shadows.0))
    }

    /// Infix operators never count: `a + b` names `+`, whatever that is bound to.
    pub(super) fn is_shadowed(&self, name: Symbol, shadows: Shadows) -> bool {
        shadows.0 != 0 && shadows.0 & self.bit(name) != 0
    }

    fn bit(&self, name: Symbol) -> u8 {
        self.hidden.iter().position(|&hidden| hidden == Some(name)).map_or(0, |index| 1 << index)
    }

    /// Newest first meets every AE before its parts.
    fn spread_shadows(&self, tree: &Tree) -> Vec<Shadows> {
        let mut around = vec![Shadows::default(); tree.all().len()];
        for ae in tree.all().rev() {
            let inside = self.shadows_inside(ae, around[ae.index()]);
            match tree.form(ae) {
                Form::Identifier(_) => {}
                Form::Lambda { body, .. } => around[body.index()].0 |= inside.0,
                Form::Combination { rator, rand } => {
                    around[rator.index()].0 |= inside.0;
                    around[rand.index()].0 |= inside.0;
                }
            }
        }
        around
    }
}

/// Whether `name` is written in brackets, like `(+)`. Meant for names that [`is_readable`].
pub(super) fn is_operator(name: &str) -> bool {
    name.starts_with(|c| is_sign(c) || matches!(c, '∧' | '∨'))
}

/// Whether the notation reads `name` back as itself.
fn is_readable(name: &str) -> bool {
    if Constant::from_name(name).is_some() {
        true
    } else if is_operator(name) {
        // `//` would start a comment, and `&` and `|` are spellings of `∧` and `∨`.
        name.chars().all(is_sign) && !name.contains("//") && !matches!(name, "&" | "|")
    } else {
        name.starts_with(starts_name)
            && name.chars().all(continues_name)
            && !KEYWORDS.contains(&name)
    }
}

/// The nearest thing to `name` that is an ordinary name, and no constant or keyword.
fn readable(name: &str) -> String {
    let mut spelling = String::new();
    for c in name.chars() {
        match c {
            'λ' | '𝜆' => spelling.push_str("lambda"),
            c if continues_name(c) => spelling.push(c),
            c => spelling.push_str(&format!("_{:x}", u32::from(c))),
        }
    }
    let lead = if spelling.starts_with(starts_name) { "" } else { "_" };
    format!("{lead}{spelling}'")
}

fn is_sign(c: char) -> bool {
    "+-*/%^@<>=!&|~?$".contains(c)
}

fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic() && continues_name(c)
}

fn continues_name(c: char) -> bool {
    match c {
        'λ' | '𝜆' => false,
        '_' | '\'' | '\u{200c}' | '\u{200d}' => true,
        _ => c.is_alphanumeric() || is_combining_mark(c),
    }
}
