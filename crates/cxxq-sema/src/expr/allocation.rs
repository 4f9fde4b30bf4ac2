//! Allocation and deallocation functions: the implicit ones, and which a new- or delete-expression uses.
//! [basic.stc.dynamic], [expr.new], [expr.delete]

use super::OperatorProblem as Problem;
use crate::class::{MemberUse, extent_of};
use crate::overload::CallStyle;
use crate::prelude::*;
use crate::{decl, lookup, template};

/// `std::align_val_t`, if this edition has it and it is declared.
fn alignment_type(db: &Db) -> Outcome<Option<Type>> {
    if db.since(Edition::Cxx17) { lookup::std_type(db, Symbol::new("align_val_t")) } else { Ok(None) }
}

/// The global allocation or deallocation functions of that name that need no declaration.
pub(crate) fn implicit_allocation_functions(db: &Db, operator: Operator) -> Outcome<Vec<Function>> {
    let (storage, size) = (Type::VOID.pointer(), db.size_type());
    let (result, noexcept, mut forms) = match operator {
        Operator::New | Operator::NewArray => (storage, Noexcept::No, vec![vec![size]]),
        Operator::Delete | Operator::DeleteArray if db.since(Edition::Cxx14) => {
            (Type::VOID, Noexcept::Yes, vec![vec![storage], vec![storage, size]])
        }
        Operator::Delete | Operator::DeleteArray => (Type::VOID, Noexcept::Yes, vec![vec![storage]]),
        _ => return Ok(Vec::new()),
    };
    if let Some(alignment) = alignment_type(db)? {
        forms.extend(forms.clone().into_iter().map(|form| [form, vec![alignment]].concat()));
    }
    let declare = |parameters: &Vec<Type>| {
        let ty = FunctionType::intern(FunctionTypeData { noexcept, ..FunctionTypeData::new(result, parameters) });
        Function::new(FunctionOrigin::Builtin(Name::Operator(operator), ty))
    };
    Ok(forms.iter().map(declare).collect())
}

/// A usual deallocation function, by what it takes after the pointer. [basic.stc.dynamic.deallocation]
#[derive(Clone, Copy)]
pub(super) struct UsualDeallocator {
    pub overload: Overload,
    pub is_destroying: bool,
    is_sized: bool,
    is_aligned: bool,
}

impl UsualDeallocator {
    fn of(db: &Db, overload: Overload) -> Outcome<Option<Self>> {
        if decl::is_function_template(db, overload.function) {
            return Ok(None);
        }
        let ty = decl::signature(db, overload.function)?.ty;
        let mut rest = ty.parameters.iter().copied().skip(1).peekable();
        let is_tag = |ty: &Type| ty.class().is_some_and(|class| class.is_std(Symbol::new("destroying_delete_t")));
        let is_destroying = rest.next_if(is_tag).is_some();
        let is_sized = rest.next_if_eq(&db.size_type()).is_some();
        let alignment = if rest.peek().is_some() { alignment_type(db)? } else { None };
        let is_aligned = rest.next_if(|&ty| Some(ty) == alignment).is_some();
        Ok((rest.next().is_none() && !ty.variadic).then_some(Self { overload, is_destroying, is_sized, is_aligned }))
    }
}

fn usual_deallocators(db: &Db, set: &Overloads) -> Outcome<Vec<UsualDeallocator>> {
    set.functions.into_iter().filter_map(|overload| UsualDeallocator::of(db, overload).transpose()).collect()
}

/// Those of `set` whose parameters after the first are those of the placement function of the type `allocator`.
fn placement_deallocators(db: &Db, set: &Overloads, allocator: FunctionType) -> Outcome<Vec<Overload>> {
    let parameters: Vec<_> =
        [Type::VOID.pointer()].into_iter().chain(allocator.parameters.into_iter().skip(1)).collect();
    let wanted = FunctionTypeData { variadic: allocator.variadic, ..FunctionTypeData::new(Type::VOID, &parameters) };
    let mut matching = Vec::new();
    for overload in set.functions {
        if decl::is_function_template(db, overload.function) {
            let deduced = template::deduce_address(db, overload.function, None, Some(wanted.into_type())).sfinae()?;
            matching.extend(deduced.map(|function| Overload { function, ..overload }));
        } else {
            let ty = decl::signature(db, overload.function)?.ty;
            matching.extend(((ty.parameters, ty.variadic) == (wanted.parameters, wanted.variadic)).then_some(overload));
        }
    }
    Ok(matching)
}

/// Keeps the preferred ones, if there are any.
fn prefer(candidates: &mut Vec<UsualDeallocator>, is_preferred: impl Fn(&UsualDeallocator) -> bool) {
    if candidates.iter().any(&is_preferred) {
        candidates.retain(is_preferred);
    }
}

/// What a new-expression or delete-expression works on.
#[derive(Clone, Copy)]
pub(super) struct Allocation {
    /// For an array, its element.
    pub ty: Type,
    pub is_array: bool,
    /// The expression starts with `::`.
    pub is_global: bool,
    pub span: Span,
}

impl Allocation {
    fn deallocator_name(self) -> Operator {
        if self.is_array { Operator::DeleteArray } else { Operator::Delete }
    }
}

impl Checker<'_> {
    /// The functions of that name in the class that is allocated, or else the global ones.
    fn storage_functions(&mut self, operator: Operator, allocation: Allocation) -> Outcome<Overloads> {
        let (name, at) = (Name::Operator(operator), allocation.span.start);
        if let Some(class) = allocation.ty.innermost_element().class().filter(|_| !allocation.is_global) {
            let members = self.member_operators(operator, class.ty(), allocation.span)?;
            if !members.is_empty() {
                return Ok(Overloads {
                    naming_class: Some(class),
                    qualified: true,
                    ..Overloads::new(name, members, at)
                });
            }
        }
        Ok(Overloads { qualified: true, ..Overloads::new(name, self.global_functions(name)?, at) })
    }

    /// [basic.align]
    fn has_new_extended_alignment(&mut self, allocation: Allocation) -> Outcome<bool> {
        let element = allocation.ty.innermost_element();
        let may_have =
            self.since(Edition::Cxx17) && element.is_class() && self.is_complete(element, allocation.span)?;
        Ok(may_have && extent_of(self.db, element)?.align > self.db.target.new_align.into())
    }

    /// Chooses and uses the allocation function, and any deallocation function that matches it. It gives the
    /// converted placement arguments.
    pub(super) fn allocation_function(
        &mut self,
        allocation: Allocation,
        placement: Vec<Expr>,
    ) -> Outcome<(Function, Box<[Expr]>)> {
        let span = allocation.span;
        let set =
            self.storage_functions(if allocation.is_array { Operator::NewArray } else { Operator::New }, allocation)?;
        let size = Expr::prvalue(ExprKind::Hole, self.db.size_type(), span);
        let mut forms = vec![[vec![size], placement.clone()].concat()];
        if let Some(alignment) = alignment_type(self.db)? {
            let mut aligned = forms[0].clone();
            aligned.insert(1, Expr::prvalue(ExprKind::Hole, alignment, span));
            forms.insert(usize::from(!self.has_new_extended_alignment(allocation)?), aligned);
        }
        let (chosen, arguments) = self.first_viable(&set, forms)?;
        let implied = arguments.len() - placement.len();
        let style = CallStyle { naming_class: set.naming_class, qualified: true };
        let call = self.call_function(chosen, None, arguments, style, span)?;
        let converted = match &call.kind {
            ExprKind::Call { arguments, .. } => arguments[implied..].into(),
            _ => placement.into(),
        };
        if self.db.dialect.exceptions {
            self.use_matching_deallocator(allocation, chosen.function, implied)?;
        }
        Ok((chosen.function, converted))
    }

    /// Overload resolution on each argument list in turn. If all fail, the first one's failure is the error.
    pub(super) fn first_viable(&mut self, set: &Overloads, forms: Vec<Vec<Expr>>) -> Outcome<(Overload, Vec<Expr>)> {
        for arguments in &forms {
            if let Some(chosen) = self.attempt(|this| this.choose_function(set, arguments))? {
                return Ok((chosen, arguments.clone()));
            }
        }
        let arguments = forms.into_iter().next().unwrap_or_default();
        Ok((self.choose_function(set, &arguments)?, arguments))
    }

    /// The function that frees the storage if the initialization throws. `implied` counts the size and alignment.
    fn use_matching_deallocator(&mut self, allocation: Allocation, allocator: Function, implied: usize) -> Outcome<()> {
        let db = self.db;
        let set = self.storage_functions(allocation.deallocator_name(), allocation)?;
        let allocator_type = decl::signature(db, allocator)?.ty;
        if allocator_type.parameters.len() <= implied && !allocator_type.variadic {
            let mut usual = if set.naming_class.is_some() { usual_deallocators(db, &set)? } else { Vec::new() };
            usual.retain(|candidate| !candidate.is_destroying);
            return match self.preferred_deallocators(usual, allocation, &set)?[..] {
                [only] => self.use_deallocator(only.overload, &set, allocation.span),
                _ => Ok(()),
            };
        }
        let [only] = placement_deallocators(db, &set, allocator_type)?[..] else { return Ok(()) };
        if self.since(Edition::Cxx11) && self.is_the_sized_deallocator(only, &set)? {
            return Err(Problem::PlacementMatchesUsual { function: only.function }.into());
        }
        self.use_deallocator(only, &set, allocation.span)
    }

    /// Whether a delete-expression would pass a size to it. In a class, a function without a size takes that role.
    fn is_the_sized_deallocator(&mut self, overload: Overload, set: &Overloads) -> Outcome<bool> {
        let Some(sized) = UsualDeallocator::of(self.db, overload)?.filter(|usual| usual.is_sized) else {
            return Ok(false);
        };
        if set.naming_class.is_none() {
            return Ok(self.since(Edition::Cxx14));
        }
        Ok(!usual_deallocators(self.db, set)?
            .iter()
            .any(|other| !other.is_sized && other.is_aligned == sized.is_aligned))
    }

    fn preferred_deallocators(
        &mut self,
        mut usual: Vec<UsualDeallocator>,
        allocation: Allocation,
        set: &Overloads,
    ) -> Outcome<Vec<UsualDeallocator>> {
        prefer(&mut usual, |candidate| candidate.is_destroying);
        if usual.iter().any(|candidate| candidate.is_aligned) {
            let is_overaligned = self.has_new_extended_alignment(allocation)?;
            prefer(&mut usual, |candidate| candidate.is_aligned == is_overaligned);
        }
        let knows_size =
            set.naming_class.is_none() && !allocation.is_array && self.is_complete(allocation.ty, allocation.span)?;
        prefer(&mut usual, |candidate| candidate.is_sized == knows_size);
        Ok(usual)
    }

    /// Chooses and uses the deallocation function of a delete-expression.
    pub(super) fn deallocation_function(&mut self, allocation: Allocation) -> Outcome<UsualDeallocator> {
        let operator = allocation.deallocator_name();
        let set = self.storage_functions(operator, allocation)?;
        let usual = usual_deallocators(self.db, &set)?;
        let chosen = match self.preferred_deallocators(usual, allocation, &set)?[..] {
            [only] => only,
            [first, ..] if set.naming_class.is_none() => first,
            [] => return Err(Problem::NoUsualDeallocator { operator, ty: allocation.ty, count: "no" }.into()),
            _ => return Err(Problem::NoUsualDeallocator { operator, ty: allocation.ty, count: "more than one" }.into()),
        };
        self.use_deallocator(chosen.overload, &set, allocation.span)?;
        Ok(chosen)
    }

    /// The deallocation function that a virtual destructor of `class` uses. [class.dtor]
    pub(crate) fn use_deallocator_of(&mut self, class: Class, span: Span) -> Outcome<()> {
        self.deallocation_function(Allocation { ty: class.ty(), is_array: false, is_global: false, span }).map(drop)
    }

    fn use_deallocator(&mut self, chosen: Overload, set: &Overloads, span: Span) -> Outcome<()> {
        if let (Some(naming_class), Some(holder)) = (set.naming_class, chosen.holder) {
            self.check_access(MemberUse { name: set.name, naming_class, holder, access: chosen.access, object: None })?;
        }
        self.use_function(chosen.function, span)
    }
}
