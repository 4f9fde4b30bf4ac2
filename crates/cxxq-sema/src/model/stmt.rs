//! Checked statements and function bodies. Each expression here is a full-expression.

use crate::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Body {
    /// One for each parameter of the function's type.
    pub parameters: Box<[Local]>,
    /// For a constructor: every subobject that it initializes, in order, written or not.
    pub initializers: Box<[MemberInitializer]>,
    /// A destructor's does not destroy the members and bases.
    pub statement: Stmt,
    /// With any placeholder deduced.
    pub result: Type,
    /// Where the spans in it lie. A defaulted function has none.
    pub place: Option<(ItemId, Part)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MemberInitializer {
    pub target: Subobject,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subobject {
    /// The constructor delegates.
    Whole,
    Base(Class),
    /// The path to a member: more than one field when it lies in anonymous unions or structs.
    Field(List<Field>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stmt {
    Empty,
    /// A discarded-value expression.
    Expr(Expr),
    /// A temporary that `initializer` binds directly to a reference lives as long as the variable.
    Declare {
        local: Local,
        initializer: Expr,
    },
    /// Statements in the scope around them: the declarators of one declaration.
    Sequence(Box<[Stmt]>),
    /// A scope. The init-statement and condition variable of an `if` or `switch` are in one with it.
    Block(Box<[Stmt]>),
    /// `if constexpr` leaves only the branch taken.
    If {
        condition: Expr,
        then: Box<Stmt>,
        otherwise: Box<Stmt>,
    },
    IfConsteval {
        then: Box<Stmt>,
        otherwise: Box<Stmt>,
    },
    /// `cases` holds the range of values of each `Case` label in `body`, by its index.
    Switch {
        condition: Expr,
        cases: Box<[std::ops::RangeInclusive<i128>]>,
        body: Box<Stmt>,
    },
    /// Each round runs `prepare` (a condition's variable), `condition`, `body` and `step` in one scope.
    Loop {
        prepare: Box<Stmt>,
        condition: Option<Expr>,
        body: Box<Stmt>,
        step: Option<Expr>,
    },
    DoWhile {
        body: Box<Stmt>,
        condition: Expr,
    },
    Labeled {
        labels: Box<[Label]>,
        statement: Box<Stmt>,
    },
    Break,
    Continue,
    /// The expression initializes the result, or has the type `void`.
    Return(Option<Expr>),
    Try {
        block: Box<Stmt>,
        handlers: Box<[Stmt]>,
    },
    /// `goto`, `asm` or `co_return`, which constant evaluation cannot pass.
    Runtime(Span),
    /// It has an error.
    Failed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Case(usize),
    Default,
    Named(Symbol),
}
