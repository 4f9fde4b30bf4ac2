//! Reads a list of template arguments as it is written, with its packs expanded. [temp.arg]

use cxxq_syntax::hir::{SegmentName, TemplateArgumentValue};

use super::TemplateProblem;
use super::builtin::integer_pack_operand;
use crate::consteval;
use crate::lookup::{Filter, Found, Resolution, segment_name};
use crate::prelude::*;

/// The most that one list may give. It holds two of the longest integer sequences.
const ARGUMENT_LIMIT: usize = 1 << 21;

pub(crate) type ArgVec = SmallVec<[TemplateArg; 6]>;
pub(crate) type Written = SmallVec<[WrittenArg; 4]>;

impl WrittenArg {
    pub(crate) fn is_dependent(&self) -> bool {
        match self {
            Self::Known(arg) => arg.is_dependent(),
            Self::Injected(class) => class.is_dependent(),
            Self::Expr(expr) => expr.value_dependent,
        }
    }
}

impl Checker<'_> {
    pub(crate) fn written_arguments(&mut self, arguments: &[hir::TemplateArgument]) -> Outcome<Written> {
        let mut all = Written::new();
        for argument in arguments {
            self.at(argument.span, |this| match (&argument.value, &argument.expansion) {
                (TemplateArgumentValue::Name(path), Some(_)) if let Some(pack) = this.named_pack(path) => {
                    this.note_found(path.last.at, Found::Argument(TemplateArg::Pack(pack)));
                    all.extend(pack.into_iter().map(WrittenArg::Known));
                    Ok(())
                }
                (TemplateArgumentValue::Expr(expr), Some(_)) if let Some(length) = integer_pack_operand(expr) => {
                    this.integer_pack(length, &mut all)
                }
                (value, packs) => this.expand(packs.as_ref(), argument.span, |this, stays| {
                    let written = this.written_argument(value, argument.span)?;
                    all.push(if stays { WrittenArg::Known(this.unconverted(&written)?.expansion()) } else { written });
                    Ok(())
                }),
            })?;
            if all.len() > ARGUMENT_LIMIT {
                let problem = TemplateProblem::TooLong { limit: ARGUMENT_LIMIT, what: "template arguments" };
                return self.fail(problem, argument.span).map_err(Failure::hardened);
            }
        }
        Ok(all)
    }

    fn named_pack(&self, path: &hir::Path) -> Option<Args> {
        match path.last.name {
            SegmentName::Identifier(name) if path.qualifier.is_empty() && path.last.arguments.is_none() => {
                match self.lookup_local(name) {
                    Found::Argument(TemplateArg::Pack(pack)) | Found::Element { pack, .. } => Some(pack),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn written_argument(&mut self, value: &TemplateArgumentValue, span: Span) -> Outcome<WrittenArg> {
        let expr = match value {
            TemplateArgumentValue::Type(ty) => {
                return Ok(WrittenArg::Known(TemplateArg::Type(self.plain_type_id(ty, "a template argument")?)));
            }
            TemplateArgumentValue::Expr(expr) => {
                let expr = self.evaluating(true, |this| this.expr(expr))?;
                if !self.since(Edition::Cxx20) && self.in_user_code() && crate::expr::contains_lambda(&expr) {
                    return Err(crate::expr::ExpressionProblem::LambdaPlace { place: "a template argument" }.into());
                }
                expr
            }
            TemplateArgumentValue::Name(path) if matches!(path.last.name, SegmentName::Decltype(_)) => {
                return Ok(WrittenArg::Known(TemplateArg::Type(self.path_type(path)?)));
            }
            TemplateArgumentValue::Name(path) => {
                let resolution = self.at(path.last.at, |this| this.resolve_declared(path, Filter::Ordinary))?;
                if let Some(named) = self.named_argument(&resolution, &path.last)? {
                    return Ok(named);
                }
                let expr = self.evaluating(true, |this| this.resolved_name(&resolution, path))?;
                self.written(expr, span)
            }
        };
        Ok(if expr.value_dependent {
            WrittenArg::Known(self.dependent_value(&expr, span)?)
        } else {
            WrittenArg::Expr(expr)
        })
    }

    /// The template parameter, template or type that a name stands for; `None` if it is an expression.
    fn named_argument(&mut self, resolution: &Resolution, last: &hir::Segment) -> Outcome<Option<WrittenArg>> {
        let (name, is_bare) = (segment_name(last), last.arguments.is_none());
        Ok(Some(WrittenArg::Known(match resolution.found {
            Found::Argument(arg) if is_bare && !matches!(arg, TemplateArg::Pack(_)) => arg,
            Found::Element { current, .. } if is_bare => *current,
            Found::Injected(class) if is_bare && class.args.is_some() => return Ok(Some(WrittenArg::Injected(class))),
            found @ (Found::Template(_) | Found::Dependent { .. })
                if is_bare
                    && (last.template_keyword || matches!(found, Found::Template(_)))
                    && let Some(template) = self.found_template(found, name) =>
            {
                self.check_member_access(resolution, name)?;
                TemplateArg::Template(template)
            }
            found if found.is_type_like() => TemplateArg::Type(self.found_type(resolution, last)?),
            _ => return Ok(None),
        })))
    }

    /// An argument whose parameter is not known yet.
    pub(super) fn unconverted(&mut self, written: &WrittenArg) -> Outcome<TemplateArg> {
        Ok(match written {
            WrittenArg::Known(arg) => *arg,
            WrittenArg::Injected(class) => TemplateArg::Type(class.ty()),
            WrittenArg::Expr(expr) => {
                let value = self
                    .decayed(expr.clone())
                    .ok()
                    .and_then(|it| Some(TemplateArg::Value(it.ty, consteval::try_evaluate(self.db, &it)?)));
                value.unwrap_or(TemplateArg::Opaque(Fingerprint(0)))
            }
        })
    }
}
