//! The implicit definitions of the special member functions, as checked code.
//! [class.default.ctor], [class.copy.ctor], [class.copy.assign], [class.dtor]

use SpecialMember::*;
use hir::{BinaryOperator, ComparisonOperator, UnaryOperator};

use super::defaulted::{Operation, Piece};
use super::explicitly_defaulted::check_defaulted;
use super::with_deletion_notes;
use super::{ClassProblem, base_path, bases, class_site, compare, deletion, is_trivial, is_user_provided};
use crate::decl;
use crate::init::{Init, Subject};
use crate::overload::{CallStyle, Choice};
use crate::prelude::*;

/// Code that the compiler writes has no tokens.
pub(super) const NOWHERE: Span = Span { start: TokenIndex(0), end: TokenIndex(0) };

/// The body of a defaulted special member or comparison, implicit or written.
pub(crate) fn defaulted_body(db: &Db, function: Function) -> Checked<Body> {
    let mut checked = match check_definable(db, function) {
        Err(failure) => Err(failure).into(),
        Ok(()) if compare::operator_of(function).is_some() => compare::comparison_body(db, function).clone(),
        Ok(()) => in_definition(db, function, |checker, definition| checker.special_body(definition)),
    };
    if let Some(site) = site_of(db, function) {
        checked.result = checked.result.map_err(|failure| failure.located(site));
        checked.report.diagnostics.iter_mut().for_each(|failure| *failure = failure.clone().located(site));
        checked.report.needs.iter_mut().for_each(|(_, place)| *place = place.or(Some(site)));
    }
    checked
}

/// The declaration that says `= default`, or else the function itself.
fn definition_of(db: &Db, function: Function) -> Function {
    function.decl().and_then(|_| *decl::definition_of(db, function).as_ref().ok()?).unwrap_or(function)
}

fn site_of(db: &Db, function: Function) -> Option<Site> {
    definition_of(db, function).site().or_else(|| class_site(db, function.scope().class()?))
}

/// A function that is deleted has no body, and one that is defaulted later than it is declared must not be deleted.
fn check_definable(db: &Db, function: Function) -> Outcome<()> {
    if function.decl().is_some() {
        check_defaulted(db, definition_of(db, function))?;
    }
    match deletion(db, function).as_ref()? {
        None if !function.scope().is_dependent() => Ok(()),
        Some(_) if is_user_provided(db, function)? => {
            Err(with_deletion_notes(db, ClassProblem::DefaultedIsDeleted { function }.into(), function))
        }
        _ => Err(Failure::silent()),
    }
}

/// The function that is being defined, and its unnamed variables.
pub(super) struct Defining {
    pub function: Function,
    pub signature: Signature,
    site: Option<Site>,
    parameters: Box<[Local]>,
    variables: u32,
}

impl Defining {
    pub fn new_local(&mut self, ty: Type, storage: Storage) -> Outcome<Local> {
        let (site, element) = (self.site.ok_or_else(Failure::silent)?, self.variables);
        self.variables += 1;
        Ok(Local::intern(LocalData { name: None, ty, site, element, storage, owner: Some(self.function) }))
    }

    /// The object, if there is one, and then the parameters, as lvalues.
    pub fn operands(&self) -> SmallVec<[Expr; 2]> {
        let class = self.function.class().filter(|_| self.signature.is(FunctionFlags::IMPLICIT_OBJECT));
        let object = class.map(|class| {
            let ty = class.ty().qualified(self.signature.ty.cv);
            let this = Expr::prvalue(ExprKind::This, ty.pointer(), NOWHERE);
            Expr::lvalue(ExprKind::Unary(UnaryOperator::Indirection, this), ty, NOWHERE)
        });
        object.into_iter().chain(self.parameters.iter().copied().map(name_of)).collect()
    }

    pub fn body(&self, initializers: Box<[MemberInitializer]>, statements: Vec<Stmt>, result: Type) -> Body {
        let statement = Stmt::Block(statements.into());
        Body { parameters: self.parameters.clone(), initializers, statement, result, place: None }
    }
}

pub(super) fn name_of(local: Local) -> Expr {
    Expr::lvalue(ExprKind::Local { local, constant: None }, local.ty.without_reference(), NOWHERE)
}

/// Runs `define` as if in the body of `function`.
pub(super) fn in_definition(
    db: &Db,
    function: Function,
    define: impl FnOnce(&mut Checker<'_>, &mut Defining) -> Outcome<Body>,
) -> Checked<Body> {
    let start = || {
        let signature = decl::signature(db, function)?.clone();
        let types = signature.ty.parameters;
        let site = site_of(db, function);
        let mut defining = Defining { function, signature, site, parameters: Box::default(), variables: 0 };
        defining.parameters =
            types.iter().map(|&ty| defining.new_local(ty, Storage::Parameter)).collect::<Outcome<_>>()?;
        Ok((Checker::synthetic(db, decl::function_env(db, function)?), defining))
    };
    match start() {
        Ok((mut checker, mut defining)) => {
            let result = define(&mut checker, &mut defining);
            checker.finish(result)
        }
        Err(failure) => Err(failure).into(),
    }
}

fn value_of(object: Expr) -> Expr {
    let ty = object.ty.unqualified();
    object.converted(Conversion::LvalueToRvalue, ty, Category::Prvalue)
}

fn moved_if(is_move: bool, object: Expr) -> Expr {
    let ty = object.ty;
    if is_move { object.converted(Conversion::Qualification, ty, Category::Xvalue) } else { object }
}

impl Checker<'_> {
    fn special_body(&mut self, defining: &mut Defining) -> Outcome<Body> {
        let (db, function) = (self.db, defining.function);
        let operation = Operation::of(db, function)?.ok_or_else(Failure::silent)?;
        let is_whole = is_trivial(db, function)? || super::is_union(db, operation.class)?;
        let (mut initializers, mut statements) = (Box::default(), Vec::new());
        match (operation.kind, &defining.operands()[..]) {
            (DefaultConstructor, _) => initializers = self.member_initializers(function, &[], NOWHERE),
            (Destructor, _) => self.use_subobject_destructors(operation.class, NOWHERE),
            (CopyConstructor | MoveConstructor, [_, source]) if is_whole => {
                initializers = [MemberInitializer { target: Subobject::Whole, value: value_of(source.clone()) }].into();
            }
            (CopyConstructor | MoveConstructor, [_, source]) => {
                initializers = self.copy_subobjects(&operation, source)?;
                self.use_subobject_destructors(operation.class, NOWHERE);
            }
            (CopyAssignment | MoveAssignment, [object, source]) => {
                if is_whole {
                    statements.push(assign_whole(object.clone(), source.clone()));
                }
                for piece in operation.pieces()?.filter(|_| !is_whole) {
                    let callee = match operation.callee(piece)? {
                        Some(Choice::Best(chosen)) if !is_trivial(db, chosen.function)? => Some(chosen),
                        _ => None,
                    };
                    let operands = [self.piece_of(object, piece)?, self.piece_of(source, piece)?];
                    statements.push(self.assign_subobject(defining, operands, callee, operation.kind.is_move())?);
                }
                statements.push(Stmt::Return(Some(object.clone())));
            }
            _ => return Err(Failure::silent()),
        }
        Ok(defining.body(initializers, statements, defining.signature.ty.result))
    }

    /// That subobject of the lvalue `object`, whatever its access.
    pub(super) fn piece_of(&mut self, object: &Expr, piece: Piece<'_>) -> Outcome<Expr> {
        let base = match piece {
            Piece::Member(member) => return self.field_of(object.clone(), member.field, NOWHERE),
            Piece::Base(base) => base,
        };
        let class = object.ty.class().ok_or_else(Failure::silent)?;
        let steps = match bases(self.db, class)?.iter().any(|it| it.class == base) {
            true => List::new(&[base]),
            false => base_path(self.db, class, base)?.ok_or_else(Failure::silent)?.steps,
        };
        Ok(object.clone().converted(
            Conversion::DerivedToBase(steps),
            base.ty().qualified(object.ty.cv()),
            Category::Lvalue,
        ))
    }

    fn copy_subobjects(&mut self, operation: &Operation<'_>, source: &Expr) -> Outcome<Box<[MemberInitializer]>> {
        let is_move = operation.kind.is_move();
        let copy = |piece| {
            let from = self.piece_of(source, piece)?;
            let (target, value) = match piece {
                Piece::Base(base) => (Subobject::Base(base), self.copy_of(base.ty(), from, is_move, Subject::Base)?),
                Piece::Member(member) => {
                    let value = match member.info.ty {
                        ty if ty.is_reference() => from,
                        ty if member.is_flexible_array() => Expr::prvalue(ExprKind::Uninitialized, ty, NOWHERE),
                        _ if member.field.is_anonymous_member() && super::is_trivially_copyable(self.db, from.ty)? => {
                            value_of(from)
                        }
                        ty => self.copy_of(ty, from, is_move, Subject::Member)?,
                    };
                    (Subobject::Field(List::new(&[member.field])), value)
                }
            };
            Ok(MemberInitializer { target, value })
        };
        operation.pieces()?.map(copy).collect()
    }

    /// Direct-initializes a `ty` from the lvalue `source`; an array, element by element.
    fn copy_of(&mut self, ty: Type, source: Expr, is_move: bool, subject: Subject) -> Outcome<Expr> {
        match (ty.element(), source.ty.element()) {
            (Some(element), Some(from)) => {
                let element = self.copy_of(element, Expr::lvalue(ExprKind::Hole, from, NOWHERE), is_move, subject)?;
                Ok(Expr::prvalue(ExprKind::ArrayCopy { source, element }, ty, NOWHERE))
            }
            _ if !ty.is_class() => Ok(value_of(source)),
            _ => self.initialize(ty, Init::Direct(vec![moved_if(is_move, source)]), subject, NOWHERE),
        }
    }

    /// `callee` is `None` where the assignment is trivial. Its access was checked in deciding that nothing is deleted.
    fn assign_subobject(
        &mut self,
        defining: &mut Defining,
        [object, source]: [Expr; 2],
        callee: Option<Overload>,
        is_move: bool,
    ) -> Outcome<Stmt> {
        match (object.ty.kind(), callee) {
            (TypeKind::Array(_, Bound::Known(count)), Some(_)) => {
                self.for_each_element(defining, [object, source], count, |this, defining, elements| {
                    this.assign_subobject(defining, elements, callee, is_move)
                })
            }
            (TypeKind::Array(_, Bound::Unknown), _) => Ok(Stmt::Empty),
            (_, Some(chosen)) => {
                let (chosen, style) = (
                    Overload { access: Access::Public, ..chosen },
                    CallStyle { naming_class: chosen.holder, qualified: true },
                );
                let call = self.call_function(chosen, Some(object), vec![moved_if(is_move, source)], style, NOWHERE)?;
                Ok(Stmt::Expr(self.discarded(call)?))
            }
            (_, None) => Ok(assign_whole(object, source)),
        }
    }

    /// A loop that runs the statement of `each` on corresponding elements of two arrays.
    pub(super) fn for_each_element(
        &mut self,
        defining: &mut Defining,
        [left, right]: [Expr; 2],
        count: u64,
        each: impl FnOnce(&mut Self, &mut Defining, [Expr; 2]) -> Outcome<Stmt>,
    ) -> Outcome<Stmt> {
        let size = self.db.size_type();
        let local = defining.new_local(size, Storage::Automatic)?;
        let elements = [
            self.subscript(left, vec![name_of(local)], NOWHERE)?,
            self.subscript(right, vec![name_of(local)], NOWHERE)?,
        ];
        let body = Box::new(each(self, defining, elements)?);
        let differs = BinaryOperator::Comparison(ComparisonOperator::NotEqual);
        let condition =
            Some(self.binary(differs, name_of(local), Expr::integer(count.into(), size, NOWHERE), NOWHERE)?);
        let step = Some(self.unary(UnaryOperator::PreIncrement, name_of(local), NOWHERE)?);
        let declaration = Stmt::Declare { local, initializer: Expr::integer(0, size, NOWHERE) };
        Ok(Stmt::Block([declaration, Stmt::Loop { prepare: Box::new(Stmt::Empty), condition, body, step }].into()))
    }
}

fn assign_whole(object: Expr, source: Expr) -> Stmt {
    let ty = object.ty;
    Stmt::Expr(Expr::lvalue(ExprKind::Assign(object, value_of(source)), ty, NOWHERE))
}
