//! Reads one segment of a file: executes its directives, replaces its macros and records what that depended on.
//!
//! Whatever the reader learns from outside the text and its `Cursor` must go through `Names::look_up` or be noted
//! with `Reader::observe`. Otherwise the cache would replay the segment where it does not apply.

mod builtin;
mod conditional;
mod cut;
mod define;
mod directive;
mod feature_test;
mod include;
mod line;
mod pragma;
mod rescan;
mod substitute;

use std::sync::Arc;

use cxxq_syntax::lexer::{Lexer, RawKind};
use cxxq_syntax::{Token, TokenKind};

pub(crate) use self::cut::Cuts;
use self::directive::Surroundings;
pub(crate) use self::line::line_ends;
use crate::chunk::Expanded;
use crate::names::separates;
use crate::search::Location;
use crate::segment::{Cursor, Ending, Guard, Observation, Segment};
use crate::state::State;
use crate::token::{PpToken, Role};
use crate::{
    ByteRange, Chunk, Definition, Diagnostic, Expectation, FileId, Limit, PackChange, Problem, Region, RegionKind,
    Severity, SourceFile,
};

/// Vectors that every segment of a run reuses.
#[derive(Default)]
pub(crate) struct Buffers {
    tokens: Vec<Token>,
    ranges: Vec<ByteRange>,
    expanded: Vec<Expanded>,
    regions: Vec<Region>,
    /// The tokens to read before the rest of the file, the next one last.
    pending: Vec<PpToken>,
    spare: Vec<Vec<PpToken>>,
    known_line: Option<line::KnownLine>,
}

pub(crate) struct Reader<'r, 'a> {
    state: &'r mut State<'a>,
    buffers: &'r mut Buffers,
    file: FileId,
    location: Location,
    lexer: Lexer<'r>,
    /// The state at the start of the segment, and now.
    entry: Cursor,
    cursor: Cursor,
    is_at_line_start: bool,
    cuts: Cuts,
    replacement: rescan::Replacement,

    // What goes into the `Segment`.
    observations: Vec<Observation>,
    uses_pragmas: bool,
    counter_uses: u32,
    has_pragma_once: bool,
    counts_lines: bool,
    work: usize,
    packing: Vec<PackChange>,
    diagnostics: Vec<Diagnostic>,
    ending: Option<Ending>,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub(crate) fn new(
        state: &'r mut State<'a>,
        buffers: &'r mut Buffers,
        source: &'r SourceFile,
        location: Location,
        entry: Cursor,
        cuts: Cuts,
    ) -> Self {
        let mut lexer = Lexer::new(&source.text, &state.config.dialect);
        lexer.seek(entry.offset as usize);
        state.names.begin_segment();
        Self {
            state,
            buffers,
            file: source.id,
            location,
            lexer,
            is_at_line_start: entry.offset == 0,
            cuts,
            replacement: rescan::Replacement::default(),
            observations: Vec::new(),
            uses_pragmas: false,
            counter_uses: 0,
            has_pragma_once: false,
            counts_lines: false,
            work: 0,
            packing: entry.packing.map(|bytes| PackChange { token: 0, alignment: Some(bytes) }).into_iter().collect(),
            diagnostics: Vec::new(),
            ending: None,
            cursor: entry.clone(),
            entry,
        }
    }

    pub(crate) fn read(mut self) -> Segment {
        loop {
            if let Some(ending) = self.ending {
                return self.finish(ending);
            }
            let token = self.file_token();
            match token.role {
                Role::End => self.end_of_file(),
                Role::DirectiveStart => {
                    self.replacement = rescan::Replacement::default();
                    self.directive(token, Surroundings::Text);
                    self.note_system_change();
                }
                _ => {
                    self.note_content();
                    match (token.role == Role::Name).then(|| self.state.names.look_up(token.text)).flatten() {
                        Some(definition) => self.outermost_invocation(token, definition),
                        None => {
                            self.emit(token, token.written.range);
                            self.cut_after(token);
                        }
                    }
                }
            }
        }
    }

    fn finish(mut self, ending: Ending) -> Segment {
        let Buffers { tokens, ranges, expanded, regions, .. } = self.buffers;
        let chunk = (!tokens.is_empty()).then(|| Chunk {
            file: self.file,
            is_system: self.entry.is_system,
            tokens: tokens[..].into(),
            ranges: ranges[..].into(),
            packing: self.packing.into(),
            expanded: expanded[..].into(),
        });
        tokens.clear();
        ranges.clear();
        expanded.clear();
        self.cursor.offset = self.lexer.position() as u32;
        let (reads, writes) = self.state.names.accesses();
        let segment = Segment {
            file: self.file,
            reads: reads.into(),
            observations: self.observations.into(),
            writes: writes.into(),
            pragmas: self.uses_pragmas.then(|| self.state.pragmas.clone()),
            counter_uses: self.counter_uses,
            has_pragma_once: self.has_pragma_once,
            counts_lines: self.counts_lines,
            work: self.work + (self.cursor.offset - self.entry.offset) as usize,
            chunk: chunk.map(Arc::new),
            regions: regions[..].into(),
            diagnostics: self.diagnostics.into(),
            entry: self.entry,
            exit: self.cursor,
            ending,
        };
        regions.clear();
        segment
    }

    /// The next token of the file, on whatever line.
    #[inline(always)]
    fn file_token(&mut self) -> PpToken {
        self.lex::<false>()
    }

    /// The next token of the directive's line.
    fn directive_token(&mut self) -> PpToken {
        self.lex::<true>()
    }

    #[inline(always)]
    fn lex<const IN_DIRECTIVE: bool>(&mut self) -> PpToken {
        let mut follows_space = false;
        loop {
            follows_space |= self.lexer.skip_blanks();
            let Some(raw) = self.lexer.next() else { return PpToken::END };
            if let Some(error) = raw.error {
                self.report(Problem::Lexical(error), raw.range);
            }
            match raw.kind {
                RawKind::Token(kind) => {
                    let mut token = self.state.names.token(&self.lexer, raw, kind, follows_space);
                    if std::mem::take(&mut self.is_at_line_start) && kind == TokenKind::Hash {
                        token.role = Role::DirectiveStart;
                    }
                    return token;
                }
                RawKind::Newline if IN_DIRECTIVE => {
                    self.lexer.seek(raw.range.start as usize);
                    return PpToken::END;
                }
                RawKind::Newline => (self.is_at_line_start, follows_space) = (true, true),
                _ => follows_space |= separates(&self.lexer, raw),
            }
        }
    }

    /// Replaces a macro that is named in the file, and all that its replacement draws in.
    fn outermost_invocation(&mut self, name: PpToken, definition: Definition) {
        self.replacement = rescan::Replacement::at(name.written.range);
        let (first_token, first_region) = (self.buffers.tokens.len(), self.buffers.regions.len());
        if !self.replace(name, definition) {
            return self.emit(name, name.written.range);
        }
        while let Some(token) = self.next_replaced_from_pending() {
            let start = self.buffers.tokens.len();
            self.emit(token, ByteRange::default());
            for index in start..self.buffers.tokens.len() {
                self.buffers.expanded.push(Expanded { token: index as u32, written: token.written });
            }
        }
        let range = self.replacement.outermost;
        self.buffers.ranges[first_token..].fill(range);
        let kind = RegionKind::Invocation { name: name.text, definition };
        self.buffers.regions.insert(first_region, Region { kind, range });
        self.note_system_change();
    }

    /// Appends a token to the output.
    #[inline(always)]
    fn emit(&mut self, token: PpToken, range: ByteRange) {
        if token.kind == TokenKind::GreaterJoined {
            return self.emit_shift(range);
        }
        self.buffers.tokens.push(Token { kind: token.kind, text: token.text });
        self.buffers.ranges.push(range);
        if self.buffers.tokens.len() > Limit::Tokens.value() {
            self.exceed(Limit::Tokens);
        }
    }

    /// `>>` leaves the preprocessor as two tokens.
    fn emit_shift(&mut self, range: ByteRange) {
        let text = self.state.names.known.greater;
        self.buffers.tokens.extend([TokenKind::GreaterJoined, TokenKind::Greater].map(|kind| Token { kind, text }));
        let halves = [ByteRange { end: range.start + 1, ..range }, ByteRange { start: range.end.max(1) - 1, ..range }];
        self.buffers.ranges.extend(halves);
        if self.buffers.tokens.len() > Limit::Tokens.value() {
            self.exceed(Limit::Tokens);
        }
    }

    /// A token or a directive outside the guard's conditional shows that the file has no guard.
    #[inline]
    fn note_content(&mut self) {
        if !matches!(self.cursor.guard, Guard::Open(_)) {
            self.cursor.guard = Guard::Absent;
        }
    }

    fn note_system_change(&mut self) {
        if self.cursor.is_system != self.entry.is_system {
            self.ending.get_or_insert(Ending::SystemChange);
        }
    }

    fn end_of_file(&mut self) {
        for conditional in std::mem::take(&mut self.cursor.conditionals) {
            self.report(Problem::UnterminatedConditional, conditional.range);
        }
        self.ending.get_or_insert(Ending::EndOfFile);
    }

    fn observe(&mut self, observation: Observation) {
        if self.observations.last() != Some(&observation) {
            self.observations.push(observation);
        }
    }

    fn is_clang(&mut self) -> bool {
        let names = &mut self.state.names;
        names.look_up(names.known.clang).is_some()
    }

    /// An empty vector, to be given back with `recycle`.
    fn spare(&mut self) -> Vec<PpToken> {
        self.buffers.spare.pop().unwrap_or_default()
    }

    fn recycle(&mut self, mut tokens: Vec<PpToken>) {
        tokens.clear();
        self.buffers.spare.push(tokens);
    }

    /// As with a compiler, a system header gives no warnings but those that it asks for.
    #[cold]
    fn report(&mut self, problem: Problem, range: ByteRange) {
        let is_system = self.cursor.is_system;
        let severity = problem.severity(self.state.config.dialect.pedantic_errors && !is_system);
        let is_muted = is_system && severity == Severity::Warning && !matches!(problem, Problem::WarningDirective(_));
        let diagnostic = Diagnostic { severity, problem, file: self.file, range };
        if is_muted || self.is_aborted() || self.diagnostics.last() == Some(&diagnostic) {
            return;
        }
        let is_fatal = matches!(diagnostic.problem, Problem::LimitExceeded(_));
        self.diagnostics.push(diagnostic);
        if is_fatal {
            self.ending = Some(Ending::Abort);
            self.buffers.pending.clear();
        } else if self.diagnostics.len() > Limit::Diagnostics.value() {
            self.report(Problem::LimitExceeded(Limit::Diagnostics), range);
        }
    }

    /// Reports at the token if it stands in the file, and otherwise at the invocation or directive that gave it.
    fn report_at(&mut self, problem: Problem, token: PpToken) {
        self.report(problem, token.written.file_range().unwrap_or(self.replacement.outermost));
    }

    /// Reads the next token, and reports it unless it is of that kind.
    fn expect(&mut self, kind: TokenKind, what: Expectation) -> Option<PpToken> {
        let token = self.next_replaced();
        self.require(token, token.kind == kind, what)
    }

    /// The token if it `is_right`. Otherwise it is reported.
    fn require(&mut self, token: PpToken, is_right: bool, what: Expectation) -> Option<PpToken> {
        if !is_right {
            self.report_expected(what, token);
        }
        is_right.then_some(token)
    }

    fn report_expected(&mut self, what: Expectation, token: PpToken) {
        self.report_at(Problem::Expected { what, found: token.found() }, token);
    }

    #[cold]
    fn exceed(&mut self, limit: Limit) {
        self.report(Problem::LimitExceeded(limit), self.replacement.outermost);
    }

    /// After a limit is exceeded, every source of tokens is at its end.
    fn is_aborted(&self) -> bool {
        matches!(self.ending, Some(Ending::Abort))
    }
}
