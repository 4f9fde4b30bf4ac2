//! Sorts an initialization by its form and its destination, and initializes scalars. [dcl.init.general]

use super::{Destination, Init, InitKind, InitializationProblem, Subject, string_for_array};
use crate::class;
use crate::convert::{self, Form, UserConversions, Via};
use crate::overload::{self, Choice, ConstructorContext};
use crate::prelude::*;

impl Checker<'_> {
    /// The initializer of an object or reference of type `ty`. An array of unknown bound gets its bound in the result's
    /// type. If `ty` or an operand is type-dependent the result is `ExprKind::Dependent`. `ty` has no placeholder.
    pub(crate) fn initialize(&mut self, ty: Type, init: Init, subject: Subject, span: Span) -> Outcome<Expr> {
        if self.db.cursor.is_some() {
            self.note_initialization(ty, &init)?;
        }
        if ty.is_dependent() || init.operands().iter().any(Expr::is_type_dependent) {
            let lacks_bound = matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown));
            return Ok(if lacks_bound {
                Expr::dependent(span)
            } else {
                Expr::returning(ExprKind::Dependent, ty, span)
            });
        }
        let recorded = self.record_initialization(ty, &init);
        self.at(span, |this| {
            this.check_initializable(ty, subject, span)?;
            init.operands().iter().for_each(|operand| this.warn_of_used_volatile_assignment(operand));
            let initializer = this.initialize_by_form(Destination { ty, subject, span }, init)?;
            if matches!(subject, Subject::Variable | Subject::Temporary) {
                this.use_destructor(ty, span)?;
            }
            Ok(initializer)
        })
        .inspect_err(|failure| self.record_misuse(recorded, failure))
    }

    /// An implicit conversion: copy-initialization of a `Subject::Temporary`. [conv.general]
    pub(crate) fn convert(&mut self, expr: Expr, to: Type) -> Outcome<Expr> {
        if expr.ty.unqualified() == to.unqualified() && to.is_scalar() {
            return self.decayed(expr);
        }
        let span = expr.span;
        self.initialize(to, Init::Copy(expr), Subject::Temporary, span)
    }

    /// Copy-initialization from the operand of `return` or `throw` that names a movable variable, as the edition has
    /// it: before C++23 it is tried as an rvalue first. [class.copy.elision]
    pub(crate) fn convert_moving(&mut self, expr: Expr, to: Type) -> Outcome<Expr> {
        let (db, ty) = (self.db, expr.ty);
        let is_always_moved = self.since(Edition::Cxx23);
        let may_move = is_always_moved || (!to.is_reference() && (to.is_class() || ty.is_class()));
        if !may_move || !expr.is_lvalue() || ty.is_dependent() || to.is_dependent() {
            return self.convert(expr, to);
        }
        let moved = expr.clone().converted(Conversion::Qualification, ty, Category::Xvalue);
        let is_moved = is_always_moved
            || match to.class() {
                Some(class) if class::is_complete(db, to)? && convert::is_reference_related(db, to, ty)? => {
                    let arguments = std::slice::from_ref(&moved);
                    matches!(
                        overload::choose_constructor(db, class, arguments, ConstructorContext::Copy)?,
                        Choice::Best(_)
                    )
                }
                _ => convert::conversion_sequence(db, &moved, to, UserConversions::Implicit)?
                    .is_some_and(|sequence| sequence.form != Form::Ambiguous),
            };
        self.convert(if is_moved { moved } else { expr }, to)
    }

    pub(super) fn check_initializable(&mut self, ty: Type, subject: Subject, span: Span) -> Outcome<()> {
        let element = ty.innermost_element();
        match element.kind() {
            TypeKind::Class(class) => {
                self.require_complete(element, span)?;
                if subject != Subject::Base && class::is_abstract(self.db, class)? {
                    return Err(InitializationProblem::Abstract { class }.into());
                }
                Ok(())
            }
            _ if element.is_void() || element.is_function() => Err(InitializationProblem::NotAnObject { ty }.into()),
            _ => Ok(()),
        }
    }

    pub(super) fn initialize_by_form(&mut self, to: Destination, init: Init) -> Outcome<Expr> {
        match init {
            Init::Default => self.default_initialize(to),
            Init::DirectList(list) => self.list_initialize(to, list, InitKind::Direct),
            Init::Copy(list) if matches!(list.kind, ExprKind::List(_)) => {
                self.list_initialize(to, list, InitKind::Copy)
            }
            Init::Copy(expr) => self.initialize_from(to, expr, InitKind::Copy),
            Init::Direct(arguments) if arguments.is_empty() => self.value_initialize(to),
            Init::Direct(arguments) => self.direct_initialize(to, arguments),
        }
    }

    fn direct_initialize(&mut self, to: Destination, arguments: Vec<Expr>) -> Outcome<Expr> {
        let ty = to.ty;
        if let Some(class) = ty.class() {
            return self.direct_initialize_class(to, class, arguments);
        }
        let is_string = matches!(arguments.as_slice(), [only] if string_for_array(only, ty).is_some());
        if ty.is_array() && !is_string && self.since(Edition::Cxx20) {
            return self.initialize_from_parentheses(to, &arguments);
        }
        match <[Expr; 1]>::try_from(arguments) {
            Ok([list]) if matches!(list.kind, ExprKind::List(_)) => {
                self.extension_unless_substituting(InitializationProblem::ListInParentheses { ty }, list.span)?;
                self.list_initialize(to, list, InitKind::Copy)
            }
            Ok([only]) => self.initialize_from(to, only, InitKind::Direct),
            Err(_) if ty.is_array() => Err(InitializationProblem::ArrayFromExpression { ty }.into()),
            Err(all) => Err(InitializationProblem::SeveralValues { ty, given: all.len() }.into()),
        }
    }

    /// From one expression, which is no braced list.
    pub(super) fn initialize_from(&mut self, to: Destination, expr: Expr, kind: InitKind) -> Outcome<Expr> {
        let user = kind.user_conversions();
        match to.ty.kind() {
            TypeKind::LvalueReference(_) | TypeKind::RvalueReference(_) => self.bind_reference(to.ty, expr, user),
            TypeKind::Class(class) if kind == InitKind::Direct => self.direct_initialize_class(to, class, vec![expr]),
            TypeKind::Class(class) => self.copy_initialize_class(to, class, expr),
            TypeKind::Array(..) => self.initialize_from_string(to.ty, &expr),
            _ => self.initialize_scalar(to.ty, expr, user),
        }
    }

    /// `ty` is no reference, class or array, and `expr` no braced list.
    pub(crate) fn initialize_scalar(&mut self, ty: Type, expr: Expr, user: UserConversions) -> Outcome<Expr> {
        let expr = if expr.ty == Type::OVERLOAD_SET { self.select_from_overloads(&expr, Some(ty))? } else { expr };
        match convert::conversion_sequence(self.db, &expr, ty, user)?.map(|sequence| sequence.form) {
            Some(Form::Standard(standard)) => self.apply_standard(expr, &standard, ty),
            Some(Form::User(Via::Function(chosen), second)) => {
                let result = self.call_conversion_function(chosen, expr)?;
                self.apply_standard(result, &second, ty)
            }
            Some(_) => Err(self.ambiguous_conversion(&expr, ty, user)),
            // GCC converts to a lower rank with a warning, though not to choose an overload.
            None if !self.substituting && convert::needs_cast(self.db, expr.ty, ty) => {
                self.extension(
                    convert::ConversionProblem::LowerRank { from: expr.ty.unqualified(), to: ty },
                    expr.span,
                )?;
                let value = self.decayed(expr)?;
                self.arithmetic_cast(value, ty)
            }
            None => Err(self.no_conversion(&expr, ty)),
        }
    }

    fn default_initialize(&mut self, to: Destination) -> Outcome<Expr> {
        let Destination { ty, subject, span } = to;
        let initializer = match ty.kind() {
            _ if ty.is_reference() => return Err(InitializationProblem::UninitializedReference { ty }.into()),
            TypeKind::Array(_, Bound::Unknown) if subject == Subject::Variable => {
                return Err(InitializationProblem::UnknownBound { ty }.into());
            }
            TypeKind::Array(element, _) if element.innermost_element().is_class() => {
                let filler = Some(self.default_initialize(Destination { ty: element, ..to })?);
                return Ok(Expr::prvalue(ExprKind::Array { elements: Box::default(), filler }, ty, span));
            }
            TypeKind::Class(class) => self.construct_by(to, class, Vec::new(), ConstructorContext::Direct)?,
            _ => Expr::prvalue(ExprKind::Uninitialized, ty, span),
        };
        let is_left_indeterminate = match ty.class() {
            _ if !ty.is_const() || subject == Subject::Base => false,
            Some(class) => !class::is_const_default_constructible(self.db, class)?,
            None => true,
        };
        if is_left_indeterminate {
            Err(InitializationProblem::UninitializedConst { ty }.into())
        } else {
            Ok(initializer)
        }
    }

    pub(super) fn value_initialize(&mut self, to: Destination) -> Outcome<Expr> {
        let Destination { ty, subject, span } = to;
        match ty.kind() {
            _ if ty.is_reference() => Err(InitializationProblem::UninitializedReference { ty }.into()),
            TypeKind::Array(_, Bound::Unknown) if matches!(subject, Subject::Variable | Subject::Temporary) => {
                Err(InitializationProblem::UnknownBound { ty }.into())
            }
            TypeKind::Array(element, _) => {
                let filler = Some(self.value_initialize(Destination { ty: element, ..to })?);
                Ok(Expr::prvalue(ExprKind::Array { elements: Box::default(), filler }, ty, span))
            }
            TypeKind::Class(class) => {
                let constructed = self.construct_by(to, class, Vec::new(), ConstructorContext::Direct)?;
                self.zeroed_first(constructed)
            }
            _ => Ok(Expr::prvalue(ExprKind::Zero, ty, span)),
        }
    }
}
