//! Class member access. [expr.ref]

use cxxq_syntax::hir::SegmentName;

use super::ExpressionProblem;
use crate::class::{self, MemberUse};
use crate::convert::BaseAccess;
use crate::decl;
use crate::lookup::{self, Context, Filter, Found, Membership, Resolution, segment_name};
use crate::prelude::*;

impl Checker<'_> {
    /// Functions come back as an overload set, even a single one.
    pub(super) fn member_access(
        &mut self,
        object: &hir::Expr,
        arrow: bool,
        path: &hir::Path,
        span: Span,
    ) -> Outcome<Expr> {
        if self.is_marker(segment_name(&path.last)) && path.qualifier.is_empty() {
            return Err(self.note_member(object, arrow));
        }
        let object = self.expr(object)?;
        if object.is_type_dependent() {
            return self.dependent_member_access(&object, arrow, path, span);
        }
        let (written, is_overloaded) = (object.span, arrow && object.ty.is_class());
        let object = if arrow { self.arrow_object(object, span)? } else { self.resolved(object)? };
        if is_overloaded && self.in_user_code() {
            self.record_arrow_call(&object, Span { end: TokenIndex(written.end.0 + 1), ..written });
        }
        if let SegmentName::Destructor(named) = &path.last.name {
            return self.destructor_access(object, path, named, span);
        }
        if matches!(object.ty.kind(), TypeKind::Vector(..)) && self.db.dialect.compiler == cxxq_base::Compiler::Clang {
            return unsupported("naming the components of a vector");
        }
        self.class_member(object, path, span)
    }

    /// The type of `object` is dependent, so only the form of `path` and its template arguments are checked.
    fn dependent_member_access(&mut self, object: &Expr, arrow: bool, path: &hir::Path, span: Span) -> Outcome<Expr> {
        if path.last.template_keyword && path.last.arguments.is_none() {
            self.template_without_arguments(path)?;
        }
        path.last.arguments.as_deref().map(|it| self.written_arguments(it)).transpose()?;
        self.note_dependent_member(object, arrow, path);
        self.check_dependent_member(object, arrow, path);
        Ok(Expr::dependent(span))
    }

    /// `object.path`, for any member but the destructor.
    fn class_member(&mut self, object: Expr, path: &hir::Path, span: Span) -> Outcome<Expr> {
        let name = segment_name(&path.last);
        let class = self.object_class(&object, name, span)?;
        let naming_class = match self.qualifier(&path.qualifier, Some(class))? {
            None => class,
            Some(Context::Dependent(_)) => return Ok(Expr::dependent(span)),
            Some(Context::Class(named)) if named.is_dependent() => return Ok(Expr::dependent(span)),
            Some(Context::Class(named)) if named == class || class::is_derived_from(self.db, class, named)? => named,
            Some(Context::Enum(owner)) if self.is_member_enumeration(owner, class)? => {
                let resolution = self.lookup_written(Some(Context::Enum(owner)), &path.last, Filter::Ordinary)?;
                return self.static_member_access(object, &resolution, path, span);
            }
            Some(_) => return Err(ExpressionProblem::NotAMember { name, class }.into()),
        };
        let resolution = self.lookup_written(Some(Context::Class(naming_class)), &path.last, Filter::Ordinary)?;
        match resolution.found {
            Found::Functions(_) => Ok(match self.overloads(&resolution, path, Some(object))? {
                Some(set) => set.into_expr(span),
                None => Expr::dependent(span),
            }),
            Found::Field(_) if path.last.template_keyword => Err(lookup::LookupProblem::NotATemplate { name }.into()),
            Found::Field(field) if path.last.arguments.is_none() => {
                self.field_access(object, field, &resolution, name, span)
            }
            found if found.is_type_like() => Err(ExpressionProblem::TypeAsMember { name }.into()),
            _ => self.static_member_access(object, &resolution, path, span),
        }
    }

    fn static_member_access(
        &mut self,
        object: Expr,
        resolution: &Resolution,
        path: &hir::Path,
        span: Span,
    ) -> Outcome<Expr> {
        let member = self.static_entity(resolution, path)?;
        let (ty, category) = (member.ty, member.category);
        Ok(Expr::new(ExprKind::StaticMember { object, member }, ty, category, span))
    }

    /// Whether the enumerators of `owner` are members of `class` or of a base.
    fn is_member_enumeration(&self, owner: Enum, class: Class) -> Outcome<bool> {
        match owner.scope.class() {
            Some(holder) if !owner.scoped => Ok(holder == class || class::is_derived_from(self.db, class, holder)?),
            _ => Ok(false),
        }
    }

    /// The last call of `operator->` beneath `object` is the meaning of the tokens up to the arrow. [over.ref]
    fn record_arrow_call(&mut self, object: &Expr, span: Span) {
        match &object.kind {
            ExprKind::Unary(_, inner) | ExprKind::Convert(_, inner) => self.record_arrow_call(inner, span),
            _ => {
                self.note_operator(TokenIndex(span.end.0 - 1), object);
                self.written(object.clone(), span);
            }
        }
    }

    /// It must be complete, or be the class whose definition this is.
    pub(super) fn object_class(&mut self, object: &Expr, name: Name, span: Span) -> Outcome<Class> {
        let ty = object.ty;
        let Some(class) = ty.class() else {
            let is_pointer = ty.pointee().is_some_and(Type::is_class);
            return Err(if is_pointer {
                ExpressionProblem::PointerWithDot { ty, name }
            } else {
                ExpressionProblem::NotAnObject { ty, name }
            }
            .into());
        };
        if !self.env.classes().any(|enclosing| enclosing == class) {
            self.require_complete(ty, span)?;
        }
        Ok(class)
    }

    /// `object.name`, where lookup in a class found `field`.
    pub(super) fn field_access(
        &mut self,
        object: Expr,
        field: Field,
        resolution: &Resolution,
        name: Name,
        span: Span,
    ) -> Outcome<Expr> {
        let Membership { naming_class, holder, access } = resolution.member.ok_or_else(Failure::silent)?;
        let own = object.ty.class();
        if access != Access::Public || naming_class != holder {
            self.check_access(MemberUse { name, naming_class, holder, access, object: own })?;
        }
        let mut object = if object.is_prvalue() { self.materialized(object)? } else { object };
        if own != Some(naming_class) {
            object = self.converted_to_base(object, naming_class, BaseAccess::Checked)?;
        }
        if holder != naming_class {
            object = self.converted_to_base(object, holder, BaseAccess::Ignored)?;
        }
        self.field_through(object, field, span)
    }

    /// `object.field`, through any bases and anonymous unions between. It checks no access.
    pub(crate) fn field_through(&mut self, mut object: Expr, field: Field, span: Span) -> Outcome<Expr> {
        let path = lookup::field_path(self.db, field)?;
        let start = path.iter().position(|step| Some(step.class) == object.ty.class());
        if start.is_none() {
            object = self.converted_to_base(object, path[0].class, BaseAccess::Ignored)?;
        }
        path[start.unwrap_or(0)..].iter().try_fold(object, |object, &step| self.field_of(object, step, span))
    }

    /// `object.field`, where `object` is a glvalue of `field.class`. It checks no access.
    pub(crate) fn field_of(&mut self, object: Expr, field: Field, span: Span) -> Outcome<Expr> {
        let info = decl::field_info(self.db, field)?;
        let cv = if info.is_mutable { object.ty.cv() - Cv::CONST } else { object.ty.cv() };
        let (ty, category) = match object.category {
            _ if info.ty.is_reference() => (info.ty.without_reference(), Category::Lvalue),
            Category::Lvalue => (info.ty.qualified(cv), Category::Lvalue),
            _ => (info.ty.qualified(cv), Category::Xvalue),
        };
        Ok(Expr::new(ExprKind::Field { object, field }, ty, category, span))
    }
}
