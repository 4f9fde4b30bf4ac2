//! What every other crate shares: interned values, symbols, and the edition and target that rules consult.

mod dialect;
mod difference;
pub mod intern;
mod macro_flag;
mod symbol;
mod target;

pub use dialect::{Compiler, Dialect, Edition, EvaluationLimits};
pub use difference::common_ends;
pub use intern::List;
pub use macro_flag::MacroFlag;
pub use symbol::{Symbol, sym};
pub use target::{FloatFormat, IntegerType, Target};
