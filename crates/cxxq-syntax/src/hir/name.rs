//! Names, qualified or not, and their template arguments. [expr.prim.id], [temp.names]

use cxxq_base::Symbol;

use super::{Expr, TypeId};
use crate::{Span, TokenIndex};

/// What lookup searches for. All conversion functions of a class share one name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    Identifier(Symbol),
    Operator(Operator),
    LiteralOperator(Symbol),
    Conversion,
    Constructor,
    Destructor,
}

/// The operators that can be overloaded. [over.oper]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub enum Operator {
    New, Delete, NewArray, DeleteArray, CoAwait, Call, Subscript, Arrow, ArrowStar, Tilde, Bang,
    Plus, Minus, Star, Slash, Percent, Caret, Amp, Pipe, Shl, Shr,
    Eq, PlusEq, MinusEq, StarEq, SlashEq, PercentEq, CaretEq, AmpEq, PipeEq, ShlEq, ShrEq,
    EqEq, BangEq, Less, Greater, LessEq, GreaterEq, Spaceship, AmpAmp, PipePipe, PlusPlus, MinusMinus, Comma,
}

impl Operator {
    #[rustfmt::skip]
    pub fn text(self) -> &'static str {
        [
            "new", "delete", "new[]", "delete[]", "co_await", "()", "[]", "->", "->*", "~", "!",
            "+", "-", "*", "/", "%", "^", "&", "|", "<<", ">>",
            "=", "+=", "-=", "*=", "/=", "%=", "^=", "&=", "|=", "<<=", ">>=",
            "==", "!=", "<", ">", "<=", ">=", "<=>", "&&", "||", "++", "--", ",",
        ][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    pub qualifier: Qualifier,
    pub last: Segment,
    pub span: Span,
}

/// A nested-name-specifier, possibly empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Qualifier {
    /// It starts with `::`.
    pub global: bool,
    pub segments: Box<[Segment]>,
}

impl Qualifier {
    pub fn is_empty(&self) -> bool {
        !self.global && self.segments.is_empty()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    pub name: SegmentName,
    pub arguments: Option<Box<[TemplateArgument]>>,
    /// The `template` keyword precedes it.
    pub template_keyword: bool,
    /// The first token of the name: the identifier, `operator`, `~` or `decltype`.
    pub at: TokenIndex,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SegmentName {
    /// Also the name of a constructor.
    Identifier(Symbol),
    Operator(Operator),
    LiteralOperator(Symbol),
    Conversion(Box<TypeId>),
    /// `~X`, `~X<T>` or `~decltype(e)`: the segment after the tilde, which holds the template arguments.
    Destructor(Box<Segment>),
    Decltype(Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct TemplateArgument {
    pub value: TemplateArgumentValue,
    pub expansion: Option<Packs>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TemplateArgumentValue {
    /// An argument that is one name and nothing else, whatever it names. The checker decides what it is.
    Name(Path),
    Type(TypeId),
    Expr(Expr),
}

/// The unqualified identifiers that the pattern of a pack expansion mentions outside nested expansions, folds and
/// `sizeof...`, each once. The checker finds the packs among them. [temp.variadic]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Packs(pub Box<[Symbol]>);
