//! Finds where a block or class should have ended, in a unit that lacks a `}`.
//!
//! The rules look for something that cannot stand where it does, so that the unit's correct blocks stay whole.

use cxxq_syntax::TokenKind::*;

use super::brackets::Closing;
use super::words::{is_class_key, is_plain_specifier, is_qualifier, is_type_keyword};
use super::{Braces, ClassHead, Piece, Skimmer};
use crate::ItemFlags;

/// Classes that are nested more deeply end where their braces say.
const MAX_NESTING: usize = 8;

/// Whether a function definition starts at some place, and how far it took to find out.
struct Lookahead {
    is_definition: bool,
    end: usize,
}

impl Skimmer<'_> {
    pub(super) fn suspect_block_closing(&self, open: usize) -> Closing {
        let (mut at, mut depth) = (open + 1, 1);
        // Looking ahead trusts the braces, so that it starts no search of its own.
        let probe = Skimmer::new(self.tokens, self.placement, Braces::Trusted);
        // Classes that directly precede a function definition are taken to be outside the block too.
        let mut first_class = None;
        loop {
            let kind = self.kind(at);
            if matches!(self.before(at), Semicolon | LBrace | RBrace) && kind != Semicolon {
                if self.cannot_start_statement(at, &probe) {
                    return Closing::MissingBefore(first_class.unwrap_or(at));
                }
                first_class = (is_class_key(kind) || kind == EnumKw).then(|| first_class.unwrap_or(at));
            }
            match kind {
                End => return Closing::MissingBefore(at),
                LBrace => depth += 1,
                RBrace if depth == 1 => return Closing::Brace(at),
                RBrace => depth -= 1,
                _ if is_class_key(kind) => {
                    let brace = self.after_all(at, |kind| !matches!(kind, LBrace | RBrace | Semicolon | RParen | End));
                    at = match self.kind(brace) {
                        LBrace => match self.closing_brace(brace) {
                            Some(close) => close,
                            None => return Closing::MissingBefore(at),
                        },
                        _ => brace - 1,
                    };
                }
                _ => {}
            }
            at += 1;
        }
    }

    fn cannot_start_statement(&self, at: usize, probe: &Self) -> bool {
        match self.kind(at) {
            TemplateKw | FriendKw | VirtualKw | ExplicitKw | PublicKw | ProtectedKw | PrivateKw => true,
            ExternKw if self.kind(at + 1) == String => true,
            _ if self.starts_namespace(at) => true,
            _ if !self.reread(0) => false,
            _ => {
                let patience = self.patience.get();
                probe.patience.set(patience);
                let Lookahead { is_definition, end } = probe.function_definition_head(at);
                self.reread(patience - probe.patience.get() + end - at);
                is_definition
            }
        }
    }

    fn starts_namespace(&self, at: usize) -> bool {
        let keyword = self.after_optional(at, InlineKw);
        self.kind(keyword) == NamespaceKw && self.kind(keyword + 2) != Eq
    }

    fn function_definition_head(&self, start: usize) -> Lookahead {
        let mut at = start;
        loop {
            at = self.after_attributes(at);
            match self.kind(at) {
                Identifier | ColonColon | Tilde | OperatorKw => at = self.path(at).end,
                Star | Amp | AmpAmp | TypenameKw => at += 1,
                kind if is_type_keyword(kind) || is_plain_specifier(kind) => at += 1,
                LParen if at > start => break,
                _ => return Lookahead { is_definition: false, end: at },
            }
        }
        let is_suffix = |kind| is_qualifier(kind) || matches!(kind, Identifier | NoexceptKw);
        let end = self.after_all(self.after_group(at), is_suffix);
        Lookahead { is_definition: matches!(self.kind(end), LBrace | Colon | TryKw), end }
    }

    fn may_follow_class(&self, at: usize) -> bool {
        let after_name = self.after_optional(self.after_attributes(at), Identifier);
        self.kind(at) == Star || matches!(self.kind(after_name), Semicolon | Comma | Eq | LBracket)
    }

    pub(super) fn suspect_class_closing(&self, open: usize, head: &ClassHead) -> Closing {
        if self.nesting >= MAX_NESTING {
            return self.trusted_closing(open);
        }
        let mut members = Skimmer::of_members(self.tokens, head, self.braces, self.nesting + 1);
        members.patience.set(self.patience.get());
        // A member function that lacks a `}` takes that of the class, and leaves the `;`.
        let (mut at, mut taken_brace) = (open + 1, None);
        let closing = loop {
            match self.kind(at) {
                RBrace if taken_brace.is_none() || self.may_follow_class(at + 1) => break Closing::Brace(at),
                RBrace | End => break Closing::MissingBefore(at),
                _ if self.starts_namespace(at) => break Closing::MissingBefore(at),
                _ => {}
            }
            let (piece, next) = members.piece(at);
            if let Piece::Declaration(member) = piece
                && member.flags.contains(ItemFlags::HAS_FUNCTION_BODY)
            {
                if member.qualifier.is_some() && !member.flags.contains(ItemFlags::FRIEND) {
                    break Closing::MissingBefore(at);
                }
                if self.before(next) == RBrace && self.kind(next) == Semicolon {
                    taken_brace.get_or_insert(next - 1);
                }
            }
            at = next;
        };
        self.patience.set(members.patience.get());
        match (closing, taken_brace) {
            (Closing::MissingBefore(end), Some(brace)) if self.reread(end - brace) => Closing::Brace(brace),
            _ => closing,
        }
    }
}
