//! The variables of a block, with its structured bindings and anonymous unions. [stmt.dcl], [dcl.struct.bind]

use super::local::{names_of, place_of};
use crate::decl::{self, DeclarationProblem, Piece};
use crate::init::{Init, Subject};
use crate::lookup::{Binding, BindingData, BindingPart, Found, Holder};
use crate::prelude::*;
use crate::{class, consteval};

impl Checker<'_> {
    /// `element` tells apart the unnamed variables that one place declares.
    pub(super) fn new_local(
        &self,
        name: Option<Symbol>,
        ty: Type,
        span: Span,
        element: u32,
        flags: SpecifierFlags,
    ) -> Outcome<Local> {
        let storage = match flags {
            _ if flags.contains(SpecifierFlags::THREAD_LOCAL) => Storage::Thread,
            _ if flags.contains(SpecifierFlags::STATIC) => Storage::Static,
            _ => Storage::Automatic,
        };
        let site = self.site(span).ok_or_else(Failure::silent)?;
        Ok(Local::intern(LocalData { name, ty, site, element, storage, owner: self.env.functions().next() }))
    }

    /// Declares a variable or structured bindings. It gives what a placeholder in the type stands for.
    pub(super) fn local_variable(
        &mut self,
        base: Type,
        specifiers: &hir::Specifiers,
        declarator: &hir::InitDeclarator,
        init: impl FnOnce(&mut Self) -> Outcome<Init>,
        statements: &mut Vec<Stmt>,
    ) -> Outcome<Option<Type>> {
        let (name, flags) = (decl::declared_identifier(&declarator.declarator).map(|it| it.text), specifiers.flags);
        let span = place_of(declarator);
        let ty = self
            .variable_type(base, specifiers, &declarator.declarator)
            .inspect_err(|_| self.bind_all(declarator, Found::Failed))?;
        let is_open = ty.has_placeholder() || matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown));
        let early = if ty.has_placeholder() {
            Found::Undeduced
        } else {
            Found::Local(self.new_local(name, ty, span, 0, flags)?, None)
        };
        for (index, name) in names_of(declarator).enumerate() {
            if names_of(declarator).take(index).any(|it| it.text == name.text) {
                self.complain(DeclarationProblem::Redeclaration { name: Name::Identifier(name.text) }, name.at);
            }
            self.declare(name.text, early, name.at.into());
        }
        let initialized = init(self).and_then(|init| self.initialize_variable(ty, init, specifiers, declarator, span));
        let initialized = initialized.inspect_err(|_| {
            if is_open || ty.is_const() && !ty.is_class() || flags.contains(SpecifierFlags::CONSTEXPR) {
                self.bind_all(declarator, Found::Failed)
            }
        })?;
        let (local, initializer) = (self.new_local(name, initialized.ty, span, 0, flags)?, initialized.initializer);
        let is_variable_length = matches!(local.ty.kind(), TypeKind::Array(_, Bound::Variable));
        if is_variable_length || local.is_automatic() && !self.is_vacuous(&initializer, declarator)? {
            self.add_barrier(span.start, "the initialization of a variable");
        }
        let constant = self
            .local_constant(local, &initializer, flags)
            .inspect_err(|_| self.bind_all(declarator, Found::Failed))?;
        if early != Found::Local(local, constant) {
            self.bind_all(declarator, Found::Local(local, constant));
        }
        let initializer = if constant.is_some() || flags.contains(SpecifierFlags::CONSTINIT) {
            self.record(&initializer);
            initializer
        } else {
            self.full_expression(initializer)?
        };
        statements.push(Stmt::Declare { local, initializer });
        if let Some(names) = &declarator.bindings {
            self.local_bindings((local, constant), names, flags, statements)
                .inspect_err(|_| self.bind_all(declarator, Found::Failed))?;
        }
        Ok(initialized.deduced)
    }

    /// Whether a jump may pass the declaration: its initialization is vacuous, and its destruction trivial. [stmt.dcl]
    fn is_vacuous(&self, initializer: &Expr, declarator: &hir::InitDeclarator) -> Outcome<bool> {
        match initializer.ty.innermost_element().class() {
            _ if declarator.initializer.is_some() => Ok(false),
            Some(class) if self.in_user_code() && !initializer.value_dependent => {
                let mut inner = initializer;
                while let ExprKind::Array { filler: Some(filler), .. } = &inner.kind {
                    inner = filler;
                }
                let constructs = match inner.kind {
                    ExprKind::Construct { function, .. } => !class::is_trivial(self.db, function)?,
                    _ => false,
                };
                Ok(!constructs && class::is_trivial(self.db, class::destructor(self.db, class)?)?)
            }
            _ => Ok(true),
        }
    }

    /// Its value, if it is usable in constant expressions. [expr.const]
    fn local_constant(&mut self, local: Local, initializer: &Expr, flags: SpecifierFlags) -> Outcome<Option<Constant>> {
        let (ty, is_required) = (local.ty, flags.intersects(SpecifierFlags::CONSTEXPR | SpecifierFlags::CONSTINIT));
        let names_static = matches!(
            initializer.kind,
            ExprKind::Variable(_) | ExprKind::Constant(_) | ExprKind::Convert(Conversion::Qualification, _)
        );
        let may_be_usable = ty.cv() == Cv::CONST && ty.is_integral_or_enum()
            || ty.is_reference() && (names_static || self.in_user_code());
        if initializer.value_dependent || !is_required && !may_be_usable {
            return Ok(None);
        }
        match consteval::evaluate_local(self.db, local, initializer, self.source) {
            Ok(value) => Ok((may_be_usable || flags.contains(SpecifierFlags::CONSTEXPR)).then_some(value)),
            Err(failure) if is_required && !self.env.dependent => Err(failure),
            Err(_) => Ok(None),
        }
    }

    fn local_bindings(
        &mut self,
        (holder, constant): (Local, Option<Constant>),
        names: &[hir::Identifier],
        flags: SpecifierFlags,
        statements: &mut Vec<Stmt>,
    ) -> Outcome<()> {
        let span = holder.site.span;
        let whole = self.local(holder, constant, span)?;
        let pieces = if holder.ty.is_dependent() {
            vec![Piece::Part(Type::DEPENDENT, BindingPart::Whole); names.len()]
        } else {
            self.decompose(whole, holder.ty, names.len(), span)?
        };
        for (name, piece) in names.iter().zip(pieces) {
            let (declared, local, part, referent) = match piece {
                Piece::Part(declared, part) => (declared, holder, part, constant),
                Piece::Reference(declared, reference, initializer) => {
                    let local = self.new_local(Some(name.text), reference, name.at.into(), 1, flags)?;
                    let referent = constant
                        .map_or(Ok(None), |_| self.local_constant(local, &initializer, SpecifierFlags::empty()))?;
                    statements.push(Stmt::Declare { local, initializer });
                    (declared, local, BindingPart::Whole, referent)
                }
            };
            let site = Site { span: name.at.into(), ..holder.site };
            let binding = BindingData { site, declared, holder: Holder::Local(local), part, referent };
            self.bind(name.text, Found::Binding(Binding::intern(binding)));
        }
        Ok(())
    }

    /// [class.union.anon]
    pub(super) fn anonymous_union(&mut self, specifiers: &hir::Specifiers) -> Outcome<Stmt> {
        let (ty, span) = (self.specifiers_type(specifiers)?, specifiers.span);
        let local = self.new_local(None, ty, span, 0, specifiers.flags)?;
        let mut pending: Vec<Class> = ty.class().into_iter().collect();
        while let Some(class) = pending.pop() {
            if self.in_user_code() {
                self.report.diagnostics.extend(class::check_anonymous_members(self.db, class).err());
            }
            for &field in class::fields(self.db, class)? {
                let declared = decl::field_info(self.db, field)?.ty;
                if let (Some(name), Some(decl)) = (field.name(), field.decl()) {
                    let binding = BindingData {
                        site: decl.site(),
                        declared,
                        holder: Holder::Local(local),
                        part: BindingPart::Field(field),
                        referent: None,
                    };
                    self.declare(name, Found::Binding(Binding::intern(binding)), span);
                }
                pending.extend(declared.class().filter(|_| field.is_anonymous_member()));
            }
        }
        Ok(Stmt::Declare { local, initializer: self.initialize(ty, Init::Default, Subject::Variable, span)? })
    }
}
