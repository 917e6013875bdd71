//! The grammar of Lang-X.
//!
//! Each line reads `name: terms => kind, priority, value`, like a line of the paper's §3.1. Where
//! two lines match the same pair, the earlier holds; a pair goes before its right term alone.
//!
//! Operands have the priority ∞, and whatever ends an expression has −∞. So an operand takes the
//! operator or the ending on its right, and the operators waiting on its left then finish one by
//! one, for as long as their priority is no lower.

use langx_reducer::Becomes::{Left, Right};
use langx_reducer::{Kind as _, Kinds, Priority, Table, fst, infty, minfty, rules, snd};

use super::build::*;
use super::import::import;
use super::kind::Kind::*;
use super::kind::*;
use super::operators::{PREFIX, declare, name_operator, read_priority};
use super::{Piece, State};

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

        // { items }. A block or a compound that starts an item is taken before it can be an operand.
        "open block":      [LBrace]                               => Items, infty, open_block;
        "item":            [ITEMS] [Item | Block | Compound]      => Left, fst, append;
        "item":            [ITEMS] [AtSemicolon | Ended]          => Left, fst, append;
        "extra ;":         [ITEMS | SemicolonList | Switch] [Semicolon] => Left, fst, keep_left;
        "block":           [Items] [RBrace]                       => Block, fst, close_block;
        "program":         [File] [Eof]                           => Program, minfty, keep_left;
    })
}
