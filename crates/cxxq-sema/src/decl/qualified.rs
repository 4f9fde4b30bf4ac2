//! The scope that the qualifier of a declared name denotes. [dcl.meaning.general], [temp.mem]

use cxxq_outline::{IndexKey, ItemParent};
use cxxq_syntax::lower::{self, Input};

use super::{DeclarationProblem, item, syntax_failure};
use crate::class;
use crate::lookup::{self, Context, ScopeOracle};
use crate::prelude::*;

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
