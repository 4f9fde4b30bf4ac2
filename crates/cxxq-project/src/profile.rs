//! A compiler's configuration under some flags, and the edition and target that its macros describe.

use std::path::PathBuf;
use std::sync::Arc;

use cxxq_base::{Compiler, Dialect, Edition, FloatFormat, IntegerType, Target};
use rustc_hash::FxHashMap;

use crate::Error;

#[derive(Debug, PartialEq)]
pub(crate) struct Profile {
    /// One `#define` a line.
    pub predefined: Arc<str>,
    pub include_folders: Vec<PathBuf>,
    pub dialect: Dialect,
    pub target: Target,
}

impl Profile {
    pub fn new(predefined: &str, include_folders: Vec<PathBuf>) -> Result<Self, Error> {
        let definitions = predefined.lines().filter_map(|line| line.strip_prefix("#define ")?.split_once(' '));
        let macros = Macros(definitions.collect());
        Ok(Self {
            dialect: macros.dialect(),
            target: macros.target()?,
            predefined: predefined
                .split_inclusive('\n')
                .filter(|line| !announces_missing_feature(line))
                .collect::<String>()
                .into(),
            include_folders,
        })
    }
}

/// Clang offers some of C++26 in every edition. Libraries test these macros, and without them use what cxxq reads.
fn announces_missing_feature(line: &str) -> bool {
    let name = line.strip_prefix("#define __cpp_").and_then(|rest| rest.split(' ').next());
    matches!(name, Some("pack_indexing" | "variadic_friend" | "trivial_relocatability"))
}

struct Macros<'a>(FxHashMap<&'a str, &'a str>);

impl Macros<'_> {
    fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    fn number<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.0.get(name)?.trim().trim_end_matches(['L', 'U']).parse().ok()
    }

    fn integer_type(&self, name: &str) -> Option<IntegerType> {
        let words = self.0.get(name)?;
        Some(match (words.contains("short"), words.matches("long").count(), words.contains("unsigned")) {
            (true, _, false) => IntegerType::Short,
            (true, _, true) => IntegerType::UnsignedShort,
            (_, 0, false) => IntegerType::Int,
            (_, 0, true) => IntegerType::UnsignedInt,
            (_, 1, false) => IntegerType::Long,
            (_, 1, true) => IntegerType::UnsignedLong,
            (_, _, false) => IntegerType::LongLong,
            (_, _, true) => IntegerType::UnsignedLongLong,
        })
    }

    fn dialect(&self) -> Dialect {
        // An edition that was unfinished when the compiler came out has some number after the previous one's.
        let edition = match self.number::<u32>("__cplusplus").unwrap_or_default() {
            ..=199711 => Edition::Cxx98,
            199712..=201103 => Edition::Cxx11,
            201104..=201402 => Edition::Cxx14,
            201403..=201703 => Edition::Cxx17,
            201704..=202002 => Edition::Cxx20,
            _ => Edition::Cxx23,
        };
        let mut dialect = Dialect::new(edition);
        dialect.gnu = !self.has("__STRICT_ANSI__");
        dialect.exceptions = self.has("__cpp_exceptions") || self.has("__EXCEPTIONS");
        dialect.rtti = self.has("__cpp_rtti") || self.has("__GXX_RTTI");
        dialect.char8 = self.has("__cpp_char8_t");
        dialect.concepts |= self.has("__cpp_concepts");
        dialect.coroutines |= self.has("__cpp_impl_coroutine");
        dialect.compiler = match self.number("__GNUC__") {
            _ if self.has("__clang__") => Compiler::Clang,
            major => major.map_or(dialect.compiler, |major| Compiler::Gcc { major }),
        };
        dialect
    }

    fn target(&self) -> Result<Target, Error> {
        if self.number("__SIZEOF_INT__").unwrap_or(4) != 4 || self.number("__SIZEOF_DOUBLE__").unwrap_or(8) != 8 {
            return Err(Error::Unsupported { what: "a target without a 32-bit int and a 64-bit double".into() });
        }
        let mut target = Target::X86_64_LINUX;
        target.pointer_size = self.number("__SIZEOF_POINTER__").unwrap_or(target.pointer_size);
        target.long_size = self.number("__SIZEOF_LONG__").unwrap_or(target.long_size);
        target.eight_byte_align = if self.has("__i386__") && !self.has("_WIN32") { 4 } else { 8 };
        target.long_double = match self.number("__LDBL_MANT_DIG__") {
            Some(53) => FloatFormat::Double,
            Some(106 | 113) => FloatFormat::Quad,
            _ => FloatFormat::X87,
        };
        target.long_double_size = self.number("__SIZEOF_LONG_DOUBLE__").unwrap_or(target.long_double_size);
        target.long_double_align = match target.long_double_size {
            12 => 4,
            8 => target.eight_byte_align,
            size => size.min(self.number("__BIGGEST_ALIGNMENT__").unwrap_or(size)),
        };
        target.char_is_signed = !self.has("__CHAR_UNSIGNED__");
        target.size_type = self.integer_type("__SIZE_TYPE__").unwrap_or(target.size_type);
        target.ptrdiff_type = self.integer_type("__PTRDIFF_TYPE__").unwrap_or(target.ptrdiff_type);
        target.wchar_type = self.integer_type("__WCHAR_TYPE__").unwrap_or(target.wchar_type);
        target.new_align = self.number("__STDCPP_DEFAULT_NEW_ALIGNMENT__").unwrap_or(2 * target.pointer_size);
        Ok(target)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_macros_of_mingw_describe_llp64() {
        let macros = "#define __cplusplus 202100L\n#define __SIZEOF_LONG__ 4\n#define __STRICT_ANSI__ 1\n\
                      #define __SIZE_TYPE__ long long unsigned int\n#define __WCHAR_TYPE__ short unsigned int\n";
        let Profile { dialect, target, .. } = Profile::new(macros, Vec::new()).unwrap();
        assert_eq!((dialect.edition, dialect.gnu, dialect.exceptions), (Edition::Cxx23, false, false));
        assert_eq!((target.long_size, target.pointer_size), (4, 8));
        assert_eq!((target.size_type, target.wchar_type), (IntegerType::UnsignedLongLong, IntegerType::UnsignedShort));
    }
}
