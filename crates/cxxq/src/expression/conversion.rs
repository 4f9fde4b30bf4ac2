//! The implicit conversions around an expression, read from the nodes that the checker added. \[conv\]

use cxxq_sema::Db;
use cxxq_sema::index::rules;
use cxxq_sema::model::{self, Expr, ExprKind};

use crate::Type;

/// One step of an implicit conversion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conversion {
    kind: ConversionKind,
    ty: Type,
    is_narrowing: bool,
}

impl Conversion {
    /// Which conversion it is.
    pub fn kind(&self) -> ConversionKind {
        self.kind
    }

    /// Whether braces would refuse it, as it may lose information: a constant that fits does not narrow. Nothing does
    /// before C++11. \[dcl.init.list\]
    pub fn is_narrowing(&self) -> bool {
        self.is_narrowing
    }

    /// The type that it gives.
    pub fn ty(&self) -> &Type {
        &self.ty
    }
}

macro_rules! conversion_kinds {
    ($($variant:ident $name:literal $rule:literal $doc:literal)*) => {
        /// The kinds of [`Conversion`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ConversionKind {
            $(#[doc = $doc] $variant,)*
        }

        impl ConversionKind {
            /// Its stable name, such as `lvalue-to-rvalue`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The standard's stable name for its rule, such as `conv.lval`.
            pub fn rule(self) -> &'static str {
                match self { $(Self::$variant => $rule,)* }
            }
        }
    };
}

conversion_kinds! {
    LvalueToRvalue "lvalue-to-rvalue" "conv.lval" "Reads an object."
    ArrayToPointer "array-to-pointer" "conv.array" "An array becomes a pointer to its first element."
    FunctionToPointer "function-to-pointer" "conv.func" "A function becomes a pointer to it."
    Materialization "temporary-materialization" "conv.rval" "A prvalue initializes a temporary."
    Qualification "qualification" "conv.qual" "Adds `const` or `volatile`, or drops an array's bound."
    FunctionPointer "function-pointer" "conv.fctptr" "Drops `noexcept`."
    IntegralPromotion "integral-promotion" "conv.prom" "A small integer or an enumeration becomes `int` or wider."
    FloatingPromotion "floating-point-promotion" "conv.fpprom" "`float` becomes `double`."
    Integral "integral" "conv.integral" "Any other conversion between integer types."
    Floating "floating-point" "conv.double" "Any other conversion between floating-point types."
    FloatingIntegral "floating-integral" "conv.fpint" "Between a floating-point type and an integer type."
    Boolean "boolean" "conv.bool" "To `bool`."
    NullPointer "null-pointer" "conv.ptr" "A null pointer constant becomes a pointer or a pointer to member."
    Pointer "pointer" "conv.ptr" "To a pointer to `void`."
    DerivedToBase "derived-to-base" "conv.ptr" "A pointer or a glvalue comes to denote a base class subobject."
    PointerToMember "pointer-to-member" "conv.mem" "A pointer to a base's member becomes one to a derived class's."
    UserDefined "user-defined" "class.conv" "By a converting constructor or a conversion function."
    Copy "copy" "class.copy.ctor" "An object of class type is copied."
    Move "move" "class.copy.ctor" "An object of class type is moved."
    Extension "extension" "intro.compliance" "To or from a complex, vector or atomic type of GCC and Clang."
}

/// The conversions that its context added around an operand, in order, and that operand.
pub(crate) fn peel_conversions<'a>(db: &Db, mut expr: &'a Expr) -> (Vec<Conversion>, &'a Expr) {
    use ConversionKind::*;
    let mut conversions = Vec::new();
    while let Some((kind, operand)) = implicit_step(expr) {
        let is_narrowing =
            matches!(kind, Some(Integral | Floating | FloatingIntegral | Boolean)) && rules::narrows(db, expr);
        conversions.extend(kind.map(|kind| Conversion { kind, ty: Type(expr.ty), is_narrowing }));
        expr = operand;
    }
    conversions.reverse();
    (conversions, expr)
}

/// If the context added `expr` around an operand: that operand, and the conversion unless it changes nothing that is
/// shown or only a cast can do it.
fn implicit_step(expr: &Expr) -> Option<(Option<ConversionKind>, &Expr)> {
    match &expr.kind {
        _ if expr.written => None,
        ExprKind::Materialize(operand) => Some((Some(ConversionKind::Materialization), operand)),
        ExprKind::Convert(model::Conversion::UserDefined, inner) => {
            Some((Some(ConversionKind::UserDefined), converted_by(inner).unwrap_or(inner)))
        }
        ExprKind::Convert(model::Conversion::Qualification, operand) if operand.ty == expr.ty => Some((None, operand)),
        ExprKind::Convert(conversion, operand) => Some((kind_of(*conversion), operand)),
        ExprKind::Construct { .. } => {
            let source = converted_by(expr).filter(|source| source.ty.unqualified() == expr.ty.unqualified())?;
            let is_moved = !source.is_lvalue() && !source.ty.is_const();
            Some((Some(if is_moved { ConversionKind::Move } else { ConversionKind::Copy }), source))
        }
        _ => None,
    }
}

/// The one written operand of an implicit call of a constructor or a conversion function.
fn converted_by(call: &Expr) -> Option<&Expr> {
    match &call.kind {
        _ if call.written => None,
        ExprKind::Call { object, .. } => object.as_ref(),
        ExprKind::Construct { arguments, .. } => {
            let (first, rest) = arguments.split_first()?;
            rest.iter().all(|argument| matches!(argument.kind, ExprKind::Elsewhere { .. })).then_some(first)
        }
        _ => None,
    }
}

fn kind_of(conversion: model::Conversion) -> Option<ConversionKind> {
    use model::Conversion::*;
    Some(match conversion {
        LvalueToRvalue => ConversionKind::LvalueToRvalue,
        ArrayToPointer => ConversionKind::ArrayToPointer,
        FunctionToPointer => ConversionKind::FunctionToPointer,
        Qualification => ConversionKind::Qualification,
        FunctionPointer => ConversionKind::FunctionPointer,
        IntegralPromotion => ConversionKind::IntegralPromotion,
        FloatingPromotion => ConversionKind::FloatingPromotion,
        Integral => ConversionKind::Integral,
        Floating => ConversionKind::Floating,
        IntegralToFloating | FloatingToIntegral => ConversionKind::FloatingIntegral,
        Boolean => ConversionKind::Boolean,
        NullPointer => ConversionKind::NullPointer,
        ToVoidPointer => ConversionKind::Pointer,
        DerivedToBase(_) => ConversionKind::DerivedToBase,
        MemberToDerived(_) => ConversionKind::PointerToMember,
        UserDefined => ConversionKind::UserDefined,
        Complex | Splat | Atomic => ConversionKind::Extension,
        _ => return None,
    })
}
