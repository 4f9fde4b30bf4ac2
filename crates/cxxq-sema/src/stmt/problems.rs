//! What can be wrong with a statement.

use crate::prelude::*;

problems! { Statement: StatementProblem {
    BreakOutside {} => Error "stray-break" "stmt.break" "'break' is outside any loop or switch";
    ContinueOutside {} => Error "stray-continue" "stmt.cont" "'continue' is outside any loop";
    CaseOutside {} => Error "stray-case" "stmt.label" "this label is outside any switch";
    DuplicateCase { value: i128 } => Error "duplicate-case" "stmt.switch" "the switch already has a case for {value}";
    DuplicateDefault {} => Error "duplicate-case" "stmt.switch" "the switch already has a default label";
    DuplicateLabel { name: Symbol } => Error "duplicate-label" "stmt.label" "the label {name} is defined twice";
    UndeclaredLabel { name: Symbol } => Error "undeclared-label" "stmt.goto" "this function has no label {name}";
    JumpInto { what: &'static str } => Error "jump-past-initialization" "stmt.dcl" "this jump passes {what}";
    ReturnWithoutValue { ty: Type } => Error "return-without-value" "stmt.return" "the function must return a value of type {ty}";
    ReturnWithValue {} => Error "return-with-value" "stmt.return" "this function cannot return a value";
    ReturnList {} => Error "cannot-deduce" "dcl.type.auto.deduct" "a return type cannot be deduced from a braced list";
    ReturnInCoroutine {} => Error "return-in-coroutine" "stmt.return.coroutine" "a coroutine returns with 'co_return'";
    ReturnUndeduced { function: Function } => Error "used-before-deduction" "dcl.spec.auto.general" "{function} is used before its return type is deduced";
    NotARange { ty: Type } => Error "not-a-range" "stmt.ranged" "{ty} is not a range: no 'begin' and 'end' are found for it";
    ReturnInConstructorHandler {} => Error "return-in-handler" "except.handle" "a handler of a constructor's function-try-block cannot return";
    CatchType { ty: Type } => Error "catch-type" "except.handle" "an exception cannot be caught as {ty}";
    CatchAllFirst {} => Error "catch-all-first" "except.handle" "'catch (...)' must be the last handler";
    InitializersOutside {} => Error "stray-initializers" "class.base.init" "only a constructor has member initializers";
    ExternInitializer {} => Error "extern-initializer" "dcl.init.general" "an 'extern' declaration in a block cannot have an initializer";
    LocalTemplate {} => Error "local-template" "temp.pre" "a template cannot be declared in a block";
    LoopVariableStorage {} => Error "loop-variable-storage" "stmt.ranged" "the variable of a range-based for cannot have a storage class";
    ConditionDeclares { what: &'static str } => Error "condition-declaration" "stmt.pre" "the declaration here cannot {what}";
    ConstexprNotLiteral { ty: Type } => Error "not-literal" "dcl.constexpr" "{ty} is not a literal type, so a constexpr function cannot define a variable of it before C++23";
    ConstexprTooEarly { what: &'static str } => Error "constexpr-body" "dcl.constexpr" "in this edition a constexpr function cannot contain {what}";
    NeverConstant { function: Function } => Error "never-constant" "dcl.constexpr" "{function} is constexpr, but no call of it can be a constant expression";
}}
