//! Operators, punctuators and their digraphs, by the longest match. [lex.operators] [lex.digraph]

use cxxq_base::Edition;

use super::Lexer;
use crate::TokenKind::{self, *};

impl Lexer<'_> {
    /// The punctuator whose `first` character has been read.
    pub(super) fn punctuator(&mut self, first: u8) -> TokenKind {
        match first {
            b'[' => LBracket,
            b']' => RBracket,
            b'{' => LBrace,
            b'}' => RBrace,
            b'?' => Question,
            b'~' => Tilde,
            b':' => self.longest(&[(b':', ColonColon), (b'>', RBracket)], Colon),
            b'.' if self.eat_pair(b'.', b'.') => Ellipsis,
            b'.' => self.longest(&[(b'*', DotStar)], Dot),
            b'-' if self.eat(b'>') => self.longest(&[(b'*', ArrowStar)], Arrow),
            b'-' => self.longest(&[(b'-', MinusMinus), (b'=', MinusEq)], Minus),
            b'+' => self.longest(&[(b'+', PlusPlus), (b'=', PlusEq)], Plus),
            b'*' => self.longest(&[(b'=', StarEq)], Star),
            b'/' => self.longest(&[(b'=', SlashEq)], Slash),
            b'^' => self.longest(&[(b'=', CaretEq)], Caret),
            b'!' => self.longest(&[(b'=', BangEq)], Bang),
            b'=' => self.longest(&[(b'=', EqEq)], Eq),
            b'&' => self.longest(&[(b'&', AmpAmp), (b'=', AmpEq)], Amp),
            b'|' => self.longest(&[(b'|', PipePipe), (b'=', PipeEq)], Pipe),
            b'#' => self.longest(&[(b'#', HashHash)], Hash),
            b'%' if self.eat(b':') => match self.eat_pair(b'%', b':') {
                true => HashHash,
                false => Hash,
            },
            b'%' => self.longest(&[(b'=', PercentEq), (b'>', RBrace)], Percent),
            b'>' if self.eat(b'>') => self.longest(&[(b'=', ShrEq)], GreaterJoined),
            b'>' => self.longest(&[(b'=', GreaterEq)], Greater),
            b'<' if self.eat(b'<') => self.longest(&[(b'=', ShlEq)], Shl),
            b'<' if self.edition >= Edition::Cxx20 && self.eat_pair(b'=', b'>') => Spaceship,
            b'<' if self.edition >= Edition::Cxx11 && self.at_global_qualifier() => Less,
            b'<' => self.longest(&[(b'=', LessEq), (b':', LBracket), (b'%', LBrace)], Less),
            _ => Unknown,
        }
    }

    #[inline(always)]
    fn longest(&mut self, longer: &[(u8, TokenKind)], otherwise: TokenKind) -> TokenKind {
        let next = self.peek();
        let Some(&(_, kind)) = longer.iter().find(|(byte, _)| *byte == next) else { return otherwise };
        self.bump();
        kind
    }

    fn eat_pair(&mut self, first: u8, second: u8) -> bool {
        self.peek() == first && self.peek_second() == second && self.eat(first) && self.eat(second)
    }

    /// Whether the `<` just read is followed by a `::` that keeps it from being a digraph. [lex.pptoken]
    fn at_global_qualifier(&self) -> bool {
        self.peek() == b':' && {
            let mut ahead = self.clone();
            ahead.eat_pair(b':', b':') && !matches!(ahead.peek(), b':' | b'>')
        }
    }
}
