//! What each written name refers to, and the facts about a declared entity that tools ask for.
//!
//! The rules note what they look up as they go (`note`), so there is no second copy of lookup. `uses` turns those notes
//! into one answer for each name.

mod entity;
mod facts;
mod identity;
mod note;
pub mod rules;
mod survey;
mod syntactic;
mod uses;

pub use entity::{Entity, Minor, MinorKind};
pub use facts::{BaseClass, Description, EntityKind, Parameter, extent_of};
pub use identity::{Identity, LinkedName};
pub(crate) use note::{Meaning, Note, Sink};
pub use survey::{CastUse, Survey, survey};
pub use uses::{Role, Use, uses, uses_in_unit};
