//! The tokens of Landin's notation, and the kinds and priorities of its terms.

use langx_ae::{Constant, Span, Symbol};
use langx_reducer::{Priority, kinds};

use crate::lexis::quote;

kinds! {
    pub(super) enum Kind {
        // Tokens.
        Start "start", End "end",
        Operand "operand", Infix "operator", Minus "-", Sparing "&&",
        Open "(", Close ")", Comma ",",
        Lambda "λ", Dot ".", Arrow "->",
        If "if", Then "then", Else "else", Otherwise "otherwise",
        Where "where", And "and", Rec "rec", Defines "=",
        Let "let", LetRec "letrec", In "in",
        // An `in` that has an `end`, and that `end`.
        BlockIn "in …", LetEnd "… end",
        // Tokens of a bound variable part.
        Pattern "bv", PatternOpen "bv(", PatternClose "bv)", PatternComma "bv,",
        // Any token of a type, and an `'a` that is not yet known to be in one.
        Type "type", TypeVariable "'a",
        // An operand whose end has been seen. It has the priority of what ended it.
        Whole "whole",
        // A whole operand with the token that ended it.
        Items "x,", Closed "x)", Condition "x then", Consequent "x else", Anded "x and",
        Inned "x in", Usual "x otherwise", Ended "x end",
        BlockInned "x in …", LetEnded "x … end",
        // Waiting for one more operand.
        Operation "x op", Spared "x &&", Negation "-x", Abstraction "λbv.", Choice "if x then x else",
        LastChoice "if x then x otherwise", Definition "x where bv =", Scope "let bv = x in",
        // Waiting for something else.
        Asking "if x then", Binder "λbv", Qualified "x where", Heading "x where bv",
        Letting "let …", LetHeading "let bv", LetDefinition "let bv =",
        Block "let bv = x in …",
        PatternItem "bv(bv",
        Program "program",
    }
}

/// Priorities, loosest first. A term that waits for an operand takes it when its own priority is
/// at least that of the token after the operand.
pub(super) mod priority {
    use super::Priority;

    /// Brackets, `if`, `then`, `else`, `in` and the two ends of the text.
    pub(crate) const BRACKET: Priority = Priority::of(0);
    pub(crate) const COMMA: Priority = Priority::of(1);
    /// Below `and` and `where`, so both belong to the nearest definition.
    pub(crate) const DEFINITION: Priority = Priority::of(2);
    pub(crate) const AND: Priority = Priority::of(3);
    /// A λ-body, or what follows `in`, takes in a `where` and stops at an `and`.
    pub(crate) const BODY: Priority = Priority::of(4);
    /// Also that of the arm after `else`, so a `where` qualifies the whole conditional.
    pub(crate) const WHERE: Priority = Priority::of(5);
    pub(crate) const NEGATION: Priority = Priority::of(12);
}

fn infix_priority(operator: Constant) -> Priority {
    use Constant::*;
    match operator {
        Power => Priority::of(13).and_a_half(),
        Multiply | Divide | Remainder => Priority::of(11),
        Add | Subtract | Append => Priority::of(10),
        Prefix => Priority::of(9).and_a_half(),
        And => Priority::of(7),
        Or => Priority::of(6),
        _ => Priority::of(8),
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub word: Word,
}

/// What a token says beyond its kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Word {
    Nothing,
    Name(Symbol),
    Number(f64),
    Text(Symbol),
    /// `:` is [`Constant::Prefix`].
    Operator(Constant),
    /// The closing one of the pair, for either.
    Bracket(char),
    /// The mark of `=>` and the like, as against the `->` that types have too.
    Maplet,
    /// The mark of an operand that stands in for what could not be read, or was left out.
    Missing,
    /// The mark of a keyword whose partner is not there, such as an `in` with no `let`.
    Unpaired,
}

impl Token {
    /// A token that nobody wrote, just before `at`.
    pub(super) fn supplied(kind: Kind, word: Word, at: Span) -> Token {
        Token { kind, word, span: Span { end: at.start, ..at } }
    }

    pub(super) fn is_supplied(&self) -> bool {
        self.span.start == self.span.end && !matches!(self.kind, Kind::Start | Kind::End)
    }

    pub(super) fn name(&self) -> Option<Symbol> {
        if let Word::Name(name) = self.word { Some(name) } else { None }
    }

    pub(super) fn is_equals(&self) -> bool {
        self.word == Word::Operator(Constant::Equal)
    }

    pub(super) fn priority(&self) -> Priority {
        use Kind::*;
        match (self.kind, self.word) {
            (Infix | Minus | Sparing, Word::Operator(operator)) => infix_priority(operator),
            (
                Start | End | Open | Close | If | Then | Else | Otherwise | In | BlockIn | LetEnd,
                _,
            ) => priority::BRACKET,
            (Comma, _) => priority::COMMA.and_a_half(),
            (And, _) => priority::AND,
            (Where, _) => priority::WHERE,
            _ => Priority::INFINITY,
        }
    }
}

impl Kind {
    /// Whether a definition follows.
    pub(super) fn introduces(self) -> bool {
        matches!(self, Kind::Where | Kind::And | Kind::Let | Kind::LetRec)
    }

    pub(super) fn is_let(self) -> bool {
        matches!(self, Kind::Let | Kind::LetRec)
    }

    pub(super) fn is_keyword(self) -> bool {
        use Kind::*;
        self.introduces()
            || matches!(self, In | BlockIn | LetEnd | Rec | If | Then | Else | Otherwise)
    }

    pub(super) fn is_pattern(self) -> bool {
        use Kind::*;
        matches!(self, Pattern | PatternOpen | PatternClose | PatternComma | Type)
    }

    /// How it changes the number of open brackets.
    pub(super) fn depth(self) -> isize {
        match self {
            Kind::Open | Kind::PatternOpen => 1,
            Kind::Close | Kind::PatternClose => -1,
            _ => 0,
        }
    }
}

/// The text being read, by span.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub whole: &'a str,
    /// Its offset among the sources.
    pub start: u32,
}

impl<'a> Text<'a> {
    pub(super) fn at(self, span: Span) -> &'a str {
        let local = |offset: u32| offset.saturating_sub(self.start) as usize;
        self.whole.get(local(span.start)..local(span.end)).unwrap_or_default()
    }

    pub(super) fn before(self, span: Span) -> &'a str {
        self.at(Span { start: self.start, end: span.start })
    }

    /// How many spaces come before `span`, if nothing else does on its line.
    pub(super) fn indent(self, span: Span) -> Option<usize> {
        let before = self.before(span);
        let rest = before.trim_end_matches([' ', '\t']);
        (rest.is_empty() || rest.ends_with('\n')).then(|| before.len() - rest.len())
    }

    /// What a message calls `token`.
    pub(super) fn found(self, token: &Token) -> String {
        match token.kind {
            Kind::End => "the end of the text".into(),
            _ => quote(self.at(token.span)),
        }
    }
}
