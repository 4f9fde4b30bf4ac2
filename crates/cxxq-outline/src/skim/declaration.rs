//! One declaration: its template heads, and the forms that have no declarator. [dcl.pre]

use cxxq_syntax::TokenKind::*;
use cxxq_syntax::hir::Name;
use cxxq_syntax::lower::Placement;

use super::name::Path;
use super::specifier::Specifiers;
use super::{Declaration, Skimmer};
use crate::{EntryKind, ItemFlags, Slot};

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
            let lacks_semicolon =
                !is_terminated && self.placement != Placement::Block && declaration.unclosed.is_none();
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

    pub(super) fn using_declarator(
        &self,
        path: &Path,
        typename_keyword: bool,
        slot: Slot,
        declaration: &mut Declaration,
    ) {
        let inherits = path.repeats_name && !typename_keyword && matches!(self.placement, Placement::Class(_));
        if let Some(name) = if inherits { Some(Name::Constructor) } else { path.name } {
            declaration.declare(EntryKind::Using { typename_keyword }, Some(name), path.last, slot);
        }
    }
}
