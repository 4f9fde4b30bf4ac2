//! What a `{` opens, going by the tokens before it.

use cxxq_syntax::TokenKind as T;

use super::{Bracket, Nesting, is_fundamental};

impl Nesting<'_> {
    /// What the declaration in `start..end` is the head of, if a `{` would open the body of no function.
    pub(super) fn head_of(&self, start: usize, end: usize) -> Option<Bracket> {
        for index in self.outer_indices(start, end) {
            match (self.before(index), self.tokens[index].kind) {
                (T::AlignasKw | T::AttributeKw | T::DecltypeKw, T::LParen) | (T::Less | T::Comma, _) => {}
                (_, T::LParen | T::Eq | T::LBrace | T::NewKw) => return None,
                (_, T::NamespaceKw) => return Some(Bracket::Namespace),
                (T::ExternKw, T::String) if index + 1 == end => return Some(Bracket::Namespace),
                (T::EnumKw, _) | (_, T::EnumKw) => return Some(Bracket::Enum),
                (_, T::ClassKw | T::StructKw | T::UnionKw) => return Some(Bracket::Class),
                _ => {}
            }
        }
        None
    }

    pub(super) fn brace_at(&self, at: usize) -> Bracket {
        let top = self.innermost();
        if let Some(bracket) = top.bracket.has_clauses().then(|| self.head_of(top.clause, at)).flatten() {
            return bracket;
        }
        let is_block = match self.before(at) {
            _ if at == top.clause => top.bracket == Bracket::Block,
            T::RBrace | T::Colon => {
                top.bracket == Bracket::Block && self.tokens[top.clause].kind == T::Identifier && at == top.clause + 2
                    || top.bracket.is_scope()
            }
            T::RParen
            | T::TryKw
            | T::ConstKw
            | T::VolatileKw
            | T::NoexceptKw
            | T::MutableKw
            | T::ConstexprKw
            | T::ConstevalKw => true,
            T::RBracket => {
                let open = self.outer_indices(top.clause, at).next().unwrap_or(at);
                !matches!(self.before(open), T::Identifier | T::RBracket | T::Greater)
                    && !is_fundamental(self.before(open))
            }
            T::Comma | T::Eq | T::ReturnKw => false,
            _ => self.ends_declarator(top.clause, at),
        };
        if is_block { Bracket::Block } else { Bracket::List }
    }

    /// Whether `start..end` ends with what follows a function's parameters: `override`, `-> T`, `requires C<T>`.
    fn ends_declarator(&self, start: usize, end: usize) -> bool {
        let follows_parameters = |at| {
            matches!(
                self.before(at),
                T::RParen | T::RBracket | T::ConstKw | T::NoexceptKw | T::MutableKw | T::Amp | T::AmpAmp
            )
        };
        let last = self.tokens[end - 1];
        if matches!(last.text.as_str(), "override" | "final") || matches!(last.kind, T::Amp | T::AmpAmp) {
            return true;
        }
        let mut angles = 0;
        for index in self.outer_indices(start, end) {
            match self.tokens[index].kind {
                T::Greater | T::GreaterJoined => angles += 1,
                T::Less if angles > 0 => angles -= 1,
                _ if angles > 0 => {}
                T::Arrow => return follows_parameters(index),
                T::RequiresKw => return true,
                T::Identifier
                | T::ColonColon
                | T::Star
                | T::Amp
                | T::AmpAmp
                | T::PipePipe
                | T::ConstKw
                | T::TypenameKw => {}
                kind if is_fundamental(kind) => {}
                _ => return false,
            }
        }
        false
    }
}
