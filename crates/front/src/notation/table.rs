//! The rules of Landin's notation.
//!
//! An operand arrives with priority ∞, so juxtaposition binds first. The token that ends it makes
//! it `Whole` and lends it its own priority. Every term on the left that waits for an operand, and
//! binds at least that tightly, then takes it in turn; what is left joins the token.

use langx_reducer::{Priority, Table, fst, infty, rules, snd};

use super::build::{self, Builder};
use super::definitions;
use super::term::Kind::{self, *};
use super::term::Value;
use super::term::priority::{BODY, DEFINITION, NEGATION, WHERE};

/// The tokens that end an operand.
pub(super) const ENDERS: &[Kind] = &[Infix, Minus, Comma, Close, Then, Else, Where, And, End];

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

        // a, b, c    (a,)
        "item":        [Whole] [Comma]             => Items,       settled, build::item;
        "items":       [Items] [Items]             => Items,       snd,     build::items;
        "list":        [Items] [Whole]             => Whole,       snd,     build::last_item;
        "last comma":  [Items] before [Close]      => Whole,       snd,     build::list;

        // (a)    ()
        "close":       [Whole] [Close]             => Closed,      snd,     build::before;
        "brackets":    [Open] [Closed]             => Operand,     infty,   build::inside;
        "nullist":     [Open] [Close]              => Operand,     infty,   build::nullist;

        // λx. body
        "bind":        [Lambda] [Pattern]          => Binder,      infty,   build::right;
        "dot":         [Binder] [Dot]              => Abstraction, |_, _| BODY, build::left;
        "lambda":      [Abstraction] [Whole]       => Whole,       snd,     build::lambda;

        // (a, (b, c))
        "bv item":     [PatternOpen] [Pattern]     => PatternItem, infty,   build::pattern_item;
        "bv comma":    [PatternItem] [PatternComma] => PatternOpen, infty,  build::left;
        "bv brackets": [PatternItem] [PatternClose] => Pattern,    infty,   build::pattern_brackets;
        "bv list":     [PatternOpen] [PatternClose] => Pattern,    infty,   build::pattern_list;

        // if p then a else b
        "then":        [Whole] [Then]              => Condition,   snd,     build::before;
        "if":          [If] [Condition]            => Asking,      fst,     build::right;
        "else":        [Whole] [Else]              => Consequent,  snd,     build::before;
        "first arm":   [Asking] [Consequent]       => Choice,      |_, _| WHERE, build::choice;
        "conditional": [Choice] [Whole]            => Whole,       snd,     build::conditional;

        // L where rec f(x) = M and g(y) = N
        "where":       [Whole] [Where]             => Qualified,   infty,   definitions::open;
        "rec":         [Qualified] [Rec]           => Qualified,   infty,   definitions::rec;
        "name":        [Qualified] [Pattern]       => Heading,     infty,   definitions::heading;
        "parameter":   [Heading] [Pattern]         => Heading,     infty,   definitions::heading;
        "define":      [Heading] [Defines]         => Definition,  |_, _| DEFINITION, build::left;
        "and":         [Whole] [And]               => Anded,       |_, _| DEFINITION, build::before;
        "next":        [Definition] [Anded]        => Qualified,   infty,   definitions::next;
        "qualify":     [Definition] [Whole]        => Whole,       snd,     definitions::qualify;

        "end":         [Whole] [End]               => Ended,       snd,     build::before;
        "program":     [Start] [Ended]             => Program,     fst,     build::inside;
    })
}
