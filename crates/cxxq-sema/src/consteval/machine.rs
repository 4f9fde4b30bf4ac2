//! The state of one evaluation, its limits, and how it is refused.

use rustc_hash::FxHashMap;
use salsa::Database;

use super::ConstantProblem;
use super::callee::Callee;
use super::constant::Referent;
use super::memory::Block;
use super::shape::{Node, NodeId};
use super::temporary::{Cleanup, Extension};
use super::value::{Pointer, Value};
use crate::decl;
use crate::diagnostics::Note;
use crate::prelude::*;

/// An evaluation that nothing requires gives up sooner.
const INCIDENTAL_STEPS: u64 = 1 << 20;
const POLL_INTERVAL: u64 = 1 << 16;
const CELLS_PER_STEP: u32 = 8;
/// How many calls a diagnostic shows from each end of the stack.
const SHOWN_CALLS: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// The expression is manifestly constant-evaluated.
    Required,
    Incidental,
    /// Like `Incidental`, but any const variable of arithmetic type is usable, as when the compilers fold a bound.
    Folding,
}

/// The evaluation is over. Why is in `Machine::refusal`.
pub(super) struct Stop;

pub(super) type Eval<T> = Result<T, Stop>;

#[derive(Default)]
pub(super) struct Refusal {
    /// A failure of the program itself, met on the way.
    failure: Option<Failure>,
    /// The reason, then the calls around it, innermost first.
    notes: Vec<Note>,
    /// The last note gets the place of the next expression that is left.
    unplaced: bool,
}

/// One call, or the expression that the evaluation began with.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub function: Option<Function>,
    /// Where the spans of the code being run lie.
    pub location: Option<(ItemId, Part)>,
    /// What source locations mean at the moment.
    pub place: Option<CodePlace>,
    pub this: Option<Pointer>,
    /// In a lambda, the closure object.
    pub closure: Option<Pointer>,
    /// The object that `return` initializes, unless the result is a scalar or a reference.
    pub result: Option<Pointer>,
    pub returned: Value,
    /// Where its variables start in `Machine::locals`.
    pub locals: usize,
    /// Inside a member of `std::allocator<T>` that obtains or releases storage, that `T`.
    pub allocator: Option<Type>,
    pub depth: u32,
}

pub(super) struct Machine<'db> {
    pub db: &'db Db,
    pub mode: Mode,
    pub frame: Frame,
    /// The item that holds the expression that the evaluation began with.
    pub origin: Option<ItemId>,
    /// The block of a constexpr variable that is being destroyed. Its mutable members may have changed by then.
    pub condemned: Option<u32>,
    steps: u64,
    /// The count of steps at which to look at the limit, and for cancellation, again.
    next_check: u64,
    refusal: Option<Box<Refusal>>,
    pub nodes: Vec<Node>,
    pub roots: FxHashMap<Type, NodeId>,
    pub blocks: Vec<Block>,
    pub free_blocks: Vec<u32>,
    /// How many cells the live blocks have.
    pub cells: u64,
    pub externals: FxHashMap<Referent, Pointer>,
    /// A reference is listed with its referent.
    pub locals: Vec<(Local, Pointer)>,
    pub cleanups: Vec<Cleanup>,
    pub extensions: Vec<Extension>,
    /// What each enclosing `ExprKind::Let` or `ArrayCopy` supplies.
    pub holes: Vec<Value>,
    pub callees: FxHashMap<Function, Callee<'db>>,
    /// `None` for a trivial one.
    pub destructors: FxHashMap<Class, Option<Function>>,
    /// The static variables whose definitions have been found constant.
    pub passed_statics: Vec<Local>,
}

impl<'db> Machine<'db> {
    pub fn new(db: &'db Db, mode: Mode, source: Option<Source>) -> Self {
        Self {
            db,
            mode,
            frame: Frame { location: source.map(|source| (source.item, source.part)), ..Frame::default() },
            origin: source.map(|source| source.item),
            condemned: None,
            steps: 0,
            next_check: db.dialect.evaluation.steps.min(POLL_INTERVAL),
            refusal: None,
            nodes: Vec::new(),
            roots: FxHashMap::default(),
            blocks: Vec::new(),
            free_blocks: Vec::new(),
            cells: 0,
            externals: FxHashMap::default(),
            locals: Vec::new(),
            cleanups: Vec::new(),
            extensions: Vec::new(),
            holes: Vec::new(),
            callees: FxHashMap::default(),
            destructors: FxHashMap::default(),
            passed_statics: Vec::new(),
        }
    }

    /// Runs `work`, and turns a refusal into a failure.
    pub fn run<T>(&mut self, work: impl FnOnce(&mut Self) -> Eval<T>) -> Outcome<T> {
        work(self).map_err(|Stop| self.failure(ConstantProblem::NotConstant {}))
    }

    /// The failure for the refusal: `problem`, with the reason and the calls as notes.
    pub fn failure(&mut self, problem: ConstantProblem) -> Failure {
        let Refusal { failure, mut notes, .. } = *self.refusal.take().unwrap_or_default();
        if let Some(failure) = failure {
            return failure;
        }
        if notes.len() > 2 * SHOWN_CALLS + 2 {
            let hidden = 1 + SHOWN_CALLS..notes.len() - SHOWN_CALLS;
            let problem = ConstantProblem::MoreCalls { count: hidden.len() }.into();
            notes.splice(hidden, [Note { problem, site: None }]);
        }
        notes.into_iter().fold(problem.into(), |failure: Failure, note| failure.with_note(note.problem, note.site))
    }

    #[cold]
    pub fn refuse<T>(&mut self, reason: ConstantProblem) -> Eval<T> {
        self.refusal = Some(Box::default());
        self.note(reason);
        Err(Stop)
    }

    #[cold]
    pub fn forbid<T>(&mut self, what: &'static str) -> Eval<T> {
        self.refuse(ConstantProblem::Forbidden { what })
    }

    /// Adds context to the refusal that is under way.
    #[cold]
    pub fn note(&mut self, problem: ConstantProblem) {
        if let Some(refusal) = self.refusal.as_mut().filter(|_| self.mode == Mode::Required) {
            refusal.notes.push(Note { problem: problem.into(), site: None });
            refusal.unplaced = true;
        }
    }

    /// Ends the evaluation because of `failure`. One that only says "not constant" lends its reasons.
    #[cold]
    pub fn abandon(&mut self, failure: &Failure) -> Stop {
        let mut refusal = Box::<Refusal>::default();
        if failure.problem == (ConstantProblem::NotConstant {}).into() {
            refusal.notes.clone_from(&failure.notes);
        } else {
            refusal.failure = Some(failure.clone());
        }
        self.refusal = Some(refusal);
        Stop
    }

    /// The answer to a question about the program.
    #[inline]
    pub fn ask<T>(&mut self, outcome: Outcome<T>) -> Eval<T> {
        outcome.map_err(|failure| self.abandon(&failure))
    }

    /// Whether the refusal only says "not constant", so that the evaluation may go on without that operand.
    pub fn forgive(&mut self) -> bool {
        self.refusal.take_if(|refusal| refusal.failure.is_none()).is_some()
    }

    /// Gives a refusal that arose in `expr` its place.
    #[inline(always)]
    pub fn located<T>(&mut self, expr: &Expr, result: Eval<T>) -> Eval<T> {
        if result.is_err() {
            self.locate(expr.span);
        }
        result
    }

    #[cold]
    pub fn locate(&mut self, span: Span) {
        let site = self.site(span);
        if let Some(refusal) = self.refusal.as_mut().filter(|refusal| refusal.unplaced)
            && let Some(note) = refusal.notes.last_mut()
        {
            note.site = site;
            refusal.unplaced = false;
        }
    }

    pub fn site(&self, span: Span) -> Option<Site> {
        self.frame.location.map(|(item, part)| Site { item, part, span })
    }

    /// Runs `work` on code whose spans lie in that part of that item.
    pub fn elsewhere<T>(&mut self, item: ItemId, part: Part, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        let outer = self.frame.location.replace((item, part));
        let result = work(self);
        self.frame.location = outer;
        result
    }

    pub fn in_library(&self) -> bool {
        self.frame.location.is_some_and(|(item, _)| item.provenance != cxxq_outline::Provenance::User)
    }

    /// Counts one statement or call against the limit.
    #[inline]
    pub fn step(&mut self) -> Eval<()> {
        self.steps += 1;
        if self.steps > self.next_check { self.check_steps() } else { Ok(()) }
    }

    /// Counts work on that many cells at once, so that a loop over large objects ends as soon as any other.
    #[inline]
    pub fn charge(&mut self, cells: u32) {
        self.steps += u64::from(cells / CELLS_PER_STEP);
    }

    #[cold]
    fn check_steps(&mut self) -> Eval<()> {
        self.db.unwind_if_revision_cancelled();
        let allowed = self.db.dialect.evaluation.steps;
        let limit = if self.mode == Mode::Incidental { allowed.min(INCIDENTAL_STEPS) } else { allowed };
        self.next_check = limit.min(self.steps + POLL_INTERVAL);
        if self.steps > limit { self.refuse(ConstantProblem::TooManySteps { limit }) } else { Ok(()) }
    }

    /// The format of an integral or enumeration type.
    #[inline]
    pub fn integer_format(&mut self, ty: Type) -> Eval<IntegerFormat> {
        match ty.integer_format(&self.db.target) {
            Some(format) => Ok(format),
            None => self.underlying_format(ty),
        }
    }

    fn underlying_format(&mut self, ty: Type) -> Eval<IntegerFormat> {
        let underlying = match ty.kind() {
            TypeKind::Enum(enumeration) => self.ask(decl::enum_info(self.db, enumeration))?.underlying,
            TypeKind::Atomic(value) => value,
            _ => return self.forbid("using this value as an integer"),
        };
        self.integer_format(underlying)
    }
}
