//! The state of one check: which tokens are read, in what environment, and what has been found.
//!
//! One checker serves plain code, the definitions of templates and their instantiations. A rule that depends on
//! where the code stands, or that builds checked expressions, is a method of it in the rule's own module. A rule
//! that only answers a question takes the database alone, and sees the unit from its end.

use crate::diagnostics::{Problem, Severity};
use crate::prelude::*;
use crate::stmt::BodyState;

pub(crate) struct Checker<'db> {
    pub db: &'db Db,
    /// The tokens that spans refer to. `None` in code that the compiler writes.
    pub source: Option<Source>,
    /// It also decides access: see `Env::classes` and `Env::functions`.
    pub env: Env,
    /// The names declared since `env`, innermost last.
    pub locals: Vec<LocalName>,
    /// Of the names that the item itself declares, those before this token are visible. [basic.scope.pdecl]
    pub horizon: TokenIndex,
    /// Before the name of a declaration outside its scope, the namespace where names are looked up instead.
    pub lexical: Option<Namespace>,
    /// Access is not checked here, as in the name of an explicit instantiation. [temp.spec.general]
    pub access_exempt: bool,
    /// Inside the declarator of a function's parameter.
    pub in_parameter: bool,
    /// The class whose base clause this is. It has that class's access.
    pub deriving: Option<Class>,
    /// A dependent construct was simplified in a way that hides a possible substitution failure.
    pub lost_dependence: bool,
    /// A name turned out not to be what the parser guessed.
    pub correction: Option<cxxq_syntax::oracle::Fact>,
    /// The enclosing classes are complete here. [class.mem.general]
    pub sees_complete_class: bool,
    /// The type of `this`.
    pub this: Option<Type>,
    /// Inside an unevaluated operand or a discarded statement, where nothing is odr-used. [expr.context]
    pub unevaluated: bool,
    /// A failure here will most likely be a substitution failure that nobody reads, so notes are not worth making.
    pub substituting: bool,
    /// How many elements of aggregates, other than scalars, have been initialized without a clause.
    pub omitted_elements: u32,
    /// The call that is the operand of `decltype`, whose type need not be complete. [dcl.type.decltype]
    pub decltype_operand: Option<Span>,
    /// Present in a function's body.
    pub body: Option<Box<BodyState>>,
    pub report: Report,
    /// They join the report at the end. Lookups add them, which change nothing else.
    pub notes: std::cell::RefCell<Vec<crate::index::Note>>,
}

impl<'db> Checker<'db> {
    /// For code that the compiler writes, with the access of `env`.
    pub fn synthetic(db: &'db Db, env: Env) -> Self {
        Self {
            db,
            source: None,
            env,
            locals: Vec::new(),
            horizon: TokenIndex(u32::MAX),
            lexical: None,
            deriving: None,
            in_parameter: false,
            access_exempt: false,
            lost_dependence: false,
            correction: None,
            sees_complete_class: true,
            this: None,
            unevaluated: false,
            substituting: false,
            omitted_elements: 0,
            decltype_operand: None,
            body: None,
            report: Report::default(),
            notes: Default::default(),
        }
    }

    /// For trying an operation out, unevaluated and in a context unrelated to any class, as the traits do.
    pub fn probe(db: &'db Db) -> Self {
        Self { unevaluated: true, substituting: true, ..Self::synthetic(db, Env::of_namespace(Namespace::global())) }
    }

    pub fn new(db: &'db Db, source: Source, env: Env) -> Self {
        Self { source: Some(source), sees_complete_class: source.part == Part::Body, ..Self::synthetic(db, env) }
    }

    pub fn finish<T>(mut self, result: Outcome<T>) -> Checked<T> {
        self.report.names.extend_from_slice(self.notes.get_mut());
        Checked { result, report: self.report.shrunk() }
    }

    pub fn since(&self, edition: Edition) -> bool {
        self.db.since(edition)
    }

    /// Whether this checks a template under actual arguments.
    pub fn is_instantiating(&self) -> bool {
        self.env.templated && !self.env.dependent
    }

    pub fn in_user_code(&self) -> bool {
        self.source.is_some_and(|source| source.item.provenance == cxxq_outline::Provenance::User)
    }

    pub fn site(&self, span: impl Into<Span>) -> Option<Site> {
        self.source.map(|source| Site { item: source.item, part: source.part, span: span.into() })
    }

    /// See [`Failure::located`].
    pub fn locate(&self, failure: Failure, span: impl Into<Span>) -> Failure {
        match self.site(span) {
            Some(site) => failure.located(site),
            None => failure,
        }
    }

    /// The failure for `problem` at `span`.
    pub fn fail<T>(&self, problem: impl Into<Problem>, span: impl Into<Span>) -> Outcome<T> {
        Err(self.locate(Failure::new(problem.into()), span))
    }

    /// Runs `check`; a failure that has no place gets `span`.
    pub fn at<T>(&mut self, span: impl Into<Span>, check: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        check(self).map_err(|failure| self.locate(failure, span))
    }

    /// Runs `check`, and records a failure instead of passing it on.
    pub fn recover<T>(&mut self, span: impl Into<Span>, check: impl FnOnce(&mut Self) -> Outcome<T>) -> Option<T> {
        self.at(span, check).map_err(|failure| self.report.diagnostics.push(failure)).ok()
    }

    /// Records an error and goes on. Only for code that is never checked as part of a substitution.
    pub fn complain(&mut self, problem: impl Into<Problem>, span: impl Into<Span>) {
        let failure = self.locate(Failure::new(problem.into()), span);
        self.report.diagnostics.push(failure);
    }

    /// Records a warning, unless this is the library's code.
    pub fn warn(&mut self, problem: impl Into<Problem>, span: impl Into<Span>) {
        if self.in_user_code() && !self.substituting {
            let failure = self.locate(Failure::new(problem.into()), span);
            let is_warning = failure.severity() == Severity::Warning;
            self.report.diagnostics.push(if is_warning { failure } else { failure.tolerated() });
        }
    }

    /// For what is ill-formed but accepted by the compilers: an error under `-pedantic-errors`, else a warning.
    pub fn extension(&mut self, problem: impl Into<Problem>, span: impl Into<Span>) -> Outcome<()> {
        if self.db.dialect.pedantic_errors && self.in_user_code() {
            return self.fail(problem, span);
        }
        self.warn(problem, span);
        Ok(())
    }

    /// Notes that the definition of `need` must be checked too. A function or variable is needed only if evaluated.
    pub fn need(&mut self, need: Need, span: impl Into<Span>) {
        let span = span.into();
        if let Need::Function(function) = need
            && matches!(function.name(), Name::Constructor | Name::Conversion)
        {
            self.note(span.start, Meaning::Chosen(function));
        }
        let need = match need {
            Need::Function(function) if self.unevaluated || self.env.dependent => Need::Signature(function),
            Need::Variable(_) if self.unevaluated || self.env.dependent => return,
            _ => need,
        };
        if !self.report.needs.iter().rev().take(8).any(|&(noted, _)| noted == need) {
            if let Some(site) = self.site(span).filter(|_| !self.env.templated && self.in_user_code()) {
                self.report.diagnostics.extend(crate::check::late_specialization(self.db, need, site));
            }
            self.report.needs.push((need, self.site(span)));
        }
    }

    /// Whether this is the one meaning of the code, and not one of its instantiations. An explicit specialization
    /// of a member is in the environment of its class's instantiation.
    pub fn is_as_written(&self) -> bool {
        let is_explicit = |source: Source| {
            matches!(source.item.parent, cxxq_outline::ItemParent::Namespace(_))
                && crate::decl::item(self.db, source.item)
                    .is_ok_and(|item| item.qualifier.is_some() && !item.flags.contains(ItemFlags::TEMPLATE))
                && crate::decl::pattern_scope(self.db, source.item).is_ok_and(|scope| !scope.is_dependent())
                && self.env.functions().all(|function| function.args.is_none())
        };
        !self.env.instantiated || self.source.is_some_and(is_explicit)
    }

    /// Keeps a checked expression for those who ask what the code means.
    pub fn record(&mut self, expr: &Expr) {
        if let Some(source) =
            self.source.filter(|_| self.db.keeps_expressions && self.is_indexed() && self.is_as_written())
        {
            self.report.expressions.push((source.item, source.part, expr.clone()));
        }
    }

    /// Runs `check` on an unevaluated operand.
    pub fn unevaluated<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.evaluating(false, check)
    }

    pub fn evaluating<T>(&mut self, evaluated: bool, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.unevaluated, !evaluated);
        let result = check(self);
        self.unevaluated = outer;
        result
    }

    /// Runs `check`; after a substitution failure, what it reported is forgotten and the answer is `None`.
    pub fn attempt<T>(&mut self, check: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<Option<T>> {
        let before = (self.report.diagnostics.len(), self.report.needs.len());
        let outer = std::mem::replace(&mut self.substituting, true);
        let result = check(self).sfinae();
        self.substituting = outer;
        if let Ok(None) = result {
            self.report.diagnostics.truncate(before.0);
            self.report.needs.truncate(before.1);
        }
        result
    }

    /// Runs `check` in a scope of its own.
    pub fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.locals.len();
        let result = check(self);
        self.locals.truncate(outer);
        result
    }
}
