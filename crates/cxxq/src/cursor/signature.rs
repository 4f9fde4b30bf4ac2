//! What the call around the cursor may invoke, and which of its arguments the cursor is in.

use std::ops::Range;

use cxxq_sema::Db;
use cxxq_sema::cursor::{Label, Reached};
use cxxq_syntax::{Token, TokenKind as T};

use super::nesting::{Bracket, Frame, Nesting};
use super::scratch::marker;
use super::split::{Split, brace_step, token};
use crate::word::word_around;
use crate::{Error, Snapshot, define, stack};

/// How many of the brackets around the cursor are tried, from the innermost outwards.
const DEPTH: usize = 4;

/// What a call may invoke. [`Snapshot::signature_help`] makes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignatureHelp {
    signatures: Vec<Signature>,
}

impl SignatureHelp {
    /// At least one. The first is what overload resolution chooses for the arguments so far, or else what they suit
    /// best. Deleted and inaccessible functions are left out, and so are those with too few parameters if others have
    /// enough.
    pub fn signatures(&self) -> &[Signature] {
        &self.signatures
    }
}

/// One function, macro or aggregate in a [`SignatureHelp`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    label: Label,
    argument: usize,
}

impl Signature {
    /// For people, such as `int max(int a, int b)`.
    pub fn text(&self) -> &str {
        &self.label.text
    }

    /// The offsets of each parameter in [`text`](Self::text). An ellipsis counts as one.
    pub fn parameters(&self) -> &[Range<usize>] {
        &self.label.parameters
    }

    /// The index of the parameter that takes the argument at the cursor, if there is one.
    pub fn active_parameter(&self) -> Option<usize> {
        let last = self.label.parameters.len().checked_sub(1)?;
        (self.argument <= last || self.label.is_variadic).then_some(self.argument.min(last))
    }
}

impl Snapshot {
    /// The signatures for the innermost call, construction or macro invocation whose parentheses or braces are open at
    /// `offset`. The code need not be finished.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// let text = "void put(int n, int base); void put(const char *text, bool quoted); void f() { put(\"a\", ";
    /// host.set_text("put.cpp", text);
    /// let help = host.snapshot("put.cpp")?.signature_help(text.len())?.unwrap();
    /// assert_eq!(help.signatures()[0].text(), "void put(const char *text, bool quoted)");
    /// assert_eq!(help.signatures()[0].active_parameter(), Some(1));
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn signature_help(&self, offset: usize) -> Result<Option<SignatureHelp>, Error> {
        let (unit, text) = (self.unit(), self.file().text());
        let offset = word_around(text, text.floor_char_boundary(offset)).start;
        // Inside a literal, the place before it serves as well.
        let quotes = text[..offset].rmatch_indices(['"', '\'', '\n']).take_while(|it| it.1 != "\n").map(|it| it.0);
        let mut places = [offset].into_iter().chain(quotes.take(DEPTH));
        let Some((split, offset)) = places.find_map(|at| Some((Split::new(unit, at..at)?, at))) else {
            return Ok(None);
        };
        stack::run(|| {
            let nesting = Nesting::of(&split.before);
            let open = nesting.frames.iter().enumerate().rev().take_while(|(_, it)| !it.bracket.has_clauses());
            for (index, &frame) in open.take(DEPTH) {
                let end = nesting.frames.get(index + 1).map_or(split.before.len(), |inner| inner.start - 1);
                let call =
                    Call { split: &split, nesting: &nesting, index, frame, commas: commas(&nesting, frame.start, end) };
                let labels = match call.of_macro(offset) {
                    Some(label) => vec![label],
                    None if call.may_be_one() => call.labels(self)?,
                    None => continue,
                };
                if !labels.is_empty() {
                    let signatures = labels.into_iter().map(|label| Signature { label, argument: call.commas.len() });
                    return Ok(Some(SignatureHelp { signatures: signatures.collect() }));
                }
            }
            Ok(None)
        })
    }
}

/// The commas that part the arguments in `start..end`, the last first.
fn commas(nesting: &Nesting, start: usize, end: usize) -> Vec<usize> {
    let (mut commas, mut skipped_from) = (Vec::new(), end);
    for index in nesting.outer_indices(start, end) {
        let next = nesting.tokens.get(index + 1).map(|it| it.kind);
        match nesting.tokens[index].kind {
            _ if index >= skipped_from => {}
            T::Comma => commas.push(index),
            T::Greater if matches!(next, None | Some(T::LParen | T::LBrace | T::ColonColon | T::Comma)) => {
                skipped_from = nesting.angle_start(start, index + 1).unwrap_or(skipped_from)
            }
            _ => {}
        }
    }
    commas
}

/// An open bracket that may hold arguments.
struct Call<'a> {
    split: &'a Split<'a>,
    nesting: &'a Nesting<'a>,
    /// That of `frame` in the nesting.
    index: usize,
    frame: Frame,
    commas: Vec<usize>,
}

impl Call<'_> {
    fn may_be_one(&self) -> bool {
        let previous = self.nesting.before(self.frame.start - 1);
        let follows_operand = matches!(previous, T::Identifier | T::Greater | T::RParen | T::RBracket | T::RBrace);
        self.frame.bracket == Bracket::List || self.frame.bracket == Bracket::Paren && follows_operand
    }

    fn of_macro(&self, offset: usize) -> Option<Label> {
        let (unit, name) = (self.split.unit, self.split.before[..self.frame.start - 1].last()?.text);
        let macros = unit.preprocessed.macros_at(unit.focus_id, unit.focus.text(), offset as u32);
        let definition = macros.get(&name).filter(|_| self.frame.bracket == Bracket::Paren)?.definition;
        Some(Label::new(name.as_str().into(), ['(', ')'], define::parameters(name, definition)?.map(String::from)))
    }

    /// The tokens after the cursor that belong to the arguments, if the bracket is closed before the statement ends.
    fn later_arguments(&self) -> Option<&[Token]> {
        let (mut depth, mut braces) = (self.nesting.frames.len() - self.index, 0);
        for (index, token) in self.split.after.iter().enumerate() {
            braces += brace_step(token);
            match token.kind {
                T::LParen | T::LBracket | T::LBrace => depth += 1,
                T::RBrace if depth == 1 && self.frame.bracket == Bracket::Paren => return None,
                T::RParen | T::RBracket | T::RBrace if depth == 1 => return Some(&self.split.after[..index]),
                T::RParen | T::RBracket | T::RBrace => depth -= 1,
                T::Semicolon if braces <= 0 => return None,
                _ => {}
            }
        }
        None
    }

    /// Tries all the arguments, then those before the cursor's, then none, and last the callee by itself.
    fn labels(&self, snapshot: &Snapshot) -> Result<Vec<Label>, Error> {
        let (before, open) = (&self.split.before, self.frame.start);
        let with_marker = |mut start: Vec<Token>| {
            let is_separated = matches!(start.last().map(|it| it.kind), Some(T::Comma | T::LParen | T::LBrace));
            start.extend((!is_separated).then(|| token(T::Comma)).into_iter().chain([marker(T::NullptrKw)]));
            start
        };
        let later = self.later_arguments();
        let mut starts = Vec::new();
        if later.is_some() || self.index + 1 == self.nesting.frames.len() {
            starts.push(with_marker([before, later.unwrap_or_default()].concat()));
        }
        starts.push(with_marker(before[..self.commas.first().copied().unwrap_or(open)].to_vec()));
        // Elsewhere, what does not parse as arguments is more likely the parameters of a declaration.
        if !self.nesting.holder().bracket.is_scope() {
            let outer = self.nesting.frames[self.index - 1];
            let closer = if self.frame.bracket == Bracket::List { T::RBrace } else { T::RParen };
            let callee = &before[self.nesting.postfix_start(outer.clause, open - 1)..open];
            starts.push(with_marker(before[..open].to_vec()));
            let alone = [callee, &[marker(T::NullptrKw), token(closer)]].concat();
            starts.push(self.nesting.with_clause(self.nesting.holder(), &alone));
        }
        starts.dedup();
        for start in starts {
            let read = |db: &Db, reached: Reached| reached.callees(db, self.commas.len());
            if let Some(labels) = snapshot.attempt(self.split, self.split.finished(start, self.nesting), read)? {
                return Ok(labels);
            }
        }
        Ok(Vec::new())
    }
}
