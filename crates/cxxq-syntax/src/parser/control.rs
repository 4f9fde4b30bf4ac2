//! Selection and iteration statements, and the clauses in their parentheses. [stmt.select], [stmt.iter]

use cxxq_base::Edition;

use super::ambiguity::{Certainty, Lean, Reading, Verdict};
use super::simple_declarations::Declarators;
use super::specifiers::Site;
use super::{Parsed, Parser, Placement, Stop};
use crate::hir::SyntaxErrorKind;
use crate::{SyntaxKind as K, TokenKind as T};

/// What one clause in the parentheses of a selection or iteration statement turned out to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clause {
    Init,
    Condition,
    RangeDeclaration,
}

impl Parser<'_> {
    /// The statement that another controls, in its own scope. [stmt.pre]
    fn substatement(&mut self) -> Parsed {
        if self.at(T::LBrace) {
            return self.compound_statement();
        }
        if matches!(self.current(), T::RBrace | T::End) {
            return self.expected("a statement");
        }
        self.chained(|p| {
            p.scoped(|p| p.recovering(Self::statement));
            Ok(())
        })
    }

    pub(super) fn if_statement(&mut self) -> Parsed<K> {
        self.bump();
        if self.at(T::ConstevalKw) || (self.at(T::Bang) && self.nth(1) == T::ConstevalKw) {
            self.since(Edition::Cxx23, self.pos, "`if consteval` before C++23");
            self.eat(T::Bang);
            self.bump();
            self.compound_statement()?;
            return self.else_clause_opt(Self::compound_statement);
        }
        if self.eat(T::ConstexprKw) {
            self.since(Edition::Cxx17, self.pos - 1, "`if constexpr` before C++17");
        }
        self.parenthesized_condition(&[Clause::Init, Clause::Condition])?;
        self.substatement()?;
        self.else_clause_opt(Self::substatement)
    }

    fn else_clause_opt(&mut self, body: fn(&mut Self) -> Parsed) -> Parsed<K> {
        let start = self.pos;
        if self.eat(T::ElseKw) {
            body(self)?;
            self.finish(start, K::ElseClause);
        }
        Ok(K::IfStatement)
    }

    pub(super) fn switch_statement(&mut self) -> Parsed<K> {
        self.bump();
        self.parenthesized_condition(&[Clause::Init, Clause::Condition])?;
        self.substatement().map(|()| K::SwitchStatement)
    }

    pub(super) fn while_statement(&mut self) -> Parsed<K> {
        self.bump();
        self.parenthesized_condition(&[Clause::Condition])?;
        self.substatement().map(|()| K::WhileStatement)
    }

    pub(super) fn do_statement(&mut self) -> Parsed<K> {
        self.bump();
        self.substatement()?;
        self.expect(T::WhileKw)?;
        self.parenthesized(|p| {
            let start = p.pos;
            p.recovering_before(T::RParen, Self::expression).map(|()| p.finish(start, K::Condition))
        })?;
        self.semicolon().map(|()| K::DoStatement)
    }

    /// The parentheses start with one of the clauses `first`.
    fn parenthesized_condition(&mut self, first: &[Clause]) -> Parsed {
        self.parenthesized(|p| {
            let start = p.pos;
            if p.clause(first, T::RParen)? == Clause::Init {
                p.since(Edition::Cxx17, start, "an init-statement before C++17");
                p.clause(&[Clause::Condition], T::RParen)?;
            }
            Ok(())
        })
    }

    pub(super) fn for_statement(&mut self) -> Parsed<K> {
        self.bump();
        let kind = self.parenthesized(|p| {
            let mut clause = p.clause(&[Clause::Init, Clause::RangeDeclaration], T::Semicolon)?;
            if clause == Clause::Init && !p.at(T::Semicolon) {
                clause = p.clause(&[Clause::Condition, Clause::RangeDeclaration], T::Semicolon)?;
            }
            if clause == Clause::RangeDeclaration {
                return p.for_range_initializer().map(|()| K::RangeForStatement);
            }
            p.expect(T::Semicolon)?;
            if !p.at(T::RParen) {
                p.recovering_before(T::RParen, Self::expression)?;
            }
            Ok(K::ForStatement)
        })?;
        self.substatement().map(|()| kind)
    }

    /// From the `:`. If the range is missing, that token is the `Error` node that stands for it.
    fn for_range_initializer(&mut self) -> Parsed {
        let colon = self.pos;
        self.since(Edition::Cxx11, colon, "a range-based `for` before C++11");
        self.bump();
        if self.at(T::RParen) {
            return self.expected("an expression").or_else(|Stop| self.skip_before(colon, T::RParen));
        }
        self.recovering_before(T::RParen, Self::expr_or_braced_init_list)
    }

    /// One of `allowed`. An init-statement takes its `;`. A condition stops before `end`, a declaration before `:`.
    fn clause(&mut self, allowed: &[Clause], end: T) -> Parsed<Clause> {
        let start = self.pos;
        let may_be_init = allowed.contains(&Clause::Init);
        if may_be_init && matches!(self.current(), T::Semicolon | T::UsingKw) {
            self.expression_or_declaration_statement(start)?;
            self.finish(start, K::InitStatement);
            return Ok(Clause::Init);
        }
        let declaration = |p: &mut Self, certainty| {
            let site = Site { is_clause: true, ..Placement::Block.into() };
            let declarators = p.specifiers_and_declarators(start, site, certainty)?;
            p.clause_after_declarators(declarators, allowed, end)
        };
        let lean = if may_be_init && end == T::Semicolon { Lean::Statement } else { Lean::Condition };
        let declared = match self.type_start(lean)? {
            Verdict::Yes => Some(declaration(self, Certainty::Certain)?),
            Verdict::Maybe => self.attempt(Reading::Declaration, |p| declaration(p, Certainty::Ambiguous)),
            Verdict::No | Verdict::Unsure => None,
        };
        let clause = match declared {
            Some(clause) => clause,
            None if !allowed.contains(&Clause::Condition) => self.expression().map(|()| Clause::Init)?,
            None => {
                self.recovering_before(end, Self::expression)?;
                if may_be_init && self.at(T::Semicolon) { Clause::Init } else { Clause::Condition }
            }
        };
        if clause == Clause::Init {
            self.expect(T::Semicolon)?;
        }
        match (declared, clause) {
            (Some(_), _) => self.finish(start, K::SimpleDeclaration),
            (None, Clause::Init) => self.finish(start, K::ExprStatement),
            (None, _) => {}
        }
        match clause {
            Clause::Init => self.finish(start, K::InitStatement),
            Clause::Condition => self.finish(start, K::Condition),
            Clause::RangeDeclaration => {}
        }
        Ok(clause)
    }

    /// Which of `allowed` a declaration is, by its declarators and the token after them.
    fn clause_after_declarators(&mut self, declarators: Declarators, allowed: &[Clause], end: T) -> Parsed<Clause> {
        let is_single = declarators.count == 1;
        match self.current() {
            T::Semicolon if allowed.contains(&Clause::Init) => Ok(Clause::Init),
            T::Colon if allowed.contains(&Clause::RangeDeclaration) && is_single && !declarators.has_initializer => {
                Ok(Clause::RangeDeclaration)
            }
            _ if !allowed.contains(&Clause::Condition) => self.fail(SyntaxErrorKind::ExpectedToken(end)),
            kind if kind == end && is_single && declarators.has_brace_or_equal => Ok(Clause::Condition),
            _ => self.malformed_condition(declarators, end).map(|()| Clause::Condition),
        }
    }

    /// Reports it. Its variables stay declared if `end` can be found, so that the statement can be checked.
    #[cold]
    fn malformed_condition(&mut self, declarators: Declarators, end: T) -> Parsed {
        let is_whole = self.at(end);
        let failure = self.fail(match is_whole {
            true => SyntaxErrorKind::Invalid("a condition that declares anything but one variable with `=` or `{`"),
            false => SyntaxErrorKind::ExpectedToken(end),
        });
        if self.context.tentative || declarators.count == 0 || declarators.is_definition {
            return failure;
        }
        if is_whole { Ok(()) } else { self.skip_before(self.pos, end) }
    }
}
