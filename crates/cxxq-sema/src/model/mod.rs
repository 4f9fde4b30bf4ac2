//! The vocabulary of the rules: entities, template arguments, environments, and the checked form of code.

mod arguments;
mod entity;
mod env;
mod expr;
mod function;
mod stmt;

pub use arguments::*;
pub use entity::*;
pub use env::*;
pub use expr::*;
pub use function::*;
pub use stmt::*;

pub use crate::consteval::Constant;
