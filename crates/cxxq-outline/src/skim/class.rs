//! Class specifiers, enum specifiers and elaborated type specifiers. [class.pre], [dcl.enum], [dcl.type.elab]

use cxxq_syntax::Span;
use cxxq_syntax::TokenKind::*;
use cxxq_syntax::hir::{Access, Name};

use super::brackets::Closing;
use super::expression::Types;
use super::name::Path;
use super::words::{is_class_key, is_final};
use super::{Braces, ClassHead, Declaration, Skimmer};
use crate::{EntryKind, ItemFlags, Slot};

/// A specifier that starts with a class-key or `enum`, and the place after it.
pub(super) enum KeyedType {
    Definition { end: usize },
    Bodiless { end: usize },
}

impl Declaration {
    /// An unnamed class or enumeration stands at its key.
    fn declare_type(&mut self, kind: EntryKind, key: usize, path: &Path) {
        match path.identifier() {
            Some(_) => self.declare_path(kind, path, Slot(0)),
            None => self.declare(kind, None, key, Slot(0)),
        }
    }
}

impl Skimmer<'_> {
    pub(super) fn class_specifier(&mut self, key: usize, declaration: &mut Declaration) -> KeyedType {
        let path = self.path(self.after_attributes(key + 1));
        let mut open = self.after_class_name(path.end);
        if self.kind(open) == Colon {
            open = self.after_types(open + 1, Types::BaseClause);
        }
        if self.kind(open) != LBrace {
            let stands_alone = matches!(self.kind(self.after_attributes(open)), Semicolon | End);
            if path.identifier().is_some() && (stands_alone || open > path.end) {
                declaration.declare_path(EntryKind::Class, &path, Slot(0));
            }
            return KeyedType::Bodiless { end: open };
        }
        declaration.declare_type(EntryKind::Class, key, &path);
        let default_access = if self.kind(key) == ClassKw { Access::Private } else { Access::Public };
        let head = ClassHead { name: path.identifier(), default_access, parameters: self.known_parameters() };
        let closing = match self.braces {
            Braces::Trusted => self.trusted_closing(open),
            Braces::Suspect => self.suspect_class_closing(open, &head),
        };
        declaration.flags |= ItemFlags::HAS_CLASS_BODY;
        declaration.class = Some(head);
        let (Closing::Brace(members_end) | Closing::MissingBefore(members_end)) = closing;
        declaration.shape.members = Some(Span::new(open + 1, members_end));
        KeyedType::Definition { end: self.after_closing(open, closing) }
    }

    /// After the `final` of a class head, if there is one.
    fn after_class_name(&self, at: usize) -> usize {
        let has_final =
            self.kind(at) == Identifier && is_final(self.text(at)) && matches!(self.kind(at + 1), LBrace | Colon);
        at + usize::from(has_final)
    }

    pub(super) fn enum_specifier(&mut self, key: usize, declaration: &mut Declaration) -> KeyedType {
        let is_scoped = matches!(self.kind(key + 1), ClassKw | StructKw);
        let path = self.path(self.after_attributes(key + 1 + usize::from(is_scoped)));
        let has_base = self.kind(path.end) == Colon && self.kind(path.end + 1) != Number;
        let open = if has_base { self.after_types(path.end + 1, Types::Single) } else { path.end };
        if self.kind(open) != LBrace {
            if (is_scoped || has_base) && path.identifier().is_some() {
                declaration.declare_path(EntryKind::Enum, &path, Slot(0));
            }
            return KeyedType::Bodiless { end: open };
        }
        declaration.declare_type(EntryKind::Enum, key, &path);
        let end = self.after_braces(open);
        if !is_scoped {
            let first = declaration.names.len();
            self.enumerators(open + 1, end, declaration);
            declaration.names[first..].iter_mut().for_each(|name| name.is_qualified = path.is_qualified());
        }
        KeyedType::Definition { end }
    }

    fn enumerators(&mut self, mut at: usize, end: usize, declaration: &mut Declaration) {
        let mut slot = Slot(0);
        while at < end {
            if self.kind(at) == Identifier {
                declaration.declare(EntryKind::Enumerator, Some(Name::Identifier(self.text(at))), at, slot);
                slot.0 += 1;
            }
            at = self.after_expression(at + 1);
            at = self.after_optional(at, Comma);
        }
    }

    /// Adds each `struct X` in the head, from `start` on, that may be the first declaration of `X`.
    /// [basic.scope.pdecl]
    pub(super) fn class_mentions(&mut self, start: usize, declaration: &mut Declaration) {
        let declared = declaration.names.len();
        for range in declaration.shape.head_ranges() {
            let mut at = range.start.max(start);
            if !self.tokens[at.min(range.end)..range.end].iter().any(|token| is_class_key(token.kind)) {
                continue;
            }
            while at < range.end {
                at = match self.kind(at) {
                    // A lambda or a class inside the head is a scope of its own.
                    LBrace if at + 1 < range.end && !matches!(self.before(at), Eq | LBrace | Comma) => {
                        self.closing_brace(at).unwrap_or(range.end)
                    }
                    Less if self.before(at) == RBracket && self.may_open_lambda_parameters(at) => {
                        self.after_lambda_parameters(at)
                    }
                    kind if is_class_key(kind) && self.before(at) != EnumKw => {
                        let name = self.after_attributes(at + 1);
                        let is_own = declaration.names[..declared].first().is_some_and(|it| it.at as usize == name);
                        if name < range.end && !is_own && self.is_plain_class_name(name) {
                            let identifier = Name::Identifier(self.text(name));
                            declaration.declare(EntryKind::ClassMention, Some(identifier), name, Slot(0));
                        }
                        name
                    }
                    _ => at + 1,
                };
            }
        }
        if declaration.names.len() > declared {
            declaration.names.sort_by_key(|name| name.at);
        }
    }

    fn may_open_lambda_parameters(&self, less: usize) -> bool {
        self.is_lambda_introducer(less - 1) || matches!(self.kind(less + 1), ClassKw | TypenameKw | TemplateKw)
    }

    fn is_plain_class_name(&self, at: usize) -> bool {
        self.kind(at) == Identifier
            && !matches!(self.kind(self.after_class_name(at + 1)), ColonColon | Less | LBrace | Colon)
    }
}
