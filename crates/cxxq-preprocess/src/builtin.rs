//! The macros that the preprocessor computes. They live in the macro table like any other, so they can be tested,
//! undefined and redefined. [cpp.predefined]

use cxxq_base::Symbol;

use crate::Definition;
use crate::names::Names;
use crate::segment::Binding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Line,
    File,
    FileName,
    BaseFile,
    IncludeLevel,
    Counter,
    Date,
    Time,
    Timestamp,
    Pragma,
    HasInclude,
    HasIncludeNext,
    Test(FeatureTest),
    /// A name after `#pragma GCC poison`.
    Poisoned,
}

/// An operator that asks about one name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FeatureTest {
    Builtin,
    Attribute,
    CppAttribute,
    Feature,
    Extension,
    Identifier,
    Target,
    /// Asks about something that cxxq has none of, such as modules or Clang's warning options.
    Absent,
}

/// The text of each definition. It is the name after a `#`, with which no written definition can start.
const COMMON: &[(&str, Builtin)] = &[
    ("#__LINE__", Builtin::Line),
    ("#__FILE__", Builtin::File),
    ("#__FILE_NAME__", Builtin::FileName),
    ("#__BASE_FILE__", Builtin::BaseFile),
    ("#__INCLUDE_LEVEL__", Builtin::IncludeLevel),
    ("#__COUNTER__", Builtin::Counter),
    ("#__DATE__", Builtin::Date),
    ("#__TIME__", Builtin::Time),
    ("#__TIMESTAMP__", Builtin::Timestamp),
    ("#_Pragma", Builtin::Pragma),
    ("#__has_include", Builtin::HasInclude),
    ("#__has_include_next", Builtin::HasIncludeNext),
    ("#__has_builtin", Builtin::Test(FeatureTest::Builtin)),
    ("#__has_attribute", Builtin::Test(FeatureTest::Attribute)),
    ("#__has_cpp_attribute", Builtin::Test(FeatureTest::CppAttribute)),
    ("#__has_c_attribute", Builtin::Test(FeatureTest::CppAttribute)),
];

const CLANG: &[(&str, Builtin)] = &[
    ("#__has_feature", Builtin::Test(FeatureTest::Feature)),
    ("#__has_extension", Builtin::Test(FeatureTest::Extension)),
    ("#__is_identifier", Builtin::Test(FeatureTest::Identifier)),
    ("#__is_target_arch", Builtin::Test(FeatureTest::Target)),
    ("#__is_target_vendor", Builtin::Test(FeatureTest::Target)),
    ("#__is_target_os", Builtin::Test(FeatureTest::Target)),
    ("#__is_target_environment", Builtin::Test(FeatureTest::Target)),
    ("#__is_target_variant_os", Builtin::Test(FeatureTest::Absent)),
    ("#__is_target_variant_environment", Builtin::Test(FeatureTest::Absent)),
    ("#__has_warning", Builtin::Test(FeatureTest::Absent)),
    ("#__has_constexpr_builtin", Builtin::Test(FeatureTest::Absent)),
    ("#__has_declspec_attribute", Builtin::Test(FeatureTest::Absent)),
    ("#__building_module", Builtin::Test(FeatureTest::Absent)),
];

const POISONED: &str = "#poisoned";

impl Builtin {
    pub(crate) fn bind_all(names: &mut Names) {
        for (text, _) in COMMON.iter().chain(if names.is_bound(names.known.clang) { CLANG } else { &[] }) {
            names.bind(Binding { name: Symbol::new(&text[1..]), text: Symbol::new(text) });
        }
    }

    pub(crate) fn poison() -> Definition {
        Definition(Symbol::new(POISONED))
    }

    pub(crate) fn defined_as(definition: Definition) -> Option<Self> {
        let wanted = Some(definition.0.as_str()).filter(|text| text.starts_with('#'))?;
        let mut builtins = COMMON.iter().chain(CLANG).chain(&[(POISONED, Self::Poisoned)]);
        builtins.find(|(text, _)| *text == wanted).map(|(_, builtin)| *builtin)
    }
}
