//! Follows the namespace and linkage blocks through a unit, to find where each declaration stands.
//! [namespace.def], [dcl.link]

use std::ops::Range;
use std::sync::Arc;

use cxxq_base::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::run::{PlacedRun, Run};
use crate::skim::{Boundary, Language, NamespaceName};
use crate::{Namespace, NamespaceKey, OutlineErrorKind, Provenance};

/// Consecutive items of one run that stand in the same block. It says nothing of the run's place in a unit.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub run: Arc<Run>,
    pub block: Block,
    pub content: Content,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub namespace: Namespace,
    pub has_c_linkage: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// Indices into the run's declarations.
    Declarations(Range<usize>),
    /// The first block of a namespace, and the place of its name.
    Namespace(Namespace, usize),
}

impl PartialEq for Stretch {
    fn eq(&self, other: &Self) -> bool {
        self.block == other.block && self.content == other.content && self.run.is_like(&other.run)
    }
}

/// The stretches of one provenance.
#[derive(Default)]
pub(crate) struct Stretches {
    pub all: Vec<Stretch>,
    /// One for each stretch.
    pub places: Vec<StretchPlace>,
    items: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct StretchPlace {
    /// How many of the unit's tokens precede the run's source.
    pub base: usize,
    /// How many items of the same provenance precede the stretch.
    pub first_item: usize,
    pub library_items_before: usize,
}

/// One name of one namespace definition, with the places of that name and of the braces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Definition {
    pub namespace: Namespace,
    pub name: usize,
    open: usize,
    pub close: Option<usize>,
}

impl Definition {
    pub fn moved(self, place: impl Fn(usize) -> usize) -> Self {
        Self { name: place(self.name), open: place(self.open), close: self.close.map(place), ..self }
    }
}

#[derive(Default)]
pub(crate) struct Blocks {
    pub library: Stretches,
    pub user: Stretches,
    /// Each with the number of tokens before it.
    pub errors: Vec<(usize, OutlineErrorKind)>,
    /// The user's namespace definitions that have a name.
    pub definitions: Vec<Definition>,
    /// The open blocks, each with the place of its `{`.
    stack: Vec<(Block, usize)>,
    defined: FxHashMap<(Namespace, Option<Symbol>), Namespace>,
    inline_members: FxHashMap<Namespace, Vec<Namespace>>,
    /// The library has an item for each namespace that it opens, so that it does not depend on the user's.
    in_library: FxHashSet<Namespace>,
}

impl Blocks {
    pub fn of(runs: &[PlacedRun]) -> Self {
        let mut blocks = Self::default();
        for placed in runs {
            let mut done = 0;
            for (count, boundary) in &placed.run.boundaries {
                blocks.add_declarations(placed, done..*count);
                blocks.cross(placed, boundary);
                done = *count;
            }
            blocks.add_declarations(placed, done..placed.run.declarations.len());
            for declaration in placed.run.flawed.iter().map(|&index| &placed.run.declarations[index]) {
                blocks.check_language(placed, declaration.language);
                let brace = placed.unreported_brace(declaration);
                blocks.errors.extend(brace.map(|brace| (placed.base + brace, OutlineErrorKind::UnclosedBrace)));
            }
        }
        blocks.errors.extend(blocks.stack.iter().map(|&(_, brace)| (brace, OutlineErrorKind::UnclosedBrace)));
        blocks
    }

    fn current(&self) -> Block {
        let outermost = || Block { namespace: Namespace::global(), has_c_linkage: false };
        self.stack.last().map_or_else(outermost, |&(block, _)| block)
    }

    fn add_declarations(&mut self, placed: &PlacedRun, range: Range<usize>) {
        if !range.is_empty() {
            self.add(placed, self.current(), range.len(), Content::Declarations(range));
        }
    }

    fn add(&mut self, placed: &PlacedRun, block: Block, items: usize, content: Content) {
        let library_items_before = self.library.items;
        let stretches = match placed.provenance {
            Provenance::Library => &mut self.library,
            Provenance::User => &mut self.user,
        };
        stretches.all.push(Stretch { run: placed.run.clone(), block, content });
        stretches.places.push(StretchPlace { base: placed.base, first_item: stretches.items, library_items_before });
        stretches.items += items;
    }

    fn cross(&mut self, placed: &PlacedRun, boundary: &Boundary) {
        match boundary {
            Boundary::Open { names, language, brace } => {
                let mut block = self.current();
                self.check_language(placed, *language);
                block.has_c_linkage = language.map_or(block.has_c_linkage, |language| language == Language::C);
                for name in names {
                    block.namespace = self.enter(placed, block.namespace, name);
                    if placed.provenance == Provenance::User && name.name.is_some() {
                        let (namespace, name, open) = (block.namespace, placed.base + name.at, placed.base + brace);
                        self.definitions.push(Definition { namespace, name, open, close: None });
                    }
                }
                self.stack.push((block, placed.base + brace));
            }
            Boundary::Close { brace } => match self.stack.pop() {
                Some((_, open)) => {
                    let first = self.definitions.partition_point(|it| it.open < open);
                    let closed = self.definitions[first..].iter_mut().take_while(|it| it.open == open);
                    closed.for_each(|it| it.close = Some(placed.base + brace));
                }
                None => self.errors.push((placed.base + brace, OutlineErrorKind::UnmatchedBrace)),
            },
        }
    }

    fn check_language(&mut self, placed: &PlacedRun, language: Option<Language>) {
        if let Some(Language::Unknown { at }) = language {
            self.errors.push((placed.base + at, OutlineErrorKind::UnknownLanguage));
        }
    }

    /// The namespace that a definition extends or introduces.
    fn enter(&mut self, placed: &PlacedRun, parent: Namespace, written: &NamespaceName) -> Namespace {
        let &NamespaceName { name, is_inline, at } = written;
        let extended = self.extended(parent, name);
        let namespace = extended.unwrap_or_else(|| {
            let namespace = Namespace::intern(NamespaceKey { parent: Some(parent), name, is_inline });
            self.defined.insert((parent, name), namespace);
            if is_inline {
                self.inline_members.entry(parent).or_default().push(namespace);
            }
            namespace
        });
        if is_inline && !namespace.is_inline {
            self.errors.push((placed.base + at, OutlineErrorKind::ReopenedAsInline));
        }
        if placed.provenance == Provenance::Library && self.in_library.insert(namespace) || extended.is_none() {
            let block = Block { namespace: namespace.parent.unwrap_or(parent), has_c_linkage: false };
            self.add(placed, block, 1, Content::Namespace(namespace, at));
        }
        namespace
    }

    /// The namespace of that name in `parent` or its inline namespace set.
    fn extended(&self, parent: Namespace, name: Option<Symbol>) -> Option<Namespace> {
        let (mut scope, mut pending) = (parent, Vec::new());
        loop {
            let found = self.defined.get(&(scope, name));
            if found.is_some() || name.is_none() {
                return found.copied();
            }
            pending.extend(self.inline_members.get(&scope).into_iter().flatten());
            scope = pending.pop()?;
        }
    }
}
