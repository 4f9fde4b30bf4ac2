//! Qualified names: what a nested-name-specifier denotes, and what type a name is. [basic.lookup.qual]

use cxxq_syntax::hir::SegmentName;
use cxxq_syntax::oracle::{Fact, NameClass};

use super::{Filter, Found, LookupProblem, Membership, Resolution, namespace};
use crate::class::{self, MemberUse};
use crate::decl;
use crate::prelude::*;

/// What a nested-name-specifier denotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Context {
    Namespace(Namespace),
    /// A dependent one is the current instantiation. [temp.dep.type]
    Class(Class),
    Enum(Enum),
    Dependent(Type),
}

pub(crate) fn segment_name(segment: &hir::Segment) -> Name {
    match segment.name {
        SegmentName::Identifier(name) => Name::Identifier(name),
        SegmentName::Operator(operator) => Name::Operator(operator),
        SegmentName::LiteralOperator(suffix) => Name::LiteralOperator(suffix),
        SegmentName::Conversion(_) => Name::Conversion,
        SegmentName::Destructor(_) => Name::Destructor,
        SegmentName::Decltype(_) => Name::Identifier(sym::EMPTY),
    }
}

impl Checker<'_> {
    /// `None` for an empty one. After `.` or `->`, the first name is sought in the `object`'s class first.
    pub(crate) fn qualifier(&mut self, qualifier: &hir::Qualifier, object: Option<Class>) -> Outcome<Option<Context>> {
        self.qualifier_with(qualifier, object, Self::context_of)
    }

    /// `enter` turns each type on the way into a context.
    pub(crate) fn qualifier_with(
        &mut self,
        qualifier: &hir::Qualifier,
        mut object: Option<Class>,
        mut enter: impl FnMut(&mut Self, Type, Span) -> Outcome<Context>,
    ) -> Outcome<Option<Context>> {
        let mut context = qualifier.global.then(|| Context::Namespace(Namespace::global()));
        for segment in &qualifier.segments {
            let object = object.take().filter(|_| context.is_none());
            context = Some(self.at(segment.at, |this| {
                let ty = match &segment.name {
                    SegmentName::Decltype(operand) => this.decltype(operand)?,
                    _ => {
                        let resolution = this.lookup_scope_name(context, object, segment_name(segment))?;
                        this.note_found(segment.at, resolution.found);
                        if let Found::Namespace(namespace) = resolution.found {
                            return Ok(Context::Namespace(namespace));
                        }
                        this.found_type(&resolution, segment)?
                    }
                };
                enter(this, ty.unqualified(), segment.at.into())
            })?);
        }
        Ok(context)
    }

    fn lookup_scope_name(
        &mut self,
        context: Option<Context>,
        object: Option<Class>,
        name: Name,
    ) -> Outcome<Resolution> {
        if let Some(class) = object
            && let Some(member) = self.lookup_in_class(class, name, Filter::Types)?
        {
            return Ok(member.named_in(class));
        }
        let resolution = self.lookup_in(context, name, Filter::Types)?;
        if resolution.found == Found::Nothing {
            self.lookup_declared(context, name, Filter::Ordinary)?;
            return Err(LookupProblem::NotAScope { name }.into());
        }
        Ok(resolution)
    }

    pub(crate) fn context_of(&mut self, ty: Type, span: Span) -> Outcome<Context> {
        match ty.kind() {
            TypeKind::Class(class) if self.env.classes().any(|enclosing| enclosing == class) => {
                Ok(Context::Class(class))
            }
            _ if ty.is_dependent() => Ok(Context::Dependent(ty)),
            TypeKind::Class(class) => self.require_complete(ty, span).map(|()| Context::Class(class)),
            TypeKind::Enum(enumeration) => Ok(Context::Enum(enumeration)),
            TypeKind::Placeholder(_) => Err(LookupProblem::NeedsArguments {
                name: Name::Identifier(Symbol::new(&ty.spelling(Style::Readable))),
            }
            .into()),
            _ => Err(LookupProblem::NoMembers { ty }.into()),
        }
    }

    /// It may find nothing.
    pub(crate) fn lookup_in(&self, context: Option<Context>, name: Name, filter: Filter) -> Outcome<Resolution> {
        if self.is_marker(name) {
            return Err(self.note_name(context, filter));
        }
        let dependent = |qualifier| Found::Dependent { qualifier, is_type: filter == Filter::Types }.into();
        Ok(match context {
            None => self.lookup_unqualified(name, filter)?,
            Some(Context::Namespace(inner)) => {
                namespace::qualified(self.db, inner, name, filter, self.point()).clone()?.into()
            }
            Some(Context::Class(class)) => match self.lookup_in_class(class, name, filter)? {
                Some(member) => member.named_in(class),
                None if class.is_dependent()
                    && (!matches!(name, Name::Identifier(_)) || class::has_dependent_base(self.db, class)?) =>
                {
                    dependent(class.ty())
                }
                None => Found::Nothing.into(),
            },
            Some(Context::Enum(owner)) => {
                decl::enumerator_named(self.db, owner, name).map_or(Found::Nothing, Found::Enumerator).into()
            }
            Some(Context::Dependent(qualifier)) => dependent(qualifier),
        })
    }

    /// Finding nothing is an error.
    pub(crate) fn lookup_declared(&self, context: Option<Context>, name: Name, filter: Filter) -> Outcome<Resolution> {
        let resolution = self.lookup_in(context, name, filter)?;
        match resolution.found {
            Found::Nothing => Err(self.undeclared(context, name, filter)),
            Found::Failed => Err(Failure::silent()),
            _ => Ok(resolution),
        }
    }

    pub(crate) fn resolve_declared(&mut self, path: &hir::Path, filter: Filter) -> Outcome<Resolution> {
        let context = self.qualifier(&path.qualifier, None)?;
        self.lookup_written(context, &path.last, filter)
    }

    /// `lookup_declared` for a name that is written.
    pub(crate) fn lookup_written(
        &self,
        context: Option<Context>,
        name: &hir::Segment,
        filter: Filter,
    ) -> Outcome<Resolution> {
        self.lookup_declared(context, segment_name(name), filter).inspect(|it| self.note_found(name.at, it.found))
    }

    /// For a member that is not a function or a non-static data member.
    pub(crate) fn check_member_access(&mut self, resolution: &Resolution, name: Name) -> Outcome<()> {
        match resolution.member {
            Some(Membership { naming_class, holder, access })
                if !self.access_exempt && (access != Access::Public || naming_class != holder) =>
            {
                let member = MemberUse { name, naming_class, holder, access, object: None };
                let Some(derived) = self.deriving else { return self.check_access(member) };
                // A base clause may name a protected member of a base that it has yet to list.
                if access == Access::Protected {
                    return Ok(());
                }
                Checker::synthetic(self.db, self.env.push(FrameKind::Class(derived))).check_access(member)
            }
            _ => Ok(()),
        }
    }

    /// The type that a name denotes where only a type can stand. A lone template's name gives a placeholder.
    pub(crate) fn path_type(&mut self, path: &hir::Path) -> Outcome<Type> {
        self.filtered_path_type(path, Filter::Ordinary)
    }

    pub(crate) fn filtered_path_type(&mut self, path: &hir::Path, filter: Filter) -> Outcome<Type> {
        self.at(path.last.at, |this| {
            if let SegmentName::Decltype(operand) = &path.last.name {
                return this.decltype(operand);
            }
            let resolution = this.resolve_declared(path, filter)?;
            this.found_type(&resolution, &path.last)
        })
    }

    /// The template that a name denotes, if it is one of types.
    pub(crate) fn found_template(&self, found: Found, name: Name) -> Option<TemplateName> {
        match (found, name) {
            (Found::Template(template) | Found::Argument(TemplateArg::Template(template)), _) => Some(template),
            (Found::Element { current, .. }, _) => self.found_template(Found::Argument(*current), name),
            (Found::Injected(class), _) => class.template().map(TemplateName::Class),
            (Found::Dependent { qualifier, .. }, Name::Identifier(name)) => {
                Some(TemplateName::Dependent(Type::new(TypeKind::DependentMember { qualifier, name, args: None })))
            }
            _ => None,
        }
    }

    /// The type that `segment`, with its template arguments, denotes.
    pub(crate) fn found_type(&mut self, resolution: &Resolution, segment: &hir::Segment) -> Outcome<Type> {
        let name = segment_name(segment);
        self.check_member_access(resolution, name)?;
        let found = match resolution.found {
            Found::Element { current, .. } => Found::Argument(*current),
            Found::Argument(TemplateArg::Pack(_)) => {
                return Err(Failure::from(LookupProblem::UnexpandedPack { name }).hardened());
            }
            Found::Failed => return Err(Failure::silent()),
            found => found,
        };
        if let Some(arguments) = &segment.arguments {
            let Some(template) = self.found_template(found, name) else {
                let is_value = matches!(found, Found::Functions(_) | Found::VariableTemplate(_) | Found::Concept(_));
                self.correct_guess(segment.at, if is_value { NameClass::ValueTemplate } else { NameClass::Value });
                return Err(if is_value {
                    LookupProblem::NotAType { name }
                } else {
                    LookupProblem::NotATemplate { name }
                }
                .into());
            };
            let arguments = self.written_arguments(arguments)?;
            let ty = self.apply(template, &arguments, segment.at.into())?;
            if let (TemplateName::Class(_), Some(class)) = (template, ty.class().filter(|_| !ty.is_dependent())) {
                self.note(segment.at, Meaning::Specialized(class));
            }
            return Ok(ty);
        }
        match (found, name) {
            (Found::Tag(ty) | Found::Type(ty) | Found::Argument(TemplateArg::Type(ty)), _) => Ok(ty),
            (Found::Injected(class), _) => Ok(class.ty()),
            (Found::Alias(alias), _) => self.use_alias(alias, None, segment.at.into()),
            (Found::Template(template) | Found::Argument(TemplateArg::Template(template)), _) => {
                Ok(Type::new(TypeKind::Placeholder(Placeholder::Template(template))))
            }
            (Found::Dependent { qualifier, .. }, Name::Identifier(name)) => {
                Ok(Type::new(TypeKind::DependentMember { qualifier, name, args: None }))
            }
            (Found::Argument(TemplateArg::Opaque(print)), _) => Ok(Type::new(TypeKind::Opaque(print))),
            _ => {
                self.correct_guess(segment.at, NameClass::Value);
                Err(LookupProblem::NotAType { name }.into())
            }
        }
    }

    /// Tells the parser what a name is, should it have guessed otherwise.
    pub(crate) fn correct_guess(&mut self, at: TokenIndex, class: NameClass) {
        if self.correction.is_none() && self.source.is_some_and(|source| decl::was_guessed(self.db, source, at)) {
            self.correction = Some(Fact { at, class });
        }
    }
}

pub(crate) fn not_found(context: Option<Context>, name: Name) -> Failure {
    match context {
        Some(Context::Namespace(namespace)) => LookupProblem::NoMember { name, scope: Scope::Namespace(namespace) },
        Some(Context::Class(class)) => LookupProblem::NoMember { name, scope: Scope::Class(class) },
        Some(Context::Enum(owner)) => LookupProblem::NoEnumerator { name, owner },
        Some(Context::Dependent(_)) | None => LookupProblem::Undeclared { name },
    }
    .into()
}
