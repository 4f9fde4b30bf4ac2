//! Statements and function bodies. [stmt.stmt], [dcl.fct.def.general]

use cxxq_base::Edition;

use super::ambiguity::{Certainty, Lean, Reading, Verdict};
use super::declarations::Declarators;
use super::{Context, Parsed, Parser, Placement};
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
    /// A body that is all of the remaining tokens.
    pub(super) fn lone_function_body(&mut self) {
        let start = self.pos;
        self.recovering(Self::function_body_contents);
        self.expect_end("the end of the function");
        self.finish(start, K::FunctionBody);
    }

    pub(super) fn function_body(&mut self) -> Parsed {
        let start = self.pos;
        self.function_body_contents().map(|()| self.finish(start, K::FunctionBody))
    }

    fn function_body_contents(&mut self) -> Parsed {
        let has_handlers = self.eat(T::TryKw);
        let start = self.pos;
        if self.eat(T::Colon) {
            if let Err(stop) = self.comma_separated(Self::mem_initializer) {
                self.pass_ahead();
                self.pos = self.function_block_start(start).filter(|&block| block >= self.pos).ok_or(stop)?;
                self.finish(start + 1, K::Error);
            }
            self.finish(start, K::ConstructorInitializer);
        }
        self.compound_statement()?;
        if has_handlers { self.handler_seq() } else { Ok(()) }
    }

    fn mem_initializer(&mut self) -> Parsed {
        let start = self.pos;
        self.type_name()?;
        if !matches!(self.current(), T::LParen | T::LBrace) {
            return self.expected("`(` or `{`");
        }
        self.initializer_opt()?;
        self.finish(start, K::MemberInitializer);
        self.pack_expansion_opt(start);
        Ok(())
    }

    /// `{ item* }`, where an error ends only one item. Nothing in the braces is tentative.
    pub(super) fn braced_sequence(&mut self, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        self.expect(T::LBrace)?;
        self.nested(|p| {
            p.context.tentative = false;
            while !matches!(p.current(), T::RBrace | T::End) {
                p.recovering(&mut item);
            }
            // What came before a missing brace stands.
            let _ = p.expect(T::RBrace);
            Ok(())
        })
    }

    pub(super) fn compound_statement(&mut self) -> Parsed {
        let (start, directives) = (self.pos, self.known.directives.len());
        // A class in here is complete at its own brace.
        let deferred = self.deferred.take();
        let result = self.scoped(|p| p.braced_sequence(Self::statement));
        self.deferred = deferred;
        self.known.directives.truncate(directives);
        result.map(|()| self.finish(start, K::CompoundStatement))
    }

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

    fn statement(&mut self) -> Parsed {
        let start = self.pos;
        let kind = match self.current() {
            T::Identifier if self.nth(1) == T::Colon => return self.labeled_statement(),
            T::CaseKw | T::DefaultKw => return self.labeled_statement(),
            T::LBrace => return self.compound_statement(),
            T::IfKw => self.scoped(Self::if_statement)?,
            T::SwitchKw => self.scoped(Self::switch_statement)?,
            T::WhileKw => self.scoped(Self::while_statement)?,
            T::DoKw => self.do_statement()?,
            T::ForKw => self.scoped(Self::for_statement)?,
            T::BreakKw | T::ContinueKw | T::ReturnKw | T::CoReturnKw | T::GotoKw => self.jump_statement()?,
            T::TryKw => {
                self.bump();
                self.compound_statement()?;
                self.handler_seq().map(|()| K::TryBlock)?
            }
            T::ElseKw => return self.fail(SyntaxErrorKind::Invalid("an `else` without an `if`")),
            T::ExtensionKw => return self.extension_statement(),
            _ if self.at_attribute() => return self.attributed_statement(),
            _ => return self.expression_or_declaration_statement(start),
        };
        self.finish(start, kind);
        Ok(())
    }

    fn extension_statement(&mut self) -> Parsed {
        let start = self.pos;
        while self.eat(T::ExtensionKw) {}
        self.within(Context { extension: true, ..self.context }, |p| p.expression_or_declaration_statement(start))
    }

    fn attributed_statement(&mut self) -> Parsed {
        let (start, first) = (self.pos, self.after_attributes(self.pos));
        if self.is_label(first) {
            return self.labeled_statement();
        }
        let before = self.checkpoint();
        self.attribute_specifier_seq()?;
        let verdict = self.declaration_start()?;
        if verdict == Verdict::Yes {
            return self.declaration_from(start, Placement::Block.into());
        }
        self.drop_ahead();
        if verdict == Verdict::Maybe {
            self.rewind(before);
            if self.ambiguous_declaration_opt(start) {
                return Ok(());
            }
            self.attribute_specifier_seq()?;
        }
        self.statement().map(|()| self.finish(start, K::AttributedStatement))
    }

    fn expression_or_declaration_statement(&mut self, start: usize) -> Parsed {
        if self.eat(T::Semicolon) {
            self.finish(start, K::EmptyStatement);
        } else if !self.declaration_statement_opt(start)? {
            self.expression()?;
            self.semicolon()?;
            self.finish(start, K::ExprStatement);
        }
        Ok(())
    }

    /// What can be a declaration is one. [stmt.ambig]
    fn declaration_statement_opt(&mut self, start: usize) -> Parsed<bool> {
        match self.declaration_start()? {
            Verdict::Yes => self.declaration_from(start, Placement::Block.into()).map(|()| true),
            Verdict::Maybe => Ok(self.ambiguous_declaration_opt(start)),
            Verdict::No | Verdict::Unsure => Ok(false),
        }
    }

    fn ambiguous_declaration_opt(&mut self, start: usize) -> bool {
        self.attempt(Reading::Declaration, |p| {
            p.simple_declaration(start, Placement::Block.into(), Certainty::Ambiguous)
        })
        .is_some()
    }

    /// Whether the statement here is a declaration. May leave the first name read ahead.
    #[inline]
    fn declaration_start(&mut self) -> Parsed<Verdict> {
        match self.current() {
            T::UsingKw | T::NamespaceKw | T::StaticAssertKw | T::AsmKw | T::LabelKw | T::TemplateKw => Ok(Verdict::Yes),
            _ => self.type_start(Lean::Statement),
        }
    }

    fn is_label(&self, at: usize) -> bool {
        matches!((self.kind_at(at), self.kind_at(at + 1)), (T::CaseKw | T::DefaultKw, _) | (T::Identifier, T::Colon))
    }

    fn labeled_statement(&mut self) -> Parsed {
        let start = self.pos;
        while self.is_label(self.after_attributes(self.pos)) {
            self.label()?;
        }
        if self.at(T::RBrace) {
            self.since(Edition::Cxx23, self.pos - 1, "a label at the end of a block before C++23");
        } else {
            self.recovering(|p| p.chained(Self::statement));
        }
        self.finish(start, K::LabeledStatement);
        Ok(())
    }

    fn label(&mut self) -> Parsed {
        let start = self.pos;
        self.attribute_specifier_seq()?;
        if self.eat(T::CaseKw) {
            self.constant_expression()?;
            if self.eat(T::Ellipsis) {
                self.extension(self.pos - 1, "a case range");
                self.constant_expression()?;
            }
        } else if !self.eat(T::DefaultKw) {
            self.expect(T::Identifier)?;
        }
        self.expect(T::Colon)?;
        self.finish(start, K::Label);
        Ok(())
    }

    fn if_statement(&mut self) -> Parsed<K> {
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

    fn switch_statement(&mut self) -> Parsed<K> {
        self.bump();
        self.parenthesized_condition(&[Clause::Init, Clause::Condition])?;
        self.substatement().map(|()| K::SwitchStatement)
    }

    fn while_statement(&mut self) -> Parsed<K> {
        self.bump();
        self.parenthesized_condition(&[Clause::Condition])?;
        self.substatement().map(|()| K::WhileStatement)
    }

    fn do_statement(&mut self) -> Parsed<K> {
        self.bump();
        self.substatement()?;
        self.expect(T::WhileKw)?;
        self.parenthesized(|p| {
            let start = p.pos;
            p.expression().map(|()| p.finish(start, K::Condition))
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

    fn for_statement(&mut self) -> Parsed<K> {
        self.bump();
        let kind = self.parenthesized(|p| {
            let mut clause = p.clause(&[Clause::Init, Clause::RangeDeclaration], T::Semicolon)?;
            if clause == Clause::Init && !p.at(T::Semicolon) {
                clause = p.clause(&[Clause::Condition, Clause::RangeDeclaration], T::Semicolon)?;
            }
            if clause == Clause::RangeDeclaration {
                p.since(Edition::Cxx11, p.pos, "a range-based `for` before C++11");
                p.bump();
                return p.expr_or_braced_init_list().map(|()| K::RangeForStatement);
            }
            p.expect(T::Semicolon)?;
            if !p.at(T::RParen) {
                p.expression()?;
            }
            Ok(K::ForStatement)
        })?;
        self.substatement().map(|()| kind)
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
            let declarators = p.specifiers_and_declarators(start, Placement::Block.into(), certainty)?;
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
            kind if kind != end || !allowed.contains(&Clause::Condition) => {
                self.fail(SyntaxErrorKind::ExpectedToken(end))
            }
            _ if is_single && declarators.has_brace_or_equal => Ok(Clause::Condition),
            _ => self
                .fail(SyntaxErrorKind::Invalid("a condition that declares anything but one variable with `=` or `{`")),
        }
    }

    fn jump_statement(&mut self) -> Parsed<K> {
        let keyword = self.current();
        self.bump();
        let kind = match keyword {
            T::BreakKw => K::BreakStatement,
            T::ContinueKw => K::ContinueStatement,
            T::GotoKw if self.eat(T::Star) => {
                self.extension(self.pos - 1, "a computed `goto`");
                self.expression().map(|()| K::GotoStatement)?
            }
            T::GotoKw => self.expect(T::Identifier).map(|()| K::GotoStatement)?,
            _ => {
                if !matches!(self.current(), T::Semicolon | T::RBrace) {
                    self.recovering_before(T::Semicolon, Self::expr_or_braced_init_list)?;
                }
                if keyword == T::ReturnKw { K::ReturnStatement } else { K::CoReturnStatement }
            }
        };
        self.semicolon().map(|()| kind)
    }

    fn handler_seq(&mut self) -> Parsed {
        loop {
            self.scoped(Self::handler)?;
            if !self.at(T::CatchKw) {
                return Ok(());
            }
        }
    }

    fn handler(&mut self) -> Parsed {
        let start = self.pos;
        self.expect(T::CatchKw)?;
        let name = self.parenthesized(|p| {
            if p.eat(T::Ellipsis) { Ok(None) } else { p.parameter_declaration(Certainty::Certain) }
        })?;
        if let Some(name) = name {
            self.known.scopes.declare_value(self.last_word(name));
        }
        self.compound_statement().map(|()| self.finish(start, K::Handler))
    }
}
