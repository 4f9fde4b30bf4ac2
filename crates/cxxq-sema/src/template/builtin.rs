//! The compilers' templates and packs for `std::make_integer_sequence` and `std::tuple_element`. [intseq.make]

use cxxq_syntax::hir::SegmentName;

use super::{TemplateProblem, Written};
use crate::prelude::*;

/// The most integers that one builtin makes a pack of.
const SEQUENCE_LIMIT: i128 = 1 << 20;

impl Checker<'_> {
    pub(super) fn apply_builtin(
        &mut self,
        builtin: BuiltinTemplate,
        written: &[WrittenArg],
        span: Span,
    ) -> Outcome<Type> {
        let args = written.iter().map(|it| self.unconverted(it)).collect::<Outcome<Vec<_>>>()?;
        let integer = |value: Constant| {
            value.as_integer().ok_or(TemplateProblem::WrongKind { position: 1, wanted: "an integer" })
        };
        match (builtin, &args[..]) {
            (BuiltinTemplate::MakeIntegerSeq, &[first, TemplateArg::Type(ty), TemplateArg::Value(_, length)])
                if ty.is_integral() =>
            {
                let template = match first {
                    TemplateArg::Template(template) => Some(template),
                    _ => first.as_type().and_then(Type::class).and_then(Class::template).map(TemplateName::Class),
                };
                let written: Vec<_> = std::iter::once(WrittenArg::Known(TemplateArg::Type(ty)))
                    .chain(sequence(ty, integer(length)?)?)
                    .collect();
                self.apply(
                    template.ok_or(TemplateProblem::WrongKind { position: 1, wanted: "a template" })?,
                    &written,
                    span,
                )
            }
            (BuiltinTemplate::TypePackElement, &[TemplateArg::Value(_, index), ref types @ ..]) => {
                let index = integer(index)?;
                let chosen = usize::try_from(index).ok().and_then(|index| types.get(index)?.as_type());
                Ok(chosen.ok_or(TemplateProblem::PackIndex { index, length: types.len() })?)
            }
            _ => Err(TemplateProblem::TooFewArguments {}.into()),
        }
    }

    /// GCC's `__integer_pack(n)...`.
    pub(super) fn integer_pack(&mut self, length: &hir::Expr, all: &mut Written) -> Outcome<()> {
        match self.constant_integer(length)? {
            None => all.push(WrittenArg::Known(TemplateArg::Opaque(self.fingerprint(length.span)?).expansion())),
            Some(length) => all.extend(sequence(self.db.size_type(), length)?),
        }
        Ok(())
    }
}

pub(super) fn integer_pack_operand(expr: &hir::Expr) -> Option<&hir::Expr> {
    let hir::ExprKind::Call { callee, arguments, .. } = &expr.kind else { return None };
    let hir::ExprKind::Name(path) = &callee.kind else { return None };
    arguments
        .first()
        .filter(|_| matches!(path.last.name, SegmentName::Identifier(name) if name.as_str() == "__integer_pack"))
}

fn sequence(ty: Type, length: i128) -> Outcome<impl Iterator<Item = WrittenArg>> {
    if !(0..=SEQUENCE_LIMIT).contains(&length) {
        return Err(TemplateProblem::SequenceLength { length, limit: SEQUENCE_LIMIT }.into());
    }
    Ok((0..length).map(move |value| WrittenArg::Known(TemplateArg::Value(ty, Constant::integer(value)))))
}
