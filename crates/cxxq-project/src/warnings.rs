//! What `-W`, `-Wno-`, `-Werror` and `-w` make of each warning.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WarningLevel {
    Ignored,
    Warning,
    Error,
}

/// Every warning is on unless a flag turns it off. A flag names a warning by its code, or by the group that the
/// code starts with: `deprecated` covers `deprecated-register`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Warnings {
    silenced: bool,
    all_are_errors: bool,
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
            None => self.enabled.push((name.into(), on)),
            Some(name) => {
                self.errors.push((name.into(), on));
                self.enabled.extend(on.then(|| (name.into(), true)));
            }
        }
    }

    pub fn level(&self, code: &str) -> WarningLevel {
        let covers = |name: &str| {
            name == "everything" || code.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        };
        let last = |flags: &[(String, bool)]| flags.iter().rev().find(|(name, _)| covers(name)).map(|&(_, on)| on);
        if self.silenced || last(&self.enabled) == Some(false) {
            WarningLevel::Ignored
        } else if last(&self.errors).unwrap_or(self.all_are_errors) {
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
            assert_eq!(warnings.level("deprecated-register"), expected, "{flags}");
        }
    }
}
