//! Classes. Each question about one is a small query of its own, which reads the outline where it can and a
//! member's signature only where it must. [class]

mod access;
mod base_init;
mod compare;
mod defaulted;
mod definition;
mod derived;
mod layout;
mod member;
mod overriding;
mod problems;
mod properties;
mod special;
mod special_body;
mod virtual_function;
mod well_formed;

pub(crate) use access::MemberUse;
pub(crate) use base_init::{inherited_constructor_initializers, is_temporary};
pub(crate) use defaulted::*;
pub(crate) use definition::*;
pub(crate) use derived::*;
pub(crate) use layout::*;
pub(crate) use member::*;
pub use problems::ClassProblem;
pub(crate) use properties::*;
pub(crate) use special::*;
pub(crate) use special_body::defaulted_body;
pub(crate) use virtual_function::*;
pub(crate) use well_formed::{check_anonymous_members, check_class};
