//! The starts of namespace definitions and linkage specifications. [namespace.def], [dcl.link]

use cxxq_syntax::TokenKind::*;
use smallvec::SmallVec;

use super::{Language, NamespaceName, Skimmer};

impl Skimmer<'_> {
    /// Reads any number of `extern "C"`; the innermost counts. [dcl.link]
    pub(super) fn linkage_prefix(&self, mut at: usize) -> (usize, Option<Language>) {
        let mut language = None;
        loop {
            let keyword = self.after_all(at, |kind| kind == ExtensionKw);
            if self.kind(keyword) != ExternKw || self.kind(keyword + 1) != String {
                return (at, language);
            }
            at = self.after_all(keyword + 1, |kind| kind == String);
            let parts = self.tokens[keyword + 1..at].iter().map(|token| token.text.as_str().trim_matches('"'));
            let letters = parts.flat_map(str::bytes);
            language = Some(match () {
                () if letters.clone().eq(*b"C") => Language::C,
                () if letters.eq(*b"C++") => Language::Cxx,
                () => Language::Unknown { at: keyword + 1 },
            });
        }
    }

    /// The names and the `{` of a namespace definition or linkage block. [namespace.def]
    pub(super) fn block_opening(
        &self,
        start: usize,
        has_linkage: bool,
    ) -> Option<(SmallVec<[NamespaceName; 1]>, usize)> {
        let mut names = SmallVec::new();
        if has_linkage && self.kind(start) == LBrace {
            return Some((names, start));
        }
        let start = self.after_all(start, |kind| kind == ExtensionKw);
        let starts_inline = self.kind(start) == InlineKw;
        let keyword = start + usize::from(starts_inline);
        if self.kind(keyword) != NamespaceKw {
            return None;
        }
        let (mut at, mut is_inline) = (self.after_attributes(keyword + 1), starts_inline);
        if self.kind(at) == LBrace {
            names.push(NamespaceName { name: None, is_inline, at: keyword });
            return Some((names, at));
        }
        while self.kind(at) == Identifier {
            names.push(NamespaceName { name: Some(self.text(at)), is_inline, at });
            if self.kind(at + 1) != ColonColon || starts_inline {
                let brace = self.after_attributes(at + 1);
                return (self.kind(brace) == LBrace).then_some((names, brace));
            }
            is_inline = self.kind(at + 2) == InlineKw;
            at += 2 + usize::from(is_inline);
        }
        None
    }
}
