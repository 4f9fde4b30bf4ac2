//! Answers the parser's questions about names by real lookup, in the scope of the item that is being parsed.

use cxxq_syntax::lower::{self, Input};
use cxxq_syntax::oracle::{Component, NameClass, Oracle, Question};

use super::{Context, Filter, Found, class::filtered_member};
use crate::prelude::*;
use crate::template::{self, Sort, Templated};
use crate::{class, decl};

pub(crate) struct ScopeOracle<'db> {
    checker: Checker<'db>,
    /// From this token on, a declaration with a qualified name is in the scope that the qualifier names.
    inner: Option<(TokenIndex, Env)>,
    outer: Env,
    /// The answers of `classify_member`.
    members: Vec<(Span, NameClass)>,
}

/// How far a qualifier has been followed.
enum Step {
    Known(Context),
    /// A specialization, whose arguments the parser does not pass. Its members are taken to be of the kinds that
    /// they have in the primary template.
    Like(Class),
    Stop(NameClass),
}

impl<'db> ScopeOracle<'db> {
    pub(crate) fn new(checker: Checker<'db>, inner: Option<(TokenIndex, Env)>) -> Self {
        Self { outer: checker.env, checker, inner, members: Vec::new() }
    }

    fn find(&mut self, step: Option<&Step>, name: Symbol, filter: Filter) -> Outcome<Found> {
        let (name, checker) = (Name::Identifier(name), &mut self.checker);
        let context = match step {
            Some(&Step::Like(class)) => {
                return Ok(filtered_member(checker.db, class, name, filter)
                    .as_ref()?
                    .map_or(Found::Nothing, |it| it.found));
            }
            Some(&Step::Known(context)) => Some(context),
            Some(Step::Stop(_)) | None => None,
        };
        let found = checker.lookup_in(context, name, filter)?.found;
        if checker.sees_complete_class || found != Found::Nothing {
            return Ok(found);
        }
        // A head holds complete-class contexts too: default arguments and default member initializers.
        checker.sees_complete_class = true;
        let later = checker.lookup_in(context, name, filter);
        checker.sees_complete_class = false;
        Ok(later?.found)
    }

    fn follow(&mut self, step: Option<&Step>, component: Component) -> Outcome<Step> {
        let db = self.checker.db;
        let found = self.find(step, component.name, Filter::Types)?;
        let ty = match found {
            Found::Namespace(namespace) => return Ok(Step::Known(Context::Namespace(namespace))),
            Found::Dependent { .. } | Found::Argument(_) | Found::Element { .. } if self.checker.env.dependent => {
                return Ok(Step::Stop(NameClass::Dependent));
            }
            _ if component.has_arguments => {
                let Some(TemplateName::Class(template)) =
                    self.checker.found_template(found, Name::Identifier(component.name))
                else {
                    return Ok(Step::Stop(NameClass::Unknown));
                };
                let enclosing = self.checker.env.classes().find(|class| class.template() == Some(template));
                return Ok(Step::Like(enclosing.map_or_else(|| class::primary_pattern(db, template), Ok)?));
            }
            Found::Tag(ty) | Found::Type(ty) | Found::Argument(TemplateArg::Type(ty)) => ty,
            Found::Injected(class) => class.ty(),
            Found::Alias(alias) => decl::alias_type(db, alias, None)?,
            _ => return Ok(Step::Stop(NameClass::Unknown)),
        };
        Ok(match ty.kind() {
            TypeKind::Class(class) if matches!(step, Some(Step::Like(_))) => Step::Like(class),
            TypeKind::Class(class) if !ty.is_dependent() || self.checker.env.classes().any(|it| it == class) => {
                Step::Known(Context::Class(class))
            }
            TypeKind::Enum(_) => Step::Stop(NameClass::Value),
            _ if ty.is_dependent() && !matches!(step, Some(Step::Like(_))) => Step::Stop(NameClass::Dependent),
            _ => Step::Stop(NameClass::Unknown),
        })
    }

    /// Inside an instantiation, only the template's declaration says what an empty pack is a pack of.
    fn classify_empty_pack(&self, name: Symbol) -> NameClass {
        let (db, env) = (self.checker.db, self.checker.env);
        let of_class = |class| class::definition(db, class).ok()?.map(|it| Templated::Decl(it.decl));
        let mut owners = env.functions().filter_map(Templated::of).chain(env.classes().filter_map(of_class));
        let sort = owners.find_map(|owner| {
            let all = template::parameters(db, owner).ok()?;
            Some(all.infos[all.names.iter().position(|&it| it == name)?].sort)
        });
        match sort {
            Some(Sort::Type) => NameClass::Type,
            Some(Sort::Template) => NameClass::TypeTemplate,
            Some(Sort::Value(_)) => NameClass::Value,
            None => NameClass::Unknown,
        }
    }

    /// A head is parsed only once, so a guess there cannot be corrected later.
    fn is_in_user_head(&self) -> bool {
        self.checker.in_user_code() && self.checker.source.is_some_and(|source| source.part == Part::Head)
    }

    fn is_specialized_otherwise(&self, class: Class, name: Symbol, assumed: NameClass) -> bool {
        self.is_in_user_head() && classes_in_specializations(self.checker.db, class, name).any(|it| it != assumed)
    }

    /// Parses and checks the qualifier alone. `None` if it is dependent or has a mistake.
    fn exact_member(&mut self, qualifier: Span, name: Symbol) -> Option<Found> {
        let (db, source) = (self.checker.db, self.checker.source?);
        let tokens = decl::tokens(db, source.item, source.part).ok()?;
        let input = Input { tokens, dialect: db.dialect, oracle: self, facts: &[] };
        let fragment = lower::qualified_head(input, qualifier);
        if !fragment.errors.is_empty() || !fragment.lambdas.is_empty() {
            return None;
        }
        let mut checker =
            Checker { horizon: TokenIndex(0), access_exempt: true, ..Checker::new(db, source, self.checker.env) };
        match checker.qualifier(&fragment.root.qualifier, None).ok()? {
            Some(Context::Class(class)) if !class.is_dependent() => {
                Some(filtered_member(db, class, Name::Identifier(name), Filter::Ordinary).clone().ok()??.found)
            }
            _ => None,
        }
    }

    fn answer(&mut self, question: Question<'_>) -> Outcome<NameClass> {
        let mut step = question.global.then(|| Step::Known(Context::Namespace(Namespace::global())));
        for &component in question.qualifier {
            step = match self.follow(step.as_ref(), component)? {
                Step::Stop(class) => return Ok(class),
                next => Some(next),
            };
        }
        Ok(match (self.find(step.as_ref(), question.name, Filter::Ordinary)?, step) {
            (Found::Nothing, Some(Step::Like(class))) => {
                match classes_in_specializations(self.checker.db, class, question.name).next() {
                    Some(first) if !self.is_specialized_otherwise(class, question.name, first) => first,
                    _ => NameClass::Unknown,
                }
            }
            (Found::Argument(TemplateArg::Pack(pack)), _) if pack.is_empty() => self.classify_empty_pack(question.name),
            (found, Some(Step::Like(class)))
                if self.is_specialized_otherwise(class, question.name, classify(found)) =>
            {
                NameClass::Unknown
            }
            // Argument-dependent lookup may add a template. [temp.names]
            (Found::Functions(_), None) if self.checker.since(Edition::Cxx20) => NameClass::ValueTemplate,
            (found, _) => classify(found),
        })
    }
}

/// What each specialization of the class's template that declares the name makes of it. Only outlines are read, as the
/// specialization itself may be what is being parsed.
fn classes_in_specializations(db: &Db, class: Class, name: Symbol) -> impl Iterator<Item = NameClass> {
    let candidates =
        class.template().map(|it| template::specialization_candidates(db, it.scope, Name::Identifier(it.name)));
    let defined = candidates.into_iter().flatten().flatten().filter(|it| it.flags.contains(ItemFlags::HAS_CLASS_BODY));
    let entries =
        defined.filter_map(move |it| decl::members_of(db, it.item).ok()?.named(Name::Identifier(name)).first());
    entries.map(|entry| match (entry.kind, entry.flags.contains(ItemFlags::TEMPLATE)) {
        (EntryKind::Class | EntryKind::Alias, true) => NameClass::TypeTemplate,
        (EntryKind::Class | EntryKind::Alias | EntryKind::Enum, _) => NameClass::Type,
        (EntryKind::Declarator, true) => NameClass::ValueTemplate,
        (EntryKind::Declarator | EntryKind::Enumerator, _) => NameClass::Value,
        _ => NameClass::Unknown,
    })
}

fn classify(found: Found) -> NameClass {
    match found {
        Found::Nothing => NameClass::Undeclared,
        Found::Failed => NameClass::Unknown,
        Found::Namespace(_) => NameClass::Namespace,
        Found::Injected(class) if class.args.is_some() => NameClass::InjectedTemplate,
        Found::Template(_) | Found::Argument(TemplateArg::Template(_)) => NameClass::TypeTemplate,
        Found::Argument(TemplateArg::Pack(pack)) => {
            pack.first().map_or(NameClass::Unknown, |it| classify(Found::Argument(it.pattern())))
        }
        Found::Element { current, .. } => classify(Found::Argument(*current)),
        Found::Concept(_) => NameClass::Concept,
        Found::VariableTemplate(_) => NameClass::ValueTemplate,
        Found::Functions(all)
            if all.iter().filter_map(|it| it.function.decl()).any(|it| it.flags.contains(ItemFlags::TEMPLATE)) =>
        {
            NameClass::ValueTemplate
        }
        Found::Dependent { is_type: false, .. } => NameClass::Dependent,
        _ if found.is_type_like() => NameClass::Type,
        _ => NameClass::Value,
    }
}

impl Oracle for ScopeOracle<'_> {
    fn classify(&mut self, question: Question<'_>) -> NameClass {
        if self.checker.is_marker(Name::Identifier(question.name)) {
            return NameClass::Value;
        }
        self.checker.env = self.inner.filter(|&(from, _)| question.at >= from).map_or(self.outer, |(_, env)| env);
        if self.checker.source.is_some_and(|source| source.part == Part::Head) {
            // The parser knows the names that the head itself declares.
            self.checker.horizon = TokenIndex(0);
        }
        self.answer(question).unwrap_or(NameClass::Unknown)
    }

    fn classify_member(&mut self, qualifier: Span, name: Symbol) -> NameClass {
        if !self.is_in_user_head() {
            return NameClass::Unknown;
        }
        self.checker.env = self.inner.filter(|&(from, _)| qualifier.start >= from).map_or(self.outer, |(_, env)| env);
        // The inner parse asks about the qualifier's own qualifiers again, which would double the work at each level.
        if let Some(&(_, known)) = self.members.iter().find(|(span, _)| *span == qualifier) {
            return known;
        }
        // It also reads the template heads, and the qualifier may stand in one of them.
        let index = self.members.len();
        self.members.push((qualifier, NameClass::Unknown));
        let class = self.exact_member(qualifier, name).map_or(NameClass::Unknown, classify);
        self.members[index].1 = class;
        class
    }
}
