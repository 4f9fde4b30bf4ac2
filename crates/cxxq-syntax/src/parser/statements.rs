//! Tells the kinds of statement apart, and parses blocks, labels, jumps and handlers. [stmt.stmt], [except.pre]

use cxxq_base::Edition;

use super::ambiguity::{Certainty, Lean, Reading, Verdict};
use super::{Context, Parsed, Parser, Placement};
use crate::hir::SyntaxErrorKind;
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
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

    pub(super) fn statement(&mut self) -> Parsed {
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

    pub(super) fn expression_or_declaration_statement(&mut self, start: usize) -> Parsed {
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

    pub(super) fn handler_seq(&mut self) -> Parsed {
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
