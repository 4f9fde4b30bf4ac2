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

/// Whose predefined macros apply. Where the two differ, code that tests those macros expects that compiler's ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Compiler {
    Gcc { major: u8 },
    Clang,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dialect {
    pub edition: Edition,
    pub compiler: Compiler,
    /// `-std=gnu++NN`: `typeof` is a keyword.
    pub gnu: bool,
    /// `-pedantic-errors`: extensions are errors outside system headers.
    pub pedantic_errors: bool,
    pub exceptions: bool,
    pub rtti: bool,
    pub access_control: bool,
    pub char8: bool,
    /// C++20, or GCC's `-fconcepts`.
    pub concepts: bool,
    /// C++20, or GCC's `-fcoroutines`.
    pub coroutines: bool,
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
            compiler: Compiler::Gcc { major: 12 },
            gnu: false,
            pedantic_errors: false,
            exceptions: true,
            rtti: true,
            access_control: true,
            char8: edition >= Edition::Cxx20,
            concepts: edition >= Edition::Cxx20,
            coroutines: edition >= Edition::Cxx20,
            template_depth: 1024,
            evaluation: EvaluationLimits { steps: 1 << 25, depth: 512 },
        }
    }

    /// Whether a block may have several variables named `_`.
    pub fn has_placeholder_variables(&self) -> bool {
        matches!(self.compiler, Compiler::Gcc { major: 14.. } | Compiler::Clang) && !self.pedantic_errors
    }

    /// Whether `_Float32` and its relatives are types of their own. [basic.extended.fp]
    pub fn has_extended_floats(&self) -> bool {
        matches!(self.compiler, Compiler::Gcc { major: 13.. })
    }
}
