//! The operand of `->`, through any chain of `operator->`. [over.ref]

use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;

/// The longest chain of `operator->` that is followed, as in the compilers.
const ARROW_DEPTH: usize = 256;

impl Checker<'_> {
    /// The lvalue that `pointer->` leads to, which is the object of the member access.
    pub(crate) fn arrow_object(&mut self, mut pointer: Expr, span: Span) -> Outcome<Expr> {
        let mut seen = SmallVec::<[Type; 2]>::new();
        while pointer.ty.is_class() {
            if seen.len() == ARROW_DEPTH || seen.contains(&pointer.reference_type()) {
                return Err(Problem::EndlessArrow { ty: seen[0].without_reference() }.into());
            }
            seen.push(pointer.reference_type());
            pointer = self.call_member_operator(Operator::Arrow, pointer, Vec::new(), span)?;
        }
        let pointer = self.operand_value(pointer)?;
        match pointer.ty.pointee() {
            Some(pointee) if pointee.is_object() => {
                let span = pointer.span;
                Ok(Expr::indirection(pointer, pointee, span))
            }
            _ => Err(Problem::NotObjectPointer { operator: Operator::Arrow, ty: pointer.ty }.into()),
        }
    }
}
