//! Checks a unit: its own declarations, and then everything that they need.

mod instantiation;
mod item;
mod redeclaration;
mod target;
mod template;
mod worklist;

pub use target::target_of;
pub use worklist::{Coverage, check_unit, expressions};

pub use crate::consteval::try_evaluate;
