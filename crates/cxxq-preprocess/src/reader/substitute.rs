//! Puts arguments into a replacement list, and applies `#` and `##`. [cpp.subst] [cpp.stringize] [cpp.concat]

use std::ops::Range;

use cxxq_base::{Symbol, sym};
use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::{Lexer, RawKind};
use smallvec::SmallVec;

use super::Reader;
use crate::Problem;
use crate::chunk::Written;
use crate::definition::{Element, Macro, Operand};
use crate::token::{PpToken, Role, push_escaped};

const PLACEMARKER: PpToken = PpToken::marker(Role::Placemarker, sym::EMPTY);

/// The arguments of one invocation.
pub(super) struct Arguments {
    /// The tokens of all of them, as written.
    pub(super) written: Vec<PpToken>,
    /// The tokens of those that have been macro-replaced so far.
    pub(super) replaced: Vec<PpToken>,
    bounds: SmallVec<[Bounds; 6]>,
    /// Not even the comma before the variable arguments was written.
    pub(super) omits_variable: bool,
}

struct Bounds {
    written: Range<u32>,
    replaced: Option<Range<u32>>,
}

fn part<'a>(tokens: &'a [PpToken], range: &Range<u32>) -> &'a [PpToken] {
    &tokens[range.start as usize..range.end as usize]
}

impl Arguments {
    pub(super) fn new(written: Vec<PpToken>, replaced: Vec<PpToken>) -> Self {
        Self { written, replaced, bounds: SmallVec::new(), omits_variable: false }
    }

    pub(super) fn count(&self) -> usize {
        self.bounds.len()
    }

    /// Makes an argument of the tokens written since the last one.
    pub(super) fn end_one(&mut self) {
        let start = self.bounds.last().map_or(0, |last| last.written.end);
        self.bounds.push(Bounds { written: start..self.written.len() as u32, replaced: None });
    }

    fn as_written(&self, index: usize) -> &[PpToken] {
        part(&self.written, &self.bounds[index].written)
    }
}

impl Reader<'_, '_> {
    /// Fills the empty `output` with the macro's replacement, ready to be rescanned.
    pub(super) fn substitute(&mut self, parsed: &Macro, arguments: &mut Arguments, output: &mut Vec<PpToken>) {
        if self.substitute_elements(parsed, &parsed.body, arguments, output) {
            let mut owes_space = false;
            output.retain_mut(|token| {
                token.follows_space |= owes_space;
                owes_space = token.role == Role::Placemarker && token.follows_space;
                token.role != Role::Placemarker
            });
        }
    }

    /// Returns whether `output` may hold placemarkers.
    fn substitute_elements(
        &mut self,
        parsed: &Macro,
        elements: &[Element],
        arguments: &mut Arguments,
        output: &mut Vec<PpToken>,
    ) -> bool {
        let (mut has_placemarkers, mut owes_space) = (false, false);
        let mut left: Option<&Element> = None;
        self.spend(elements.len());
        for element in elements {
            let start = output.len();
            let is_operand = left.is_some() || element.is_pasted || element.is_stringized;
            match element.operand {
                Operand::Token => output.push(element.token),
                _ if self.is_aborted() => break,
                Operand::Parameter(index) => {
                    let argument =
                        if is_operand { arguments.as_written(index) } else { self.replaced(arguments, index) };
                    output.extend_from_slice(argument);
                    self.spend(argument.len());
                    if output.len() > crate::Limit::ReplacementSize.value() {
                        self.exceed(crate::Limit::ReplacementSize);
                    }
                }
                Operand::Optional(ref optional) => {
                    if !self.replaced(arguments, arguments.count() - 1).is_empty() {
                        has_placemarkers |= self.substitute_elements(parsed, optional, arguments, output);
                    }
                }
            }
            if element.is_stringized {
                let literal = self.stringize(&output[start..]);
                output.truncate(start);
                output.push(literal);
            } else if is_operand && output.len() == start {
                output.push(PLACEMARKER);
                has_placemarkers = true;
            }
            match left {
                Some(left) if is_comma_before_variable_arguments(parsed, left, element) => {
                    if self.drops_comma(arguments) {
                        output[start - 1] = PLACEMARKER;
                    }
                }
                Some(_) => self.paste(output, start),
                None => {
                    owes_space |= element.token.follows_space;
                    if let Some(first) = output.get_mut(start) {
                        first.follows_space = std::mem::take(&mut owes_space);
                    }
                }
            }
            left = element.is_pasted.then_some(element);
        }
        has_placemarkers
    }

    /// An argument with its macros replaced, which happens once and only on demand.
    fn replaced<'t>(&mut self, arguments: &'t mut Arguments, index: usize) -> &'t [PpToken] {
        let Arguments { written, replaced, bounds, .. } = arguments;
        let bounds = &mut bounds[index];
        let written = part(written, &bounds.written);
        let names = &mut self.state.names;
        let is_macro = |token: &PpToken| token.role == Role::Name && names.look_up(token.text).is_some();
        if bounds.replaced.is_none() && !written.iter().any(is_macro) {
            return written;
        }
        let range = bounds.replaced.get_or_insert_with(|| {
            let start = replaced.len();
            self.replace_all(written, replaced);
            start as u32..replaced.len() as u32
        });
        part(replaced, range)
    }

    /// Whether GNU's `, ## __VA_ARGS__` loses its comma. With no other parameter, an empty argument cannot be told
    /// from an omitted one, and GCC keeps the comma in its strict dialects.
    fn drops_comma(&mut self, arguments: &Arguments) -> bool {
        let is_ambiguous = arguments.count() == 1 && arguments.written.is_empty();
        arguments.omits_variable || (is_ambiguous && (self.state.config.dialect.gnu || self.is_clang()))
    }

    fn stringize(&mut self, tokens: &[PpToken]) -> PpToken {
        let mut literal = String::with_capacity(64);
        literal.push('"');
        let mut owes_space = false;
        for token in tokens {
            owes_space |= token.follows_space;
            let text = token.text.as_str();
            self.spend(text.len());
            if token.role == Role::Placemarker || self.is_aborted() {
                continue;
            }
            if std::mem::take(&mut owes_space) && literal.len() > 1 {
                literal.push(' ');
            }
            match token.kind {
                TokenKind::String | TokenKind::Character => push_escaped(&mut literal, text),
                _ => literal.push_str(text),
            }
        }
        // A stray backslash at the end would escape the closing quote. Compilers drop it.
        if literal.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1 {
            literal.pop();
        }
        literal.push('"');
        PpToken::synthesized(TokenKind::String, Symbol::new(&literal))
    }

    /// Joins `output[right]` to the token before it. If that gives no token, both stay.
    fn paste(&mut self, output: &mut Vec<PpToken>, right: usize) {
        let (first, second) = (output[right - 1], output[right]);
        let pasted = match (first.role, second.role) {
            (Role::Placemarker, _) => Some(second),
            (_, Role::Placemarker) => Some(first),
            _ => self.concatenate(first.text, second.text),
        };
        match pasted {
            Some(pasted) => {
                output[right - 1] = PpToken { follows_space: first.follows_space, ..pasted };
                output.remove(right);
            }
            None => self.report(Problem::InvalidPaste(first.text, second.text), self.replacement.outermost),
        }
    }

    fn concatenate(&mut self, first: Symbol, second: Symbol) -> Option<PpToken> {
        self.spend(first.as_str().len() + second.as_str().len());
        let text = (!self.is_aborted()).then(|| [first.as_str(), second.as_str()].concat())?;
        let mut lexer = Lexer::new(&text, &self.state.config.dialect);
        let raw = lexer.next().filter(|raw| raw.range.end as usize == text.len() && raw.error.is_none())?;
        let RawKind::Token(kind) = raw.kind else { return None };
        Some(PpToken { written: Written::NOWHERE, ..self.state.names.token(&lexer, raw, kind, false) })
    }
}

fn is_comma_before_variable_arguments(parsed: &Macro, left: &Element, right: &Element) -> bool {
    left.token.kind == TokenKind::Comma
        && parsed.is_variadic
        && !right.is_stringized
        && matches!(right.operand, Operand::Parameter(index) if index + 1 == parsed.parameters.len())
}
