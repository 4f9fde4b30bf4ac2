//! User-defined literals: which literal operator each form calls, and with what. [lex.ext]

use super::escape::CodeUnits;
use super::number::Number;
use super::string::string_object;
use super::{LiteralProblem as Problem, format_of};
use crate::decl;
use crate::prelude::*;

/// The literal operators and literal operator templates of one suffix.
struct LiteralOperators {
    name: Name,
    found: Vec<Overload>,
    span: Span,
}

impl LiteralOperators {
    fn set_of(&self, functions: &[Overload]) -> Option<Overloads> {
        (!functions.is_empty()).then(|| Overloads::new(self.name, List::new(functions), self.span.start))
    }

    /// Those that are not templates and have exactly these parameters.
    fn taking(&self, db: &Db, parameters: &[Type]) -> Outcome<Option<Overloads>> {
        let mut matching = Vec::new();
        for &overload in self.found.iter().filter(|it| !decl::is_function_template(db, it.function)) {
            if *decl::signature(db, overload.function)?.ty.parameters == *parameters {
                matching.push(overload);
            }
        }
        Ok(self.set_of(&matching))
    }

    /// The templates, with these explicit arguments.
    fn templates(&self, db: &Db, arguments: impl IntoIterator<Item = WrittenArg>) -> Option<Overloads> {
        let templates: Vec<_> =
            self.found.iter().copied().filter(|it| decl::is_function_template(db, it.function)).collect();
        self.set_of(&templates).map(|set| Overloads { explicit: Some(arguments.into_iter().collect()), ..set })
    }
}

/// One template argument of type `ty` for each code unit.
fn unit_arguments(db: &Db, units: &[u32], ty: Type) -> impl Iterator<Item = WrittenArg> {
    let format = format_of(db, ty);
    units
        .iter()
        .map(move |&unit| WrittenArg::Known(TemplateArg::Value(ty, Constant::integer(format.wrap(unit.into())))))
}

impl Checker<'_> {
    fn literal_operators(&mut self, suffix: Symbol, span: Span) -> Outcome<LiteralOperators> {
        let name = Name::LiteralOperator(suffix);
        Ok(LiteralOperators { name, found: self.non_member_functions(name, &[])?, span })
    }

    /// `None` if no literal operator takes this kind of number.
    pub(super) fn user_defined_number(&mut self, number: &Number, suffix: Symbol, span: Span) -> Outcome<Option<Expr>> {
        let operators = self.literal_operators(suffix, span)?;
        let cooked = if number.is_floating { Type::LONG_DOUBLE } else { Type::UNSIGNED_LONG_LONG };
        if let Some(set) = operators.taking(self.db, &[cooked])? {
            let value = if number.is_floating {
                self.floating_literal(number, cooked, span)?
            } else {
                Expr::integer(number.integer_value()?.into(), cooked, span)
            };
            return self.call_overloads(&set, vec![value], span).map(Some);
        }
        let spelling: Vec<u32> = number.body.bytes().map(u32::from).collect();
        let raw = operators.taking(self.db, &[Type::CHAR.qualified(Cv::CONST).pointer()])?;
        let template = operators.templates(self.db, unit_arguments(self.db, &spelling, Type::CHAR));
        match (raw, template) {
            (Some(_), Some(template)) if self.is_callable(&template)? => {
                Err(Problem::RawAndTemplateOperator { suffix }.into())
            }
            (Some(raw), _) => {
                self.call_overloads(&raw, vec![string_object(&spelling, Type::CHAR, span)], span).map(Some)
            }
            (None, Some(template)) => self.call_overloads(&template, Vec::new(), span).map(Some),
            (None, None) => Ok(None),
        }
    }

    pub(super) fn user_defined_character(&mut self, character: Expr, suffix: Symbol, span: Span) -> Outcome<Expr> {
        let set = self.literal_operators(suffix, span)?.taking(self.db, &[character.ty])?;
        self.call_overloads(&set.ok_or(Problem::NoLiteralOperator { suffix })?, vec![character], span)
    }

    pub(super) fn user_defined_string(
        &mut self,
        string: Expr,
        decoded: &CodeUnits,
        suffix: Symbol,
        span: Span,
    ) -> Outcome<Expr> {
        let db = self.db;
        let operators = self.literal_operators(suffix, span)?;
        if self.since(Edition::Cxx20)
            && let Some(template) = operators.templates(db, [WrittenArg::Expr(string.clone())])
            && self.is_callable(&template)?
        {
            return self.call_overloads(&template, Vec::new(), span);
        }
        if let Some(set) = operators.taking(db, &[string.ty.decayed(), db.size_type()])? {
            let length = Expr::integer(decoded.units.len() as i128, db.size_type(), span);
            return self.call_overloads(&set, vec![string, length], span);
        }
        // GNU's `template <class C, C...>`.
        let unit_type = WrittenArg::Known(TemplateArg::Type(decoded.ty));
        match operators.templates(db, [unit_type].into_iter().chain(unit_arguments(db, &decoded.units, decoded.ty))) {
            Some(template) if self.is_callable(&template)? => self.call_overloads(&template, Vec::new(), span),
            _ => Err(Problem::NoLiteralOperator { suffix }.into()),
        }
    }

    /// Whether one of the literal operator templates accepts its explicit arguments.
    fn is_callable(&mut self, templates: &Overloads) -> Outcome<bool> {
        Ok(self.attempt(|this| this.choose_function(templates, &[]))?.is_some())
    }
}
