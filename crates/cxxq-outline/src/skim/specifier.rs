//! The decl-specifiers of a declaration. [dcl.spec]

use cxxq_syntax::TokenKind::{self, *};
use cxxq_syntax::hir::Name;
use cxxq_syntax::lower::Placement;

use super::class::KeyedType;
use super::name::Path;
use super::words::{is_class_key, is_plain_specifier, is_type_keyword, is_type_operator, is_virt_specifier};
use super::{Declaration, Declared, Skimmer};
use crate::{EntryKind, ItemFlags, Slot};

/// How the decl-specifiers ended.
pub(super) enum Specifiers {
    /// Declarators may follow.
    End { at: usize, has_type: bool },
    /// The declaration cannot go on.
    Final(usize),
}

/// What stands at one place among the specifiers. The number is the place after it.
enum Specifier {
    Type(usize),
    Other(usize),
    /// The declaration cannot go on.
    Final(usize),
    /// No specifier.
    Absent,
}

fn flag_of(keyword: TokenKind) -> ItemFlags {
    match keyword {
        TypedefKw => ItemFlags::TYPEDEF,
        FriendKw => ItemFlags::FRIEND,
        StaticKw => ItemFlags::STATIC,
        ExternKw => ItemFlags::EXTERN,
        VirtualKw => ItemFlags::VIRTUAL,
        _ => ItemFlags::empty(),
    }
}

impl Skimmer<'_> {
    pub(super) fn specifiers(&mut self, start: usize, declaration: &mut Declaration) -> Specifiers {
        let (mut at, mut has_type) = (start, false);
        loop {
            at = self.after_attributes(at);
            let specifier = match self.kind(at) {
                Identifier | ColonColon | DecltypeKw | TypenameKw | OperatorKw => {
                    self.named_specifier(start, at, has_type, declaration)
                }
                ClassKw | StructKw | UnionKw | EnumKw if has_type => Specifier::Final(at),
                ClassKw | StructKw | UnionKw | EnumKw => self.keyed_specifier(at, declaration),
                _ => self.keyword_specifier(at, declaration),
            };
            match specifier {
                Specifier::Type(end) => (at, has_type) = (end, true),
                Specifier::Other(end) => at = end,
                Specifier::Final(end) => return Specifiers::Final(end),
                Specifier::Absent => break,
            }
        }
        if !matches!(self.kind(at), Semicolon | End) {
            return Specifiers::End { at, has_type };
        }
        self.declare_without_declarator(at, has_type, declaration);
        Specifiers::Final(at)
    }

    /// The name at `at`, among specifiers that began at `start`.
    fn named_specifier(&self, start: usize, at: usize, has_type: bool, declaration: &mut Declaration) -> Specifier {
        let kind = self.kind(at);
        let path = self.path(self.after_optional(at, TypenameKw));
        if at == start && self.is_access_declaration(&path) {
            self.using_declarator(&path, kind == TypenameKw, Slot(0), declaration);
            Specifier::Final(path.end)
        } else if kind == Identifier && self.kind(at + 1) == LParen && self.is_type_operator(at, has_type) {
            Specifier::Type(self.after_group(at + 1))
        } else if kind == TypenameKw || self.is_type_name(&path, has_type, declaration.flags) {
            Specifier::Type(path.end)
        } else {
            Specifier::Absent
        }
    }

    /// A class or an enumeration, by its key.
    fn keyed_specifier(&mut self, key: usize, declaration: &mut Declaration) -> Specifier {
        let specifier = match self.kind(key) {
            EnumKw => self.enum_specifier(key, declaration),
            _ => self.class_specifier(key, declaration),
        };
        match specifier {
            KeyedType::Definition { end } if self.definition_ends_declaration(end, declaration) => {
                Specifier::Final(end)
            }
            KeyedType::Definition { end } | KeyedType::Bodiless { end } => Specifier::Type(end),
        }
    }

    /// Any other keyword, with its operand.
    fn keyword_specifier(&self, at: usize, declaration: &mut Declaration) -> Specifier {
        match self.kind(at) {
            TypeofKw | AtomicKw if self.kind(at + 1) == LParen => Specifier::Type(self.after_group(at + 1)),
            TypeofKw => Specifier::Type(self.path(at + 1).end),
            AtomicKw => Specifier::Other(at + 1),
            ExplicitKw => Specifier::Other(self.after_operand(at + 1)),
            kind if is_type_keyword(kind) => Specifier::Type(at + 1),
            kind if is_plain_specifier(kind) => {
                declaration.flags |= flag_of(kind);
                Specifier::Other(if kind == ExternKw { self.after_optional(at + 1, String) } else { at + 1 })
            }
            _ => Specifier::Absent,
        }
    }

    fn is_type_operator(&self, at: usize, has_type: bool) -> bool {
        // After a type, only `unsigned _BitInt(N)` can be meant: a function may have the name of a builtin.
        (!has_type || matches!(self.before(at), SignedKw | UnsignedKw)) && is_type_operator(self.text(at))
    }

    /// C++98's `Base::member;`.
    fn is_access_declaration(&self, path: &Path) -> bool {
        path.is_qualified() && matches!(self.placement, Placement::Class(_)) && self.kind(path.end) == Semicolon
    }

    /// Whether a name among the specifiers is one of them, and not the start of the first declarator.
    fn is_type_name(&self, path: &Path, has_type: bool, flags: ItemFlags) -> bool {
        if self.kind(path.last) == DecltypeKw {
            return true;
        }
        if path.identifier().is_none() {
            return !has_type && path.name.is_none() && path.end > path.start && !self.is_member_pointer(path);
        }
        if has_type {
            // A second type is a mistake, or the first was an undefined macro. The name after it is still declared.
            return match self.kind(path.end) {
                Star | Amp | AmpAmp => true,
                Identifier if is_virt_specifier(self.text(path.end)) => false,
                Identifier => matches!(self.kind(path.end + 1), Semicolon | LParen | Eq | Comma | LBrace),
                _ => false,
            };
        }
        let open = self.after_attributes(path.end);
        self.kind(open) != LParen || self.is_parenthesized_declarator(path, open, flags)
    }

    /// An anonymous union [class.union.anon] or a friend type [class.friend].
    fn declare_without_declarator(&self, end: usize, has_type: bool, declaration: &mut Declaration) {
        match declaration.names[..] {
            [Declared { kind: EntryKind::Class, name: None, at, .. }]
                if !declaration.flags.intersects(ItemFlags::TYPEDEF | ItemFlags::FRIEND) =>
            {
                declaration.declare(EntryKind::AnonymousMember, None, at as usize, Slot(0));
            }
            [] if has_type && declaration.flags.contains(ItemFlags::FRIEND) => {
                let name = (self.before(end) == Identifier).then(|| Name::Identifier(self.text(end - 1)));
                declaration.declare(EntryKind::FriendType, name, end - 1, Slot(0));
            }
            _ => {}
        }
    }

    /// Whether what follows a class or enumeration is no declarator of it, so that its `;` is missing.
    fn definition_ends_declaration(&self, end: usize, declaration: &Declaration) -> bool {
        if declaration.shape.members.is_some_and(|members| members.range().end == end) {
            return true;
        }
        let at = self.after_attributes(self.after_all(self.after_attributes(end), is_plain_specifier));
        match self.kind(at) {
            Identifier | ColonColon => {
                let path = self.path(at);
                let is_type = matches!(self.kind(path.end), Identifier | Star | Amp | AmpAmp | ConstKw | OperatorKw);
                let is_special = path.repeats_name || path.name == Some(Name::Destructor);
                is_special || is_type && !self.is_member_pointer(&path)
            }
            Tilde | EnumKw | TypenameKw | DecltypeKw => true,
            kind => is_type_keyword(kind) || is_class_key(kind),
        }
    }
}
