//! The specialization that a template and a list of written arguments denote. [temp.names]

use super::{Templated, class_owner, parameters, with_defaults};
use crate::prelude::*;

impl Checker<'_> {
    /// All the arguments of a class, alias or variable template or a concept, with its constraints satisfied.
    pub(crate) fn complete_arguments(&mut self, owner: Templated, written: &[WrittenArg]) -> Outcome<Option<Args>> {
        let all = parameters(self.db, owner)?;
        let Some(args) = self.convert_arguments_for(owner, all, written)? else { return Ok(None) };
        let args = List::new(&args);
        if args.len() == all.infos.len() && !all.is_constrained {
            Ok(Some(args))
        } else {
            with_defaults(self.db, owner, args).clone().map(Some)
        }
    }

    /// The specialization of a class or alias template.
    pub(crate) fn apply(&mut self, template: TemplateName, written: &[WrittenArg], span: Span) -> Outcome<Type> {
        let args = match template {
            TemplateName::Class(template) => self.complete_arguments(class_owner(self.db, template)?, written)?,
            TemplateName::Alias(alias) => self.complete_arguments(Templated::Decl(alias), written)?,
            TemplateName::Builtin(builtin) if !written.iter().any(WrittenArg::is_dependent) => {
                return self.apply_builtin(builtin, written, span);
            }
            _ => None,
        };
        match (template, args) {
            (TemplateName::Class(template), Some(args)) => {
                let class = template.specialization(args);
                let is_same = |it: &Class| {
                    it.partial.is_some() && (it.scope, it.tag, it.args) == (class.scope, class.tag, class.args)
                };
                Ok(if self.env.dependent { self.env.classes().find(is_same).unwrap_or(class) } else { class }.ty())
            }
            (TemplateName::Alias(alias), Some(args)) => {
                self.lost_dependence |= args.iter().any(|arg| arg.is_dependent());
                self.use_alias(alias, Some(args), span)
            }
            _ => {
                let args = written.iter().map(|it| self.unconverted(it)).collect::<Outcome<Args>>()?;
                Ok(Type::new(match template {
                    TemplateName::Dependent(member)
                        if let TypeKind::DependentMember { qualifier, name, .. } = member.kind() =>
                    {
                        TypeKind::DependentMember { qualifier, name, args: Some(args) }
                    }
                    _ => TypeKind::Applied(template, args),
                }))
            }
        }
    }
}

/// The specialization of a class or alias template, with default arguments added.
pub(crate) fn apply(db: &Db, template: TemplateName, arguments: &[WrittenArg]) -> Outcome<Type> {
    Checker::probe(db).apply(template, arguments, Span::default())
}
