//! The decl-specifier-seq. Which combinations are valid is judged in lowering. [dcl.spec]

use cxxq_base::{Edition, sym};

use super::declarators::TypeForm;
use super::names::{NameForm, NameInfo, NameMode};
use super::scopes::Members;
use super::{Builtin, Parsed, Parser, Placement};
use crate::words::{is_fundamental, is_modifier, is_nullability, is_qualifier};
use crate::{SyntaxKind as K, TokenKind as T};

/// Where a declaration stands.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) placement: Placement,
    /// It follows a template head with parameters.
    pub(super) is_template: bool,
    /// It is in the parentheses of a selection or iteration statement, so a `)` may end it.
    pub(super) is_clause: bool,
}

impl From<Placement> for Site {
    fn from(placement: Placement) -> Self {
        Self { placement, is_template: false, is_clause: false }
    }
}

/// What the specifiers belong to.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Declaration(Site),
    Parameter,
    TypeId,
    /// The defining-type-id of an alias declaration.
    Alias,
}

impl Owner {
    pub(super) fn may_define(self) -> bool {
        matches!(self, Self::Declaration(_) | Self::Alias)
    }

    pub(super) fn is_template(self) -> bool {
        matches!(self, Self::Declaration(site) if site.is_template)
    }
}

/// The type specifier, as far as the parser cares.
#[derive(Clone, Copy, Default)]
pub(super) enum Specified {
    #[default]
    Nothing,
    Name(NameInfo),
    Placeholder,
    /// A class or enumeration with its body.
    Definition(Members),
    Other,
}

#[derive(Clone, Copy, Default)]
pub(super) struct SpecifierInfo {
    pub(super) ty: Specified,
    pub(super) is_typedef: bool,
    pub(super) is_friend: bool,
}

impl SpecifierInfo {
    pub(super) fn has_type(&self) -> bool {
        !matches!(self.ty, Specified::Nothing)
    }
}

impl Parser<'_> {
    /// One of Clang's qualifiers and specifiers that change no type.
    #[inline]
    pub(super) fn at_ignored_word(&self) -> bool {
        self.at(T::Identifier) && (is_nullability(self.text_at(self.pos)) || self.at_word(sym::NORETURN))
    }

    #[inline]
    pub(super) fn at_bit_int(&self) -> bool {
        self.nth(1) == T::LParen && self.text_at(self.pos) == sym::BIT_INT
    }

    /// The node starts at `start`, so that it holds the attributes that were read before.
    pub(super) fn decl_specifier_seq(&mut self, start: usize, owner: Owner) -> Parsed<SpecifierInfo> {
        let mut info = SpecifierInfo::default();
        let in_type_id = matches!(owner, Owner::TypeId | Owner::Alias);
        loop {
            let follows_definition = matches!(info.ty, Specified::Definition(_));
            match self.current() {
                T::Identifier if self.ahead.is_none() && self.at_ignored_word() => self.bump(),
                T::Identifier if self.at_bit_int() => {
                    let keyword = self.pos;
                    self.bump();
                    self.parenthesized(Self::constant_expression)?;
                    self.finish(keyword, K::BitIntSpecifier);
                    info.ty = Specified::Other;
                }
                T::Identifier | T::ColonColon | T::TypenameKw | T::DecltypeKw if self.at_name() => {
                    if info.has_type() {
                        break;
                    }
                    info.ty = self.named_type_specifier(owner)?;
                    if !info.has_type() {
                        break;
                    }
                }
                kind if (is_qualifier(kind) || kind == T::ComplexKw) => self.bump(),
                // The `;` after a class is missing, and this begins the next declaration.
                T::AutoKw | T::ClassKw | T::StructKw | T::UnionKw | T::EnumKw if follows_definition => break,
                kind if is_fundamental(kind) && follows_definition => break,
                kind if is_fundamental(kind) => {
                    info.ty = Specified::Other;
                    self.bump();
                }
                kind if is_modifier(kind) && !in_type_id => {
                    info.is_typedef |= kind == T::TypedefKw;
                    info.is_friend |= kind == T::FriendKw;
                    self.bump();
                }
                T::AutoKw if self.auto_is_storage_class(&info) => self.bump(),
                T::AutoKw | T::DecltypeKw => info.ty = self.placeholder_type_specifier(),
                T::ClassKw | T::StructKw | T::UnionKw => info.ty = self.class_specifier(owner, info.is_friend)?,
                T::EnumKw => info.ty = self.enum_specifier(owner)?,
                T::TypeofKw | T::AtomicKw => info.ty = self.gnu_type_specifier()?,
                T::ExplicitKw if !in_type_id => self.explicit_specifier()?,
                T::ThisKw if matches!(owner, Owner::Parameter) => self.bump(),
                T::ExtensionKw => self.bump(),
                _ if self.at_attribute() => self.attribute_specifier()?,
                _ => break,
            }
        }
        self.finish(start, K::Specifiers);
        Ok(info)
    }

    /// Takes nothing if the name is the declarator-id of a declaration without a type.
    fn named_type_specifier(&mut self, owner: Owner) -> Parsed<Specified> {
        if self.ahead.is_none() && matches!(self.at_builtin(), Some(Builtin::Transform(_))) {
            return self.gnu_type_specifier();
        }
        if let Owner::Declaration(site) = owner
            && site.placement != Placement::Block
        {
            let name = self.peek_name(NameMode::Type)?;
            if !name.may_be_type() || self.is_typeless_declarator_id(name, site.placement) {
                self.drop_ahead();
                return Ok(Specified::Nothing);
            }
        }
        let name = self.type_name()?;
        let is_constraint = self.at(T::AutoKw) || self.at_decltype_auto(self.pos);
        if is_constraint && self.dialect.edition >= Edition::Cxx11 {
            return Ok(self.placeholder_type_specifier());
        }
        Ok(Specified::Name(name))
    }

    /// Whether `name` declares a constructor or a deduction guide. [class.ctor.general], [temp.deduct.guide]
    fn is_typeless_declarator_id(&self, name: NameInfo, placement: Placement) -> bool {
        let open = self.after_attributes(name.end as usize);
        if self.kind_at(open) != T::LParen || name.form != NameForm::Identifier || name.typename {
            return false;
        }
        let Some(after) = self.after_brackets(open) else { return self.names_constructor(name, placement) };
        let has_suffix = self.kind_at(after) == T::LParen
            || (self.kind_at(after) == T::LBracket && self.kind_at(after + 1) != T::LBracket);
        match self.kind_at(open + 1) {
            T::Star | T::Amp | T::AmpAmp | T::LParen | T::OperatorKw => false,
            T::Identifier | T::ColonColon => match self.kind_at(self.skim_name(open + 1)) {
                // The `::*` of a pointer to member.
                T::ColonColon => false,
                _ if has_suffix => false,
                _ if self.kind_at(after) == T::Arrow || self.names_constructor(name, placement) => true,
                // `Alias::Class(T) {}`. The tokens of a head end before a function's body, but after a `;`.
                _ if name.is_qualified()
                    && matches!(self.kind_at(after), T::End | T::LBrace | T::Colon | T::NoexceptKw) =>
                {
                    true
                }
                // `T (x);` and `T (f());` declare what is in the parentheses, but `f(T x)` has no type.
                next => !matches!(next, T::RParen | T::LParen | T::LBracket | T::OperatorKw),
            },
            _ => true,
        }
    }

    /// The index after the name at `at`, by counting angle brackets.
    fn skim_name(&self, mut at: usize) -> usize {
        let (start, mut depth) = (at, 0_usize);
        loop {
            match self.kind_at(at) {
                T::Less => depth += 1,
                T::Greater | T::GreaterJoined if depth > 0 => depth -= 1,
                T::End | T::Semicolon => return at,
                _ if depth > 0 => {}
                T::ColonColon if self.kind_at(at + 1) != T::Star => {}
                T::Identifier if at == start || self.kind_at(at - 1) == T::ColonColon => {}
                _ => return at,
            }
            at += 1;
        }
    }

    /// Whether the last segment repeats the name of the class: that of its qualifier, or else the one that it stands in.
    pub(super) fn names_constructor(&self, name: NameInfo, placement: Placement) -> bool {
        let text = self.last_word(name);
        match name.qualifier {
            Some(index) => self.text_at(self.qualifiers[index as usize].part.at as usize) == text,
            None => !name.global && placement == Placement::Class(Some(text)),
        }
    }

    /// In C++98 `auto` is a storage class, unless no type goes with it. [dcl.stc]
    fn auto_is_storage_class(&self, info: &SpecifierInfo) -> bool {
        self.dialect.edition < Edition::Cxx11
            && (info.has_type()
                || match self.nth(1) {
                    T::Identifier => {
                        matches!(self.nth(2), T::Identifier | T::Star | T::Amp | T::ColonColon | T::Less | T::ConstKw)
                    }
                    kind => {
                        is_fundamental(kind)
                            || matches!(
                                kind,
                                T::ColonColon | T::TypenameKw | T::ClassKw | T::StructKw | T::UnionKw | T::EnumKw
                            )
                    }
                })
    }

    /// `auto` or `decltype(auto)`.
    fn placeholder_type_specifier(&mut self) -> Specified {
        let start = self.pos;
        if self.eat(T::AutoKw) {
            self.since(Edition::Cxx11, start, "`auto` as a type before C++11");
        } else {
            self.since(Edition::Cxx14, start, "`decltype(auto)` before C++14");
            self.pos += 4;
            self.finish(start, K::DecltypeAuto);
        }
        Specified::Placeholder
    }

    /// `typeof`, `_Atomic(T)` or a builtin that gives a type.
    fn gnu_type_specifier(&mut self) -> Parsed<Specified> {
        let (start, keyword) = (self.pos, self.current());
        self.bump();
        match keyword {
            T::TypeofKw if self.at(T::LParen) => self.parenthesized(Self::type_or_expression)?,
            T::TypeofKw => self.chained(Self::cast_expression)?,
            T::AtomicKw if !self.at(T::LParen) => {
                return self.fail(crate::hir::SyntaxErrorKind::Unsupported("`_Atomic` as a qualifier"));
            }
            _ => self.parenthesized(|p| p.type_id(TypeForm::Plain))?,
        }
        let kind = match keyword {
            T::TypeofKw => K::TypeofSpecifier,
            T::AtomicKw => K::AtomicSpecifier,
            _ => K::TransformSpecifier,
        };
        self.finish(start, kind);
        Ok(Specified::Other)
    }

    /// The one type specifier of `T(...)` or `T{...}`, when it is not a name. [expr.type.conv]
    pub(super) fn simple_type_specifier(&mut self) -> Parsed {
        match self.current() {
            T::TypeofKw | T::Identifier => drop(self.gnu_type_specifier()?),
            T::AutoKw | T::DecltypeKw => drop(self.placeholder_type_specifier()),
            _ => self.bump(),
        }
        Ok(())
    }

    fn explicit_specifier(&mut self) -> Parsed {
        let start = self.pos;
        self.bump();
        // Before C++20, `explicit (A)(int)` declares a constructor.
        if self.at(T::LParen)
            && (self.dialect.edition >= Edition::Cxx20 || self.kind_after_brackets(self.pos) != T::LParen)
        {
            self.since(Edition::Cxx20, start, "a condition on `explicit` before C++20");
            self.parenthesized(Self::constant_expression)?;
            self.finish(start, K::ExplicitSpecifier);
        }
        Ok(())
    }
}
