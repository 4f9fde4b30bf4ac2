//! Which functions may be declared `= default`. [dcl.fct.def.default], [class.compare.default]

use hir::ComparisonOperator;

use super::subobjects_copy_from_const;
use super::{ClassProblem, compare, implicitly_constexpr, is_deleted, non_object_parameters, special_member_kind};
use crate::decl;
use crate::prelude::*;

/// Whether a declaration may say `= default`. [dcl.fct.def.default]
pub(super) fn check_defaulted(db: &Db, function: Function) -> Outcome<()> {
    let signature = decl::signature(db, function)?;
    if decl::is_function_template(db, function) {
        return Err(ClassProblem::CannotBeDefaulted { function, why: "is a template" }.into());
    }
    if let Some(operator) = compare::operator_of(function).filter(|_| db.since(Edition::Cxx20)) {
        let why = obstacle_to_comparison(db, function, operator, signature)?;
        return why.map_or(Ok(()), |why| Err(ClassProblem::BadDefaultedComparison { function, why }.into()));
    }
    if function.scope().is_dependent() && matches!(function.name(), Name::Constructor | Name::Operator(Operator::Eq)) {
        return Ok(());
    }
    let (Some(class), Some(kind)) = (function.class(), special_member_kind(db, function)?) else {
        let why = "is neither a special member function nor, since C++20, a comparison operator";
        return Err(ClassProblem::CannotBeDefaulted { function, why }.into());
    };
    if let Some(why) = obstacle_to_special_member(db, class, kind, signature)? {
        return Err(ClassProblem::CannotBeDefaulted { function, why }.into());
    }
    let must_be_suitable =
        signature.is(FunctionFlags::CONSTEXPR) && !db.since(Edition::Cxx23) && !function.scope().is_templated();
    if must_be_suitable && !is_deleted(db, function)? && !implicitly_constexpr(db, function).clone()? {
        return Err(ClassProblem::DefaultedNotConstexpr { function }.into());
    }
    Ok(())
}

fn obstacle_to_special_member(
    db: &Db,
    class: Class,
    kind: SpecialMember,
    signature: &Signature,
) -> Outcome<Option<&'static str>> {
    let parameters = non_object_parameters(signature);
    if signature.required < signature.ty.parameters.len() {
        return Ok(Some("has a default argument"));
    }
    if signature.ty.variadic {
        return Ok(Some("has an ellipsis"));
    }
    let Some(&parameter) = parameters.first() else { return Ok(None) };
    let source = parameter.without_reference();
    Ok(match kind.is_assignment() {
        true if signature.ty.result != class.ty().lvalue_reference() => {
            Some("does not return an lvalue reference to its class")
        }
        true if !parameter.is_reference() => Some("takes its parameter by value"),
        // Since C++20 any other difference from the implicit declaration only makes it deleted.
        _ if db.since(Edition::Cxx20) => None,
        true if !signature.ty.cv.is_empty() => Some("is const or volatile"),
        _ if source.is_volatile() => Some("has a volatile parameter"),
        _ if source.is_const() && kind.is_move() => Some("moves from a const object"),
        _ if source.is_const()
            && !Scope::Class(class).is_templated()
            && !subobjects_copy_from_const(db, class, kind)? =>
        {
            Some("takes a const object, which a subobject cannot be copied from")
        }
        _ => None,
    })
}

/// [class.compare.default]
fn obstacle_to_comparison(
    db: &Db,
    function: Function,
    operator: ComparisonOperator,
    signature: &Signature,
) -> Outcome<Option<&'static str>> {
    let (ty, result) = (signature.ty, signature.ty.result);
    let mut operands: SmallVec<[Type; 2]> = SmallVec::from_slice(&ty.parameters);
    if let Some(class) = function.class().filter(|_| signature.is(FunctionFlags::IMPLICIT_OBJECT)) {
        if ty.cv != Cv::CONST || ty.ref_qualifier == RefQualifier::Rvalue {
            return Ok(Some("is not a const member function for lvalues"));
        }
        operands.insert(0, class.ty().qualified(Cv::CONST).lvalue_reference());
    }
    let compared = function.scope().class().or_else(|| operands.first()?.without_reference().class());
    let is_operand =
        |class: Class, ty: Type| ty == class.ty() || ty == class.ty().qualified(Cv::CONST).lvalue_reference();
    let is_plain_auto = result == Type::auto();
    Ok(match (compared, &operands[..]) {
        _ if operator != ComparisonOperator::ThreeWay && result != Type::BOOL && !result.is_dependent() => {
            Some("does not return 'bool'")
        }
        _ if result.has_placeholder() && !is_plain_auto => Some("has a deduced return type other than plain 'auto'"),
        (Some(class), _) if class.is_dependent() => None,
        (Some(class), &[left, right]) if left == right && is_operand(class, left) => {
            let is_related = function.scope() == Scope::Class(class) || decl::befriends_function(db, class, function)?;
            (!is_related).then_some("is neither a member nor a friend of the class that it compares")
        }
        _ => Some("does not take two objects of its class, both by value or both by reference to const"),
    })
}
