//! What the compilers provide without a declaration: functions and type traits.

mod call;
mod function;
mod problems;
mod signature;
mod table;
mod traits;

mod typed;
mod x86;

pub(crate) use function::{BitOperation, LocationPart, MathOperation, Operation, StringOperation};
pub use function::{BuiltinFunction, has_builtin};
pub use problems::BuiltinProblem;
pub(crate) use signature::predefined_type;
pub use traits::TraitProblem;
pub(crate) use traits::{are_corresponding_members, transform_type};
