//! The language that a unit is written in: the edition, and the flags that change the rules.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Edition {
    Cxx98,
    Cxx11,
    Cxx14,
    Cxx17,
    Cxx20,
    Cxx23,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dialect {
    pub edition: Edition,
    /// `-std=gnu++NN`: `typeof` is a keyword.
    pub gnu: bool,
    /// `-pedantic-errors`: extensions are errors outside system headers.
    pub pedantic_errors: bool,
    pub exceptions: bool,
    pub rtti: bool,
    pub access_control: bool,
    pub char8: bool,
    /// `-ftemplate-depth`.
    pub template_depth: u32,
    pub evaluation: EvaluationLimits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EvaluationLimits {
    /// `-fconstexpr-steps` and `-fconstexpr-ops-limit`.
    pub steps: u64,
    /// `-fconstexpr-depth`.
    pub depth: u32,
}

impl Dialect {
    /// The rules under `-std=c++NN` and no other flag.
    pub fn new(edition: Edition) -> Self {
        Self {
            edition,
            gnu: false,
            pedantic_errors: false,
            exceptions: true,
            rtti: true,
            access_control: true,
            char8: edition >= Edition::Cxx20,
            template_depth: 1024,
            evaluation: EvaluationLimits { steps: 1 << 25, depth: 512 },
        }
    }
}
