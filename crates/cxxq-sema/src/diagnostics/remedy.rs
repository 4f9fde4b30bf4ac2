//! The changes of tokens that would most likely put a mistake right.

use cxxq_outline::Provenance;
use cxxq_syntax::hir::SyntaxErrorKind;
use cxxq_syntax::{Token, TokenKind as T};

use super::{GeneralProblem, Problem};
use crate::expr::{ExpressionProblem, OperatorProblem};
use crate::init::InitializationProblem;
use crate::lookup::{self, LookupProblem};
use crate::prelude::*;
use crate::template::TemplateProblem;
use crate::{class, decl};

#[derive(Clone, Debug, PartialEq)]
pub struct Remedy {
    pub title: String,
    pub changes: Vec<Change>,
}

/// What happens to the one token at a site.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Replace(Site, String),
    InsertBefore(Site, String),
    InsertAfter(Site, String),
}

/// The tokens of the item that has the mistake.
struct Mistake<'db> {
    db: &'db Db,
    site: Site,
    tokens: &'db [Token],
}

/// `None` in the library, and in an instantiation, where the same tokens may be right for other arguments.
pub fn remedy(db: &Db, failure: &Failure) -> Option<Remedy> {
    let site = failure.site.filter(|site| site.item.provenance == Provenance::User)?;
    if failure.chain.first().is_some_and(|link| link.need.is_instantiation() && !crate::check::is_pattern(link.need)) {
        return None;
    }
    let mistake = Mistake { db, site, tokens: decl::tokens(db, site.item, site.part).ok()? };
    let at = site.span.range().start;
    match failure.problem {
        Problem::General(GeneralProblem::Syntax { error: SyntaxErrorKind::ExpectedToken(T::Semicolon) }) => {
            mistake.semicolon(at)
        }
        Problem::Expression(ExpressionProblem::PointerWithDot { .. }) => mistake.other_access(at, T::Dot, "->"),
        Problem::Operator(OperatorProblem::NoMemberOperator { operator: Operator::Arrow, .. }) => {
            mistake.other_access(at, T::Arrow, ".")
        }
        Problem::Lookup(LookupProblem::NoMember { name, scope: Scope::Class(class) })
            if let Some(remedy) = mistake.other_access(at, T::Dot, "->")
                && points_to_member(db, class, name) =>
        {
            Some(remedy)
        }
        Problem::Lookup(LookupProblem::Undeclared { .. }) if let Some(remedy) = mistake.misread_declaration(at) => {
            Some(remedy)
        }
        Problem::Template(TemplateProblem::WrongKind { position, wanted: "a type" }) => mistake.argument(at, position),
        Problem::Initialization(
            InitializationProblem::Narrowing { to, .. }
            | InitializationProblem::NarrowedVariable { to, .. }
            | InitializationProblem::NarrowedConstant { to, .. },
        ) => mistake.cast(to),
        _ if failure.problem.kind().code == "missing-typename" => Some(mistake.typename(mistake.name_start(at))),
        _ => {
            let nearest = failure.nearest.filter(|_| mistake.kind(at) == T::Identifier)?;
            let changes = vec![Change::Replace(mistake.token(at), nearest.to_string())];
            Some(Remedy { title: format!("change '{}' to '{nearest}'", mistake.tokens[at].text), changes })
        }
    }
}

/// Whether `operator->` leads from an object of the class to one that has the member.
fn points_to_member(db: &Db, class: Class, name: Name) -> bool {
    let object = Checker::probe(db).arrow_object(class::stand_in(class.ty().lvalue_reference()), Span::default());
    object.ok().and_then(|it| it.ty.class()).is_some_and(|it| matches!(lookup::member(db, it, name), Ok(Some(_))))
}

impl Mistake<'_> {
    fn kind(&self, index: usize) -> T {
        self.tokens.get(index).map_or(T::End, |token| token.kind)
    }

    fn before(&self, index: usize) -> T {
        self.kind(index.wrapping_sub(1))
    }

    fn token(&self, index: usize) -> Site {
        Site { span: Span::new(index, index + 1), ..self.site }
    }

    /// The parser blames the token that the `;` should follow, except in parentheses, where it blames the next.
    fn semicolon(&self, at: usize) -> Option<Remedy> {
        let mut depth = 0;
        let opener = self.tokens.get(..at + 1)?.iter().rev().find(|token| {
            depth += i32::from(matches!(token.kind, T::RParen | T::RBrace))
                - i32::from(matches!(token.kind, T::LParen | T::LBrace));
            depth < 0
        });
        // Where a head lacks its `;`, the outline puts a `}`.
        let ends_clause = match self.kind(at + 1) {
            T::Identifier | T::RBrace | T::End | T::ColonColon | T::Tilde => true,
            next => next.text().is_some_and(|text| text.starts_with(char::is_alphabetic)),
        };
        (ends_clause && opener.is_none_or(|it| it.kind == T::LBrace)).then(|| Remedy {
            title: "insert ';'".into(),
            changes: vec![Change::InsertAfter(self.token(at), ";".into())],
        })
    }

    /// Replaces the `.` or `->` before the member at `at`.
    fn other_access(&self, at: usize, written: T, meant: &str) -> Option<Remedy> {
        let start = self.name_start(at);
        let start = start - usize::from(self.before(start) == T::TemplateKw);
        let title = format!("change '{}' to '{meant}'", written.text()?);
        (self.before(start) == written)
            .then(|| Remedy { title, changes: vec![Change::Replace(self.token(start - 1), meant.into())] })
    }

    fn cast(&self, to: Type) -> Option<Remedy> {
        let (span, ty) = (self.site.span.range(), to.unqualified().spelling(Style::Readable));
        let last = span.end.checked_sub(1).filter(|&last| last >= span.start && to.is_arithmetic())?;
        let changes = vec![
            Change::InsertBefore(self.token(span.start), format!("static_cast<{ty}>(")),
            Change::InsertAfter(self.token(last), ")".into()),
        ];
        Some(Remedy { title: format!("convert it with 'static_cast<{ty}>'"), changes })
    }

    fn typename(&self, start: usize) -> Remedy {
        Remedy {
            title: "insert 'typename'".into(),
            changes: vec![Change::InsertBefore(self.token(start), "typename ".into())],
        }
    }

    /// The first token of the qualified name that has a component at `at`.
    fn name_start(&self, mut at: usize) -> usize {
        loop {
            let colons = at - usize::from(self.before(at) == T::TemplateKw);
            if self.before(colons) != T::ColonColon {
                return at;
            }
            let mut depth = 0;
            let component = (0..colons - 1).rev().find(|&index| {
                let was_inside = depth > 0;
                depth += i32::from(matches!(self.kind(index), T::Greater | T::GreaterJoined));
                depth -= i32::from(self.kind(index) == T::Less);
                depth == 0 && !was_inside
            });
            match component.filter(|&index| self.kind(index) == T::Identifier) {
                Some(index) => at = index,
                None => return colons - 1,
            }
        }
    }

    /// The start of the qualified name that ends at `last`, if it mentions a type parameter of an enclosing template.
    fn dependent_name(&self, last: usize) -> Option<usize> {
        let heads = items_from(self.site.item)
            .filter_map(|item| decl::item(self.db, item).ok())
            .filter(|it| it.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD));
        let mut declared =
            heads.flat_map(|item| item.head.windows(2)).filter(|it| matches!(it[0].kind, T::ClassKw | T::TypenameKw));
        let start = self.name_start(last);
        let is_dependent = declared.any(|it| self.tokens[start..last].contains(&it[1]));
        (is_dependent && self.kind(last) == T::Identifier && self.before(start) != T::TypenameKw).then_some(start)
    }

    /// `T::type *name;`, which is read as a product.
    fn misread_declaration(&self, at: usize) -> Option<Remedy> {
        let last = (0..at).rfind(|&index| !matches!(self.kind(index), T::Star | T::Amp | T::AmpAmp))?;
        let start = self.dependent_name(last).filter(|_| last + 1 < at)?;
        let starts_statement = matches!(self.before(start), T::Semicolon | T::LBrace | T::RBrace)
            || self.before(start) == T::LParen && self.before(start - 1) == T::ForKw;
        starts_statement.then(|| self.typename(start))
    }

    /// The argument at `position`, counted from 1, of the template that is named at `at`.
    fn argument(&self, at: usize, position: usize) -> Option<Remedy> {
        let mut depth = 0;
        let mut ends = (at + 1..self.tokens.len()).filter(|&index| {
            let kind = self.kind(index);
            let is_end = depth == 1 && matches!(kind, T::Comma | T::Greater | T::GreaterJoined);
            depth += i32::from(matches!(kind, T::Less | T::LParen));
            depth -= i32::from(matches!(kind, T::Greater | T::GreaterJoined | T::RParen));
            is_end
        });
        let start = self.dependent_name(ends.nth(position.checked_sub(1)?)? - 1)?;
        (self.kind(at + 1) == T::Less && matches!(self.before(start), T::Less | T::Comma)).then(|| self.typename(start))
    }
}
