//! How declarations write their types, which the canonical types have forgotten. It is read back from their tokens.

use cxxq_outline::ItemParent;
use cxxq_syntax::{Token, TokenKind};

use super::entity::member_of;
use super::{Entity, MinorKind, Role, Use};
use crate::decl;
use crate::lookup::{Filter, Found};
use crate::prelude::*;

/// How many variables declared with `auto` an alias is followed through.
const DEDUCTIONS_FOLLOWED: u32 = 4;

/// One type, as one declaration or mention writes it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Written {
    /// Without a reference or qualifiers.
    whole: Type,
    /// The part of it that the specifier names, without qualifiers.
    pub core: Type,
    /// The specifier. `None` if it is the type's own name.
    pub text: Option<String>,
}

impl Written {
    fn new(whole: Type, core: Type, text: Option<String>) -> Self {
        Self { whole: whole.without_reference().unqualified(), core: core.unqualified(), text }
    }

    /// The way in which all of them write `ty`, if they agree.
    pub fn agreed(vocabulary: &[Self], ty: Type) -> Option<&Self> {
        let last_word = |it: &Self| it.text.as_deref().and_then(|text| text.rsplit("::").next()).map(str::to_owned);
        let mut fitting = vocabulary.iter().filter(|it| it.whole == ty.without_reference().unqualified());
        let first = fitting.next()?;
        fitting.all(|other| last_word(other) == last_word(first)).then_some(first)
    }
}

pub fn tokens_of(db: &Db, item: ItemId, part: Part) -> &[Token] {
    decl::tokens(db, item, part).unwrap_or_default()
}

/// The tokens around a site, up to the nearest `;`, `{` or `}` on either side.
pub(crate) fn statement_around(db: &Db, site: Site) -> Site {
    let (tokens, span) = (tokens_of(db, site.item, site.part), site.span.range());
    let is_end = |token: &Token| matches!(token.kind, TokenKind::Semicolon | TokenKind::LBrace | TokenKind::RBrace);
    let start = tokens.iter().take(span.start).rposition(is_end).map_or(0, |index| index + 1);
    let end = span.end + tokens.iter().skip(span.end).take_while(|token| !is_end(token)).count();
    Site { span: Span::new(start, end), ..site }
}

/// The item that is not local and holds `item`, which may be itself.
pub fn nonlocal(item: ItemId) -> ItemId {
    items_from(item).find(|&it| !decl::is_local(it)).unwrap_or(item)
}

/// Whether checking `wanted`, with its local items, takes checking `item`.
pub fn leads_to(item: ItemId, wanted: ItemId) -> bool {
    let class_of = |it: &ItemId| if let ItemParent::Class(class) = it.parent { Some(class) } else { None };
    std::iter::successors(Some(nonlocal(wanted)), class_of).any(|it| it == nonlocal(item))
}

query!(fn uses_in_item(item: ItemId) -> Vec<Use> = compute_uses_in_item);

/// In the order of their first tokens.
fn compute_uses_in_item(db: &Db, item: ItemId) -> Vec<Use> {
    let mut uses = super::uses(db, &|other| leads_to(other, item));
    uses.retain(|it| it.role != Role::Implicit && it.role != Role::Candidate);
    uses.sort_by_key(|it| it.site.span.start);
    uses
}

/// The types of the things that the tokens at a site name, as their declarations write them.
pub(crate) fn vocabulary(db: &Db, site: Site) -> Vec<Written> {
    vocabulary_within(db, site, None, DEDUCTIONS_FOLLOWED)
}

fn vocabulary_within(db: &Db, site: Site, except: Option<Site>, depth: u32) -> Vec<Written> {
    if !db.is_indexed(site.item) {
        return Vec::new();
    }
    let uses = uses_in_item(db, nonlocal(site.item));
    let from = &uses[uses.partition_point(|it| it.site.span.start < site.span.start)..];
    let inside = from.iter().take_while(|it| it.site.span.start < site.span.end);
    let inside = inside.filter(|it| (it.site.item, it.site.part) == (site.item, site.part) && Some(it.site) != except);
    let mut all: Vec<_> = inside.filter_map(|it| it.entity.written_within(db, depth)).collect();
    let tokens = tokens_of(db, site.item, site.part).get(site.span.range()).unwrap_or_default();
    if tokens.first().is_some_and(|it| it.kind == TokenKind::ReturnKw) {
        let function = uses.iter().find(|it| it.item == Some(site.item) && matches!(it.entity, Entity::Function(_)));
        all.extend(function.and_then(|it| it.entity.written_within(db, 0)));
    }
    // A literal has its type by no alias.
    for token in tokens {
        let types: &[Type] = match token.kind {
            TokenKind::Number if token.text.as_str().contains('.') => &[Type::DOUBLE],
            TokenKind::Number => &[Type::INT],
            TokenKind::Character => &[Type::CHAR],
            TokenKind::TrueKw | TokenKind::FalseKw => &[Type::BOOL],
            _ => &[],
        };
        all.extend(types.iter().map(|&ty| Written::new(ty, ty, None)));
    }
    all
}

/// What stands before the name of a declarator.
enum Specifier<'a> {
    /// With the number of `*` and `&` after it.
    Name(&'a [Token], usize),
    Keywords,
    Auto,
    Unknown,
}

fn specifier_before(tokens: &[Token]) -> Specifier<'_> {
    use TokenKind::*;
    let is_operator = |token: &&Token| matches!(token.kind, Star | Amp | AmpAmp);
    let is_passed =
        |token: &Token| is_operator(&token) || matches!(token.kind, ConstKw | VolatileKw | RestrictKw | Ellipsis);
    let end = tokens.iter().rposition(|token| !is_passed(token)).map_or(0, |last| last + 1);
    let kind_before = |index: usize| index.checked_sub(1).map_or(End, |index| tokens[index].kind);
    match kind_before(end) {
        AutoKw => return Specifier::Auto,
        RParen if kind_before(end - 1) == AutoKw => return Specifier::Auto,
        Identifier | Greater => {}
        kind if kind.text().is_some_and(|text| text.starts_with(char::is_alphabetic)) => return Specifier::Keywords,
        _ => return Specifier::Unknown,
    }
    let (mut start, mut open) = (end, 0);
    loop {
        match kind_before(start) {
            Greater | GreaterJoined => open += 1,
            Less if open > 0 => open -= 1,
            Semicolon | LBrace | RBrace | End => return Specifier::Unknown,
            Identifier if open == 0 && kind_before(start - 1) == ColonColon => {
                start -= 1;
                if !matches!(kind_before(start - 1), Identifier | Greater) {
                    return Specifier::Name(&tokens[start - 1..end], tokens[end..].iter().filter(is_operator).count());
                }
            }
            Identifier if open == 0 => {
                return Specifier::Name(&tokens[start - 1..end], tokens[end..].iter().filter(is_operator).count());
            }
            _ if open == 0 => return Specifier::Unknown,
            _ => {}
        }
        start -= 1;
    }
}

impl Entity {
    /// Whether its type, or a function's result, comes from an initializer or from `return` statements.
    pub fn is_deduced(self, db: &Db) -> bool {
        match self {
            Self::Function(function) => decl::signature(db, function).is_ok_and(|it| it.ty.result.has_placeholder()),
            Self::Local(local) if local.storage == Storage::InitCapture => true,
            Self::Local(local) => local.storage != Storage::Parameter && is_after_auto(db, local.site),
            Self::Variable(variable) => is_after_auto(db, variable.decl.site()),
            Self::Minor(minor) => minor.kind == MinorKind::Binding,
            Self::Declared(decl) => decl.kind == EntryKind::Binding,
            _ => false,
        }
    }

    /// A declaration of it with its type as written, or else spelled out.
    pub fn declarator(self, naming: &Naming<'_>, name: &str) -> Option<String> {
        let (ty, written) = (self.ty(naming.db)?, self.written_within(naming.db, DEDUCTIONS_FOLLOWED));
        let with_alias = written.and_then(|written| naming.with_alias(&written, ty, name));
        Some(with_alias.unwrap_or_else(|| naming.declarator(ty, name)))
    }

    /// For a function, its result.
    fn written_within(self, db: &Db, depth: u32) -> Option<Written> {
        let ty = self.ty(db)?;
        let of_alias = |name| (!ty.is_reference()).then(|| Written::new(ty, ty, Some(name)));
        let ty = match self {
            Self::Declared(alias) if alias.kind == EntryKind::Alias => {
                let is_plain = !alias.is_template() && !alias.scope.is_dependent();
                return is_plain.then(|| alias.spelling_in(&Naming::at(db, None))).and_then(of_alias);
            }
            Self::Minor(minor) if minor.kind == MinorKind::TypeAlias => return of_alias(minor.name.to_string()),
            Self::Function(function) if matches!(function.name(), Name::Identifier(_) | Name::Operator(_)) => {
                ty.function()?.result
            }
            Self::Local(_) | Self::Variable(_) | Self::Field(_) => ty,
            _ => return None,
        };
        let site = self.first_site(db)?;
        let (before, rest) = tokens_of(db, site.item, site.part).split_at_checked(site.span.range().start)?;
        let (name, levels) = match specifier_before(before) {
            _ if rest.get(1).is_some_and(|it| it.kind == TokenKind::LBracket) && !matches!(self, Self::Function(_)) => {
                return None;
            }
            _ if self.is_deduced(db) => {
                let vocabulary = vocabulary_within(db, statement_around(db, site), Some(site), depth.checked_sub(1)?);
                return Written::agreed(&vocabulary, ty).cloned();
            }
            Specifier::Name(name, levels) => (name, levels),
            Specifier::Keywords => return Some(Written::new(ty, ty, None)),
            Specifier::Auto | Specifier::Unknown => return None,
        };
        let peeled = |ty: Type, _| if ty.is_reference() { Some(ty.without_reference()) } else { ty.pointee() };
        let core = (0..levels).try_fold(ty, peeled).filter(|core| !core.is_reference())?;
        Some(Written::new(ty, core, Some(self.alias_text(db, site, name, core)?)))
    }

    /// `None` if the words mean nothing outside the declaration at `site`.
    fn alias_text(self, db: &Db, site: Site, name: &[Token], core: Type) -> Option<String> {
        let naming = Naming::at(db, Some(site));
        let is_private = |token: &Token| {
            site.item.provenance == cxxq_outline::Provenance::Library && token.text.as_str().starts_with('_')
                || !core.is_dependent() && naming.parameters().iter().any(|&(_, name)| name == token.text)
        };
        if name.iter().any(is_private) {
            return None;
        }
        let member = match (name, self.scope()) {
            ([word], Some(scope @ Scope::Class(_))) if !scope.is_dependent() => {
                member_of(db, scope, Name::Identifier(word.text), Filter::Types)
            }
            _ => None,
        };
        Some(if let Some(Found::Alias(alias)) = member { alias.spelling_in(&naming) } else { joined(name) })
    }
}

fn is_after_auto(db: &Db, site: Site) -> bool {
    let before = tokens_of(db, site.item, site.part).get(..site.span.range().start);
    matches!(before.map(specifier_before), Some(Specifier::Auto))
}

/// With the spaces that a type or a declarator usually has.
pub(super) fn joined(tokens: &[Token]) -> String {
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        text += if index > 0 && is_usually_spaced(tokens[index - 1].kind, token.kind) { " " } else { "" };
        text += token.text.as_str();
    }
    text
}

/// Whether people put a space between two such tokens.
pub fn is_usually_spaced(first: TokenKind, second: TokenKind) -> bool {
    use TokenKind::*;
    match (first, second) {
        (Comma | Semicolon, _) | (Star | Amp | AmpAmp, Eq) => true,
        (
            LParen | LBracket | Less | ColonColon | Tilde | Bang | Dot | Arrow | GreaterJoined | Star | Amp | AmpAmp,
            _,
        ) => false,
        (_, RParen | RBracket | LBracket | Comma | Semicolon | Greater | GreaterJoined | Dot | Ellipsis) => false,
        (Identifier | Greater | RParen, LParen | Less | ColonColon | Arrow) => false,
        (DecltypeKw | SizeofKw | NoexceptKw, LParen) => false,
        _ => true,
    }
}
