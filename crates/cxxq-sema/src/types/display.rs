//! Spells types, template arguments and the names of entities.
//!
//! A type is written as an abstract declarator: a part before the place where a name would stand, and a part after
//! it. [dcl.name]

use std::fmt;

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Every namespace and every template argument, as Clang prints a canonical type.
    Canonical,
    /// For people: without inline and unnamed namespaces, and without the standard library's usual default arguments.
    Readable,
}

pub trait Spelling {
    fn spelling(&self, style: Style) -> String;

    /// For people, with the names that they know at one place.
    fn spelling_in(&self, naming: &Naming<'_>) -> String;
}

macro_rules! spelled {
    ($($ty:ty => $method:ident),*) => {$(
        impl Spelling for $ty {
            fn spelling(&self, style: Style) -> String {
                Printer::new(style, None).printed(|printer| printer.$method(*self))
            }

            fn spelling_in(&self, naming: &Naming<'_>) -> String {
                Printer::new(Style::Readable, Some(naming)).printed(|printer| printer.$method(*self))
            }
        }
    )*};
}

spelled! {
    Type => ty, TemplateArg => argument, Args => arguments, TemplateName => template, Class => class,
    Enum => enumeration, Scope => scope, Namespace => namespace, Name => name, Function => function,
    Variable => variable, Field => field, Decl => decl
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelling(Style::Canonical))
    }
}

/// A declaration of `name`, which may be empty. `alias` is the text for the type that the declarator applies to.
pub(super) fn declarator(naming: &Naming<'_>, ty: Type, name: &str, alias: Option<(Type, &str)>) -> String {
    Printer { alias, ..Printer::new(Style::Readable, Some(naming)) }.printed(|printer| {
        printer.before(ty);
        if !name.is_empty() {
            printer.separate();
            printer.push(name);
        }
        printer.after(ty);
    })
}

struct Printer<'a> {
    text: String,
    style: Style,
    naming: Option<&'a Naming<'a>>,
    alias: Option<(Type, &'a str)>,
}

impl<'a> Printer<'a> {
    fn new(style: Style, naming: Option<&'a Naming<'a>>) -> Self {
        Self { text: String::new(), style, naming, alias: None }
    }

    fn printed(mut self, print: impl FnOnce(&mut Self)) -> String {
        print(&mut self);
        self.text
    }

    fn alias_for(&self, ty: Type) -> Option<&'a str> {
        self.alias.filter(|(named, _)| *named == ty.unqualified()).map(|(_, text)| text)
    }

    /// Whether a pointer to it needs parentheses.
    fn binds_tighter(&self, ty: Type) -> bool {
        (ty.is_array() || ty.is_function()) && self.alias_for(ty).is_none()
    }

    fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Parts a declarator's punctuation from the specifier or qualifier before it.
    fn separate(&mut self) {
        if !self.text.ends_with(['*', '&', '(', ' ']) {
            self.push(" ");
        }
    }

    /// A type's spelling can be exponentially longer than the code that forms it, so lists are cut past this.
    fn is_full(&self) -> bool {
        self.text.len() > if self.style == Style::Readable { 600 } else { 1 << 20 }
    }

    fn list<T>(&mut self, elements: impl Iterator<Item = T>, print: fn(&mut Self, T)) {
        for (index, element) in elements.enumerate() {
            self.push(if index > 0 { ", " } else { "" });
            if self.is_full() {
                return self.push("...");
            }
            print(self, element);
        }
    }

    fn ty(&mut self, ty: Type) {
        self.before(ty);
        self.after(ty);
    }

    fn before(&mut self, ty: Type) {
        match ty.kind() {
            _ if let Some(alias) = self.alias_for(ty) => {
                self.leading_qualifiers(ty.cv());
                self.push(alias);
            }
            TypeKind::Pointer(inner) => self.indirection(inner, None, "*", ty.cv()),
            TypeKind::LvalueReference(inner) => self.indirection(inner, None, "&", ty.cv()),
            TypeKind::RvalueReference(inner) => self.indirection(inner, None, "&&", ty.cv()),
            TypeKind::MemberPointer { class, member } => self.indirection(member, Some(class), "::*", ty.cv()),
            TypeKind::Array(element, _) => self.before(element),
            TypeKind::Function(function) => {
                self.before(function.result);
                self.separate();
            }
            kind => {
                self.leading_qualifiers(ty.cv());
                self.specifier(kind);
            }
        }
    }

    fn leading_qualifiers(&mut self, cv: Cv) {
        self.push(qualifiers(cv));
        self.push(if cv.is_empty() { "" } else { " " });
    }

    fn indirection(&mut self, inner: Type, class: Option<Type>, operator: &str, cv: Cv) {
        self.before(inner);
        self.separate();
        self.push(if self.binds_tighter(inner) { "(" } else { "" });
        if let Some(class) = class {
            self.ty(class);
        }
        self.push(operator);
        self.push(qualifiers(cv));
    }

    fn after(&mut self, ty: Type) {
        match ty.kind() {
            _ if self.alias_for(ty).is_some() => {}
            TypeKind::Pointer(inner)
            | TypeKind::LvalueReference(inner)
            | TypeKind::RvalueReference(inner)
            | TypeKind::MemberPointer { member: inner, .. } => {
                self.push(if self.binds_tighter(inner) { ")" } else { "" });
                self.after(inner);
            }
            TypeKind::Array(element, bound) => {
                self.push("[");
                match bound {
                    Bound::Known(count) => self.push(&count.to_string()),
                    Bound::Unknown => {}
                    Bound::Variable => self.push("*"),
                    Bound::Dependent(count) => self.argument(*count),
                }
                self.push("]");
                self.after(element);
            }
            TypeKind::Function(function) => {
                self.parameters_and_qualifiers(function);
                self.after(function.result);
            }
            _ => {}
        }
    }

    fn parameters_and_qualifiers(&mut self, function: FunctionType) {
        self.push("(");
        self.list(function.parameters.iter().copied(), Self::ty);
        if function.variadic {
            self.push(if function.parameters.is_empty() { "..." } else { ", ..." });
        }
        self.push(if function.cv.is_empty() { ")" } else { ") " });
        self.push(qualifiers(function.cv));
        self.push(match function.ref_qualifier {
            RefQualifier::None => "",
            RefQualifier::Lvalue => " &",
            RefQualifier::Rvalue => " &&",
        });
        match function.noexcept {
            Noexcept::No => {}
            Noexcept::Yes => self.push(" noexcept"),
            Noexcept::Dependent(condition) => {
                self.push(" noexcept(");
                self.argument(*condition);
                self.push(")");
            }
        }
    }

    fn specifier(&mut self, kind: TypeKind) {
        match kind {
            TypeKind::Fundamental(fundamental) => {
                self.push(keywords(fundamental));
                if let Fundamental::BitInt { width, .. } = fundamental {
                    self.push(&format!("({width})"));
                }
            }
            TypeKind::Class(class) => self.class(class),
            TypeKind::Enum(enumeration) => self.enumeration(enumeration),
            TypeKind::Complex(element) => self.around("_Complex ", element, ""),
            TypeKind::Atomic(value) => self.around("_Atomic(", value, ")"),
            TypeKind::Vector(element, count) => {
                self.around(&format!("__attribute__((__vector_size__({count} * sizeof("), element, ")))) ");
                self.ty(element);
            }
            TypeKind::Placeholder(Placeholder::Auto) => self.push("auto"),
            TypeKind::Placeholder(Placeholder::DecltypeAuto) => self.push("decltype(auto)"),
            TypeKind::Placeholder(Placeholder::Template(name)) => self.template(name),
            TypeKind::Parameter(parameter) => self.parameter("type", parameter),
            TypeKind::Applied(name, args) => {
                self.template(name);
                self.bracketed(Some(args));
            }
            TypeKind::DependentMember { qualifier, name, args } => {
                self.around("", qualifier, "::");
                self.push(name.as_str());
                self.bracketed(args);
            }
            TypeKind::Opaque(_) | TypeKind::Pseudo(Pseudo::Dependent) => self.push("<dependent type>"),
            TypeKind::Expansion(pattern) => self.around("", pattern, "..."),
            TypeKind::Pseudo(Pseudo::OverloadSet) => self.push("<overloaded function type>"),
            TypeKind::Pseudo(Pseudo::BracedList) => self.push("<braced list>"),
            TypeKind::Pseudo(Pseudo::BoundMember) => self.push("<bound member function type>"),
            TypeKind::Pointer(_)
            | TypeKind::LvalueReference(_)
            | TypeKind::RvalueReference(_)
            | TypeKind::MemberPointer { .. }
            | TypeKind::Array(..)
            | TypeKind::Function(_) => self.ty(Type::new(kind)),
        }
    }

    fn around(&mut self, prefix: &str, ty: Type, suffix: &str) {
        self.push(prefix);
        self.ty(ty);
        self.push(suffix);
    }

    /// Parameters are known by position alone. Where no name is known either, people read `T1`, `N2`, and a prime for
    /// each enclosing template.
    fn parameter(&mut self, kind: &str, parameter @ Parameter { level, index, .. }: Parameter) {
        if let Some(name) = self.naming.and_then(|naming| naming.parameter_name(parameter)) {
            return self.push(name.as_str());
        }
        let letter = if kind == "value" { 'N' } else { 'T' };
        self.push(&match self.style {
            Style::Canonical => format!("{kind}-parameter-{level}-{index}"),
            Style::Readable => format!("{letter}{}{}", u32::from(index) + 1, "\u{2032}".repeat(level.into())),
        });
    }

    fn argument(&mut self, argument: TemplateArg) {
        match argument {
            TemplateArg::Type(ty) => self.ty(ty),
            TemplateArg::Value(ty, value) if ty.is_bool() => self.push(&value.spelling(ty, Style::Readable)),
            TemplateArg::Value(ty, value) => self.push(&value.spelling(ty, self.style)),
            TemplateArg::Template(name) => self.template(name),
            TemplateArg::Pack(elements) => self.arguments(elements),
            TemplateArg::Parameter(parameter, _) => self.parameter("value", parameter),
            TemplateArg::Opaque(_) => self.push("<dependent value>"),
            TemplateArg::Expansion(pattern) => {
                self.argument(*pattern);
                self.push("...");
            }
        }
    }

    fn arguments(&mut self, args: Args) {
        self.list(flattened(args), Self::argument);
    }

    fn bracketed(&mut self, args: Option<Args>) {
        if let Some(args) = args {
            self.push("<");
            self.arguments(args);
            self.push(">");
        }
    }

    fn template(&mut self, name: TemplateName) {
        match name {
            TemplateName::Class(template) => {
                self.qualifier(template.scope);
                self.push(template.name.as_str());
            }
            TemplateName::Alias(decl) => self.decl(decl),
            TemplateName::Parameter(parameter) => self.parameter("template", parameter),
            TemplateName::Dependent(member) => self.ty(member),
            TemplateName::Builtin(BuiltinTemplate::MakeIntegerSeq) => self.push("__make_integer_seq"),
            TemplateName::Builtin(BuiltinTemplate::TypePackElement) => self.push("__type_pack_element"),
        }
    }

    /// The nested-name-specifier of a member of `scope`. Local entities have none.
    fn qualifier(&mut self, scope: Scope) {
        match scope {
            Scope::Block(_) => return,
            Scope::Class(class) => self.class(class),
            Scope::Namespace(namespace) => match namespace.parent {
                None => return,
                Some(parent) if self.style == Style::Readable && (namespace.is_inline || namespace.name.is_none()) => {
                    return self.qualifier(Scope::Namespace(parent));
                }
                Some(_) => self.namespace(namespace),
            },
        }
        self.push("::");
    }

    fn scope(&mut self, scope: Scope) {
        match scope {
            Scope::Namespace(namespace) => self.namespace(namespace),
            Scope::Class(class) => self.class(class),
            Scope::Block(env) => match env.functions().next() {
                Some(function) => self.function(function),
                None => self.namespace(env.namespace),
            },
        }
    }

    fn namespace(&mut self, namespace: Namespace) {
        let Some(parent) = namespace.parent else { return self.push("::") };
        self.qualifier(Scope::Namespace(parent));
        self.push(namespace.name.map_or("(anonymous namespace)", Symbol::as_str));
    }

    fn class(&mut self, class: Class) {
        if let Some(alias) = self.naming.and_then(|naming| naming.alias_of(class)) {
            return self.decl(alias);
        }
        self.qualifier(class.scope);
        if let Some(naming) = self.naming {
            self.push(unqualified(class));
            return self.bracketed(naming.essential_arguments(class));
        }
        match (self.style, without_standard_defaults(class)) {
            (Style::Readable, Some(args)) => match (unqualified(class).strip_prefix("basic_"), args) {
                (Some(alias), [TemplateArg::Type(ty)]) if *ty == Type::CHAR => self.push(alias),
                _ => {
                    self.push(unqualified(class));
                    self.bracketed(Some(List::new(args)));
                }
            },
            _ => {
                self.push(unqualified(class));
                self.bracketed(class.args);
            }
        }
    }

    fn enumeration(&mut self, enumeration: Enum) {
        self.qualifier(enumeration.scope);
        self.push(enumeration.tag.name().map_or("(unnamed enum)", Symbol::as_str));
    }

    fn name(&mut self, name: Name) {
        match name {
            Name::Identifier(name) => self.push(name.as_str()),
            Name::Operator(operator) => {
                self.push(if operator.text().starts_with(char::is_alphabetic) { "operator " } else { "operator" });
                self.push(operator.text());
            }
            Name::LiteralOperator(suffix) => self.push(&format!("operator\"\"{suffix}")),
            Name::Conversion => self.push("(conversion function)"),
            Name::Constructor => self.push("(constructor)"),
            Name::Destructor => self.push("(destructor)"),
        }
    }

    fn member(&mut self, scope: Scope, name: Name) {
        self.qualifier(scope);
        match (scope, name) {
            (Scope::Class(class), Name::Constructor | Name::Destructor) => {
                self.push(if name == Name::Destructor { "~" } else { "" });
                self.push(unqualified(class));
            }
            _ => self.name(name),
        }
    }

    fn decl(&mut self, decl: Decl) {
        let scope = if decl.is_friend() { Scope::Namespace(decl.scope.namespace()) } else { decl.scope };
        match decl.name {
            Some(name) => self.member(scope, name),
            None => {
                self.qualifier(scope);
                self.push("(unnamed)");
            }
        }
    }

    fn function(&mut self, function: Function) {
        let namespace = || Scope::Namespace(function.scope().namespace());
        self.member(function.class().map_or_else(namespace, Scope::Class), function.name());
        self.bracketed(function.args);
    }

    fn variable(&mut self, variable: Variable) {
        self.decl(variable.decl);
        self.bracketed(variable.args);
    }

    fn field(&mut self, field: Field) {
        match field.origin {
            FieldOrigin::Declared(decl) => self.decl(decl),
            FieldOrigin::Capture(local, _) => self.push(local.name.map_or("(unnamed)", Symbol::as_str)),
            FieldOrigin::CapturedThis(_) => self.push("this"),
        }
    }
}

/// Stands in for [`Naming`] where there is no database.
///
/// For a container, string, stream or `unique_ptr` of the standard library: its arguments without those at the end
/// that are the defaults which the standard gives it. Each `basic_X<char>` among them has the alias `X`.
fn without_standard_defaults(class: Class) -> Option<&'static [TemplateArg]> {
    let standard_name = |class: Class| class.name().filter(|&name| class.is_std(name)).map(Symbol::as_str);
    let (name, args) = (standard_name(class)?, class.args?.as_slice());
    let (required, defaults): (_, &[_]) = match name {
        "vector" | "deque" | "list" | "forward_list" => (1, &["allocator"]),
        "set" | "multiset" => (1, &["less", "allocator"]),
        "map" | "multimap" => (2, &["less", "allocator"]),
        "unordered_set" | "unordered_multiset" => (1, &["hash", "equal_to", "allocator"]),
        "unordered_map" | "unordered_multimap" => (2, &["hash", "equal_to", "allocator"]),
        "unique_ptr" => (1, &["default_delete"]),
        "basic_string" | "basic_string_view" => (1, &["char_traits", "allocator"]),
        _ if name.starts_with("basic_") && name.ends_with("stream") => (1, &["char_traits", "allocator"]),
        _ => return None,
    };
    let is_default = |(arg, &default): (&TemplateArg, &&str)| {
        arg.as_type().and_then(Type::class).is_some_and(|given| {
            // A map's allocator is for pairs; a container accepts no other than that of its elements.
            let fits = default == "allocator" || given.args.is_some_and(|own| own.first() == args.first());
            fits && standard_name(given) == Some(default)
        })
    };
    let kept = args.get(required..)?.iter().zip(defaults).rposition(|pair| !is_default(pair));
    Some(&args[..required + kept.map_or(0, |last| last + 1)])
}

fn unqualified(class: Class) -> &'static str {
    match class.tag {
        Tag::Closure(_) => "(lambda)",
        Tag::VaList => "__va_list_tag",
        tag => tag.name().map_or("(unnamed class)", Symbol::as_str),
    }
}

fn qualifiers(cv: Cv) -> &'static str {
    match (cv.contains(Cv::CONST), cv.contains(Cv::VOLATILE)) {
        (false, false) => "",
        (true, false) => "const",
        (false, true) => "volatile",
        (true, true) => "const volatile",
    }
}

fn keywords(fundamental: Fundamental) -> &'static str {
    match fundamental {
        Fundamental::Void => "void",
        Fundamental::Nullptr => "std::nullptr_t",
        Fundamental::Bool => "bool",
        Fundamental::Char => "char",
        Fundamental::SignedChar => "signed char",
        Fundamental::UnsignedChar => "unsigned char",
        Fundamental::Wchar => "wchar_t",
        Fundamental::Char8 => "char8_t",
        Fundamental::Char16 => "char16_t",
        Fundamental::Char32 => "char32_t",
        Fundamental::Short => "short",
        Fundamental::UnsignedShort => "unsigned short",
        Fundamental::Int => "int",
        Fundamental::UnsignedInt => "unsigned int",
        Fundamental::Long => "long",
        Fundamental::UnsignedLong => "unsigned long",
        Fundamental::LongLong => "long long",
        Fundamental::UnsignedLongLong => "unsigned long long",
        Fundamental::Int128 => "__int128",
        Fundamental::UnsignedInt128 => "unsigned __int128",
        Fundamental::BFloat16 => "__bf16",
        Fundamental::Float16 => "_Float16",
        Fundamental::Float => "float",
        Fundamental::Double => "double",
        Fundamental::LongDouble => "long double",
        Fundamental::Float128 => "__float128",
        Fundamental::BitInt { signed: true, .. } => "_BitInt",
        Fundamental::BitInt { signed: false, .. } => "unsigned _BitInt",
        Fundamental::Float32 => "_Float32",
        Fundamental::Float32x => "_Float32x",
        Fundamental::Float64 => "_Float64",
        Fundamental::Float64x => "_Float64x",
        Fundamental::ExtendedFloat128 => "_Float128",
    }
}

#[cfg(test)]
mod tests {
    use cxxq_outline::NamespaceKey;

    use super::*;

    fn namespace(parent: Namespace, name: Option<&str>, is_inline: bool) -> Namespace {
        Namespace::intern(NamespaceKey { parent: Some(parent), name: name.map(Symbol::new), is_inline })
    }

    fn specialization(scope: Namespace, name: &str, args: &[TemplateArg]) -> Type {
        let template = ClassTemplateData { scope: Scope::Namespace(scope), name: Symbol::new(name) };
        ClassTemplate::intern(template).specialization(List::new(args)).ty()
    }

    #[test]
    fn declarators_nest_inside_out() {
        let b = Class::new(Scope::Namespace(Namespace::global()), Tag::Named(Symbol::new("B"))).ty();
        let row = Type::INT.array(Bound::Known(3));
        let text = Type::CHAR.qualified(Cv::CONST).pointer();
        let method =
            FunctionTypeData { cv: Cv::CONST, noexcept: Noexcept::Yes, ..FunctionTypeData::new(Type::INT, &[]) };
        let print = FunctionTypeData { variadic: true, ..FunctionTypeData::new(row.pointer(), &[text]) }.into_type();
        for (ty, expected) in [
            (text.qualified(Cv::CONST).pointer(), "const char *const *"),
            (row.array(Bound::Unknown).qualified(Cv::CONST), "const int[][3]"),
            (row.lvalue_reference(), "int (&)[3]"),
            (text.array(Bound::Known(2)), "const char *[2]"),
            (Type::INT.member_pointer(b).qualified(Cv::all()), "int B::*const volatile"),
            (method.into_type().member_pointer(b), "int (B::*)() const noexcept"),
            (print, "int (*(const char *, ...))[3]"),
            (print.pointer().array(Bound::Known(2)), "int (*(*[2])(const char *, ...))[3]"),
        ] {
            assert_eq!(ty.spelling(Style::Canonical), expected);
        }
    }

    #[test]
    fn only_the_canonical_style_shows_every_namespace() {
        let inner =
            namespace(namespace(namespace(Namespace::global(), None, false), Some("n"), false), Some("v1"), true);
        let pack = TemplateArg::Pack(List::new(&[TemplateArg::Type(Type::CHAR), TemplateArg::Type(Type::LONG)]));
        let ty = specialization(inner, "X", &[TemplateArg::Type(Type::INT), pack, TemplateArg::Pack(List::new(&[]))]);
        assert_eq!(ty.spelling(Style::Canonical), "(anonymous namespace)::n::v1::X<int, char, long>");
        assert_eq!(ty.spelling(Style::Readable), "n::X<int, char, long>");
    }

    #[test]
    fn people_do_not_read_the_standard_defaults() {
        let std = namespace(Namespace::global(), Some("std"), false);
        let of = |name, args: &[Type]| {
            specialization(std, name, &args.iter().map(|&ty| TemplateArg::Type(ty)).collect::<Vec<_>>())
        };
        let string =
            of("basic_string", &[Type::CHAR, of("char_traits", &[Type::CHAR]), of("allocator", &[Type::CHAR])]);
        let set = |key| of("set", &[string, of("less", &[key]), of("allocator", &[string])]).spelling(Style::Readable);
        assert_eq!(set(string), "std::set<std::string>");
        assert_eq!(set(Type::VOID), "std::set<std::string, std::less<void>>");
    }

    #[test]
    fn a_type_that_doubles_is_cut_short() {
        let double = |ty, _| specialization(Namespace::global(), "P", &[TemplateArg::Type(ty), TemplateArg::Type(ty)]);
        assert!((0..64).fold(Type::INT, double).spelling(Style::Readable).len() < 2000);
    }
}
