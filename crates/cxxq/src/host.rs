//! The host: it takes changes, and keeps for each open file what the next snapshot can reuse.

use std::fmt;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cxxq_sema::check::Coverage;
use rustc_hash::FxHashMap;

use crate::cache::{Cache, Memory};
use crate::project::{Job, Plan, Project};
use crate::unit::{Currency, Purpose, Shared, Unit};
use crate::workspace::Indexes;
use crate::{Batch, Error, FileReport, Options, Snapshot, Workspace, normalized_path};

/// A project: its files, their flags, and what has been worked out about them.
///
/// The host reads a file from the disk once, and watches nothing. Tell it of each change, or let it
/// [look](Self::refresh). Relative paths start at the current folder.
pub struct Host {
    options: Options,
    pub(crate) project: Project,
    pub(crate) shared: Shared,
    open: FxHashMap<PathBuf, OpenFile>,
    memory: Memory,
    /// How many notices have been taken.
    told: usize,
    indexes: Arc<Indexes>,
}

struct OpenFile {
    latest: Snapshot,
    /// Whether the flags of any file may have changed since.
    needs_plan: bool,
}

impl Host {
    /// Fails if the options name a compiler or a database that cannot be used.
    pub fn new(options: Options) -> Result<Self, Error> {
        let project = Project::new(&options)?;
        Ok(Self {
            options,
            project,
            shared: Shared::default(),
            open: FxHashMap::default(),
            memory: Memory::default(),
            told: 0,
            indexes: Arc::default(),
        })
    }

    /// Gives a file this text in place of what the disk holds. The file need not exist there.
    pub fn set_text(&mut self, path: impl AsRef<Path>, text: impl AsRef<str>) {
        self.shared.files.set_overlay(&normalized_path(path), Some(text.as_ref().into()));
    }

    /// Undoes [`set_text`](Self::set_text): the file is read from the disk again.
    pub fn unset_text(&mut self, path: impl AsRef<Path>) {
        self.shared.files.set_overlay(&normalized_path(path), None);
    }

    /// Gives one file these flags in place of those from the options or a database.
    pub fn set_flags(&mut self, path: impl AsRef<Path>, flags: impl IntoIterator<Item = impl Into<String>>) {
        self.project.set_flags(normalized_path(path), flags.into_iter().map(Into::into).collect());
        self.plan_again();
    }

    /// Says that a source file, a header or a compile database was written, created or removed on the disk.
    pub fn file_changed(&mut self, path: impl AsRef<Path>) {
        let path = normalized_path(path);
        self.shared.files.invalidate(&path);
        if self.project.is_configuration(&path) {
            self.project.forget_databases();
            self.plan_again();
        }
    }

    /// Says that any file or folder may have changed on the disk. Work on those that have not is kept.
    pub fn reload(&mut self) {
        self.shared.files.invalidate_all();
        self.project.forget_databases();
        self.plan_again();
    }

    /// Looks on the disk at every file that was read or sought, takes in the changes, and tells whether there were any.
    ///
    /// Compile databases are read again when next needed. A change of flags or of the project's files does not count
    /// here: it shows in that a new [`Batch`] is not equal to the old one.
    pub fn refresh(&mut self) -> bool {
        self.project.forget_databases();
        self.plan_again();
        self.shared.files.refresh()
    }

    /// The paths that the snapshots so far rest on, for a program that watches the disk: the files that were read, and
    /// the places where a header or a compile database was sought in vain. They are in no order, and may repeat.
    pub fn watched_paths(&self) -> Vec<PathBuf> {
        [self.shared.files.paths(), self.project.database_paths(self.open.keys())].concat()
    }

    fn plan_again(&mut self) {
        self.open.values_mut().for_each(|file| file.needs_plan = true);
    }

    /// The file as it is now. The host keeps its analysis until [`close`](Self::close).
    ///
    /// A header is analysed as part of a unit that includes it, if the project has one. A file that the database
    /// lists twice takes its first command; one that it does not list, that of the most similar file.
    pub fn snapshot(&mut self, path: impl AsRef<Path>) -> Result<Snapshot, Error> {
        let path = normalized_path(path);
        let planned = self.open.get(&path).filter(|file| !file.needs_plan).map(|file| file.latest.unit().job.clone());
        let kept = planned.and_then(|job| self.advance(&path, job).ok()).filter(|it| it.unit().includes_focus);
        let latest = match kept {
            Some(snapshot) => snapshot,
            None => {
                let job = match self.reader_of_system_header(&path) {
                    Some(job) => job,
                    None => self.project.jobs(&path, &self.shared)?.swap_remove(0),
                };
                self.advance(&path, job)?
            }
        };
        self.open.insert(path, OpenFile { latest: latest.clone(), needs_plan: false });
        Ok(latest)
    }

    /// A system header seldom makes sense by itself, and no database covers it, so it goes with an open unit that reads
    /// it.
    fn reader_of_system_header(&self, path: &Path) -> Option<Job> {
        let header = self.shared.read(path, None).ok()?.source;
        let readers = self.open.values().map(|file| file.latest.unit()).filter(|unit| unit.has_in_library(&header));
        readers.min_by_key(|unit| &unit.job.main).map(|unit| Job { focus: Some(path.into()), ..unit.job.clone() })
    }

    /// The snapshot of `job` that follows the file's latest one, which is that one if nothing has changed.
    fn advance(&self, path: &Path, job: Job) -> Result<Snapshot, Error> {
        let preprocess = |job| Unit::preprocess_for(Purpose::Editing, job, &self.shared);
        let Some(latest) = self.open.get(path).map(|file| &file.latest) else {
            return Ok(Snapshot::new(preprocess(job)?, self.coverage(), &self.shared));
        };
        let revised = match (latest.unit().job == job).then(|| latest.unit().currency(&self.shared)) {
            Some(Currency::Current) => return Ok(latest.clone()),
            Some(Currency::Edited(file)) => latest.unit().revised(file, &self.shared),
            Some(Currency::Outdated) | None => None,
        };
        Ok(latest.successor(revised.map_or_else(|| preprocess(job), Ok)?))
    }

    fn coverage(&self) -> Coverage {
        if self.options.system_headers { Coverage::Everything } else { Coverage::User }
    }

    /// Frees the analysis of a file, once its snapshots are dropped too. Text given for it stays.
    pub fn close(&mut self, path: impl AsRef<Path>) {
        self.open.remove(&normalized_path(path));
    }

    /// A batch of these files, and of the units beneath those paths that are folders.
    pub fn batch(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Batch {
        let mut plan = Plan::default();
        for path in paths {
            self.project.plan_path(&mut plan, normalized_path(path), &self.shared);
        }
        Batch::new(plan)
    }

    /// A batch of every C++ unit of the options' database, or else of the one nearest to the current folder.
    pub fn project_batch(&mut self) -> Result<Batch, Error> {
        self.project.plan_all().map(Batch::new)
    }

    /// The whole project as it is now: every C++ unit of the databases that govern the open files, and those files
    /// themselves. With no file open, the units of [`project_batch`](Self::project_batch). Where there is no database
    /// and no flags are given, the source files in an open file's folder count as its project.
    pub fn workspace(&mut self) -> Workspace {
        let mut open: Vec<_> = self.open.values().map(|file| file.latest.unit().job.clone()).collect();
        open.sort_by(|a, b| a.main.cmp(&b.main));
        let batch = Batch::new(self.project.plan_around(&open));
        self.workspace_of(&batch)
    }

    /// Like [`workspace`](Self::workspace), of the units of a batch alone.
    pub fn workspace_of(&self, batch: &Batch) -> Workspace {
        Workspace::new(batch.jobs.clone(), self.shared.fork(), self.indexes.clone(), self.options.threads)
    }

    /// Checks the units of a batch in parallel, and gives `receive` a report for each, in the batch's order, until it
    /// breaks. A diagnostic that several units share is in the first one's report alone.
    ///
    /// Each thread holds one unit at a time, so memory follows the number of threads; the last ones stay until the
    /// batch is dropped. Unless the [cache](Options::cache) is off, what an earlier run found is reused where it still
    /// holds.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("common.h", "#error not ported");
    /// host.set_text("a.cpp", "#include \"common.h\"");
    /// host.set_text("b.cpp", "#include \"common.h\"");
    /// let mut batch = host.batch(["a.cpp", "b.cpp"]);
    /// let mut counts = Vec::new();
    /// let _ = host.check(&mut batch, |report| {
    ///     counts.push(report.into_diagnostics().map(|diagnostics| diagnostics.len()));
    ///     ControlFlow::<()>::Continue(())
    /// });
    /// assert_eq!(counts, [Ok(1), Ok(0)]);
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn check<B>(&self, batch: &mut Batch, receive: impl FnMut(FileReport) -> ControlFlow<B>) -> ControlFlow<B> {
        let memory = self.options.keep_results.then_some(&self.memory);
        let cache = Cache::open(self.options.storage().as_deref(), memory, &self.shared, self.coverage());
        batch.check(&self.shared, self.coverage(), cache.as_ref(), self.options.threads, receive)
    }

    /// The source files and headers that the units of a batch read, sorted, each path once.
    pub fn dependencies(&self, batch: &Batch) -> Result<Vec<PathBuf>, Error> {
        batch.dependencies(&self.shared)
    }

    /// What the user should be told of how compilers were chosen, since the last call: that one was not found, say,
    /// or was not run because it lies inside the project.
    pub fn take_notices(&mut self) -> Vec<String> {
        let notices = self.project.toolchains.notices();
        notices[std::mem::replace(&mut self.told, notices.len())..].to_vec()
    }
}

impl fmt::Debug for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Host").field("options", &self.options).field("open", &self.open.keys()).finish_non_exhaustive()
    }
}
