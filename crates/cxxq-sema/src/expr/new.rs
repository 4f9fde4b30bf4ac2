//! New-expressions. [expr.new]

use super::OperatorProblem as Problem;
use super::allocation::Allocation;
use super::dependent::{any_dependent, dependent_of};
use super::operator::is_integer_like;
use crate::class::{extent_of, is_abstract};
use crate::consteval::try_evaluate;
use crate::init::{Init, Subject, empty_list, is_empty_list};
use crate::prelude::*;

/// The outermost bound of the allocated type.
enum Length {
    /// It is not an array.
    Single,
    Written(Expr),
    /// `new T[]{...}`.
    Deduced,
}

impl Checker<'_> {
    pub(crate) fn new_expression(&mut self, new: &hir::New, span: Span) -> Outcome<Expr> {
        let placement = self.exprs(&new.placement)?;
        let (mut ty, mut length) = self.allocated_type(&new.ty, span)?;
        let init = self.initializer(new.initializer.as_ref())?;
        if ty.has_placeholder() {
            if !matches!(length, Length::Single) {
                return Err(Problem::InvalidAllocatedType {
                    ty,
                    why: "the element type of an array cannot be deduced",
                }
                .into());
            }
            ty = self.deduce_placeholder(ty, &init, span)?;
        }
        if let (Length::Single, TypeKind::Array(element, bound)) = (&length, ty.kind()) {
            match bound {
                Bound::Known(count) => {
                    (ty, length) = (element, Length::Written(Expr::integer(count.into(), self.db.size_type(), span)))
                }
                Bound::Unknown => (ty, length) = (element, Length::Deduced),
                Bound::Variable | Bound::Dependent(_) => {}
            }
        }
        let count = if let Length::Written(count) = &length { Some(count) } else { None };
        let has_dependent_operand = any_dependent(placement.iter().chain(init.operands()));
        if ty.is_dependent() || has_dependent_operand || count.is_some_and(|count| count.value_dependent) {
            return Ok(dependent_of(ty.pointer(), span));
        }
        self.check_allocated_type(ty, span)?;
        let is_array = !matches!(length, Length::Single);
        let (allocator, placement) =
            self.allocation_function(Allocation { ty, is_array, is_global: new.global, span }, placement)?;
        let (count, initializer) = match length {
            Length::Single => (None, self.initialize(ty, init, Subject::Allocated, span)?),
            Length::Written(count) => {
                let (count, constant) = self.element_count(count, ty)?;
                (Some(count), self.array_initializer(ty, constant, init, span)?)
            }
            Length::Deduced => {
                let (count, initializer) = self.deduced_array_initializer(ty, init, span)?;
                (Some(Expr::integer(count.into(), self.db.size_type(), span)), initializer)
            }
        };
        if is_array {
            self.use_destructor(ty, span)?;
        }
        let new = New { allocated: ty, count, allocator, placement, initializer };
        Ok(Expr::prvalue(ExprKind::New(Box::new(new)), ty.pointer(), span))
    }

    /// The type without an outermost bound that is written, as that need not be constant.
    fn allocated_type(&mut self, ty: &hir::TypeId, span: Span) -> Outcome<(Type, Length)> {
        let Some((hir::Derivation::Array(bound), inner)) = ty.declarator.derivations.split_last() else {
            return Ok((self.type_id(ty)?, Length::Single));
        };
        let base = self.specifiers_type(&ty.specifiers)?;
        let element = self.derive(base, inner, span)?;
        Ok((element, if let Some(bound) = bound { Length::Written(self.expr(bound)?) } else { Length::Deduced }))
    }

    fn check_allocated_type(&mut self, ty: Type, span: Span) -> Outcome<()> {
        let has_bad_bound = |ty: &Type| matches!(ty.kind(), TypeKind::Array(_, Bound::Variable | Bound::Unknown));
        let why = if !ty.is_object() {
            "it is not an object type"
        } else if std::iter::successors(Some(ty), |ty| ty.element()).any(|ty| has_bad_bound(&ty)) {
            "every bound of an array but the first must be a constant"
        } else {
            self.require_complete(ty, span)?;
            match ty.innermost_element().class() {
                Some(class) if is_abstract(self.db, class)? => "it is abstract",
                _ => return Ok(()),
            }
        };
        Err(Problem::InvalidAllocatedType { ty, why }.into())
    }

    /// The bound as a `std::size_t`, and its value if it is constant.
    fn element_count(&mut self, count: Expr, element: Type) -> Outcome<(Expr, Option<u64>)> {
        let size_type = self.db.size_type();
        let integer = if self.since(Edition::Cxx14) && count.ty.is_class() {
            let [converted] = self.builtin_operands([count], &[size_type])?;
            self.operand_value(converted)?
        } else if self.since(Edition::Cxx14) && count.ty.is_floating() {
            self.convert(count, size_type)?
        } else {
            self.contextually_converted(count, "an integer", is_integer_like)?
        };
        let constant = try_evaluate(self.db, &integer).and_then(Constant::as_integer);
        if let Some(count) = constant {
            let limit = i128::MAX >> (128 - u32::from(self.db.target.pointer_size) * 8);
            let bytes = count.checked_mul(extent_of(self.db, element)?.size.into());
            if count < 0 || bytes.is_none_or(|bytes| bytes > limit) {
                let why = if count < 0 { "it is negative" } else { "the array would be too large" };
                return Err(Problem::InvalidArrayLength { count, why }.into());
            }
        }
        Ok((self.convert(integer, size_type)?, constant.and_then(|count| u64::try_from(count).ok())))
    }

    /// An `ExprKind::Array` for `count` elements, or for as many as the program will ask for.
    fn array_initializer(&mut self, element: Type, count: Option<u64>, init: Init, span: Span) -> Outcome<Expr> {
        let (elements, filler) = match (&init, count) {
            _ if init.operands().is_empty() => {
                ([].into(), Some(self.initialize(element, init, Subject::Allocated, span)?))
            }
            (_, Some(count)) => self.listed_elements(element, Bound::Known(count), init, span)?,
            (Init::DirectList(list), None) if is_empty_list(list) => {
                ([].into(), Some(self.initialize(element, Init::Copy(empty_list(span)), Subject::Allocated, span)?))
            }
            (_, None) => {
                let rest = if matches!(init, Init::Direct(_)) {
                    Init::Direct(Vec::new())
                } else {
                    Init::Copy(empty_list(span))
                };
                let (elements, _) = self.listed_elements(element, Bound::Unknown, init, span)?;
                (elements, Some(self.initialize(element, rest, Subject::Allocated, span)?))
            }
        };
        let ty = element.array(count.map_or(Bound::Unknown, Bound::Known));
        Ok(Expr::prvalue(ExprKind::Array { elements, filler }, ty, span))
    }

    fn deduced_array_initializer(&mut self, element: Type, init: Init, span: Span) -> Outcome<(u64, Expr)> {
        let elements = match init.operands() {
            [] => return Err(Problem::MissingArrayLength {}.into()),
            [list] if is_empty_list(list) => [].into(),
            _ => self.listed_elements(element, Bound::Unknown, init, span)?.0,
        };
        let count = elements.len() as u64;
        Ok((count, Expr::prvalue(ExprKind::Array { elements, filler: None }, element.array(Bound::Known(count)), span)))
    }

    /// The elements that an array's initializer gives one by one, and the initializer of the others.
    fn listed_elements(
        &mut self,
        element: Type,
        bound: Bound,
        init: Init,
        span: Span,
    ) -> Outcome<(Box<[Expr]>, Option<Expr>)> {
        let initializer = self.initialize(element.array(bound), init, Subject::Allocated, span)?;
        match &initializer.kind {
            ExprKind::Array { elements, filler } => Ok((elements.clone(), filler.clone())),
            _ => unsupported("this initializer of an allocated array"),
        }
    }
}
