//! Records what a check owes to the order in which it met things, for a cache that later checks only a few items.
//!
//! What one declaration has worked out, a later one finds ready. So the first decides who is blamed for a faulty
//! instantiation and where a cycle of queries is cut, and it shortens the chains of instantiations that follow.

use rustc_hash::FxHashMap;

use super::worklist::NEED_LIMIT;
use crate::diagnostics::Severity;
use crate::prelude::*;
use crate::template::Depth;

/// What [`audited`] saw.
#[derive(Clone, Debug, Default)]
pub struct Ledger {
    /// The namespace-scope items whose check found something to report.
    pub faulty: Vec<ItemId>,
    /// Those whose check closed a cycle of queries.
    pub cyclic: Vec<ItemId>,
    /// Every place that a failure names.
    pub sites: Vec<Site>,
    /// How many things were needed.
    pub needs: usize,
    /// Whether a chain of instantiations might exceed `-ftemplate-depth`, were it entered with nothing worked out.
    pub may_be_too_deep: bool,
    /// Whether a result rests on where a token stands.
    pub reads_positions: bool,
    root: Option<ItemId>,
    requests: Vec<(Need, Need)>,
}

/// Runs a check, and keeps its ledger. Cycles are seen only in the queries that the database has not yet answered.
pub fn audited<T>(db: &Db, check: impl FnOnce() -> T) -> (T, Ledger) {
    db.ledger.replace(Some(Ledger::default()));
    db.reach.set(0);
    let result = check();
    let mut ledger = db.ledger.take().unwrap_or_default();
    let limit = db.dialect.template_depth as usize;
    ledger.may_be_too_deep = Depth::is_excessive(db, db.reach.get())
        || (ledger.needs > limit && longest_chain(&std::mem::take(&mut ledger.requests)) > limit);
    (result, ledger)
}

impl Ledger {
    /// Whether a unit with that many needs is within the limit.
    pub fn allows(needs: usize) -> bool {
        needs < NEED_LIMIT
    }

    /// Does nothing outside [`audited`].
    pub(crate) fn note(db: &Db, entry: impl FnOnce(&mut Self)) {
        db.ledger.borrow_mut().as_mut().map(entry);
    }

    pub(super) fn begin(&mut self, root: ItemId) {
        self.root = Some(root);
    }

    pub(super) fn request(&mut self, by: Option<Need>, need: Need) {
        self.requests.extend(by.map(|by| (by, need)));
    }

    pub(crate) fn cycle(&mut self) {
        self.cyclic.extend(self.root);
        self.cyclic.dedup();
    }

    pub(super) fn failure(&mut self, failure: &Failure) {
        let is_in_library = |site: Site| site.item.provenance == cxxq_outline::Provenance::Library;
        if failure.is_silent() || (failure.severity() == Severity::Warning && failure.site.is_some_and(is_in_library)) {
            return;
        }
        self.faulty.extend(self.root);
        self.faulty.dedup();
        let remarks = failure.chain.iter().map(|link| link.site).chain(failure.notes.iter().map(|note| note.site));
        self.sites.extend(remarks.chain([failure.site]).flatten());
    }
}

/// A bound on the needs along any path that repeats none. Needs that lead to each other all count.
fn longest_chain(requests: &[(Need, Need)]) -> usize {
    let (mut numbers, mut graph) = (FxHashMap::default(), Graph::default());
    for &(by, need) in requests {
        let [from, to] = [by, need].map(|need| {
            let fresh = numbers.len();
            *numbers.entry(need).or_insert(fresh)
        });
        graph.nodes.resize_with(numbers.len(), Node::default);
        graph.nodes[from].successors.push(to);
    }
    (0..graph.nodes.len()).for_each(|node| _ = graph.visit(node));
    graph.nodes.iter().map(|node| node.height).max().unwrap_or(1)
}

#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    /// The nodes whose strongly connected component is not yet complete.
    open: Vec<usize>,
}

#[derive(Default)]
struct Node {
    successors: Vec<usize>,
    state: State,
    /// While open, the greatest among its closed successors.
    height: usize,
}

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    New,
    /// With its index in `Graph::open`.
    Open(usize),
    Closed,
}

impl Graph {
    /// Tarjan's algorithm. Gives the lowest index of an open node that `node` reaches, unless it is closed itself.
    fn visit(&mut self, node: usize) -> Option<usize> {
        let index = match self.nodes[node].state {
            State::New => self.open.len(),
            State::Open(index) => return Some(index),
            State::Closed => return None,
        };
        self.nodes[node].state = State::Open(index);
        self.open.push(node);
        let mut lowest = index;
        for next in std::mem::take(&mut self.nodes[node].successors) {
            match self.visit(next) {
                Some(reached) => lowest = lowest.min(reached),
                None => self.nodes[node].height = self.nodes[node].height.max(self.nodes[next].height),
            }
        }
        if lowest < index {
            return Some(lowest);
        }
        let component = self.open.split_off(index);
        let height = component.len() + component.iter().map(|&it| self.nodes[it].height).max().unwrap_or(0);
        for member in component {
            self.nodes[member] = Node { successors: Vec::new(), state: State::Closed, height };
        }
        None
    }
}
