//! Which declarations a class has, and which of them defines it. [class.pre], [temp.inst]

use cxxq_outline::{ItemParent, Members};
use cxxq_syntax::TokenKind;
use cxxq_syntax::hir::TypeSpecifier;

use crate::decl::{self, LayoutAttributes};
use crate::lookup::{Filter, Point};
use crate::prelude::*;
use crate::template::{self, Templated};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Definition {
    /// That of the class, or of the template or partial specialization that it is instantiated from.
    pub decl: Decl,
    /// The arguments for that declaration's own template parameters.
    pub args: Option<Args>,
    /// The environment of its members.
    pub env: Env,
    pub key: ClassKey,
    pub is_final: bool,
    /// It has a base clause.
    pub has_bases: bool,
    pub has_attributes: bool,
    /// It comes from a template, and is not an explicit specialization.
    pub instantiated: bool,
}

pub(crate) fn class_specifier(db: &Db, decl: Decl) -> Outcome<&hir::ClassSpecifier> {
    decl::type_specifier_of(db, decl, |it| if let TypeSpecifier::Class(class) = it { Some(&**class) } else { None })
}

/// The class that a declaration declares; for a template or a partial specialization, its pattern.
pub(crate) fn declared_class(db: &Db, decl: Decl) -> Outcome<Class> {
    let name = match decl.identifier() {
        Some(name) if !matches!(decl.item.parent, ItemParent::Local(_)) => name,
        name => return Ok(Class::new(decl.scope, Tag::Item(decl.item, name))),
    };
    if template::has_argument_list(db, decl) {
        return template::specialized_class(db, decl);
    }
    let scope = match decl.scope {
        Scope::Namespace(namespace) if decl::item(db, decl.item)?.qualifier.is_some() => {
            declaring_scope(db, namespace, name)?
        }
        scope => scope,
    };
    let parameters =
        if decl.is_template() { template::parameters(db, Templated::Decl(decl))?.identity } else { List::EMPTY };
    Ok(Class::intern(ClassData {
        scope,
        tag: Tag::Named(name),
        args: Some(parameters).filter(|it| !it.is_empty()),
        partial: None,
    }))
}

/// The member of `namespace`'s inline set that declares the class.
fn declaring_scope(db: &Db, namespace: Namespace, name: Symbol) -> Outcome<Scope> {
    use crate::lookup::Found;
    Ok(match crate::lookup::qualified(db, namespace, Name::Identifier(name), Filter::Types, Point::END).clone()? {
        Found::Tag(ty) if let Some(class) = ty.class() => class.scope,
        Found::Template(TemplateName::Class(template)) => template.scope,
        _ => Scope::Namespace(namespace),
    })
}

query!(
    /// The declarations of a class or a primary template, those inside its scope first.
    pub(crate) fn class_declarations(scope: Scope, name: Symbol) -> Outcome<Vec<Decl>> = compute_declarations
);

fn compute_declarations(db: &Db, scope: Scope, name: Symbol) -> Outcome<Vec<Decl>> {
    let name = Name::Identifier(name);
    let mut all: Vec<_> = decl::declarations_inside(db, scope, name, EntryKind::Class)?.collect();
    if scope.is_templated() || !all.iter().any(|it| it.flags.contains(ItemFlags::HAS_CLASS_BODY)) {
        let outside = decl::declarations_outside(db, scope, name)?;
        all.extend(
            outside.into_iter().filter(|&it| it.kind == EntryKind::Class && !template::has_argument_list(db, it)),
        );
    }
    Ok(all)
}

/// Whether the declaration explicitly specializes a member of a specialization of a class.
fn specializes_member(db: &Db, decl: Decl) -> bool {
    decl.is_out_of_line() && decl.scope.is_specialized() && decl::pattern_scope(db, decl.item) == Ok(decl.scope)
}

pub(crate) fn primary_definition(db: &Db, scope: Scope, name: Symbol) -> Outcome<Option<Decl>> {
    let all = class_declarations(db, scope, name).as_ref()?.iter().copied();
    let is_specialized = all.clone().any(|it| specializes_member(db, it));
    Ok(all
        .filter(|&it| !is_specialized || specializes_member(db, it))
        .find(|it| it.flags.contains(ItemFlags::HAS_CLASS_BODY)))
}

/// The primary template as seen from inside.
pub(crate) fn primary_pattern(db: &Db, template: ClassTemplate) -> Outcome<Class> {
    let parameters = match primary_definition(db, template.scope, template.name)? {
        Some(definition) => template::parameters(db, Templated::Decl(definition))?,
        None => template::class_parameters(db, template)?,
    };
    Ok(template.specialization(parameters.identity))
}

/// The primary template or the partial specialization that a dependent specialization, as written before `::` in the
/// name of a declaration, stands for. `constraints` tells partial specializations with the same arguments apart.
pub(crate) fn pattern_with_arguments(db: &Db, class: Class, constraints: Fingerprint) -> Outcome<Option<Class>> {
    let Some(template) = class.template() else { return Ok(Some(class)) };
    let mut matching = SmallVec::<[(Decl, Class); 2]>::new();
    let primary = primary_definition(db, template.scope, template.name)?
        .map(|decl| primary_pattern(db, template).map(|it| (decl, it)))
        .transpose()?;
    let specializations = template::specializations_of(db, template::Primary::Class(template));
    let partials = specializations
        .iter()
        .filter(|it| it.decl.is_template())
        .map(|it| (it.decl, Class::intern(ClassData { args: Some(it.args), partial: Some(it.decl.item), ..*class })));
    for strictness in [template::Strictness::Exact, template::Strictness::Lenient] {
        let alike = |(decl, pattern): &(Decl, Class)| {
            decl.flags.contains(ItemFlags::HAS_CLASS_BODY)
                && strictness.same_args(pattern.args.unwrap_or_default(), class.args.unwrap_or_default())
        };
        matching.extend(primary.into_iter().chain(partials.clone()).filter(alike));
        if !matching.is_empty() {
            break;
        }
    }
    let constrained_alike = matching.iter().find(|(decl, _)| {
        matching.len() > 1 && template::head_fingerprint(db, Templated::Decl(*decl)) == Ok(constraints)
    });
    Ok(constrained_alike.or(matching.first()).map(|&(_, pattern)| pattern))
}

/// `None` if the class is incomplete, a closure type or `Tag::VaList`.
pub(crate) fn definition(db: &Db, class: Class) -> Outcome<Option<&Definition>> {
    match class_definition(db, class) {
        Ok(definition) => Ok(definition.as_ref()),
        Err(failure) if failure.is_cycle() => Ok(None),
        Err(failure) => Err(failure.clone().hardened().within(Need::Class(class))),
    }
}

query!(fn class_definition(class: Class) -> Outcome<Option<Definition>> = compute_definition);

fn compute_definition(db: &Db, class: Class) -> Outcome<Option<Definition>> {
    let in_item = |id| {
        Ok::<_, Failure>(
            decl::item(db, id)?
                .entries
                .iter()
                .find(|it| it.kind == EntryKind::Class)
                .map(|it| Decl::new(class.scope, it)),
        )
    };
    let chosen = match (class.tag, class.template()) {
        (Tag::Closure(_) | Tag::VaList, _) => None,
        (Tag::Item(id, _), _) => in_item(id)?.map(|decl| (decl, None)),
        (Tag::Named(name), None) => primary_definition(db, class.scope, name)?.map(|decl| (decl, None)),
        (Tag::Named(_), Some(template)) => template::chosen_class(db, template, class)?,
    };
    let Some((decl, args)) = chosen.filter(|(decl, _)| decl.flags.contains(ItemFlags::HAS_CLASS_BODY)) else {
        return Ok(None);
    };
    let specifier = class_specifier(db, decl)?;
    let outer = decl::own_env(db, decl, args)?;
    let is_explicit = args.is_none() && (class.args.is_some() || specializes_member(db, decl));
    let instantiated = outer.templated && !is_explicit;
    let (key, is_final, has_bases) = (specifier.key, specifier.is_final, !specifier.bases.is_empty());
    Ok(Some(Definition {
        decl,
        args,
        env: outer.push(FrameKind::Class(class)),
        key,
        is_final,
        has_bases,
        has_attributes: !specifier.attributes.is_empty(),
        instantiated,
    }))
}

pub(crate) fn is_union(db: &Db, class: Class) -> Outcome<bool> {
    match definition(db, class)? {
        Some(definition) => Ok(definition.key == ClassKey::Union),
        None => Ok(has_other_key(db, class, ClassKey::Struct)),
    }
}

/// Whether the class was first declared as a union and `key` is not `union`, or the reverse.
pub(crate) fn has_other_key(db: &Db, class: Class, key: ClassKey) -> bool {
    let first = match class.tag {
        Tag::Named(name) if class.args.is_none() => {
            class_declarations(db, class.scope, name).as_ref().ok().and_then(|all| all.first())
        }
        _ => None,
    };
    let before_name = first.and_then(|decl| decl::item(db, decl.item).ok()?.head.get(..decl.at.0 as usize));
    before_name
        .is_some_and(|tokens| tokens.iter().any(|token| token.kind == TokenKind::UnionKw) != (key == ClassKey::Union))
}

/// The member declarations of its definition. An entry `e` of them is `Decl::new(Scope::Class(class), e)`.
pub(crate) fn members(db: &Db, class: Class) -> Outcome<Option<&Members>> {
    definition(db, class)?.map(|definition| decl::members_of(db, definition.decl.item)).transpose()
}

/// The functions and function templates of that name that the class itself declares.
pub(crate) fn declared_functions(db: &Db, class: Class, name: Name) -> Outcome<List<Function>> {
    let declarations = decl::declarations_inside(db, Scope::Class(class), name, EntryKind::Declarator)?;
    Ok(declarations.filter(|&it| decl::is_function(db, it)).map(Function::declared).collect())
}

/// The environment of the members of any class, a closure type included.
pub(crate) fn class_env(db: &Db, class: Class) -> Outcome<Env> {
    match definition(db, class)? {
        Some(definition) => Ok(definition.env),
        None => Ok(decl::scope_env(db, class.scope)?.push(FrameKind::Class(class))),
    }
}

query!(pub(crate) fn checked_attributes(class: Class) -> Checked<LayoutAttributes> = compute_attributes);

fn compute_attributes(db: &Db, class: Class) -> Checked<LayoutAttributes> {
    let Ok(Some(definition)) = definition(db, class) else { return Ok(LayoutAttributes::default()).into() };
    decl::check_head(db, definition.decl, definition.args, |checker, _| {
        let attributes =
            checker.layout_attributes(&class_specifier(db, definition.decl)?.attributes, definition.decl.at.into())?;
        Ok(LayoutAttributes { pack: decl::item(db, definition.decl.item)?.pack, ..attributes })
    })
}

/// What attributes and pragmas ask of the layout of a class.
pub(crate) fn class_attributes(db: &Db, class: Class) -> Outcome<LayoutAttributes> {
    checked_attributes(db, class).required(Need::Class(class)).copied()
}
