//! Decides which units a batch or a workspace has.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use cxxq_project::{Database, Language, paths};

use super::{Job, Project, current_folder};
use crate::options::FlagSource;
use crate::unit::Shared;
use crate::{Error, ErrorKind};

/// A file with one way to check it, or the reason why there is none.
pub(crate) type Planned = (PathBuf, Result<Job, Error>);

#[derive(Default)]
pub(crate) struct Plan {
    pub jobs: Vec<Planned>,
    /// How many commands were for other languages.
    pub skipped: usize,
}

impl Project {
    /// Adds a file, or the units beneath a folder.
    pub fn plan_path(&mut self, plan: &mut Plan, path: PathBuf, shared: &Shared) {
        if !path.is_dir() {
            match self.jobs(&path, shared) {
                Ok(jobs) => plan.jobs.extend(jobs.into_iter().map(|job| (path.clone(), Ok(job)))),
                Err(error) => plan.jobs.push((path, Err(error))),
            }
            return;
        }
        let before = plan.jobs.len() + plan.skipped;
        match self.database(&path) {
            Ok(Some(database)) => self.plan_commands(plan, &database, Some(&paths::real(&path))),
            Ok(None) => cxxq_project::sources_under(&path).into_iter().for_each(|it| self.plan_path(plan, it, shared)),
            Err(error) => plan.jobs.push((path.clone(), Err(error))),
        }
        if plan.jobs.len() + plan.skipped == before {
            let error = Error::new(ErrorKind::Unreadable, format!("'{}' holds no C++ unit to check", path.display()));
            plan.jobs.push((path, Err(error)));
        }
    }

    /// Every unit of the database that governs the current folder.
    pub fn plan_all(&mut self) -> Result<Plan, Error> {
        let folder = current_folder();
        let Some(database) = self.database(&folder)? else {
            return Err(match self.flag_source {
                FlagSource::Given(_) => Error::new(ErrorKind::NoDatabase, "with flags given, no database is read"),
                _ => Error::of_project(cxxq_project::Error::NoDatabase { folder }),
            });
        };
        let mut plan = Plan::default();
        self.plan_commands(&mut plan, &database, None);
        Ok(plan)
    }

    /// These units, and the projects that they belong to.
    pub fn plan_around(&mut self, units: &[Job]) -> Plan {
        let (mut plan, mut planned) = (Plan::default(), Vec::<Arc<Database>>::new());
        let current = self.database(&current_folder()).ok().flatten();
        // With no unit, there is one round for the current folder.
        for main in units.iter().map(|job| Some(&job.main)).chain(units.is_empty().then_some(None)) {
            let own = main.and_then(|main| self.database(main.parent()?).ok()?);
            match own.or(current.clone().filter(|it| main.is_none_or(|main| !it.listed(main).is_empty()))) {
                Some(database) if planned.iter().any(|it| Arc::ptr_eq(it, &database)) => {}
                Some(database) => {
                    self.plan_commands(&mut plan, &database, None);
                    planned.push(database);
                }
                None if matches!(self.flag_source, FlagSource::Given(_)) => {}
                None => {
                    for command in main.map(|main| self.neighbours(main)).unwrap_or_default() {
                        plan.jobs.push((command.file.clone(), self.job(&command, None)));
                    }
                }
            }
        }
        plan.jobs.extend(units.iter().map(|job| (job.main.clone(), Ok(Job { focus: None, ..job.clone() }))));
        plan
    }

    fn plan_commands(&mut self, plan: &mut Plan, database: &Database, beneath: Option<&Path>) {
        for command in database.commands() {
            if beneath.is_some_and(|folder| !paths::real(&command.file).starts_with(folder)) {
                continue;
            }
            let job = match command.language() {
                Language::Other(_) => {
                    plan.skipped += 1;
                    continue;
                }
                _ if self.overrides.contains_key(&command.file) => self.job(&self.bare_command(&command.file), None),
                _ => self.job(command, Some(database)),
            };
            plan.jobs.push((command.file.clone(), job));
        }
    }
}
