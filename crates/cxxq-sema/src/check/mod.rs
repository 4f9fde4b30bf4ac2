//! Checks a unit: its own declarations, and then everything that they need.

mod alignment;
mod declarator;
mod default_argument;
mod dependent_member;
mod friend;
mod function;
mod function_redeclaration;
mod guide;
mod instantiation;
mod item;
mod language_linkage;
mod late_specialization;
mod ledger;
mod main_function;
mod need;
mod parameter;
mod problems;
mod qualified;
mod redeclaration;
mod retained;
mod scope;
mod specialization;
mod specifiers;
mod target;
mod template;
mod template_head;
mod unit;
mod using;
mod variable_redeclaration;
mod visit;
mod worklist;

pub(crate) use default_argument::evaluated_local;
pub(crate) use function::check_function_form;
use instantiation::is_left_to_another_unit;
pub(crate) use late_specialization::{late_specialization, specialized_after_use};
pub use ledger::{Ledger, audited};
pub(crate) use need::is_pattern;
pub use problems::FormProblem;
pub(crate) use retained::Retained;
pub(crate) use specifiers::{Place, forbid};
pub use target::target_of;
pub use unit::check_unit;
pub use worklist::{Coverage, check_items, check_written, expressions};
pub(crate) use worklist::{check_written_item, notes};

pub use crate::consteval::try_evaluate_in;
