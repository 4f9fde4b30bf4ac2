//! Gives each expression its type and category. [expr]

mod allocation;
mod call;
mod capture;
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
pub(crate) use capture::contains_lambda;
pub(crate) use noexcept::is_potentially_throwing;
pub use operator_problems::OperatorProblem;
pub use problems::ExpressionProblem;
