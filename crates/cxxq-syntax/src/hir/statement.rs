//! Statements and function bodies. [stmt.stmt], [dcl.fct.def]

use cxxq_base::Symbol;

use super::{Declaration, Expr, Initializer, Packs, Parameter, Path, SimpleDeclaration};
use crate::{Span, TokenIndex};

#[derive(Clone, Debug, PartialEq)]
pub struct FunctionBody {
    pub initializers: Box<[MemberInitializer]>,
    pub block: Block,
    /// The handlers of a function-try-block.
    pub handlers: Box<[Handler]>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MemberInitializer {
    /// The member or the base; a lone `decltype(e)` is its last segment.
    pub name: Path,
    pub initializer: Initializer,
    pub expansion: Option<Packs>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub statements: Box<[Stmt]>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    Empty,
    Expr(Expr),
    Declaration(Box<Declaration>),
    Block(Block),
    If(Box<If>),
    Switch {
        init: Option<Box<Stmt>>,
        condition: Box<Condition>,
        body: Box<Stmt>,
    },
    While {
        condition: Box<Condition>,
        body: Box<Stmt>,
    },
    DoWhile {
        body: Box<Stmt>,
        condition: Box<Expr>,
    },
    For {
        init: Box<Stmt>,
        condition: Option<Box<Condition>>,
        step: Option<Box<Expr>>,
        body: Box<Stmt>,
    },
    RangeFor(Box<RangeFor>),
    /// A run of labels is kept flat. A label at the end of a block marks an `Empty` statement.
    Labeled {
        labels: Box<[Label]>,
        statement: Box<Stmt>,
    },
    Break,
    Continue,
    Return(Option<Expr>),
    CoReturn(Option<Expr>),
    Goto(Symbol),
    /// `goto *e;`.
    ComputedGoto(Expr),
    Try {
        block: Block,
        handlers: Box<[Handler]>,
    },
    /// The operands of a GNU `asm` statement.
    Asm(Box<[Expr]>),
    /// A syntax error, which the fragment lists.
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub kind: LabelKind,
    pub at: TokenIndex,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LabelKind {
    Named(Symbol),
    /// `last` is the end of GNU's `case a ... b`.
    Case {
        value: Expr,
        last: Option<Expr>,
    },
    Default,
}

#[derive(Clone, Debug, PartialEq)]
pub struct If {
    pub init: Option<Stmt>,
    pub test: IfTest,
    pub then: Stmt,
    pub otherwise: Option<Stmt>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum IfTest {
    Plain(Condition),
    Constexpr(Condition),
    Consteval { negated: bool },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Expr(Expr),
    /// With exactly one declarator.
    Declaration(Box<SimpleDeclaration>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct RangeFor {
    pub init: Option<Stmt>,
    /// With exactly one declarator, which has no initializer.
    pub declaration: SimpleDeclaration,
    pub range: Expr,
    pub body: Stmt,
    pub colon: TokenIndex,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Handler {
    /// `None` for `catch (...)`.
    pub parameter: Option<Parameter>,
    pub block: Block,
}
