//! What declarations mean. [dcl.dcl]

mod problems;

pub use problems::DeclarationProblem;

use crate::prelude::*;

use crate::init::Init;

/// Cheap: it needs no signature.
pub(crate) fn is_function_template(db: &Db, function: Function) -> bool { todo!() }

pub(crate) fn signature(db: &Db, function: Function) -> Outcome<&Signature> { todo!() }

/// The least and greatest number of arguments, an explicit object included, from the syntax alone. `None` if unknown.
pub(crate) fn arity(db: &Db, function: Function) -> Option<std::ops::RangeInclusive<usize>> { todo!() }

/// With any placeholder deduced.
pub(crate) fn return_type(db: &Db, function: Function) -> Outcome<Type> { todo!() }

pub(crate) fn is_noexcept(db: &Db, function: Function) -> Outcome<bool> { todo!() }

/// With its return type deduced and, since C++17, its `noexcept`.
pub(crate) fn function_type(db: &Db, function: Function) -> Outcome<Type> { todo!() }

/// Whether the two are declarations of one function, or of one template with the same arguments.
pub(crate) fn same_function(db: &Db, a: Function, b: Function) -> Outcome<bool> { todo!() }

/// The first declaration of the function, which stands for it wherever identity matters.
pub(crate) fn first_declaration(db: &Db, function: Function) -> Function { todo!() }

/// `Signature::required`, with the default arguments of earlier declarations too.
pub(crate) fn required_arguments(db: &Db, function: Function) -> Outcome<usize> { todo!() }

/// The checked definition, written, instantiated or defaulted; `None` if the unit has none. An error in it fails.
pub(crate) fn body(db: &Db, function: Function) -> Outcome<Option<&Body>> { todo!() }

/// Whether a call may be constant as far as its declaration goes: it is `constexpr`, a lambda or defaulted.
pub(crate) fn may_be_constexpr(db: &Db, function: Function) -> Outcome<bool> { todo!() }

/// The environment around a function's parameters and body; it gives the function's access.
pub(crate) fn function_env(db: &Db, function: Function) -> Outcome<Env> { todo!() }

/// Whether a friend declaration of `class` names `function`, or a template that it specializes.
pub(crate) fn befriends_function(db: &Db, class: Class, function: Function) -> Outcome<bool> { todo!() }

/// Whether a friend declaration of `class` names `friend`, or a template that it specializes.
pub(crate) fn befriends_class(db: &Db, class: Class, friend: Class) -> Outcome<bool> { todo!() }

/// The direct bases whose constructors the class inherits.
pub(crate) fn inherited_constructor_bases(db: &Db, class: Class) -> Outcome<Vec<Class>> { todo!() }

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct LayoutAttributes {
    /// In bytes.
    pub align: Option<u64>,
    pub packed: bool,
    pub no_unique_address: bool,
    /// `#pragma pack`.
    pub pack: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FieldInfo {
    pub ty: Type,
    pub bit_width: Option<u64>,
    pub is_mutable: bool,
    pub has_initializer: bool,
    pub attributes: LayoutAttributes,
}

/// Whether the `EntryKind::Declarator` or `AnonymousMember` of a class is a non-static data member.
pub(crate) fn is_field(db: &Db, decl: Decl) -> bool { todo!() }

pub(crate) fn field_info(db: &Db, field: Field) -> Outcome<FieldInfo> { todo!() }

/// The captures of a closure type, in order.
pub(crate) fn closure_fields(db: &Db, closure: Class) -> Outcome<List<Field>> { todo!() }

/// Whether the lambda has any capture or capture-default.
pub(crate) fn has_lambda_capture(db: &Db, closure: Class) -> bool { todo!() }

/// Whether the closure type converts to a pointer to function.
pub(crate) fn has_lambda_conversion(db: &Db, closure: Class) -> bool { todo!() }

/// The default member initializer, as an `ExprKind::Elsewhere`. `This` in it is the object being initialized.
pub(crate) fn field_initializer(db: &Db, field: Field) -> Outcome<Option<Expr>> { todo!() }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VariableInfo {
    /// With any placeholder and array bound deduced; perhaps a reference.
    pub ty: Type,
    pub flags: SpecifierFlags,
    pub align: Option<u64>,
}

pub(crate) fn variable_info(db: &Db, variable: Variable) -> Outcome<VariableInfo> { todo!() }

/// The initializer of its definition, as an `ExprKind::Elsewhere`; `None` if the unit does not initialize it.
pub(crate) fn variable_initializer(db: &Db, variable: Variable) -> Outcome<Option<Expr>> { todo!() }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EnumInfo {
    pub underlying: Type,
    pub is_fixed: bool,
    /// What an unscoped one promotes to. [conv.prom]
    pub promoted: Type,
    /// The values of the enumeration. [dcl.enum]
    pub values: IntegerFormat,
}

pub(crate) fn enum_info(db: &Db, enumeration: Enum) -> Outcome<EnumInfo> { todo!() }

impl Checker<'_> {
    /// The initializer of that parameter from its default argument, as an `ExprKind::Elsewhere`.
    pub(crate) fn default_argument(&mut self, function: Function, index: usize, span: Span) -> Outcome<Expr> { todo!() }

    /// `field_initializer`, whose needs become this check's.
    pub(crate) fn default_member_initializer(&mut self, field: Field, span: Span) -> Outcome<Option<Expr>> { todo!() }

    /// It may be dependent, and may hold a placeholder.
    pub(crate) fn type_id(&mut self, ty: &hir::TypeId) -> Outcome<Type> { todo!() }

    pub(crate) fn specifiers_type(&mut self, specifiers: &hir::Specifiers) -> Outcome<Type> { todo!() }

    pub(crate) fn derive(&mut self, base: Type, derivations: &[hir::Derivation], span: Span) -> Outcome<Type> { todo!() }

    /// The type that a name denotes where only a type can stand.
    pub(crate) fn path_type(&mut self, path: &hir::Path) -> Outcome<Type> { todo!() }

    /// Checks the operands of an initializer.
    pub(crate) fn initializer(&mut self, initializer: Option<&hir::Initializer>) -> Outcome<Init> { todo!() }

    /// `ty` with its `auto` or template name deduced from the initializer; `Type::DEPENDENT` if that is dependent.
    pub(crate) fn deduce_placeholder(&mut self, ty: Type, init: &Init, span: Span) -> Outcome<Type> { todo!() }
}
