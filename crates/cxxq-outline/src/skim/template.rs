//! Template heads and requires-clauses. [temp.pre], [temp.param]

use cxxq_syntax::TokenKind::*;

use super::words::{is_qualifier, only_starts_declaration, starts_declaration};
use super::{Parameter, Parameters, Skimmer};

impl Skimmer<'_> {
    /// After the template parameter list that the `<` at `open` starts. Its parameters become known.
    pub(super) fn after_template_parameters(&mut self, open: usize) -> usize {
        let (mut at, mut parameter_start) = (open + 1, open + 1);
        // More than one list is open inside the head of a template template parameter.
        let (mut depth, mut in_default, mut last_close) = (1, false, None);
        // A parameter is not in scope in its own default argument. [basic.scope.pdecl]
        let mut named = None;
        loop {
            let (mut next, mut closes) = (at + 1, false);
            match self.kind(at) {
                Identifier if depth == 1 && !in_default => {
                    named = self.parameter_named_at(parameter_start, at).or(named)
                }
                Greater | GreaterJoined => closes = true,
                Comma if depth == 1 => {
                    self.parameters.extend(named.take());
                    (parameter_start, in_default) = (next, false);
                }
                Comma => in_default = false,
                Eq => in_default = true,
                TemplateKw if self.kind(next) == Less => (depth, next) = (depth + 1, next + 1),
                Less => {
                    next = self.after_balanced(at);
                    if next > at + 1 {
                        last_close = Some(next);
                        closes = self.cannot_continue_parameter(next, in_default);
                    }
                }
                OperatorKw => next = self.operator(next).map_or(next, |(_, end)| end),
                LParen | LBracket => next = self.after_group(at),
                LBrace if in_default => next = self.after_braces(at),
                kind if matches!(kind, LBrace | RBrace | Semicolon | End) || only_starts_declaration(kind) => {
                    self.parameters.extend(named);
                    return last_close.filter(|close| self.reread(at - close)).unwrap_or(at);
                }
                _ => {}
            }
            if closes && depth == 1 {
                self.parameters.extend(named);
                return next;
            } else if closes {
                (depth, in_default) = (depth - 1, false);
            }
            at = next;
        }
    }

    /// The same for a lambda, whose parameters are of no interest outside it.
    pub(super) fn after_lambda_parameters(&mut self, open: usize) -> usize {
        let outer = self.parameters.len();
        let end = self.after_template_parameters(open);
        self.parameters.truncate(outer);
        end
    }

    fn parameter_named_at(&self, start: usize, at: usize) -> Option<Parameter> {
        let is_name = at > start
            && self.kind(start) != TemplateKw
            && matches!(self.kind(at + 1), Comma | Greater | Eq)
            && !matches!(self.before(at), ColonColon | ConstKw);
        let is_type =
            matches!(self.kind(start), ClassKw | TypenameKw) && at == self.after_optional(start + 1, Ellipsis);
        is_name.then(|| Parameter { name: self.text(at), is_type })
    }

    /// Whether the token after a `>` shows that it closed the parameter list, and that a `<` was an operator.
    fn cannot_continue_parameter(&self, at: usize, in_default: bool) -> bool {
        match self.kind(at) {
            Identifier if !in_default && matches!(self.kind(at + 1), Comma | Greater | GreaterJoined | Eq) => false,
            Identifier => !self.is_member_pointer(&self.path(at)),
            AutoKw | DecltypeKw => in_default,
            LBracket => in_default && self.is_attribute(at),
            Tilde | RequiresKw | OperatorKw => true,
            kind => starts_declaration(kind) && !is_qualifier(kind),
        }
    }

    pub(super) fn is_type_parameter(&self, at: usize) -> bool {
        self.parameters.iter().any(|parameter| parameter.is_type && parameter.name == self.text(at))
    }

    pub(super) fn known_parameters(&self) -> Parameters {
        Parameters::from_slice(&self.parameters)
    }

    /// After the constraint that follows `requires`. Operands that lack their parentheses are read too, so that the
    /// declaration after them keeps its name.
    pub(super) fn after_constraint(&mut self, mut at: usize) -> usize {
        loop {
            at = self.after_all(at, |kind| kind == Bang);
            at = match self.kind(at) {
                LParen => self.after_group(at),
                RequiresKw => {
                    let body = self.after_operand(at + 1);
                    if self.kind(body) == LBrace { self.after_braces(body) } else { body }
                }
                Identifier | ColonColon | DecltypeKw => {
                    let end = self.path(at).end;
                    let is_call = self.kind(end) == LParen && !matches!(self.kind(end + 1), Star | Amp);
                    if is_call { self.after_group(end) } else { end }
                }
                SizeofKw | AlignofKw | NoexceptKw => self.after_operand(self.after_optional(at + 1, Ellipsis)),
                TrueKw | FalseKw | Number | Character | ThisKw | NullptrKw => at + 1,
                _ => return at,
            };
            match self.kind(at) {
                AmpAmp | PipePipe | EqEq | BangEq | Less | Greater | LessEq | GreaterEq => at += 1,
                _ => return at,
            }
        }
    }
}
