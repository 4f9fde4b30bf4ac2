//! Normal forms of constraints, and which of two declarations is more constrained. [temp.constr.normal],
//! [temp.constr.order]

use std::sync::Arc;

use cxxq_syntax::hir::{BinaryOperator, DeclarationKind};

use super::{Templated, head_checker, parameters};
use crate::decl;
use crate::lookup::{Filter, Found};
use crate::prelude::*;

/// A normal form shares its parts, so it can have exponentially more atoms than the code has.
const ATOM_LIMIT: usize = 1 << 20;
/// For one question of subsumption, which takes exponential time at worst.
const COMPARISON_LIMIT: usize = 1 << 29;

#[derive(Clone, Debug, PartialEq)]
enum Normal {
    /// An expression as written, and what its template parameters are mapped to.
    Atom(Site, Fingerprint),
    All(Arc<Operands>),
    Any(Arc<Operands>),
}

#[derive(Debug, PartialEq)]
struct Operands {
    atoms: usize,
    both: [Normal; 2],
}

impl Normal {
    fn atoms(&self) -> usize {
        match self {
            Self::Atom(..) => 1,
            Self::All(operands) | Self::Any(operands) => operands.atoms,
        }
    }
}

impl Checker<'_> {
    fn normal_form(&mut self, constraint: &hir::Expr) -> Outcome<Normal> {
        match &constraint.kind {
            hir::ExprKind::Paren(inner) => return self.normal_form(inner),
            hir::ExprKind::Binary {
                operator: operator @ (BinaryOperator::LogicalAnd | BinaryOperator::LogicalOr),
                left,
                right,
                ..
            } => {
                let both = [self.normal_form(left)?, self.normal_form(right)?];
                let atoms = both.iter().map(Normal::atoms).sum();
                if atoms > ATOM_LIMIT {
                    return unsupported("comparing a constraint beyond the limit of 1048576 atoms");
                }
                let both = Arc::new(Operands { atoms, both });
                return Ok(if *operator == BinaryOperator::LogicalAnd { Normal::All(both) } else { Normal::Any(both) });
            }
            hir::ExprKind::Name(path) if let Some(arguments) = &path.last.arguments => {
                let concept_id = self.attempt(|this| match this.resolve_declared(path, Filter::Ordinary)?.found {
                    Found::Concept(concept) => {
                        let written = this.written_arguments(arguments)?;
                        Ok(this.complete_arguments(Templated::Decl(concept), &written)?.map(|args| (concept, args)))
                    }
                    _ => Ok(None),
                });
                if let Some((concept, args)) = concept_id?.flatten() {
                    return concept_form(self.db, concept, args).clone();
                }
            }
            _ => {}
        }
        self.atom(constraint.span)
    }

    fn atom(&self, span: Span) -> Outcome<Normal> {
        Ok(Normal::Atom(self.site(span).ok_or_else(Failure::silent)?, self.fingerprint(span)?))
    }
}

query!(fn concept_form(concept: Decl, args: Args) -> Outcome<Normal> = |db, concept, args| {
    let checked = decl::check_head(db, concept, Some(args), |checker, declaration| match &declaration.kind {
        DeclarationKind::Concept { constraint, .. } => checker.normal_form(constraint),
        _ => Err(Failure::silent()),
    });
    checked.result
});

fn head_constraints(db: &Db, owner: Templated) -> Outcome<Vec<Normal>> {
    let all = parameters(db, owner)?;
    let (checker, syntax) = head_checker(db, owner)?;
    constraints_of(Checker { env: all.env_with(None), ..checker }, syntax, all.identity)
}

/// Whether the constraints in `head`, that of a template template parameter of `owner`, subsume those of its
/// argument. [temp.arg.template]
pub(super) fn admits_constraints(
    db: &Db,
    owner: Templated,
    head: &hir::TemplateHead,
    argument: Templated,
) -> Outcome<bool> {
    let (actual, syntax) = (parameters(db, argument)?, super::HeadSyntax::of(head));
    let are_alike = head.parameters.len() == actual.infos.len()
        && head.parameters.iter().zip(&actual.infos).all(|(wanted, given)| !wanted.is_pack && !given.is_pack);
    if !syntax.is_constrained() || !actual.is_constrained || !are_alike {
        return Ok(true);
    }
    let own = FrameKind::Template { names: super::parameter_names(head).collect(), args: actual.identity };
    let checker = Checker { env: parameters(db, owner)?.env_with(None).push(own), ..head_checker(db, owner)?.0 };
    subsumes(&constraints_of(checker, syntax, actual.identity)?, &head_constraints(db, argument)?)
}

/// `checker` binds the head's parameters to `identity`.
fn constraints_of(mut checker: Checker<'_>, syntax: super::HeadSyntax<'_>, identity: Args) -> Outcome<Vec<Normal>> {
    let db = checker.db;
    let mut forms = Vec::new();
    for (index, path) in syntax.type_constraints() {
        forms.push(match identity[index] {
            own @ TemplateArg::Type(_) if let (concept, Some(args)) = checker.type_constraint(path, own)? => {
                concept_form(db, concept, args).clone()?
            }
            _ => checker.atom(path.span)?,
        });
    }
    forms.extend(syntax.requires().map(|it| checker.normal_form(it)).transpose()?);
    Ok(forms)
}

fn function_constraints(db: &Db, function: Function) -> Outcome<Vec<Normal>> {
    let Some(owner) = Templated::of(function) else { return Ok(Vec::new()) };
    let mut forms = head_constraints(db, owner)?;
    let trailing = decl::check_function(db, function, |checker, syntax| {
        let Some(requires) = syntax.requires() else { return Ok(None) };
        checker.enter_for_constraint(syntax, requires)?;
        checker.normal_form(requires).map(Some)
    });
    forms.extend(trailing.result?);
    Ok(forms)
}

/// Whether all of `given` together imply one of `wanted`. It splits on a disjunction that is given or a
/// conjunction that is wanted only when the atoms do not settle it.
fn implies<'a>(mut given: Vec<&'a Normal>, mut wanted: Vec<&'a Normal>, comparisons: &mut usize) -> Outcome<bool> {
    let flatten = |forms: &mut Vec<&'a Normal>, parts_of: fn(&'a Normal) -> Option<&'a Operands>| {
        let mut index = 0;
        while let Some(&form) = forms.get(index) {
            match parts_of(form) {
                Some(parts) => {
                    forms.swap_remove(index);
                    forms.extend(&parts.both);
                }
                None => index += 1,
            }
        }
    };
    flatten(&mut given, |it| if let Normal::All(parts) = it { Some(parts) } else { None });
    flatten(&mut wanted, |it| if let Normal::Any(parts) = it { Some(parts) } else { None });
    *comparisons += given.iter().map(|it| it.atoms()).sum::<usize>() * wanted.len();
    if *comparisons > COMPARISON_LIMIT {
        return unsupported("subsumption beyond the limit of 536870912 comparisons");
    } else if wanted.iter().any(|it| given.contains(it)) {
        return Ok(true);
    }
    let replaced = |forms: &[&'a Normal], index: usize, part: &'a Normal| {
        let mut forms = forms.to_vec();
        forms[index] = part;
        forms
    };
    if let Some((index, Normal::All(parts))) = wanted.iter().enumerate().find(|(_, it)| matches!(it, Normal::All(_))) {
        return try_all(&parts.both, |part| implies(given.clone(), replaced(&wanted, index, part), comparisons));
    }
    // A disjunction that holds none of the wanted atoms cannot help.
    let helps = |form: &Normal| matches!(form, Normal::Any(_)) && wanted.iter().any(|atom| mentions(form, atom));
    match given.iter().enumerate().find(|(_, it)| helps(it)) {
        Some((index, Normal::Any(parts))) => {
            try_all(&parts.both, |part| implies(replaced(&given, index, part), wanted.clone(), comparisons))
        }
        _ => Ok(false),
    }
}

fn mentions(form: &Normal, atom: &Normal) -> bool {
    match form {
        Normal::Atom(..) => form == atom,
        Normal::All(parts) | Normal::Any(parts) => parts.both.iter().any(|part| mentions(part, atom)),
    }
}

fn subsumes(given: &[Normal], wanted: &[Normal]) -> Outcome<bool> {
    let mut comparisons = 0;
    try_all(wanted, |part| implies(given.iter().collect(), vec![part], &mut comparisons))
}

fn is_stricter(a: &[Normal], b: &[Normal]) -> Outcome<bool> {
    Ok(subsumes(a, b)? && !subsumes(b, a)?)
}

query!(fn more_constrained(a: Function, b: Function) -> Outcome<bool> = |db, a, b| {
    is_stricter(&function_constraints(db, a)?, &function_constraints(db, b)?)
});

/// For two functions or function templates that have the same parameters.
pub(crate) fn is_more_constrained(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    more_constrained(db, a, b).clone()
}

/// For two partial specializations.
pub(super) fn is_head_more_constrained(db: &Db, a: Decl, b: Decl) -> Outcome<bool> {
    is_stricter(&head_constraints(db, Templated::Decl(a))?, &head_constraints(db, Templated::Decl(b))?)
}
