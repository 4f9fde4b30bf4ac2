//! Argument-dependent lookup. [basic.lookup.argdep]

use super::namespace::{declared_in, inline_set};
use super::{Filter, Found, Point};
use crate::prelude::*;
use crate::{class, decl};

#[derive(Debug, Default, PartialEq)]
struct Associated {
    /// None is an inline namespace: each stands for its whole inline set.
    namespaces: Vec<Namespace>,
    /// Only those that declare friends.
    classes: Vec<Class>,
}

fn add<T: PartialEq>(set: &mut Vec<T>, element: T) {
    if !set.contains(&element) {
        set.push(element);
    }
}

impl Associated {
    fn add_scope(&mut self, db: &Db, scope: Scope) -> Outcome<()> {
        let mut namespace = scope.namespace();
        while let Some(parent) = namespace.parent.filter(|_| namespace.is_inline) {
            namespace = parent;
        }
        add(&mut self.namespaces, namespace);
        if let Scope::Class(class) = scope
            && class::has_friends(db, class)?
        {
            add(&mut self.classes, class);
        }
        Ok(())
    }

    fn add_type(&mut self, db: &Db, ty: Type) -> Outcome<()> {
        let mut types = SmallVec::new();
        named_types(ty, &mut types);
        for ty in types {
            let other = associated(db, ty).as_ref()?;
            other.namespaces.iter().for_each(|&namespace| add(&mut self.namespaces, namespace));
            other.classes.iter().for_each(|&class| add(&mut self.classes, class));
        }
        Ok(())
    }
}

/// The classes and enumerations that a type is made of.
fn named_types(ty: Type, types: &mut SmallVec<[Type; 4]>) {
    match ty.kind() {
        TypeKind::Class(class) if class.tag == Tag::VaList => {}
        TypeKind::Class(_) | TypeKind::Enum(_) if !types.contains(&ty.unqualified()) => types.push(ty.unqualified()),
        TypeKind::Pointer(inner)
        | TypeKind::LvalueReference(inner)
        | TypeKind::RvalueReference(inner)
        | TypeKind::Array(inner, _) => {
            named_types(inner, types);
        }
        TypeKind::MemberPointer { class, member } => [class, member].into_iter().for_each(|it| named_types(it, types)),
        TypeKind::Function(function) => {
            function.parameters.into_iter().chain([function.result]).for_each(|it| named_types(it, types))
        }
        _ => {}
    }
}

query!(fn associated(ty: Type) -> Outcome<Associated> = compute_associated);

fn compute_associated(db: &Db, ty: Type) -> Outcome<Associated> {
    let mut all = Associated::default();
    if let Some(enumeration) = ty.enumeration() {
        all.add_scope(db, enumeration.scope)?;
    }
    let Some(class) = ty.class().filter(|class| class.tag != Tag::VaList) else { return Ok(all) };
    all.add_scope(db, class.scope)?;
    // A class whose definition or bases are being worked out is incomplete, and has no friends or bases yet.
    if class::is_complete(db, ty)? {
        all.add_scope(db, Scope::Class(class))?;
        for &base in class::all_bases(db, class)? {
            all.add_scope(db, Scope::Class(base))?;
        }
    }
    for arg in flattened(class.args.unwrap_or_default()) {
        match arg {
            TemplateArg::Type(ty) => all.add_type(db, ty)?,
            TemplateArg::Template(TemplateName::Class(template)) => all.add_scope(db, template.scope)?,
            TemplateArg::Template(TemplateName::Alias(alias)) => all.add_scope(db, alias.scope)?,
            _ => {}
        }
    }
    Ok(all)
}

query!(
    /// The functions of a namespace and its inline set, without regard to using-directives.
    fn namespace_functions(namespace: Namespace, name: Name, point: Point) -> Outcome<Vec<Overload>> =
        compute_namespace_functions
);

fn compute_namespace_functions(db: &Db, namespace: Namespace, name: Name, point: Point) -> Outcome<Vec<Overload>> {
    let (position, mut all) = (point.position(db), Vec::new());
    for &searched in inline_set(db, namespace) {
        all.extend(declared_in(db, searched, name, Filter::Ordinary, position, &mut Found::Nothing)?.functions());
    }
    Ok(all)
}

query!(
    fn functions_through(types: List<Type>, name: Name, point: Point) -> Outcome<Vec<Overload>> =
        compute_functions_through
);

fn compute_functions_through(db: &Db, types: List<Type>, name: Name, point: Point) -> Outcome<Vec<Overload>> {
    let mut entities = Associated::default();
    types.iter().try_for_each(|&ty| entities.add_type(db, ty))?;
    let mut all = Vec::new();
    for &namespace in &entities.namespaces {
        extend_distinct(&mut all, namespace_functions(db, namespace, name, point).as_ref()?);
    }
    for &class in &entities.classes {
        all.extend(decl::friend_functions(db, class, name)?.into_iter().map(Overload::of));
        all.extend(class::implicit_friends(db, class, name)?.into_iter().map(Overload::of));
    }
    Ok(all)
}

/// Appends those of `more` that `all` lacks, in linear time.
fn extend_distinct(all: &mut Vec<Overload>, more: &[Overload]) {
    if all.len() * more.len() <= 256 {
        let known = all.len();
        for overload in more {
            if !all[..known].iter().any(|it| it.function == overload.function) {
                all.push(*overload);
            }
        }
    } else {
        let known: rustc_hash::FxHashSet<Function> = all.iter().map(|it| it.function).collect();
        all.extend(more.iter().filter(|it| !known.contains(&it.function)));
    }
}

query!(
    fn with_associated(ordinary: List<Overload>, types: List<Type>, name: Name, point: Point)
        -> Outcome<List<Overload>> = compute_with_associated
);

fn compute_with_associated(
    db: &Db,
    ordinary: List<Overload>,
    types: List<Type>,
    name: Name,
    point: Point,
) -> Outcome<List<Overload>> {
    let mut all = ordinary.to_vec();
    extend_distinct(&mut all, functions_through(db, types, name, point).as_ref()?);
    Ok(List::new(&all))
}

impl Checker<'_> {
    /// `ordinary`, and the functions that the types of the arguments lead to.
    pub(crate) fn with_argument_dependent(
        &self,
        ordinary: List<Overload>,
        name: Name,
        arguments: &[Expr],
    ) -> Outcome<List<Overload>> {
        let mut types = SmallVec::new();
        for argument in arguments {
            let ExprKind::Overloads(set) = &argument.without_parens().kind else {
                named_types(argument.ty, &mut types);
                continue;
            };
            for overload in set.functions.iter().filter(|it| !decl::is_function_template(self.db, it.function)) {
                named_types(Type::new(TypeKind::Function(decl::signature(self.db, overload.function)?.ty)), &mut types);
            }
            for written in set.explicit.iter().flat_map(|explicit| explicit.iter()) {
                if let WrittenArg::Known(TemplateArg::Type(ty)) = written {
                    named_types(*ty, &mut types);
                }
            }
        }
        if types.is_empty() {
            return Ok(ordinary);
        }
        let point = if self.env.instantiated { Point::END } else { self.point() };
        with_associated(self.db, ordinary, List::new(&types), name, point).clone()
    }

    /// What unqualified lookup finds from here, ignoring member functions, and what argument-dependent lookup finds
    /// for `arguments`. [over.match.oper]
    pub(crate) fn non_member_functions(&mut self, name: Name, arguments: &[Expr]) -> Outcome<Vec<Overload>> {
        let ordinary = self.lookup_unqualified(name, Filter::NonMembers)?.found.functions();
        Ok(self.with_argument_dependent(ordinary, name, arguments)?.to_vec())
    }
}
