//! Keeps an environment in step with the node that a pass is at.
//!
//! Each method of a pass with `env = field` tells the [`Scope`] its node. The scope finds that
//! node below the one before it, and takes the environment through the fields in between. So it
//! makes no difference whether a generated case, a `rec!` or a written call led there.

use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use super::site::Site;
use crate::Node;
use crate::syntax::reflect::{AnyNode, Value, View};

/// How far below its own node a method can pick the next one.
const DEEPEST: usize = 4;
/// From this item of a list on, the search starts where the last one ended.
const WIDE: usize = 8;

/// What a pass knows at a place in the tree. A [`Scope`] keeps it up to date.
pub trait Environment {
    /// The pass goes into this field.
    fn enter(&mut self, site: &Site<'_>);

    /// A number to which [`restore`](Environment::restore) can go back.
    fn mark(&self) -> usize;

    /// Undoes all that has happened since `mark` was taken.
    fn restore(&mut self, mark: usize);
}

/// The type of the field that `#[pass(…, env = field)]` names. It dereferences to its [`Environment`].
#[derive(Clone, Default)]
pub struct Scope<E> {
    environment: E,
    /// The node of each method that is running.
    visits: Vec<Visit>,
}

#[derive(Clone)]
struct Visit {
    node: Rc<dyn AnyNode>,
    mark: usize,
    next: Start,
}

/// Where the search for the next node begins, since passes mostly go from left to right. That
/// keeps a long list linear, and tells two fields apart that share one node.
#[derive(Clone, Copy, Default)]
struct Start {
    field: usize,
    /// Within that field, if it is a list.
    item: usize,
    /// How far down the last node was.
    depth: usize,
}

impl<E> Deref for Scope<E> {
    type Target = E;

    fn deref(&self) -> &E {
        &self.environment
    }
}

impl<E> DerefMut for Scope<E> {
    fn deref_mut(&mut self) -> &mut E {
        &mut self.environment
    }
}

impl<E: Environment> Scope<E> {
    #[doc(hidden)]
    pub fn __arrive(&mut self, node: &impl Node) {
        self.arrive(Rc::new(node.clone()));
    }

    fn arrive(&mut self, node: Rc<dyn AnyNode>) {
        let mark = self.environment.mark();
        if let Some(visit) = self.visits.last_mut() {
            let sites = sites_between(&*visit.node, &*node, &mut visit.next);
            sites
                .iter()
                .rev()
                .for_each(|site| self.environment.enter(site));
        }
        self.visits.push(Visit {
            node,
            mark,
            next: Start::default(),
        });
    }

    #[doc(hidden)]
    pub fn __depart(&mut self) {
        if let Some(visit) = self.visits.pop() {
            self.environment.restore(visit.mark);
        }
    }
}

/// The fields that lead from `outer` down to `inner`, last first. There are none if `inner` is
/// `outer`, or a node that the pass has built.
fn sites_between<'a>(
    outer: &'a dyn AnyNode,
    inner: &dyn AnyNode,
    next: &mut Start,
) -> Vec<Site<'a>> {
    let mut search = Search {
        wanted: inner,
        sites: Vec::new(),
        found: Start::default(),
    };
    if !search.is_wanted(outer) {
        let likely = (next.item >= WIDE).then_some(next.depth);
        let mut depths = likely.into_iter().chain(1..=DEEPEST);
        if let Some(depth) = depths.find(|&depth| search.within(outer, depth, *next)) {
            *next = Start {
                depth,
                ..search.found
            };
        }
    }
    search.sites
}

struct Search<'a, 'w> {
    wanted: &'w dyn AnyNode,
    sites: Vec<Site<'a>>,
    /// Where the search after this one should begin.
    found: Start,
}

impl<'a> Search<'a, '_> {
    fn is_wanted(&self, node: &dyn AnyNode) -> bool {
        std::ptr::eq(node.__header(), self.wanted.__header())
    }

    /// Looks exactly `depth` nodes down: from `start` on, and then at what comes before it.
    fn within(&mut self, node: &'a dyn AnyNode, depth: usize, start: Start) -> bool {
        for index in (start.field..node.production().fields.len()).chain(0..start.field) {
            let (field, first) = (
                node.field(index),
                if index == start.field { start.item } else { 0 },
            );
            if self.value(field, depth, first) {
                self.sites.push(Site::new(node, index));
                self.found.field = index;
                if let View::Node(_) = field.view() {
                    // A field that is the node itself has no more to give.
                    self.found.field += usize::from(depth == 1);
                    self.found.item = 0;
                }
                return true;
            }
        }
        false
    }

    fn value(&mut self, value: &'a dyn Value, depth: usize, first: usize) -> bool {
        match value.view() {
            View::Node(node) if depth == 1 => self.is_wanted(node),
            View::Node(node) => self.within(node, depth - 1, Start::default()),
            View::Items(items) => {
                let first = first.min(items.count());
                let mut order = (first..items.count()).chain(0..first);
                let found = order.find(|&index| self.value(items.item(index), depth, 0));
                self.found.item = found.unwrap_or(self.found.item);
                found.is_some()
            }
            View::Name(_) | View::Label(_) | View::Terminal(_) => false,
        }
    }
}
