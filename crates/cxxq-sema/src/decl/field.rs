//! Non-static data members and their default initializers. [class.mem.general], [class.bit]

use cxxq_syntax::hir::CaptureMode;

use super::{DeclarationProblem, LayoutAttributes, check_head, declarator_of, is_function, without_placeholder};
use crate::init::Subject;
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FieldInfo {
    pub ty: Type,
    pub bit_width: Option<u64>,
    pub is_mutable: bool,
    pub has_initializer: bool,
    pub attributes: LayoutAttributes,
}

impl FieldInfo {
    fn plain(ty: Type) -> Self {
        Self { ty, bit_width: None, is_mutable: false, has_initializer: false, attributes: LayoutAttributes::default() }
    }
}

/// Whether the `EntryKind::Declarator` or `AnonymousMember` of a class is a non-static data member.
pub(crate) fn is_field(db: &Db, decl: Decl) -> bool {
    let is_other = ItemFlags::STATIC | ItemFlags::FRIEND | ItemFlags::TYPEDEF | ItemFlags::HAS_TEMPLATE_HEAD;
    match decl.kind {
        EntryKind::AnonymousMember => true,
        EntryKind::Declarator => !decl.flags.intersects(is_other) && !is_function(db, decl),
        _ => false,
    }
}

pub(crate) fn field_info(db: &Db, field: Field) -> Outcome<FieldInfo> {
    match field.origin {
        FieldOrigin::Declared(decl) => checked_field(db, decl).required(Need::Declaration(decl, None)).copied(),
        FieldOrigin::Capture(local, CaptureMode::Copy) if !local.ty.without_reference().is_function() => {
            Ok(FieldInfo::plain(local.ty.without_reference()))
        }
        FieldOrigin::Capture(local, _) => Ok(FieldInfo::plain(local.ty.lvalue_reference())),
        FieldOrigin::CapturedThis(mode) => {
            let this = super::lambda_of(db, field.class)?.0.this.ok_or_else(Failure::silent)?;
            Ok(FieldInfo::plain(this.pointee().filter(|_| mode == CaptureMode::Copy).map_or(this, Type::unqualified)))
        }
    }
}

query!(pub(crate) fn checked_field(decl: Decl) -> Checked<FieldInfo> = compute_field);

fn compute_field(db: &Db, decl: Decl) -> Checked<FieldInfo> {
    if decl.kind == EntryKind::AnonymousMember {
        return Ok(FieldInfo::plain(Class::unnamed(decl.scope, decl.item).ty())).into();
    }
    check_head(db, decl, None, |checker, _| {
        let (specifiers, init) = declarator_of(db, decl)?;
        let ty = without_placeholder(checker.declared_type(specifiers, &init.declarator)?, "a non-static data member")?;
        if ty.is_function() {
            return Err(DeclarationProblem::InvalidDerivation { what: "a data member of type", ty }.into());
        }
        if init.initializer.is_some() && matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown)) {
            return Err(
                DeclarationProblem::MisplacedPlaceholder { place: "the bound of a non-static data member" }.into()
            );
        }
        let bit_width = match &init.bit_width {
            Some(_) if !ty.is_integral_or_enum() && !ty.is_dependent() => {
                return Err(DeclarationProblem::BitFieldType { ty }.into());
            }
            Some(width) => match checker.constant_integer(width)? {
                Some(width) if width < 0 || width == 0 && decl.name.is_some() => {
                    return Err(DeclarationProblem::BitFieldWidth { width }.into());
                }
                width => Some(width.map_or(1, |width| width as u64)),
            },
            None => None,
        };
        let attributes = checker
            .layout_attributes(specifiers.attributes.iter().chain(&init.declarator.attributes), decl.at.into())?;
        let is_mutable = specifiers.flags.contains(SpecifierFlags::MUTABLE);
        Ok(FieldInfo { ty, bit_width, is_mutable, has_initializer: init.initializer.is_some(), attributes })
    })
}

query!(pub(crate) fn checked_field_initializer(field: Field) -> Checked<Option<Expr>> = compute_field_initializer);

fn compute_field_initializer(db: &Db, field: Field) -> Checked<Option<Expr>> {
    let Some(decl) = field.decl().filter(|_| !field.is_anonymous_member()) else { return Ok(None).into() };
    check_head(db, decl, None, |checker, _| {
        let Some(initializer) = &declarator_of(db, decl)?.1.initializer else { return Ok(None) };
        checker.sees_complete_class = true;
        checker.this = Some(crate::lookup::field_path(db, field)?[0].class.ty().pointer());
        let init = checker.initializer(Some(initializer))?;
        let expr = checker.initialize(field_info(db, field)?.ty, init, Subject::Member, decl.at.into())?;
        super::default_argument::check_nested_defaults(&expr)?;
        Ok(Some(checker.elsewhere(expr)))
    })
}

fn initializer_need(field: Field) -> Need {
    field.decl().map_or(Need::Class(field.class), |decl| Need::Declaration(decl, None))
}

/// The default member initializer, as an `ExprKind::Elsewhere`. `This` in it is the object being initialized.
pub(crate) fn field_initializer(db: &Db, field: Field) -> Outcome<Option<Expr>> {
    checked_field_initializer(db, field).required(initializer_need(field)).cloned()
}

impl Checker<'_> {
    /// `field_initializer`, whose needs become this check's.
    pub(crate) fn default_member_initializer(&mut self, field: Field, span: Span) -> Outcome<Option<Expr>> {
        let checked = checked_field_initializer(self.db, field);
        Ok(checked.required(initializer_need(field))?.as_ref().map(|expr| self.adopt(&checked.report, expr, span)))
    }
}
