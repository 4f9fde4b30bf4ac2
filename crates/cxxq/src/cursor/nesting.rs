//! Which brackets are open at the cursor, and how to close them so that the code before it parses.
//!
//! This reads tokens alone and may be wrong about a bracket. Then the marker is not reached, and the caller tries
//! again with less of the code around it.

use cxxq_base::Symbol;
use cxxq_syntax::{Token, TokenKind as T};

use super::split::{Split, brace_step, token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    /// Also the file itself, and a linkage specification.
    Namespace,
    Class,
    Enum,
    Block,
    List,
    Paren,
    /// The parentheses of `if`, `for`, `while`, `switch` or `catch`.
    Control,
    Square,
}

impl Bracket {
    pub fn is_scope(self) -> bool {
        matches!(self, Self::Namespace | Self::Class)
    }

    fn is_brace(self) -> bool {
        !matches!(self, Self::Paren | Self::Control | Self::Square)
    }

    /// Whether it holds statements or declarations, and not parts of one.
    pub fn has_clauses(self) -> bool {
        matches!(self, Self::Namespace | Self::Class | Self::Block | Self::Control)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub bracket: Bracket,
    /// The index after the opening bracket.
    pub start: usize,
    /// Where its last statement or declaration starts; `start` if it holds none.
    pub clause: usize,
}

/// Tokens, and the brackets that are open at their end.
pub(super) struct Nesting<'a> {
    pub tokens: &'a [Token],
    /// The outermost first. There is always one for the file.
    pub frames: Vec<Frame>,
}

impl<'a> Nesting<'a> {
    pub fn of(tokens: &'a [Token]) -> Self {
        let mut nesting = Self { tokens, frames: vec![Frame { bracket: Bracket::Namespace, start: 0, clause: 0 }] };
        (0..tokens.len()).for_each(|at| nesting.step(at));
        nesting
    }

    /// The kind of the token before `at`.
    pub fn before(&self, at: usize) -> T {
        at.checked_sub(1).map_or(T::End, |index| self.tokens[index].kind)
    }

    pub fn innermost(&self) -> Frame {
        self.frames[self.frames.len() - 1]
    }

    /// The innermost frame that holds statements or declarations.
    pub fn holder(&self) -> Frame {
        *self.frames.iter().rfind(|it| it.bracket.has_clauses()).expect("the file is one")
    }

    /// The innermost class or namespace, and the frames inside it.
    pub fn scope(&self) -> (Frame, &[Frame]) {
        let index = self.frames.iter().rposition(|it| it.bracket.is_scope()).expect("the file is one");
        (self.frames[index], &self.frames[index + 1..])
    }

    fn step(&mut self, at: usize) {
        let top = self.innermost();
        let mut open = |bracket| self.frames.push(Frame { bracket, start: at + 1, clause: at + 1 });
        let ends_clause = match self.tokens[at].kind {
            T::LBracket => return open(Bracket::Square),
            T::LParen if control_keyword(&self.tokens[..at]).is_some() => return open(Bracket::Control),
            T::LParen => return open(Bracket::Paren),
            T::LBrace => {
                let bracket = self.brace_at(at);
                return self.frames.push(Frame { bracket, start: at + 1, clause: at + 1 });
            }
            T::RParen | T::RBracket => {
                self.frames.pop_if(|it| !it.bracket.is_brace()).is_some_and(|it| it.bracket == Bracket::Control)
            }
            T::RBrace => {
                while self.frames.pop_if(|it| !it.bracket.is_brace()).is_some() {}
                let closed = self.frames.pop_if(|it| it.start > 0);
                closed.is_none_or(|it| matches!(it.bracket, Bracket::Block | Bracket::Namespace))
            }
            T::Semicolon => {
                while self.frames.pop_if(|it| matches!(it.bracket, Bracket::Paren | Bracket::Square)).is_some() {}
                self.frames
                    .last_mut()
                    .into_iter()
                    .filter(|it| it.bracket == Bracket::List)
                    .for_each(|it| it.bracket = Bracket::Block);
                true
            }
            T::ElseKw | T::DoKw => true,
            T::Colon => {
                matches!(
                    self.tokens[top.clause].kind,
                    T::CaseKw | T::DefaultKw | T::PublicKw | T::ProtectedKw | T::PrivateKw
                )
            }
            _ => false,
        };
        if let Some(top) = self.frames.last_mut().filter(|it| ends_clause && it.bracket.has_clauses()) {
            top.clause = at + 1;
        }
    }

    /// The indices in `start..end` that are inside no bracket which opens there, the last first. A bracketed group is
    /// given by its opening bracket.
    pub fn outer_indices(&self, start: usize, end: usize) -> impl Iterator<Item = usize> {
        let mut depth = 0_usize;
        (start..end).rev().filter(move |&index| {
            match self.tokens[index].kind {
                T::RParen | T::RBracket | T::RBrace => depth += 1,
                T::LParen | T::LBracket | T::LBrace => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0
        })
    }

    /// What the declaration in `start..end` is the head of, if a `{` would open the body of no function.
    fn head_of(&self, start: usize, end: usize) -> Option<Bracket> {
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

    fn brace_at(&self, at: usize) -> Bracket {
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

    /// The `<` of the template arguments that end with the `>` before `end`.
    pub fn angle_start(&self, start: usize, end: usize) -> Option<usize> {
        let mut depth = 0;
        let open = self.outer_indices(start, end).find(|&index| {
            let kind = self.tokens[index].kind;
            depth += i32::from(matches!(kind, T::Greater | T::GreaterJoined)) - i32::from(kind == T::Less);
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

    /// Whether the declaration has reached the initializers of a constructor, and not yet its body.
    pub fn is_in_initializers(&self) -> bool {
        let (scope, inner) = self.scope();
        let end = inner.first().map_or(self.tokens.len(), |it| it.start - 1);
        let kinds = || self.outer_indices(scope.clause, end).map(|index| (self.before(index), self.tokens[index].kind));
        inner.first().is_none_or(|it| it.bracket != Bracket::Block)
            && kinds().any(|it| matches!(it, (T::RParen | T::NoexceptKw | T::TryKw, T::Colon)))
            && kinds().all(|it| it.1 != T::Question)
    }

    /// What ends the declaration, up to the innermost class or namespace.
    fn closers(&self) -> Vec<T> {
        let ((scope, inner), mut closers, mut end) = (self.scope(), Vec::new(), self.tokens.len());
        for frame in inner.iter().rev() {
            let opener = &self.tokens[..frame.start - 1];
            match frame.bracket {
                Bracket::Paren => closers.push(T::RParen),
                Bracket::Square => closers.push(T::RBracket),
                Bracket::Control => {
                    let count =
                        |kind| self.outer_indices(frame.start, end).filter(|&it| self.tokens[it].kind == kind).count();
                    if control_keyword(opener) == Some(T::ForKw) && count(T::Colon) == count(T::Question) {
                        closers.extend((count(T::Semicolon)..2).map(|_| T::Semicolon));
                    }
                    closers.extend([T::RParen, T::LBrace, T::RBrace]);
                }
                Bracket::Block => {
                    closers.extend([T::Semicolon, T::RBrace]);
                    closers.extend_from_slice(match self.before(frame.start - 1) {
                        T::DoKw => &[T::WhileKw, T::LParen, T::TrueKw, T::RParen],
                        T::TryKw => &[T::CatchKw, T::LParen, T::Ellipsis, T::RParen, T::LBrace, T::RBrace],
                        _ => &[],
                    });
                }
                _ => closers.push(T::RBrace),
            }
            end = frame.start - 1;
        }
        let is_base_clause = inner.is_empty() && self.head_of(scope.clause, end) == Some(Bracket::Class);
        if is_base_clause || self.is_in_initializers() {
            closers.extend([T::LBrace, T::RBrace]);
        }
        closers.push(T::Semicolon);
        closers
    }

    /// The tokens before the clause that `frame` has reached, and then `expression` as a clause of its own. In a class
    /// or namespace it becomes the type of a function that has the declaration's template heads.
    pub fn with_clause(&self, frame: Frame, expression: &[Token]) -> Vec<Token> {
        if !frame.bracket.is_scope() {
            return [&self.tokens[..frame.clause], expression].concat();
        }
        let mut end = frame.clause;
        while self.tokens.get(end).is_some_and(|it| it.kind == T::TemplateKw) {
            let mut depth = 0;
            let length = self.tokens[end + 1..].iter().position(|it| {
                depth += i32::from(it.kind == T::Less) - i32::from(matches!(it.kind, T::Greater | T::GreaterJoined));
                depth == 0
            });
            let Some(length) = length.filter(|&it| it > 1) else { break };
            end += length + 2;
        }
        let name = Token { kind: T::Identifier, text: Symbol::new(INVENTED) };
        let declarator = [token(T::RParen), name, token(T::LParen), token(T::RParen)];
        [&self.tokens[..end], &[T::DecltypeKw, T::LParen].map(token), expression, &declarator].concat()
    }
}

/// How the names that are put among the user's tokens start.
pub(super) const INVENTED: &str = "__cxxq";

impl Split<'_> {
    /// `start`, which stands for the tokens up to the cursor, with its declaration ended and followed by the later
    /// ones. `open` is the nesting at the cursor.
    pub fn finished(&self, mut start: Vec<Token>, open: &Nesting) -> Vec<Token> {
        let closers = Nesting::of(&start).closers();
        start.extend(closers.into_iter().map(token));
        // The braces that the file lacks are taken to be the innermost.
        let braces = open.scope().1.iter().filter(|it| it.bracket.is_brace()).count();
        let mut depth = braces.saturating_sub(self.unclosed_braces) as isize;
        let is_closed_later = depth > 0;
        let mut rest = &self.after[..];
        while let [next, later @ ..] = rest {
            let is_on_line = self.after.len() - rest.len() < self.rest_of_line;
            if depth == 0 && (is_closed_later || !is_on_line || matches!(next.kind, T::Semicolon | T::RBrace)) {
                break;
            }
            (depth, rest) = (depth + brace_step(next), later);
        }
        start.extend_from_slice(rest);
        start.extend((braces..self.unclosed_braces).flat_map(|_| [T::RBrace, T::Semicolon].map(token)));
        start
    }
}

/// The keyword whose parentheses would open after these tokens.
fn control_keyword(tokens: &[Token]) -> Option<T> {
    let kind = tokens.iter().rev().map(|it| it.kind).find(|&kind| kind != T::ConstexprKw)?;
    matches!(kind, T::IfKw | T::ForKw | T::WhileKw | T::SwitchKw | T::CatchKw).then_some(kind)
}

fn is_named_cast(kind: T) -> bool {
    matches!(kind, T::StaticCastKw | T::DynamicCastKw | T::ConstCastKw | T::ReinterpretCastKw)
}

#[rustfmt::skip]
pub(super) fn is_fundamental(kind: T) -> bool {
    matches!(
        kind,
        T::AutoKw | T::VoidKw | T::BoolKw | T::CharKw | T::Char8Kw | T::Char16Kw | T::Char32Kw | T::WcharKw | T::IntKw
            | T::ShortKw | T::LongKw | T::SignedKw | T::UnsignedKw | T::FloatKw | T::DoubleKw
    )
}
