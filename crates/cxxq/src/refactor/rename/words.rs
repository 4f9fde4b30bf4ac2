//! Where a word stands in the text of a file, whatever it means.

use cxxq_preprocess::{Directive, FileId, Region, RegionKind};
use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::{Lexer, RawKind};

use crate::unit::Unit;
use crate::{Location, SourceFile};

pub(super) struct Word {
    pub location: Location,
    pub context: Context,
    /// The token before it.
    pub previous: Option<TokenKind>,
}

/// From the most seen by a compiler to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Context {
    Code,
    MacroArgument,
    MacroBody,
    Condition,
    Pragma,
    Inactive,
}

/// Comments, literals, the names of headers and the parameters of macros are left out.
pub(super) fn find(unit: &Unit, id: FileId, file: &SourceFile, word: &str) -> Vec<Word> {
    if !file.text().contains(word) {
        return Vec::new();
    }
    let regions: Vec<_> = unit.preprocessed.regions(id).collect();
    let (mut words, mut last) = (Vec::new(), None);
    for token in Lexer::new(file.text(), &unit.job.settings.dialect) {
        let RawKind::Token(kind) = token.kind else { continue };
        let previous = last.replace(kind);
        if kind == TokenKind::Identifier && file.text()[token.range.range()] == *word {
            let around = regions.iter().rfind(|it| it.range.range().contains(&token.range.range().start));
            let location = unit.location(id, token.range, false);
            words.extend(context(around, word).map(|context| Word { location, context, previous }));
        }
    }
    words
}

fn context(region: Option<&Region>, word: &str) -> Option<Context> {
    use Directive::*;
    Some(match region.map(|it| it.kind) {
        None => Context::Code,
        Some(RegionKind::Invocation { .. }) => Context::MacroArgument,
        Some(RegionKind::Inactive) => Context::Inactive,
        Some(RegionKind::Define { name, definition }) => {
            let list =
                definition.text()?.get(name.as_str().len()..)?.strip_prefix('(').and_then(|it| it.split_once(')'));
            let is_parameter = list.is_some_and(|(list, _)| list.split([',', '.', ' ', '\t']).any(|it| it == word));
            (!is_parameter).then_some(Context::MacroBody)?
        }
        Some(RegionKind::Directive(If | Ifdef | Ifndef | Elif | Elifdef | Elifndef | Undef)) => Context::Condition,
        Some(RegionKind::Directive(Pragma)) => Context::Pragma,
        Some(RegionKind::Directive(_)) => return None,
    })
}
