//! Collects the candidates that match what is typed, and orders them.

use std::ops::Range;

use cxxq_base::Symbol;
use cxxq_sema::Db;
use cxxq_sema::cursor::{Nearness, ProposalKind, Reached};
use rustc_hash::FxHashSet;

use super::{Completion, CompletionKind, Completions, keywords};
use crate::cursor::nesting::Nesting;
use crate::cursor::scratch::INVENTED;
use crate::define;
use crate::unit::Unit;

/// Only so many names are looked up and described.
const LIMIT: usize = 200;

/// Where a choice comes from, from the likeliest to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Source {
    Declared(Nearness),
    Macro,
    Keyword,
    Library,
    LibraryMacro,
}

/// How a name matches what is typed, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Prefix,
    PrefixInOtherCase,
    Initial,
    InnerPart,
}

#[derive(Clone)]
enum Choice {
    /// It has yet to be looked up.
    Name(Symbol),
    Ready(Completion),
}

impl Choice {
    fn spelling(&self) -> &str {
        match self {
            Self::Name(name) => name.as_str(),
            Self::Ready(completion) => &completion.text,
        }
    }
}

#[derive(Clone)]
struct Offer {
    quality: Match,
    source: Source,
    lowercase: String,
    choice: Choice,
}

impl Offer {
    fn order(&self) -> (Match, Source, &str, &str) {
        (self.quality, self.source, &self.lowercase, self.choice.spelling())
    }
}

/// The candidates that match what is typed.
#[derive(Clone)]
pub(super) struct Choices<'a> {
    pub typed: &'a str,
    range: Range<usize>,
    all: Vec<Offer>,
    /// Some were left out that typing `_` would bring in.
    hides_reserved: bool,
}

impl<'a> Choices<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Self {
        Self { typed: &text[range.clone()], range, all: Vec::new(), hides_reserved: false }
    }

    fn offer(&mut self, text: &str, source: Source, is_reserved: bool, choice: impl FnOnce() -> Choice) {
        if is_reserved && !self.typed.starts_with('_') {
            self.hides_reserved |= self.typed.is_empty();
        } else if let Some(quality) = matched(self.typed, text) {
            self.all.push(Offer { quality, source, lowercase: text.to_lowercase(), choice: choice() });
        }
    }

    pub fn add(&mut self, text: &str, kind: CompletionKind, source: Source) {
        self.offer(text, source, false, || Choice::Ready(Completion::new(text, kind, "")));
    }

    pub fn add_macros(&mut self, unit: &Unit) {
        for (name, it) in unit.preprocessed.macros_at(unit.focus_id, unit.focus.text(), self.range.start as u32) {
            let (name, source) = (name.as_str(), if it.is_system { Source::LibraryMacro } else { Source::Macro });
            self.offer(name, source, it.is_system && name.starts_with('_'), || {
                Choice::Ready(Completion::new(name, CompletionKind::Macro, define::summary(it.definition)))
            });
        }
    }

    /// The best of the names that the checker sees at the place that it has reached, and of the macros and keywords.
    pub fn of_place(mut self, db: &Db, reached: &Reached, unit: &Unit, nesting: &Nesting) -> Completions {
        for it in reached.names(db).into_iter().filter(|it| !it.text.starts_with(INVENTED)) {
            let source =
                if it.nearness == Nearness::LibraryNamespace { Source::Library } else { Source::Declared(it.nearness) };
            self.offer(it.text, source, it.is_reserved, || Choice::Name(it.name));
        }
        if reached.is_plain() {
            self.add_macros(unit);
            for text in keywords::at(&unit.job.settings.dialect, nesting, reached) {
                let keyword = || Choice::Ready(Completion::new(text, CompletionKind::Keyword, ""));
                self.offer(text, Source::Keyword, text.starts_with('_'), keyword);
            }
        }
        self.best(|name| {
            let it = reached.proposal(db, name)?;
            Some(Completion {
                is_overloaded: it.is_overloaded,
                ..Completion::new(name.as_str(), kind_of(it.kind), it.detail)
            })
        })
    }

    /// The best of those that were added, none of which needs looking up.
    pub fn finish(self) -> Completions {
        self.best(|_| None)
    }

    fn best(mut self, mut look_up: impl FnMut(Symbol) -> Option<Completion>) -> Completions {
        self.all.sort_by(|a, b| a.order().cmp(&b.order()));
        let mut seen = FxHashSet::default();
        let mut rest = self.all.into_iter().map(|it| it.choice).filter(|it| seen.insert(it.spelling().to_owned()));
        let completed = rest.by_ref().filter_map(|choice| match choice {
            Choice::Name(name) => look_up(name),
            Choice::Ready(completion) => Some(completion),
        });
        let items = completed.take(LIMIT).collect();
        Completions { range: self.range, items, is_complete: rest.next().is_none() && !self.hides_reserved }
    }
}

fn matched(typed: &str, name: &str) -> Option<Match> {
    let (typed, name) = (typed.as_bytes(), name.as_bytes());
    if name.starts_with(typed) {
        return Some(Match::Prefix);
    } else if name.get(..typed.len())?.eq_ignore_ascii_case(typed) {
        return Some(Match::PrefixInOtherCase);
    }
    let starts_part = |at: usize| {
        at == 0
            || !name[at - 1].is_ascii_alphanumeric()
            || name[at].is_ascii_uppercase() && !name[at - 1].is_ascii_uppercase()
    };
    let start = (0..name.len()).find(|&at| name[at].eq_ignore_ascii_case(&typed[0]) && starts_part(at))?;
    let mut rest = name[start..].iter();
    let has_all = typed.iter().all(|wanted| rest.any(|it| it.eq_ignore_ascii_case(wanted)));
    has_all.then_some(if start == 0 { Match::Initial } else { Match::InnerPart })
}

fn kind_of(kind: ProposalKind) -> CompletionKind {
    match kind {
        ProposalKind::Namespace => CompletionKind::Namespace,
        ProposalKind::Class => CompletionKind::Class,
        ProposalKind::Enumeration => CompletionKind::Enum,
        ProposalKind::Alias => CompletionKind::TypeAlias,
        ProposalKind::Concept => CompletionKind::Concept,
        ProposalKind::TemplateParameter => CompletionKind::TemplateParameter,
        ProposalKind::Function => CompletionKind::Function,
        ProposalKind::Method => CompletionKind::Method,
        ProposalKind::Variable => CompletionKind::Variable,
        ProposalKind::Field => CompletionKind::Field,
        ProposalKind::Enumerator => CompletionKind::Enumerator,
    }
}
