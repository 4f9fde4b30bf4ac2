//! Using-declarations, using-directives and namespace aliases. [namespace.udecl], [namespace.udir], [enum.udecl]

use cxxq_syntax::hir::{DeclarationKind, SegmentName};

use super::{Context, Filter, Found, LookupProblem, Membership, segment_name};
use crate::class::{self, MemberUse};
use crate::decl;
use crate::prelude::*;

query!(
    /// The namespace that a using-directive or a namespace alias names.
    pub(crate) fn used_namespace(decl: Decl) -> Checked<Namespace> = |db, decl| {
        decl::check_head(db, decl, None, |checker, declaration| match &declaration.kind {
            DeclarationKind::UsingNamespace(path) | DeclarationKind::NamespaceAlias { target: path, .. } => {
                checker.namespace_path(path)
            }
            _ => Err(Failure::silent()),
        })
    }
);

query!(
    pub(crate) fn used_enum(decl: Decl) -> Checked<Enum> = |db, decl| {
        decl::check_head(db, decl, None, |checker, declaration| match &declaration.kind {
            DeclarationKind::UsingEnum(path) => checker.enum_path(path),
            _ => Err(Failure::silent()),
        })
    }
);

query!(
    /// What a using-declarator names. One that inherits constructors names each base, as `Found::Injected`.
    pub(crate) fn using_targets(decl: Decl) -> Checked<Vec<Found>> = compute_using_targets
);

fn compute_using_targets(db: &Db, decl: Decl) -> Checked<Vec<Found>> {
    decl::check_head(db, decl, None, |checker, declaration| {
        let DeclarationKind::Using(declarators) = &declaration.kind else { return Err(Failure::silent()) };
        let declarator = declarators.get(decl.slot.0 as usize).ok_or_else(Failure::silent)?;
        match checker.using_declarator(declarator, decl.scope.class()) {
            Err(failure) if !failure.hard && is_optional(db, decl.item) => Ok(Vec::new()),
            targets => targets,
        }
    })
}

/// Whether the declaration has Clang's attribute that lets it name nothing.
fn is_optional(db: &Db, item: ItemId) -> bool {
    let is_attribute = |token: &cxxq_syntax::Token| token.text.as_str().trim_matches('_') == "using_if_exists";
    decl::item(db, item).is_ok_and(|item| item.head.iter().any(is_attribute))
}

/// What a using-declaration adds to a lookup. If it has an error, that is reported where it stands.
pub(super) fn introduced(db: &Db, decl: Decl, filter: Filter) -> impl Iterator<Item = Found> {
    let targets = using_targets(db, decl).result.as_deref().unwrap_or(&[Found::Failed]);
    targets.iter().copied().filter(move |&found| filter.admits(found))
}

impl Checker<'_> {
    pub(crate) fn namespace_path(&mut self, path: &hir::Path) -> Outcome<Namespace> {
        self.at(path.last.at, |this| match this.resolve_declared(path, Filter::Namespaces)?.found {
            Found::Namespace(namespace) => Ok(namespace),
            _ => Err(LookupProblem::NotANamespace { name: segment_name(&path.last) }.into()),
        })
    }

    pub(crate) fn enum_path(&mut self, path: &hir::Path) -> Outcome<Enum> {
        let ty = self.path_type(path)?;
        ty.enumeration().map_or_else(|| self.fail(LookupProblem::UsingNonEnum { ty }, path.span), Ok)
    }

    /// `class` is the one that the declaration is a member of.
    pub(crate) fn using_declarator(
        &mut self,
        declarator: &hir::UsingDeclarator,
        class: Option<Class>,
    ) -> Outcome<Vec<Found>> {
        let mut targets = Vec::new();
        self.expand(declarator.expansion.as_ref(), declarator.path.span, |this, _| {
            this.at(declarator.path.last.at, |this| this.add_using_targets(declarator, class, &mut targets))
        })?;
        Ok(targets)
    }

    fn add_using_targets(
        &mut self,
        declarator: &hir::UsingDeclarator,
        class: Option<Class>,
        targets: &mut Vec<Found>,
    ) -> Outcome<()> {
        let (path, name) = (&declarator.path, segment_name(&declarator.path.last));
        if path.last.arguments.is_some() || name == Name::Destructor {
            return Err(LookupProblem::UsingTemplateId {}.into());
        }
        let context = self.qualifier(&path.qualifier, None)?;
        if let Some(base) = path.qualifier.segments.last().filter(|it| class.is_some() && segment_name(it) == name) {
            self.repeat_notes(base.at, path.last.at);
        }
        match (context, class) {
            (Some(Context::Dependent(qualifier)), _) => {
                targets.push(Found::Dependent { qualifier, is_type: declarator.typename_keyword });
                return Ok(());
            }
            (Some(Context::Class(named)), Some(class)) => {
                let is_settled = !class.is_dependent() || named == class || !class::has_dependent_base(self.db, class)?;
                if is_settled && !class::is_derived_from(self.db, class, named)? {
                    return Err(LookupProblem::UsingNonBase { named: named.ty(), class }.into());
                }
                let repeats = path.qualifier.segments.last().is_some_and(|last| segment_name(last) == name);
                if repeats || named.name().map(Name::Identifier) == Some(name) {
                    self.note_found(path.last.at, Found::Injected(named));
                    targets.push(Found::Injected(named));
                    return Ok(());
                }
            }
            (Some(Context::Namespace(_)) | None, Some(_)) => return Err(LookupProblem::UsingNonMember {}.into()),
            _ => {}
        }
        let resolution = self.lookup_written(context, &path.last, Filter::Ordinary)?;
        let mut found = resolution.found;
        match (found, resolution.member) {
            (Found::Namespace(_), _) => return Err(LookupProblem::UsingNamespace { name }.into()),
            (Found::Enumerator(_), _) if self.since(Edition::Cxx20) => {}
            (_, Some(_)) if class.is_none() => return Err(LookupProblem::UsingMember { name }.into()),
            (Found::Functions(functions), Some(Membership { naming_class, .. })) => {
                found = Found::Functions(self.used_functions(functions, &path.last)?);
                for overload in found.functions() {
                    let holder = overload.holder.unwrap_or(naming_class);
                    self.check_access(MemberUse { name, naming_class, holder, access: overload.access, object: None })?;
                }
            }
            _ => self.check_member_access(&resolution, name)?,
        }
        if declarator.typename_keyword && !found.is_type_like() {
            return Err(LookupProblem::NotAType { name }.into());
        }
        // A class that a function or variable hides is introduced too.
        if !found.is_type_like() && resolution.member.is_none() {
            targets.extend(
                Some(self.lookup_in(context, name, Filter::Types)?.found).filter(|it| matches!(it, Found::Tag(_))),
            );
        }
        targets.push(found);
        Ok(())
    }

    /// All conversion functions share a name; `segment` may mean only those to one type.
    pub(crate) fn used_functions(
        &mut self,
        functions: List<Overload>,
        segment: &hir::Segment,
    ) -> Outcome<List<Overload>> {
        let SegmentName::Conversion(target) = &segment.name else { return Ok(functions) };
        let target = self.type_id(target)?;
        let mut kept = Vec::new();
        for overload in functions {
            if !decl::is_function_template(self.db, overload.function) {
                kept.extend((decl::signature(self.db, overload.function)?.ty.result == target).then_some(overload));
            } else if let Some(function) =
                crate::template::deduce_conversion(self.db, overload.function, target).sfinae()?
            {
                kept.push(Overload { function, ..overload });
            }
        }
        Ok(List::new(&kept))
    }
}
