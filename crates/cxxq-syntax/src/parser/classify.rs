//! Finds out what kind of thing a name is: from the checker's facts, the tokens' own declarations, or the oracle.

use cxxq_base::Symbol;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Parser;
use super::names::{NameForm, NameInfo, Part};
use super::scopes::{Entity, Members, ScopeId, Scopes, Seek};
use crate::oracle::{Component, Fact, NameClass, Oracle, Question};
use crate::{Span, TokenIndex, TokenKind as T};

/// All that the parser can consult about a name, and the record of where that was not enough.
pub(super) struct Knowledge<'a> {
    oracle: &'a mut dyn Oracle,
    facts: &'a [Fact],
    pub(super) scopes: Scopes,
    /// The oracle's answers for `name` and for `qualifier::name`.
    answers: FxHashMap<(Option<Symbol>, Symbol), NameClass>,
    /// What `Members::Outer` indexes.
    outer_names: Vec<OuterName>,
    /// The targets of the using-directives in force that only the oracle knows.
    pub(super) directives: Vec<u32>,
    pub(super) guesses: Vec<TokenIndex>,
}

impl<'a> Knowledge<'a> {
    pub(super) fn new(oracle: &'a mut dyn Oracle, facts: &'a [Fact]) -> Self {
        let (scopes, answers) = (Scopes::new(), FxHashMap::default());
        Self { oracle, facts, scopes, answers, outer_names: Vec::new(), directives: Vec::new(), guesses: Vec::new() }
    }

    /// For when the oracle starts to answer for another scope.
    pub(super) fn forget_answers(&mut self) {
        self.answers.clear();
    }

    pub(super) fn add_directive(&mut self, target: u32) {
        if !self.directives.iter().any(|&it| self.outer_names[it as usize] == self.outer_names[target as usize]) {
            self.directives.push(target);
        }
    }

    pub(super) fn fact(&self, at: u32) -> Option<NameClass> {
        self.facts.iter().rfind(|fact| fact.at.0 == at).map(|fact| fact.class)
    }

    fn ask(&mut self, outer: &OuterName, name: Symbol, at: TokenIndex) -> NameClass {
        let question = Question { global: outer.global, qualifier: &outer.components, name, at };
        let qualifier = match (outer.global, &outer.components[..]) {
            (false, []) => None,
            (false, [only]) if !only.has_arguments => Some(only.name),
            _ => return self.oracle.classify(question),
        };
        *self.answers.entry((qualifier, name)).or_insert_with(|| self.oracle.classify(question))
    }

    /// Also looks in the namespaces that block-scope using-directives nominate. [namespace.udir]
    fn ask_through_directives(&mut self, outer: &OuterName, name: Symbol, at: TokenIndex) -> NameClass {
        let mut class = self.ask(outer, name, at);
        for index in 0..if outer.global { 0 } else { self.directives.len() } {
            let is_missing = class.is_missing();
            if !is_missing && (class != NameClass::Value || !outer.components.is_empty()) {
                break;
            }
            let mut rewritten = self.outer_names[self.directives[index] as usize].clone();
            rewritten.components.extend_from_slice(&outer.components);
            match self.ask(&rewritten, name, at) {
                NameClass::Undeclared => {}
                found if is_missing || found == NameClass::ValueTemplate => class = found,
                _ => {}
            }
        }
        class
    }
}

/// A name as the oracle would read it.
#[derive(Clone, Default, PartialEq)]
struct OuterName {
    global: bool,
    components: SmallVec<[Component; 4]>,
}

/// Where a nested-name-specifier has led so far.
enum Place {
    Unqualified,
    Outer(OuterName),
    Tracked(Members),
}

#[derive(Clone, Copy)]
pub(super) struct Meaning {
    pub(super) class: NameClass,
    /// Else `class` is at best what the name is in a primary template.
    pub(super) is_certain: bool,
}

impl Meaning {
    pub(super) fn is_type(self) -> bool {
        matches!(self.class, NameClass::Type | NameClass::TypeTemplate | NameClass::InjectedTemplate)
    }
}

impl Parser<'_> {
    /// What `name` is. An answer that is not certain is recorded as a guess.
    pub(super) fn classify(&mut self, name: NameInfo) -> Meaning {
        let certainly = |class| Meaning { class, is_certain: true };
        match name.form {
            NameForm::Identifier if !name.typename => {}
            NameForm::Identifier | NameForm::Decltype => return certainly(NameClass::Type),
            NameForm::Operator | NameForm::Conversion | NameForm::Destructor => return certainly(NameClass::Value),
        }
        if let Some(class) = self.known.fact(name.last.at) {
            return Meaning { class, is_certain: class != NameClass::Unknown };
        }
        let (text, at) = (self.last_word(name), TokenIndex(name.last.at));
        let (place, mut has_arguments) = self.follow_qualifier(name);
        let class = match place {
            Place::Unqualified => match self.known.scopes.lookup(text, Seek::Any) {
                Some(entity) => entity.class,
                None => self.known.ask_through_directives(&OuterName::default(), text, at),
            },
            Place::Outer(outer) => {
                has_arguments |= outer.components.iter().any(|it| it.has_arguments);
                self.known.ask_through_directives(&outer, text, at)
            }
            Place::Tracked(Members::Scope(scope)) => {
                self.known.scopes.member(scope, text, Seek::Any).map_or(NameClass::Unknown, |it| it.class)
            }
            Place::Tracked(Members::Dependent) => return certainly(NameClass::Dependent),
            Place::Tracked(Members::Enumerators) => return certainly(NameClass::Value),
            Place::Tracked(Members::Unknown | Members::Outer(_)) => NameClass::Unknown,
        };
        if class == NameClass::Unknown && name.qualifier.is_some() {
            match self.classify_by_qualifier(name) {
                NameClass::Unknown => {}
                known => return certainly(known),
            }
        }
        let is_missing = class.is_missing();
        if has_arguments || is_missing {
            self.known.guesses.push(at);
        }
        if is_missing && self.mentions_template_parameter(name.start as usize, name.last.at as usize) {
            return certainly(NameClass::Dependent);
        }
        Meaning { class, is_certain: !has_arguments && !is_missing }
    }

    /// Lets the oracle work out the type that the qualifier names, if no name in it is one that only the parser knows.
    fn classify_by_qualifier(&mut self, name: NameInfo) -> NameClass {
        let (start, last) = (name.start as usize, name.last.at as usize);
        let is_tracked = |index: usize| {
            self.kind_at(index) == T::Identifier && self.known.scopes.lookup(self.text_at(index), Seek::Any).is_some()
        };
        if (start..last).any(is_tracked) || self.kind_at(last - 1) != T::ColonColon || !self.known.directives.is_empty()
        {
            return NameClass::Unknown;
        }
        let text = self.text_at(last);
        self.known.oracle.classify_member(Span::new(start, last), text)
    }

    /// Whether the tokens name a template parameter that the parser tracks, or an alias made from one.
    pub(super) fn mentions_template_parameter(&mut self, start: usize, end: usize) -> bool {
        (start..end).any(|index| {
            self.kind_at(index) == T::Identifier
                && (index == start || self.kind_at(index - 1) != T::ColonColon)
                && (self.known.scopes.lookup(self.text_at(index), Seek::Any))
                    .is_some_and(|it| it.members == Members::Dependent)
        })
    }

    /// What `name::` would lead to.
    pub(super) fn members_of(&mut self, name: NameInfo) -> Members {
        let (place, _) = self.follow_qualifier(name);
        match self.follow(place, name.last) {
            Place::Tracked(members) => members,
            Place::Unqualified => Members::Unknown,
            Place::Outer(outer) => {
                self.known.outer_names.push(outer);
                Members::Outer(self.known.outer_names.len() as u32 - 1)
            }
        }
    }

    /// The tracked namespace or class that qualifies `name`.
    pub(super) fn qualifying_scope(&mut self, name: NameInfo) -> Option<ScopeId> {
        match self.follow_qualifier(name).0 {
            Place::Tracked(Members::Scope(scope)) => Some(scope),
            _ => None,
        }
    }

    /// Where the qualifier of `name` leads, and whether it has template arguments.
    #[inline]
    fn follow_qualifier(&mut self, name: NameInfo) -> (Place, bool) {
        let start = match name.global {
            false if name.qualifier.is_none() => return (Place::Unqualified, false),
            false => Place::Unqualified,
            true if self.whole_unit => Place::Tracked(Members::Scope(ScopeId::ROOT)),
            true => Place::Outer(OuterName { global: true, components: SmallVec::new() }),
        };
        let links = std::iter::successors(name.qualifier, |&index| self.qualifiers[index as usize].outer);
        let parts: SmallVec<[Part; 4]> = links.map(|index| self.qualifiers[index as usize].part).collect();
        (parts.iter().rfold(start, |place, &part| self.follow(place, part)), parts.iter().any(|it| it.has_arguments))
    }

    /// Where `part::` leads from `place`.
    fn follow(&mut self, place: Place, part: Part) -> Place {
        if self.kind_at(part.at as usize) != T::Identifier {
            return Place::Tracked(Members::Unknown);
        }
        let component = Component { name: self.text_at(part.at as usize), has_arguments: part.has_arguments };
        let extended = |mut outer: OuterName| {
            outer.components.push(component);
            Place::Outer(outer)
        };
        let found = match place {
            Place::Outer(outer) => return extended(outer),
            Place::Unqualified => match self.known.scopes.lookup(component.name, Seek::Qualifier) {
                None => return extended(OuterName::default()),
                found => found,
            },
            Place::Tracked(Members::Scope(scope)) => self.known.scopes.member(scope, component.name, Seek::Qualifier),
            Place::Tracked(_) => return place,
        };
        match found {
            Some(Entity { members: Members::Outer(index), .. }) => {
                let mut outer = self.known.outer_names[index as usize].clone();
                if let Some(last) = outer.components.last_mut() {
                    last.has_arguments |= part.has_arguments;
                }
                Place::Outer(outer)
            }
            found => Place::Tracked(found.map_or(Members::Unknown, |it| it.members)),
        }
    }
}
