//! The scope and environment of a declaration, which for a qualified name are not where it stands.
//! [dcl.meaning.general], [temp.mem]
//!
//! The *pattern* of a template is its specialization whose arguments are its own parameters.

use cxxq_outline::{Entry, IndexKey, ItemParent};
use cxxq_syntax::lower::{self, Input};

use super::{DeclarationProblem, head, item, syntax_failure};
use crate::class;
use crate::lookup::{self, Context, ScopeOracle};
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

query!(pub(crate) fn qualified_scope(id: ItemId) -> Checked<Scope> = compute_qualified_scope);

fn compute_qualified_scope(db: &Db, id: ItemId) -> Checked<Scope> {
    let (ItemParent::Namespace(namespace), Ok(item)) = (id.parent, item(db, id)) else {
        return Err(Failure::silent()).into();
    };
    let (span, source) = (item.qualifier.unwrap_or_default(), Source::new(Scope::Namespace(namespace), id, Part::Head));
    let start = || Checker { horizon: TokenIndex(0), ..Checker::new(db, source, Env::of_namespace(namespace)) };
    let mut oracle = ScopeOracle::new(start(), None);
    let fragment = lower::qualified_head(
        Input { tokens: &item.head, dialect: super::dialect_of(db, id), oracle: &mut oracle, facts: &[] },
        span,
    );
    if let Some(error) = fragment.errors.iter().find(|error| error.span.start >= span.start) {
        return Err(syntax_failure(source, error)).into();
    }
    let mut checker = Checker { access_exempt: true, ..start() };
    let result = checker.at(span, |this| {
        let outer = this.env;
        let mut heads = fragment.root.templates.iter().filter(|head| !head.parameters.is_empty());
        let mut current = heads.next();
        let enter_next = |this: &mut Checker<'_>, head: Option<&hir::TemplateHead>| {
            if let Some(head) = head {
                let parameters = this.template_parameters(Some(head), &[]);
                this.env = this.env.push(FrameKind::Template { names: parameters.names, args: parameters.identity });
            }
        };
        enter_next(this, current);
        let context =
            this.qualifier_with(&fragment.root.qualifier, None, |this, ty, span| match (ty.class(), current) {
                (Some(class), Some(head))
                    if class.args.is_some_and(|args| args.iter().any(|arg| arg.is_dependent())) =>
                {
                    let pattern = class::pattern_with_arguments(db, class, this.constraint_fingerprint(head)?)?;
                    current = heads.next();
                    enter_next(this, current);
                    pattern.map(Context::Class).ok_or_else(|| DeclarationProblem::DependentScope { ty }.into())
                }
                (Some(class), _) if class.is_dependent() => Ok(Context::Class(class)),
                _ => this.context_of(ty, span),
            })?;
        this.env = outer;
        match context {
            Some(Context::Namespace(named)) => Ok(Scope::Namespace(declaring_namespace(db, item, named))),
            Some(Context::Class(class)) => Ok(Scope::Class(class)),
            Some(Context::Enum(owner)) => Err(DeclarationProblem::NotAClass { ty: owner.ty() }.into()),
            Some(Context::Dependent(ty)) => Err(DeclarationProblem::DependentScope { ty }.into()),
            None => Err(Failure::silent()),
        }
    });
    checker.finish(result)
}

/// The function or variable that a qualified name defines may be one of an inline namespace, where the rest of the
/// definition then looks names up.
fn declaring_namespace(db: &Db, item: &cxxq_outline::Item, named: Namespace) -> Namespace {
    let declarator = item.entries.iter().find(|it| it.kind == EntryKind::Declarator);
    let is_plain = !item.flags.intersects(ItemFlags::HAS_TEMPLATE_HEAD | ItemFlags::EXPLICIT_INSTANTIATION);
    let Some(name) = declarator.and_then(|it| it.name).filter(|_| is_plain) else { return named };
    let (mut pending, mut declaring) = (vec![named], SmallVec::<[Namespace; 2]>::new());
    while let Some(namespace) = pending.pop() {
        declaring.extend((!lookup::entries(db, IndexKey::Named(namespace, name)).is_empty()).then_some(namespace));
        pending.extend(lookup::entries(db, IndexKey::Transparent(namespace)).iter().filter_map(|it| match it.kind {
            EntryKind::Namespace(inner) if inner.is_inline => Some(inner),
            _ => None,
        }));
    }
    if let [only] = declaring[..] { only } else { named }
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
pub(crate) fn enclosing_arguments(db: &Db, env: Env) -> Outcome<SmallVec<[Args; 2]>> {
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

/// What identifies a scope across all instantiations of its template.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Owner {
    Namespace(Namespace),
    /// By its definition.
    Class(ItemId, Symbol),
}

query!(
    /// The declarations with a qualifier that declare `name` in the scope, each with the scope that it names.
    fn qualified_entries(owner: Owner, name: Name) -> Vec<(Entry, Scope)> = compute_qualified_entries
);

fn compute_qualified_entries(db: &Db, owner: Owner, name: Name) -> Vec<(Entry, Scope)> {
    let word = match owner {
        Owner::Namespace(namespace) => namespace.name.filter(|_| !namespace.is_inline),
        Owner::Class(_, name) => Some(name),
    };
    let select = |entry: &Entry| {
        let item = item(db, entry.item).ok().filter(|item| !item.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION))?;
        let qualifier = &item.head[item.qualifier?.range()];
        if word.is_some_and(|word| qualifier.iter().all(|token| token.text != word)) {
            return None;
        }
        let scope = *qualified_scope(db, entry.item).result.as_ref().ok()?;
        let belongs = match (scope, owner) {
            (Scope::Namespace(named), Owner::Namespace(inner)) => in_inline_set(inner, named),
            (Scope::Class(class), Owner::Class(definition, _)) => {
                class::definition(db, class).ok()??.decl.item == definition
            }
            _ => false,
        };
        belongs.then_some((*entry, scope))
    };
    lookup::entries(db, IndexKey::Qualified(name)).iter().filter_map(select).collect()
}

pub(crate) fn in_inline_set(inner: Namespace, outer: Namespace) -> bool {
    inner == outer || inner.is_inline && inner.parent.is_some_and(|parent| in_inline_set(parent, outer))
}

/// The declarations outside `scope` that declare `name` in it. Explicit specializations of members come first.
pub(crate) fn declarations_outside(db: &Db, scope: Scope, name: Name) -> Outcome<SmallVec<[Decl; 2]>> {
    let owner = match scope {
        Scope::Namespace(namespace) => Owner::Namespace(namespace),
        Scope::Class(class) => match (class::definition(db, class)?, class.name()) {
            (Some(definition), Some(name)) if !super::is_local(definition.decl.item) => {
                Owner::Class(definition.decl.item, name)
            }
            _ => return Ok(SmallVec::new()),
        },
        Scope::Block(_) => return Ok(SmallVec::new()),
    };
    let mut all = SmallVec::new();
    for (entry, named) in qualified_entries(db, owner, name) {
        if *named == scope && scope.is_templated() && !scope.is_dependent() {
            all.insert(0, Decl::new(scope, entry));
        } else if *named == scope || named.is_dependent() || matches!(scope, Scope::Namespace(_)) {
            all.push(Decl::new(scope, entry));
        }
    }
    Ok(all)
}

/// The entries that `scope` itself has under `name`, in order.
pub(crate) fn entries_inside(db: &Db, scope: Scope, name: Name) -> Outcome<&[Entry]> {
    Ok(match scope {
        Scope::Namespace(namespace) => lookup::entries(db, IndexKey::Named(namespace, name)),
        Scope::Class(class) => class::members(db, class)?.map_or(&[], |members| members.named(name)),
        Scope::Block(_) => &[],
    })
}

/// Those of one kind among them.
pub(crate) fn declarations_inside(
    db: &Db,
    scope: Scope,
    name: Name,
    kind: EntryKind,
) -> Outcome<impl Iterator<Item = Decl>> {
    Ok(entries_inside(db, scope, name)?
        .iter()
        .filter(move |entry| entry.kind == kind)
        .map(move |entry| Decl::new(scope, entry)))
}
