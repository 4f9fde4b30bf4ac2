//! What can complete the word at the cursor.
//!
//! In a directive the text tells (`directive`). In code the checker is led to the cursor (`code`), and the names that
//! it sees there, with macros and `keywords`, are matched and ordered (`choices`).

mod choices;
mod code;
mod directive;
mod keywords;

use std::ops::Range;

use self::choices::Choices;
use super::split::Split;
use crate::word::word_around;
use crate::{Error, Snapshot, stack};

/// What can complete the word at a place. [`Snapshot::completions`] makes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    range: Range<usize>,
    items: Vec<Completion>,
    is_complete: bool,
}

impl Completions {
    /// The offsets of the part of the word that is typed so far. An item takes its place.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The best first: by how well they match what is typed, and then by how near they are declared.
    pub fn items(&self) -> &[Completion] {
        &self.items
    }

    /// Whether typing more of the word could only narrow these items down. If not, ask again then.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// One way to complete a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    text: String,
    kind: CompletionKind,
    detail: String,
    is_overloaded: bool,
}

impl Completion {
    fn new(text: impl Into<String>, kind: CompletionKind, detail: impl Into<String>) -> Self {
        Self { text: text.into(), kind, detail: detail.into(), is_overloaded: false }
    }

    /// The whole word. That of a folder ends with `/`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What it names.
    pub fn kind(&self) -> CompletionKind {
        self.kind
    }

    /// For people: a function's signature, a variable's type, a template's head or a macro's definition. It may be
    /// empty.
    pub fn detail(&self) -> &str {
        &self.detail
    }

    /// Whether it also names other functions than the one in [`detail`](Self::detail).
    pub fn is_overloaded(&self) -> bool {
        self.is_overloaded
    }
}

/// What a [`Completion`] names. A template has the kind of its specializations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CompletionKind {
    /// A namespace, or an alias of one.
    Namespace,
    /// A class or a union.
    Class,
    /// An enumeration.
    Enum,
    /// A typedef or a type alias.
    TypeAlias,
    /// A concept.
    Concept,
    /// A template parameter of any kind.
    TemplateParameter,
    /// A function that is no member.
    Function,
    /// A member function.
    Method,
    /// A variable, a parameter, a structured binding or a static data member.
    Variable,
    /// A non-static data member.
    Field,
    /// An enumerator.
    Enumerator,
    /// A macro.
    Macro,
    /// A keyword, or the name of a directive.
    Keyword,
    /// A header, in an `#include`.
    File,
    /// A folder, in an `#include`.
    Folder,
}

impl Snapshot {
    /// What can complete the word that ends at `offset`, which may be empty: the members after `.`, `->` or `::`, the
    /// headers in an `#include`, and elsewhere the names in scope, macros and keywords. The code need not be finished.
    ///
    /// A name matches if it has the typed letters in order, in any case, and the first of them starts one of its
    /// parts. Inaccessible members are left out, and so are the library's reserved names until `_` is typed.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// let text = "class Stack { int size_; public: int size() const; }; void f(Stack *s) { s->si";
    /// host.set_text("stack.cpp", text);
    /// let completions = host.snapshot("stack.cpp")?.completions(text.len())?;
    /// let [only] = completions.items() else { panic!() };
    /// assert_eq!((only.text(), only.detail()), ("size", "int size() const"));
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn completions(&self, offset: usize) -> Result<Completions, Error> {
        let (unit, text) = (self.unit(), self.file().text());
        let offset = text.floor_char_boundary(offset);
        let word = word_around(text, offset);
        let choices = Choices::new(text, word.start..offset);
        if let Some(completions) = directive::completions(unit, word.start..offset) {
            return Ok(completions);
        }
        let is_number = choices.typed.starts_with(|first: char| first.is_ascii_digit());
        let found = match Split::new(unit, word).filter(|_| !is_number) {
            Some(split) => stack::run(|| code::completions(self, split, &choices))?,
            None => None,
        };
        Ok(found.unwrap_or_else(|| choices.finish()))
    }
}
