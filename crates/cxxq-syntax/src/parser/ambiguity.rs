//! Tells types and declarations from expressions: by the next tokens where they suffice, else by what the first name
//! is, else by trying. [stmt.ambig], [dcl.ambig.res]

use super::declarators::TypeForm;
use super::names::{NameInfo, NameMode};
use super::{Builtin, Context, Parsed, Parser, Stop};
use crate::oracle::NameClass;
use crate::words::{is_fundamental, is_modifier};
use crate::{TokenIndex, TokenKind as T};

/// A way to read some tokens that is tried before another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Reading {
    Declaration,
    TypeId,
    Cast,
    Parameters,
    TemplateArguments,
}

/// Whether a type or declaration starts here.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    /// No expression starts so.
    Yes,
    No,
    /// It is one if it parses as one.
    Maybe,
    /// A parameter that is only a name of unknown meaning: the rest of the list must tell.
    Unsure,
}

/// The place that a guess is made for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lean {
    Statement,
    Condition,
    /// After a `(` in an expression.
    Cast,
    /// In the parentheses of `sizeof`, `typeid` and their like.
    Operand,
    TemplateArgument,
    Parameter,
    /// A parameter after a qualified declarator-id, where C++20 needs no `typename`. [temp.res.general]
    QualifiedParameter,
}

impl Lean {
    fn is_parameter(self) -> bool {
        matches!(self, Self::Parameter | Self::QualifiedParameter)
    }
}

/// Whether tokens that are being read as a declaration are known to be one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Certainty {
    Certain,
    /// They might be an expression.
    Ambiguous,
}

#[rustfmt::skip]
pub(super) fn starts_expression(kind: T) -> bool {
    is_fundamental(kind) || matches!(
        kind,
        T::Identifier | T::Number | T::Character | T::String | T::LParen | T::LBracket | T::ColonColon | T::Tilde
            | T::Bang | T::Plus | T::Minus | T::Star | T::Amp | T::AmpAmp | T::PlusPlus | T::MinusMinus
            | T::AlignofKw | T::GnuAlignofKw | T::AutoKw | T::CoAwaitKw | T::ConstCastKw | T::DecltypeKw | T::DeleteKw
            | T::DynamicCastKw | T::ExtensionKw | T::FalseKw | T::ImagKw | T::NewKw | T::NoexceptKw | T::NullKw
            | T::NullptrKw | T::OperatorKw | T::RealKw | T::ReinterpretCastKw | T::RequiresKw | T::SizeofKw
            | T::StaticCastKw | T::ThisKw | T::ThrowKw | T::TrueKw | T::TypeidKw | T::TypenameKw | T::TypeofKw
    )
}

impl Parser<'_> {
    /// Parses tentatively: if that stops, nothing has happened.
    pub(super) fn attempt<R>(&mut self, reading: Reading, parse: impl FnOnce(&mut Self) -> Parsed<R>) -> Option<R> {
        let key = (self.pos as u32, reading);
        if self.failed.contains(&key) {
            self.drop_ahead();
            return None;
        }
        let before = self.checkpoint();
        let result = self.within(Context { tentative: true, ..self.context }, parse).ok();
        if result.is_none() {
            self.rewind(before);
            self.failed.insert(key);
        }
        result
    }

    /// Gives up an attempt unless `condition` holds.
    pub(super) fn require(&self, condition: bool) -> Parsed {
        if condition { Ok(()) } else { Err(Stop) }
    }

    /// Looks at what follows the `(` here, and stays before it.
    #[inline]
    pub(super) fn after_paren<R>(&mut self, look: impl FnOnce(&mut Self) -> Parsed<R>) -> Parsed<R> {
        self.bump();
        let result = self.nested(look)?;
        self.pos -= 1;
        Ok(result)
    }

    /// The operand of `typeid`, `alignas` and their like, inside its parentheses.
    pub(super) fn type_or_expression(&mut self) -> Parsed {
        let parse = |p: &mut Self| {
            p.type_id(TypeForm::Ambiguous)?;
            p.require(matches!(p.current(), T::RParen | T::Ellipsis))
        };
        match self.type_start(Lean::Operand)? {
            Verdict::Yes => self.type_id(TypeForm::Plain),
            Verdict::Maybe if self.attempt(Reading::TypeId, parse).is_some() => Ok(()),
            _ => self.expression(),
        }
    }

    /// Whether a type or declaration starts here. May leave the first name read ahead.
    #[inline]
    pub(super) fn type_start(&mut self, lean: Lean) -> Parsed<Verdict> {
        let after_type = match self.current() {
            T::Identifier if self.nth(1) == T::LParen && self.ahead.is_none() => match self.at_builtin() {
                Some(Builtin::Transform(_)) => self.kind_after_brackets(self.pos + 1),
                Some(_) => return Ok(Verdict::No),
                None if self.at_bit_int() => return Ok(Verdict::Yes),
                None => return self.type_start_at_name(lean),
            },
            _ if self.at_name() => return self.type_start_at_name(lean),
            T::TypeofKw | T::DecltypeKw => self.kind_after_brackets(self.pos + 1),
            kind if is_fundamental(kind) || kind == T::AutoKw => self.nth(1),
            T::ThisKw if lean.is_parameter() => {
                return Ok(if self.at_explicit_object_parameter() { Verdict::Yes } else { Verdict::No });
            }
            T::ClassKw | T::StructKw | T::UnionKw | T::EnumKw | T::AtomicKw | T::ExplicitKw => return Ok(Verdict::Yes),
            kind if is_modifier(kind) || self.at_attribute() => return Ok(Verdict::Yes),
            _ => return Ok(Verdict::No),
        };
        Ok(match after_type {
            T::LParen => Verdict::Maybe,
            T::LBrace => Verdict::No,
            _ => Verdict::Yes,
        })
    }

    /// At `this`: whether a type follows, so that it is no expression. [dcl.fct]
    fn at_explicit_object_parameter(&self) -> bool {
        let next = self.nth(1);
        matches!(next, T::Identifier | T::ColonColon | T::AutoKw | T::DecltypeKw | T::TypenameKw)
            || matches!(next, T::ConstKw | T::VolatileKw)
            || is_fundamental(next)
    }

    /// The name is looked up only if the token after it could follow both a type and a value.
    fn type_start_at_name(&mut self, lean: Lean) -> Parsed<Verdict> {
        let name = self.peek_name(NameMode::Either)?;
        if !name.may_be_type() {
            return Ok(Verdict::No);
        }
        let end = name.end as usize;
        let is_parameter = lean.is_parameter();
        let may_be_declarator = match self.kind_at(end) {
            T::Identifier if name.last.has_arguments && self.has_guessed_arguments(name) => return Ok(Verdict::Maybe),
            T::Identifier | T::OperatorKw | T::AutoKw | T::DecltypeKw | T::AttributeKw | T::AlignasKw => {
                return Ok(Verdict::Yes);
            }
            T::Star | T::Amp | T::AmpAmp | T::LParen => true,
            T::LBracket => !matches!(lean, Lean::Statement | Lean::Condition) || self.kind_at(end + 1) == T::LBracket,
            T::RParen if lean == Lean::Cast => {
                self.kind_at(end + 1) == T::LBrace || starts_expression(self.kind_at(end + 1))
            }
            T::RParen => is_parameter || lean == Lean::Operand,
            T::Comma | T::Ellipsis | T::Greater | T::GreaterJoined => {
                !matches!(lean, Lean::Statement | Lean::Condition | Lean::Cast)
            }
            T::Eq => is_parameter,
            T::Semicolon => lean == Lean::Statement,
            kind if is_modifier(kind) => return Ok(Verdict::Yes),
            _ => false,
        };
        if !may_be_declarator {
            return Ok(Verdict::No);
        }
        let meaning = self.classify(name);
        Ok(match meaning.class {
            _ if meaning.is_type() && meaning.is_certain && self.kind_at(end) != T::LParen => Verdict::Yes,
            _ if meaning.is_type() => Verdict::Maybe,
            _ if meaning.class.is_missing() => self.guess_type(end, lean),
            NameClass::Dependent if lean == Lean::QualifiedParameter => {
                self.known.guesses.push(TokenIndex(name.last.at));
                Verdict::Maybe
            }
            // Only a type can be followed so. If the name is none, the checker has the better message.
            _ if (meaning.class == NameClass::Dependent || !meaning.is_certain)
                && self.only_follows_type(end, lean) =>
            {
                Verdict::Maybe
            }
            _ => Verdict::No,
        })
    }

    fn has_guessed_arguments(&self, name: NameInfo) -> bool {
        self.guessed_arguments == Some(name.last.at as usize + 1)
    }

    /// The index after the `*`, `&`, `&&` and cv-qualifiers that start at `at`.
    fn after_pointer_operators(&self, at: usize) -> usize {
        let is_operator =
            |kind| matches!(kind, T::Star | T::Amp | T::AmpAmp | T::ConstKw | T::VolatileKw | T::RestrictKw);
        (at..).find(|&index| !is_operator(self.kind_at(index))).unwrap_or(at)
    }

    /// Whether the keyword at `at` starts a type and no expression.
    fn starts_only_type(&self, at: usize) -> bool {
        let kind = self.kind_at(at);
        matches!(kind, T::ConstKw | T::VolatileKw)
            || (is_fundamental(kind) && !matches!(self.kind_at(at + 1), T::LParen | T::LBrace))
    }

    /// Whether no expression could go on with the tokens at `end`.
    fn only_follows_type(&self, end: usize, lean: Lean) -> bool {
        let core = self.after_pointer_operators(end);
        let has_qualifier = (end..core).any(|index| !matches!(self.kind_at(index), T::Star | T::Amp | T::AmpAmp));
        match (self.kind_at(core), self.kind_at(core + 1)) {
            _ if has_qualifier => true,
            (T::RParen | T::Comma | T::Greater | T::GreaterJoined | T::Eq, _) if core > end => true,
            (T::Ellipsis, _) => core > end && lean != Lean::Cast,
            (T::RParen, next) if lean == Lean::Cast => {
                let goes_on =
                    matches!(next, T::LParen | T::LBracket | T::Plus | T::Minus | T::Star | T::Amp | T::AmpAmp);
                let is_postfix = matches!(next, T::PlusPlus | T::MinusMinus) && self.kind_at(core + 2) != T::Identifier;
                (!goes_on && !is_postfix) || (next == T::LParen && self.starts_only_type(core + 2))
            }
            (T::LBracket, T::RBracket) => true,
            (T::LParen, T::Star | T::Amp | T::AmpAmp) => {
                self.kind_at(self.after_pointer_operators(core + 1)) == T::RParen
            }
            (T::LParen, next) => core == end && (next == T::Ellipsis || self.starts_only_type(core + 1)),
            _ => false,
        }
    }

    /// Reads the tokens after a name of unknown meaning, which ends at `end`.
    fn guess_type(&mut self, end: usize, lean: Lean) -> Verdict {
        let core = self.after_pointer_operators(end);
        let is_parameter = lean.is_parameter();
        let is_type = match (self.kind_at(core), self.kind_at(core + 1)) {
            _ if self.only_follows_type(end, lean) => true,
            (T::Identifier, next) => match lean {
                Lean::Statement if next == T::LParen => self.kind_at(end) != T::AmpAmp,
                Lean::Statement => matches!(next, T::Semicolon | T::Eq | T::Comma | T::LBracket | T::LBrace | T::Colon),
                Lean::Condition => matches!(next, T::Eq | T::LBrace | T::Colon),
                _ => {
                    is_parameter
                        && (next == T::Eq || self.classify(NameInfo::identifier(core)).class != NameClass::Value)
                }
            },
            (T::LParen, T::Star | T::Amp) if lean == Lean::Statement || is_parameter => {
                self.kind_at(core + 2) == T::Identifier
                    && self.kind_at(core + 3) == T::RParen
                    && matches!(self.kind_at(core + 4), T::LParen | T::LBracket)
            }
            (T::RParen | T::Comma | T::Ellipsis | T::Eq | T::LBracket, _) if is_parameter => return Verdict::Unsure,
            _ => false,
        };
        match is_type {
            true => Verdict::Maybe,
            false if is_parameter && self.kind_at(core) == T::Identifier => Verdict::Unsure,
            false => Verdict::No,
        }
    }
}
