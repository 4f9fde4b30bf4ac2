//! Names, qualified or not, and whether a `<` after one opens template arguments. [expr.prim.id], [temp.names]

use cxxq_base::{Compiler, Edition, Symbol};

use super::ambiguity::{Lean, Reading, Verdict, starts_expression};
use super::declarators::TypeForm;
use super::{Parsed, Parser, binary_operator};
use crate::flat::Node;
use crate::hir::{BinaryOperator, Operator, SyntaxErrorKind};
use crate::oracle::NameClass;
use crate::{SyntaxKind as K, Token, TokenIndex, TokenKind as T};

/// What is known of a name from the place where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NameMode {
    /// No comparison can stand here, so `<` opens arguments.
    Type,
    Expression,
    /// After `.` or `->`, where lookup needs the object's type.
    Member,
    /// It may begin a type or an expression.
    Either,
}

/// The form of a name's last segment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NameForm {
    Identifier,
    Decltype,
    Operator,
    Conversion,
    Destructor,
}

/// One segment of a name. `at` is its first token after any `template`.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) at: u32,
    pub(super) has_arguments: bool,
}

/// One link of a nested-name-specifier. `outer` indexes `Parser::qualifiers`.
#[derive(Clone, Copy)]
pub(super) struct Qualifier {
    pub(super) part: Part,
    pub(super) outer: Option<u32>,
}

/// What the parser keeps of a name that it has read, from token `start` up to `end`.
#[derive(Clone, Copy)]
pub(super) struct NameInfo {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) typename: bool,
    pub(super) global: bool,
    /// The innermost link.
    pub(super) qualifier: Option<u32>,
    pub(super) last: Part,
    pub(super) form: NameForm,
}

impl NameInfo {
    pub(super) fn identifier(at: usize) -> Self {
        let (start, last) = (at as u32, Part { at: at as u32, has_arguments: false });
        Self {
            start,
            end: start + 1,
            typename: false,
            global: false,
            qualifier: None,
            last,
            form: NameForm::Identifier,
        }
    }

    pub(super) fn is_qualified(self) -> bool {
        self.global || self.qualifier.is_some()
    }

    /// One identifier and nothing else.
    pub(super) fn is_plain(self) -> bool {
        self.form == NameForm::Identifier && self.end == self.start + 1
    }

    pub(super) fn may_be_type(self) -> bool {
        matches!(self.form, NameForm::Identifier | NameForm::Decltype)
    }
}

/// The operator that the tokens after `operator` spell, and how many they are. [over.oper]
pub(crate) fn operator_name(tokens: &[Token]) -> Option<(Operator, usize)> {
    use Operator as O;
    let kind = |index: usize| tokens.get(index).map_or(T::End, |token| token.kind);
    let is_array = kind(1) == T::LBracket && kind(2) == T::RBracket;
    #[rustfmt::skip]
    let operator = match kind(0) {
        T::NewKw if is_array => return Some((O::NewArray, 3)),
        T::DeleteKw if is_array => return Some((O::DeleteArray, 3)),
        T::LParen if kind(1) == T::RParen => return Some((O::Call, 2)),
        T::LBracket if kind(1) == T::RBracket => return Some((O::Subscript, 2)),
        T::GreaterJoined if kind(1) == T::Greater => return Some((O::Shr, 2)),
        T::NewKw => O::New, T::DeleteKw => O::Delete, T::CoAwaitKw => O::CoAwait, T::Arrow => O::Arrow,
        T::ArrowStar => O::ArrowStar, T::Tilde => O::Tilde, T::Bang => O::Bang, T::Plus => O::Plus,
        T::Minus => O::Minus, T::Star => O::Star, T::Slash => O::Slash, T::Percent => O::Percent,
        T::Caret => O::Caret, T::Amp => O::Amp, T::Pipe => O::Pipe, T::Shl => O::Shl, T::Eq => O::Eq,
        T::PlusEq => O::PlusEq, T::MinusEq => O::MinusEq, T::StarEq => O::StarEq, T::SlashEq => O::SlashEq,
        T::PercentEq => O::PercentEq, T::CaretEq => O::CaretEq, T::AmpEq => O::AmpEq, T::PipeEq => O::PipeEq,
        T::ShlEq => O::ShlEq, T::ShrEq => O::ShrEq, T::EqEq => O::EqEq, T::BangEq => O::BangEq,
        T::Less => O::Less, T::Greater => O::Greater, T::LessEq => O::LessEq, T::GreaterEq => O::GreaterEq,
        T::Spaceship => O::Spaceship, T::AmpAmp => O::AmpAmp, T::PipePipe => O::PipePipe,
        T::PlusPlus => O::PlusPlus, T::MinusMinus => O::MinusMinus, T::Comma => O::Comma,
        _ => return None,
    };
    Some((operator, 1))
}

impl Parser<'_> {
    /// The first token of the last segment: the `c` of `a::b::c<T>`.
    #[inline]
    pub(super) fn last_word(&self, name: NameInfo) -> Symbol {
        self.text_at(name.last.at as usize)
    }

    #[inline]
    pub(super) fn kind_after(&self, name: NameInfo) -> T {
        self.kind_at(name.end as usize)
    }

    /// Whether a name that may be a type's starts here.
    #[inline]
    pub(super) fn at_name(&self) -> bool {
        match self.current() {
            T::Identifier | T::TypenameKw => true,
            T::ColonColon => !matches!(self.nth(1), T::NewKw | T::DeleteKw | T::Star),
            T::DecltypeKw => !self.at_decltype_auto(self.pos),
            _ => false,
        }
    }

    pub(super) fn at_decltype_auto(&self, at: usize) -> bool {
        self.kind_at(at) == T::DecltypeKw && self.kind_at(at + 2) == T::AutoKw && self.kind_at(at + 3) == T::RParen
    }

    #[inline]
    fn at_plain_identifier(&self) -> bool {
        self.at(T::Identifier)
            && match self.nth(1) {
                T::ColonColon | T::Less => false,
                T::Ellipsis => !self.at_pack_index(),
                _ => true,
            }
    }

    /// C++26's `pack...[index]`, which Clang reads in any edition.
    fn at_pack_index(&self) -> bool {
        (self.nth(1), self.nth(2)) == (T::Ellipsis, T::LBracket)
            && !matches!(self.nth(3), T::RBracket | T::LBracket)
            && self.dialect.compiler == Compiler::Clang
    }

    /// Reads the name that starts here and stays before it. The next call of `name` takes it without parsing again.
    #[inline]
    pub(super) fn peek_name(&mut self, mode: NameMode) -> Parsed<NameInfo> {
        if let Some((name, _)) = self.ahead {
            return Ok(name);
        }
        if self.at_plain_identifier() {
            return Ok(NameInfo::identifier(self.pos));
        }
        let before = self.checkpoint();
        let name = self.path(mode)?;
        self.pos = before.pos;
        self.ahead = Some((name, before));
        Ok(name)
    }

    /// Forgets the name that `peek_name` read, if there is one.
    #[inline]
    pub(super) fn drop_ahead(&mut self) {
        if self.ahead.is_some() {
            self.rewind(self.checkpoint());
        }
    }

    #[inline]
    pub(super) fn name(&mut self, mode: NameMode) -> Parsed<NameInfo> {
        if let Some((name, _)) = self.ahead {
            debug_assert_eq!(name.start as usize, self.pos);
            (self.pos, self.ahead) = (name.end as usize, None);
            return Ok(name);
        }
        if !self.at_plain_identifier() {
            return self.path(mode);
        }
        let start = self.pos;
        self.leaf(K::NameSegment);
        self.finish(start, K::Path);
        Ok(NameInfo::identifier(start))
    }

    /// The name of a type, template or namespace.
    pub(super) fn type_name(&mut self) -> Parsed<NameInfo> {
        if !self.at_name() {
            return self.expected("a name");
        }
        let name = self.name(NameMode::Type)?;
        if name.may_be_type() { Ok(name) } else { self.expected("the name of a type") }
    }

    /// Stops before the `::*` of a pointer to member.
    fn path(&mut self, mut mode: NameMode) -> Parsed<NameInfo> {
        let start = self.pos;
        let mut name = NameInfo::identifier(start);
        if self.eat(T::TypenameKw) {
            (name.typename, mode) = (true, NameMode::Type);
        }
        name.global = self.eat(T::ColonColon);
        loop {
            self.segment(&mut name, mode)?;
            if !name.may_be_type() || !self.at(T::ColonColon) || self.nth(1) == T::Star {
                break;
            }
            self.qualifiers.push(Qualifier { part: name.last, outer: name.qualifier });
            name.qualifier = Some(self.qualifiers.len() as u32 - 1);
            self.bump();
        }
        if name.typename && !name.is_qualified() {
            self.invalid(start, "`typename` before an unqualified name");
        }
        name.end = self.pos as u32;
        self.finish(start, K::Path);
        Ok(name)
    }

    fn segment(&mut self, name: &mut NameInfo, mode: NameMode) -> Parsed {
        let start = self.pos;
        let has_keyword = (name.is_qualified() || mode == NameMode::Member) && self.eat(T::TemplateKw);
        name.last = Part { at: self.pos as u32, has_arguments: false };
        let kind;
        (kind, name.form) = match self.current() {
            T::Identifier if self.at_pack_index() => return self.fail(SyntaxErrorKind::Unsupported("pack indexing")),
            T::Identifier => {
                self.bump();
                (K::NameSegment, NameForm::Identifier)
            }
            T::DecltypeKw if !name.is_qualified() => {
                self.bump();
                self.parenthesized(Self::expression)?;
                (K::DecltypeSegment, NameForm::Decltype)
            }
            T::Tilde if matches!(self.nth(1), T::Identifier | T::DecltypeKw) => {
                self.bump();
                self.segment(&mut NameInfo::identifier(self.pos), NameMode::Type)?;
                (K::DestructorSegment, NameForm::Destructor)
            }
            T::OperatorKw => self.operator_function_id()?,
            _ => return self.expected("a name"),
        };
        if self.at(T::Less) && matches!(name.form, NameForm::Identifier | NameForm::Operator) {
            name.last.has_arguments = if has_keyword || mode == NameMode::Type || name.form == NameForm::Operator {
                self.template_arguments().map(|()| true)?
            } else {
                self.template_arguments_opt(*name, mode)?
            };
        }
        self.finish(start, kind);
        Ok(())
    }

    /// Also a conversion-function-id or literal-operator-id.
    fn operator_function_id(&mut self) -> Parsed<(K, NameForm)> {
        self.bump();
        if let Some((_, length)) = operator_name(&self.tokens[self.pos..]) {
            self.pos += length;
            return Ok((K::OperatorSegment, NameForm::Operator));
        }
        if !self.at(T::String) {
            self.chained(|p| p.type_id(TypeForm::Conversion))?;
            return Ok((K::ConversionSegment, NameForm::Conversion));
        }
        let mut has_suffix = false;
        while self.at(T::String) {
            let text = self.text_at(self.pos).as_str();
            if !text.starts_with("\"\"") && !text.starts_with("R\"") {
                self.invalid(self.pos, "a literal operator whose string is not `\"\"`");
            }
            has_suffix |= !text.ends_with('"');
            self.bump();
        }
        if !has_suffix {
            self.expect(T::Identifier)?;
        }
        Ok((K::LiteralOperatorSegment, NameForm::Operator))
    }

    /// At a `<` that may be an operator: parses the arguments if `name` is a template's.
    fn template_arguments_opt(&mut self, name: NameInfo, mode: NameMode) -> Parsed<bool> {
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
            kind => super::specifiers::is_fundamental(kind),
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
    fn template_arguments(&mut self) -> Parsed {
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
