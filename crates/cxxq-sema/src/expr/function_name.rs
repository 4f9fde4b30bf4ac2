//! `__func__` and its GNU relatives. [dcl.fct.def.general]

use crate::decl;
use crate::prelude::*;

/// Libraries read the names of enumerators from the text.
fn spell_argument(db: &Db, argument: TemplateArg) -> String {
    if let TemplateArg::Value(ty, value) = argument
        && let Some(owner) = ty.enumeration()
    {
        let has_value =
            |&(_, it): &(Symbol, Enumerator)| decl::enumerator_value(db, it).ok().map(|it| it.1) == value.as_integer();
        let name = decl::enumerators_of(db, owner).ok().and_then(|mut all| all.find(has_value));
        return match name {
            Some((name, _)) if owner.scoped => format!("{}::{name}", ty.spelling(Style::Readable)),
            Some((name, _)) => name.to_string(),
            None => format!("({}){}", ty.spelling(Style::Readable), value.spelling(ty, Style::Readable)),
        };
    }
    argument.spelling(Style::Readable)
}

impl Checker<'_> {
    /// `None` unless `name` is one of these variables.
    pub(super) fn function_name(&self, name: Symbol, span: Span) -> Option<Expr> {
        let function = self.env.functions().next();
        let text = match name.as_str() {
            "__func__" | "__FUNCTION__" | "__PRETTY_FUNCTION__" if self.env.dependent => {
                return Some(Expr::dependent(span));
            }
            "__func__" | "__FUNCTION__" => function.map(|it| it.name().spelling(Style::Readable)),
            "__PRETTY_FUNCTION__" => function.map(|it| self.pretty_name(it)),
            _ => return None,
        };
        let units: List<u32> = text.unwrap_or_default().bytes().map(u32::from).collect();
        let ty = Type::CHAR.qualified(Cv::CONST).array(Bound::Known(units.len() as u64 + 1));
        Some(Expr::lvalue(ExprKind::String(units), ty, span))
    }

    /// What `__func__` holds here or, if `is_pretty`, `__PRETTY_FUNCTION__`.
    pub(crate) fn enclosing_name(&self, is_pretty: bool) -> String {
        let name = Symbol::new(if is_pretty { "__PRETTY_FUNCTION__" } else { "__func__" });
        match self.function_name(name, Span::default()).map(|it| it.kind.clone()) {
            Some(ExprKind::String(units)) => {
                String::from_utf8_lossy(&Vec::from_iter(units.iter().map(|&it| it as u8))).into()
            }
            _ => String::new(),
        }
    }

    /// In Clang's form: `int f(int) [T = int]`.
    fn pretty_name(&self, function: Function) -> String {
        let mut text = function.primary().spelling(Style::Readable);
        if let Ok(signature) = decl::signature(self.db, function) {
            let parameters: Vec<_> = signature.ty.parameters.iter().map(|it| it.spelling(Style::Readable)).collect();
            text = format!(
                "{text}({}){}",
                parameters.join(", "),
                if signature.ty.cv.contains(Cv::CONST) { " const" } else { "" }
            );
            if !matches!(function.name(), Name::Constructor | Name::Destructor | Name::Conversion) {
                let result = signature.ty.result.spelling(Style::Readable);
                text = format!("{result}{}{text}", if result.ends_with(['*', '&']) { "" } else { " " });
            }
        }
        let mut bound = Vec::new();
        for frame in self.env.frames() {
            if let FrameKind::Template { names, args } = frame {
                let named = names.into_iter().zip(args).filter(|&(name, _)| name != sym::EMPTY);
                bound.splice(
                    ..0,
                    named.map(|(name, argument)| format!("{name} = {}", spell_argument(self.db, argument))),
                );
            }
        }
        if bound.is_empty() { text } else { format!("{text} [{}]", bound.join(", ")) }
    }
}
