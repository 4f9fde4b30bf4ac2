//! `__func__` and its GNU relatives. [dcl.fct.def.general]
//!
//! Libraries read the names of types and enumerators from `__PRETTY_FUNCTION__`, often at fixed offsets, so its text
//! follows that of the compiler whose macros they see.

use cxxq_base::Compiler;

use super::literal::string_object;
use crate::prelude::*;
use crate::template::{self, Sort, Templated};
use crate::{class, decl};

fn gcc_integer_name(ty: Type) -> Option<&'static str> {
    Some(match ty.fundamental().filter(|_| ty.cv().is_empty())? {
        Fundamental::Short => "short int",
        Fundamental::UnsignedShort => "short unsigned int",
        Fundamental::Long => "long int",
        Fundamental::UnsignedLong => "long unsigned int",
        Fundamental::LongLong => "long long int",
        Fundamental::UnsignedLongLong => "long long unsigned int",
        _ => return None,
    })
}

fn spell_argument(db: &Db, argument: TemplateArg) -> String {
    match argument {
        TemplateArg::Value(ty, value) if let Some(owner) = ty.enumeration() => {
            let has_value = |&(_, it): &(Symbol, Enumerator)| {
                decl::enumerator_value(db, it).ok().map(|it| it.1) == value.as_integer()
            };
            let full = ty.spelling(Style::Readable);
            match decl::enumerators_of(db, owner).ok().and_then(|mut all| all.find(has_value)) {
                Some((name, _)) if owner.scoped => format!("{full}::{name}"),
                Some((name, _)) => format!("{}{name}", &full[..full.rfind("::").map_or(0, |at| at + 2)]),
                None => format!("({full}){}", value.as_integer().unwrap_or_default()),
            }
        }
        TemplateArg::Pack(elements) => {
            let elements = elements.iter().map(|&it| spell_argument(db, it)).collect::<Vec<_>>().join(", ");
            if db.dialect.compiler == Compiler::Clang { format!("<{elements}>") } else { format!("{{{elements}}}") }
        }
        TemplateArg::Type(ty)
            if db.dialect.compiler != Compiler::Clang
                && let Some(name) = gcc_integer_name(ty) =>
        {
            name.into()
        }
        _ => argument.spelling(Style::Readable),
    }
}

/// The parameters of the templates around `function` and its own, outermost first: name, kind and argument.
fn bindings(db: &Db, function: Function) -> Vec<(Symbol, Sort, TemplateArg)> {
    let classes = std::iter::successors(function.class(), |class| class.scope.class());
    let of_class = |class| class::definition(db, class).ok()?.and_then(|it| Some((Templated::Decl(it.decl), it.args?)));
    let mut all = Vec::new();
    for (owner, args) in Templated::of(function).zip(function.args).into_iter().chain(classes.filter_map(of_class)) {
        let Ok(parameters) = template::parameters(db, owner) else { continue };
        let named = parameters.names.into_iter().zip(&parameters.infos).zip(args);
        all.splice(..0, named.map(|((name, info), arg)| (name, info.sort, arg)));
    }
    all
}

/// `[T = int, N = 1]` for Clang, and `[with T = int; int N = 1]` for GCC.
fn spell_bindings(db: &Db, function: Function) -> Option<String> {
    let (all, is_clang) = (bindings(db, function), db.dialect.compiler == Compiler::Clang);
    let own_start = all.len() - function.args.map_or(0, |args| args.len().min(all.len()));
    let spell = |(index, &(name, sort, argument)): (usize, &(Symbol, Sort, TemplateArg))| {
        let ty = match sort {
            Sort::Value(ty) if !is_clang => match ty.kind() {
                TypeKind::Parameter(of) => {
                    let start = if index < own_start { 0 } else { own_start };
                    all.get(start + usize::from(of.index)).map_or(String::new(), |it| format!("{} ", it.0))
                }
                _ => format!("{} ", ty.spelling(Style::Readable)),
            },
            _ => String::new(),
        };
        (name != sym::EMPTY).then(|| format!("{ty}{name} = {}", spell_argument(db, argument)))
    };
    let each: Vec<_> = all.iter().enumerate().filter_map(spell).collect();
    let text = if is_clang { format!(" [{}]", each.join(", ")) } else { format!(" [with {}]", each.join("; ")) };
    (!each.is_empty()).then_some(text)
}

fn pretty_name(db: &Db, function: Function) -> String {
    let mut text = function.primary().spelling(Style::Readable);
    if let Ok(signature) = decl::signature(db, function) {
        let parameters: Vec<_> = signature.ty.parameters.iter().map(|it| it.spelling(Style::Readable)).collect();
        let cv = if signature.ty.cv.contains(Cv::CONST) { " const" } else { "" };
        text = format!("{text}({}){cv}", parameters.join(", "));
        if !matches!(function.name(), Name::Constructor | Name::Destructor | Name::Conversion) {
            let result = signature.ty.result.spelling(Style::Readable);
            text = match result.strip_suffix(" *").or(result.strip_suffix(" &")) {
                Some(base) if db.dialect.compiler != Compiler::Clang => {
                    format!("{base}{} {text}", &result[base.len() + 1..])
                }
                _ => format!("{result}{}{text}", if result.ends_with(['*', '&']) { "" } else { " " }),
            };
        }
        match db.dialect.compiler {
            Compiler::Gcc { .. } if signature.is(FunctionFlags::CONSTEVAL) => text.insert_str(0, "consteval "),
            Compiler::Gcc { .. } if signature.is(FunctionFlags::CONSTEXPR) => text.insert_str(0, "constexpr "),
            _ => {}
        }
    }
    if function.class().is_some() && function.decl().is_some_and(|decl| decl.flags.contains(ItemFlags::STATIC)) {
        text.insert_str(0, "static ");
    }
    text + &spell_bindings(db, function).unwrap_or_default()
}

/// Which of the predefined names of a function is meant.
#[derive(Clone, Copy)]
pub(crate) enum FunctionName {
    /// `__func__` and `__FUNCTION__`.
    Plain,
    /// `__PRETTY_FUNCTION__`.
    Pretty,
}

impl FunctionName {
    /// Its text in `env`: empty outside a function, and in a template's definition.
    pub(crate) fn text(self, db: &Db, env: Env) -> String {
        match (self, env.functions().next().filter(|_| !env.dependent)) {
            (Self::Plain, Some(function)) => function.name().spelling(Style::Readable),
            (Self::Pretty, Some(function)) => pretty_name(db, function),
            (_, None) => String::new(),
        }
    }
}

impl Checker<'_> {
    /// `None` unless `name` is one of these variables.
    pub(super) fn function_name(&self, name: Symbol, span: Span) -> Option<Expr> {
        let which = match name.as_str() {
            "__func__" | "__FUNCTION__" => FunctionName::Plain,
            "__PRETTY_FUNCTION__" => FunctionName::Pretty,
            _ => return None,
        };
        if self.env.dependent {
            return Some(Expr::dependent(span));
        }
        let units: Vec<u32> = which.text(self.db, self.env).bytes().map(u32::from).collect();
        Some(string_object(&units, Type::CHAR, span))
    }
}
