//! Overload resolution, and the call of the function that it chooses. [over.match]
//!
//! Each context of [over.match.funcs] has a file that offers its candidates to a `CandidateSet`. `viable` tests them and
//! `best` compares them. A resolution that fails, or that is to be explained, is run again with a record of every
//! rejection: `diagnose` makes notes of that, and `account` the steps of an explanation.

mod account;
mod address;
mod address_account;
mod best;
mod call;
mod candidate;
mod candidate_set;
mod constructor;
mod contender;
mod declaration;
mod diagnose;
mod named_call;
mod object_call;
mod operator;
mod problems;
mod sieve;
mod user_conversion;
mod viable;

pub(crate) use account::Resolution;
pub(crate) use address::selected_type;
pub(crate) use best::Choice;
pub(crate) use call::CallStyle;
pub(crate) use constructor::{ConstructorContext, choose_constructor, choose_list_constructor};
pub(crate) use contender::{Contender, best_by_conversions, best_conditional};
pub(crate) use declaration::{check_declared_name, mix_ref_qualifiers};
pub(crate) use operator::{ChosenOperator, OperandOrder, OperatorCandidates};
pub use problems::OverloadProblem;
pub(crate) use user_conversion::{ConversionContext, conversion_result, user_defined_conversion};
