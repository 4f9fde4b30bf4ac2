//! Implicit conversions and their ranking. [conv], [over.best.ics]
//!
//! Finding a conversion sequence needs only the database, and ignores access and deletion. Applying one is a method of
//! the checker, which builds the converted expression and checks both.

mod apply;
mod arithmetic;
mod composite;
mod contextual;
mod diagnose;
mod floating;
mod implicit;
mod list;
mod operand;
mod problems;
mod qualification;
mod ranking;
mod reference;
mod sequence;
mod standard;

pub(crate) use apply::BaseAccess;
pub(crate) use arithmetic::{PROMOTED_INTEGRAL, common_arithmetic_type, promoted_type, values_of};
pub(crate) use composite::composite_pointer_type;
pub(crate) use floating::{compare_ranks, have_equal_rank, needs_cast};
pub(crate) use implicit::{UserConversions, conversion_sequence, form_sequence, is_convertible};
pub(crate) use operand::{Operand, Shape, bit_field_width, is_null_pointer_constant};
pub use problems::ConversionProblem;
pub(crate) use qualification::{are_similar, is_qualification_convertible, next_level, without_noexcept};
pub(crate) use ranking::{RankingRule, Side, compare_sequences, compare_standard};
pub(crate) use reference::{
    binds_rvalues, direct_binding, is_reference_compatible, is_reference_related, object_binding,
};
pub(crate) use sequence::{Adjustment, Form, ImplicitSequence, Rank, StandardSequence, Step, Via};
pub(crate) use standard::{standard_conversion, without_atomic};
