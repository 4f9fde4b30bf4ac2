//! What the compilers provide without a declaration: functions and type traits.

mod call;
mod function;
mod problems;
mod signature;
mod table;
mod traits;
mod traits_operations;
mod traits_problems;
mod traits_representation;
mod transform;
mod typed;
mod x86;

pub(crate) use function::{BitOperation, MathOperation, Operation, StringOperation};
pub use function::{BuiltinFunction, has_builtin};
pub use problems::BuiltinProblem;
pub(crate) use signature::predefined_type;
pub use traits_problems::TraitProblem;
pub(crate) use traits_representation::are_corresponding_members;
pub(crate) use transform::transform_type;
