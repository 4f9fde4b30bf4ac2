//! Template argument lists, and whether a `<` after a name opens one. [temp.names], [temp.arg.general]

use cxxq_base::Edition;

use super::ambiguity::{Lean, Reading, Verdict, starts_expression};
use super::declarators::TypeForm;
use super::names::{NameForm, NameInfo, NameMode};
use super::{Parsed, Parser, binary_operator};
use crate::flat::Node;
use crate::hir::BinaryOperator;
use crate::oracle::NameClass;
use crate::words::is_fundamental;
use crate::{SyntaxKind as K, TokenIndex, TokenKind as T};

impl Parser<'_> {
    /// At a `<` that may be an operator: parses the arguments if `name` is a template's.
    pub(super) fn template_arguments_opt(&mut self, name: NameInfo, mode: NameMode) -> Parsed<bool> {
        if mode == NameMode::Member && self.known.fact(name.last.at).is_none() {
            let is_open = self.may_close_angle();
            if is_open {
                self.known.guesses.push(TokenIndex(name.last.at));
            }
            return Ok(is_open && self.guess_template_arguments(mode));
        }
        let meaning = self.classify(name);
        match meaning.class {
            NameClass::Dependent | NameClass::Namespace => Ok(false),
            _ if !meaning.is_certain || meaning.class.is_missing() => {
                Ok(self.may_close_angle() && self.guess_template_arguments(mode))
            }
            NameClass::Value => Ok(self.may_be_found_by_arguments(name) && self.guess_template_arguments(mode)),
            _ => self.template_arguments().map(|()| true),
        }
    }

    /// `f<T>(x)` calls a template that only argument-dependent lookup finds, even if `f` names plain functions.
    /// The parser's own scopes do not tell those from variables, so the first argument must show it. [temp.names]
    fn may_be_found_by_arguments(&mut self, name: NameInfo) -> bool {
        let is_call = matches!((self.nth(2), self.nth(3)), (T::Greater, T::LParen));
        if !is_call || name.is_qualified() || self.dialect.edition < Edition::Cxx20 {
            return false;
        }
        self.known.guesses.push(TokenIndex(name.last.at));
        match self.nth(1) {
            T::Identifier => self.classify(NameInfo::identifier(self.pos + 1)).is_type(),
            kind => is_fundamental(kind),
        }
    }

    /// Whether a `>` that could close this `<` comes before the enclosing bracket or statement ends.
    fn may_close_angle(&self) -> bool {
        let mut depth = 0_usize;
        for token in &self.tokens[self.pos + 1..] {
            match token.kind {
                T::Greater if depth == 0 => return true,
                T::Semicolon | T::RParen | T::RBracket | T::RBrace if depth == 0 => return false,
                T::LParen | T::LBracket | T::LBrace => depth += 1,
                T::RParen | T::RBracket | T::RBrace => depth -= 1,
                _ => {}
            }
        }
        false
    }

    /// Takes `<...>` as arguments if it parses so and does not read better as comparisons.
    fn guess_template_arguments(&mut self, mode: NameMode) -> bool {
        let open = self.pos;
        let parse = |p: &mut Self| p.template_argument_list().and_then(|()| p.require(!p.reads_as_comparisons(mode)));
        let is_template = self.attempt(Reading::TemplateArguments, parse).is_some();
        if is_template {
            self.guessed_arguments = Some(open);
        }
        is_template
    }

    /// Judges the argument list that was just parsed by its contents and by what follows.
    fn reads_as_comparisons(&self, mode: NameMode) -> bool {
        let Some(arguments) = self.tree.last().map(Node::children) else { return false };
        if arguments.clone().next().is_none() || arguments.clone().any(|it| it.kind() == K::TypeId) {
            return false;
        }
        if self.kind_at(self.pos - 1) == T::GreaterJoined {
            return !self.context.in_angles;
        }
        let joins_conditions = arguments.clone().any(|argument| match (argument.kind(), argument.first_child()) {
            (K::ConditionalExpr, _) => true,
            (K::BinaryExpr, Some(left)) => matches!(
                binary_operator(self.kind_at(left.end())),
                Some((BinaryOperator::LogicalAnd | BinaryOperator::LogicalOr | BinaryOperator::Comparison(_), _))
            ),
            _ => false,
        });
        match self.current() {
            T::ColonColon | T::LBrace | T::AmpAmp => false,
            T::LParen => joins_conditions && self.nth(1) != T::RParen,
            T::Identifier | T::Star | T::Amp if mode == NameMode::Either => joins_conditions,
            T::Plus | T::Minus | T::Star | T::Amp | T::LBracket => joins_conditions || arguments.count() > 1,
            next => starts_expression(next),
        }
    }

    /// The arguments of what is certainly a template. If they do not parse after a guess among them, that guess
    /// took the closing `>`, and they are read again without it.
    pub(super) fn template_arguments(&mut self) -> Parsed {
        let before = self.checkpoint();
        loop {
            let result = self.template_argument_list();
            match self.guessed_arguments.filter(|&open| result.is_err() && open > before.pos) {
                Some(open) if self.failed.insert((open as u32, Reading::TemplateArguments)) => self.rewind(before),
                _ => return result,
            }
        }
    }

    fn template_argument_list(&mut self) -> Parsed {
        let start = self.pos;
        self.angled(|p| if p.at_closing_angle() { Ok(()) } else { p.comma_separated(Self::template_argument) })?;
        self.finish(start, K::TemplateArguments);
        Ok(())
    }

    /// What can be a type-id is one. [temp.arg.general]
    fn template_argument(&mut self) -> Parsed {
        let start = self.pos;
        if self.at_lone_name()? {
            self.name(NameMode::Either)?;
        } else {
            let is_type = match self.type_start(Lean::TemplateArgument)? {
                Verdict::Yes => self.type_id(TypeForm::Plain).map(|()| true)?,
                Verdict::No => false,
                Verdict::Maybe | Verdict::Unsure => {
                    let parse =
                        |p: &mut Self| p.type_id(TypeForm::Ambiguous).and_then(|()| p.require(p.ends_argument(p.pos)));
                    self.attempt(Reading::TypeId, parse).is_some()
                }
            };
            match self.current() {
                _ if is_type => {}
                T::LBrace => self.braced_init_list()?,
                _ => self.constant_expression()?,
            }
        }
        self.pack_expansion_opt(start);
        Ok(())
    }

    fn at_lone_name(&mut self) -> Parsed<bool> {
        if !self.at_name() || self.at(T::TypenameKw) {
            return Ok(false);
        }
        let name = self.peek_name(NameMode::Either)?;
        Ok(name.form != NameForm::Decltype && self.ends_argument(name.end as usize))
    }

    fn ends_argument(&self, at: usize) -> bool {
        match self.kind_at(at) {
            T::GreaterJoined => {
                self.dialect.edition >= Edition::Cxx11
                    || !starts_expression(self.kind_at(at + 2))
                    || self.kind_at(at + 2) == T::Identifier
            }
            kind => matches!(kind, T::Comma | T::Greater | T::Ellipsis),
        }
    }
}
