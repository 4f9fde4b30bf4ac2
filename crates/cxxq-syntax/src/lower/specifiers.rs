//! Lowers decl-specifiers, and rejects the combinations that no declaration may have. [dcl.spec]

use cxxq_base::Edition;

use super::{Lowering, required, token_index};
use crate::flat::{Element, Node};
use crate::hir::{Cv, Fundamental, SpecifierFlags as F, Specifiers, TypeSpecifier};
use crate::parser::{Builtin, builtin};
use crate::{Span, SyntaxKind as K, TokenKind as T};

/// The keywords that together name a fundamental type. [dcl.type.simple]
#[derive(Default)]
struct TypeKeywords {
    base: Option<T>,
    sign: Option<T>,
    shorts: u8,
    longs: u8,
    is_repeated: bool,
    last: Option<usize>,
}

impl TypeKeywords {
    fn add(&mut self, kind: T, at: usize) {
        self.last = Some(at);
        match kind {
            T::ShortKw => self.shorts = self.shorts.saturating_add(1),
            T::LongKw => self.longs = self.longs.saturating_add(1),
            T::SignedKw | T::UnsignedKw => self.is_repeated |= self.sign.replace(kind).is_some(),
            _ => self.is_repeated |= self.base.replace(kind).is_some(),
        }
    }

    fn fundamental(&self) -> Option<Fundamental> {
        use Fundamental as U;
        let by_sign = |signed, unsigned| if self.sign == Some(T::UnsignedKw) { unsigned } else { signed };
        Some(match (self.base.unwrap_or(T::IntKw), self.shorts, self.longs) {
            _ if self.is_repeated => return None,
            (T::IntKw, 0, 0) => by_sign(U::Int, U::UnsignedInt),
            (T::IntKw, 1, 0) => by_sign(U::Short, U::UnsignedShort),
            (T::IntKw, 0, 1) => by_sign(U::Long, U::UnsignedLong),
            (T::IntKw, 0, 2) => by_sign(U::LongLong, U::UnsignedLongLong),
            (T::Int128Kw, 0, 0) => by_sign(U::Int128, U::UnsignedInt128),
            (T::CharKw, 0, 0) if self.sign.is_some() => by_sign(U::SignedChar, U::UnsignedChar),
            _ if self.sign.is_some() => return None,
            (T::DoubleKw, 0, 1) => U::LongDouble,
            (T::VoidKw, 0, 0) => U::Void,
            (T::BoolKw, 0, 0) => U::Bool,
            (T::CharKw, 0, 0) => U::Char,
            (T::WcharKw, 0, 0) => U::Wchar,
            (T::Char8Kw, 0, 0) => U::Char8,
            (T::Char16Kw, 0, 0) => U::Char16,
            (T::Char32Kw, 0, 0) => U::Char32,
            (T::FloatKw, 0, 0) => U::Float,
            (T::DoubleKw, 0, 0) => U::Double,
            (T::Float16Kw, 0, 0) => U::Float16,
            (T::BFloat16Kw, 0, 0) => U::BFloat16,
            (T::Float128Kw, 0, 0) => U::Float128,
            _ => return None,
        })
    }
}

pub(super) fn specifier_flag(kind: T) -> Option<F> {
    Some(match kind {
        T::TypedefKw => F::TYPEDEF,
        T::FriendKw => F::FRIEND,
        T::StaticKw => F::STATIC,
        T::ExternKw => F::EXTERN,
        T::ThreadLocalKw | T::GnuThreadKw => F::THREAD_LOCAL,
        T::MutableKw => F::MUTABLE,
        T::RegisterKw => F::REGISTER,
        T::InlineKw => F::INLINE,
        T::VirtualKw => F::VIRTUAL,
        T::ExplicitKw => F::EXPLICIT,
        T::ConstexprKw => F::CONSTEXPR,
        T::ConstevalKw => F::CONSTEVAL,
        T::ConstinitKw => F::CONSTINIT,
        T::ThisKw => F::THIS,
        T::ComplexKw => F::COMPLEX,
        _ => return None,
    })
}

const STORAGE_CLASSES: F = F::STATIC.union(F::EXTERN).union(F::MUTABLE).union(F::REGISTER).union(F::AUTO_STORAGE);

/// The sets of which a declaration has at most one. [dcl.stc], [dcl.spec.general]
const EXCLUSIVE: [(F, &str); 4] = [
    (STORAGE_CLASSES, "two storage classes"),
    (F::THREAD_LOCAL.union(F::MUTABLE).union(F::REGISTER).union(F::TYPEDEF), "two storage classes"),
    (STORAGE_CLASSES.union(F::TYPEDEF), "a storage class in a typedef"),
    (F::CONSTEXPR.union(F::CONSTEVAL).union(F::CONSTINIT), "two of `constexpr`, `consteval` and `constinit`"),
];

impl Lowering<'_> {
    /// The specifiers of `owner`, which may have none.
    pub(super) fn specifiers_of(&mut self, owner: Node<'_>) -> Specifiers {
        let mut out = Specifiers {
            ty: TypeSpecifier::None,
            cv: Cv::empty(),
            flags: F::empty(),
            explicit_condition: None,
            attributes: Box::default(),
            span: Span::new(owner.start(), owner.start()),
        };
        let Some(node) = owner.first_child().filter(|it| it.kind() == K::Specifiers) else { return out };
        out.span = node.span();
        let (mut keywords, mut attributes, mut auto) = (TypeKeywords::default(), Vec::new(), None);
        for element in node.elements() {
            match element {
                Element::Token(at) => match self.kind_at(at) {
                    T::ConstKw | T::VolatileKw => self.add_cv(&mut out.cv, at),
                    T::AutoKw if self.dialect.edition < Edition::Cxx11 && auto.is_none() => auto = Some(at),
                    T::AutoKw => self.add_placeholder(&mut out.ty, at),
                    T::RestrictKw | T::ExtensionKw | T::Identifier => {}
                    kind => match specifier_flag(kind) {
                        Some(flag) => self.add_flag(&mut out.flags, flag, at),
                        None => keywords.add(kind, at),
                    },
                },
                Element::Node(child) => match child.kind() {
                    K::AttributeSpecifier => self.add_attributes(&mut attributes, child),
                    K::DecltypeAuto => self.add_placeholder(&mut out.ty, child.start()),
                    K::ExplicitSpecifier => {
                        self.add_flag(&mut out.flags, F::EXPLICIT, child.start());
                        out.explicit_condition = Some(self.boxed_expr(child.first_child()));
                    }
                    _ => {
                        let ty = self.type_specifier(child);
                        self.set_type(&mut out.ty, ty, child.start());
                    }
                },
            }
        }
        self.add_type_keywords(&mut out.ty, &keywords);
        // In C++98, `auto` is a storage class unless no type goes with it.
        match (auto, &out.ty) {
            (Some(at), TypeSpecifier::None) => self.add_placeholder(&mut out.ty, at),
            (Some(at), _) => self.add_flag(&mut out.flags, F::AUTO_STORAGE, at),
            (None, _) => {}
        }
        if !attributes.is_empty() {
            out.attributes = attributes.into();
        }
        out
    }

    /// The keywords name a fundamental type, or give the sign of a `_BitInt`.
    #[inline]
    fn add_type_keywords(&mut self, slot: &mut TypeSpecifier, keywords: &TypeKeywords) {
        let Some(at) = keywords.last else { return };
        match keywords.fundamental() {
            Some(sign @ (Fundamental::Int | Fundamental::UnsignedInt))
                if keywords.base.is_none()
                    && let TypeSpecifier::BitInt { signed, .. } = slot =>
            {
                *signed = sign == Fundamental::Int
            }
            Some(fundamental) => self.set_type(slot, TypeSpecifier::Fundamental(fundamental), at),
            None => *slot = self.conflicting_types(at),
        }
    }

    #[inline]
    fn set_type(&mut self, slot: &mut TypeSpecifier, ty: TypeSpecifier, at: usize) {
        match slot {
            TypeSpecifier::None => *slot = ty,
            TypeSpecifier::Error => {}
            _ => *slot = self.conflicting_types(at),
        }
    }

    fn conflicting_types(&mut self, at: usize) -> TypeSpecifier {
        self.invalid(at, "type specifiers that do not go together");
        TypeSpecifier::Error
    }

    /// A name directly before the placeholder is its type-constraint.
    fn add_placeholder(&mut self, slot: &mut TypeSpecifier, at: usize) {
        let constraint = match std::mem::replace(slot, TypeSpecifier::None) {
            TypeSpecifier::Name { path, .. } if path.span.end == token_index(at) => Some(path),
            other => {
                *slot = other;
                None
            }
        };
        let decltype = self.kind_at(at) == T::DecltypeKw;
        self.set_type(slot, TypeSpecifier::Placeholder { decltype, constraint, at: token_index(at) }, at);
    }

    /// Clang accepts most repeated specifiers, so they are errors only when pedantic.
    pub(super) fn add_cv(&mut self, cv: &mut Cv, at: usize) {
        let qualifier = if self.kind_at(at) == T::ConstKw { Cv::CONST } else { Cv::VOLATILE };
        if cv.contains(qualifier) && self.dialect.pedantic_errors {
            self.invalid(at, "a repeated cv-qualifier");
        }
        *cv |= qualifier;
    }

    pub(super) fn add_flag(&mut self, flags: &mut F, flag: F, at: usize) {
        if flags.contains(flag) {
            if self.dialect.pedantic_errors {
                self.invalid(at, "a repeated specifier");
            }
        } else if let Some((_, what)) = EXCLUSIVE.iter().find(|(set, _)| set.contains(flag) && set.intersects(*flags)) {
            self.invalid(at, what);
        } else {
            *flags |= flag;
        }
    }

    #[inline]
    fn type_specifier(&mut self, node: Node<'_>) -> TypeSpecifier {
        match node.kind() {
            K::Path => {
                TypeSpecifier::Name { path: Box::new(self.path(node)), typename_keyword: self.has_typename(node) }
            }
            K::ClassSpecifier => TypeSpecifier::Class(Box::new(self.class_specifier(node))),
            K::EnumSpecifier => TypeSpecifier::Enum(Box::new(self.enum_specifier(node))),
            K::BitIntSpecifier => TypeSpecifier::BitInt { width: self.boxed_expr(node.first_child()), signed: true },
            K::TypeofSpecifier => TypeSpecifier::Typeof(Box::new(self.type_or_expr(required(node.first_child())))),
            _ => {
                let operand = Box::new(self.type_id(required(node.first_child())));
                match builtin(self.text_at(node.start())) {
                    Some(Builtin::Transform(which)) => TypeSpecifier::Transform { which, operand },
                    _ => TypeSpecifier::Atomic(operand),
                }
            }
        }
    }
}
