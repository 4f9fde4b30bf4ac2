//! What the call or initialization that ends with the marker may invoke, in the order of how well its arguments fit.

use super::label::{Label, declaring};
use super::likely::{likely_member, likely_type};
use super::{Reached, Wanted, names};
use crate::class::{self, MemberUse};
use crate::convert::{self, Form, UserConversions};
use crate::decl;
use crate::init::Init;
use crate::lookup::{Filter, segment_name};
use crate::overload::{self, Choice, ConstructorContext};
use crate::prelude::*;

pub(super) enum Called {
    Functions(Overloads),
    /// Through a pointer or a reference.
    Indirect(FunctionType),
    Constructor {
        class: Class,
        is_braced: bool,
    },
}

impl Checker<'_> {
    /// A marker that is an identifier asks for a name, also where it is an argument.
    fn is_marker_at(&self, span: Span) -> bool {
        let tokens = self.source_tokens().ok();
        let Some([only]) = tokens.and_then(|it| it.get(span.range())) else { return false };
        only.kind == cxxq_syntax::TokenKind::NullptrKw && self.is_marker(Name::Identifier(only.text))
    }

    /// Fails, and so ends the check of what is around it, if the last argument is the marker.
    #[cold]
    pub(crate) fn note_call(&mut self, callee: &hir::Expr, arguments: &[hir::Expr]) -> Outcome<()> {
        let Some((_, typed)) = arguments.split_last().filter(|(last, _)| self.is_marker_at(last.span)) else {
            return Ok(());
        };
        let typed: Vec<_> = typed.iter().map(|it| self.expr(it).ok()).collect();
        if let Some(called) = self.called(callee, &typed) {
            self.note_wanted(Wanted::Argument(called, typed));
        }
        Err(Failure::silent())
    }

    /// The same for the initialization of a `ty`.
    #[cold]
    pub(crate) fn note_initialization(&self, ty: Type, init: &Init) -> Outcome<()> {
        let (arguments, is_braced) = match init {
            Init::Direct(arguments) => (&arguments[..], false),
            Init::Copy(list) | Init::DirectList(list) if let ExprKind::List(clauses) = &list.kind => {
                (&clauses[..], true)
            }
            _ => return Ok(()),
        };
        if let Some((last, typed)) = arguments.split_last()
            && self.is_marker_at(last.span)
            && let Some(class) = constructed_class(self.db, ty)
        {
            self.note_wanted(Wanted::Argument(
                Called::Constructor { class, is_braced },
                typed.iter().cloned().map(Some).collect(),
            ));
            return Err(Failure::silent());
        }
        Ok(())
    }

    fn called(&mut self, callee: &hir::Expr, arguments: &[Option<Expr>]) -> Option<Called> {
        let (db, at) = (self.db, callee.span.start);
        let set_of =
            |functions: List<Overload>| Some(Overloads::new(functions.first()?.function.name(), functions, at));
        let mut associated = List::EMPTY;
        if let hir::ExprKind::Name(path) = &callee.kind {
            let (context, name) = (self.qualifier(&path.qualifier, None).ok()?, segment_name(&path.last));
            let resolution = self.lookup_in(context, name, Filter::Ordinary).ok()?;
            if resolution.found.is_type_like() {
                let class = constructed_class(db, self.path_type(path).ok()?)?;
                return Some(Called::Constructor { class, is_braced: false });
            } else if context.is_none() && resolution.member.is_none() && !resolution.is_local {
                let known: Vec<_> = arguments.iter().flatten().filter(|it| !it.is_type_dependent()).cloned().collect();
                associated = self.with_argument_dependent(resolution.found.functions(), name, &known).ok()?;
            }
        }
        let checked = self.expr(callee).ok().filter(|it| !it.is_type_dependent());
        let set = match checked.as_ref().map(|it| &it.without_parens().kind) {
            Some(ExprKind::Overloads(set)) => Some((**set).clone()),
            Some(&ExprKind::Function(function)) => set_of(List::new(&[Overload::of(function)])),
            Some(ExprKind::MemberPointerAccess { pointer, .. })
                if let TypeKind::MemberPointer { member, .. } = pointer.ty.kind()
                    && let Some(ty) = member.function() =>
            {
                return Some(Called::Indirect(ty));
            }
            None if let Some(set) = self.likely_meaning(callee).and_then(|(found, _)| set_of(found.functions())) => {
                Some(Overloads { naming_class: set.functions[0].holder, ..set })
            }
            _ if let Some(ty) = self.likely_object(callee, false) => {
                if let Some(function) = ty.decayed().pointee().and_then(Type::function) {
                    return Some(Called::Indirect(function));
                }
                let (class, member) = likely_member(db, ty.class()?, Name::Operator(Operator::Call))?;
                let set = set_of(member.found.functions())?;
                return Some(Called::Functions(Overloads { naming_class: Some(class), object: checked, ..set }));
            }
            _ => None,
        };
        let set = set.or_else(|| set_of(associated))?;
        Some(Called::Functions(if associated.is_empty() { set } else { Overloads { functions: associated, ..set } }))
    }
}

fn constructed_class(db: &Db, ty: Type) -> Option<Class> {
    match likely_type(db, ty).without_reference().kind() {
        TypeKind::Class(class) => Some(class),
        TypeKind::Placeholder(Placeholder::Template(TemplateName::Class(it))) => class::primary_pattern(db, it).ok(),
        _ => None,
    }
}

/// How badly a function suits a call. Less is better.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Misfit {
    is_not_chosen: bool,
    unconvertible_arguments: usize,
    conversions: usize,
    has_other_qualifiers: bool,
    is_implicit: bool,
}

impl Reached {
    /// The best first. Those that have no parameter for the argument at `active` are left out, unless none has one.
    /// `None` if the marker is no argument.
    pub fn callees(&self, db: &Db, active: usize) -> Option<Vec<Label>> {
        let Wanted::Argument(called, arguments) = &self.wanted else { return None };
        // Overload resolution has a say only if no argument is missing, dependent or wrong.
        let whole: Option<Vec<Expr>> =
            arguments.iter().map(|it| it.clone().filter(|it| !it.is_type_dependent())).collect();
        let whole = whole.filter(|it| it.len() > active);
        let (set, chosen) = match *called {
            Called::Indirect(ty) => return Some(vec![Label::of_type("(*)", Some(ty.result), ty)]),
            Called::Constructor { class, is_braced: true } if let Some(label) = aggregate(db, class) => {
                return Some(vec![label]);
            }
            Called::Constructor { class, is_braced } => {
                let declared = || class::declared_functions(db, class, Name::Constructor);
                let functions = match class.is_dependent() {
                    true => declared().map(|all| all.into_iter().map(Overload::of).collect()),
                    false => class::constructors(db, class),
                };
                let set = Overloads::new(Name::Constructor, functions.unwrap_or_default(), TokenIndex(0));
                let chosen =
                    whole.filter(|_| !class.is_dependent()).and_then(|it| constructor(db, class, it, is_braced));
                (Overloads { naming_class: Some(class), ..set }, chosen)
            }
            Called::Functions(ref set) => {
                let is_settled = set.functions.iter().all(|it| !it.function.scope().is_dependent());
                (
                    set.clone(),
                    whole.filter(|_| is_settled).and_then(|it| self.checker(db).choose_function(set, &it).ok()),
                )
            }
        };
        let mut found: Vec<(Misfit, Function, Label)> = Vec::new();
        for overload in set.functions.into_iter().filter(|&it| self.is_callable(db, &set, it)) {
            let function = overload.function;
            let is_same = |other: Function| decl::same_function(db, other.primary(), function) == Ok(true);
            if let Some(label) = Label::of_function(db, function).filter(|_| !found.iter().any(|it| is_same(it.1))) {
                let is_not_chosen = !chosen.is_some_and(|it| is_same(it.function));
                found.push((Misfit { is_not_chosen, ..misfit(db, function, &set, arguments) }, function, label));
            }
        }
        let needed = arguments.len().max(if active == 0 { 0 } else { active + 1 });
        let has_room = |label: &Label| label.is_variadic || label.parameters.len() >= needed;
        if found.iter().any(|it| has_room(&it.2)) {
            found.retain(|it| has_room(&it.2));
        }
        found.sort_by(|a, b| a.0.cmp(&b.0));
        Some(found.into_iter().map(|(.., label)| label).collect())
    }

    fn is_callable(&self, db: &Db, set: &Overloads, overload: Overload) -> bool {
        let Overload { function, holder, access } = overload;
        // A protected constructor can be called for a base, which has no object of its own class.
        let member = |(naming_class, holder)| MemberUse { name: set.name, naming_class, holder, access, object: None };
        decl::signature(db, function).is_ok_and(|it| !it.is(FunctionFlags::DELETED))
            && (function.decl().is_some() || class::is_deleted(db, function) != Ok(true))
            && set.naming_class.zip(holder).is_none_or(|it| self.has_access(db, member(it)))
    }
}

fn constructor(db: &Db, class: Class, arguments: Vec<Expr>, is_braced: bool) -> Option<Overload> {
    let choice = if is_braced {
        let list = Expr::prvalue(ExprKind::List(arguments.clone().into()), Type::BRACED_LIST, Span::default());
        overload::choose_list_constructor(db, class, &list, &arguments, crate::init::InitKind::Direct).map(|it| it.0)
    } else {
        overload::choose_constructor(db, class, &arguments, ConstructorContext::Direct)
    };
    if let Ok(Choice::Best(chosen)) = choice { Some(chosen) } else { None }
}

/// The elements of an aggregate, as if they were parameters. [dcl.init.aggr]
fn aggregate(db: &Db, class: Class) -> Option<Label> {
    let is_aggregate = match class.is_dependent() {
        true => class::declared_functions(db, class, Name::Constructor).ok()?.is_empty(),
        false => class::is_aggregate(db, class).ok()?,
    };
    let bases =
        class::bases(db, class).ok().filter(|_| is_aggregate)?.iter().map(|it| it.class.spelling(Style::Readable));
    let fields = class::fields(db, class).ok()?.iter().filter(|it| it.name().is_some() || it.is_anonymous_member());
    let fields = fields.map(|&it| declaring(names::field_type(db, it), it.name().map_or("", Symbol::as_str)));
    Some(Label::new(class.name().map_or("", Symbol::as_str).into(), ['{', '}'], bases.chain(fields)))
}

fn misfit(db: &Db, function: Function, set: &Overloads, arguments: &[Option<Expr>]) -> Misfit {
    let mut misfit = Misfit { is_implicit: function.site().is_none(), ..Misfit::default() };
    let Ok(signature) = decl::signature(db, function) else { return misfit };
    misfit.has_other_qualifiers = set.object.as_ref().is_some_and(|object| object.ty.cv() != signature.ty.cv);
    for (&parameter, argument) in class::non_object_parameters(signature).iter().zip(arguments) {
        let Some(argument) = argument else { continue };
        match convert::conversion_sequence(db, argument, parameter, UserConversions::Implicit) {
            // Whether a template's parameter can be deduced is left to overload resolution.
            _ if parameter.is_dependent() => misfit.conversions += 1,
            Ok(Some(sequence)) if let Form::Standard(it) = sequence.form => {
                misfit.conversions += 2 * it.rank() as usize
            }
            Ok(Some(_)) => misfit.conversions += 8,
            _ => misfit.unconvertible_arguments += 1,
        }
    }
    misfit
}
