//! What the worklist checks for each kind of need.

use cxxq_outline::{IndexKey, Provenance};

use super::item::{check_item, compute_item};
use super::need::{is_instantiated, is_pattern};
use super::worklist::Walk;
use crate::prelude::*;
use crate::{class, consteval, decl, lookup, stmt, template};

impl Walk<'_> {
    pub fn item(&mut self, scope: Scope, id: ItemId, step: Option<usize>) {
        // A walk comes to each item once.
        if self.db.serves_one_check() {
            self.absorb(&compute_item(self.db, scope, id), step);
        } else {
            self.absorb(check_item(self.db, scope, id), step);
        }
    }

    pub fn visit(&mut self, step: usize) {
        let db = self.db;
        match self.steps[step].link.need {
            Need::Signature(function) => self.absorb_checked(decl::checked_signature(db, function), step),
            Need::Function(function) => self.function(function, step),
            Need::Variable(variable) => self.variable(variable, step),
            Need::Class(class) => self.class(class, step),
            Need::Enum(owner) => self.absorb_checked(decl::enumerator_values(db, owner), step),
            Need::Declaration(decl, args) => match decl.kind {
                EntryKind::Alias => self.absorb_checked(decl::checked_alias(db, decl, args), step),
                EntryKind::Declarator => self.absorb_checked(decl::checked_field(db, decl), step),
                _ => {}
            },
        }
    }

    fn function(&mut self, function: Function, step: usize) {
        let db = self.db;
        self.absorb_checked(decl::checked_signature(db, function), step);
        // The library's exception specifications are left until an expression asks for them.
        if function.decl().is_some_and(|decl| decl.is_in_user_code())
            && is_instantiated(Need::Function(function))
            && decl::signature(db, function).is_ok_and(|it| it.is(FunctionFlags::HAS_EXCEPTION_SPECIFIER))
        {
            self.absorb_checked(decl::written_noexcept(db, function), step);
        }
        let definition = match function.origin {
            FunctionOrigin::Builtin(..) => Ok(None),
            FunctionOrigin::Declared(_) if is_instantiated_elsewhere(db, function) => Ok(None),
            FunctionOrigin::Declared(_) if is_instantiated(Need::Function(function)) => {
                decl::definition_of(db, function).clone()
            }
            FunctionOrigin::Special(..) if class::is_trivial(db, function) == Ok(true) => Ok(None),
            _ => Ok(Some(function)),
        };
        match definition {
            Ok(Some(definition)) if super::is_left_to_another_unit(db, Need::Function(function), definition.decl()) => {
            }
            Ok(Some(definition)) if definition == function || !is_explicit(definition) => {
                self.absorb_checked(stmt::check_body(db, definition), step);
                if let Some(failure) = consteval::escalation_failure(db, definition) {
                    self.report_failure(failure, Some(step));
                }
            }
            Ok(_) => {}
            Err(failure) => self.report_failure(failure, Some(step)),
        }
    }

    fn variable(&mut self, variable: Variable, step: usize) {
        let db = self.db;
        let definition = if is_instantiated(Need::Variable(variable)) {
            decl::variable_definition(db, variable).clone()
        } else {
            Ok(Some(variable))
        };
        let definition = match definition {
            Ok(Some(definition))
                if super::is_left_to_another_unit(db, Need::Variable(variable), Some(definition.decl)) =>
            {
                return;
            }
            Ok(Some(definition)) => definition,
            Ok(None) => return,
            Err(failure) => return self.report_failure(failure, Some(step)),
        };
        let (declared, initialized) = (decl::declared_variable(db, definition), decl::initialization(db, definition));
        self.absorb_checked(declared, step);
        self.absorb_checked(initialized, step);
        if let (Ok(info), Ok(initialized)) = (&declared.result, &initialized.result)
            && (info.flags.intersects(SpecifierFlags::CONSTEXPR | SpecifierFlags::CONSTINIT)
                || consteval::was_declared_constinit(db, definition)
                || is_initialized_in_class(definition.decl, info.flags))
            && !initialized.initializer.value_dependent
            && !is_pattern(Need::Variable(variable))
            && let Err(failure) = consteval::variable_value(db, variable)
        {
            self.report_failure(failure.located(definition.decl.site()), Some(step));
        }
    }

    fn class(&mut self, class: Class, step: usize) {
        let db = self.db;
        let definition = match class::definition(db, class) {
            Ok(Some(definition)) => definition,
            Ok(None) => return,
            Err(failure) => return self.report_failure(failure, self.steps[step].parent),
        };
        if definition.has_bases {
            self.absorb_checked(class::checked_bases(db, class), step);
        }
        let is_lazy = definition.decl.item.provenance == Provenance::Library && is_instantiated(Need::Class(class));
        if !is_lazy && definition.has_attributes {
            self.absorb_checked(class::checked_attributes(db, class), step);
        }
        self.absorb(class::check_class(db, class), Some(step));
        // The other members of a library's specialization are checked when they are used.
        for item in decl::members_of(db, definition.decl.item).map_or(&[][..], |members| members.items()) {
            let is_wanted = (self.is_wanted)(item.id);
            if is_wanted && (!is_lazy || item.flags.contains(ItemFlags::STATIC_ASSERT)) {
                self.item(Scope::Class(class), item.id, Some(step));
            }
        }
    }
}

/// Whether it is an explicit specialization, and so is checked where it stands.
fn is_explicit(function: Function) -> bool {
    function.args.is_none() && !function.scope().is_templated()
}

/// Whether the library declares an explicit instantiation of the function's class, and so vouches for its members.
fn is_instantiated_elsewhere(db: &Db, function: Function) -> bool {
    function.args.is_none()
        && function.class().is_some_and(|class| class.args.is_some() && *has_extern_instantiation(db, class))
}

query!(fn has_extern_instantiation(class: Class) -> bool = |db, class: Class| {
    let entries = class.name().map_or(&[][..], |name| lookup::entries(db, IndexKey::Instantiations(Name::Identifier(name))));
    entries.iter().filter(|entry| entry.kind == EntryKind::Class && entry.item.provenance == Provenance::Library).any(|entry| {
        decl::pattern_scope(db, entry.item).and_then(|scope| template::specialized_class(db, Decl::new(scope, entry))) == Ok(class)
    })
});

/// Whether it is a static member of the user's whose initializer in the class must be constant. [class.static.data]
fn is_initialized_in_class(decl: Decl, flags: SpecifierFlags) -> bool {
    decl.scope.class().is_some()
        && !decl.is_out_of_line()
        && !flags.contains(SpecifierFlags::INLINE)
        && decl.is_in_user_code()
}
