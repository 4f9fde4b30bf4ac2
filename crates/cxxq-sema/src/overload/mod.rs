//! Overload resolution, and the call of the function that it chooses. [over.match]
//!
//! Each context of [over.match.funcs] has a file that says which candidates it has. `viable` tests them and `best`
//! compares them. A resolution that fails is run again with a record of every rejection, from which `diagnose` reads.

mod account;
mod address;
mod address_account;
mod best;
mod call;
mod constructor;
mod contender;
mod declaration;
mod diagnose;
mod object_call;
mod operator;
mod problems;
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
