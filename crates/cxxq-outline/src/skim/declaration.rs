//! One declaration: its template heads, its specifiers, and the forms that have no declarator. [dcl.pre]

use cxxq_base::sym;
use cxxq_syntax::Span;
use cxxq_syntax::TokenKind::*;
use cxxq_syntax::hir::Name;

use super::name::Path;
use super::words::{is_class_key, is_plain_specifier, is_type_keyword, is_type_operator};
use super::{Declaration, Declared, Scope, Skimmer};
use crate::{EntryKind, ItemFlags, Slot};

impl Declaration {
    pub(super) fn declare(&mut self, kind: EntryKind, name: Option<Name>, at: usize, slot: Slot) {
        self.names.push(Declared { name, kind, slot, at: at as u32, is_qualified: false, is_specialization: false });
    }

    pub(super) fn declare_path(&mut self, kind: EntryKind, path: &Path, slot: Slot) {
        let is_qualified = path.is_qualified();
        if is_qualified && self.first_name().is_none() {
            self.qualifier = Some(Span::new(path.start, path.last));
        }
        let is_specialization = path.has_arguments && !matches!(path.name, Some(Name::Constructor | Name::Destructor));
        self.names.push(Declared {
            name: path.name,
            kind,
            slot,
            at: path.last as u32,
            is_qualified,
            is_specialization,
        });
    }
}

/// How the decl-specifiers ended.
enum Specifiers {
    /// Declarators may follow.
    End { at: usize, has_type: bool },
    /// The declaration cannot go on.
    Final(usize),
}

impl Skimmer<'_> {
    /// The declaration that starts at a token. It has at least that token.
    pub(crate) fn declaration(&mut self, start: usize) -> Declaration {
        self.unclosed.set(None);
        let outer_parameters = self.parameters.len();
        let mut declaration = Declaration::default();
        let first = self.after_all(start, |kind| kind == ExtensionKw);
        let after_heads = self.template_heads(first, &mut declaration);
        let mut end = self.untemplated_declaration(after_heads, &mut declaration);
        if end == start {
            end = self.after_unreadable(self.after_balanced(start));
        }
        declaration.unclosed = self.unclosed.get().filter(|&open| open < end).map(|open| open as u32);
        if !declaration.flags.contains(ItemFlags::HAS_FUNCTION_BODY) {
            let is_class_open = declaration.shape.members.is_some_and(|members| members.range().end == end);
            let is_terminated = !is_class_open && self.kind(end) == Semicolon;
            if is_terminated {
                end += 1;
            }
            declaration.shape.head_end = end as u32;
            // Padding would close any other open brace, and hide that mistake.
            let lacks_semicolon = !is_terminated && self.scope != Scope::Block && declaration.unclosed.is_none();
            declaration.shape.is_padded = is_class_open || lacks_semicolon;
        }
        (declaration.shape.start, declaration.shape.end) = (start as u32, end as u32);
        if self.kind(first) == TemplateKw && self.kind(first + 1) == Less && self.kind(first + 2) == Greater {
            declaration.names.iter_mut().for_each(|name| name.is_specialization = true);
        }
        self.class_mentions(after_heads, &mut declaration);
        declaration.head_hash = declaration.shape.head_hash(self.tokens);
        self.parameters.truncate(outer_parameters);
        declaration
    }

    /// [temp.pre], [temp.explicit]
    fn template_heads(&mut self, mut at: usize, declaration: &mut Declaration) -> usize {
        let flags = &mut declaration.flags;
        if matches!(self.kind(at), ExternKw | InlineKw | ExportKw) && self.kind(at + 1) == TemplateKw {
            flags.set(ItemFlags::EXTERN, self.kind(at) == ExternKw);
            at += 1;
        } else if self.kind(at) == TemplateKw {
            *flags |= ItemFlags::HAS_TEMPLATE_HEAD;
        }
        while self.kind(at) == TemplateKw {
            if self.kind(at + 1) != Less {
                *flags |= ItemFlags::EXPLICIT_INSTANTIATION;
                return at + 1;
            }
            *flags |= ItemFlags::HAS_TEMPLATE_HEAD;
            flags.set(ItemFlags::TEMPLATE, self.kind(at + 2) != Greater);
            at = self.after_template_parameters(at + 1);
            if self.kind(at) == RequiresKw {
                at = self.after_constraint(at + 1);
            }
        }
        at
    }

    /// Gives the place of the `;`, or that after a function's body.
    fn untemplated_declaration(&mut self, start: usize, declaration: &mut Declaration) -> usize {
        let at = self.after_attributes(self.after_all(start, |kind| kind == ExtensionKw));
        let mut named = |kind| declaration.declare(kind, Some(Name::Identifier(self.text(at + 1))), at + 1, Slot(0));
        match self.kind(at) {
            UsingKw => self.using(at + 1, declaration),
            StaticAssertKw => {
                declaration.flags |= ItemFlags::STATIC_ASSERT;
                self.after_operand(at + 1)
            }
            ConceptKw if self.kind(at + 1) == Identifier => {
                named(EntryKind::Concept);
                self.after_expression_list(at + 2)
            }
            NamespaceKw if self.kind(at + 1) == Identifier && self.kind(at + 2) == Eq => {
                named(EntryKind::NamespaceAlias);
                self.path(at + 3).end
            }
            ExportKw | InlineKw if self.kind(at + 1) == NamespaceKw => self.after_unreadable(at + 2),
            NamespaceKw | ConceptKw | AsmKw | LabelKw => self.after_unreadable(at + 1),
            PublicKw | ProtectedKw | PrivateKw => self.after_optional(at + 1, Colon),
            _ => match self.specifiers(self.after_optional(at, ExportKw), declaration) {
                Specifiers::Final(end) => end,
                Specifiers::End { at, has_type } => self.declarators(at, has_type, declaration),
            },
        }
    }

    /// What follows `using`. [namespace.udecl], [namespace.udir], [enum.udecl], [dcl.typedef]
    fn using(&mut self, mut at: usize, declaration: &mut Declaration) -> usize {
        if let kind @ (NamespaceKw | EnumKw) = self.kind(at) {
            let path = self.path(at + 1);
            let kind = if kind == EnumKw { EntryKind::UsingEnum } else { EntryKind::UsingNamespace };
            if path.last < path.end {
                declaration.declare(kind, None, path.last, Slot(0));
            }
            return self.after_attributes(path.end);
        }
        if self.kind(at) == Identifier && self.kind(self.after_attributes(at + 1)) == Eq {
            declaration.declare(EntryKind::Alias, Some(Name::Identifier(self.text(at))), at, Slot(0));
            return self.after_expression_list(at + 1);
        }
        let mut slot = Slot(0);
        loop {
            let typename_keyword = self.kind(at) == TypenameKw;
            let path = self.path(at + usize::from(typename_keyword));
            self.using_declarator(&path, typename_keyword, slot, declaration);
            at = self.after_attributes(self.after_optional(self.after_attributes(path.end), Ellipsis));
            if self.kind(at) != Comma {
                return self.after_expression_list(at);
            }
            (at, slot) = (at + 1, Slot(slot.0 + 1));
        }
    }

    fn using_declarator(&self, path: &Path, typename_keyword: bool, slot: Slot, declaration: &mut Declaration) {
        let inherits = path.repeats_name && !typename_keyword && matches!(self.scope, Scope::Class(_));
        if let Some(name) = if inherits { Some(Name::Constructor) } else { path.name } {
            declaration.declare(EntryKind::Using { typename_keyword }, Some(name), path.last, slot);
        }
    }

    /// [dcl.spec]
    fn specifiers(&mut self, start: usize, declaration: &mut Declaration) -> Specifiers {
        let (mut at, mut has_type) = (start, false);
        loop {
            at = self.after_attributes(at);
            let kind = self.kind(at);
            match kind {
                Identifier | ColonColon | DecltypeKw | TypenameKw | OperatorKw => {
                    let path = self.path(self.after_optional(at, TypenameKw));
                    if at == start && self.is_access_declaration(&path) {
                        self.using_declarator(&path, kind == TypenameKw, Slot(0), declaration);
                        return Specifiers::Final(path.end);
                    }
                    if kind == Identifier && self.kind(at + 1) == LParen && self.is_type_operator(at, has_type) {
                        at = self.after_group(at + 1);
                    } else if kind == TypenameKw || self.is_type_name(&path, has_type, declaration.flags) {
                        at = path.end;
                    } else {
                        break;
                    }
                    has_type = true;
                }
                TypeofKw if self.kind(at + 1) != LParen => (at, has_type) = (self.path(at + 1).end, true),
                TypeofKw | AtomicKw => {
                    has_type |= self.kind(at + 1) == LParen;
                    at = self.after_operand(at + 1);
                }
                _ if is_type_keyword(kind) => (at, has_type) = (at + 1, true),
                _ if is_class_key(kind) || kind == EnumKw => {
                    if has_type {
                        return Specifiers::Final(at);
                    }
                    let (end, is_definition) = match kind {
                        EnumKw => self.enum_specifier(at, declaration),
                        _ => self.class_specifier(at, declaration),
                    };
                    if is_definition && self.definition_ends_declaration(end, declaration) {
                        return Specifiers::Final(end);
                    }
                    (at, has_type) = (end, true);
                }
                ExplicitKw => at = self.after_operand(at + 1),
                _ if is_plain_specifier(kind) => {
                    declaration.flags |= match kind {
                        TypedefKw => ItemFlags::TYPEDEF,
                        FriendKw => ItemFlags::FRIEND,
                        StaticKw => ItemFlags::STATIC,
                        ExternKw => ItemFlags::EXTERN,
                        VirtualKw => ItemFlags::VIRTUAL,
                        _ => ItemFlags::empty(),
                    };
                    at = if kind == ExternKw { self.after_optional(at + 1, String) } else { at + 1 };
                }
                _ => break,
            }
        }
        if !matches!(self.kind(at), Semicolon | End) {
            return Specifiers::End { at, has_type };
        }
        self.declare_without_declarator(at, has_type, declaration);
        Specifiers::Final(at)
    }

    fn is_type_operator(&self, at: usize, has_type: bool) -> bool {
        // After a type, only `unsigned _BitInt(N)` can be meant: a function may have the name of a builtin.
        (!has_type || matches!(self.before(at), SignedKw | UnsignedKw)) && is_type_operator(self.text(at))
    }

    /// C++98's `Base::member;`.
    fn is_access_declaration(&self, path: &Path) -> bool {
        path.is_qualified() && matches!(self.scope, Scope::Class(_)) && self.kind(path.end) == Semicolon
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
                Identifier if matches!(self.text(path.end), sym::FINAL | sym::OVERRIDE) => false,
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
