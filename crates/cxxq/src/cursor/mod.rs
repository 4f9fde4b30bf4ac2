//! What can be written at a place in half-typed code: completion, and signature help.
//!
//! The tokens before the cursor are taken as they are (`split`). A marker and the closing brackets take the place of
//! the rest of the declaration (`nesting`), and the result is checked in a database of its own (`scratch`).

mod completion;
mod nesting;
mod resolve;
mod scratch;
mod signature;
mod split;

pub use completion::{Completion, CompletionKind, Completions};
pub(crate) use scratch::Scratch;
pub use signature::{Signature, SignatureHelp};
