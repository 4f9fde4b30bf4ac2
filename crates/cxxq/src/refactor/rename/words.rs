//! Where a word stands in the text of a file, whatever it means.

use cxxq_preprocess::{Directive, Region, RegionKind};
use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::{Lexer, RawKind};

use crate::refactor::UnitFile;
use crate::unit::Unit;
use crate::word::words;
use crate::{Location, define};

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
pub(super) fn find(unit: &Unit, &UnitFile { id, source: ref file, .. }: &UnitFile, word: &str) -> Vec<Word> {
    if !file.text().contains(word) {
        return Vec::new();
    }
    let regions: Vec<_> = unit.preprocessed.regions(id).collect();
    let (mut found, mut last) = (Vec::new(), None);
    for token in Lexer::new(file.text(), &unit.job.settings.dialect) {
        let RawKind::Token(kind) = token.kind else { continue };
        let previous = last.replace(kind);
        if kind == TokenKind::Identifier && file.text()[token.range.range()] == *word {
            let around = regions.iter().rfind(|it| it.range.range().contains(&token.range.range().start));
            let location = unit.location(id, token.range, false);
            found.extend(context(around, word).map(|context| Word { location, context, previous }));
        }
    }
    found
}

fn context(region: Option<&Region>, word: &str) -> Option<Context> {
    use Directive::*;
    Some(match region.map(|it| it.kind) {
        None => Context::Code,
        Some(RegionKind::Invocation { .. }) => Context::MacroArgument,
        Some(RegionKind::Inactive) => Context::Inactive,
        Some(RegionKind::Define { name, definition }) => {
            let mut parameters = define::parameters(name, definition).into_iter().flatten();
            let is_parameter = parameters.any(|it| words(it).any(|it| it == word));
            (!is_parameter).then_some(Context::MacroBody)?
        }
        Some(RegionKind::Directive(If | Ifdef | Ifndef | Elif | Elifdef | Elifndef | Undef)) => Context::Condition,
        Some(RegionKind::Directive(Pragma)) => Context::Pragma,
        Some(RegionKind::Directive(_)) => return None,
    })
}
