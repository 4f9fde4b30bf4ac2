//! What `-W`, `-Wno-`, `-Werror` and `-w` make of each warning.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WarningLevel {
    Ignored,
    Warning,
    Error,
}

/// GCC's and Clang's names for warnings that have another code here.
const ALIASES: &[(&str, &[&str])] = &[
    ("deprecated-array-compare", &["array-compare"]),
    ("deprecated-comma-subscript", &["comma-subscript"]),
    (
        "deprecated-enum-conversion",
        &[
            "deprecated-enum-enum-conversion",
            "deprecated-enum-float-conversion",
            "deprecated-anon-enum-enum-conversion",
            "deprecated-enum-compare",
            "enum-compare",
        ],
    ),
    ("deprecated-volatile", &["volatile"]),
    ("deprecated-writable-string", &["write-strings", "writable-strings", "deprecated-writable-strings"]),
    ("extra-tokens", &["endif-labels"]),
    ("narrowing", &["c++11-narrowing", "c++0x-narrowing"]),
    ("writable-string", &["write-strings", "writable-strings"]),
    ("warning-directive", &["cpp", "#warnings"]),
];

/// Every warning is on unless a flag turns it off. A flag names a warning by its code, or by the group that the
/// code starts with: `deprecated` covers `deprecated-register`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Warnings {
    silenced: bool,
    all_are_errors: bool,
    pedantic: bool,
    /// In the order given, since the last one decides.
    enabled: Vec<(String, bool)>,
    errors: Vec<(String, bool)>,
}

impl Warnings {
    pub(crate) fn silence(&mut self) {
        self.silenced = true;
    }

    /// Takes what follows `-W`.
    pub(crate) fn add(&mut self, flag: &str) {
        let (name, on) = flag.strip_prefix("no-").map_or((flag, true), |name| (name, false));
        match name.strip_prefix("error=") {
            None if name == "error" => self.all_are_errors = on,
            None if name == "pedantic" => self.pedantic = on,
            None => self.enabled.push((name.into(), on)),
            Some(name) => {
                self.errors.push((name.into(), on));
                self.enabled.extend(on.then(|| (name.into(), true)));
            }
        }
    }

    /// Applies the `#pragma GCC diagnostic` and `#pragma clang diagnostic` lines among `pragmas`, in order.
    pub fn under_pragmas<'a>(&self, pragmas: impl Iterator<Item = &'a str>) -> Self {
        let (mut current, mut saved) = (self.clone(), Vec::new());
        for pragma in pragmas {
            let words: Vec<_> =
                pragma.split(|c: char| c.is_whitespace() || c == '"').filter(|it| !it.is_empty()).collect();
            let Some(start) = words.windows(2).position(|it| matches!(it, ["GCC" | "clang", "diagnostic"])) else {
                continue;
            };
            match (words.get(start + 2).copied(), words.get(start + 3).and_then(|flag| flag.strip_prefix("-W"))) {
                (Some("push"), _) => saved.push(current.clone()),
                (Some("pop"), _) => current = saved.pop().unwrap_or_else(|| self.clone()),
                (Some("ignored"), Some(name)) => current.add(&format!("no-{name}")),
                (Some("error"), Some(name)) => current.add(&format!("error={name}")),
                (Some("warning"), Some(name)) => {
                    [name, &format!("no-error={name}")].iter().for_each(|it| current.add(it))
                }
                _ => {}
            }
        }
        current
    }

    /// The compilers accept most extensions in silence, so `-Werror` makes one an error only with `-pedantic`.
    pub fn level(&self, code: &str, is_extension: bool) -> WarningLevel {
        let aliases = ALIASES.iter().find(|it| it.0 == code).map_or(&[][..], |it| it.1);
        let covers = |name: &str| {
            name == "everything"
                || aliases.contains(&name)
                || (is_extension && name == "pedantic" && code != "narrowing")
                || code.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        };
        let last = |flags: &[(String, bool)]| flags.iter().rev().find(|(name, _)| covers(name)).map(|&(_, on)| on);
        let (is_enabled, is_error) = (last(&self.enabled) != Some(false), last(&self.errors));
        let follows_werror = self.pedantic || !is_extension || code == "writable-string";
        if code == "narrowing" && is_enabled && is_error != Some(false) {
            // It is an error unless a flag names it.
            WarningLevel::Error
        } else if self.silenced || !is_enabled {
            WarningLevel::Ignored
        } else if is_error.unwrap_or(self.all_are_errors && follows_werror) {
            WarningLevel::Error
        } else {
            WarningLevel::Warning
        }
    }
}

#[cfg(test)]
mod tests {
    use super::WarningLevel::*;
    use super::*;

    #[test]
    fn the_last_flag_that_covers_a_warning_decides() {
        for (flags, expected) in [
            ("all", Warning),
            ("error", Error),
            ("error no-error", Warning),
            ("no-error=deprecated error", Warning),
            ("no-deprecated error", Ignored),
            ("no-deprecated deprecated-register", Warning),
            ("no-deprecated error=deprecated-register", Error),
            ("no-deprecate", Warning),
        ] {
            let mut warnings = Warnings::default();
            flags.split(' ').for_each(|flag| warnings.add(flag));
            assert_eq!(warnings.level("deprecated-register", false), expected, "{flags}");
        }
    }

    #[test]
    fn an_extension_becomes_an_error_only_on_request() {
        for (flags, expected) in [("error", Warning), ("error pedantic", Error), ("error=pedantic", Error)] {
            let mut warnings = Warnings::default();
            flags.split(' ').for_each(|flag| warnings.add(flag));
            assert_eq!(warnings.level("variable-length-array", true), expected, "{flags}");
        }
    }
}
