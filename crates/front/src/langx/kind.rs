//! The terms of Lang-X. Their kinds are first those that tokens become, then those that only rules
//! make.

use langx_ae::Span;
use langx_reducer::kinds;

use super::syntax::Id;
use crate::derivation::Spanned;
use Kind::*;

/// The value of a term: its text, and the node that it has built so far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub span: Span,
    pub node: Id,
}

impl Spanned for Piece {
    fn span(&self) -> Span {
        self.span
    }
}

pub(super) type SyntaxTerm = langx_reducer::Term<Kind, Piece>;

kinds! {
    pub(crate) enum Kind {
        Name "name",
        Else "else",
        RegOut "_reg_out",
        Prim "primitive",
        Number "number",
        Fraction ".digits",
        Text "string",
        /// An infix operator that groups to the left.
        Op "op",
        OpRight "right op",
        /// `-`: infix after an operand, and prefix elsewhere.
        Pop "pop",
        PopRight "right pop",
        /// `!`: prefix only.
        Bang "!",
        /// The operator that a declaration introduces.
        NewOp "new op",
        Dot ".",
        LParen "(",
        RParen ")",
        LBrack "[",
        RBrack "]",
        LBrace "{",
        RBrace "}",
        Comma ",",
        Semicolon ";",
        Equals "=",
        Bar "|",
        Arrow "->",
        Let "let",
        Fun "fun",
        If "if",
        Switch "switch",
        End "end",
        Infix "infix",
        Import "import",
        Eof "end of file",
        /// Text that is no token. No rule takes it.
        Stray "stray",

        /// A list or an anonymous function.
        Atom "atom",
        Paren "(e)",
        Block "block",
        /// An `if`, a `switch` or a named function: an item, or else an operand.
        Compound "compound",
        /// An application or an index.
        Chain "chain",
        PrimCall "primitive e",
        ItemPrim "item primitive",
        ItemPrimCall "item primitive e",
        Indexing "e.",
        /// An operand and an infix operator: the paper's opσ.
        Waiting "e op",
        /// The same for an operator that groups to the right. It arrives half a step above its
        /// priority, so an equal on its left does not finish.
        WaitingRight "e right op",
        /// That term at its own priority, now closed to the terms on its left.
        Settled "e op (settled)",
        Prefix "prefix",
        /// An expression whose `;` is left out.
        Ended "e ended",
        AtSemicolon "e;",
        AtComma "e,",
        AtRParen "e)",
        AtRBrack "e]",
        AtArrow "e ->",
        Product "(e,",
        SemicolonList "[e;",
        CommaList "[e,",
        LetName "let x",
        LetDot "let x.",
        LetPattern "let (x)",
        LetEquals "let x =",
        FunName "fun f",
        FunHead "fun f (x)",
        LambdaHead "fun (x)",
        IfHead "if (e)",
        IfThen "if (e) block",
        IfElse "if (e) block else",
        SwitchBar "switch |",
        ArmHead "switch | e ->",
        InfixPriority "infix n",
        InfixOp "infix n op",
        InfixEquals "infix n op =",
        Imported "import file",
        Item "item",
        /// An open block, with its items so far.
        Items "{ items",
        /// The items of the file so far. The string starts as this term alone.
        File "file",
        Program "program",
    }
}

pub(crate) const NAME: &[Kind] = &[Name, RegOut, Prim];
/// What may be the argument of an application, or an index.
pub(crate) const ATOM: &[Kind] = &[Name, RegOut, Prim, Number, Text, Atom, Paren];
/// What may be an operand but not an argument.
pub(crate) const LARGER: &[Kind] = &[Chain, Block, Compound, PrimCall, ItemPrim, ItemPrimCall];
/// An operator that has all but its last operand.
pub(crate) const PENDING: &[Kind] = &[Waiting, Settled, Prefix];
/// An expression together with what ends it.
pub(crate) const ENDED: &[Kind] = &[Ended, AtSemicolon, AtComma, AtRParen, AtRBrack, AtArrow];
pub(crate) const LIST: &[Kind] = &[LBrack, SemicolonList, CommaList];
pub(crate) const ITEMS: &[Kind] = &[Items, File];
/// What a `;` may be left out before.
pub(crate) const BOUNDARY: &[Kind] = &[RBrace, Eof, Let, FunName];
