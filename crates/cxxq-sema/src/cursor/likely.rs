//! What a dependent expression or type most likely is: a specialization is taken to be like its primary template.
//! No diagnostic rests on these answers.

use crate::lookup::{self, Context, Filter, Found, Member, segment_name};
use crate::prelude::*;
use crate::{class, decl};

/// How many aliases, bases or calls of `operator->` are followed. A template may name itself in each.
const STEPS: usize = 12;

/// With the members of dependent specializations replaced by what the primary templates declare.
pub(super) fn likely_type(db: &Db, ty: Type) -> Type {
    resolved(db, ty, &mut (STEPS * STEPS))
}

fn resolved(db: &Db, ty: Type, fuel: &mut usize) -> Type {
    match ty.kind() {
        _ if !ty.is_dependent() || *fuel == 0 => ty,
        TypeKind::Pointer(inner) => resolved(db, inner, fuel).without_reference().pointer(),
        TypeKind::LvalueReference(inner) | TypeKind::RvalueReference(inner) => resolved(db, inner, fuel),
        TypeKind::DependentMember { qualifier, name, args } => {
            *fuel -= 1;
            let class = resolved(db, qualifier, fuel).class();
            let member = class.and_then(|class| member_within(db, class, Name::Identifier(name), fuel));
            let meant = match (member.map(|it| it.found), args) {
                (Some(Found::Alias(alias)), None) => decl::alias_type(db, alias, None).ok(),
                (Some(Found::Tag(ty) | Found::Type(ty)), None) => Some(ty),
                (Some(Found::Injected(class)), None) => Some(class.ty()),
                (Some(Found::Template(template)), Some(args)) => {
                    let written: Vec<_> = args.into_iter().map(WrittenArg::Known).collect();
                    Checker::probe(db).apply(template, &written, Span::default()).ok()
                }
                _ => None,
            };
            meant.map_or(ty, |meant| resolved(db, meant, fuel).qualified(ty.cv()))
        }
        _ => ty,
    }
}

/// The class and its dependent bases at any depth, the nearest first.
pub(super) fn with_dependent_bases(db: &Db, class: Class) -> Vec<Class> {
    with_bases_within(db, class, &mut (STEPS * STEPS))
}

fn with_bases_within(db: &Db, class: Class, fuel: &mut usize) -> Vec<Class> {
    let (mut all, mut next) = (vec![class], 0);
    while let Some(&derived) = all.get(next).filter(|_| next < STEPS) {
        all.extend(dependent_bases(db, derived).into_iter().filter_map(|base| resolved(db, base, fuel).class()));
        next += 1;
    }
    all
}

fn dependent_bases(db: &Db, class: Class) -> Vec<Type> {
    let definition = class::definition(db, class).ok().flatten();
    let Some(definition) = definition.filter(|it| it.has_bases && class.is_dependent()) else { return Vec::new() };
    let checked = decl::check_head(db, definition.decl, definition.args, |checker, _| {
        checker.pass_declarator(definition.decl);
        let bases = class::class_specifier(db, definition.decl)?.bases.iter();
        let types = bases.filter_map(|base| checker.filtered_path_type(&base.name, Filter::Types).ok());
        Ok(types.filter(|ty| ty.is_dependent()).collect())
    });
    checked.result.unwrap_or_default()
}

/// With the class in which lookup found it: `class`, or one of its dependent bases.
pub(super) fn likely_member(db: &Db, class: Class, name: Name) -> Option<(Class, Member)> {
    let find = |class| Some((class, lookup::member(db, class, name).ok()??));
    find(class).or_else(|| with_dependent_bases(db, class).into_iter().find_map(find))
}

fn member_within(db: &Db, class: Class, name: Name, fuel: &mut usize) -> Option<Member> {
    let find = |class| lookup::member(db, class, name).ok()?;
    find(class).or_else(|| with_bases_within(db, class, fuel).into_iter().find_map(find))
}

/// The result of the first of the functions that can be called on an object with those qualifiers.
fn likely_result(db: &Db, found: Found, object: Cv) -> Option<Type> {
    let signatures = found.functions().into_iter().filter_map(|it| decl::signature(db, it.function).ok());
    let result = signatures.min_by_key(|it| it.ty.cv != object)?.ty.result;
    Some(likely_type(db, result).without_reference())
}

fn operator_result(db: &Db, object: Type, operator: Operator) -> Option<Type> {
    likely_result(db, likely_member(db, object.class()?, Name::Operator(operator))?.1.found, object.cv())
}

impl Checker<'_> {
    /// The type of the object in `object.` or `object->`.
    pub(super) fn likely_object(&mut self, object: &hir::Expr, arrow: bool) -> Option<Type> {
        let (db, checked) = (self.db, self.expr(object).ok()?);
        if !checked.is_type_dependent() {
            let object = if arrow { self.arrow_object(checked, object.span) } else { self.resolved(checked) };
            return Some(object.map_or(Type::VOID, |it| it.ty));
        }
        let ty = self.dependent_operand(object, checked.ty)?;
        if !arrow {
            return Some(ty);
        }
        let chain = std::iter::successors(Some(ty), |&ty| operator_result(db, ty, Operator::Arrow));
        chain.take(STEPS).last()?.decayed().pointee()
    }

    /// `known` is the type that the checker gave it.
    fn dependent_operand(&mut self, syntax: &hir::Expr, known: Type) -> Option<Type> {
        let db = self.db;
        if !known.is_pseudo() {
            return Some(likely_type(db, known).without_reference());
        }
        let applied = |this: &mut Self, operand, operator| {
            let ty = this.likely_object(operand, false)?;
            ty.decayed().pointee().or_else(|| operator_result(db, ty, operator))
        };
        let ty = match &syntax.kind {
            hir::ExprKind::Paren(inner) => self.likely_object(inner, false)?,
            hir::ExprKind::Subscript { base, .. } => applied(self, base, Operator::Subscript)?,
            hir::ExprKind::Unary { operator: hir::UnaryOperator::Indirection, operand, .. } => {
                applied(self, operand, Operator::Star)?
            }
            hir::ExprKind::Cast { ty, .. } | hir::ExprKind::Construct { ty, .. } => self.type_id(ty).ok()?,
            hir::ExprKind::Call { callee, .. } => {
                let (found, object) = self.likely_meaning(callee)?;
                likely_result(db, found, object)?
            }
            _ => match self.likely_meaning(syntax)? {
                (Found::Field(field), object) => decl::field_info(db, field).ok()?.ty.qualified(object),
                (Found::Variable(variable), _) => decl::declared_variable(db, variable).result.as_ref().ok()?.ty,
                _ => return None,
            },
        };
        Some(likely_type(db, ty).without_reference())
    }

    /// What a name or a member access refers to, with the qualifiers of its object.
    pub(super) fn likely_meaning(&mut self, syntax: &hir::Expr) -> Option<(Found, Cv)> {
        let (object, path) = match &syntax.kind {
            hir::ExprKind::Member { object, arrow, member, .. } => (self.likely_object(object, *arrow)?, member),
            hir::ExprKind::Name(path) => match self.qualifier(&path.qualifier, None).ok()? {
                Some(Context::Dependent(ty)) => (likely_type(self.db, ty), path),
                context => {
                    let found = self.lookup_in(context, segment_name(&path.last), Filter::Ordinary).ok()?.found;
                    return Some((found, self.this.and_then(Type::pointee).map_or(Cv::empty(), Type::cv)));
                }
            },
            _ => return None,
        };
        Some((likely_member(self.db, object.class()?, segment_name(&path.last))?.1.found, object.cv()))
    }
}
