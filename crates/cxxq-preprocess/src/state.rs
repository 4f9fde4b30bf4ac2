//! What one run carries from segment to segment, and how a stored segment is checked against it and replayed.

use std::rc::Rc;

use cxxq_base::Symbol;
use rustc_hash::FxHashMap;

use crate::definition::Meaning;
use crate::names::Names;
use crate::search::{Location, Search};
use crate::segment::{Observation, PragmaState, Segment};
use crate::{Config, Definition};

pub(crate) struct State<'a> {
    pub(crate) config: &'a Config,
    pub(crate) names: Names,
    pub(crate) search: Search<'a>,
    pub(crate) pragmas: PragmaState,
    pub(crate) counter: u32,
    pub(crate) include_level: usize,
    pub(crate) base_file: Symbol,
    meanings: FxHashMap<Definition, Rc<Meaning>>,
}

impl<'a> State<'a> {
    pub(crate) fn new(config: &'a Config, search: Search<'a>, base_file: Symbol) -> Self {
        Self {
            config,
            names: Names::new(&config.dialect),
            search,
            pragmas: PragmaState::default(),
            counter: 0,
            include_level: 0,
            base_file,
            meanings: FxHashMap::default(),
        }
    }

    /// A definition is split into tokens only when this first asks for it.
    pub(crate) fn meaning(&mut self, definition: Definition) -> Rc<Meaning> {
        let parse = || Rc::new(Meaning::of(definition, &mut self.names, &self.config.dialect));
        self.meanings.entry(definition).or_insert_with(parse).clone()
    }

    /// Whether reading the segment's text now, in a file at `location`, would give the same segment.
    ///
    /// The macros come first and the observations in their order, so this probes no path that reading would not.
    pub(crate) fn admits(&mut self, segment: &Segment, location: Location) -> bool {
        segment.reads.iter().all(|&read| self.names.holds(read))
            && segment.observations.iter().all(|observation| match *observation {
                Observation::HasInclude(header, answer) => self.search.exists(header, location) == answer,
                Observation::HasBuiltin(name, answer) => (self.config.has_builtin)(name.as_str()) == answer,
                Observation::IncludeLevel(level) => self.include_level == level,
                Observation::FileName(name) => location.name == name,
                Observation::BaseFile(name) => self.base_file == name,
                Observation::Counter(value) => self.counter == value,
                Observation::Line => true,
                Observation::Pragmas(ref pragmas) => self.pragmas == *pragmas,
            })
    }

    /// Changes the state as reading the segment would.
    pub(crate) fn replay(&mut self, segment: &Segment) {
        for &write in segment.writes.iter() {
            self.names.bind(write);
        }
        if let Some(pragmas) = &segment.pragmas {
            self.pragmas.clone_from(pragmas);
        }
        self.counter += segment.counter_uses;
    }
}
