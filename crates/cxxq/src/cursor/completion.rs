//! The names that can complete the word at the cursor, and their order.

use std::ops::Range;

use cxxq_base::Symbol;
use cxxq_sema::Db;
use cxxq_sema::cursor::{Nearness, ProposalKind, Reached};
use cxxq_syntax::lexer::keywords;
use cxxq_syntax::{Token, TokenKind as T};
use rustc_hash::FxHashSet;

use super::directive;
use super::nesting::{Bracket, INVENTED, Nesting, is_fundamental};
use super::scratch::marker;
use super::split::{Split, token};
use crate::unit::Unit;
use crate::{Error, Snapshot, stack};

/// Only so many names are looked up and described.
const LIMIT: usize = 200;

/// What can complete the word at a place. [`Snapshot::completions`] makes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    range: Range<usize>,
    items: Vec<Completion>,
    is_complete: bool,
}

impl Completions {
    /// The offsets of the part of the word that is typed so far. An item takes its place.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The best first: by how well they match what is typed, and then by how near they are declared.
    pub fn items(&self) -> &[Completion] {
        &self.items
    }

    /// Whether typing more of the word could only narrow these items down. If not, ask again then.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// One way to complete a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    text: String,
    kind: CompletionKind,
    detail: String,
    is_overloaded: bool,
}

impl Completion {
    pub(super) fn new(text: impl Into<String>, kind: CompletionKind, detail: impl Into<String>) -> Self {
        Self { text: text.into(), kind, detail: detail.into(), is_overloaded: false }
    }

    /// The whole word. That of a folder ends with `/`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What it names.
    pub fn kind(&self) -> CompletionKind {
        self.kind
    }

    /// For people: a function's signature, a variable's type, a template's head or a macro's definition. It may be
    /// empty.
    pub fn detail(&self) -> &str {
        &self.detail
    }

    /// Whether it also names other functions than the one in [`detail`](Self::detail).
    pub fn is_overloaded(&self) -> bool {
        self.is_overloaded
    }
}

/// What a [`Completion`] names. A template has the kind of its specializations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CompletionKind {
    /// A namespace, or an alias of one.
    Namespace,
    /// A class or a union.
    Class,
    /// An enumeration.
    Enum,
    /// A typedef or a type alias.
    TypeAlias,
    /// A concept.
    Concept,
    /// A template parameter of any kind.
    TemplateParameter,
    /// A function that is no member.
    Function,
    /// A member function.
    Method,
    /// A variable, a parameter, a structured binding or a static data member.
    Variable,
    /// A non-static data member.
    Field,
    /// An enumerator.
    Enumerator,
    /// A macro.
    Macro,
    /// A keyword, or the name of a directive.
    Keyword,
    /// A header, in an `#include`.
    File,
    /// A folder, in an `#include`.
    Folder,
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

impl Snapshot {
    /// What can complete the word that ends at `offset`, which may be empty: the members after `.`, `->` or `::`, the
    /// headers in an `#include`, and elsewhere the names in scope, macros and keywords. The code need not be finished.
    ///
    /// A name matches if it has the typed letters in order, in any case, and the first of them starts one of its
    /// parts. Inaccessible members are left out, and so are the library's reserved names until `_` is typed.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// let text = "class Stack { int size_; public: int size() const; }; void f(Stack *s) { s->si";
    /// host.set_text("stack.cpp", text);
    /// let completions = host.snapshot("stack.cpp")?.completions(text.len())?;
    /// let [only] = completions.items() else { panic!() };
    /// assert_eq!((only.text(), only.detail()), ("size", "int size() const"));
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn completions(&self, offset: usize) -> Result<Completions, Error> {
        let (unit, text) = (self.unit(), self.file().text());
        let offset = text.floor_char_boundary(offset);
        let word = word_around(text, offset);
        let choices = Choices::new(text, word.start..offset);
        if let Some(completions) = directive::completions(unit, word.start..offset) {
            return Ok(completions);
        }
        let is_number = choices.typed.starts_with(|first: char| first.is_ascii_digit());
        let found = match Split::new(unit, word).filter(|_| !is_number) {
            Some(split) => stack::run(|| self.names_at(split, &choices))?,
            None => None,
        };
        Ok(found.unwrap_or_else(|| choices.best(|_| None)))
    }

    fn names_at(&self, mut split: Split, choices: &Choices) -> Result<Option<Completions>, Error> {
        let nesting = Nesting::of(&split.before);
        let (top, end) = (nesting.innermost(), split.before.len());
        let start = nesting.chain_start(top.clause, end);
        if top.bracket == Bracket::Block && start > top.clause {
            let previous = nesting.before(start);
            if split.starts_line[start] && ends_operand(previous) {
                split.before.insert(start, token(T::Semicolon));
            } else if start == end && (previous == T::Identifier || is_fundamental(previous)) {
                // The name of a new variable.
                return Ok(None);
            }
        }
        let nesting = Nesting::of(&split.before);
        let (top, holder, end) = (nesting.innermost(), nesting.holder(), split.before.len());
        let start = nesting.chain_start(top.clause, end);
        let is_initializer = top.bracket.is_scope()
            && matches!(nesting.before(end), T::Colon | T::Comma)
            && nesting.is_in_initializers();
        let is_designator = top.bracket == Bracket::List && start + 1 == end && nesting.before(end) == T::Dot;
        let may_be_declarator = top.bracket == Bracket::Namespace
            && split.before[top.clause..].iter().all(|it| !matches!(it.kind, T::Eq | T::UsingKw));

        let mut name = vec![marker(T::Identifier)];
        if is_initializer || is_designator {
            name.extend([T::LBrace, T::RBrace].map(token));
        }
        let chain = [&split.before[start..], &name].concat();
        let in_place = [&split.before[..], &name].concat();
        let mut starts = vec![in_place.clone(), nesting.with_clause(top, &chain), nesting.with_clause(holder, &chain)];
        if top.bracket.is_scope()
            && !is_initializer
            && split.before.get(top.clause).is_some_and(|it| it.kind == T::TemplateKw)
        {
            // A declaration that has no declarator yet is no template, and so would not see the parameters.
            starts.reverse();
        }
        starts.dedup();
        let mut attempts: Vec<_> = starts.into_iter().map(|start| split.finished(start, &nesting)).collect();
        if split.unclosed_braces > 0 {
            // The brace may be missing from an earlier function, which the outline can tell.
            attempts.push([&in_place[..], &[token(T::Semicolon)], &split.after].concat());
        }
        for tokens in attempts {
            let read = |db: &Db, reached: Reached| {
                let reached = if is_initializer { reached.as_initializer()? } else { reached };
                let reached = if may_be_declarator { reached.as_declarator() } else { reached };
                Some(choices.clone().of_place(db, &reached, split.unit, &nesting))
            };
            if let Some(completions) = self.attempt(&split, tokens, read)? {
                return Ok(Some(completions));
            }
        }
        Ok(None)
    }
}

fn ends_operand(kind: T) -> bool {
    use T::*;
    matches!(kind, Identifier | Number | Character | String | RParen | RBracket | RBrace | PlusPlus | MinusMinus)
        || matches!(kind, TrueKw | FalseKw | NullptrKw | ThisKw | BreakKw | ContinueKw)
}

/// The identifier that `offset` is in or beside.
pub(super) fn word_around(text: &str, offset: usize) -> Range<usize> {
    let is_part = |it: char| it.is_alphanumeric() || matches!(it, '_' | '$');
    text[..offset].trim_end_matches(is_part).len()..text.len() - text[offset..].trim_start_matches(is_part).len()
}

/// Where a choice comes from, from the likeliest to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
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

/// The candidates that match what is typed.
#[derive(Clone)]
pub(super) struct Choices<'a> {
    typed: &'a str,
    range: Range<usize>,
    all: Vec<(Match, Origin, String, Choice)>,
    hides_reserved: bool,
}

impl<'a> Choices<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Self {
        Self { typed: &text[range.clone()], range, all: Vec::new(), hides_reserved: false }
    }

    fn offer(&mut self, text: &str, origin: Origin, is_reserved: bool, choice: impl FnOnce() -> Choice) {
        if is_reserved && !self.typed.starts_with('_') {
            self.hides_reserved |= self.typed.is_empty();
        } else if let Some(quality) = matched(self.typed, text) {
            self.all.push((quality, origin, text.to_lowercase(), choice()));
        }
    }

    pub fn add(&mut self, text: &str, kind: CompletionKind, origin: Origin) {
        self.offer(text, origin, false, || Choice::Ready(Completion::new(text, kind, "")));
    }

    pub fn add_macros(&mut self, unit: &Unit) {
        for (name, it) in unit.preprocessed.macros_at(unit.focus_id, unit.focus.text(), self.range.start as u32) {
            let (name, origin) = (name.as_str(), if it.is_system { Origin::LibraryMacro } else { Origin::Macro });
            self.offer(name, origin, it.is_system && name.starts_with('_'), || {
                Choice::Ready(Completion::new(name, CompletionKind::Macro, directive::summary(it.definition)))
            });
        }
    }

    fn of_place(mut self, db: &Db, reached: &Reached, unit: &Unit, nesting: &Nesting) -> Completions {
        for it in reached.names(db).into_iter().filter(|it| !it.text.starts_with(INVENTED)) {
            let origin =
                if it.nearness == Nearness::LibraryNamespace { Origin::Library } else { Origin::Declared(it.nearness) };
            self.offer(it.text, origin, it.is_reserved, || Choice::Name(it.name));
        }
        if reached.is_plain() {
            self.add_macros(unit);
            let contextual = [(T::VirtualKw, "override"), (T::VirtualKw, "final")];
            let primary = keywords(&unit.job.settings.dialect).filter(|&(kind, text)| kind.text() == Some(text));
            for (kind, text) in primary.chain(contextual).filter(|&(kind, _)| may_stand(kind, nesting, reached)) {
                let keyword = || Choice::Ready(Completion::new(text, CompletionKind::Keyword, ""));
                self.offer(text, Origin::Keyword, kind != T::VirtualKw && text.starts_with('_'), keyword);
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

    pub fn best(mut self, mut look_up: impl FnMut(Symbol) -> Option<Completion>) -> Completions {
        let spelling = |choice: &Choice| match choice {
            Choice::Name(name) => name.as_str().to_owned(),
            Choice::Ready(completion) => completion.text.clone(),
        };
        self.all
            .sort_by(|a, b| (a.0, a.1, &a.2).cmp(&(b.0, b.1, &b.2)).then_with(|| spelling(&a.3).cmp(&spelling(&b.3))));
        let (mut seen, mut items) = (FxHashSet::default(), Vec::new());
        let mut rest = self.all.into_iter().map(|it| it.3).filter(|it| seen.insert(spelling(it)));
        let completed = rest.by_ref().filter_map(|choice| match choice {
            Choice::Name(name) => look_up(name),
            Choice::Ready(completion) => Some(completion),
        });
        items.extend(completed.take(LIMIT));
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

/// Whether a keyword can come next, as far as the brackets around it tell.
#[rustfmt::skip]
fn may_stand(keyword: T, nesting: &Nesting, reached: &Reached) -> bool {
    use T::*;
    let top = nesting.innermost();
    let starts_clause = top.clause == nesting.tokens.len();
    let has = |kind| nesting.tokens[top.clause..].iter().any(|it: &Token| it.kind == kind);
    match keyword {
        ThisKw => reached.has_this(),
        IfKw | ElseKw | ForKw | WhileKw | DoKw | SwitchKw | CaseKw | BreakKw | ContinueKw | ReturnKw | CoReturnKw
            | GotoKw | TryKw | CatchKw => top.bracket == Bracket::Block && starts_clause,
        PublicKw | ProtectedKw | PrivateKw | VirtualKw => top.bracket == Bracket::Class || has(ClassKw) || has(StructKw),
        FriendKw | ExplicitKw => top.bracket == Bracket::Class,
        NamespaceKw => top.bracket != Bracket::Class && (starts_clause || has(UsingKw) || has(InlineKw)),
        TemplateKw | ConceptKw | ExportKw | InlineKw => top.bracket.is_scope(),
        UsingKw | TypedefKw | StaticAssertKw | ExternKw | StaticKw | ThreadLocalKw => top.bracket.has_clauses() && !has(Eq),
        _ => true,
    }
}
