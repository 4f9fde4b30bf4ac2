//! Declarations in blocks. [stmt.dcl], [basic.scope.block]

use cxxq_syntax::hir::{DeclarationKind, Derivation, TypeSpecifier};

use super::StatementProblem;
use crate::decl::{self, DeclarationProblem, Piece};
use crate::init::{Init, Subject};
use crate::lookup::{self, Binding, BindingData, BindingPart, Filter, Found, Holder, segment_name};
use crate::prelude::*;
use crate::{class, consteval};

/// The names that a declarator declares.
pub(super) fn names_of(declarator: &hir::InitDeclarator) -> impl Iterator<Item = hir::Identifier> {
    decl::declared_identifier(&declarator.declarator).into_iter().chain(declarator.bindings.iter().flatten().copied())
}

fn declares_function(base: Type, init: &hir::InitDeclarator) -> bool {
    init.declarator.derivations.last().map_or(base.is_function(), |last| matches!(last, Derivation::Function(_)))
}

impl Checker<'_> {
    /// What the innermost block already declares under a name.
    pub(crate) fn innermost_scope_meaning(&self, name: Name, filter: Filter) -> Option<Found> {
        let scope = &self.locals[self.body.as_ref()?.scope_start.min(self.locals.len())..];
        scope
            .iter()
            .rev()
            .find(|it| it.name == Some(name) && (filter == Filter::Ordinary || it.meaning.is_type_like()))
            .map(|it| it.meaning)
    }

    /// Binds a name in the innermost block, where it must be new or mean the same.
    pub(crate) fn declare(&mut self, name: Symbol, meaning: Found, span: Span) {
        let old =
            self.innermost_scope_meaning(Name::Identifier(name), Filter::Ordinary).filter(|_| self.in_user_code());
        let conflicts = old.is_some_and(|old| match (old, meaning) {
            (Found::Failed | Found::Undeduced, _)
            | (Found::Functions(_), Found::Functions(_))
            | (Found::Variable(_), Found::Variable(_)) => false,
            (Found::Type(a) | Found::Tag(a), Found::Type(b)) => a != b && !a.is_dependent() && !b.is_dependent(),
            (Found::Tag(a), Found::Tag(b)) => a != b,
            // C++26's placeholder, which the compilers accept in any edition.
            (Found::Local(..) | Found::Binding(_), Found::Local(..) | Found::Undeduced)
                if name.as_str() == "_" && self.db.dialect.has_placeholder_variables() =>
            {
                false
            }
            (Found::Tag(_), other) | (other, Found::Tag(_)) => other.is_type_like(),
            _ => old != meaning,
        });
        self.check_not_template_parameter(name, span);
        if conflicts {
            self.complain(DeclarationProblem::Redeclaration { name: Name::Identifier(name) }, span);
        }
        if let Found::Type(_) | Found::Namespace(_) = meaning {
            self.note(span.start, Meaning::Bound(meaning));
        }
        // A class's name stays hidden by a variable or function of the same scope.
        self.bind(name, meaning);
        if let (Some(hiding), Found::Tag(_), false) = (old, meaning, conflicts) {
            self.bind(name, hiding);
        }
    }

    fn declare_functions(&mut self, name: Name, functions: List<Overload>, span: Span) {
        let earlier = self.innermost_scope_meaning(name, Filter::Ordinary).map_or(List::EMPTY, Found::functions);
        let db = self.db;
        // The block's own declaration and one that a using-declaration brings from another namespace. [namespace.udecl]
        let clash = |a: Function, b: Function| {
            matches!(a.scope(), Scope::Block(_)) != matches!(b.scope(), Scope::Block(_))
                && a.scope().namespace() != b.scope().namespace()
                && decl::correspond(db, a, b) == Ok(true)
        };
        if self.in_user_code()
            && !self.is_instantiating()
            && earlier.iter().any(|a| functions.iter().any(|b| clash(a.function, b.function)))
        {
            self.complain(crate::check::FormProblem::UsingConflict { name }, span);
        }
        if let Name::Identifier(text) = name {
            self.check_not_template_parameter(text, span);
        }
        let is_brought = functions.iter().any(|it| !matches!(it.function.scope(), Scope::Block(_)));
        if is_brought && matches!(self.innermost_scope_meaning(name, Filter::Ordinary), Some(Found::Local(..))) {
            self.complain(crate::check::FormProblem::UsingConflict { name }, span);
        }
        let all = earlier.into_iter().chain(functions.into_iter().filter(|it| !earlier.contains(it))).collect();
        self.locals.push(LocalName { name: Some(name), meaning: Found::Functions(all) });
    }

    pub(super) fn block_declaration(&mut self, declaration: &hir::Declaration) -> Outcome<Stmt> {
        if !declaration.templates.is_empty() {
            return Err(StatementProblem::LocalTemplate {}.into());
        }
        match &declaration.kind {
            DeclarationKind::Simple(simple) => return self.simple_declaration(simple, declaration.span),
            DeclarationKind::Alias { name, ty, .. } => {
                let ty = self
                    .plain_type_id(ty, "a typedef or an alias")
                    .inspect_err(|_| self.bind(name.text, Found::Failed))?;
                self.declare(name.text, Found::Type(ty), name.at.into());
            }
            DeclarationKind::Using(declarators) => {
                for declarator in declarators {
                    let name = Some(segment_name(&declarator.path.last));
                    let targets = self
                        .using_declarator(declarator, None)
                        .inspect_err(|_| self.locals.push(LocalName { name, meaning: Found::Failed }))?;
                    for meaning in targets {
                        match (name, meaning) {
                            (Some(name), Found::Functions(functions)) => {
                                self.declare_functions(name, functions, declarator.path.last.at.into())
                            }
                            (
                                Some(Name::Identifier(name)),
                                Found::Variable(_) | Found::Enumerator(_) | Found::Tag(_),
                            ) => self.declare(name, meaning, declarator.path.last.at.into()),
                            _ => self.locals.push(LocalName { name, meaning }),
                        }
                    }
                }
            }
            DeclarationKind::UsingEnum(path) => {
                let owner = self.enum_path(path)?;
                decl::enumerators_of(self.db, owner)?
                    .for_each(|(name, it)| self.declare(name, Found::Enumerator(it), path.span));
            }
            DeclarationKind::UsingNamespace(path) => {
                let meaning = Found::Namespace(self.namespace_path(path)?);
                self.locals.push(LocalName { name: None, meaning });
            }
            DeclarationKind::NamespaceAlias { name, target } => {
                let namespace = self.namespace_path(target)?;
                self.declare(name.text, Found::Namespace(namespace), name.at.into());
            }
            DeclarationKind::StaticAssert { condition, message } => {
                self.static_assertion(condition, message.as_ref())?
            }
            DeclarationKind::Empty => {}
            DeclarationKind::Concept { .. } | DeclarationKind::Error => return self.syntax_error(declaration.span),
        }
        Ok(Stmt::Empty)
    }

    /// In a template's definition it has no effect. [dcl.pre]
    pub(crate) fn static_assertion(&mut self, condition: &hir::Expr, message: Option<&hir::Expr>) -> Outcome<()> {
        if self.constant_bool(condition)? != Ok(false) || self.env.dependent {
            return Ok(());
        }
        let problem = match message.map(|it| &it.kind) {
            Some(hir::ExprKind::String(pieces)) => {
                let text: String = pieces
                    .iter()
                    .map(|piece| {
                        piece.as_str().split_once('"').map_or("", |(_, rest)| rest.strip_suffix('"').unwrap_or(rest))
                    })
                    .collect();
                DeclarationProblem::StaticAssertionWith { message: decl::Text(Symbol::new(&text)) }
            }
            _ => DeclarationProblem::StaticAssertion {},
        };
        self.fail(problem, condition.span).map_err(Failure::hardened)
    }

    pub(super) fn simple_declaration(&mut self, simple: &hir::SimpleDeclaration, span: Span) -> Outcome<Stmt> {
        let specifiers = &simple.specifiers;
        if let (TypeSpecifier::Class(class), []) = (&specifiers.ty, &simple.declarators[..]) {
            match class.name.as_ref().map(|path| segment_name(&path.last)) {
                None => return self.anonymous_union(specifiers),
                Some(Name::Identifier(name))
                    if !class.is_definition
                        && self.innermost_scope_meaning(Name::Identifier(name), Filter::Types).is_none() =>
                {
                    self.declare_class_by_mention(name);
                    return Ok(Stmt::Empty);
                }
                _ => {}
            }
        }
        let fail_names =
            |this: &mut Self, declarator| names_of(declarator).for_each(|name| this.bind(name.text, Found::Failed));
        if let TypeSpecifier::Name { path, .. } = &specifiers.ty
            && self.lacks_typename(&specifiers.ty) == Ok(true)
        {
            self.complain(crate::check::FormProblem::MissingTypename { name: segment_name(&path.last) }, path.span);
        }
        let base = self.specifiers_type(specifiers).inspect_err(|_| {
            simple.declarators.iter().for_each(|it| fail_names(self, it));
            simple.declarators.iter().for_each(|it| self.check_orphaned_initializer(it.initializer.as_ref()));
        })?;
        if self.in_user_code() && !self.is_instantiating() {
            let is_function = |index: usize| declares_function(base, &simple.declarators[index]);
            self.check_specifiers(simple, crate::check::Place::Block, is_function);
        }
        let (mut statements, mut deduced) = (Vec::new(), None);
        for (slot, declarator) in simple.declarators.iter().enumerate() {
            let place = names_of(declarator).next().map_or(declarator.declarator.span, |name| name.at.into());
            self.recover(place, |this| {
                let is_function = declares_function(base, declarator);
                if specifiers.flags.contains(SpecifierFlags::TYPEDEF) {
                    let ty = this
                        .declarator_type(base, &declarator.declarator)
                        .inspect_err(|_| fail_names(this, declarator))?;
                    names_of(declarator).for_each(|name| this.declare(name.text, Found::Type(ty), place));
                    return Ok(());
                }
                if let Some(name) = declarator.declarator.name.as_ref().map(|path| segment_name(&path.last))
                    && !is_function
                    && !base.is_dependent()
                    && matches!(name, Name::Operator(_) | Name::LiteralOperator(_))
                {
                    return Err(crate::overload::OverloadProblem::NotAFunction { name }.into());
                }
                if is_function && declarator.declarator.derivations.is_empty() && this.is_template_parameter(specifiers)
                {
                    return Err(DeclarationProblem::InvalidDerivation { what: "a variable of type", ty: base }.into());
                }
                if is_function || specifiers.flags.contains(SpecifierFlags::EXTERN) {
                    return this.declaration_with_linkage(span, slot, is_function, declarator);
                }
                let init = |this: &mut Self| this.initializer(declarator.initializer.as_ref());
                match (this.local_variable(base, specifiers, declarator, init, &mut statements)?, deduced) {
                    (Some(second), Some(first)) if first != second && !this.env.dependent => {
                        Err(DeclarationProblem::InconsistentAuto { first, second }.into())
                    }
                    (own, _) => {
                        deduced = deduced.or(own);
                        Ok(())
                    }
                }
            });
        }
        Ok(Stmt::Sequence(statements.into()))
    }

    fn is_template_parameter(&self, specifiers: &hir::Specifiers) -> bool {
        let TypeSpecifier::Name { path, .. } = &specifiers.ty else { return false };
        let Name::Identifier(name) = segment_name(&path.last) else { return false };
        path.qualifier.is_empty() && matches!(self.lookup_local(name), Found::Argument(_))
    }

    /// The initializer of a variable whose type has an error may hold mistakes of its own.
    fn check_orphaned_initializer(&mut self, initializer: Option<&hir::Initializer>) {
        match initializer {
            Some(hir::Initializer::Equals(value) | hir::Initializer::Braces(value)) => {
                self.check_for_their_own_sake([value])
            }
            Some(hir::Initializer::Parens(arguments, _)) => self.check_for_their_own_sake(arguments),
            None => {}
        }
    }

    /// A function or an `extern` variable, which belongs to the enclosing namespace. [dcl.meaning.general]
    fn declaration_with_linkage(
        &mut self,
        span: Span,
        slot: usize,
        is_function: bool,
        declarator: &hir::InitDeclarator,
    ) -> Outcome<()> {
        let Some(&decl) = self.local_declarations(span, EntryKind::Declarator)?.get(slot) else {
            return self.syntax_error(span);
        };
        let name = decl.name.ok_or_else(Failure::silent)?;
        if self.in_user_code() {
            self.recover(declarator.declarator.span, |this| this.check_linkage(decl, name, is_function));
        }
        if is_function {
            let function = Function::declared(decl);
            let mut earlier = Vec::new();
            for other in self.innermost_scope_meaning(name, Filter::Ordinary).map_or(List::EMPTY, Found::functions) {
                let is_own = matches!(other.function.scope(), Scope::Block(_));
                earlier
                    .extend((is_own && decl::correspond(self.db, function, other.function)?).then_some(other.function));
            }
            let at = declarator.declarator.name.as_ref().map_or(span, |path| path.last.at.into());
            self.declare_functions(name, List::new(&[Overload::of(function)]), at);
            let parameters = decl::signature(self.db, function)?.ty.parameters.len();
            if !self.in_user_code() {
                return Ok(());
            }
            for index in 0..parameters {
                self.absorb_default_argument(function, index);
            }
            return crate::check::check_function_form(self.db, function, &earlier);
        }
        let own = Variable::intern(VariableData { decl, args: None });
        let meaning = match lookup::qualified(self.db, self.env.namespace, name, Filter::Ordinary, self.point()) {
            Ok(earlier @ Found::Variable(_)) => *earlier,
            _ => Found::Variable(own),
        };
        self.locals.push(LocalName { name: Some(name), meaning });
        decl::declared_variable(self.db, own).result.as_ref()?;
        if declarator.initializer.is_some() { Err(StatementProblem::ExternInitializer {}.into()) } else { Ok(()) }
    }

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
        let span = names_of(declarator).next().map_or(declarator.declarator.span, |name| name.at.into());
        let rebind = |this: &mut Self, meaning| names_of(declarator).for_each(|name| this.bind(name.text, meaning));
        let ty = self
            .variable_type(base, specifiers, &declarator.declarator)
            .inspect_err(|_| rebind(self, Found::Failed))?;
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
                rebind(self, Found::Failed)
            }
        })?;
        let (local, initializer) = (self.new_local(name, initialized.ty, span, 0, flags)?, initialized.initializer);
        let is_variable_length = matches!(local.ty.kind(), TypeKind::Array(_, Bound::Variable));
        if is_variable_length || local.is_automatic() && !self.is_vacuous(&initializer, declarator)? {
            self.add_barrier(span.start, "the initialization of a variable");
        }
        let constant = self.local_constant(local, &initializer, flags).inspect_err(|_| rebind(self, Found::Failed))?;
        if early != Found::Local(local, constant) {
            rebind(self, Found::Local(local, constant));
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
                .inspect_err(|_| rebind(self, Found::Failed))?;
        }
        Ok(initialized.deduced)
    }

    /// [basic.life]
    fn is_vacuous(&self, initializer: &Expr, declarator: &hir::InitDeclarator) -> Outcome<bool> {
        match initializer.ty.innermost_element().class() {
            _ if declarator.initializer.is_some() => Ok(false),
            Some(class) if self.in_user_code() && !initializer.value_dependent => {
                let mut inner = initializer;
                while let ExprKind::Array { filler: Some(filler), .. } = &inner.kind {
                    inner = filler;
                }
                let constructs = matches!(inner.kind, ExprKind::Construct { function, .. } if !class::is_trivial(self.db, function)?);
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
            self.bind(
                name.text,
                Found::Binding(Binding::intern(BindingData {
                    site,
                    declared,
                    holder: Holder::Local(local),
                    part,
                    referent,
                })),
            );
        }
        Ok(())
    }

    /// [class.union.anon]
    fn anonymous_union(&mut self, specifiers: &hir::Specifiers) -> Outcome<Stmt> {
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
