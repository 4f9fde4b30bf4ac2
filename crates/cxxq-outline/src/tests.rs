//! Outlines files held in memory.

mod declarations;
mod edits;
mod index;
mod places;
mod recovery;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cxxq_base::{Dialect, Edition, Symbol};
use cxxq_preprocess::{Chunk, Config, FileId, FileIdentity, FileSource, ReadError, SourceFile, preprocess};
use cxxq_syntax::hir::Name;
use cxxq_syntax::{Span, Token};

use crate::*;

const MAIN: &str = "/main.cpp";

/// `/system` is a system folder.
#[derive(Default)]
struct Project {
    files: BTreeMap<PathBuf, SourceFile>,
    expansions: cxxq_preprocess::Cache,
    cache: Cache,
}

impl FileSource for Project {
    fn read(&self, path: &Path) -> Result<SourceFile, ReadError> {
        self.files.get(path).cloned().ok_or(ReadError::NotFound)
    }
}

impl Project {
    fn new(main: &str) -> Self {
        Self::default().with(MAIN, main)
    }

    fn with(mut self, path: &str, text: &str) -> Self {
        self.write(path, text);
        self
    }

    fn write(&mut self, path: &str, text: &str) {
        let unused = FileId(self.files.len() as u32);
        let (id, version) = self.files.get(Path::new(path)).map_or((unused, 0), |old| (old.id, old.version + 1));
        self.files
            .insert(path.into(), SourceFile { id, identity: FileIdentity(id.0.into()), version, text: text.into() });
    }

    fn file(&self, path: &str) -> FileId {
        self.files[Path::new(path)].id
    }

    fn chunks(&self) -> Vec<Arc<Chunk>> {
        let config = Config { system_folders: vec!["/system".into()], ..Config::new(Dialect::new(Edition::Cxx23)) };
        preprocess(Path::new(MAIN), &config, self, &self.expansions).unwrap().chunks
    }

    fn outline(&self) -> (Outline, SourceMap) {
        outline(&self.chunks(), None, &self.cache)
    }

    fn edit(&mut self, main: &str, previous: &Outline) -> Outline {
        self.write(MAIN, main);
        outline(&self.chunks(), Some(previous), &self.cache).0
    }

    fn text(&self, range: SourceRange) -> &str {
        &self.files.values().find(|source| source.id == range.file).unwrap().text[range.range.range()]
    }
}

fn user(source: &str) -> Arc<Layer> {
    Project::new(source).outline().0.user
}

fn name(text: &str) -> Name {
    Name::Identifier(Symbol::new(text))
}

fn spell(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.text.as_str()).collect::<Vec<_>>().join(" ")
}

/// Every item, each before its members.
fn all_items(layer: &Layer) -> Vec<Arc<Item>> {
    let (mut all, mut pending) = (Vec::new(), layer.items().iter().rev().collect::<Vec<_>>());
    while let Some(item) = pending.pop() {
        pending.extend(layer.members(item.id).into_iter().flat_map(|members| members.items().iter().rev()));
        all.push(item.clone());
    }
    all
}

#[track_caller]
fn find(layer: &Layer, text: &str) -> Arc<Item> {
    all_items(layer).into_iter().find(|item| item.id.name == Some(name(text))).unwrap()
}

/// A declarator is its name, any other entry `Kind:name`. A `;` ends each item, and braces enclose members.
fn describe(layer: &Layer, items: &[Arc<Item>]) -> String {
    let entry = |entry: &Entry| {
        let name = match entry.name {
            None => "_".into(),
            Some(Name::Identifier(text)) => text.to_string(),
            Some(Name::Operator(operator)) => format!("operator{}", operator.text()),
            Some(Name::LiteralOperator(suffix)) => format!("operator\"\"{suffix}"),
            Some(special) => format!("{special:?}"),
        };
        match entry.kind {
            EntryKind::Declarator => name,
            EntryKind::Namespace(_) => format!("Namespace:{name}"),
            EntryKind::Using { .. } => format!("Using:{name}"),
            kind => format!("{kind:?}:{name}"),
        }
    };
    let item = |item: &Arc<Item>| {
        let members = layer.members(item.id).map(|members| format!(" {{{}}}", describe(layer, members.items())));
        format!("{}{};", item.entries.iter().map(entry).collect::<Vec<_>>().join(" "), members.unwrap_or_default())
    };
    items.iter().map(item).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(source: &str, expected: &str) {
    let layer = user(source);
    assert_eq!(describe(&layer, layer.items()), expected, "{source}");
}
