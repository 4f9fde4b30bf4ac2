//! Steps over initializers and types, and over what cannot be read at all.

use cxxq_syntax::TokenKind::*;

use super::Skimmer;
use super::words::{
    is_nullability, is_qualifier, is_type_keyword, is_type_operator, is_virt_specifier, only_starts_declaration,
    starts_declaration,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Types {
    /// A trailing return type, or the base of an enumeration.
    Single,
    /// Its commas and access specifiers are part of it.
    BaseClause,
}

impl Skimmer<'_> {
    /// After an expression or type: at the `,`, `;` or `}` that ends it, or where the next declaration starts.
    pub(super) fn after_expression(&mut self, mut at: usize) -> usize {
        let mut conditionals = 0;
        loop {
            match self.kind(at) {
                Semicolon | RBrace | End => return at,
                Comma if conditionals == 0 => return at,
                Question => conditionals += 1,
                Colon if conditionals > 0 => conditionals -= 1,
                OperatorKw => {
                    at = self.path(at).end;
                    continue;
                }
                Less if self.before(at) == RBracket => {
                    at = match self.is_lambda_introducer(at - 1) {
                        true => self.after_lambda_parameters(at),
                        false => self.after_arguments(at).unwrap_or(at + 1),
                    };
                    continue;
                }
                _ if self.interrupts_expression(at) => return at,
                _ => {}
            }
            at = self.after_balanced(at);
        }
    }

    /// After the expressions or the type that make up the rest of a declaration, before its `;`.
    pub(super) fn after_expression_list(&mut self, mut at: usize) -> usize {
        loop {
            at = self.after_expression(at);
            if self.kind(at) != Comma {
                return at;
            }
            at += 1;
        }
    }

    pub(super) fn after_types(&self, mut at: usize, types: Types) -> usize {
        loop {
            match self.kind(at) {
                Comma | PublicKw | ProtectedKw | PrivateKw | VirtualKw if types == Types::BaseClause => {}
                Comma | Semicolon | LBrace | RBrace | RParen | Eq | Colon | RequiresKw | TryKw | End => return at,
                _ if self.interrupts_expression(at) => return at,
                _ => {}
            }
            at = self.after_balanced(at);
        }
    }

    /// Whether a declaration starts at `at`, where no expression or type could go on: a `;` is missing.
    fn interrupts_expression(&self, at: usize) -> bool {
        let follows_operand = || {
            matches!(self.before(at), Identifier | Number | Character | String | TrueKw | FalseKw | NullptrKw | RBrace)
        };
        match self.kind(at) {
            Identifier => follows_operand() && self.is_declared_name(at),
            TemplateKw => !matches!(self.before(at), ColonColon | Dot | Arrow),
            kind if is_type_keyword(kind) => {
                let follows_concept = kind == AutoKw && self.before(at) == Identifier;
                follows_operand() && !follows_concept
                    || self.kind(at + 1) == Identifier && self.is_declared_name(at + 1)
            }
            DecltypeKw | ComplexKw => false,
            kind => {
                only_starts_declaration(kind) || starts_declaration(kind) && !is_qualifier(kind) && follows_operand()
            }
        }
    }

    /// Whether the identifier at `at`, which follows a type or operand, cannot be part of it.
    fn is_declared_name(&self, at: usize) -> bool {
        let word = self.text(at);
        !(is_virt_specifier(word)
            || is_nullability(word)
            || is_type_operator(word)
            || self.is_member_pointer(&self.path(at)))
    }

    /// After tokens that make no sense: at the next `;`, `}` or declaration, or after the next block.
    pub(super) fn after_unreadable(&self, mut at: usize) -> usize {
        loop {
            match self.kind(at) {
                Semicolon | RBrace | End => return at,
                LBrace => return self.after_braces(at),
                LParen | LBracket => at = self.after_group(at),
                TemplateKw if self.kind(at + 1) == Less => return at,
                kind if only_starts_declaration(kind) => return at,
                _ => at += 1,
            }
        }
    }
}
