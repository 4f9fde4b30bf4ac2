//! Checks a unit: its own declarations, and then everything that they need.

mod friend;
mod function;
mod instantiation;
mod item;
mod ledger;
mod main_function;
mod problems;
mod redeclaration;
mod scope;
mod specifiers;
mod target;
mod template;
mod using;
mod worklist;

pub(crate) use function::{check_function_form, evaluated_local};
pub use ledger::{Ledger, audited};
pub use problems::FormProblem;
pub(crate) use specifiers::Place;
pub use target::target_of;
pub(crate) use worklist::notes;
pub use worklist::{Coverage, check_items, check_unit, expressions};

pub use crate::consteval::try_evaluate;
