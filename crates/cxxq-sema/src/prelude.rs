//! The vocabulary that every rule uses.

pub(crate) use cxxq_base::{Edition, List, Symbol, sym};
pub(crate) use cxxq_outline::{EntryKind, ItemFlags, ItemId, Namespace, Part, Site, Slot};
pub(crate) use cxxq_syntax::hir::{
    self, Access, ClassKey, Cv, Fundamental, Name, Operator, RefQualifier, SpecifierFlags,
};
pub(crate) use cxxq_syntax::{Span, TokenIndex};
pub(crate) use smallvec::{SmallVec, smallvec};

pub(crate) use crate::checker::Checker;
pub(crate) use crate::db::Db;
pub(crate) use crate::diagnostics::{
    Checked, Failure, Need, Outcome, OutcomeExt, Report, try_all, try_any, unsupported,
};
pub(crate) use crate::index::Meaning;
pub(crate) use crate::model::*;
pub(crate) use crate::types::*;
