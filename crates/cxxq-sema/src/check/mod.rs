//! Checks a unit: its own declarations, and then everything that they need.

<<<<<<< HEAD
mod instantiation;
=======
mod friend;
mod function;
>>>>>>> f6e4b16 (Check the form of declarations)
mod item;
mod problems;
mod redeclaration;
mod specifiers;
mod target;
<<<<<<< HEAD
mod template;
=======
mod using;
>>>>>>> f6e4b16 (Check the form of declarations)
mod worklist;

pub(crate) use function::check_function_form;
pub use problems::FormProblem;
pub(crate) use specifiers::Place;
pub use target::target_of;
pub use worklist::{Coverage, check_unit, expressions};

pub use crate::consteval::try_evaluate;
