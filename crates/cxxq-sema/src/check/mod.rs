//! Checks a unit: its own declarations, and then everything that they need.

use crate::prelude::*;

/// Which declarations are checked whether or not anything uses them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    User,
    /// The library's too.
    Everything,
}

/// Every diagnostic, once each, in an order that depends on the code alone. Each has a `site` and a `chain` that
/// ends in a declaration that is covered. Run it on a very large stack.
pub fn check_unit(db: &Db, coverage: Coverage) -> Vec<Failure> { todo!() }

/// The checked expressions of the user's items that `wanted` accepts, outside instantiations. Trees overlap: every
/// written expression is listed as it was checked, and so is each full-expression after its conversions.
pub fn expressions(db: &Db, wanted: &dyn Fn(ItemId) -> bool) -> Vec<(ItemId, Part, Expr)> { todo!() }

/// Where the name of the variable, member, enumerator or called function that `expr` means is declared.
pub fn target_of(db: &Db, expr: &Expr) -> Option<Site> { todo!() }

pub use crate::consteval::try_evaluate;
