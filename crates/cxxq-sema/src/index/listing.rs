//! Lists what items declare, from the outline and the heads alone. No body is read, and no signature is worked out.

use cxxq_outline::{Entry, Item, ItemParent};
use cxxq_syntax::{Token, TokenKind};

use super::written::joined;
use super::{Entity, EntityKind};
use crate::prelude::*;
use crate::{class, decl, template};

/// One name that an item declares.
#[derive(Clone, Debug)]
pub struct Listed {
    pub decl: Decl,
    pub kind: EntityKind,
    /// Empty for an unnamed class or enumeration.
    pub name: String,
    /// A function's parameter list and what follows it.
    pub detail: String,
    /// Its name.
    pub site: Site,
    pub is_definition: bool,
    pub members: Vec<Listed>,
}

/// Friends that are not defined, using-declarations, guides and explicit instantiations declare nothing new.
pub fn listed(db: &Db, id: ItemId) -> Vec<Listed> {
    let Ok(item) = decl::item(db, id) else { return Vec::new() };
    let is_friend = item.flags.contains(ItemFlags::FRIEND) && !item.flags.contains(ItemFlags::HAS_FUNCTION_BODY);
    if is_friend || item.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION) {
        return Vec::new();
    }
    // A qualifier with an error still leaves something to show.
    let scope = decl::pattern_scope(db, id).or_else(|_| decl::lexical_scope(db, id));
    let Ok(scope) = scope else { return Vec::new() };
    item.entries.iter().filter_map(|entry| of_entry(db, item, scope, entry)).collect()
}

fn of_entry(db: &Db, item: &Item, scope: Scope, entry: &Entry) -> Option<Listed> {
    let decl = Decl::new(scope, entry);
    let from_name = item.head.get(entry.at.0 as usize..).unwrap_or_default();
    let name = entry.name.map(|name| name.spelling(Style::Readable)).unwrap_or_default();
    let plain = |kind| {
        let (detail, members) = Default::default();
        Listed { decl, kind, name: name.clone(), detail, site: decl.site(), is_definition: true, members }
    };
    Some(match entry.kind {
        EntryKind::Class => {
            let key = class::class_specifier(db, decl).map_or(ClassKey::Class, |it| it.key);
            let is_definition = item.flags.contains(ItemFlags::HAS_CLASS_BODY);
            let items = decl::members_of(db, item.id).map_or(&[][..], |members| members.items());
            let members = items.iter().flat_map(|member| listed(db, member.id)).collect();
            Listed { is_definition, members, ..plain(EntityKind::Class(key)) }
        }
        EntryKind::Enum => {
            let enumerators = decl::enum_specifier(db, decl).ok()?.enumerators.as_deref();
            let member = |it: &hir::Enumerator| Listed {
                name: it.name.text.to_string(),
                site: Site { span: it.name.at.into(), ..decl.site() },
                ..plain(EntityKind::Enumerator)
            };
            let members = enumerators.unwrap_or_default().iter().map(member).collect();
            Listed { is_definition: enumerators.is_some(), members, ..plain(EntityKind::Enum) }
        }
        EntryKind::Declarator if decl::is_function(db, decl) => {
            let kind = match entry.name? {
                Name::Constructor => EntityKind::Constructor,
                Name::Destructor => EntityKind::Destructor,
                _ if decl.home().class().is_some() => EntityKind::Method,
                _ => EntityKind::Function,
            };
            let skipped = if entry.name == Some(Name::Operator(Operator::Call)) { 3 } else { 1 };
            let length = skipped + from_name.iter().skip(skipped).take_while(|it| it.kind != TokenKind::LParen).count();
            let (own, rest) = from_name.split_at(length.min(from_name.len()));
            let is_spelled = matches!(entry.name?, Name::Constructor | Name::Destructor | Name::Conversion);
            let is_special = |it: &Token| matches!(it.kind, TokenKind::DefaultKw | TokenKind::DeleteKw);
            Listed {
                name: if is_spelled { joined(own) } else { name.clone() },
                detail: joined(rest).trim_end_matches(';').into(),
                is_definition: item.flags.contains(ItemFlags::HAS_FUNCTION_BODY) || rest.iter().any(is_special),
                ..plain(kind)
            }
        }
        EntryKind::Declarator if entry.name.is_some() => match Entity::declared(db, decl)? {
            Entity::Field(_) => plain(EntityKind::Field),
            variable => Listed { is_definition: variable.is_defined_by(db, decl), ..plain(EntityKind::Variable) },
        },
        EntryKind::Binding => plain(EntityKind::Variable),
        EntryKind::Alias => plain(EntityKind::TypeAlias),
        EntryKind::Concept => plain(EntityKind::Concept),
        EntryKind::NamespaceAlias => plain(EntityKind::NamespaceAlias),
        _ => return None,
    })
}

impl Listed {
    /// What it declares. This works out as much as its identity takes.
    pub fn entity(&self, db: &Db) -> Option<Entity> {
        match (self.kind, Entity::declared(db, self.decl)?) {
            (EntityKind::Enumerator, owner) => {
                owner.members(db).into_iter().find(|it| it.first_site(db) == Some(self.site))
            }
            (_, entity) => Some(entity),
        }
    }

    /// Whether it is an explicit or a partial specialization.
    pub fn is_specialization(&self, db: &Db) -> bool {
        let is_explicit = self.decl.is_explicit_specialization()
            && !self.decl.scope.is_dependent()
            && matches!(self.decl.item.parent, ItemParent::Namespace(_));
        is_explicit || template::has_argument_list(db, self.decl)
    }
}
