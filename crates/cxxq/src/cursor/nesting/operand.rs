//! Finds the start of an operand from its end.

use cxxq_syntax::TokenKind as T;

use super::Nesting;
use crate::token::angle_step;

impl Nesting<'_> {
    /// The `<` of the template arguments that end with the `>` before `end`.
    pub fn angle_start(&self, start: usize, end: usize) -> Option<usize> {
        let mut depth = 0;
        let open = self.outer_indices(start, end).find(|&index| {
            depth -= angle_step(self.tokens[index].kind);
            depth == 0
        });
        open.filter(|&open| self.before(open) == T::Identifier || is_named_cast(self.before(open)))
    }

    /// The start of the name or the postfix expression without `.`, `->` or `::` that ends before `end`.
    fn operand_start(&self, floor: usize, mut end: usize) -> usize {
        while end > floor {
            let group = match self.before(end) {
                T::RParen | T::RBracket => self.outer_indices(floor, end).next(),
                T::RBrace => self
                    .outer_indices(floor, end)
                    .next()
                    .filter(|&it| matches!(self.before(it), T::Identifier | T::Greater)),
                T::Greater => self.angle_start(floor, end),
                T::Identifier | T::ThisKw | T::String | T::Number | T::DecltypeKw | T::TypeidKw => return end - 1,
                kind if is_named_cast(kind) => return end - 1,
                _ => None,
            };
            match group {
                Some(open) => end = open,
                None => break,
            }
        }
        end
    }

    /// The start of the postfix expression or qualifier that ends with the `.`, `->` or `::` before `end`.
    pub fn chain_start(&self, floor: usize, mut end: usize) -> usize {
        loop {
            let link = end - usize::from(end > floor && self.before(end) == T::TemplateKw);
            if link <= floor || !matches!(self.before(link), T::Dot | T::Arrow | T::ColonColon) {
                return end;
            }
            end = self.operand_start(floor, link - 1);
        }
    }

    /// The start of the postfix expression that ends before `end`.
    pub fn postfix_start(&self, floor: usize, end: usize) -> usize {
        self.chain_start(floor, self.operand_start(floor, end))
    }
}

fn is_named_cast(kind: T) -> bool {
    matches!(kind, T::StaticCastKw | T::DynamicCastKw | T::ConstCastKw | T::ReinterpretCastKw)
}
