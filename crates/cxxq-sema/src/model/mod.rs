//! The vocabulary of the rules: entities, template arguments, environments, and the checked form of code.

mod arguments;
mod conversion;
mod entity;
mod env;
mod expr;
mod expr_kind;
mod function;
mod nesting;
mod overload_set;
mod stmt;

pub use arguments::*;
pub use conversion::*;
pub use entity::*;
pub use env::*;
pub use expr::*;
pub use expr_kind::*;
pub use function::*;
pub(crate) use nesting::*;
pub use overload_set::*;
pub use stmt::*;

pub use crate::consteval::Constant;
