//! Decides, for each place where the old name is written, whether it changes.

use std::collections::BTreeMap;
use std::path::PathBuf;

use cxxq_syntax::TokenKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Request;
use super::survey::Found;
use super::words::{Context, Word};
use crate::refactor::{Written, holds, written};
use crate::word::is_word_part;
use crate::{Edits, Error, Location, Occurrence, Origin, Remark, RemarkKind, Role, Symbol, SymbolId, SymbolKind};

#[derive(Default)]
pub(super) struct Plan {
    pub edits: Edits,
    pub refusals: Vec<Remark>,
    pub remarks: Vec<Remark>,
}

struct Planner<'a> {
    request: &'a Request<'a>,
    /// The symbols that change their name together.
    family: FxHashSet<&'a SymbolId>,
    real_paths: FxHashMap<PathBuf, PathBuf>,
    plan: Plan,
}

pub(super) fn decide(request: &Request, units: &[Found]) -> Result<Plan, Error> {
    let mut planner =
        Planner { request, family: FxHashSet::default(), real_paths: FxHashMap::default(), plan: Plan::default() };
    planner.gather_family(units);
    let mut places = BTreeMap::<Written, Vec<&Occurrence>>::new();
    for occurrence in units.iter().flat_map(|it| &it.occurrences).filter(|it| it.role() != Role::Implicit) {
        places.entry(planner.written(occurrence.location())).or_default().push(occurrence);
    }
    places.values().try_for_each(|meanings| planner.place(meanings))?;
    planner.unresolved_words(units, &places);
    if planner.plan.edits.is_empty() && planner.plan.refusals.is_empty() {
        let message = format!("no unit of the project declares {}", request.symbol.described());
        planner.plan.refusals.push(Remark::new(RemarkKind::NotAnalysed, request.declaration, message));
    }
    Ok(planner.plan)
}

impl<'a> Planner<'a> {
    fn gather_family(&mut self, units: &'a [Found]) {
        let Request { symbol, declaration, .. } = *self.request;
        self.family.insert(symbol.id());
        if matches!(symbol.kind(), SymbolKind::Constructor | SymbolKind::Destructor) {
            let text = declaration.file().text();
            let start = text.len() - text[declaration.range().start..].trim_start_matches('~').trim_start().len();
            let is_there = |it: &Location| it.range().start == start && written(it).0 == written(declaration).0;
            let classes = units.iter().flat_map(|it| &it.occurrences).filter(|it| is_there(it.location()));
            self.family.extend(classes.map(|it| it.symbol().id()));
        }
        #[expect(clippy::mutable_key_type, reason = "a type hashes by its address, not by what it caches")]
        let mut related = FxHashMap::<&SymbolId, Vec<&Symbol>>::default();
        for (own, base) in units.iter().flat_map(|it| &it.overrides) {
            related.entry(own.id()).or_default().push(base);
            related.entry(base.id()).or_default().push(own);
        }
        let mut pending = vec![symbol.id()];
        while let Some(id) = pending.pop() {
            for other in related.remove(id).into_iter().flatten().filter(|it| self.family.insert(it.id())) {
                pending.push(other.id());
                if let Some(location) = other.location().filter(|it| it.is_in_library()) {
                    let message = format!("'{other}' would have to change too, and is in a system header");
                    let refusal = Remark::new(RemarkKind::Unchangeable, declaration, message);
                    self.plan.refusals.push(refusal.see(Some(location)));
                }
            }
        }
    }

    /// As [`written`], with each real path sought once.
    fn written(&mut self, location: &Location) -> Written {
        let real = self.real_paths.entry(location.file().path().into()).or_insert_with(|| written(location).0);
        (real.clone(), location.range().start)
    }

    fn is_ours(&self, occurrence: &Occurrence) -> bool {
        self.family.contains(occurrence.symbol().id())
    }

    /// `meanings` are those of one piece of text, in every unit, expansion and instantiation.
    fn place(&mut self, meanings: &[&Occurrence]) -> Result<(), Error> {
        let certain_first = |is_ours| {
            let named = meanings.iter().filter(|it| it.symbol().kind() != SymbolKind::Constructor);
            named.filter(|it| self.is_ours(it) == is_ours).min_by_key(|it| it.role() == Role::Candidate).copied()
        };
        let (Some(ours), other) = (certain_first(true), certain_first(false)) else { return Ok(()) };
        let (location, Request { old, new, .. }) = (ours.location(), *self.request);
        let is_certain = |it: &Occurrence| it.role() != Role::Candidate;
        let remark = |kind, message: String| Remark::new(kind, location, message).see(ours.invocation());
        let is_using = using_declaration(location).is_some();
        match (obstacle(ours, old), other) {
            (Some(_), _) if location.is_in_library() && !is_certain(ours) => {}
            (Some(message), _) => self.plan.refusals.push(remark(RemarkKind::Unchangeable, message)),
            (None, None) => self.plan.edits.replace(location, new)?,
            // The other overloads keep their using-declaration, and this one gets its own.
            (None, Some(other)) if is_using && ours.origin() == Origin::Direct && !is_certain(other) => {
                if let Some((head, end)) = using_declaration(location) {
                    self.plan.edits.replace_range(location.file(), end..end, &format!(" {head}{new};"))?;
                }
            }
            (None, Some(other)) => match (is_certain(ours), is_certain(other)) {
                (true, false) if !is_using => self.plan.edits.replace(location, new)?,
                (false, true) if !is_using => {}
                (false, false) if !is_using => {
                    let message = format!("'{old}' may mean one of several functions in a template never instantiated");
                    self.plan.remarks.push(remark(RemarkKind::Unjudged, message));
                }
                _ => {
                    let [own, theirs] = [ours, other].map(|it| it.symbol().described());
                    let theirs = if own == theirs { "another of that name".into() } else { theirs };
                    let refusal =
                        remark(RemarkKind::Disagreement, format!("this '{old}' means {own}, but also {theirs}"));
                    self.plan.refusals.push(refusal.see(other.invocation().or(other.symbol().location())));
                }
            },
        }
        Ok(())
    }

    /// Remarks on each word that is at none of the resolved `places`, and may yet mean the symbol.
    fn unresolved_words(&mut self, units: &'a [Found], places: &BTreeMap<Written, Vec<&Occurrence>>) {
        let (mut unjudged, scope) = (BTreeMap::<Written, &Word>::new(), self.local_scope(units));
        for unit in units {
            let mut is_in_doubt = false;
            for word in &unit.words {
                let at = self.written(&word.location);
                if !places.contains_key(&at) && scope.is_none_or(|it| holds(it, &word.location)) && self.may_mean(word)
                {
                    is_in_doubt |= word.context <= Context::MacroArgument;
                    let known = unjudged.entry(at).or_insert(word);
                    *known = std::cmp::min_by_key(*known, word, |it| it.context);
                }
            }
            self.unit(unit, is_in_doubt);
        }
        self.plan.remarks.extend(unjudged.into_values().map(unjudged_remark));
    }

    /// Takes in what a unit has against the rename. It `is_in_doubt` if its code has the old name unresolved.
    fn unit(&mut self, unit: &Found, is_in_doubt: bool) {
        self.plan.refusals.extend(unit.gaps.iter().cloned());
        if unit.occurrences.iter().any(|it| self.is_ours(it)) {
            self.plan.refusals.extend(unit.obstacles.iter().cloned());
            let list = if is_in_doubt { &mut self.plan.refusals } else { &mut self.plan.remarks };
            list.extend(unit.error.clone());
        }
    }

    /// The declaration outside which nothing can name the symbol.
    fn local_scope(&self, units: &'a [Found]) -> Option<&'a Location> {
        use SymbolKind::*;
        let is_local = matches!(self.request.symbol.kind(), Local | Parameter | TemplateParameter | Label);
        units.iter().flat_map(|it| &it.enclosing).filter(|_| is_local).min_by_key(|it| it.range().len())
    }

    /// Whether a word that nothing has resolved could name the symbol.
    fn may_mean(&self, word: &Word) -> bool {
        let is_member_access = matches!(word.previous, Some(TokenKind::Dot | TokenKind::Arrow));
        self.request.is_of_macro()
            || word.context != Context::Condition && (!is_member_access || self.request.symbol.access().is_some())
    }
}

/// Why the name cannot be changed where it is written.
fn obstacle(ours: &Occurrence, old: &str) -> Option<String> {
    let location = ours.location();
    if ours.origin() == Origin::Pasted {
        Some(format!("'##' makes the name '{old}' here"))
    } else if location.is_in_library() {
        Some(format!("a system header relies on the name of {}", ours.symbol().described()))
    } else if !location.file().path().is_absolute() {
        Some(format!("a macro of the command line has the name '{old}'"))
    } else {
        (location.text() != old).then(|| format!("the name '{old}' is not written plainly here"))
    }
}

/// If the name ends a using-declaration: its text up to the name, and the offset after its semicolon.
fn using_declaration(name: &Location) -> Option<(&str, usize)> {
    let (before, after) = (&name.file().text()[..name.range().start], &name.file().text()[name.range().end..]);
    let rest = after.trim_start().strip_prefix(';').filter(|_| before.trim_end().ends_with("::"))?;
    let start = before.rfind("using").filter(|&at| !before[..at].ends_with(is_word_part))?;
    let head = &before[start..];
    let is_one = head["using".len()..].starts_with([' ', '\t', ':']) && !head.contains([';', '{', '}', '=', '/', '"']);
    is_one.then(|| (head, name.file().text().len() - rest.len()))
}

fn unjudged_remark(word: &Word) -> Remark {
    let place = match word.context {
        Context::Code => "in a template that is never instantiated, or where nothing looks it up",
        Context::MacroArgument => "in a macro's argument that is not compiled as a name",
        Context::MacroBody => "in a macro's body that is never compiled",
        Context::Condition => "in a directive that does not see the macro",
        Context::Pragma => "in a pragma",
        Context::Inactive => "in an inactive region",
    };
    Remark::new(RemarkKind::Unjudged, &word.location, format!("'{}' is left as it is {place}", word.location.text()))
}
