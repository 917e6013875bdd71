//! The operators in scope, which are the part of the state that the scanner reads, and the rules
//! that declare more.

use std::rc::Rc;

use langx_ae::{Constant, Diagnostic, Symbol};
use langx_reducer::Priority;
use rustc_hash::FxBuildHasher;

use super::build::{give_right, keep_right};
use super::kind::Kind;
use super::{Piece, State};
use crate::langx::fresh::fresh;
use crate::langx::syntax::{Node, Operator};
use crate::langx::token::is_sign;
use crate::lexis;

/// Prefix operators bind tighter than any that a program can declare, and `:` tighter still.
pub(super) const PREFIX: Priority = Priority::of(10);

/// The most characters an operator may have. A bound keeps the splitting of a long run linear.
const LONGEST: usize = 32;

/// What the spelling of an operator stands for.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) kind: Kind,
    pub(super) priority: Priority,
    pub(super) meaning: Meaning,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Punctuation,
    Builtin(Operator),
    /// The variable that holds its function. No two declarations share one.
    Declared(Symbol),
}

#[inline(always)]
fn builtin(spelling: &str) -> Option<Entry> {
    use Constant::*;
    let infix = |kind, priority, operator| Entry {
        kind,
        priority: Priority::of(priority),
        meaning: Meaning::Builtin(operator),
    };
    let op = |priority, constant| infix(Kind::Op, priority, Operator::Constant(constant));
    let mark = |kind, priority| Entry { kind, priority, meaning: Meaning::Punctuation };
    Some(match spelling {
        ":" => op(11, Cast),
        "!" => mark(Kind::Bang, PREFIX),
        "*" => op(2, Multiply),
        "/" => op(2, Divide),
        "%" => op(2, Remainder),
        "+" => op(1, Add),
        "-" => infix(Kind::Pop, 1, Operator::Constant(Subtract)),
        "@" => op(1, Append),
        "==" => op(0, Equal),
        "!=" => op(0, NotEqual),
        "<" => op(0, Less),
        "<=" => op(0, LessOrEqual),
        ">" => op(0, Greater),
        ">=" => op(0, GreaterOrEqual),
        "&&" => infix(Kind::Op, -1, Operator::And),
        "||" => infix(Kind::Op, -2, Operator::Or),
        "=" => mark(Kind::Equals, Priority::MINUS_INFINITY),
        "|" => mark(Kind::Bar, Priority::MINUS_INFINITY),
        "->" => mark(Kind::Arrow, Priority::MINUS_INFINITY),
        _ => return None,
    })
}

/// The declared operators. Each block starts with a copy, which costs nothing.
#[derive(Clone, Default)]
pub(crate) struct Operators {
    declared: im::HashMap<Rc<str>, Entry, FxBuildHasher>,
    longest: usize,
}

impl Operators {
    /// The longest operator that `text` starts with, and its length in bytes.
    #[inline]
    pub(super) fn longest_at(&self, text: &str, spelling: &mut String) -> Option<(Entry, usize)> {
        if self.longest == 0
            && let [first, second, ..] = text.as_bytes()
            && first.is_ascii()
            && (second.is_ascii_alphanumeric() || matches!(second, b' ' | b'('))
        {
            // Most operators are one sign, and most programs declare none.
            return Some((builtin(&text[..1])?, 1));
        }
        self.search(text, spelling)
    }

    fn search(&self, text: &str, spelling: &mut String) -> Option<(Entry, usize)> {
        spelling.clear();
        let mut found = None;
        for (at, c) in signs(text).take(self.longest.max(2)) {
            spell(c, spelling);
            let declared =
                (self.longest > 0).then(|| self.declared.get(spelling.as_str())).flatten();
            let entry = declared.copied().or_else(|| builtin(spelling));
            found = entry.map(|entry| (entry, at + c.len_utf8())).or(found);
        }
        found
    }

    pub(super) fn adopt(&mut self, imported: &Operators) {
        for (spelling, &entry) in &imported.declared {
            self.insert(spelling.clone(), entry);
        }
    }

    fn insert(&mut self, spelling: Rc<str>, entry: Entry) {
        self.longest = self.longest.max(spelling.chars().count());
        self.declared.insert(spelling, entry);
    }
}

/// The run of operator characters at the start of `text`, up to any comment.
fn signs(text: &str) -> impl Iterator<Item = (usize, char)> {
    text.char_indices().take_while(|&(at, c)| is_sign(c) && !text[at..].starts_with("//"))
}

/// The length in bytes of the run of operator characters at the start of `text`.
pub(super) fn run_length(text: &str) -> usize {
    signs(text).map(|(_, c)| c.len_utf8()).sum()
}

fn spell(c: char, spelling: &mut String) {
    match lexis::pasted_sign(c) {
        Some(plain) => spelling.push_str(plain),
        None => spelling.push(c),
    }
}

/// `infixl 2`: the next run of signs is one new operator.
pub(super) fn read_priority(keyword: Piece, number: Piece, state: &mut State<'_>) -> Piece {
    state.expects_new_operator = true;
    keep_right(keyword, number, state)
}

/// `infixl 2 <+>`: makes the variable, and holds the operator back until its function is read.
pub(super) fn name_operator(head: Piece, operator: Piece, state: &mut State<'_>) -> Piece {
    let texts = &mut *state.texts;
    let priority = match texts.syntax.node(head.node) {
        Node::Number(n) if n.fract() == 0.0 && n <= 9.0 => Priority::of(n as i8),
        _ => {
            let message = "a priority must be a whole number from 0 to 9";
            let hint = "comparisons have priority 0, `+` has 1 and `*` has 2";
            texts.report(Diagnostic::new(message, texts.syntax.span(head.node)).hint(hint));
            Priority::of(9)
        }
    };
    let mut spelling = String::new();
    texts.sources.text(operator.span).chars().for_each(|c| spell(c, &mut spelling));
    let to_the_right = texts.sources.text(head.span).starts_with("infixr");
    let kind = match (matches!(&*spelling, "-" | "!"), to_the_right) {
        (false, false) => Kind::Op,
        (false, true) => Kind::OpRight,
        (true, false) => Kind::Pop,
        (true, true) => Kind::PopRight,
    };
    let priority = if to_the_right { priority.and_a_half() } else { priority };
    let variable = fresh(&mut texts.tree, &in_words(&spelling));
    let node = texts.syntax.add(Node::Name(variable), operator.span);
    if matches!(&*spelling, "=" | "|" | "->" | ":") {
        let message = format!("`{spelling}` is part of the syntax and cannot be declared");
        texts.report(Diagnostic::new(message, operator.span));
    } else if spelling.chars().count() > LONGEST {
        let message = format!("an operator can have at most {LONGEST} characters");
        texts.report(Diagnostic::new(message, operator.span));
    } else {
        let entry = Entry { kind, priority, meaning: Meaning::Declared(variable) };
        state.declarations.insert(node, (spelling.into(), entry));
    }
    Piece { span: head.span.to(operator.span), node }
}

/// `infixl 2 <+> = e;`: from here to the end of the block, the scanner knows the operator.
pub(super) fn declare(head: Piece, function: Piece, state: &mut State<'_>) -> Piece {
    if let Node::Let { target, .. } = state.texts.syntax.node(head.node)
        && let Some((spelling, entry)) = state.declarations.remove(&target)
    {
        state.operators.insert(spelling, entry);
    }
    give_right(head, function, state)
}

/// `<+>` as `less_plus_greater`, since a λ binds only names.
fn in_words(spelling: &str) -> String {
    let word = |c| match c {
        '+' => "plus",
        '-' => "minus",
        '*' => "star",
        '/' => "slash",
        '%' => "percent",
        '<' => "less",
        '>' => "greater",
        '=' => "equals",
        '!' => "bang",
        '&' => "and",
        '|' => "bar",
        '@' => "at",
        '^' => "caret",
        '~' => "tilde",
        '?' => "query",
        '$' => "dollar",
        ':' => "colon",
        _ => "op",
    };
    spelling.chars().take(LONGEST).map(word).collect::<Vec<_>>().join("_")
}
