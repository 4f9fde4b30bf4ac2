//! Checks calls of builtin functions.

use cxxq_syntax::hir::UnaryOperator;

use super::BuiltinProblem as Problem;
use super::function::{BuiltinFunction, Operands, Typing};
use super::signature::{BuiltinSignature, Variables, resolve};
use crate::lookup::{self, Found};
use crate::prelude::*;
use crate::{consteval, convert, decl};

fn call(function: BuiltinFunction, arguments: impl Into<Box<[Expr]>>, ty: Type, span: Span) -> Outcome<Expr> {
    Ok(Expr::prvalue(ExprKind::BuiltinCall { function, arguments: arguments.into() }, ty, span))
}

fn exactly<const N: usize>(function: BuiltinFunction, arguments: Vec<Expr>) -> Outcome<[Expr; N]> {
    let wrong = |given: Vec<Expr>| Problem::ArgumentCount { name: function.name, expected: N, found: given.len() };
    Ok(arguments.try_into().map_err(wrong)?)
}

fn vector_parts(ty: Type) -> Option<(Type, u32)> {
    if let TypeKind::Vector(element, length) = ty.kind() { Some((element, length)) } else { None }
}

/// What a generic builtin needs, if `ty` is not among its operands.
fn unmet_requirement(db: &Db, operands: Operands, ty: Type) -> Outcome<Option<&'static str>> {
    let is_vector = vector_parts(ty).is_some();
    let element = vector_parts(ty).map_or(ty, |(element, _)| element);
    let element = match element.kind() {
        TypeKind::Enum(it) if element.is_unscoped_enum() => decl::enum_info(db, it)?.underlying,
        _ => element,
    };
    let is_unsigned = element.is_integral() && element.integer_format(&db.target).is_some_and(|it| !it.signed);
    let (is_met, wanted) = match operands {
        Operands::Any => return Ok(None),
        Operands::Integer => (element.is_integral() && !is_vector, "an integer"),
        Operands::UnsignedInteger => (element.is_bool() || is_unsigned && !is_vector, "an unsigned integer"),
        Operands::Vector => (is_vector, "a vector"),
        Operands::IntegerElements => (element.is_integral(), "an integer or a vector of them"),
        Operands::FloatingElements => (element.is_floating(), "a floating-point number or a vector of them"),
        Operands::ArithmeticElements => (element.is_arithmetic(), "a number or a vector"),
    };
    Ok((!is_met).then_some(wanted))
}

/// GCC's number for the kind of a type.
fn type_class(db: &Db, ty: Type) -> Outcome<i128> {
    Ok(match ty.kind() {
        _ if ty.is_void() => 0,
        _ if ty.is_bool() => 4,
        _ if ty.is_integral() => 1,
        _ if ty.is_floating() => 8,
        TypeKind::Enum(_) => 3,
        TypeKind::Pointer(_) => 5,
        TypeKind::MemberPointer { member, .. } if member.is_function() => 12,
        TypeKind::MemberPointer { .. } => 7,
        TypeKind::Complex(_) => 9,
        TypeKind::Class(class) if crate::class::is_union(db, class)? => 13,
        TypeKind::Class(_) => 12,
        TypeKind::Vector(..) => 19,
        _ => -1,
    })
}

/// No operand of these is type-dependent.
impl Checker<'_> {
    pub(crate) fn call_builtin(
        &mut self,
        function: BuiltinFunction,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        match function.typing {
            Typing::Fixed(text)
            | Typing::Floating(text)
            | Typing::Unsigned(text)
            | Typing::AnyFloating(text)
            | Typing::AnyValue(_, text)
            | Typing::AnyPointee(text) => {
                self.call_by_signature(function, &BuiltinSignature::parse(text), arguments, span)
            }
            Typing::X86(first, second) => {
                let signature = super::x86::closest(self.db, first, second, &arguments);
                self.call_by_signature(function, &signature, arguments, span)
            }
            Typing::AddressOf => self.builtin_addressof(function, arguments, span),
            Typing::Allocation(operator) => {
                let name = Name::Operator(operator);
                let set = Overloads::new(name, self.global_functions(name)?, span.start);
                self.call_overloads(&set, arguments, span)
            }
            Typing::ChooseExpression => self.choose_expression(function, arguments, span),
            Typing::ClassifyType => {
                let [operand] = exactly(function, arguments)?;
                let ty = self.decayed(operand)?.ty;
                Ok(Expr::integer(type_class(self.db, ty)?, Type::INT, span))
            }
            Typing::Overflow => self.checked_arithmetic(function, arguments, span),
            Typing::Reduction => {
                let operands = self.all_decayed(exactly::<1>(function, arguments)?)?;
                match vector_parts(operands[0].ty) {
                    Some((element, _)) => call(function, operands, element, span),
                    None => self.bad_argument(function.name, &operands[0], "a vector"),
                }
            }
            Typing::ShuffleVector => self.shuffle_vector(function, arguments, span),
            Typing::SourceLocation => {
                call(function, exactly::<0>(function, arguments)?, self.source_location_type()?, span)
            }
            Typing::VaStart => self.va_start(function, arguments, span),
        }
    }

    pub(super) fn bad_argument<T>(&self, name: Symbol, argument: &Expr, wanted: &'static str) -> Outcome<T> {
        self.fail(Problem::BadArgument { name, ty: argument.ty, wanted }, argument.span)
    }

    fn all_decayed(&mut self, arguments: impl IntoIterator<Item = Expr>) -> Outcome<Vec<Expr>> {
        arguments.into_iter().map(|argument| self.decayed(argument)).collect()
    }

    fn call_by_signature(
        &mut self,
        function: BuiltinFunction,
        signature: &BuiltinSignature,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        let (expected, found) = (signature.parameters.len(), arguments.len());
        if found < expected || found > expected && !signature.is_variadic {
            return Err(Problem::ArgumentCount { name: function.name, expected, found }.into());
        }
        let variables = self.signature_variables(function, signature, &arguments)?;
        let mut converted = Vec::with_capacity(found);
        for (index, argument) in arguments.into_iter().enumerate() {
            converted.push(match signature.parameters.get(index).map(|text| resolve(self.db, text, variables)) {
                Some(Some(parameter)) => self.convert(argument, parameter)?,
                Some(None) => self.decayed(argument)?,
                None => self.variadic_argument(argument)?,
            });
        }
        call(function, converted, resolve(self.db, signature.result, variables).unwrap_or(Type::VOID), span)
    }

    /// Deduces `T` and `P` from the arguments for parameters of those types.
    fn signature_variables(
        &mut self,
        function: BuiltinFunction,
        signature: &BuiltinSignature,
        arguments: &[Expr],
    ) -> Outcome<Variables> {
        let given =
            |word| signature.parameters.iter().zip(arguments).filter(move |(text, _)| **text == word).map(|(_, it)| it);
        let mut variables = Variables { value: function.suffix.map(|ty| self.db.available_float(ty)), pointer: None };
        match function.typing {
            Typing::AnyValue(operands, _) if let Some(first) = given("T").next() => {
                let ty = first.ty.decayed();
                if let Some(wanted) = unmet_requirement(self.db, operands, convert::without_atomic(ty))? {
                    return self.bad_argument(function.name, first, wanted);
                }
                variables.value = Some(ty);
            }
            Typing::AnyFloating(_) if function.suffix.is_none() => {
                for argument in given("T") {
                    let ty = argument.ty.unqualified();
                    if ty.is_floating() {
                        variables.value = Some(
                            variables
                                .value
                                .map_or(Ok(ty), |other| convert::common_arithmetic_type(self.db, other, ty))?,
                        );
                    }
                }
                if let (None, Some(argument)) = (variables.value, given("T").next()) {
                    return self.bad_argument(function.name, argument, "a floating-point number");
                }
            }
            Typing::AnyPointee(_) if let Some(pointer) = given("P").next() => {
                let Some(pointee) = pointer.ty.decayed().pointee().filter(|pointee| pointee.is_object()) else {
                    return self.bad_argument(function.name, pointer, "a pointer to an object");
                };
                variables.value = Some(convert::without_atomic(pointee).unqualified());
                variables.pointer = Some(pointee.pointer());
            }
            _ => {}
        }
        Ok(variables)
    }

    fn builtin_addressof(&mut self, function: BuiltinFunction, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let [object] = exactly(function, arguments)?;
        let object = self.resolved(object)?;
        if !object.is_lvalue() || convert::bit_field_width(self.db, &object)?.is_some() {
            return self.bad_argument(function.name, &object, "an lvalue that is not a bit-field");
        }
        let ty = object.ty.pointer();
        Ok(Expr::prvalue(ExprKind::Unary(UnaryOperator::AddressOf, object), ty, span))
    }

    /// The second or third operand, as the constant first one says.
    fn choose_expression(&mut self, function: BuiltinFunction, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let [condition, then, otherwise] = exactly(function, arguments)?;
        let condition = self.contextually_bool(condition)?;
        if condition.value_dependent {
            return Ok(Expr::dependent(span));
        }
        let holds = consteval::evaluate(self.db, &condition, self.source)?.as_integer() != Some(0);
        let chosen = self.resolved(if holds { then } else { otherwise })?;
        Ok(chosen.in_parens(span))
    }

    /// `__builtin_add_overflow` and its kin.
    fn checked_arithmetic(&mut self, function: BuiltinFunction, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let operands = self.all_decayed(exactly::<3>(function, arguments)?)?;
        let is_valid = |index, ty: Type| match ty.pointee() {
            Some(result) => index == 2 && result.is_integral() && !result.is_const(),
            None => ty.is_integral() || ty.is_unscoped_enum(),
        };
        match operands.iter().enumerate().find(|(index, operand)| !is_valid(*index, operand.ty)) {
            Some((_, operand)) => {
                self.bad_argument(function.name, operand, "integers, and a pointer to one for the result")
            }
            None => call(function, operands, Type::BOOL, span),
        }
    }

    fn va_start(&mut self, function: BuiltinFunction, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let enclosing = self.env.functions().next().map(|it| decl::signature(self.db, it)).transpose()?;
        if !enclosing.is_some_and(|signature| signature.ty.variadic) {
            return Err(Problem::NotVariadic {}.into());
        }
        arguments.iter().skip(1).for_each(|parameter| self.record(parameter));
        let list = arguments.into_iter().take(1).collect();
        self.call_by_signature(function, &BuiltinSignature::parse("void(va_list)"), list, span)
    }

    /// Two vectors and the constant indices of the elements to take, or one vector and a vector of indices.
    fn shuffle_vector(&mut self, function: BuiltinFunction, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let operands = self.all_decayed(arguments)?;
        let [first, second, indices @ ..] = &operands[..] else {
            return Err(Problem::ArgumentCount { name: function.name, expected: 2, found: operands.len() }.into());
        };
        let (Some((element, length)), Some(_)) = (vector_parts(first.ty), vector_parts(second.ty)) else {
            return self.bad_argument(
                function.name,
                if vector_parts(first.ty).is_none() { first } else { second },
                "a vector",
            );
        };
        for index in indices.iter().filter(|index| !index.value_dependent) {
            if consteval::evaluate(self.db, index, self.source)?.as_integer().is_none() {
                return self.bad_argument(function.name, index, "a constant integer");
            }
        }
        let length = if indices.is_empty() { length } else { indices.len() as u32 };
        call(function, operands, Type::new(TypeKind::Vector(element, length)), span)
    }

    /// A pointer to the structure that the library declares for the compiler to fill in.
    fn source_location_type(&mut self) -> Outcome<Type> {
        let holder = lookup::std_type(self.db, Symbol::new("source_location"))?.and_then(Type::class);
        let name = Name::Identifier(Symbol::new("__impl"));
        match holder.map_or(Ok(None), |class| lookup::member(self.db, class, name))?.map(|member| member.found) {
            Some(Found::Type(ty) | Found::Tag(ty)) => Ok(ty.qualified(Cv::CONST).pointer()),
            _ => unsupported("'__builtin_source_location' without 'std::source_location::__impl'"),
        }
    }
}
