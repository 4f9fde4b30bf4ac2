//! Reads names, qualified or not. [expr.prim.id], [over.oper]

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind::*;
use cxxq_syntax::hir::{Name, Operator};
use cxxq_syntax::words::{literal_operator_suffix, operator_name};

use super::Skimmer;
use super::words::{is_class_key, is_qualifier, is_type_keyword, is_type_operator};

#[derive(Clone, Copy, Debug)]
pub(super) struct Path {
    pub start: usize,
    /// The first token of the last component.
    pub last: usize,
    pub end: usize,
    /// `None` for `decltype(e)`, and where the last component is missing, as before the `*` of `X::*`.
    pub name: Option<Name>,
    pub has_arguments: bool,
    /// The last two components have the same identifier, as in `A<T>::A`. [class.qual]
    pub repeats_name: bool,
}

impl Path {
    pub fn is_qualified(&self) -> bool {
        self.last > self.start
    }

    pub fn identifier(&self) -> Option<Symbol> {
        match self.name? {
            Name::Identifier(identifier) => Some(identifier),
            _ => None,
        }
    }
}

impl Skimmer<'_> {
    /// The longest name at `start`. It is empty if none starts there.
    pub(super) fn path(&self, start: usize) -> Path {
        let mut at = self.after_optional(start, ColonColon);
        let mut previous = None;
        loop {
            if at > start {
                at = self.after_optional(at, TemplateKw);
            }
            let (name, mut end) = match self.kind(at) {
                Identifier => (Some(Name::Identifier(self.text(at))), at + 1),
                DecltypeKw => (None, self.after_operand(at + 1)),
                Tilde if self.kind(at + 1) == DecltypeKw => (Some(Name::Destructor), self.after_operand(at + 2)),
                Tilde => (Some(Name::Destructor), self.after_optional(at + 1, Identifier)),
                OperatorKw => self.operator_function_name(at + 1),
                _ => (None, at),
            };
            let arguments = (name.is_some() && self.kind(end) == Less).then(|| self.after_arguments(end)).flatten();
            end = arguments.unwrap_or(end);
            if !matches!(self.kind(at), Identifier | DecltypeKw) || self.kind(end) != ColonColon {
                let repeats_name = name.is_some() && name == previous;
                return Path { start, last: at, end, name, has_arguments: arguments.is_some(), repeats_name };
            }
            (previous, at) = (name, end + 1);
        }
    }

    /// Whether the path is the `X::` of `X::*`. [dcl.mptr]
    pub(super) fn is_member_pointer(&self, path: &Path) -> bool {
        path.is_qualified() && path.last == path.end && self.kind(path.end) == Star
    }

    /// What follows the keyword `operator`.
    fn operator_function_name(&self, at: usize) -> (Option<Name>, usize) {
        if let Some((operator, end)) = self.operator(at) {
            return (Some(Name::Operator(operator)), end);
        }
        if self.kind(at) != String {
            return (Some(Name::Conversion), self.after_conversion_type(at));
        }
        // [over.literal]
        let end = self.after_all(at, |kind| kind == String);
        match literal_operator_suffix(&self.tokens[at..end]) {
            Some(suffix) => (Some(Name::LiteralOperator(suffix)), end),
            None if self.kind(end) == Identifier => (Some(Name::LiteralOperator(self.text(end))), end + 1),
            None => (None, end),
        }
    }

    /// [class.conv.fct]
    fn after_conversion_type(&self, mut at: usize) -> usize {
        loop {
            at = match self.kind(at) {
                DecltypeKw | TypeofKw | AtomicKw | AttributeKw => self.after_operand(at + 1),
                Identifier if self.kind(at + 1) == LParen && is_type_operator(self.text(at)) => {
                    self.after_group(at + 1)
                }
                Less | LBracket => self.after_balanced(at),
                Identifier | ColonColon | Star | Amp | AmpAmp | TypenameKw | TemplateKw | EnumKw | ComplexKw => at + 1,
                kind if is_type_keyword(kind) || is_qualifier(kind) || is_class_key(kind) => at + 1,
                _ => return at,
            };
        }
    }

    /// The overloadable operator at `at`, and the place after it.
    pub(super) fn operator(&self, at: usize) -> Option<(Operator, usize)> {
        // The longest, `new[]`, has three tokens.
        if self.tokens.len() < at + 3 {
            self.saw_end.set(true);
        }
        operator_name(self.tokens.get(at..)?).map(|(operator, length)| (operator, at + length))
    }
}
