//! List-initialization. [dcl.init.list]

use super::{Constness, Destination, Init, InitKind, InitializationProblem, Subject, string_for_array};
use crate::overload::{self, Choice, ConstructorContext};
use crate::prelude::*;
use crate::{class, convert, decl};

pub(crate) fn empty_list(span: Span) -> Expr {
    Expr::prvalue(ExprKind::List(Box::default()), Type::BRACED_LIST, span)
}

pub(crate) fn is_empty_list(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::List(elements) if elements.is_empty())
}

/// The one element of a list, unless that is itself a list or is designated.
pub(crate) fn sole_expression(elements: &[Expr]) -> Option<&Expr> {
    if let [only] = elements { Some(only).filter(|only| only.ty != Type::BRACED_LIST) } else { None }
}

pub(crate) fn is_designated(elements: &[Expr]) -> bool {
    elements.iter().any(|element| matches!(element.kind, ExprKind::Designated { .. }))
}

/// Whether a reference to `referent` is initialized by the sole `element` of a list, and not by a temporary.
pub(crate) fn binds_to_element(db: &Db, element: &Expr, referent: Type) -> Outcome<bool> {
    Ok((element.ty == Type::OVERLOAD_SET && referent.is_function())
        || convert::is_reference_related(db, referent, element.ty)?)
}

impl Checker<'_> {
    pub(super) fn list_initialize(&mut self, to: Destination, list: Expr, kind: InitKind) -> Outcome<Expr> {
        let ExprKind::List(elements) = &list.kind else { return self.initialize_from(to, list, kind) };
        let (ty, sole) = (to.ty, sole_expression(elements));
        match (ty.kind(), sole) {
            (TypeKind::LvalueReference(referent) | TypeKind::RvalueReference(referent), _) => match sole {
                Some(sole) if binds_to_element(self.db, sole, referent)? => {
                    self.initialize_from(to, sole.clone(), kind)
                }
                _ => self.bind_to_list(to, list),
            },
            (TypeKind::Class(class), _) => self.list_initialize_class(to, class, &list, elements, kind),
            (TypeKind::Array(..), Some(sole)) if string_for_array(sole, ty).is_some() => {
                self.initialize_from_string(ty, sole)
            }
            (TypeKind::Vector(..), Some(sole)) if matches!(sole.ty.kind(), TypeKind::Vector(..)) => {
                self.initialize_from(to, sole.clone(), kind)
            }
            (TypeKind::Array(..) | TypeKind::Vector(..), _) => self.initialize_aggregate(to, elements),
            (TypeKind::Complex(_), _) if elements.len() == 2 => self.initialize_aggregate(to, elements),
            _ => self.list_initialize_scalar(to, elements, kind),
        }
    }

    fn bind_to_list(&mut self, to: Destination, list: Expr) -> Outcome<Expr> {
        if !convert::binds_rvalues(to.ty) {
            return Err(InitializationProblem::BindsList { to: to.ty }.into());
        }
        let referent = to.ty.without_reference();
        let value = self.initialize(referent, Init::Copy(list), Subject::Temporary, to.span)?;
        self.temporary(value, referent)
    }

    fn list_initialize_scalar(&mut self, to: Destination, elements: &[Expr], kind: InitKind) -> Outcome<Expr> {
        let ty = to.ty;
        let only = match elements {
            [] if !self.since(Edition::Cxx11) => return Err(InitializationProblem::ListNeedsCxx11 { ty }.into()),
            [] => return self.value_initialize(to),
            _ if is_designated(elements) => return Err(InitializationProblem::DesignatedNonAggregate { ty }.into()),
            [only] if only.ty == Type::BRACED_LIST => {
                return self.fail(InitializationProblem::NestedBraces { ty }, only.span);
            }
            [only] => only,
            [_, excess, ..] => {
                return self.fail(InitializationProblem::SeveralValues { ty, given: elements.len() }, excess.span);
            }
        };
        let underlying = if kind == InitKind::Direct { self.underlying_type_for(ty, only)? } else { None };
        let user = kind.user_conversions();
        let value = self.at(only.span, |this| this.initialize_scalar(underlying.unwrap_or(ty), only.clone(), user))?;
        self.check_narrowing(&value, Constness::Incidental)?;
        if underlying.is_some() { self.arithmetic_cast(value, ty) } else { Ok(value) }
    }

    /// The fixed underlying type of `ty`, if it is an enumeration that `value` initializes through that type.
    fn underlying_type_for(&self, ty: Type, value: &Expr) -> Outcome<Option<Type>> {
        let Some(enumeration) = ty.enumeration().filter(|_| self.since(Edition::Cxx17)) else { return Ok(None) };
        if value.ty.unqualified() == ty.unqualified() {
            return Ok(None);
        }
        let info = decl::enum_info(self.db, enumeration)?;
        let applies =
            info.is_fixed && value.ty.is_scalar() && convert::is_convertible(self.db, value, info.underlying)?;
        Ok(applies.then_some(info.underlying))
    }

    fn list_initialize_class(
        &mut self,
        to: Destination,
        class: Class,
        list: &Expr,
        elements: &[Expr],
        kind: InitKind,
    ) -> Outcome<Expr> {
        let (db, ty, sole) = (self.db, to.ty, sole_expression(elements));
        let list_element = class.initializer_list_element();
        if list_element.is_none() && class::is_aggregate(db, class)? {
            return match sole {
                Some(sole) if self.since(Edition::Cxx11) && convert::is_reference_related(db, ty, sole.ty)? => {
                    self.initialize_from(to, sole.clone(), kind)
                }
                _ => self.initialize_aggregate(to, elements),
            };
        }
        if is_designated(elements) {
            return Err(InitializationProblem::DesignatedNonAggregate { ty }.into());
        }
        if !self.since(Edition::Cxx11) {
            return Err(InitializationProblem::ListNeedsCxx11 { ty }.into());
        }
        if let Some(element) = list_element {
            return self.initializer_list(to, element, elements);
        }
        let (choice, context) = overload::choose_list_constructor(db, class, list, elements, kind)?;
        let takes_list = context == ConstructorContext::InitializerList;
        if let Some(sole) = sole.filter(|sole| !takes_list && self.is_elided(to, sole)) {
            return Ok(sole.clone());
        }
        let arguments = if takes_list { vec![list.clone()] } else { elements.to_vec() };
        self.record_constructors(class, &arguments, context, to.span);
        let constructed = match choice {
            _ if kind == InitKind::Direct => self.construct_directly(to, class, choice, arguments, context)?,
            Choice::Best(Overload { function, .. }) if decl::signature(db, function)?.is(FunctionFlags::EXPLICIT) => {
                return Err(InitializationProblem::ExplicitConstructor { function }.into());
            }
            Choice::Best(chosen) => self.call_constructor(to, chosen, arguments)?,
            _ => return Err(self.no_constructor(choice, class, &arguments, context)),
        };
        if let ExprKind::Construct { function, arguments, .. } = &constructed.kind {
            let parameters = decl::signature(db, *function)?.ty.parameters.len();
            for argument in arguments.iter().take(parameters) {
                self.check_narrowing(argument, Constness::Incidental)?;
            }
        }
        if elements.is_empty() && !takes_list { self.zeroed_first(constructed) } else { Ok(constructed) }
    }

    /// A `std::initializer_list` of `element`, with its backing array.
    fn initializer_list(&mut self, to: Destination, element: Type, elements: &[Expr]) -> Outcome<Expr> {
        let element = element.qualified(Cv::CONST);
        let mut converted = Vec::with_capacity(elements.len());
        for clause in elements {
            converted.push(self.initialize_element(element, clause)?);
        }
        let array_type = element.array(Bound::Known(elements.len() as u64));
        let array = Expr::prvalue(ExprKind::Array { elements: converted.into(), filler: None }, array_type, to.span);
        let array = Expr::new(ExprKind::Materialize(array), array_type, Category::Xvalue, to.span);
        Ok(Expr::prvalue(ExprKind::InitializerList(array), to.ty, to.span))
    }

    /// Copy-initialization from a clause of a braced list, which must not narrow.
    pub(super) fn initialize_element(&mut self, ty: Type, clause: &Expr) -> Outcome<Expr> {
        let value = self.convert(clause.clone(), ty)?;
        if clause.ty != Type::BRACED_LIST {
            self.check_narrowing(&value, Constness::Incidental)?;
        }
        Ok(value)
    }
}
