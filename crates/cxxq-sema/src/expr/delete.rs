//! Delete-expressions. [expr.delete]

use super::OperatorProblem as Problem;
use super::allocation::Allocation;
use super::operator::is_object_pointer;
use crate::class;
use crate::prelude::*;

impl Checker<'_> {
    pub(crate) fn delete_expression(&mut self, global: bool, array: bool, operand: Expr, span: Span) -> Outcome<Expr> {
        let operand = match operand.ty.is_class() {
            true => self.contextually_converted(operand, "a pointer to an object", is_object_pointer)?,
            false if operand.ty.is_array() => operand,
            false => self.operand_value(operand)?,
        };
        let Some(ty) = operand.ty.pointee().filter(|_| is_object_pointer(operand.ty)) else {
            return Err(Problem::NotObjectPointer { operator: Operator::Delete, ty: operand.ty }.into());
        };
        if ty.is_void() {
            self.extension_unless_substituting(Problem::DeleteVoid { ty: operand.ty }, span)?;
        }
        let class = match ty.innermost_element().class() {
            Some(class) if !self.is_complete(class.ty(), span)? => {
                self.warn(Problem::DeleteIncomplete { class }, span);
                None
            }
            class => class,
        };
        let deallocator = self.deallocation_function(Allocation { ty, is_array: array, is_global: global, span })?;
        let destructor = match class {
            Some(class) => {
                let destructor = class::destructor(self.db, class)?;
                let is_invoked = !deallocator.is_destroying || class::is_virtual(self.db, destructor)?;
                if is_invoked {
                    self.use_destructor(class.ty(), span)?;
                }
                is_invoked.then_some(destructor)
            }
            None => None,
        };
        let deallocator = deallocator.overload.function;
        Ok(Expr::prvalue(ExprKind::Delete { operand, array, destructor, deallocator }, Type::VOID, span))
    }
}
