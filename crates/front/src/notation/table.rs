//! The rules of Landin's notation.
//!
//! An operand arrives with priority ∞, so juxtaposition binds first. The token that ends it makes
//! it `Whole` and lends it its own priority. Every term on the left that waits for an operand, and
//! binds at least that tightly, then takes it in turn; what is left joins the token.
//!
//! Below the table are the functions that give its results their values, each joining two pieces of
//! AE. The table gives one only the meanings that it expects. Given others, it yields
//! [`Meaning::Nothing`], which ends as an error and not as a panic.

use langx_ae::{Ae, BoundVariable, Bv, Constant, Diagnostic, Form, Identifier, Role, Span, Tree};
use langx_reducer::Becomes::Left;
use langx_reducer::{Priority, Table, fst, infty, rules, snd};

use super::token::Kind::{self, *};
use super::token::priority::{BODY, DEFINITION, NEGATION, WHERE};
use super::token::{Token, Word};
use crate::derivation::Spanned;

/// The tokens that end an operand.
pub(super) const ENDERS: &[Kind] = &[
    Infix, Minus, Sparing, Comma, Close, Then, Else, Otherwise, Where, And, In, BlockIn, LetEnd,
    End,
];

/// What has bound a name, and may bind more.
pub(super) const HAVE_NAME: &[Kind] = &[Binder, Heading, LetHeading, PatternItem];

/// What groups to the right arrives half a step up, and waits on the step itself.
fn settled(_: Priority, j: Priority) -> Priority {
    j.whole()
}

pub(super) fn table<'t>() -> Table<Kind, Value, Builder<'t>> {
    Table::new(rules! {
        // f x    Y λf. x
        "apply":       [Operand] [Operand]         => Operand,     infty,   apply;
        "apply last":  [Operand] [Whole]           => Whole,       snd,     apply;
        "end operand": [Operand] before [ENDERS]   => Whole,       snd,     |operand, _| operand;

        // a + b    x : L    -a
        "operator":    [Whole] [Infix | Minus]     => Operation,   settled, operator;
        "operate":     [Operation] [Whole]         => Whole,       snd,     operate;
        "minus":       [Minus]                     => Negation,    |_, _| NEGATION, |minus, _| minus;
        "negate":      [Negation] [Whole]          => Whole,       snd,     negate;

        // p && q    p || q
        "operator":    [Whole] [Sparing]           => Spared,      snd,     operator;
        "spare":       [Spared] [Whole]            => Whole,       snd,     spare;

        // a, b, c    (a,)
        "item":        [Whole] [Comma]             => Items,       settled, item;
        "items":       [Items] [Items]             => Items,       snd,     items;
        "list":        [Items] [Whole]             => Whole,       snd,     last_item;
        "last comma":  [Items] before [Close]      => Whole,       snd,     list;

        // (a)    ()
        "close":       [Whole] [Close]             => Closed,      snd,     before;
        "brackets":    [Open] [Closed]             => Operand,     infty,   inside;
        "nullist":     [Open] [Close]              => Operand,     infty,   nullist;

        // λx. body    λx y. body    fun x -> body
        "bind":        [Lambda | Binder] [Pattern] => Binder,      infty,   pattern_item;
        "dot":         [Binder] [Dot]              => Abstraction, |_, _| BODY, keep_left;
        "lambda":      [Abstraction] [Whole]       => Whole,       snd,     lambda;

        // (a, (b, c))
        "bv item":     [PatternOpen] [Pattern]     => PatternItem, infty,   pattern_item;
        "bv comma":    [PatternItem] [PatternComma] => PatternOpen, infty,  keep_left;
        "bv brackets": [PatternItem] [PatternClose] => Pattern,    infty,   pattern_brackets;
        "bv list":     [PatternOpen] [PatternClose] => Pattern,    infty,   pattern_list;

        // λx:Nat. body    let f (x : int) : int = …
        "type":        [HAVE_NAME] [Type]          => Left,        infty,   keep_left;

        // if p then a else b
        "then":        [Whole] [Then]              => Condition,   snd,     before;
        "if":          [If] [Condition]            => Asking,      fst,     keep_right;
        "else":        [Whole] [Else]              => Consequent,  snd,     before;
        "first arm":   [Asking] [Consequent]       => Choice,      |_, _| WHERE, choice;
        "conditional": [Choice] [Whole]            => Whole,       snd,     conditional;

        // if p then a otherwise b
        "otherwise":   [Whole] [Otherwise]         => Usual,       snd,     before;
        "first arm":   [Asking] [Usual]            => LastChoice,  |_, _| WHERE, choice;
        "last resort": [LastChoice] [Whole]        => Whole,       snd,     last_resort;

        // L where rec f(x) = M and g(y) = N
        "where":       [Whole] [Where]             => Qualified,   infty,   open_where;
        "rec":         [Qualified] [Rec]           => Qualified,   infty,   make_circular;
        "name":        [Qualified] [Pattern]       => Heading,     infty,   extend_heading;
        "parameter":   [Heading] [Pattern]         => Heading,     infty,   extend_heading;
        "define":      [Heading] [Defines]         => Definition,  |_, _| DEFINITION, keep_left;
        "and":         [Whole] [And]               => Anded,       |_, _| DEFINITION, before;
        "next":        [Definition] [Anded]        => Qualified,   infty,   end_definition;
        "qualify":     [Definition] [Whole]        => Whole,       snd,     qualify;

        // let rec f x = M and g y = N in L
        "let":         [Let]                       => Letting,     infty,   open_let;
        "letrec":      [LetRec]                    => Letting,     infty,   open_letrec;
        "rec":         [Letting] [Rec]             => Letting,     infty,   make_circular;
        "name":        [Letting] [Pattern]         => LetHeading,  infty,   extend_heading;
        "parameter":   [LetHeading] [Pattern]      => LetHeading,  infty,   extend_heading;
        "define":      [LetHeading] [Defines]      => LetDefinition, |_, _| DEFINITION, keep_left;
        "next":        [LetDefinition] [Anded]     => Letting,     infty,   end_definition;
        "in":          [Whole] [In]                => Inned,       snd,     before;
        "defined":     [LetDefinition] [Inned]     => Scope,       |_, _| BODY, end_definition;
        "enclose":     [Scope] [Whole]             => Whole,       snd,     enclose;

        // let x = M in L end
        "in":          [Whole] [BlockIn]           => BlockInned,  snd,     before;
        "defined":     [LetDefinition] [BlockInned] => Block,      snd,     end_definition;
        "let ends":    [Whole] [LetEnd]            => LetEnded,    snd,     keep_left;
        "enclose":     [Block] [LetEnded]          => Operand,     infty,   enclose;

        "end":         [Whole] [End]               => Ended,       snd,     before;
        "program":     [Start] [Ended]             => Program,     fst,     inside;
    })
}

pub(super) type AeTerm = langx_reducer::Term<Kind, Value>;

#[derive(Debug)]
pub(super) struct Value {
    pub span: Span,
    pub meaning: Meaning,
}

/// An AE with the span of its text, which unlike its own takes in brackets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Written {
    pub ae: Ae,
    pub span: Span,
}

/// The piece of AE that a term stands for.
#[derive(Debug)]
pub(super) enum Meaning {
    Nothing,
    Ae(Ae),
    Operator(Constant),
    /// An operand, with the token after it.
    Before(Written),
    Operation {
        left: Written,
        operator: Constant,
        at: Span,
    },
    Items(Vec<Written>),
    Choice {
        condition: Written,
        consequent: Written,
    },
    Pattern(Bv),
    Patterns(Vec<Bv>),
    Clause(Box<Clause>),
}

/// `main where …` or `let …`, as far as it has been read.
#[derive(Debug, Default)]
pub(super) struct Clause {
    /// What comes before `where`.
    pub main: Option<Ae>,
    /// From the word `where` or `let` to the end of the last definition.
    pub span: Span,
    pub definitions: Vec<(Bv, Written)>,
    /// `rec` covers the definition with this index and all those after it.
    pub circular_from: Option<usize>,
    /// What the definition now being read defines, then its parameters.
    pub heading: Vec<Bv>,
}

impl Spanned for Value {
    fn span(&self) -> Span {
        self.span
    }
}

/// The state of the reduction: the tree that grows, and the errors so far.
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

    pub(super) fn term(&mut self, token: &Token) -> AeTerm {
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
        AeTerm::new(kind, token.priority(), Value { span, meaning })
    }

    pub(super) fn is_hidden(&self, name: Ae) -> bool {
        self.hidden.binary_search(&name).is_ok()
    }

    fn hidden(&mut self, constant: Constant, span: Span) -> Ae {
        let name = self.tree.constant(constant, span);
        self.hidden.push(name);
        name
    }

    fn call(&mut self, constant: Constant, rand: Ae, span: Span) -> Ae {
        let rator = self.hidden(constant, span);
        self.tree.combination(rator, rand, span)
    }

    fn prefix(&mut self, head: Ae, tail: Ae, span: Span) -> Ae {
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

    fn pair(&mut self, pair: [Ae; 2], span: Span) -> Ae {
        self.list(&pair.map(|ae| Written { ae, span }), span)
    }

    /// Burge's `if p (λ(). a, λ(). b) ()`.
    fn conditional(&mut self, condition: Written, arms: [Written; 2], span: Span) -> Ae {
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

/// The value that covers both terms and means what `join` makes of theirs.
fn joined(
    left: Value,
    right: Value,
    join: impl FnOnce(Meaning, Meaning, Span) -> Option<Meaning>,
) -> Value {
    let span = left.span.to(right.span);
    Value { span, meaning: join(left.meaning, right.meaning, span).unwrap_or(Meaning::Nothing) }
}

impl Meaning {
    fn ae(self) -> Option<Ae> {
        if let Meaning::Ae(ae) = self { Some(ae) } else { None }
    }

    fn written(self) -> Option<Written> {
        if let Meaning::Before(written) = self { Some(written) } else { None }
    }
}

fn keep_left(left: Value, right: Value, _: &mut Builder<'_>) -> Value {
    joined(left, right, |left, _, _| Some(left))
}

fn keep_right(left: Value, right: Value, _: &mut Builder<'_>) -> Value {
    joined(left, right, |_, right, _| Some(right))
}

fn before(operand: Value, token: Value, _: &mut Builder<'_>) -> Value {
    let span = operand.span;
    joined(operand, token, |operand, _, _| {
        Some(Meaning::Before(Written { ae: operand.ae()?, span }))
    })
}

fn inside(open: Value, closed: Value, _: &mut Builder<'_>) -> Value {
    joined(open, closed, |_, closed, _| Some(Meaning::Ae(closed.written()?.ae)))
}

fn nullist(open: Value, close: Value, builder: &mut Builder<'_>) -> Value {
    joined(open, close, |_, _, span| Some(Meaning::Ae(builder.list(&[], span))))
}

fn apply(rator: Value, rand: Value, builder: &mut Builder<'_>) -> Value {
    joined(rator, rand, |rator, rand, span| {
        let (rator, mut rand, tree) = (rator.ae()?, rand.ae()?, &mut *builder.tree);
        if let Form::Lambda { bv, body } = tree.form(rand)
            && let Form::Identifier(Identifier::Name(name)) = tree.form(rator)
            && tree.text(name) == Constant::Y.name()
        {
            // In `Y λf. λn. …`, the function that a reader sees is `f`.
            let body = named(tree, bv, body);
            rand = tree.lambda(bv, body, Role::Anonymous, tree.span(rand));
        }
        Some(Meaning::Ae(tree.combination(rator, rand, span)))
    })
}

fn operator(left: Value, sign: Value, _: &mut Builder<'_>) -> Value {
    let (at, span) = (sign.span, left.span);
    joined(left, sign, |left, sign, _| {
        let Meaning::Operator(operator) = sign else { return None };
        Some(Meaning::Operation { left: Written { ae: left.ae()?, span }, operator, at })
    })
}

fn operate(operation: Value, right: Value, builder: &mut Builder<'_>) -> Value {
    joined(operation, right, |operation, right, span| {
        let Meaning::Operation { left, operator, at } = operation else { return None };
        if operator == Constant::Prefix {
            return Some(Meaning::Ae(builder.prefix(left.ae, right.ae()?, span)));
        }
        let (rator, rand) =
            (builder.tree.constant(operator, at), builder.pair([left.ae, right.ae()?], span));
        Some(Meaning::Ae(builder.tree.combination(rator, rand, span)))
    })
}

/// `p && q` is `if p then q else 0`, and `p || q` is `if p then 1 else q`. As in Lang-X, the
/// number has the place of `p`.
fn spare(operation: Value, right: Value, builder: &mut Builder<'_>) -> Value {
    let span = right.span;
    joined(operation, right, |operation, right, whole| {
        let Meaning::Operation { left, operator, .. } = operation else { return None };
        let is_or = operator == Constant::Or;
        let settled = Written { ae: builder.tree.number(f64::from(is_or), left.span), ..left };
        let right = Written { ae: right.ae()?, span };
        let arms = if is_or { [settled, right] } else { [right, settled] };
        Some(Meaning::Ae(builder.conditional(left, arms, whole)))
    })
}

fn negate(minus: Value, operand: Value, builder: &mut Builder<'_>) -> Value {
    joined(minus, operand, |_, operand, span| {
        Some(Meaning::Ae(builder.call(Constant::Negate, operand.ae()?, span)))
    })
}

fn item(item: Value, comma: Value, _: &mut Builder<'_>) -> Value {
    let span = item.span;
    joined(item, comma, |item, _, _| Some(Meaning::Items(vec![Written { ae: item.ae()?, span }])))
}

fn items(earlier: Value, later: Value, _: &mut Builder<'_>) -> Value {
    joined(earlier, later, |earlier, later, _| {
        let (Meaning::Items(mut items), Meaning::Items(later)) = (earlier, later) else {
            return None;
        };
        items.extend(later);
        Some(Meaning::Items(items))
    })
}

fn last_item(earlier: Value, last: Value, builder: &mut Builder<'_>) -> Value {
    let no_comma = Value { span: last.span, meaning: Meaning::Nothing };
    let last = item(last, no_comma, builder);
    list(items(earlier, last, builder), builder)
}

fn list(Value { span, meaning }: Value, builder: &mut Builder<'_>) -> Value {
    let Meaning::Items(items) = meaning else { return Value { span, meaning } };
    Value { span, meaning: Meaning::Ae(builder.list(&items, span)) }
}

/// `λx y. b` is `λx. λy. b`, whose inner λ-expression starts at `y`.
fn lambda(binder: Value, body: Value, builder: &mut Builder<'_>) -> Value {
    joined(binder, body, |binder, body, whole| {
        let Meaning::Patterns(bvs) = binder else { return None };
        let tree = &mut *builder.tree;
        Some(Meaning::Ae(bvs.iter().enumerate().rfold(body.ae()?, |body, (index, &bv)| {
            let start = if index == 0 { whole.start } else { tree.bv_span(bv).start };
            tree.lambda(bv, body, Role::Anonymous, Span { start, ..whole })
        })))
    })
}

fn pattern_item(open: Value, item: Value, _: &mut Builder<'_>) -> Value {
    joined(open, item, |open, item, _| {
        let Meaning::Pattern(bv) = item else { return None };
        let mut bvs = if let Meaning::Patterns(bvs) = open { bvs } else { Vec::new() };
        bvs.push(bv);
        Some(Meaning::Patterns(bvs))
    })
}

/// Without a comma, brackets only group.
fn pattern_brackets(items: Value, close: Value, builder: &mut Builder<'_>) -> Value {
    match &items.meaning {
        Meaning::Patterns(bvs) if let [bv] = bvs[..] => {
            joined(items, close, |_, _, _| Some(Meaning::Pattern(bv)))
        }
        _ => pattern_list(items, close, builder),
    }
}

fn pattern_list(items: Value, close: Value, builder: &mut Builder<'_>) -> Value {
    joined(items, close, |items, _, span| {
        let bvs = if let Meaning::Patterns(bvs) = items { bvs } else { Vec::new() };
        Some(Meaning::Pattern(builder.tree.bind_list(bvs, span)))
    })
}

fn choice(asking: Value, arm: Value, _: &mut Builder<'_>) -> Value {
    joined(asking, arm, |asking, arm, _| {
        Some(Meaning::Choice { condition: asking.written()?, consequent: arm.written()? })
    })
}

fn conditional(choice: Value, arm: Value, builder: &mut Builder<'_>) -> Value {
    let span = arm.span;
    joined(choice, arm, |choice, arm, whole| {
        let Meaning::Choice { condition, consequent } = choice else { return None };
        let arms = [consequent, Written { ae: arm.ae()?, span }];
        Some(Meaning::Ae(builder.conditional(condition, arms, whole)))
    })
}

/// `otherwise b` is `else if 1 then b else ()`.
fn last_resort(choice: Value, arm: Value, builder: &mut Builder<'_>) -> Value {
    let Value { span, meaning } = arm;
    let meaning = meaning.ae().map_or(Meaning::Nothing, |ae| {
        let always = builder.tree.number(1.0, span);
        let arms = [ae, builder.list(&[], span)].map(|ae| Written { ae, span });
        Meaning::Ae(builder.conditional(Written { ae: always, span }, arms, span))
    });
    conditional(choice, Value { span, meaning }, builder)
}

/// `value`, and if it is a function with no name, under the one that `bv` gives it.
fn named(tree: &mut Tree, bv: Bv, value: Ae) -> Ae {
    match (tree.bound_variable(bv), tree.form(value), tree.role(value)) {
        (&BoundVariable::Name(name), Form::Lambda { bv, body }, Some(Role::Anonymous)) => {
            tree.lambda(bv, body, Role::Function(name), tree.span(value))
        }
        _ => value,
    }
}

fn open_where(main: Value, word: Value, _: &mut Builder<'_>) -> Value {
    let span = word.span;
    joined(main, word, |main, _, _| {
        Some(Meaning::Clause(Clause { main: Some(main.ae()?), span, ..Clause::default() }.into()))
    })
}

fn open_let(Value { span, .. }: Value, _: &mut Builder<'_>) -> Value {
    Value { span, meaning: Meaning::Clause(Clause { span, ..Clause::default() }.into()) }
}

fn open_letrec(Value { span, .. }: Value, _: &mut Builder<'_>) -> Value {
    let clause = Clause { span, circular_from: Some(0), ..Clause::default() };
    Value { span, meaning: Meaning::Clause(clause.into()) }
}

/// The same clause, after `change` has taken in the term on its right.
fn extended(
    clause: Value,
    right: Value,
    change: impl FnOnce(&mut Clause, Meaning) -> Option<()>,
) -> Value {
    joined(clause, right, |clause, right, _| {
        let Meaning::Clause(mut clause) = clause else { return None };
        change(&mut clause, right)?;
        Some(Meaning::Clause(clause))
    })
}

fn make_circular(clause: Value, word: Value, _: &mut Builder<'_>) -> Value {
    extended(clause, word, |clause, _| {
        clause.circular_from.get_or_insert(clause.definitions.len());
        Some(())
    })
}

fn extend_heading(clause: Value, pattern: Value, _: &mut Builder<'_>) -> Value {
    extended(clause, pattern, |clause, pattern| {
        let Meaning::Pattern(bv) = pattern else { return None };
        clause.heading.push(bv);
        Some(())
    })
}

fn end_definition(clause: Value, anded: Value, builder: &mut Builder<'_>) -> Value {
    extended(clause, anded, |clause, anded| clause.define(anded.written()?, builder))
}

/// `main where … = last`
fn qualify(clause: Value, last: Value, builder: &mut Builder<'_>) -> Value {
    let span = last.span;
    joined(clause, last, |clause, last, whole| {
        let Meaning::Clause(mut clause) = clause else { return None };
        clause.define(Written { ae: last.ae()?, span }, builder)?;
        let main = clause.main?;
        clause.around(main, whole, builder)
    })
}

/// `let … in main`
fn enclose(clause: Value, main: Value, builder: &mut Builder<'_>) -> Value {
    joined(clause, main, |clause, main, whole| {
        let Meaning::Clause(clause) = clause else { return None };
        clause.around(main.ae()?, whole, builder)
    })
}

/// Several definitions as one, of a list of names.
fn simultaneous(definitions: &[(Bv, Written)], builder: &mut Builder<'_>) -> Option<(Bv, Written)> {
    let (first, last) = match definitions {
        [first, .., last] => (first, last),
        _ => return definitions.first().copied(),
    };
    let (bvs, values): (Vec<_>, Vec<_>) = definitions.iter().copied().unzip();
    let names = builder.tree.bv_span(first.0).to(builder.tree.bv_span(last.0));
    let span = names.to(last.1.span);
    Some((builder.tree.bind_list(bvs, names), Written { ae: builder.list(&values, span), span }))
}

impl Clause {
    /// `{λ(x, y). main}[M, N]`
    fn around(mut self, main: Ae, whole: Span, builder: &mut Builder<'_>) -> Option<Meaning> {
        if let Some(first) = self.circular_from {
            let circular = self.definitions.split_off(first);
            let (bv, Written { ae, span }) = simultaneous(&circular, builder)?;
            let span = builder.tree.bv_span(bv).to(span);
            let lambda = builder.tree.lambda(bv, ae, Role::Binding, span);
            let ae = builder.call(Constant::Y, lambda, span);
            self.definitions.push((bv, Written { ae, span }));
        }
        let (bv, value) = simultaneous(&self.definitions, builder)?;
        let lambda = builder.tree.lambda(bv, main, Role::Binding, whole);
        Some(Meaning::Ae(builder.tree.combination(lambda, value.ae, self.span)))
    }

    /// Ends the definition now being read: `f(x)(y) = body` is `f = λx. λy. body`.
    fn define(&mut self, body: Written, builder: &mut Builder<'_>) -> Option<()> {
        let heading = std::mem::take(&mut self.heading);
        let (&defined, parameters) = heading.split_first()?;
        let tree = &mut *builder.tree;
        let role = match tree.bound_variable(defined) {
            &BoundVariable::Name(name) => Role::Function(name),
            BoundVariable::List(_) => Role::Anonymous,
        };
        if role == Role::Anonymous && !parameters.is_empty() && !builder.in_doubt {
            let error = Diagnostic::new("only a name can have parameters", tree.bv_span(defined))
                .label("expected the name of a function")
                .hint("define each function by itself, as in `f(x) = … and g(x) = …`");
            builder.errors.push(error);
        }
        let value = if parameters.is_empty() {
            Written { ae: named(tree, defined, body.ae), ..body }
        } else {
            let span = tree.bv_span(defined).to(body.span);
            let abstracted = |body, &bv| tree.lambda(bv, body, role, span);
            Written { ae: parameters.iter().rev().fold(body.ae, abstracted), span }
        };
        builder.definitions.push((defined, tree.bv_span(defined).to(body.span), value.ae));
        self.definitions.push((defined, value));
        self.span = self.span.to(body.span);
        Some(())
    }
}
