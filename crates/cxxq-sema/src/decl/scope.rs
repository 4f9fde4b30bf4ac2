//! The scope and environment of a declaration, which for a qualified name are not where it stands.
//! [dcl.meaning.general], [temp.mem]
//!
//! The *pattern* of a template is its specialization whose arguments are its own parameters.

use cxxq_outline::ItemParent;

use super::{head, item, qualified_scope};
use crate::class;
use crate::prelude::*;
use crate::template::{self, Templated};

pub(crate) fn scope_env(db: &Db, scope: Scope) -> Outcome<Env> {
    match scope {
        Scope::Namespace(namespace) => Ok(Env::of_namespace(namespace)),
        Scope::Class(class) => class::class_env(db, class),
        Scope::Block(env) => Ok(env),
    }
}

/// Where an item that is not local stands, with each enclosing template as its pattern.
pub(crate) fn lexical_scope(db: &Db, id: ItemId) -> Outcome<Scope> {
    match id.parent {
        ItemParent::Namespace(namespace) => Ok(Scope::Namespace(namespace)),
        ItemParent::Class(outer) => pattern_class(db, outer).map(Scope::Class),
        ItemParent::Local(_) => Err(Failure::silent()),
    }
}

/// What an item that is not local declares members of, with each enclosing template as its pattern.
pub(crate) fn pattern_scope(db: &Db, id: ItemId) -> Outcome<Scope> {
    if matches!(id.parent, ItemParent::Namespace(_)) && item(db, id)?.qualifier.is_some() {
        return qualified_scope(db, id).result.clone().map_err(Failure::hardened);
    }
    lexical_scope(db, id)
}

query!(fn memoized_pattern_class(id: ItemId) -> Outcome<Class> = |db, id| {
    let entry = item(db, id)?.entries.iter().find(|entry| entry.kind == EntryKind::Class).ok_or_else(Failure::silent)?;
    class::declared_class(db, Decl::new(pattern_scope(db, id)?, entry))
});

/// The class that an item defines, as seen from inside.
pub(crate) fn pattern_class(db: &Db, id: ItemId) -> Outcome<Class> {
    memoized_pattern_class(db, id).clone()
}

impl Decl {
    /// It declares a member of a class, outside that class.
    pub(crate) fn is_out_of_line(self) -> bool {
        matches!((self.scope, self.item.parent), (Scope::Class(_), ItemParent::Namespace(_)))
    }

    /// The scope that it makes its name a member of: for a friend or a function of a block, a namespace.
    pub(crate) fn home(self) -> Scope {
        match self.scope {
            Scope::Class(_) if !self.is_friend() => self.scope,
            scope => Scope::Namespace(scope.namespace()),
        }
    }
}

/// The surroundings of one declaration.
pub(crate) struct Surroundings<'db> {
    /// Without its own template parameters.
    pub env: Env,
    /// Its own template head, which is empty for an explicit specialization.
    pub head: Option<&'db hir::TemplateHead>,
    pub declaration: &'db hir::Declaration,
}

/// The arguments of each class around a member that a definition outside needs a template head for, outermost
/// first. An explicit specialization needs none, nor do the classes around it. [temp.expl.spec]
fn enclosing_arguments(db: &Db, env: Env) -> Outcome<SmallVec<[Args; 2]>> {
    let mut all = SmallVec::new();
    for class in env.classes() {
        match class::definition(db, class)? {
            Some(definition) if definition.instantiated => all.insert_many(0, definition.args),
            _ => break,
        }
    }
    Ok(all)
}

pub(crate) fn surroundings(db: &Db, decl: Decl) -> Outcome<Surroundings<'_>> {
    let declaration = &head(db, Source::head_of(decl))?.root;
    let (mut env, mut heads) = (scope_env(db, decl.scope)?, &declaration.templates[..]);
    if decl.is_out_of_line() && !heads.is_empty() {
        let enclosing = enclosing_arguments(db, env)?;
        for (&args, outer) in enclosing.iter().zip(heads).filter(|(_, outer)| !outer.parameters.is_empty()) {
            env = env.push(FrameKind::Renamed { names: template::parameter_names(outer).collect(), args });
        }
        heads = heads.get(enclosing.len()..).unwrap_or_default();
    }
    Ok(Surroundings { env, head: heads.last(), declaration })
}

/// The environment of a declaration, with `args` for its own template parameters, or else those themselves.
pub(crate) fn own_env(db: &Db, decl: Decl, args: Option<Args>) -> Outcome<Env> {
    if !decl.flags.intersects(ItemFlags::TEMPLATE | ItemFlags::HAS_TEMPLATE_HEAD) {
        return scope_env(db, decl.scope);
    }
    Ok(template::parameters(db, Templated::Decl(decl))?.env_with(args))
}

impl<'db> Checker<'db> {
    /// Reads the head of `decl` from just before its name.
    pub(crate) fn of_head(db: &'db Db, decl: Decl, env: Env) -> Self {
        Self { horizon: decl.at, ..Self::new(db, Source::head_of(decl), env) }
    }

    /// From here on, the name of `decl` is visible.
    pub(crate) fn pass_declarator(&mut self, decl: Decl) {
        self.horizon = TokenIndex(decl.at.0 + 1);
    }

    /// Runs `check` on what comes before the name of `decl`, where the scope of a qualified name is not yet entered.
    pub(crate) fn before_name<T>(&mut self, decl: Decl, check: impl FnOnce(&mut Self) -> T) -> T {
        if let ItemParent::Namespace(namespace) = decl.item.parent
            && decl.scope != Scope::Namespace(namespace)
        {
            self.lexical = Some(namespace);
        }
        let result = check(self);
        self.lexical = None;
        result
    }
}

/// Checks some of the head of `decl`, under `args` for its own template parameters.
pub(crate) fn check_head<'db, T>(
    db: &'db Db,
    decl: Decl,
    args: Option<Args>,
    check: impl FnOnce(&mut Checker<'db>, &'db hir::Declaration) -> Outcome<T>,
) -> Checked<T> {
    let prepared = own_env(db, decl, args).and_then(|env| Ok((env, head(db, Source::head_of(decl))?)));
    let (env, fragment) = match prepared {
        Ok(prepared) => prepared,
        Err(failure) => return Err(failure.located(decl.site())).into(),
    };
    let mut checker = Checker::of_head(db, decl, env);
    let result = checker.at(decl.at, |this| {
        let _depth = template::Depth::enter(db, env)?;
        match check(this, &fragment.root) {
            Err(failure) if failure.is_silent() && !fragment.errors.is_empty() => Err(super::misread(decl, fragment)),
            result => result,
        }
    });
    checker.finish(result)
}

pub(crate) fn in_inline_set(inner: Namespace, outer: Namespace) -> bool {
    inner == outer || inner.is_inline && inner.parent.is_some_and(|parent| in_inline_set(parent, outer))
}
