//! What is required of a virtual function, and of one that overrides another. [class.virtual]

use super::{ClassProblem, base_path, bases, has_dependent_base, is_deleted, is_union, overridden_functions};
use crate::decl;
use crate::diagnostics::GeneralProblem;
use crate::prelude::*;

impl Checker<'_> {
    /// `function` is a member of `class`, whose dependent bases, if it has any, may declare more virtual functions.
    pub(super) fn check_virtual_function(&mut self, class: Class, function: Function) -> Outcome<()> {
        let db = self.db;
        let signature = decl::signature(db, function)?;
        let overridden = if class.is_dependent() { &[][..] } else { overridden_functions(db, function)? };
        let is_settled = !class.is_dependent() || !has_dependent_base(db, class)? && bases(db, class)?.is_empty();
        if signature.is(FunctionFlags::VIRTUAL) || !overridden.is_empty() {
            check_can_be_virtual(db, class, function, signature)?;
        } else if is_settled && signature.is(FunctionFlags::PURE | FunctionFlags::FINAL) {
            let what = if signature.is(FunctionFlags::PURE) { "pure" } else { "final" };
            return Err(ClassProblem::NotVirtual { function, what }.into());
        }
        if signature.is(FunctionFlags::OVERRIDE) && overridden.is_empty() && is_settled {
            return Err(ClassProblem::OverridesNothing { function }.into());
        }
        for &other in overridden {
            self.check_overrider(class, function, other).map_err(|failure| match failure.site {
                None => failure.with_note(GeneralProblem::DeclaredHere {}, other.site()),
                Some(_) => failure,
            })?;
        }
        Ok(())
    }

    fn check_overrider(&mut self, class: Class, function: Function, overridden: Function) -> Outcome<()> {
        let db = self.db;
        let (own, other) = (decl::signature(db, function)?, decl::signature(db, overridden)?);
        let why = match (is_deleted(db, function)?, is_deleted(db, overridden)?) {
            _ if other.is(FunctionFlags::FINAL) => Some("that function is final"),
            (true, false) => Some("it is deleted, and that function is not"),
            (false, true) => Some("that function is deleted, and it is not"),
            _ if own.is(FunctionFlags::CONSTEVAL) != other.is(FunctionFlags::CONSTEVAL) => {
                Some("only one of them is consteval")
            }
            _ => None,
        };
        if let Some(why) = why {
            return Err(ClassProblem::BadOverrider { function, overridden, why }.into());
        }
        let (result, expected) = (own.ty.result, other.ty.result);
        // A return type may be covariant with that of a nearer overrider only, which has been checked itself.
        if result != expected
            && !self.is_overridden_nearer(function, overridden)?
            && let Some(why) = self.obstacle_to_covariance(class, function, result, expected)?
        {
            return Err(ClassProblem::NotCovariant { function, result, expected, why }.into());
        }
        if decl::allows_unlisted_exception(db, function, overridden)? {
            return Err(ClassProblem::UnlistedException { function, overridden }.into());
        }
        if !is_deleted(db, function)? && decl::is_noexcept(db, overridden)? && !decl::is_noexcept(db, function)? {
            let has_implicit_specification = !other.is(FunctionFlags::HAS_EXCEPTION_SPECIFIER);
            if self.since(Edition::Cxx11) || !has_implicit_specification {
                return Err(ClassProblem::LooserExceptions { function, overridden }.into());
            }
        }
        Ok(())
    }

    fn is_overridden_nearer(&self, function: Function, overridden: Function) -> Outcome<bool> {
        let db = self.db;
        try_any(overridden_functions(db, function)?, |&nearer| {
            Ok(overridden_functions(db, nearer)?.contains(&overridden))
        })
    }

    fn obstacle_to_covariance(
        &mut self,
        class: Class,
        function: Function,
        result: Type,
        expected: Type,
    ) -> Outcome<Option<&'static str>> {
        let (to, from) = match (result.kind(), expected.kind()) {
            (TypeKind::Pointer(a), TypeKind::Pointer(b))
            | (TypeKind::LvalueReference(a), TypeKind::LvalueReference(b))
            | (TypeKind::RvalueReference(a), TypeKind::RvalueReference(b)) => (a, b),
            _ => return Ok(Some("they must be the same, or both point or refer to classes")),
        };
        let (Some(derived), Some(base)) = (to.class(), from.class()) else {
            return Ok(Some("only pointers and references to classes can be covariant"));
        };
        if result.cv() != expected.cv() || !from.cv().contains(to.cv()) {
            return Ok(Some("their qualifiers do not agree"));
        }
        if derived == base {
            return Ok(None);
        }
        let span = function.site().map_or(Span::default(), |site| site.span);
        if !self.env.classes().chain([class]).any(|it| it == derived) && !self.is_complete(to, span)? {
            return Ok(Some("its class is incomplete here"));
        }
        Ok(match base_path(self.db, derived, base)? {
            None => Some("its class is not derived from the other"),
            Some(path) if path.is_ambiguous => Some("the other class is an ambiguous base of its class"),
            Some(_) if !self.is_base_accessible(derived, base)? => {
                Some("the other class is an inaccessible base of its class")
            }
            Some(_) => None,
        })
    }
}

fn check_can_be_virtual(db: &Db, class: Class, function: Function, signature: &Signature) -> Outcome<()> {
    let why = match function.name() {
        Name::Constructor => "is a constructor",
        _ if is_union(db, class)? => "is a member of a union",
        _ if decl::is_function_template(db, function) => "is a template",
        _ if signature.is(FunctionFlags::EXPLICIT_OBJECT) => "has an explicit object parameter",
        _ if !signature.is(FunctionFlags::IMPLICIT_OBJECT) => "is static",
        _ if signature.is(FunctionFlags::CONSTRAINED) => "has a requires-clause",
        _ if signature.ty.result.has_placeholder() => "has a deduced return type",
        _ if signature.is(FunctionFlags::CONSTEXPR) && !db.since(Edition::Cxx20) => "is constexpr, which needs C++20",
        _ => return Ok(()),
    };
    Err(ClassProblem::CannotBeVirtual { function, why }.into())
}
