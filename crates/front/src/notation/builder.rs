//! The state of the reduction: the tree that grows, and the errors so far.

use langx_ae::{Ae, Bv, Constant, Diagnostic, Role, Span, Tree};

use super::term::{Meaning, Term, Value, Written};
use super::token::{Kind, Token, Word};

pub(super) struct Builder<'t> {
    pub tree: &'t mut Tree,
    pub errors: Vec<Diagnostic>,
    /// Whether some text was passed over, so that no name's scope can be trusted.
    pub in_doubt: bool,
    /// The names that sugar stands for and nobody wrote, oldest first.
    hidden: Vec<Ae>,
    /// For each `where`, `let` or `and`: what it defines, all its text, and the value.
    pub definitions: Vec<(Bv, Span, Ae)>,
}

impl<'t> Builder<'t> {
    pub(super) fn new(tree: &'t mut Tree, errors: Vec<Diagnostic>) -> Self {
        Builder { tree, errors, in_doubt: false, hidden: Vec::new(), definitions: Vec::new() }
    }

    pub(super) fn term(&mut self, token: &Token) -> Term {
        let (Token { kind, span, word }, tree) = (*token, &mut *self.tree);
        let meaning = match (kind, word) {
            (Kind::Pattern, Word::Name(name)) => Meaning::Pattern(tree.bind_name(name, span)),
            (Kind::Pattern, _) => Meaning::Pattern(tree.bind_list(Vec::new(), span)),
            (Kind::Operand, Word::Name(name)) => Meaning::Ae(tree.name(name, span)),
            (_, Word::Number(number)) => Meaning::Ae(tree.number(number, span)),
            (_, Word::Text(text)) => Meaning::Ae(tree.string(text, span)),
            (_, Word::Missing) => Meaning::Ae(tree.number(0.0, span)),
            (_, Word::Operator(operator)) => Meaning::Operator(operator),
            _ => Meaning::Nothing,
        };
        Term::new(kind, token.priority(), Value { span, meaning })
    }

    pub(super) fn is_hidden(&self, name: Ae) -> bool {
        self.hidden.binary_search(&name).is_ok()
    }

    fn hidden(&mut self, constant: Constant, span: Span) -> Ae {
        let name = self.tree.constant(constant, span);
        self.hidden.push(name);
        name
    }

    pub(super) fn call(&mut self, constant: Constant, rand: Ae, span: Span) -> Ae {
        let rator = self.hidden(constant, span);
        self.tree.combination(rator, rand, span)
    }

    pub(super) fn prefix(&mut self, head: Ae, tail: Ae, span: Span) -> Ae {
        let rator = self.call(Constant::Prefix, head, span);
        self.tree.combination(rator, tail, span)
    }

    /// Each tail spans its own items, to the end of `span`.
    pub(super) fn list(&mut self, items: &[Written], span: Span) -> Ae {
        let nullist = self.hidden(Constant::Nullist, span);
        items.iter().rev().fold(nullist, |tail, item| {
            self.prefix(item.ae, tail, Span { start: item.span.start, end: span.end })
        })
    }

    pub(super) fn pair(&mut self, pair: [Ae; 2], span: Span) -> Ae {
        self.list(&pair.map(|ae| Written { ae, span }), span)
    }

    /// Burge's `if p (λ(). a, λ(). b) ()`.
    pub(super) fn conditional(&mut self, condition: Written, arms: [Written; 2], span: Span) -> Ae {
        let test = self.call(Constant::If, condition.ae, condition.span);
        let arms = arms.map(|arm| {
            let bv = self.tree.bind_list(Vec::new(), arm.span);
            self.tree.lambda(bv, arm.ae, Role::Branch, arm.span)
        });
        let (arms, nullist) = (self.pair(arms, span), self.list(&[], span));
        let chosen = self.tree.combination(test, arms, span);
        self.tree.combination(chosen, nullist, span)
    }
}
