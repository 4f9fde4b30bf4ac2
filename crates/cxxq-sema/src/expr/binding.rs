//! The name of a structured binding, or of a member of an anonymous union, as an expression.
//! [dcl.struct.bind], [class.union.anon]

use super::ExpressionProblem;
use crate::decl;
use crate::lookup::{Binding, BindingPart, Found, Holder};
use crate::prelude::*;

impl Checker<'_> {
    pub(super) fn binding(&mut self, binding: Binding, name: Symbol, span: Span) -> Outcome<Expr> {
        let value = match binding.holder {
            Holder::Local(holder)
                if holder.is_automatic()
                    && holder.owner != self.env.functions().next()
                    && !binding.declared.is_dependent() =>
            {
                Some(self.captured_binding(binding, holder, name, span)?)
            }
            _ => self.bound_part(binding, span)?,
        };
        let Some(value) = value else { return Ok(Expr::dependent(span)) };
        let ty = value.ty;
        Ok(Expr::lvalue(ExprKind::Binding { site: binding.site, declared: binding.declared, value }, ty, span))
    }

    /// A lambda captures a binding of an enclosing function as a variable of its own, and not as part of `holder`.
    fn captured_binding(&mut self, binding: Binding, holder: Local, name: Symbol, span: Span) -> Outcome<Expr> {
        let captured = match decl::captured_locals(Found::Binding(binding), name, false)[..] {
            [captured] => captured,
            _ if self.unevaluated => Local::intern(LocalData { ty: binding.declared, ..*holder }),
            _ => {
                let why = "a member of an anonymous union cannot be captured";
                return Err(ExpressionProblem::BadCapture { why }.into());
            }
        };
        self.local(captured, None, span)
    }

    /// The part of its holder that a binding stands for; `None` if that is dependent.
    fn bound_part(&mut self, binding: Binding, span: Span) -> Outcome<Option<Expr>> {
        let whole = match binding.holder {
            Holder::Local(local) => self.local(local, binding.referent, span)?,
            Holder::Variable(variable) => self.variable(variable, span)?,
        };
        Ok(Some(match binding.part {
            _ if whole.is_type_dependent() || binding.declared.is_dependent() => return Ok(None),
            BindingPart::Whole => whole,
            BindingPart::Element(index) => {
                self.subscript(whole, vec![Expr::integer(index.into(), self.db.size_type(), span)], span)?
            }
            BindingPart::Field(field) => self.field_through(whole, field, span)?,
        }))
    }
}
