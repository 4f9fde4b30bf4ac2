//! `cxxq check --stats`: sums where the units' checks spent their time.

use std::cmp::Reverse;
use std::fmt;
use std::time::Duration;

use cxxq::FileReport;
use serde::{Deserialize, Serialize};

use crate::output::printable;

const SHOWN: usize = 10;

#[derive(Default, Serialize, Deserialize)]
pub struct Stats {
    preprocessing: Duration,
    outlining: Duration,
    checking: Duration,
    tokens: usize,
    /// Each with its description.
    units: Vec<(Duration, String)>,
    declarations: Vec<(Duration, String)>,
}

impl Stats {
    pub fn add(&mut self, report: &FileReport) {
        let Some(unit) = report.statistics() else { return };
        self.preprocessing += unit.preprocessing();
        self.outlining += unit.outlining();
        self.checking += unit.checking();
        self.tokens += unit.tokens();
        let description = format!("{} ({} tokens from {} files)", report.path().display(), unit.tokens(), unit.files());
        self.units.push((unit.preprocessing() + unit.outlining() + unit.checking(), description));
        // A header's declaration is checked in every unit that reads it.
        for (location, time) in unit.slowest_declarations() {
            let description = format!("{location} {}", location.text());
            match self.declarations.iter_mut().find(|(_, known)| *known == description) {
                Some((sum, _)) => *sum += time,
                None => self.declarations.push((time, description)),
            }
        }
        for list in [&mut self.units, &mut self.declarations] {
            list.sort_by_key(|&(time, _)| Reverse(time));
            list.truncate(100 * SHOWN);
        }
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.units.is_empty() {
            return writeln!(f, "no unit was analysed, so there are no times to show; --no-cache analyses them all");
        }
        let phases = [
            (self.preprocessing, format!("preprocessing ({} tokens)", self.tokens)),
            (self.outlining, "listing declarations".into()),
            (self.checking, "checking".into()),
        ];
        for (title, rows) in [
            ("time, summed over threads", &phases[..]),
            ("slowest units", &self.units),
            ("slowest declarations, with what each was the first to instantiate", &self.declarations),
        ] {
            if !rows.is_empty() {
                writeln!(f, "{title}:")?;
            }
            for (time, description) in rows.iter().take(SHOWN) {
                writeln!(f, "{:9.1} ms  {}", time.as_secs_f64() * 1000.0, printable(description))?;
            }
        }
        Ok(())
    }
}
