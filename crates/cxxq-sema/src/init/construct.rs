//! Initializes objects of class type by constructors and conversion functions, and uses their destructors.
//! [dcl.init.general], [class.init]

use super::{Destination, InitializationProblem, Subject};
use crate::convert::{self, Form, UserConversions, Via};
use crate::overload::{self, Choice, ConstructorContext, ConversionContext};
use crate::prelude::*;
use crate::{class, decl};

impl Checker<'_> {
    /// Whether `expr` initializes the object itself, with no copy. A base is laid out unlike a complete object.
    pub(super) fn is_elided(&self, to: Destination, expr: &Expr) -> bool {
        expr.is_prvalue()
            && expr.ty.unqualified() == to.ty.unqualified()
            && self.since(Edition::Cxx17)
            && (to.subject != Subject::Base || self.env.classes().next() == to.ty.class())
    }

    pub(super) fn copy_initialize_class(&mut self, to: Destination, class: Class, expr: Expr) -> Outcome<Expr> {
        if self.is_elided(to, &expr) {
            return Ok(expr);
        }
        let sequence = convert::conversion_sequence(self.db, &expr, to.ty.unqualified(), UserConversions::Implicit)?;
        match sequence.map(|sequence| sequence.form) {
            Some(Form::Standard(_)) => self.construct_by(to, class, vec![expr], ConstructorContext::Copy),
            Some(Form::User(Via::Function(chosen), _)) => {
                let result = self.convert_by(chosen, expr, to.ty)?;
                self.initialize_from_result(to, class, result)
            }
            Some(_) => Err(self.ambiguous_conversion(&expr, to.ty, UserConversions::Implicit)),
            None => Err(self.no_conversion(&expr, to.ty)),
        }
    }

    /// The result of the user-defined conversion `chosen`; `ty` is the type that a constructor makes.
    pub(super) fn convert_by(&mut self, chosen: Overload, expr: Expr, ty: Type) -> Outcome<Expr> {
        if chosen.function.name() == Name::Conversion {
            return self.call_conversion_function(chosen, expr);
        }
        let to = Destination { ty: ty.unqualified(), subject: Subject::Temporary, span: expr.span };
        self.check_initializable(to.ty, to.subject, to.span)?;
        Ok(self.call_constructor(to, chosen, vec![expr])?.converted(Conversion::UserDefined, to.ty, Category::Prvalue))
    }

    /// The second step of a copy-initialization.
    fn initialize_from_result(&mut self, to: Destination, class: Class, result: Expr) -> Outcome<Expr> {
        if self.is_elided(to, &result) {
            return Ok(result);
        }
        self.construct_by(to, class, vec![result], ConstructorContext::SecondStep)
    }

    pub(super) fn direct_initialize_class(
        &mut self,
        to: Destination,
        class: Class,
        mut arguments: Vec<Expr>,
    ) -> Outcome<Expr> {
        if matches!(arguments.as_slice(), [only] if self.is_elided(to, only)) {
            return Ok(arguments.remove(0));
        }
        let context = ConstructorContext::Direct;
        self.record_constructors(class, &arguments, context, to.span);
        let choice = overload::choose_constructor(self.db, class, &arguments, context)?;
        if choice == Choice::NoneViable && self.since(Edition::Cxx20) && class::is_aggregate(self.db, class)? {
            return self.initialize_from_parentheses(to, &arguments);
        }
        self.construct_directly(to, class, choice, arguments, context)
    }

    /// Calls the constructor that direct-initialization chose. Where that would only copy what a conversion function
    /// gives, or nothing is better than that, the compilers let the function initialize the object (CWG 2327).
    pub(super) fn construct_directly(
        &mut self,
        to: Destination,
        class: Class,
        choice: Choice<Overload>,
        mut arguments: Vec<Expr>,
        context: ConstructorContext,
    ) -> Outcome<Expr> {
        if let [only] = arguments.as_slice()
            && only.ty.is_class()
            && !convert::is_reference_related(self.db, to.ty, only.ty)?
        {
            let copied = match choice {
                Choice::Best(chosen) => decl::signature(self.db, chosen.function)?.ty.parameters.first().copied(),
                _ => Some(class.ty().rvalue_reference()),
            };
            if let Some(copied) = copied.filter(|it| it.is_reference() && it.without_reference().class() == Some(class))
            {
                if let Some(conversion) = self.eliding_conversion(only, class)?.filter(|_| to.subject != Subject::Base)
                {
                    return self.call_conversion_function(conversion, arguments.remove(0));
                }
                if matches!(choice, Choice::Best(_)) {
                    arguments = vec![self.bind_reference(copied, arguments.remove(0), UserConversions::Explicit)?];
                }
            }
        }
        match choice {
            Choice::Best(chosen) => self.call_constructor(to, chosen, arguments),
            _ => Err(self.no_constructor(choice, class, &arguments, context)),
        }
    }

    /// The conversion function that makes a prvalue of `class` from `expr`, since C++17.
    fn eliding_conversion(&self, expr: &Expr, class: Class) -> Outcome<Option<Overload>> {
        if !self.since(Edition::Cxx17) {
            return Ok(None);
        }
        let reference = class.ty().qualified(Cv::CONST).rvalue_reference();
        Ok(
            match overload::user_defined_conversion(
                self.db,
                expr,
                reference,
                ConversionContext::RvalueBinding,
                UserConversions::Explicit,
            )? {
                Some(Form::User(Via::Function(chosen), _)) => {
                    (overload::conversion_result(self.db, chosen.function)?.class() == Some(class)).then_some(chosen)
                }
                _ => None,
            },
        )
    }

    /// Chooses a constructor and calls it.
    pub(super) fn construct_by(
        &mut self,
        to: Destination,
        class: Class,
        arguments: Vec<Expr>,
        context: ConstructorContext,
    ) -> Outcome<Expr> {
        self.record_constructors(class, &arguments, context, to.span);
        match overload::choose_constructor(self.db, class, &arguments, context)? {
            Choice::Best(chosen) => self.call_constructor(to, chosen, arguments),
            choice => Err(self.no_constructor(choice, class, &arguments, context)),
        }
    }

    pub(super) fn call_constructor(
        &mut self,
        to: Destination,
        chosen: Overload,
        arguments: Vec<Expr>,
    ) -> Outcome<Expr> {
        let (function, span) = (chosen.function, to.span);
        match (to.ty.class(), function.class()) {
            (Some(class), Some(base)) if class != base => self.use_inherited_constructor(chosen, class, base, span)?,
            (class, _) => self.check_function_access(chosen, class, class.filter(|_| to.subject != Subject::Base))?,
        }
        self.use_function(function, span)?;
        let arguments =
            self.convert_arguments(decl::signature(self.db, function)?.ty, Some(function), arguments, span)?;
        Ok(Expr::prvalue(ExprKind::Construct { function, arguments, zero_first: false }, to.ty, span))
    }

    /// It is accessible if it would be in constructing the base, or as a member of `class`. [class.inhctor.init]
    fn use_inherited_constructor(&mut self, chosen: Overload, class: Class, base: Class, span: Span) -> Outcome<()> {
        let function = chosen.function;
        if self.check_function_access(Overload::of(function), None, None).sfinae()?.is_none() {
            let access = Overload::of(function).access;
            let holder = if access == Access::Private { base } else { class };
            self.check_function_access(Overload { function, holder: Some(holder), access }, None, None)?;
        }
        let Some(others) = class::inherited_constructor_initializers(self.db, class, base).sfinae()? else {
            return Err(InitializationProblem::DeletedInherited { function, class }.into());
        };
        let mut pending: Vec<&Expr> = others.iter().map(|other| &other.value).collect();
        while let Some(expr) = pending.pop() {
            if let ExprKind::Construct { function, .. } | ExprKind::Call { function, .. } = expr.kind {
                self.need(Need::Function(function), span);
            }
            expr.kind.for_each_operand(|operand| pending.push(operand));
        }
        Ok(())
    }

    /// Turns the call of a default constructor into value-initialization.
    pub(super) fn zeroed_first(&self, constructed: Expr) -> Outcome<Expr> {
        let ExprKind::Construct { function, .. } = constructed.kind else { return Ok(constructed) };
        let zeroes = !class::is_user_provided(self.db, function)?;
        Ok(constructed.modified(|it| {
            if let ExprKind::Construct { zero_first, .. } = &mut it.kind {
                *zero_first = zeroes;
            }
        }))
    }

    /// The destructor of `ty`, or of its elements, is potentially invoked: it must be accessible and not deleted.
    pub(crate) fn use_destructor(&mut self, ty: Type, span: Span) -> Outcome<()> {
        let Some(class) = ty.innermost_element().class().filter(|_| !ty.is_dependent()) else { return Ok(()) };
        let destructor = class::destructor(self.db, class)?;
        self.check_function_access(Overload::of(destructor), None, Some(class))?;
        self.use_function(destructor, span)
    }
}
