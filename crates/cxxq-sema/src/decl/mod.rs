//! What declarations mean. [dcl.dcl]

mod alias;
mod attribute;
mod binding;
mod closure;
mod declarator;
mod default_argument;
mod enumeration;
mod exception;
mod field;
mod friend;
mod function;
mod overload_index;
mod parameter;
mod placeholder;
mod problems;
mod redeclaration;
mod scope;
mod source;
mod specifier;
mod variable;

pub(crate) use alias::*;
pub(crate) use attribute::*;
pub(crate) use binding::*;
pub(crate) use closure::*;
pub(crate) use default_argument::*;
pub(crate) use enumeration::*;
pub(crate) use exception::*;
pub(crate) use field::*;
pub(crate) use friend::*;
pub(crate) use function::*;
pub(crate) use overload_index::rival_entries;
pub(crate) use parameter::*;
pub use problems::{DeclarationProblem, Text};
pub(crate) use redeclaration::*;
pub(crate) use scope::*;
pub(crate) use source::*;
pub(crate) use specifier::*;
pub(crate) use variable::*;

pub(crate) use crate::stmt::{body, return_type};
