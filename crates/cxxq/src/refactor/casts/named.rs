//! The named casts for a reading of cast notation, with the type between two of them. \[expr.cast\]

use cxxq_sema::index::CastUse;
use cxxq_sema::model::CastReading;
use cxxq_sema::types::{Spelling, Style, Type, TypeKind};
use cxxq_syntax::hir::Cv;

use super::Obstacle;
use super::shape::Shape;
use crate::RemarkKind;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Named {
    /// The cast to the written type.
    pub outer: &'static str,
    /// The one inside a `const_cast`, with its type.
    pub inner: Option<(&'static str, String)>,
}

impl Named {
    /// Where `is_generic`, the text must hold for other types than those of `cast`.
    pub fn of(cast: &CastUse, shape: &Shape, is_generic: bool) -> Result<Self, Obstacle> {
        let unchangeable = |reason| Err((RemarkKind::Unchangeable, reason));
        let is_extension = |ty: Type| matches!(ty.kind(), TypeKind::Vector { .. } | TypeKind::Complex(_));
        let (outer, inner) = match cast.reading {
            _ if cast.to.is_void() => ("static_cast", None),
            _ if cast.to.is_array() || is_extension(cast.from) || is_extension(cast.to) => {
                return unchangeable("it is a GNU extension, on whose named casts the compilers differ");
            }
            Some(CastReading::Const) => ("const_cast", None),
            Some(CastReading::Static) => ("static_cast", None),
            Some(CastReading::Reinterpret) => ("reinterpret_cast", None),
            Some(CastReading::StaticThenConst) => ("const_cast", Some("static_cast")),
            Some(CastReading::ReinterpretThenConst) => ("const_cast", Some("reinterpret_cast")),
            Some(CastReading::InaccessibleBase) => return unchangeable("no named cast can cross an inaccessible base"),
            _ => return unchangeable("no named cast does the same"),
        };
        let Some(inner) = inner else { return Ok(Self { outer, inner: None }) };
        match intermediate(cast, shape, is_generic) {
            Some(ty) => Ok(Self { outer, inner: Some((inner, ty)) }),
            None => unchangeable("it takes two named casts, and the type between them cannot be written here"),
        }
    }
}

/// The target type with as many qualifiers added as keep the first cast from casting any away.
fn intermediate(cast: &CastUse, shape: &Shape, is_generic: bool) -> Option<String> {
    let (source, target) = match cast.to.is_reference() {
        true => (cast.from, cast.to.without_reference()),
        false => (pointee(cast.from.decayed())?, pointee(cast.to)?),
    };
    if target.is_function() {
        return None;
    }
    let (qualified, _) = qualified_like(source, target);
    let added = [(Cv::CONST, "const "), (Cv::VOLATILE, "volatile ")].into_iter();
    let added: String = added.filter(|&(cv, _)| (qualified.cv() - target.cv()).contains(cv)).map(|it| it.1).collect();
    let written = shape.type_text();
    let head = written.trim_end_matches('&');
    let head = if cast.to.is_reference() { head } else { written.strip_suffix('*').unwrap_or(written) };
    let is_plain = head != written && !cast.to.is_member_pointer() && !written.contains(['\n', '\r']);
    if is_plain && qualified.unqualified() == target.unqualified() {
        let (head, sign) = written.split_at(head.trim_end().len());
        return Some(match shape.has_inner_pointer {
            true => format!("{head} {}{sign}", added.trim_end()),
            false => format!("{added}{written}"),
        });
    }
    let whole = match cast.to {
        to if to.is_lvalue_reference() => qualified.lvalue_reference(),
        to if to.is_rvalue_reference() => qualified.rvalue_reference(),
        to => pointer_like(to, qualified),
    };
    (!is_generic).then(|| whole.spelling(Style::Readable))
}

fn pointee(ty: Type) -> Option<Type> {
    if let TypeKind::MemberPointer { member, .. } = ty.kind() { Some(member) } else { ty.pointee() }
}

fn pointer_like(model: Type, to: Type) -> Type {
    if let TypeKind::MemberPointer { class, .. } = model.kind() { to.member_pointer(class) } else { to.pointer() }
}

/// `target` with the qualifiers of `source` at each level, and `const` above any level at which it then has more. With
/// whether there is such a level. \[conv.qual\]
fn qualified_like(source: Type, target: Type) -> (Type, bool) {
    let mut cv = source.cv() | target.cv();
    let (ty, differs) = match pointee(source).zip(pointee(target)) {
        Some((from, to)) => {
            let (inner, differs) = qualified_like(from, to);
            (pointer_like(target, inner), differs)
        }
        None => (target, false),
    };
    cv.set(Cv::CONST, differs || cv.contains(Cv::CONST));
    (ty.qualified(cv), differs || cv != source.cv())
}
