//! Spells the names of entities, with their scopes and template arguments.

use super::{Printer, Style};
use crate::prelude::*;

impl Printer<'_> {
    /// Parameters are known by position alone. Where no name is known either, people read `T1`, `N2`, and a prime for
    /// each enclosing template.
    pub(super) fn parameter(&mut self, kind: &str, parameter @ Parameter { level, index, .. }: Parameter) {
        if let Some(name) = self.naming.and_then(|naming| naming.parameter_name(parameter)) {
            return self.push(name.as_str());
        }
        let letter = if kind == "value" { 'N' } else { 'T' };
        self.push(&match self.style {
            Style::Canonical => format!("{kind}-parameter-{level}-{index}"),
            Style::Readable => format!("{letter}{}{}", u32::from(index) + 1, "\u{2032}".repeat(level.into())),
        });
    }

    pub(super) fn argument(&mut self, argument: TemplateArg) {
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

    pub(super) fn arguments(&mut self, args: Args) {
        self.list(flattened(args), Self::argument);
    }

    pub(super) fn bracketed(&mut self, args: Option<Args>) {
        if let Some(args) = args {
            self.push("<");
            self.arguments(args);
            self.push(">");
        }
    }

    pub(super) fn template(&mut self, name: TemplateName) {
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

    pub(super) fn scope(&mut self, scope: Scope) {
        match scope {
            Scope::Namespace(namespace) => self.namespace(namespace),
            Scope::Class(class) => self.class(class),
            Scope::Block(env) => match env.functions().next() {
                Some(function) => self.function(function),
                None => self.namespace(env.namespace),
            },
        }
    }

    pub(super) fn namespace(&mut self, namespace: Namespace) {
        let Some(parent) = namespace.parent else { return self.push("::") };
        self.qualifier(Scope::Namespace(parent));
        self.push(namespace.name.map_or("(anonymous namespace)", Symbol::as_str));
    }

    pub(super) fn class(&mut self, class: Class) {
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

    pub(super) fn enumeration(&mut self, enumeration: Enum) {
        self.qualifier(enumeration.scope);
        self.push(enumeration.tag.name().map_or("(unnamed enum)", Symbol::as_str));
    }

    pub(super) fn name(&mut self, name: Name) {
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

    pub(super) fn decl(&mut self, decl: Decl) {
        let scope = if decl.is_friend() { Scope::Namespace(decl.scope.namespace()) } else { decl.scope };
        match decl.name {
            Some(name) => self.member(scope, name),
            None => {
                self.qualifier(scope);
                self.push("(unnamed)");
            }
        }
    }

    pub(super) fn function(&mut self, function: Function) {
        let namespace = || Scope::Namespace(function.scope().namespace());
        self.member(function.class().map_or_else(namespace, Scope::Class), function.name());
        self.bracketed(function.args);
    }

    pub(super) fn variable(&mut self, variable: Variable) {
        self.decl(variable.decl);
        self.bracketed(variable.args);
    }

    pub(super) fn field(&mut self, field: Field) {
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
