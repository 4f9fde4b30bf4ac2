//! Explicit instantiations. [temp.explicit]

use cxxq_syntax::hir::ExplicitInstantiation;

use super::item::ItemCheck;
use crate::lookup::{Context, Filter, Found};
use crate::prelude::*;
use crate::template::{self, TemplateProblem};
use crate::{class, decl};

fn malformed<T>(why: &'static str) -> Outcome<T> {
    Err(TemplateProblem::Malformed { why }.into())
}

impl ItemCheck<'_> {
    fn used(&mut self, need: Need, decl: Decl) {
        self.report.needs.push((need, Some(decl.site())));
    }

    pub(super) fn explicit_instantiation(&mut self, decl: Decl, kind: ExplicitInstantiation) -> Outcome<()> {
        let (db, is_definition) = (self.db, kind == ExplicitInstantiation::Definition);
        if decl.kind == EntryKind::Declarator
            && decl::declarator_of(db, decl)?.0.flags.intersects(SpecifierFlags::INLINE | SpecifierFlags::CONSTEXPR)
        {
            return malformed("an explicit instantiation cannot be inline or constexpr");
        }
        match decl.kind {
            EntryKind::Class => {
                let class = class::declared_class(db, decl)?;
                if !Scope::Class(class).is_templated() {
                    return malformed("only a template or a member of one can be explicitly instantiated");
                }
                if !class::is_complete(db, class.ty())? {
                    return Err(decl::DeclarationProblem::Incomplete { ty: class.ty() }.into());
                }
                self.used(Need::Class(class), decl);
                if is_definition { self.instantiate_members(class, decl) } else { Ok(()) }
            }
            EntryKind::Declarator if decl::is_function(db, decl) => {
                match self.absorb(template::specialized_function(db, decl)) {
                    Some(function) if function.decl().is_none() => {
                        malformed("an implicitly declared member cannot be explicitly instantiated")
                    }
                    Some(&function) if is_definition => {
                        self.used(Need::Function(function), decl);
                        let is_defined = decl::definition_of(db, function).as_ref()?.is_some()
                            || template::explicit_specializations(db, function)?.is_some();
                        if is_defined || decl::signature(db, function)?.is(FunctionFlags::DELETED) {
                            Ok(())
                        } else {
                            malformed("the function that this instantiates has no definition")
                        }
                    }
                    _ => Ok(()),
                }
            }
            EntryKind::Declarator => {
                self.absorb(decl::declared_variable(db, Variable::intern(VariableData { decl, args: None })));
                let variable = self.instantiated_variable(decl)?;
                if is_definition {
                    self.used(Need::Variable(variable), decl);
                }
                Ok(())
            }
            EntryKind::Enum | EntryKind::Guide | EntryKind::Alias => {
                malformed("only a class, function or variable can be explicitly instantiated")
            }
            _ => Ok(()),
        }
    }

    fn instantiated_variable(&mut self, decl: Decl) -> Outcome<Variable> {
        if template::has_argument_list(self.db, decl) {
            let found = template::specialization(self.db, decl, None).result.as_ref()?;
            let template::Primary::Variable(decl) = found.primary else { return Err(Failure::silent()) };
            return Ok(Variable::intern(VariableData { decl, args: Some(found.args) }));
        }
        let member = decl.scope.class().zip(decl.name).map(|(class, name)| {
            Checker::probe(self.db).lookup_declared(Some(Context::Class(class)), name, Filter::Ordinary)
        });
        match member.transpose()?.map(|it| it.found) {
            Some(Found::Variable(variable)) if decl.scope.is_templated() => Ok(variable),
            _ => {
                malformed("only a variable template or a static data member of a class template can be instantiated so")
            }
        }
    }

    fn instantiate_members(&mut self, class: Class, by: Decl) -> Outcome<()> {
        let db = self.db;
        let items = class::members(db, class)?.map_or(&[][..], |members| members.items());
        for entry in items
            .iter()
            .filter(|it| !it.flags.intersects(ItemFlags::HAS_TEMPLATE_HEAD | ItemFlags::TEMPLATE | ItemFlags::FRIEND))
            .flat_map(|it| &it.entries)
        {
            let member = Decl::new(Scope::Class(class), entry);
            let function = Function::declared(member);
            match entry.kind {
                EntryKind::Class => self.instantiate_members(class::declared_class(db, member)?, by)?,
                EntryKind::Declarator if decl::is_function(db, member) => {
                    let is_defaulted = decl::signature(db, function)?.is(FunctionFlags::DEFAULTED);
                    if !is_defaulted && template::check_function_constraints(db, function).sfinae()?.is_some() {
                        self.used(Need::Function(function), by);
                    }
                }
                EntryKind::Declarator if entry.flags.contains(ItemFlags::STATIC) => {
                    self.used(Need::Variable(Variable::intern(VariableData { decl: member, args: None })), by);
                }
                _ => {}
            }
        }
        Ok(())
    }
}
