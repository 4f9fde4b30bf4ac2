//! Names, qualified or not. [expr.prim.id]
//!
//! What a name begins often shows only in the token after it. So `peek_name` reads one ahead, and keeps its nodes for
//! the production that then takes it.

use cxxq_base::{Compiler, Symbol};

use super::declarators::TypeForm;
use super::{Parsed, Parser};
use crate::hir::SyntaxErrorKind;
use crate::words::operator_name;
use crate::{SyntaxKind as K, TokenKind as T};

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
}
