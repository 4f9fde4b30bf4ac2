//! Template arguments, deduction, ordering and constraints. [temp]

mod alias_deduction;
mod argument;
mod call_deduction;
mod class_deduction;
mod constraint;
mod deduction;
mod equivalence;
mod function_specialization;
mod ordering;
mod pack;
mod parameter;
mod problems;
mod specialization;
mod subsumption;

pub(crate) use argument::*;
pub(crate) use call_deduction::*;
pub(crate) use constraint::*;
pub(crate) use equivalence::*;
pub(crate) use function_specialization::*;
pub(crate) use ordering::*;
pub(crate) use parameter::*;
pub use problems::TemplateProblem;
pub(crate) use specialization::*;
pub(crate) use subsumption::*;
