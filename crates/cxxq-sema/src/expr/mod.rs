//! Gives each expression its type and category. [expr]
//!
//! `dispatch` sends each form of the syntax to the file of its subclause. The conversions of operands are in
//! [`crate::convert`], and the choice among functions in [`crate::overload`].

mod allocation;
mod binding;
mod braced_list;
mod call;
mod constant;
mod dependent;
mod destructor;
mod full_expression;
mod implied_object;
mod overload_set;
mod paren;
mod source_location;

mod cast;
mod conditional;
mod coroutine;
mod delete;
mod dispatch;
mod extension;
mod fold;
mod function_name;
mod lambda;
mod literal;
mod member;
mod name;
mod new;
mod noexcept;
mod operator;
mod operator_problems;
mod problems;
mod requires;
mod sizeof;
mod throw;
mod typeid;

pub(crate) use allocation::implicit_allocation_functions;
pub use cast::CastProblem;
pub(crate) use function_name::FunctionName;
pub(crate) use lambda::contains_lambda;
pub use literal::LiteralProblem;
pub(crate) use noexcept::is_potentially_throwing;
pub use operator_problems::OperatorProblem;
pub use problems::ExpressionProblem;
