//! Name lookup. [basic.lookup]
//!
//! Code sees the declarations that come before it, so a template's definition binds its names where it stands, in
//! every instantiation. Only argument-dependent lookup in an instantiation sees the whole unit.

mod argument_dependent;
mod class;
mod found;
mod namespace;
mod nearest;
mod oracle;
mod path;
mod point;
mod problems;
mod unqualified;
mod using;
mod visible;

pub(crate) use class::{Member, field_path, member, member_functions, static_member};
pub use found::{Binding, BindingData, BindingPart, Found, Holder};
pub(crate) use found::{Filter, Membership, Resolution, are_same};
pub(crate) use namespace::{entries, qualified, std_template, std_type};
pub use nearest::is_similar;
pub(crate) use oracle::ScopeOracle;
pub(crate) use path::{Context, not_found, segment_name};
pub(crate) use point::Point;
pub use problems::LookupProblem;
pub(crate) use using::{used_enum, used_namespace, using_targets};
pub use visible::{Nearness, Visible};
