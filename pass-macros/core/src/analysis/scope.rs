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
    /// The item of a list under which the last node was found, and how far down.
    last_found: (usize, usize),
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
            let sites = sites_between(&*visit.node, &*node, &mut visit.last_found);
            sites
                .iter()
                .rev()
                .for_each(|site| self.environment.enter(site));
        }
        self.visits.push(Visit {
            node,
            mark,
            last_found: (0, 1),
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
    last_found: &mut (usize, usize),
) -> Vec<Site<'a>> {
    let mut search = Search {
        wanted: inner,
        sites: Vec::new(),
        item: last_found.0,
    };
    if !search.is_wanted(outer) {
        let likely = (last_found.0 >= WIDE).then_some(last_found.1);
        let mut depths = likely.into_iter().chain(1..=DEEPEST);
        if let Some(depth) = depths.find(|&depth| search.within(outer, depth, last_found.0)) {
            *last_found = (search.item, depth);
        }
    }
    search.sites
}

struct Search<'a, 'w> {
    wanted: &'w dyn AnyNode,
    sites: Vec<Site<'a>>,
    /// The item of the outermost list that the path goes through.
    item: usize,
}

impl<'a> Search<'a, '_> {
    fn is_wanted(&self, node: &dyn AnyNode) -> bool {
        std::ptr::eq(node.__header(), self.wanted.__header())
    }

    /// Looks exactly `depth` nodes down, and in lists from the item `first` on.
    fn within(&mut self, node: &'a dyn AnyNode, depth: usize, first: usize) -> bool {
        let mut fields = 0..node.production().fields.len();
        let found = fields.find(|&index| self.value(node.field(index), depth, first));
        self.sites.extend(found.map(|index| Site::new(node, index)));
        found.is_some()
    }

    fn value(&mut self, value: &'a dyn Value, depth: usize, first: usize) -> bool {
        match value.view() {
            View::Node(node) if depth == 1 => self.is_wanted(node),
            View::Node(node) => self.within(node, depth - 1, 0),
            View::Items(items) => {
                let first = first.min(items.count());
                let mut order = (first..items.count()).chain(0..first);
                let found = order.find(|&index| self.value(items.item(index), depth, 0));
                self.item = found.unwrap_or(self.item);
                found.is_some()
            }
            View::Name(_) | View::Label(_) | View::Terminal(_) => false,
        }
    }
}
