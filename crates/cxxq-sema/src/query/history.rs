//! Lets the results of one unit serve the next, when a thread checks several in turn.
//!
//! Units read mostly the same headers, and a query's arguments mean the same in each. So every call keeps the list of
//! calls that it made. In a later unit its answer holds if theirs do, which is found out in the order of the list, when
//! the call is first asked for. A *volatile* call runs again instead: it read the outline or a position, or had a part
//! in a cycle. If it gives the same answer, its callers still hold.
//!
//! That visits calls in the order in which a new database would run them, and so gives the same results. Where it
//! cannot, the history is *spoiled*, and the unit must be checked without one.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::stack::CallId;
use crate::db::Db;
use crate::template::Depth;

/// A call, whichever answer it has had.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct NodeId(pub u32);

/// Counts the units that the tables have served.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Turn(u32);

/// Counts the runs of calls. The worklist has a number too, which is a unit's first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reader(u32);

#[derive(Clone, Copy)]
struct Node {
    query: u16,
    state: State,
    is_volatile: bool,
    /// Of its latest answer, in its query's table.
    place: u32,
    /// The last unit in which its answer is known to hold.
    verified: Turn,
    /// The first.
    changed: Turn,
    /// Where its callees stand in `History::callees`.
    first_callee: u32,
    callee_count: u32,
    /// How many instantiations it entered by itself.
    instantiations: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Idle,
    Verifying,
    Running,
    /// Its answer rested on a cycle that has ended. The next such call gets a new node.
    Forgotten,
}

/// What has come of trying to bring a call up to date.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Current,
    /// It has no answer to give, since it waits for the query that is asking.
    Unfinished,
}

/// How the old answer of a call relates to the unit at hand.
#[derive(PartialEq, Eq)]
enum Verdict {
    Holds,
    Stale,
    /// It rests on a query that is unfinished, which its callers might now avoid asking for.
    Entangled,
}

#[derive(Default)]
pub(crate) struct History {
    /// Otherwise nothing is recorded, and every reader has the default number.
    pub is_kept: bool,
    turn: Turn,
    nodes: RefCell<Vec<Node>>,
    callees: RefCell<Vec<NodeId>>,
    /// The query and the hash of each call that has been forgotten. Whether it closes a cycle depends on who runs first.
    cyclic: RefCell<FxHashSet<(u32, u32)>>,

    /// The calls that the running ones have made so far, those of the innermost last.
    made: RefCell<Vec<NodeId>>,
    pub(super) reader: Cell<Reader>,
    worklist: Reader,
    latest: Cell<Reader>,
    is_reader_volatile: Cell<bool>,
    reader_instantiations: Cell<u32>,
    /// Since the worklist last had an answer, with those that reused answers stand for.
    instantiations: Cell<usize>,
    is_spoiled: Cell<bool>,
    /// How many calls this unit has run or verified.
    used: Cell<usize>,
}

/// What a running call's caller had gathered.
pub(super) struct Caller {
    reader: Reader,
    is_volatile: bool,
    instantiations: u32,
    made: usize,
}

impl History {
    pub(super) fn kept() -> Self {
        Self { is_kept: true, ..Self::default() }
    }

    /// Makes every answer doubtful.
    pub(super) fn begin_unit(&mut self) {
        self.turn.0 += 1;
        self.used.set(0);
        self.worklist = self.next_reader();
        self.reader.set(self.worklist);
    }

    fn next_reader(&self) -> Reader {
        self.latest.set(Reader(self.latest.get().0 + 1));
        self.latest.get()
    }

    pub(super) fn is_inherited(&self) -> bool {
        self.turn > Turn(1)
    }

    pub(super) fn used(&self) -> usize {
        self.used.get()
    }

    pub(super) fn is_spoiled(&self) -> bool {
        self.is_spoiled.get()
    }

    pub(crate) fn spoil(&self) {
        self.is_spoiled.set(true);
    }

    /// Whether its numbers are far from running out.
    pub(super) fn has_room(&self) -> bool {
        const HALF: u32 = u32::MAX / 2;
        self.latest.get().0 < HALF && self.callees.borrow().len() < HALF as usize
    }

    /// The running query must run again in every unit.
    #[inline]
    pub(crate) fn note_volatile(&self) {
        self.is_reader_volatile.set(true);
    }

    /// The same, for any running call.
    pub(super) fn make_volatile(&self, id: NodeId) {
        self.change(id, |node| node.is_volatile = true);
    }

    #[inline]
    pub(crate) fn note_instantiation(&self) {
        self.reader_instantiations.set(self.reader_instantiations.get().saturating_add(1));
    }

    fn node(&self, id: NodeId) -> Node {
        self.nodes.borrow()[id.0 as usize]
    }

    fn change(&self, id: NodeId, change: impl FnOnce(&mut Node)) {
        change(&mut self.nodes.borrow_mut()[id.0 as usize]);
    }

    pub(super) fn place(&self, id: NodeId) -> u32 {
        self.node(id).place
    }

    /// For a call that has not yet run.
    pub(super) fn add(&self, query: u32, place: u32) -> NodeId {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push(Node {
            query: query as u16,
            state: State::Idle,
            is_volatile: false,
            place,
            verified: self.turn,
            changed: self.turn,
            first_callee: 0,
            callee_count: 0,
            instantiations: 0,
        });
        NodeId(nodes.len() as u32 - 1)
    }

    /// The call has another answer than before, at `place`.
    pub(super) fn replace(&self, id: NodeId, place: u32) {
        self.change(id, |node| (node.place, node.changed) = (place, self.turn));
    }

    pub(super) fn forget(&self, id: NodeId, hash: u32) {
        self.change(id, |node| node.state = State::Forgotten);
        self.cyclic.borrow_mut().insert((self.node(id).query.into(), hash));
    }

    pub(super) fn start(&self, id: NodeId) -> Caller {
        self.change(id, |node| (node.state, node.is_volatile) = (State::Running, false));
        Caller {
            reader: self.reader.replace(self.next_reader()),
            is_volatile: self.is_reader_volatile.take(),
            instantiations: self.reader_instantiations.take(),
            made: self.made.borrow().len(),
        }
    }

    pub(super) fn finish(&self, id: NodeId, hash: u32, caller: Caller) {
        let (mut made, mut callees) = (self.made.borrow_mut(), self.callees.borrow_mut());
        let node = &mut self.nodes.borrow_mut()[id.0 as usize];
        node.is_volatile |= self.is_reader_volatile.replace(caller.is_volatile)
            || self.cyclic.borrow().contains(&(node.query.into(), hash));
        let own = if node.is_volatile { &[][..] } else { &made[caller.made..] };
        if own.len() > node.callee_count as usize {
            node.first_callee = callees.len() as u32;
            callees.extend_from_slice(own);
        } else {
            callees[node.first_callee as usize..][..own.len()].copy_from_slice(own);
        }
        (node.callee_count, node.state, node.verified) = (own.len() as u32, State::Idle, self.turn);
        node.instantiations = self.reader_instantiations.replace(caller.instantiations);
        self.count(node);
        made.truncate(caller.made);
        self.reader.set(caller.reader);
    }

    /// Counts a call that has become current.
    fn count(&self, node: &Node) {
        self.used.set(self.used.get() + 1);
        self.instantiations.set(self.instantiations.get() + node.instantiations as usize);
    }

    /// Whether a call that `reader` was the last to take has been taken in this unit.
    #[inline]
    pub(super) fn is_of_this_unit(&self, reader: Reader) -> bool {
        reader >= self.worklist
    }

    /// The running query takes the answer of a call.
    #[inline]
    pub(super) fn note_callee(&self, id: NodeId, last_reader: &Cell<Reader>) {
        last_reader.set(self.reader.get());
        if self.reader.get() != self.worklist {
            self.made.borrow_mut().push(id);
        } else if self.instantiations.take() > Depth::NESTED_LIMIT {
            self.spoil();
        }
    }

    /// For a call that a running query makes.
    pub(super) fn bring_up_to_date(&self, db: &Db, id: NodeId) -> Standing {
        let node = self.node(id);
        match node.state {
            State::Running => return Standing::Unfinished,
            // A new database would be running it, with what it had worked out so far.
            State::Verifying | State::Forgotten => {
                self.spoil();
                return Standing::Unfinished;
            }
            State::Idle if node.verified == self.turn || self.verify(db, id, node) == Verdict::Holds => {}
            State::Idle => db.memory.tables.run_again(db, node.query.into(), id),
        }
        Standing::Current
    }

    fn verify(&self, db: &Db, id: NodeId, node: Node) -> Verdict {
        if node.is_volatile {
            return Verdict::Stale;
        }
        self.change(id, |node| node.state = State::Verifying);
        let mut verdicts = node.callees().map(|index| {
            let callee = self.callees.borrow()[index];
            self.verify_callee(db, callee, node.verified)
        });
        let verdict = verdicts.find(|verdict| *verdict != Verdict::Holds).unwrap_or(Verdict::Holds);
        self.change(id, |node| node.state = State::Idle);
        if verdict == Verdict::Holds {
            self.change(id, |node| node.verified = self.turn);
            self.count(&node);
        }
        verdict
    }

    /// Whether a call has the answer that it had in the unit `since`.
    #[inline]
    fn verify_callee(&self, db: &Db, id: NodeId, since: Turn) -> Verdict {
        let mut node = self.node(id);
        match node.state {
            State::Running | State::Verifying => return Verdict::Entangled,
            State::Forgotten => return Verdict::Stale,
            State::Idle if node.verified == self.turn => {}
            State::Idle => match self.verify(db, id, node) {
                Verdict::Holds => {}
                Verdict::Entangled => return Verdict::Entangled,
                Verdict::Stale => {
                    db.memory.tables.run_again(db, node.query.into(), id);
                    node = self.node(id);
                }
            },
        }
        if db.is_provisional(CallId::Settled { query: node.query.into(), number: id.0 }) {
            Verdict::Entangled
        } else if node.changed > since {
            Verdict::Stale
        } else {
            Verdict::Holds
        }
    }
}

impl Node {
    fn callees(self) -> Range<usize> {
        self.first_callee as usize..(self.first_callee + self.callee_count) as usize
    }
}
