//! A declaration must agree with the earlier ones of its name. [basic.scope.scope], [basic.def.odr]

use super::FormProblem;
use super::function_redeclaration::compare_functions;
use super::item::ItemCheck;
use super::variable_redeclaration::compare_variables;
use crate::decl::{self, DeclarationProblem};
use crate::prelude::*;
use crate::{class, lookup, template};

pub(super) fn conflict<T>(problem: DeclarationProblem, earlier: Decl) -> Outcome<T> {
    Err(Failure::from(problem).with_previous(Some(earlier.site())))
}

impl ItemCheck<'_> {
    pub(super) fn compare_with_earlier(&mut self, decl: Decl) -> Outcome<()> {
        let db = self.db;
        let Some(name) =
            decl.name.filter(|_| !decl.is_friend() && !matches!(decl.kind, EntryKind::ClassMention | EntryKind::Guide))
        else {
            return Ok(());
        };
        if template::has_argument_list(db, decl) || template::specializes_function_template(db, decl) {
            return Ok(());
        }
        if self.item.qualifier.is_some() && !matches!(decl.kind, EntryKind::Using { .. } | EntryKind::Enumerator) {
            return self.compare_with_member(decl, name);
        }
        let earlier = decl::rival_entries(db, decl.scope, name, decl)?
            .into_iter()
            .take_while(|it| lookup::Point { item: Some(self.item.id), horizon: decl.at }.sees(db, it));
        earlier.map(|entry| Decl::new(decl.scope, entry)).try_for_each(|earlier| compare(db, decl, earlier, name))
    }
}

/// Two declarations of one class, alias or variable template have the same parameters, and both or neither is
/// constrained.
pub(super) fn compare_heads(db: &Db, decl: Decl, earlier: Decl, name: Name) -> Outcome<()> {
    let (now, before) = (template::Templated::Decl(decl), template::Templated::Decl(earlier));
    if template::heads_match(db, now, before, template::Strictness::Lenient)? {
        return Ok(());
    }
    let failure = Failure::from(FormProblem::Disagrees { name, what: "its template parameters or constraints" });
    Err(failure.with_previous(Some(earlier.site())))
}

pub(super) fn compare(db: &Db, decl: Decl, earlier: Decl, name: Name) -> Outcome<()> {
    use EntryKind::*;
    let redeclared = || conflict(DeclarationProblem::Redeclaration { name }, earlier);
    match (earlier.kind, decl.kind) {
        (Using { .. }, _) | (_, Using { .. }) if decl.is_in_user_code() => {
            super::using::compare_with_using(db, decl, earlier, name)
        }
        (NamespaceAlias, NamespaceAlias) => {
            match (&lookup::used_namespace(db, decl).result, &lookup::used_namespace(db, earlier).result) {
                (Ok(now), Ok(before)) if now != before => redeclared(),
                _ => Ok(()),
            }
        }
        (Namespace(namespace), NamespaceAlias) => match lookup::used_namespace(db, decl).result {
            Ok(target) if target != namespace => redeclared(),
            _ => Ok(()),
        },
        (Class, Class) | (Enum, Enum) if is_member_twice(decl) && decl.access != earlier.access => {
            Err(FormProblem::Disagrees { name, what: "its access" }.into())
        }
        (ClassMention | Using { .. }, _) | (_, Using { .. }) | (Namespace(_), Namespace(_)) => Ok(()),
        (Class, Class) => compare_classes(db, decl, earlier, name),
        (Enum, Enum) => compare_enumerations(db, decl, earlier, name),
        (Class | Enum, Declarator | Enumerator | Binding) | (Declarator | Enumerator | Binding, Class | Enum)
            if !decl.is_template() && !earlier.is_template() =>
        {
            Ok(())
        }
        (Class | Enum, Declarator) if !earlier.is_template() && decl::is_function(db, decl) => Ok(()),
        (Declarator, Class | Enum) if !decl.is_template() && decl::is_function(db, earlier) => Ok(()),
        (Alias, Alias) if is_member_twice(decl) => redeclared(),
        (Alias | Class | Enum, Alias | Class | Enum) if !decl.is_template() && !earlier.is_template() => {
            compare_types(name, named_type(db, decl)?, named_type(db, earlier)?, earlier)
        }
        (Alias, Alias) if decl.is_template() && earlier.is_template() => {
            compare_heads(db, decl, earlier, name)?;
            compare_types(name, named_type(db, decl)?, named_type(db, earlier)?, earlier)
        }
        (Declarator, Declarator) => match (decl::is_function(db, decl), decl::is_function(db, earlier)) {
            (true, true) => compare_functions(db, Function::declared(decl), Function::declared(earlier)),
            (false, false) if !is_member_twice(decl) => compare_variables(db, decl, earlier, name),
            _ => redeclared(),
        },
        _ => redeclared(),
    }
}

/// Whether `decl`, which is not the first of its name, stands in the class that it is a member of. [class.mem.general]
pub(super) fn is_member_twice(decl: Decl) -> bool {
    decl.scope.class().is_some() && !decl.is_out_of_line() && !decl.is_friend()
}

fn compare_classes(db: &Db, decl: Decl, earlier: Decl, name: Name) -> Outcome<()> {
    let has_body = |it: Decl| it.flags.contains(ItemFlags::HAS_CLASS_BODY);
    if is_member_twice(decl) && db.dialect.pedantic_errors && !has_body(decl) {
        return conflict(DeclarationProblem::Redeclaration { name }, earlier);
    }
    if is_union(db, decl)? != is_union(db, earlier)? {
        return Err(FormProblem::Disagrees { name, what: "being a union" }.into());
    }
    if decl.is_template() != earlier.is_template() && !decl.is_out_of_line() {
        return conflict(DeclarationProblem::Redeclaration { name }, earlier);
    }
    if has_body(decl) && has_body(earlier) {
        return conflict(DeclarationProblem::Redefinition { name }, earlier);
    }
    if decl.is_template() && earlier.is_template() { compare_heads(db, decl, earlier, name) } else { Ok(()) }
}

fn compare_enumerations(db: &Db, decl: Decl, earlier: Decl, name: Name) -> Outcome<()> {
    let (now, before) = (decl::enum_specifier(db, decl)?, decl::enum_specifier(db, earlier)?);
    match (&decl::fixed_type(db, decl).result, &decl::fixed_type(db, earlier).result) {
        _ if now.enumerators.is_some() && before.enumerators.is_some() => {
            conflict(DeclarationProblem::Redefinition { name }, earlier)
        }
        (Ok(a), Ok(b)) if a != b || now.scoped != before.scoped => {
            conflict(DeclarationProblem::Redeclaration { name }, earlier)
        }
        _ => Ok(()),
    }
}

pub(super) fn is_union(db: &Db, decl: Decl) -> Outcome<bool> {
    Ok(class::class_specifier(db, decl)?.key == ClassKey::Union)
}

fn named_type(db: &Db, decl: Decl) -> Outcome<Type> {
    match decl.kind {
        EntryKind::Class => Ok(class::declared_class(db, decl)?.ty()),
        EntryKind::Enum => Ok(decl::declared_enum(db, decl).ty()),
        _ => decl::alias_type(db, decl, None),
    }
}

/// What one declaration of a variable says. An error in it is reported where it stands.
pub(super) fn declared_info(db: &Db, decl: Decl) -> Outcome<decl::VariableInfo> {
    decl::declared_variable(db, Variable::declared(decl)).result.clone().map_err(|_| Failure::silent())
}

pub(super) fn declared_type(db: &Db, decl: Decl) -> Outcome<Type> {
    Ok(declared_info(db, decl)?.ty)
}

pub(super) fn compare_types(name: Name, now: Type, before: Type, earlier: Decl) -> Outcome<()> {
    let agree = match earlier.kind {
        EntryKind::Declarator => decl::are_compatible(now, before),
        _ => now == before || !decl::is_comparable(now) || !decl::is_comparable(before),
    };
    if agree {
        return Ok(());
    }
    conflict(DeclarationProblem::ConflictingType { name, now, before }, earlier)
}
