//! What can be said of `x.m` in a template's definition, where the type of `x` is dependent.
//! [temp.names], [temp.res.general]

use cxxq_syntax::TokenKind;
use cxxq_syntax::oracle::NameClass;

use super::FormProblem;
use crate::lookup::{Filter, Found, segment_name};
use crate::prelude::*;

impl Checker<'_> {
    /// A member of an unknown specialization is a template only after `template`, or if a template of its name is in
    /// scope.
    pub(crate) fn check_dependent_member(&mut self, object: &Expr, arrow: bool, member: &hir::Path) {
        let lacks_keyword =
            member.last.arguments.is_some() && !member.last.template_keyword && member.qualifier.is_empty();
        let name @ Name::Identifier(_) = segment_name(&member.last) else { return };
        if !lacks_keyword || !self.in_user_code() || self.env.instantiated || self.substituting {
            return;
        }
        let ty = if arrow { object.ty.pointee().unwrap_or(object.ty) } else { object.ty };
        let is_unknown = match ty.kind() {
            TypeKind::Parameter(_) => true,
            TypeKind::Class(class) => class.args.is_some() && self.env.classes().all(|it| it.tag != class.tag),
            _ => false,
        };
        if !is_unknown || !self.lookup_unqualified(name, Filter::Ordinary).is_ok_and(|it| it.found == Found::Nothing) {
            return;
        }
        if self.may_be_comparison(member) {
            self.correct_guess(member.last.at, NameClass::Value);
        } else {
            self.complain(FormProblem::MissingTemplate { name }, member.last.at);
        }
    }

    /// Whether the angle brackets after a member can also be read as `<` and `>`.
    fn may_be_comparison(&self, member: &hir::Path) -> bool {
        let is_type = |argument: &hir::TemplateArgument| match &argument.value {
            hir::TemplateArgumentValue::Name(path) if let Name::Identifier(name) = segment_name(&path.last) => {
                path.qualifier.is_empty() && self.lookup_local(name).is_type_like()
            }
            value => matches!(value, hir::TemplateArgumentValue::Type(_)),
        };
        let tokens = self.source_tokens().unwrap_or_default();
        let after = tokens.iter().skip(member.span.range().end).take(2).map(|token| token.kind);
        !after.eq([TokenKind::LParen, TokenKind::RParen]) && !member.last.arguments.iter().flatten().any(is_type)
    }
}
