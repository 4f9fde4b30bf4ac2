//! The macros of a command line, which pass from the reader of flags to the preprocessor.

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum MacroFlag {
    /// What follows `-D`: `NAME`, `NAME=BODY` or `NAME(PARAMETERS)=BODY`.
    Define(String),
    /// What follows `-U`.
    Undefine(String),
}
