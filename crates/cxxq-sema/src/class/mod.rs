//! Classes. Each question about one is a small query of its own, which reads the outline where it can and a
//! member's signature only where it must. [class]

mod access;
mod base_clause;
mod base_init;
mod compare;
mod completeness;
mod conversion_function;
mod defaulted;
mod definition;
mod deleted;
mod derived;
mod explicitly_defaulted;
mod extent;
mod inherited_constructor;
mod layout;
mod member;
mod overriding;
mod problems;
mod properties;
mod special;
mod special_body;
mod special_selection;
mod virtual_function;
mod well_formed;

pub(crate) use access::MemberUse;
pub(crate) use base_clause::*;
pub(crate) use base_init::is_temporary;
pub(crate) use completeness::is_complete;
pub(crate) use conversion_function::*;
pub(crate) use defaulted::*;
pub(crate) use definition::*;
pub(crate) use deleted::*;
pub(crate) use derived::*;
pub(crate) use extent::*;
pub(crate) use inherited_constructor::*;
pub(crate) use layout::*;
pub(crate) use member::*;
pub use problems::ClassProblem;
pub(crate) use properties::*;
pub(crate) use special::*;
pub(crate) use special_body::defaulted_body;
pub(crate) use special_selection::*;
pub(crate) use virtual_function::*;
pub(crate) use well_formed::{check_anonymous_members, check_class};
