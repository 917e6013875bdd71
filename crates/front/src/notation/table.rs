//! The rules of Landin's notation.
//!
//! An operand arrives with priority ∞, so juxtaposition binds first. The token that ends it makes
//! it `Whole` and lends it its own priority. Every term on the left that waits for an operand, and
//! binds at least that tightly, then takes it in turn; what is left joins the token.

use langx_reducer::Becomes::Left;
use langx_reducer::{Priority, Table, fst, infty, rules, snd};

use super::builder::Builder;
use super::term::Value;
use super::token::Kind::{self, *};
use super::token::priority::{BODY, DEFINITION, NEGATION, WHERE};
use super::{build, definitions};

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
        "apply":       [Operand] [Operand]         => Operand,     infty,   build::apply;
        "apply last":  [Operand] [Whole]           => Whole,       snd,     build::apply;
        "end operand": [Operand] before [ENDERS]   => Whole,       snd,     |operand, _| operand;

        // a + b    x : L    -a
        "operator":    [Whole] [Infix | Minus]     => Operation,   settled, build::operator;
        "operate":     [Operation] [Whole]         => Whole,       snd,     build::operate;
        "minus":       [Minus]                     => Negation,    |_, _| NEGATION, |minus, _| minus;
        "negate":      [Negation] [Whole]          => Whole,       snd,     build::negate;

        // p && q    p || q
        "operator":    [Whole] [Sparing]           => Spared,      snd,     build::operator;
        "spare":       [Spared] [Whole]            => Whole,       snd,     build::spare;

        // a, b, c    (a,)
        "item":        [Whole] [Comma]             => Items,       settled, build::item;
        "items":       [Items] [Items]             => Items,       snd,     build::items;
        "list":        [Items] [Whole]             => Whole,       snd,     build::last_item;
        "last comma":  [Items] before [Close]      => Whole,       snd,     build::list;

        // (a)    ()
        "close":       [Whole] [Close]             => Closed,      snd,     build::before;
        "brackets":    [Open] [Closed]             => Operand,     infty,   build::inside;
        "nullist":     [Open] [Close]              => Operand,     infty,   build::nullist;

        // λx. body    λx y. body    fun x -> body
        "bind":        [Lambda | Binder] [Pattern] => Binder,      infty,   build::pattern_item;
        "dot":         [Binder] [Dot]              => Abstraction, |_, _| BODY, build::left;
        "lambda":      [Abstraction] [Whole]       => Whole,       snd,     build::lambda;

        // (a, (b, c))
        "bv item":     [PatternOpen] [Pattern]     => PatternItem, infty,   build::pattern_item;
        "bv comma":    [PatternItem] [PatternComma] => PatternOpen, infty,  build::left;
        "bv brackets": [PatternItem] [PatternClose] => Pattern,    infty,   build::pattern_brackets;
        "bv list":     [PatternOpen] [PatternClose] => Pattern,    infty,   build::pattern_list;

        // λx:Nat. body    let f (x : int) : int = …
        "type":        [HAVE_NAME] [Type]          => Left,        infty,   build::left;

        // if p then a else b
        "then":        [Whole] [Then]              => Condition,   snd,     build::before;
        "if":          [If] [Condition]            => Asking,      fst,     build::right;
        "else":        [Whole] [Else]              => Consequent,  snd,     build::before;
        "first arm":   [Asking] [Consequent]       => Choice,      |_, _| WHERE, build::choice;
        "conditional": [Choice] [Whole]            => Whole,       snd,     build::conditional;

        // if p then a otherwise b
        "otherwise":   [Whole] [Otherwise]         => Usual,       snd,     build::before;
        "first arm":   [Asking] [Usual]            => LastChoice,  |_, _| WHERE, build::choice;
        "last resort": [LastChoice] [Whole]        => Whole,       snd,     build::last_resort;

        // L where rec f(x) = M and g(y) = N
        "where":       [Whole] [Where]             => Qualified,   infty,   definitions::open;
        "rec":         [Qualified] [Rec]           => Qualified,   infty,   definitions::rec;
        "name":        [Qualified] [Pattern]       => Heading,     infty,   definitions::heading;
        "parameter":   [Heading] [Pattern]         => Heading,     infty,   definitions::heading;
        "define":      [Heading] [Defines]         => Definition,  |_, _| DEFINITION, build::left;
        "and":         [Whole] [And]               => Anded,       |_, _| DEFINITION, build::before;
        "next":        [Definition] [Anded]        => Qualified,   infty,   definitions::next;
        "qualify":     [Definition] [Whole]        => Whole,       snd,     definitions::qualify;

        // let rec f x = M and g y = N in L
        "let":         [Let]                       => Letting,     infty,   definitions::open_let;
        "letrec":      [LetRec]                    => Letting,     infty,   definitions::open_letrec;
        "rec":         [Letting] [Rec]             => Letting,     infty,   definitions::rec;
        "name":        [Letting] [Pattern]         => LetHeading,  infty,   definitions::heading;
        "parameter":   [LetHeading] [Pattern]      => LetHeading,  infty,   definitions::heading;
        "define":      [LetHeading] [Defines]      => LetDefinition, |_, _| DEFINITION, build::left;
        "next":        [LetDefinition] [Anded]     => Letting,     infty,   definitions::next;
        "in":          [Whole] [In]                => Inned,       snd,     build::before;
        "defined":     [LetDefinition] [Inned]     => Scope,       |_, _| BODY, definitions::next;
        "enclose":     [Scope] [Whole]             => Whole,       snd,     definitions::enclose;

        // let x = M in L end
        "in":          [Whole] [BlockIn]           => BlockInned,  snd,     build::before;
        "defined":     [LetDefinition] [BlockInned] => Block,      snd,     definitions::next;
        "let ends":    [Whole] [LetEnd]            => LetEnded,    snd,     build::left;
        "enclose":     [Block] [LetEnded]          => Operand,     infty,   definitions::enclose;

        "end":         [Whole] [End]               => Ended,       snd,     build::before;
        "program":     [Start] [Ended]             => Program,     fst,     build::inside;
    })
}
