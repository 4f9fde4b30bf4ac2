//! The editions of the standard, under which a question can be asked.

/// An edition of the C++ standard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Edition {
    /// C++98, with the corrections of 2003.
    Cxx98,
    /// C++11.
    Cxx11,
    /// C++14.
    Cxx14,
    /// C++17.
    Cxx17,
    /// C++20.
    Cxx20,
    /// C++23.
    Cxx23,
}

impl Edition {
    /// Every edition that cxxq knows, the oldest first.
    pub const ALL: &[Self] = &[Self::Cxx98, Self::Cxx11, Self::Cxx14, Self::Cxx17, Self::Cxx20, Self::Cxx23];

    /// Such as `C++17`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cxx98 => "C++98",
            Self::Cxx11 => "C++11",
            Self::Cxx14 => "C++14",
            Self::Cxx17 => "C++17",
            Self::Cxx20 => "C++20",
            Self::Cxx23 => "C++23",
        }
    }

    /// With `gnu`, that of GNU's dialect.
    pub(super) fn flag(self, gnu: bool) -> String {
        // Compilers older than C++23 know it only as 2b, which the newer ones still accept.
        let year = if self == Self::Cxx23 { "++2b" } else { &self.name()[1..] };
        format!("-std={}{year}", if gnu { "gnu" } else { "c" })
    }
}
