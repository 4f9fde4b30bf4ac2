//! A name that finds functions, until a call or a target type chooses among them. [expr.prim.id.general], [temp.names]

use cxxq_syntax::oracle::NameClass;

use crate::decl;
use crate::lookup::{LookupProblem, Resolution, segment_name};
use crate::prelude::*;

impl Overloads {
    pub(super) fn into_expr(self, span: Span) -> Expr {
        Expr::lvalue(ExprKind::Overloads(Box::new(self)), Type::OVERLOAD_SET, span)
    }
}

impl Checker<'_> {
    /// The functions that a name found, for `object` or else an implied one. `None` if they are dependent.
    pub(super) fn overloads(
        &mut self,
        resolution: &Resolution,
        path: &hir::Path,
        object: Option<Expr>,
    ) -> Outcome<Option<Overloads>> {
        let (name, naming_class) = (segment_name(&path.last), resolution.member.map(|it| it.naming_class));
        let explicit = path.last.arguments.as_deref().map(|it| self.written_arguments(it)).transpose()?;
        let functions = resolution.found.functions();
        let implied = match (&object, naming_class) {
            (None, Some(class)) => self.implied_object(class, path.span)?,
            _ => None,
        };
        let is_dependent = explicit.iter().flatten().any(WrittenArg::is_dependent)
            || implied.as_ref().is_some_and(Expr::is_type_dependent)
            || self.env.dependent
                && functions
                    .iter()
                    .any(|it| it.function.scope().is_dependent() || it.holder.is_some_and(Class::is_dependent))
            || matches!(&path.last.name, hir::SegmentName::Conversion(target) if self.type_id(target)?.is_dependent());
        if is_dependent {
            return Ok(None);
        }
        if path.last.template_keyword && explicit.is_none() {
            self.template_without_arguments(path)?;
        }
        if explicit.is_some()
            && !functions.is_empty()
            && !functions.iter().any(|it| decl::is_function_template(self.db, it.function))
        {
            self.correct_guess(path.last.at, NameClass::Value);
        }
        let functions = self.used_functions(functions, &path.last)?;
        let (implied_object, qualified) = (implied.is_some(), !path.qualifier.is_empty());
        let explicit = explicit.map(|it| it.into_vec().into());
        Ok(Some(Overloads {
            explicit,
            naming_class,
            object: object.or(implied),
            implied_object,
            qualified,
            ..Overloads::new(name, functions, path.last.at)
        }))
    }

    /// `x.template f(1)` is ill-formed, but GCC accepts it. [temp.names]
    pub(super) fn template_without_arguments(&mut self, path: &hir::Path) -> Outcome<()> {
        let problem = LookupProblem::NeedsArguments { name: segment_name(&path.last) };
        match self.db.dialect.compiler {
            cxxq_base::Compiler::Clang if self.in_user_code() => Err(problem.into()),
            _ => self.extension(problem, path.last.at),
        }
    }

    /// A set of one ordinary function is that function.
    pub(super) fn overloads_expr(&mut self, set: Overloads, span: Span) -> Outcome<Expr> {
        let db = self.db;
        let is_single = match set.functions.split_first() {
            Some((first, rest)) if set.explicit.is_none() && !decl::is_function_template(db, first.function) => {
                decl::signature(db, first.function)?.is_static()
                    && rest.iter().all(|other| decl::same_function(db, first.function, other.function) == Ok(true))
            }
            _ => false,
        };
        let expr = set.into_expr(span);
        if is_single { self.select_from_overloads(&expr, None) } else { Ok(expr) }
    }
}
