//! Declarators, with their initializers and function bodies. [dcl.decl]

use cxxq_syntax::TokenKind::*;
use cxxq_syntax::hir::Name;
use cxxq_syntax::lower::Placement;

use super::expression::Types;
use super::name::Path;
use super::words::{
    is_class_key, is_nullability, is_plain_specifier, is_qualifier, is_type_keyword, is_virt_specifier,
    starts_declaration,
};
use super::{Declaration, Skimmer};
use crate::{EntryKind, ItemFlags, Slot};

/// What the operators around a declarator's name show.
#[derive(Default)]
struct Operators {
    /// The parentheses around the name that are still open.
    depth: u32,
    /// The depth of the innermost `*`, `&` or `X::*`.
    pointer_depth: Option<u32>,
    /// The `(` and the end of what would be the parameters, if a function is declared.
    parameters: Option<(usize, usize)>,
    has_suffix: bool,
    has_trailing_return: bool,
    /// Something follows the parameters that cannot follow an initializer.
    has_function_suffix: bool,
}

impl Skimmer<'_> {
    /// Reads the init-declarators at `at`. Gives the place of the `;`, or that after a function's body.
    pub(super) fn declarators(&mut self, mut at: usize, has_type: bool, declaration: &mut Declaration) -> usize {
        let (returns_void, mut slot) = (self.before(at) == VoidKw, Slot(0));
        loop {
            let mut operators = Operators::default();
            let start = self.after_prefix(at, &mut operators);
            let mut path = self.path(start);
            at = match self.kind(start) {
                _ if path.name.is_some() => path.end,
                LBracket => self.bindings(start, declaration),
                Colon if has_type && matches!(self.placement, Placement::Class(_)) => start,
                kind if starts_declaration(kind) && has_type => return start,
                _ => return self.after_unreadable(path.end),
            };
            at = self.after_suffixes(at, &mut operators);

            let kind = self.declared_kind(&mut path, has_type, &operators, declaration.flags);
            if self.kind(start) != LBracket {
                declaration.declare_path(kind, &path, slot);
            }

            let is_typedef = declaration.flags.contains(ItemFlags::TYPEDEF);
            let is_function = !is_typedef && self.declares_function(&path, &operators, returns_void, at);
            declaration.flags.set(ItemFlags::FUNCTION, is_function && slot == Slot(0));
            if is_function && operators.parameters.is_some_and(|(open, end)| self.has_placeholder_parameter(open, end))
            {
                declaration.flags |= ItemFlags::TEMPLATE;
            }
            if operators.parameters.is_some() && self.starts_function_body(at) {
                declaration.flags |= ItemFlags::HAS_FUNCTION_BODY;
                declaration.shape.head_end = at as u32;
                return self.after_function_body(at);
            }

            at = self.after_initializer(at);
            match self.kind(at) {
                Comma => (at, slot) = (at + 1, Slot(slot.0 + 1)),
                Identifier | Tilde => return at,
                kind if starts_declaration(kind) => return at,
                _ => return self.after_unreadable(at),
            }
        }
    }

    /// What a declarator declares. The name in `path` becomes that of a constructor if it is one.
    fn declared_kind(&self, path: &mut Path, has_type: bool, operators: &Operators, flags: ItemFlags) -> EntryKind {
        if !has_type && path.identifier().is_some() && operators.parameters.is_some() {
            if operators.has_trailing_return && !self.names_own_class(path) {
                return EntryKind::Guide;
            } else if path.is_qualified() || self.names_own_class(path) {
                path.name = Some(Name::Constructor);
            }
        }
        if flags.contains(ItemFlags::TYPEDEF) { EntryKind::Alias } else { EntryKind::Declarator }
    }

    /// Whether the parentheses of a declarator that ends at `end` certainly hold parameters. [dcl.ambig.res]
    fn declares_function(&self, path: &Path, operators: &Operators, returns_void: bool, end: usize) -> bool {
        operators.parameters.is_some_and(|(open, _)| {
            self.starts_function_body(end)
                || operators.has_function_suffix
                || returns_void && operators.pointer_depth.is_none()
                || path.identifier().is_none()
                || matches!(self.placement, Placement::Class(_))
                || self.kind(end) == Eq
                || self.starts_parameter(open + 1)
        })
    }

    fn starts_function_body(&self, at: usize) -> bool {
        matches!(self.kind(at), LBrace | Colon | TryKw)
    }

    /// After the initializer or the width of a bit-field at `at`, if there is one.
    fn after_initializer(&mut self, at: usize) -> usize {
        match self.kind(at) {
            Eq | Colon => self.after_expression(at + 1),
            LBrace => self.after_braces(at),
            _ => at,
        }
    }

    fn names_own_class(&self, path: &Path) -> bool {
        path.repeats_name || !path.is_qualified() && self.placement == Placement::Class(path.identifier())
    }

    /// In `X (`, where no type has been given: whether `X` is the type, and not a constructor or a guide.
    pub(super) fn is_parenthesized_declarator(&self, path: &Path, open: usize, flags: ItemFlags) -> bool {
        if path.repeats_name || flags.contains(ItemFlags::TYPEDEF) {
            return !path.repeats_name;
        }
        let inner = self.path(self.after_attributes(open + 1));
        if matches!(self.kind(inner.start), Star | Amp | AmpAmp | LParen | OperatorKw) || self.is_member_pointer(&inner)
        {
            return true;
        }
        if inner.name.is_none() || !matches!(self.kind(inner.end), RParen | LParen | LBracket) {
            return false;
        }
        let after = self.after_attributes(self.after_group(open));
        match self.kind(after) {
            LParen | LBracket => true,
            _ if self.names_own_class(path) => flags.intersects(ItemFlags::STATIC | ItemFlags::FRIEND),
            Arrow | NoexceptKw | ThrowKw | TryKw => false,
            Colon | LBrace => !path.is_qualified(),
            _ => true,
        }
    }

    /// After the pointer operators and parentheses before a name.
    fn after_prefix(&self, mut at: usize, operators: &mut Operators) -> usize {
        loop {
            at = self.after_attributes(at);
            match self.kind(at) {
                Star | Amp | AmpAmp => operators.pointer_depth = Some(operators.depth),
                LParen => operators.depth += 1,
                Identifier if operators.pointer_depth.is_some() && is_nullability(self.text(at)) => {}
                Identifier if !matches!(self.kind(at + 1), ColonColon | Less) => return at,
                Identifier | ColonColon | DecltypeKw => {
                    let path = self.path(at);
                    if !self.is_member_pointer(&path) {
                        return at;
                    }
                    (at, operators.pointer_depth) = (path.end, Some(operators.depth));
                }
                kind if is_qualifier(kind) || matches!(kind, Ellipsis | AtomicKw) => {}
                _ => return at,
            }
            at += 1;
        }
    }

    /// After all that stands between a name and its initializer or body.
    fn after_suffixes(&mut self, mut at: usize, operators: &mut Operators) -> usize {
        loop {
            at = self.after_attributes(at);
            let kind = self.kind(at);
            at = match kind {
                LParen | LBracket => {
                    let end = self.after_group(at);
                    let applies_to_name =
                        !operators.has_suffix && operators.pointer_depth.is_none_or(|depth| depth <= operators.depth);
                    if kind == LParen && applies_to_name {
                        operators.parameters = Some((at, end));
                        operators.has_function_suffix = operators.depth > 0;
                    }
                    operators.has_suffix = true;
                    end
                }
                RParen if operators.depth > 0 => {
                    operators.depth -= 1;
                    at + 1
                }
                AsmKw => self.after_operand(at + 1),
                // Also after a lone name, whose type may be a typedef of a function type.
                Identifier if is_virt_specifier(self.text(at)) => at + 1,
                _ if !operators.has_suffix => return at,
                _ => {
                    let Some(end) = self.after_function_suffix(at) else { return at };
                    operators.has_trailing_return |= kind == Arrow;
                    operators.has_function_suffix = true;
                    end
                }
            };
        }
    }

    /// [dcl.fct]
    fn after_function_suffix(&mut self, at: usize) -> Option<usize> {
        match self.kind(at) {
            Amp | AmpAmp => Some(at + 1),
            kind if is_qualifier(kind) => Some(at + 1),
            NoexceptKw | ThrowKw => Some(self.after_operand(at + 1)),
            Arrow => Some(self.after_types(at + 1, Types::Single)),
            RequiresKw => Some(self.after_constraint(at + 1)),
            // A misspelling or an undefined macro, unless it is the type of the next declaration.
            Identifier if matches!(self.kind(at + 1), Semicolon | LBrace | Eq | Colon | LParen) => Some(at + 1),
            _ => None,
        }
    }

    /// [dcl.struct.bind]
    fn bindings(&self, open: usize, declaration: &mut Declaration) -> usize {
        let end = self.after_group(open);
        let names =
            (open + 1..end).filter(|&at| self.kind(at) == Identifier && (at == open + 1 || self.before(at) == Comma));
        for (slot, at) in (0..).zip(names) {
            declaration.declare(EntryKind::Binding, Some(Name::Identifier(self.text(at))), at, Slot(slot));
        }
        end
    }

    /// Whether the tokens after a `(` cannot start an expression. [dcl.ambig.res]
    fn starts_parameter(&self, start: usize) -> bool {
        let (end, is_type) = match self.kind(start) {
            RParen | Ellipsis => return true,
            ExtensionKw => return false,
            Identifier | ColonColon => {
                let end = self.path(start).end;
                (end, end == start + 1 && self.is_type_parameter(start))
            }
            TypenameKw => (self.path(start + 1).end, true),
            kind if is_type_keyword(kind) => (start + 1, true),
            kind => {
                return is_plain_specifier(kind) || is_class_key(kind) || kind == EnumKw || self.is_attribute(start);
            }
        };
        let next = self.after_all(end, |kind| matches!(kind, Star | Amp | AmpAmp));
        match self.kind(next) {
            LParen | LBrace => is_type && next > end,
            _ if is_type => true,
            // After `a < b, c >`, an identifier may be an operand.
            Identifier => next == end && self.before(end) == Identifier,
            RParen | Comma | Ellipsis => next > end,
            AutoKw => next == end && !matches!(self.kind(next + 1), LParen | LBrace),
            kind => is_qualifier(kind),
        }
    }

    /// Whether the parameters make an abbreviated function template. [dcl.fct]
    fn has_placeholder_parameter(&self, open: usize, end: usize) -> bool {
        if !self.tokens[open..end].iter().any(|token| token.kind == AutoKw) {
            return false;
        }
        let (mut at, mut has_placeholder, mut in_default) = (open + 1, false, false);
        while at < end {
            match self.kind(at) {
                // In C++98, `auto int` has a storage class.
                AutoKw if !in_default => has_placeholder = !is_type_keyword(self.kind(at + 1)),
                Arrow if !in_default => has_placeholder = false,
                Eq => in_default = true,
                Comma if has_placeholder => break,
                Comma => in_default = false,
                _ => {}
            }
            at = self.after_balanced(at);
        }
        has_placeholder
    }

    /// [dcl.fct.def.general], [except.pre]
    fn after_function_body(&self, start: usize) -> usize {
        let mut at = self.after_optional(start, TryKw);
        at = match self.kind(at) {
            Colon => self.after_initializers_and_block(at + 1),
            LBrace => self.after_braces(at),
            _ => at,
        };
        while self.kind(start) == TryKw && self.kind(at) == CatchKw {
            at = self.after_operand(at + 1);
            if self.kind(at) == LBrace {
                at = self.after_braces(at);
            }
        }
        at
    }

    /// [class.base.init]
    fn after_initializers_and_block(&self, mut at: usize) -> usize {
        loop {
            match self.kind(at) {
                LBrace => {
                    let may_initialize = !matches!(self.before(at), RBrace | Ellipsis);
                    at = self.after_braces(at);
                    if !may_initialize || !matches!(self.kind(at), Comma | LBrace | Ellipsis) {
                        return at;
                    }
                }
                Semicolon => return at + 1,
                RBrace | End => return at,
                DecltypeKw | TemplateKw | TypenameKw => at += 1,
                kind if starts_declaration(kind) => return at,
                _ => at = self.after_balanced(at),
            }
        }
    }
}
