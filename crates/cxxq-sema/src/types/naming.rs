//! The names that people know types by at one place.
//!
//! Types are canonical, so these are worked out only when one is shown: template parameters have their declared names,
//! default arguments are left out, and the aliases are those of the declarations that the code at the place names.

use std::cell::OnceCell;

use cxxq_outline::ItemParent;
use cxxq_syntax::TokenKind;

use crate::index::{self, Written};
use crate::prelude::*;
use crate::template::{self, Templated};
use crate::{class, decl};

pub struct Naming<'db> {
    pub db: &'db Db,
    place: Option<Site>,
    /// Whether the aliases come from the whole statement around the place.
    takes_statement: bool,
    parameters: OnceCell<Vec<(Parameter, Symbol)>>,
    vocabulary: OnceCell<Vec<Written>>,
}

impl<'db> Naming<'db> {
    /// For the tokens at `place`.
    pub fn at(db: &'db Db, place: Option<Site>) -> Self {
        Self { db, place, takes_statement: false, parameters: OnceCell::new(), vocabulary: OnceCell::new() }
    }

    /// For a message about the statement or declaration that holds `place`.
    pub fn around(db: &'db Db, place: Option<Site>) -> Self {
        Self { takes_statement: true, ..Self::at(db, place) }
    }

    /// For what one template declares, wherever it is shown.
    pub(crate) fn of_template(db: &'db Db, all: &template::TemplateParameters) -> Self {
        let named = |(&name, index)| (Parameter { level: all.outer.level, index, is_pack: false }, name);
        Self { parameters: Vec::from_iter(all.names.iter().zip(0..).map(named)).into(), ..Self::at(db, None) }
    }

    /// With the alias that the code at the place has for it, if that says more than [`Spelling::spelling_in`].
    pub fn written(&self, ty: Type) -> Option<String> {
        let vocabulary = self.vocabulary.get_or_init(|| {
            let widened = |site| {
                let is_placeholder = index::token_at(self.db, site).is_some_and(|it| it.kind == TokenKind::AutoKw);
                if self.takes_statement || is_placeholder { index::statement_around(self.db, site) } else { site }
            };
            let gather = |site| unaudited(self.db, || index::vocabulary(self.db, widened(site)));
            self.place.map(gather).unwrap_or_default()
        });
        self.with_alias(Written::agreed(vocabulary, ty)?, ty, "")
    }

    pub(crate) fn with_alias(&self, written: &Written, ty: Type, name: &str) -> Option<String> {
        let alias = written.text.as_deref()?;
        let (plain, own) = (without_qualifiers(&written.core.spelling_in(self)), without_qualifiers(alias));
        // A template's name alone stands for the class itself, or for deduced arguments.
        let says_more = plain.strip_prefix(&own).is_none_or(|rest| !rest.is_empty() && !rest.starts_with('<'));
        says_more.then(|| super::display::declarator(self, ty, name, Some((written.core, alias))))
    }

    /// A declaration of `name` with that type.
    pub fn declarator(&self, ty: Type, name: &str) -> String {
        super::display::declarator(self, ty, name, None)
    }

    pub(crate) fn parameters(&self) -> &[(Parameter, Symbol)] {
        let gather = |site| unaudited(self.db, || parameters_at(self.db, site));
        self.parameters.get_or_init(|| self.place.and_then(gather).unwrap_or_default())
    }

    pub(super) fn parameter_name(&self, wanted: Parameter) -> Option<Symbol> {
        let is_same = |it: &Parameter| (it.level, it.index) == (wanted.level, wanted.index);
        self.parameters().iter().find(|(it, _)| is_same(it)).map(|&(_, name)| name).filter(|&name| name != sym::EMPTY)
    }

    /// The alias that a library declares for a specialization beside its template, as `std::string`.
    pub(super) fn alias_of(&self, class: Class) -> Option<Decl> {
        let template = class.template().filter(|_| !class.is_dependent())?;
        let aliases = unaudited(self.db, || library_aliases(self.db, template));
        aliases.iter().find(|(ty, _)| *ty == class.ty()).map(|&(_, alias)| alias)
    }

    /// Its template arguments, without those at the end that the template would supply.
    pub(super) fn essential_arguments(&self, class: Class) -> Option<Args> {
        let (db, args) = (self.db, class.args?);
        let count = unaudited(db, || {
            let first = *class::class_declarations(db, class.scope, class.name()?).as_ref().ok()?.first()?;
            let is_supplied = |&index: &usize| match args[index] {
                TemplateArg::Pack(pack) => pack.is_empty(),
                arg => template::default_for(db, Templated::Decl(first), &args[..index]) == Ok(Some(arg)),
            };
            Some(args.len() - (0..args.len()).rev().take_while(is_supplied).count())
        });
        Some(List::new(&args[..count.unwrap_or(args.len())]))
    }
}

/// What is worked out for the sake of a message is no part of the check that the ledger records.
fn unaudited<T>(db: &Db, work: impl FnOnce() -> T) -> T {
    let ledger = db.ledger.take();
    let result = work();
    db.ledger.replace(ledger);
    result
}

/// For comparing two spellings: without spaces, and without the names before each `::`.
fn without_qualifiers(text: &str) -> String {
    let mut bare = String::new();
    for part in text.split("::") {
        bare.truncate(bare.trim_end_matches(|it: char| it == '_' || it.is_alphanumeric()).len());
        bare.push_str(part);
    }
    bare.replace(' ', "")
}

/// The template parameters that are in scope at a site, the innermost declaration's names first.
fn parameters_at(db: &Db, mut site: Site) -> Option<Vec<(Parameter, Symbol)>> {
    while decl::is_local(site.item) {
        site = match site.item.parent {
            ItemParent::Local(outer) => outer,
            ItemParent::Class(class) => Site { item: class, ..site },
            ItemParent::Namespace(_) => return None,
        };
    }
    let scope = decl::pattern_scope(db, site.item).ok()?;
    let entry = decl::item(db, site.item).ok()?.entries.iter().rfind(|it| it.kind != EntryKind::ClassMention);
    let env =
        entry.map_or_else(|| decl::scope_env(db, scope), |it| decl::own_env(db, Decl::new(scope, it), None)).ok()?;
    let mut all = Vec::new();
    for frame in env.frames() {
        if let FrameKind::Template { names, args } | FrameKind::Renamed { names, args } = frame {
            // A partial specialization binds its own parameters, so each argument is a parameter or is none at all.
            all.extend(names.iter().zip(args).filter_map(|(&name, arg)| Some((parameter_in(arg)?, name))));
        }
    }
    let source = Source::nonlocal(site.item, site.part);
    let lambdas = decl::lambdas(db, source).unwrap_or_default().iter();
    let mut level = env.level;
    for lambda in lambdas.filter(|it| (it.span.start..it.span.end).contains(&site.span.start)) {
        let invented = lambda.function.parameters.iter().enumerate().filter(|it| decl::is_placeholder_parameter(it.1));
        let names = lambda.template.iter().flat_map(template::parameter_names);
        let names = names.chain(invented.map(|(index, _)| template::invented_name(index)));
        let known = all.len();
        all.extend(names.zip(0..).map(|(name, index)| (Parameter { level, index, is_pack: false }, name)));
        level += u16::from(all.len() > known);
    }
    Some(all)
}

fn parameter_in(arg: TemplateArg) -> Option<Parameter> {
    match arg {
        TemplateArg::Type(ty) if let TypeKind::Parameter(parameter) = ty.kind() => Some(parameter),
        TemplateArg::Parameter(parameter, _) | TemplateArg::Template(TemplateName::Parameter(parameter)) => {
            Some(parameter)
        }
        TemplateArg::Pack(pack) => parameter_in(pack.first()?.pattern()),
        _ => None,
    }
}

query!(fn library_aliases(template: ClassTemplate) -> Vec<(Type, Decl)> = compute_library_aliases);

fn compute_library_aliases(db: &Db, template: ClassTemplate) -> Vec<(Type, Decl)> {
    let named = |namespace| std::iter::successors(Some(namespace), |it: &Namespace| it.parent).find(|it| !it.is_inline);
    let Scope::Namespace(home) = template.scope else { return Vec::new() };
    let alias = |item: &std::sync::Arc<cxxq_outline::Item>| {
        let ([entry], ItemParent::Namespace(namespace)) = (&*item.entries, item.id.parent) else { return None };
        let is_candidate = entry.kind == EntryKind::Alias
            && !entry.flags.contains(ItemFlags::TEMPLATE)
            && named(namespace) == named(home)
            && item.head.iter().any(|token| token.text == template.name);
        let decl = is_candidate.then(|| Decl::new(Scope::Namespace(namespace), entry))?;
        // A reserved name is not for users, and one like `atomic_int` only abbreviates what they write.
        let name = decl.identifier()?.as_str();
        let is_own_word = !name.starts_with('_') && !name.starts_with(template.name.as_str());
        Some((is_own_word.then(|| decl::alias_type(db, decl, None))?.ok()?, decl))
    };
    db.library().items().iter().filter_map(alias).collect()
}
