//! What each word means in one run: its kind of token and its definition as a macro. The table also notes which
//! definitions the current segment has looked at.

mod recent;

use cxxq_base::{Dialect, Symbol, sym};
use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::{Lexer, RawKind, RawToken, keywords};

use self::recent::RecentSpellings;
use crate::Definition;
use crate::chunk::Written;
use crate::segment::Binding;
use crate::token::{PpToken, Role};

#[derive(Clone, Copy)]
struct Slot {
    /// The text of the definition, or `EMPTY`.
    text: Symbol,
    /// The last segment that read or wrote the definition.
    seen_by: u32,
    kind: TokenKind,
    /// `Other` for the operators that are spelled as words.
    role: Role,
    is_being_replaced: bool,
}

const UNUSED: Slot =
    Slot { text: sym::EMPTY, seen_by: 0, kind: TokenKind::Identifier, role: Role::Name, is_being_replaced: false };

/// The words that the preprocessor itself gives a meaning.
pub(crate) struct Known {
    pub(crate) defined: Symbol,
    pub(crate) va_args: Symbol,
    pub(crate) va_opt: Symbol,
    pub(crate) has_include: Symbol,
    pub(crate) has_include_next: Symbol,
    pub(crate) clang: Symbol,
    pub(crate) greater: Symbol,
}

pub(crate) struct Names {
    pub(crate) known: Known,
    /// By `Symbol::index`.
    slots: Vec<Slot>,
    /// By kind, the primary spelling of each punctuator and its length.
    punctuators: [(Symbol, u32); 256],
    recent: RecentSpellings,
    /// The number of the current segment.
    segment: u32,
    reads: Vec<Binding>,
    writes: Vec<Binding>,
}

impl Names {
    pub(crate) fn new(dialect: &Dialect) -> Self {
        let known = Known {
            defined: Symbol::new("defined"),
            va_args: Symbol::new("__VA_ARGS__"),
            va_opt: Symbol::new("__VA_OPT__"),
            has_include: Symbol::new("__has_include"),
            has_include_next: Symbol::new("__has_include_next"),
            clang: Symbol::new("__clang__"),
            greater: Symbol::new(">"),
        };
        let mut names = Self {
            known,
            slots: Vec::new(),
            punctuators: [(sym::EMPTY, 0); 256],
            recent: RecentSpellings::new(),
            segment: 0,
            reads: Vec::new(),
            writes: Vec::new(),
        };
        for &(kind, text) in TokenKind::FIXED.iter().filter(|(kind, _)| !kind.is_keyword()) {
            names.punctuators[kind as usize] = (Symbol::new(text), text.len() as u32);
        }
        for (kind, word) in keywords(dialect) {
            let slot = names.slot(Symbol::new(word));
            slot.kind = kind;
            slot.role = if kind.is_keyword() { Role::Name } else { Role::Other };
        }
        names
    }

    #[inline(always)]
    fn slot(&mut self, name: Symbol) -> &mut Slot {
        if name.index() >= self.slots.len() {
            self.grow(name);
        }
        &mut self.slots[name.index()]
    }

    #[cold]
    fn grow(&mut self, name: Symbol) {
        self.slots.resize(name.index() + 1024, UNUSED);
    }

    /// Makes a preprocessing token, written in the file, of a token of the given `kind` that `lexer` has read.
    #[inline(always)]
    pub(crate) fn token(&mut self, lexer: &Lexer, raw: RawToken, kind: TokenKind, follows_space: bool) -> PpToken {
        let written = Written::in_file(raw.range);
        // A digraph or a spliced punctuator is longer than the primary spelling.
        let (text, length) = self.punctuators[kind as usize];
        if raw.range.end - raw.range.start == length {
            return PpToken { kind, role: Role::Other, follows_space, text, written };
        }
        let text = match raw.is_verbatim {
            true => self.recent.intern(lexer.text(), raw.range.range()),
            false => Symbol::new(&lexer.spelling(raw)),
        };
        if kind != TokenKind::Identifier {
            return PpToken { kind, role: Role::Other, follows_space, text, written };
        }
        let slot = self.slot(text);
        PpToken { kind: slot.kind, role: slot.role, follows_space, text, written }
    }

    /// The tokens of a text that is not a file. Their ranges are within that text.
    pub(crate) fn tokenize(&mut self, text: &str, dialect: &Dialect) -> Vec<PpToken> {
        let mut lexer = Lexer::new(text, dialect);
        let mut tokens = Vec::new();
        let mut follows_space = false;
        while let Some(raw) = lexer.next() {
            if let RawKind::Token(kind) = raw.kind {
                tokens.push(self.token(&lexer, raw, kind, std::mem::take(&mut follows_space)));
            } else {
                follows_space |= separates(&lexer, raw);
            }
        }
        tokens
    }

    /// The definition of `name`, on which the current segment now depends.
    #[inline(always)]
    pub(crate) fn look_up(&mut self, name: Symbol) -> Option<Definition> {
        let segment = self.segment;
        let slot = self.slot(name);
        let text = slot.text;
        if slot.seen_by != segment {
            slot.seen_by = segment;
            self.reads.push(Binding { name, text });
        }
        (text != sym::EMPTY).then_some(Definition(text))
    }

    /// Defines or undefines `name`, as an effect of the current segment.
    pub(crate) fn define(&mut self, name: Symbol, definition: Option<Definition>) {
        let binding = Binding { name, text: definition.map_or(sym::EMPTY, |definition| definition.0) };
        self.bind(binding);
        self.slot(name).seen_by = self.segment;
        self.writes.push(binding);
    }

    /// Sets a definition between segments.
    pub(crate) fn bind(&mut self, binding: Binding) {
        self.slot(binding.name).text = binding.text;
    }

    /// Compares a definition between segments.
    #[inline]
    pub(crate) fn holds(&self, binding: Binding) -> bool {
        self.slots.get(binding.name.index()).map_or(sym::EMPTY, |slot| slot.text) == binding.text
    }

    /// Whether `name` is a macro, between segments.
    pub(crate) fn is_bound(&self, name: Symbol) -> bool {
        !self.holds(Binding { name, text: sym::EMPTY })
    }

    #[inline]
    pub(crate) fn is_being_replaced(&mut self, name: Symbol) -> bool {
        self.slot(name).is_being_replaced
    }

    #[inline]
    pub(crate) fn set_being_replaced(&mut self, name: Symbol, value: bool) {
        self.slot(name).is_being_replaced = value;
    }

    pub(crate) fn begin_segment(&mut self) {
        self.segment += 1;
        self.reads.clear();
        self.writes.clear();
    }

    /// What the current segment has read, and what it has written.
    pub(crate) fn accesses(&self) -> (&[Binding], &[Binding]) {
        (&self.reads, &self.writes)
    }
}

/// Whether trivia counts as whitespace. A line splice does not.
#[inline]
pub(crate) fn separates(lexer: &Lexer, trivia: RawToken) -> bool {
    !matches!(lexer.text().as_bytes()[trivia.range.start as usize], b'\\' | b'?')
}
