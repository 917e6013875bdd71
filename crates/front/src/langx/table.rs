//! The grammar of Lang-X.
//!
//! Each line reads `name: terms => kind, priority, value`, like a line of the paper's §3.1. Where
//! two lines match the same pair, the earlier holds; a pair goes before its right term alone.
//!
//! Operands have the priority ∞, and whatever ends an expression has −∞. So an operand takes the
//! operator or the ending on its right, and the operators waiting on its left then finish one by
//! one, for as long as their priority is no lower.
//!
//! Below the table are the functions that give its results their values. A token that starts a
//! construct brings a node with holes in it, and they fill the holes.

use std::rc::Rc;

use langx_ae::{Constant, Diagnostic, Span};
use langx_reducer::Becomes::{Left, Right};
use langx_reducer::{Kind as _, Kinds, Priority, Table, fst, infty, minfty, rules, snd};
use rustc_hash::FxHashMap;

use super::fresh::fresh;
use super::kind::Kind::*;
use super::kind::*;
use super::operators::{Fixity, LONGEST_OPERATOR, Meaning, Operators, PREFIX, spell};
use super::syntax::{Id, Node, Operator};
use super::texts::Texts;
use crate::lexis;

pub(super) fn table<'s>() -> Table<Kind, Piece, State<'s>> {
    let operand = Kinds::from(ATOM).with(LARGER);
    let anything = Kinds::from(Kind::ALL);
    let no_branch = anything.without(LBrace).without(Items);
    let no_operator = anything.without(&[Op, OpRight, Pop, PopRight, Dot, Fraction][..]);
    let prefix = |_, _| PREFIX;
    let whole = |priority: Priority, _| priority.whole();

    Table::new(rules! {
        // _prim_len l _reg_out
        "primitive item":  [Prim] after [ITEMS]                   => ItemPrim, snd, same;
        "primitive":       [Prim] [ATOM]                          => PrimCall, fst, apply;
        "primitive":       [ItemPrim] [ATOM]                      => ItemPrimCall, fst, apply;
        "result":          [PrimCall | ItemPrimCall] [RegOut]     => Left, fst, keep_left;
        "primitive ends":  [ItemPrimCall] before [no_operator]    => Item, minfty, primitive_item;

        // f x    l.i    m.1.0    .5
        "apply":           [operand] [ATOM]                       => Chain, fst, apply;
        "dot":             [operand] [Dot]                        => Indexing, fst, keep_left;
        "index":           [Indexing] [ATOM]                      => Chain, fst, index;
        "index":           [operand] [Fraction]                   => Chain, fst, index_by_digits;
        "fraction":        [Fraction]                             => Number, fst, same;

        // 1 + 2 * -3    e : T    2 ** 3 ** 2
        "operator":        [operand] [Op | Pop]                   => Waiting, snd, give_left;
        "operator":        [operand] [OpRight | PopRight]         => WaitingRight, snd, give_left;
        "prefix":          [Pop | PopRight | Bang]                => Prefix, prefix, make_prefix;
        "chain":           [PENDING] [Waiting | WaitingRight]     => Right, snd, chain;
        "group right":     [WaitingRight]                         => Settled, whole, same;
        "operate":         [PENDING] [ENDED]                      => Right, snd, give_right;

        // e;    e,    e)    e]    e ->    e }
        "end":             [operand] [Semicolon]                  => AtSemicolon, snd, keep_left;
        "comma":           [operand] [Comma]                      => AtComma, snd, keep_left;
        "close":           [operand] [RParen]                     => AtRParen, snd, keep_left;
        "close":           [operand] [RBrack]                     => AtRBrack, snd, keep_left;
        "arrow":           [operand] [Arrow]                      => AtArrow, snd, keep_left;
        "end without ;":   [operand] before [BOUNDARY]            => Ended, minfty, same;

        // (e)    ()    (a, b)
        "brackets":        [LParen] [AtRParen]                    => Paren, fst, group;
        "empty product":   [LParen] [RParen]                      => Paren, fst, product;
        "product":         [LParen] [AtComma]                     => Product, fst, product;
        "product item":    [Product] [AtComma]                    => Product, fst, append;
        "product ends":    [Product] [AtRParen]                   => Paren, fst, append;

        // [a; b;]    [a, b]
        "list item":       [LBrack | SemicolonList] [AtSemicolon] => SemicolonList, fst, append;
        "list item":       [LBrack | CommaList] [AtComma]         => CommaList, fst, append;
        "list ends":       [LIST] [AtRBrack | RBrack]             => Atom, fst, append;

        // let x = e;    let x.i.0 = e;    let (a, b) = e;
        "let":             [Let] [NAME]                           => LetName, fst, keep_right;
        "let pattern":     [Let] [Paren]                          => LetPattern, fst, keep_right;
        "let dot":         [LetName] [Dot]                        => LetDot, fst, keep_left;
        "let index":       [LetDot] [ATOM]                        => LetName, fst, index;
        "let index":       [LetName] [Fraction]                   => LetName, fst, index_by_digits;
        "let =":           [LetName | LetPattern] [Equals]        => LetEquals, minfty, binding;
        "bind":            [LetEquals] [AtSemicolon | Ended]      => Item, minfty, give_right;

        // fun f (x) { … }    fun (x) { … }
        "function name":   [Fun] [NAME]                           => FunName, fst, give_name;
        "parameters":      [FunName] [Paren]                      => FunHead, fst, give_parameters;
        "parameters":      [Fun] [Paren]                          => LambdaHead, fst, give_parameters;
        "function":        [FunHead] [Block]                      => Compound, fst, give_right;
        "function":        [LambdaHead] [Block]                   => Atom, fst, give_right;

        // if (c) { … }{ … }    if (c) { … } else if (d) { … }
        "condition":       [If] [Paren]                           => IfHead, fst, append;
        "first branch":    [IfHead] [Block]                       => IfThen, fst, append;
        "else":            [IfThen] [Else]                        => IfElse, fst, keep_left;
        "else if":         [IfElse] [If]                          => If, fst, keep_left;
        "second branch":   [IfThen | IfElse] [Block]              => Compound, fst, append;
        "one branch":      [IfThen] before [no_branch]            => Compound, fst, same;
        "else as a name":  [Else]                                 => Name, fst, same;

        // switch | g -> { … } end
        "arm":             [Switch] [Bar]                         => SwitchBar, fst, keep_left;
        "guard":           [SwitchBar] [AtArrow]                  => ArmHead, fst, append;
        "arm body":        [ArmHead] [Block]                      => Switch, fst, append;
        "switch":          [Switch] [End]                         => Compound, fst, append;

        // infixl 2 <+> = e;
        "priority":        [Infix] [Number]                       => InfixPriority, fst, read_priority;
        "new operator":    [InfixPriority] [NewOp]                => InfixOp, fst, name_operator;
        "infix =":         [InfixOp] [Equals]                     => InfixEquals, minfty, binding;
        "declare":         [InfixEquals] [AtSemicolon | Ended]    => Item, minfty, declare;

        // import "lib.lx";
        "import":          [Import] [Text]                        => Imported, fst, import;
        "import ends":     [Imported] [Semicolon]                 => Item, minfty, keep_left;
        "import ends":     [Imported] before [BOUNDARY]           => Item, minfty, same;

        // { items }. A block or a compound that starts an item is taken before it can be an
        // operand.
        "open block":      [LBrace]                               => Items, infty, open_block;
        "item":            [ITEMS] [Item | Block | Compound]      => Left, fst, append;
        "item":            [ITEMS] [AtSemicolon | Ended]          => Left, fst, append;
        "extra ;":         [ITEMS | SemicolonList | Switch] [Semicolon] => Left, fst, keep_left;
        "block":           [Items] [RBrace]                       => Block, fst, close_block;
        "program":         [File] [Eof]                           => Program, minfty, keep_left;
    })
}

/// The reducer's state, for one file.
pub(super) struct State<'s> {
    pub texts: &'s mut Texts,
    pub operators: Operators,
    /// The operators of each enclosing block.
    pub enclosing: Vec<Operators>,
    pub expects_new_operator: bool,
    /// An `import` that is to be followed before the next token is scanned, and its path.
    pub import: Option<(Id, Piece)>,
    /// Operators whose functions are still being read, by the node of their variable.
    declarations: FxHashMap<Id, (Rc<str>, Fixity)>,
}

impl<'s> State<'s> {
    pub(super) fn new(texts: &'s mut Texts, operators: Operators) -> Self {
        State {
            texts,
            operators,
            enclosing: Vec::new(),
            expects_new_operator: false,
            import: None,
            declarations: FxHashMap::default(),
        }
    }

    pub(super) fn leave_block(&mut self) {
        if let Some(operators) = self.enclosing.pop() {
            self.operators = operators;
        }
    }
}

fn joined(left: Piece, right: Piece, node: Id) -> Piece {
    Piece { span: left.span.to(right.span), node }
}

/// Adds a node that covers the nodes of both pieces.
fn over(left: Piece, right: Piece, node: Node, state: &mut State<'_>) -> Piece {
    let syntax = &mut state.texts.syntax;
    let span = syntax.span(left.node).to(syntax.span(right.node));
    joined(left, right, syntax.add(node, span))
}

fn same(piece: Piece, _: &mut State<'_>) -> Piece {
    piece
}

fn keep_left(left: Piece, right: Piece, _: &mut State<'_>) -> Piece {
    joined(left, right, left.node)
}

fn keep_right(left: Piece, right: Piece, _: &mut State<'_>) -> Piece {
    joined(left, right, right.node)
}

fn apply(left: Piece, right: Piece, state: &mut State<'_>) -> Piece {
    over(left, right, Node::Apply { function: left.node, argument: right.node }, state)
}

fn primitive_item(call: Piece, state: &mut State<'_>) -> Piece {
    over(call, call, Node::Primitive(call.node), state)
}

fn index(left: Piece, right: Piece, state: &mut State<'_>) -> Piece {
    let operator = Operator::Constant(Constant::Index);
    over(left, right, Node::Infix { operator, left: left.node, right: right.node }, state)
}

fn index_by_digits(left: Piece, dotted: Piece, state: &mut State<'_>) -> Piece {
    let span = Span { start: dotted.span.start + 1, ..dotted.span };
    let digits = state.texts.sources.text(span);
    let number = lexis::number(digits);
    if digits.contains(['e', 'E']) {
        let error = Diagnostic::new("the index after a `.` must be digits alone", span)
            .hint("a `.` after an operand indexes it; to pass a fraction, start it with `0.`");
        state.texts.report(error);
    }
    let node = state.texts.syntax.add(Node::Number(number), span);
    index(left, Piece { span, node }, state)
}

#[inline]
fn give_left(operand: Piece, operator: Piece, state: &mut State<'_>) -> Piece {
    state.texts.syntax.set_left(operator.node, operand.node);
    joined(operand, operator, operator.node)
}

/// Completes the node of `waiting` with its last part.
#[inline]
fn give_right(waiting: Piece, last: Piece, state: &mut State<'_>) -> Piece {
    let syntax = &mut state.texts.syntax;
    syntax.set_last(waiting.node, last.node);
    syntax.cover(waiting.node, waiting.span.to(syntax.span(last.node)));
    joined(waiting, last, waiting.node)
}

/// `a +` and `b +` become `(a + b) +`.
fn chain(first: Piece, second: Piece, state: &mut State<'_>) -> Piece {
    let between = state.texts.syntax.left(second.node).unwrap_or(Id::HOLE);
    let operand = give_right(first, Piece { node: between, ..second }, state);
    give_left(operand, second, state)
}

fn make_prefix(sign: Piece, state: &mut State<'_>) -> Piece {
    let is_not = state.texts.sources.text(sign.span) == "!";
    let operator = if is_not { Constant::Not } else { Constant::Negate };
    let node = state.texts.syntax.add(Node::Prefix { operator, operand: Id::HOLE }, sign.span);
    Piece { node, ..sign }
}

fn group(open: Piece, inside: Piece, state: &mut State<'_>) -> Piece {
    let span = open.span.to(inside.span);
    Piece { span, node: state.texts.syntax.add(Node::Group(inside.node), span) }
}

fn product(open: Piece, first: Piece, state: &mut State<'_>) -> Piece {
    let node = state.texts.syntax.add_row(Node::Product, open.span);
    append(Piece { node, ..open }, first, state)
}

/// Extends a row over `next`, and adds the node of `next` if it has one.
fn append(row: Piece, next: Piece, state: &mut State<'_>) -> Piece {
    if next.node != Id::HOLE {
        state.texts.syntax.append(row.node, next.node);
    }
    state.texts.syntax.cover(row.node, next.span);
    joined(row, next, row.node)
}

fn binding(target: Piece, equals: Piece, state: &mut State<'_>) -> Piece {
    let node = Node::Let { target: target.node, value: Id::HOLE };
    joined(target, equals, state.texts.syntax.add(node, target.span))
}

fn give_name(function: Piece, given: Piece, state: &mut State<'_>) -> Piece {
    if let Some(Node::Function { name, .. }) = state.texts.syntax.aside_mut(function.node) {
        *name = given.node;
    }
    joined(function, given, function.node)
}

fn give_parameters(function: Piece, given: Piece, state: &mut State<'_>) -> Piece {
    if let Some(Node::Function { parameters, .. }) = state.texts.syntax.aside_mut(function.node) {
        *parameters = given.node;
    }
    joined(function, given, function.node)
}

fn open_block(brace: Piece, state: &mut State<'_>) -> Piece {
    state.enclosing.push(state.operators.clone());
    Piece { node: state.texts.syntax.add_row(Node::Block, brace.span), ..brace }
}

fn close_block(items: Piece, brace: Piece, state: &mut State<'_>) -> Piece {
    state.leave_block();
    append(items, brace, state)
}

fn import(keyword: Piece, path: Piece, state: &mut State<'_>) -> Piece {
    let span = keyword.span.to(path.span);
    let node = state.texts.syntax.add(Node::Import(Id::HOLE), span);
    state.import = Some((node, path));
    Piece { span, node }
}

/// `infixl 2`: the next run of signs is one new operator.
fn read_priority(keyword: Piece, number: Piece, state: &mut State<'_>) -> Piece {
    state.expects_new_operator = true;
    keep_right(keyword, number, state)
}

/// `infixl 2 <+>`: makes the variable, and holds the operator back until its function is read.
fn name_operator(head: Piece, operator: Piece, state: &mut State<'_>) -> Piece {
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
    } else if spelling.chars().count() > LONGEST_OPERATOR {
        let message = format!("an operator can have at most {LONGEST_OPERATOR} characters");
        texts.report(Diagnostic::new(message, operator.span));
    } else {
        let entry = Fixity { kind, priority, meaning: Meaning::Declared(variable) };
        state.declarations.insert(node, (spelling.into(), entry));
    }
    Piece { span: head.span.to(operator.span), node }
}

/// `infixl 2 <+> = e;`: from here to the end of the block, the scanner knows the operator.
fn declare(head: Piece, function: Piece, state: &mut State<'_>) -> Piece {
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
    spelling.chars().take(LONGEST_OPERATOR).map(word).collect::<Vec<_>>().join("_")
}
