//! What each written name refers to, and the facts about a declared entity that tools ask for.
//!
//! The rules note what they look up as they go (`note`), so there is no second copy of lookup. `resolver` turns those
//! notes into one answer for each name.

mod deduced;
mod entity;
mod facts;
mod first_declaration;
mod identity;
mod listing;
mod note;
mod resolver;
pub mod rules;
mod survey;
mod syntactic;
mod uses;
mod written;

pub use deduced::deductions;
pub(crate) use entity::token_at;
pub use entity::{Entity, Minor, MinorKind};
pub use facts::{BaseClass, Description, EntityKind, Parameter, extent_of};
pub use identity::{Identity, LinkedName};
pub use listing::{Listed, listed};
pub(crate) use note::{Meaning, Note, Sink};
pub use survey::{CastUse, Survey, survey};
pub use uses::{Role, Use, uses, uses_in_unit, whole_name};
pub(crate) use written::{Written, statement_around, vocabulary};
pub use written::{is_usually_spaced, leads_to, nonlocal, tokens_of};
