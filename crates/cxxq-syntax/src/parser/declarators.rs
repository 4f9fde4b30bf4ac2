//! Declarators and type-ids. [dcl.decl]

use cxxq_base::Edition;

use super::ambiguity::Certainty;
use super::names::{NameInfo, NameMode};
use super::scopes::Position;
use super::specifiers::{Owner, Specified, SpecifierInfo};
use super::{Parsed, Parser, Placement};
use crate::{SyntaxKind as K, TokenKind as T};

/// Which production a type is read as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TypeForm {
    Plain,
    /// The tokens might be an expression, so parameters must start with types. [dcl.ambig.res]
    Ambiguous,
    Alias,
    /// A new-type-id: pointers and arrays only.
    New,
    /// A conversion-type-id: pointers only.
    Conversion,
}

/// Whether a declarator has a declarator-id.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Naming {
    Required(Placement),
    /// A parameter's declarator.
    Optional,
    Abstract(TypeForm),
}

/// What the place of a declarator says about how to read it.
#[derive(Clone, Copy)]
pub(super) struct DeclaratorForm {
    pub(super) naming: Naming,
    /// The tokens so far might be an expression.
    pub(super) is_ambiguous: bool,
    /// The type is `auto`, so that `->` may begin a trailing return type even then.
    pub(super) follows_placeholder: bool,
    /// A `(` after the outermost declarator may begin an initializer.
    pub(super) may_be_initialized: bool,
}

impl DeclaratorForm {
    pub(super) fn new(naming: Naming, specifiers: &SpecifierInfo, certainty: Certainty) -> Self {
        let may_be_initialized = matches!(naming, Naming::Required(Placement::Namespace | Placement::Block))
            && specifiers.has_type()
            && !specifiers.is_typedef;
        Self {
            naming,
            is_ambiguous: certainty == Certainty::Ambiguous,
            follows_placeholder: matches!(specifiers.ty, Specified::Placeholder),
            may_be_initialized,
        }
    }

    fn name_mode(self) -> NameMode {
        if self.is_ambiguous || self.naming == Naming::Optional { NameMode::Either } else { NameMode::Type }
    }
}

/// What the parser keeps of a declarator that it has read.
#[derive(Clone, Copy, Default)]
pub(super) struct DeclaratorInfo {
    pub(super) name: Option<NameInfo>,
    /// The first name of a structured binding.
    pub(super) bindings: Option<usize>,
    /// It has a pointer operator or a suffix.
    pub(super) is_derived: bool,
    /// If it declares a function: the scope of its parameters.
    pub(super) function: Option<Position>,
}

impl Parser<'_> {
    pub(super) fn type_id(&mut self, form: TypeForm) -> Parsed {
        self.type_id_with_info(form).map(drop)
    }

    pub(super) fn type_id_with_info(&mut self, form: TypeForm) -> Parsed<(SpecifierInfo, DeclaratorInfo)> {
        let start = self.pos;
        let specifiers =
            self.decl_specifier_seq(start, if form == TypeForm::Alias { Owner::Alias } else { Owner::TypeId })?;
        if !specifiers.has_type() {
            return self.expected("a type");
        }
        let certainty = if form == TypeForm::Ambiguous { Certainty::Ambiguous } else { Certainty::Certain };
        let declarator = self.declarator(DeclaratorForm::new(Naming::Abstract(form), &specifiers, certainty))?;
        self.finish(start, K::TypeId);
        Ok((specifiers, declarator))
    }

    /// After a qualified declarator-id the current scope is a view of the qualifier's, which the caller leaves.
    pub(super) fn declarator(&mut self, mut form: DeclaratorForm) -> Parsed<DeclaratorInfo> {
        let start = self.pos;
        let mut has_pointers = false;
        loop {
            self.attribute_specifier_seq()?;
            if !matches!(self.current(), T::Star | T::Amp | T::AmpAmp) && !self.at_member_pointer(form)? {
                break;
            }
            self.ptr_operator()?;
            has_pointers = true;
        }
        let mut info = DeclaratorInfo::default();
        if form.naming == Naming::Optional && self.at(T::Ellipsis) {
            self.leaf(K::PackMarker);
        }
        match form.naming {
            Naming::Abstract(TypeForm::Conversion) => self.drop_ahead(),
            Naming::Abstract(TypeForm::New) => {
                self.drop_ahead();
                while self.at(T::LBracket) && !self.at_attribute() {
                    self.array_suffix()?;
                    self.attribute_specifier_seq()?;
                }
            }
            _ => {
                info = self.declarator_core(form)?;
                // No expression has an abstract declarator in parentheses.
                form.is_ambiguous &= info.name.is_some() || !info.is_derived;
                self.declarator_suffixes(form, &mut info)?;
            }
        }
        info.is_derived |= has_pointers;
        self.finish(start, K::Declarator);
        Ok(info)
    }

    /// May leave a name read ahead.
    #[inline]
    fn at_member_pointer(&mut self, form: DeclaratorForm) -> Parsed<bool> {
        if !self.at_name() {
            return Ok(false);
        }
        let end = self.peek_name(form.name_mode())?.end as usize;
        Ok(self.kind_at(end) == T::ColonColon && self.kind_at(end + 1) == T::Star)
    }

    fn ptr_operator(&mut self) -> Parsed {
        let start = self.pos;
        if self.at_name() {
            self.name(NameMode::Type)?;
            self.bump();
        }
        let operator = self.current();
        if operator == T::AmpAmp {
            self.since(Edition::Cxx11, self.pos, "an rvalue reference before C++11");
        }
        self.bump();
        loop {
            match self.current() {
                T::ConstKw | T::VolatileKw if operator != T::Star => {
                    self.invalid(self.pos, "a cv-qualifier on a reference");
                    self.bump();
                }
                T::ConstKw | T::VolatileKw | T::RestrictKw => self.bump(),
                _ if self.at_ignored_word() => self.bump(),
                _ if self.at_attribute() => self.attribute_specifier()?,
                _ => break,
            }
        }
        self.finish(start, K::PointerOperator);
        Ok(())
    }

    /// The declarator-id, or a declarator in parentheses, or nothing.
    fn declarator_core(&mut self, form: DeclaratorForm) -> Parsed<DeclaratorInfo> {
        let (start, mut info) = (self.pos, DeclaratorInfo::default());
        match (self.current(), form.naming) {
            (T::LParen, _) if self.opens_nested_declarator(form)? => {
                info = self.parenthesized(|p| p.declarator(DeclaratorForm { may_be_initialized: false, ..form }))?;
                self.finish(start, K::ParenDeclarator);
            }
            (T::LBracket, Naming::Required(_)) if self.nth(1) == T::Identifier => {
                self.since(Edition::Cxx17, start, "a structured binding before C++17");
                self.bracketed(T::LBracket, T::RBracket, |p| p.comma_separated(|p| p.declared_name().map(drop)))?;
                self.finish(start, K::Bindings);
                info.bindings = Some(start + 1);
            }
            (T::Identifier | T::ColonColon | T::OperatorKw | T::Tilde | T::DecltypeKw, Naming::Required(_)) => {
                let name = self.name(form.name_mode())?;
                if name.is_qualified() {
                    self.enter_qualifying_scope(name);
                }
                info.name = Some(name);
            }
            (_, Naming::Required(_)) => return self.expected("a name to declare"),
            (T::Identifier, Naming::Optional) => {
                let name = self.name(form.name_mode())?;
                if !name.is_plain() {
                    self.require(!form.is_ambiguous)?;
                    self.invalid(start, "a parameter whose name is not an identifier");
                }
                info.name = Some(name);
            }
            (T::LParen, _) => {}
            _ => self.drop_ahead(),
        }
        Ok(info)
    }

    /// What follows a qualified name is looked up in the scope that it names. [basic.lookup.unqual]
    pub(super) fn enter_qualifying_scope(&mut self, name: NameInfo) {
        if !self.whole_unit {
            self.known.forget_answers();
        } else if let Some(scope) = self.qualifying_scope(name) {
            self.known.scopes.enter_view_of(scope);
        }
    }

    /// At a `(` where the declarator-id could stand: else it opens parameters. [dcl.ambig.res]
    fn opens_nested_declarator(&mut self, form: DeclaratorForm) -> Parsed<bool> {
        if matches!(form.naming, Naming::Required(_)) {
            return Ok(true);
        }
        let first = self.after_attributes(self.pos + 1);
        match self.kind_at(first) {
            T::Star | T::Amp | T::AmpAmp | T::LParen | T::LBracket => Ok(true),
            T::Ellipsis => Ok(self.kind_at(first + 1) != T::RParen),
            _ if first > self.pos + 1 => Ok(false),
            _ => self.after_paren(|p| {
                if !p.at_name() || p.at_builtin().is_some() {
                    return Ok(false);
                }
                let name = p.peek_name(if form.is_ambiguous { NameMode::Either } else { NameMode::Type })?;
                Ok(match p.kind_after(name) {
                    T::ColonColon => true,
                    T::RParen | T::LParen | T::LBracket => {
                        form.naming == Naming::Optional && name.is_plain() && !p.classify(name).is_type()
                    }
                    _ => false,
                })
            }),
        }
    }

    fn declarator_suffixes(&mut self, form: DeclaratorForm, info: &mut DeclaratorInfo) -> Parsed {
        loop {
            match self.current() {
                T::LBracket | T::AttributeKw | T::AlignasKw if self.at_attribute() => {
                    self.attribute_specifier()?;
                    continue;
                }
                T::LBracket => self.array_suffix()?,
                T::LParen => match self.function_suffix_opt(form, info)? {
                    Some(parameters) if !info.is_derived => info.function = Some(parameters),
                    Some(_) => {}
                    None => return Ok(()),
                },
                _ => return Ok(()),
            }
            info.is_derived = true;
        }
    }

    fn array_suffix(&mut self) -> Parsed {
        let start = self.pos;
        self.bracketed(T::LBracket, T::RBracket, |p| {
            // C's qualifiers on an array parameter.
            while p.eat(T::RestrictKw) {}
            if p.at(T::RBracket) { Ok(()) } else { p.expression() }
        })?;
        self.finish(start, K::ArraySuffix);
        Ok(())
    }

    /// Up to a `)`.
    pub(super) fn type_id_list(&mut self) -> Parsed {
        if self.at(T::RParen) {
            return Ok(());
        }
        self.comma_separated(|p| {
            let start = p.pos;
            p.type_id(TypeForm::Plain).map(|()| p.pack_expansion_opt(start))
        })
    }
}
