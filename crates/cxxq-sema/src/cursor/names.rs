//! The names that can stand at the marker. Listing them is cheap; only those that are shown are looked up.

use cxxq_outline::Provenance;

use super::label::{self, Label};
use super::likely::{likely_member, likely_type, with_dependent_bases};
use super::{Nearness, Reached, Visible, Wanted};
use crate::class::{self, MemberUse};
use crate::decl;
use crate::index::Entity;
use crate::lookup::{Context, Filter, Found, Membership, Resolution};
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProposalKind {
    Namespace,
    Class,
    Enumeration,
    Alias,
    Concept,
    TemplateParameter,
    Function,
    Method,
    Variable,
    Field,
    Enumerator,
}

/// What a name means at the marker.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proposal {
    pub kind: ProposalKind,
    /// Its type, its template head, or the signature of its first usable overload.
    pub detail: String,
    pub is_overloaded: bool,
}

impl Reached {
    /// The class whose members are wanted, if any.
    fn class(&self, db: &Db) -> Option<Class> {
        match self.wanted {
            Wanted::Name(Some(Context::Class(class)), _) => Some(class),
            Wanted::Name(Some(Context::Dependent(ty)), _) | Wanted::Member(ty) => likely_type(db, ty).class(),
            _ => None,
        }
    }

    /// Every name for which [`proposal`](Self::proposal) may have an answer, some of them several times.
    pub fn names(&self, db: &Db) -> Vec<Visible> {
        let checker = self.checker(db);
        match (&self.wanted, self.class(db)) {
            (_, Some(class)) => {
                let mut names = checker.visible_names(Some(Context::Class(class)));
                for base in with_dependent_bases(db, class).into_iter().skip(1) {
                    let inherited = checker.visible_names(Some(Context::Class(base)));
                    names.extend(inherited.into_iter().map(|it| Visible { nearness: Nearness::Inherited, ..it }));
                }
                names
            }
            (&Wanted::Name(context, _), _) => checker.visible_names(context),
            (&Wanted::Subobject { class, with_bases }, _) => {
                let mut names = checker.visible_names(Some(Context::Class(class)));
                let bases = class::bases(db, class).unwrap_or_default().iter().filter(|_| with_bases);
                let bases = bases.filter_map(|base| base.class.name());
                names.extend(bases.map(|name| Visible::new(name, Nearness::Member, Provenance::User)));
                names
            }
            _ => Vec::new(),
        }
    }

    /// What ordinary lookup finds for a name in the marker's place. `None` if that fails.
    pub fn entities(&self, db: &Db, name: Symbol) -> Option<Vec<Entity>> {
        let Wanted::Name(context, _) = self.wanted else { return None };
        let found = self.checker(db).lookup_in(context, Name::Identifier(name), Filter::Ordinary).ok()?.found;
        Some(Entity::all_found(db, found, name, self.source?))
    }

    /// `None` if the name is not found from here, is inaccessible, or is of a kind that cannot stand here.
    pub fn proposal(&self, db: &Db, name: Symbol) -> Option<Proposal> {
        let (checker, name) = (self.checker(db), Name::Identifier(name));
        let resolution = match (&self.wanted, self.class(db)) {
            (&Wanted::Subobject { class, with_bases }, _) => {
                let member = crate::lookup::member(db, class, name).ok()??;
                let is_subobject = match member.found {
                    Found::Field(_) => member.holder == class,
                    Found::Injected(base) => with_bases && base != class,
                    _ => false,
                };
                return described(db, member.found).filter(|_| is_subobject);
            }
            (_, Some(class)) => likely_member(db, class, name).map(|(class, member)| member.named_in(class))?,
            (&Wanted::Name(context, filter), _) => checker.lookup_in(context, name, filter).ok()?,
            _ => return None,
        };
        let (found, is_type) = (resolution.found, resolution.found.is_type_like());
        match self.wanted {
            Wanted::Member(_) if is_type => return None,
            Wanted::Name(_, Filter::Types) if !is_type && !matches!(found, Found::Namespace(_)) => return None,
            _ => {}
        }
        let Found::Functions(overloads) = found else {
            let (access, is_field) = (resolution.member.map(|it| it.access), matches!(found, Found::Field(_)));
            let is_usable = access.is_none_or(|access| self.may_use(db, &resolution, name, None, access, is_field));
            return described(db, found).filter(|_| is_usable);
        };
        let mut usable = overloads.into_iter().filter(|&it| self.may_call(db, &resolution, name, it));
        let first = usable.next()?.function;
        Some(Proposal {
            kind: if first.class().is_some() { ProposalKind::Method } else { ProposalKind::Function },
            detail: Label::of_function(db, first).map(|it| it.text).unwrap_or_default(),
            is_overloaded: usable.any(|other| decl::same_function(db, first, other.function) != Ok(true)),
        })
    }

    /// The type of the object, written or implied. `None` after a qualifier, where a member may be named without one.
    fn object(&self) -> Option<Option<Type>> {
        match self.wanted {
            Wanted::Member(ty) => Some(Some(ty)),
            Wanted::Name(None, _) => Some(self.this.and_then(Type::pointee)),
            _ => None,
        }
    }

    fn may_call(&self, db: &Db, resolution: &Resolution, name: Name, overload: Overload) -> bool {
        let Ok(syntax) = decl::function_syntax(db, overload.function) else { return false };
        let is_deleted = syntax.special_definition() == Some(hir::SpecialDefinition::Deleted);
        let needs_object = overload.function.class().is_some() && !syntax.flags().contains(SpecifierFlags::STATIC);
        let takes_object = match (self.object().flatten(), syntax.declarator()) {
            (Some(object), Some(it)) if needs_object && !syntax.has_explicit_object() => it.cv.contains(object.cv()),
            _ => true,
        };
        !is_deleted
            && takes_object
            && self.may_use(db, resolution, name, overload.holder, overload.access, needs_object)
    }

    fn may_use(
        &self,
        db: &Db,
        resolution: &Resolution,
        name: Name,
        holder: Option<Class>,
        access: Access,
        needs_object: bool,
    ) -> bool {
        let Some(Membership { naming_class, holder: found_in, .. }) = resolution.member else { return true };
        let object = self.object().filter(|_| needs_object);
        let member = MemberUse {
            name,
            naming_class,
            holder: holder.unwrap_or(found_in),
            access,
            object: object.flatten().and_then(Type::class),
        };
        object != Some(None) && self.has_access(db, member)
    }

    /// The checker leaves access in a template to its instantiations. Here it cannot wait for one.
    pub(super) fn has_access(&self, db: &Db, member: MemberUse) -> bool {
        if self.is_declarator && member.holder == member.naming_class {
            return true;
        } else if !member.naming_class.is_dependent() {
            let env = Env::intern(Frame { dependent: false, ..*self.env });
            return Checker { env, ..self.checker(db) }.check_access(member).is_ok();
        }
        let is_like = |a: Class, b: Class| a == b || a.template().is_some() && a.template() == b.template();
        let is_privileged = |own: Class| match member.access {
            Access::Private => is_like(own, member.holder),
            _ => with_dependent_bases(db, own).into_iter().any(|it| is_like(it, member.naming_class)),
        };
        member.access == Access::Public || self.env.classes().any(is_privileged)
    }
}

/// Anything but functions.
fn described(db: &Db, found: Found) -> Option<Proposal> {
    use ProposalKind::*;
    let spelled = |ty: Type| if ty.is_dependent() { String::new() } else { ty.spelling(Style::Readable) };
    let head = |decl| label::template_head(db, decl).unwrap_or_default();
    let (kind, detail) = match found {
        Found::Nothing | Found::Functions(_) => return None,
        Found::Namespace(_) => (Namespace, String::new()),
        Found::Tag(ty) if ty.is_enum() => (Enumeration, String::new()),
        Found::Tag(_) | Found::Injected(_) | Found::Sibling(_) => (Class, String::new()),
        Found::Alias(alias) => (Alias, decl::alias_type(db, alias, None).map(spelled).unwrap_or_default()),
        Found::Type(ty) => (Alias, spelled(ty)),
        Found::Template(TemplateName::Class(template)) => {
            let declarations = class::class_declarations(db, template.scope, template.name).as_deref().ok()?;
            let definition = declarations.iter().max_by_key(|it| it.flags.contains(ItemFlags::HAS_CLASS_BODY));
            (Class, definition.copied().map(head).unwrap_or_default())
        }
        Found::Template(TemplateName::Alias(alias)) => (Alias, head(alias)),
        Found::Template(_) | Found::Dependent { is_type: true, .. } => (Alias, String::new()),
        Found::Concept(concept) => (Concept, head(concept)),
        Found::VariableTemplate(variable) => (Variable, head(variable)),
        Found::Variable(variable) => {
            let actual = decl::variable_info(db, variable).ok().map(|it| it.ty);
            (Variable, label::declared_type(db, variable.decl, actual))
        }
        Found::Field(field) => (Field, field_type(db, field)),
        Found::Enumerator(enumerator) => (Enumerator, spelled(enumerator.owner.ty())),
        Found::Local(local, _) => (Variable, spelled(local.ty)),
        Found::Binding(binding) => (Variable, spelled(binding.declared)),
        Found::Argument(_) | Found::Element { .. } => (TemplateParameter, String::new()),
        _ => (Variable, String::new()),
    };
    Some(Proposal { kind, detail, is_overloaded: false })
}

pub(super) fn field_type(db: &Db, field: Field) -> String {
    let actual = decl::field_info(db, field).ok().map(|it| it.ty);
    field.decl().map(|decl| label::declared_type(db, decl, actual)).unwrap_or_default()
}
