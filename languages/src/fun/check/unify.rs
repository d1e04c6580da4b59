//! Types as a graph with sharing, and their unification.
//!
//! An occurs check at each step would take quadratic time on deep types. So unification allows
//! cycles, and [`Unifier::settle`] looks for them once for each group of definitions.

use std::fmt;

use pass_macros_core::analysis::UnionFind;
use pass_macros_core::prelude::*;
use pass_macros_core::{Cursor, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many names of a type a message shows. Written out, a shared type can be exponentially long.
const NAMES_SHOWN: usize = 16;
/// How many parts of types all uses of definitions may copy, and how many more for each use.
/// Each definition can double a type's size.
const MOST_COPIED: usize = 1_000_000;
const COPIED_PER_USE: usize = 20;

/// A type variable, whose value a [`Unifier`] knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty(usize);

impl Ty {
    pub const INT: Ty = Ty(0);
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Terminal for Ty {
    fn parse(input: &mut Cursor<'_>) -> Option<Ty> {
        input.integer().map(Ty)
    }
}

#[derive(Clone)]
pub enum Shape {
    Unknown,
    /// A type parameter of this definition, within which it equals no other type.
    Parameter(Symbol, Label),
    Int,
    Named(Symbol, Vec<Ty>),
}

pub struct Unifier {
    /// Only a root's shape counts.
    shapes: Vec<Shape>,
    /// The classes at the last [`settle`](Unifier::settle), and those of their roots since then.
    /// They are apart so that an error can go back to the first.
    settled: UnionFind<Ty>,
    recent: UnionFind<Ty>,
    /// Since then: each root that was merged into another, and each unification that merged any.
    links: Vec<(Ty, Ty)>,
    equations: Vec<(Ty, Ty, Span)>,
    copied: usize,
    /// The type that messages write with `->`.
    pub arrow: Option<Symbol>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Started,
    Finished,
}

impl Unifier {
    pub fn new() -> Unifier {
        Unifier {
            shapes: vec![Shape::Int],
            settled: UnionFind::default(),
            recent: UnionFind::default(),
            links: Vec::new(),
            equations: Vec::new(),
            copied: 0,
            arrow: None,
        }
    }

    pub fn fresh(&mut self, shape: Shape) -> Ty {
        let ty = Ty(self.shapes.len());
        self.shapes.push(shape);
        ty
    }

    pub fn unknown(&mut self) -> Ty {
        self.fresh(Shape::Unknown)
    }

    /// The one variable that stands for all that were unified with `ty`.
    pub fn root(&mut self, ty: Ty) -> Ty {
        self.recent.find(self.settled.find(ty))
    }

    pub fn shape(&mut self, ty: Ty) -> Shape {
        let root = self.root(ty);
        self.shapes[root.0].clone()
    }

    /// Makes the two types equal, or changes nothing and blames the current span.
    pub fn unify(&mut self, expected: Ty, found: Ty) -> Result<()> {
        let before = self.links.len();
        if !self.merge(expected, found) {
            let (expected, found) = (self.show(expected), self.show(found));
            let error = Diagnostic::new(format!("expected type `{expected}`, found `{found}`"));
            return Err(error.label(format!("this has type `{found}`")));
        }
        if self.links.len() > before {
            self.equations.push((expected, found, Span::current()));
        }
        Ok(())
    }

    /// Changes nothing if the types clash. Two roots are joined before their arguments, so each
    /// pair is compared once, even in a cycle.
    fn merge(&mut self, left: Ty, right: Ty) -> bool {
        let (before, mut trial) = (self.links.len(), UnionFind::default());
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (trial.find(self.root(left)), trial.find(self.root(right)));
            let (ty, root) = match (&self.shapes[left.0], &self.shapes[right.0]) {
                _ if left == right => continue,
                (_, Shape::Unknown) => (right, left),
                (Shape::Unknown, _) => (left, right),
                (Shape::Parameter(_, owner), Shape::Parameter(_, other)) if owner != other => {
                    (right, left)
                }
                (Shape::Named(name, args), Shape::Named(other, others)) if name == other => {
                    pending.extend(args.iter().copied().zip(others.iter().copied()));
                    (right, left)
                }
                _ => {
                    self.links.truncate(before);
                    return false;
                }
            };
            self.links.push((ty, root));
            if !pending.is_empty() {
                trial.merge(ty, root);
            }
        }
        for &(ty, root) in &self.links[before..] {
            self.recent.merge(ty, root);
        }
        true
    }

    /// Goes to the state after the first `count` equations.
    fn rewind(&mut self, count: usize) {
        self.recent = UnionFind::default();
        self.links.clear();
        for index in 0..count {
            let (left, right, _) = self.equations[index];
            self.merge(left, right);
        }
    }

    /// The occurs check. It blames the first equation that made a type part of itself, and goes
    /// back to before that.
    pub fn settle(&mut self) -> Result<()> {
        let mut outcome = Ok(());
        if !self.is_finite() {
            let indices: Vec<usize> = (0..self.equations.len()).collect();
            let culprit = indices.partition_point(|index| {
                self.rewind(index + 1);
                self.is_finite()
            });
            self.rewind(culprit);
            let (expected, found, span) = self.equations[culprit];
            let (expected, found) = (self.show(expected), self.show(found));
            let error =
                Diagnostic::new("the type of this term would have to contain itself").at(span);
            outcome = Err(error.help(format!(
                "it has type `{found}`, where `{expected}` is expected"
            )));
        }
        for (ty, root) in self.links.drain(..) {
            self.settled.merge(ty, root);
        }
        self.recent = UnionFind::default();
        self.equations.clear();
        outcome
    }

    fn is_finite(&mut self) -> bool {
        let mut visits = FxHashMap::default();
        (0..self.equations.len())
            .all(|index| self.is_finite_below(self.equations[index].0, &mut visits))
    }

    fn is_finite_below(&mut self, ty: Ty, visits: &mut FxHashMap<Ty, Visit>) -> bool {
        let root = self.root(ty);
        if let Some(&visit) = visits.get(&root) {
            return visit == Visit::Finished;
        }
        let Shape::Named(_, args) = self.shape(root) else {
            return true;
        };
        visits.insert(root, Visit::Started);
        let is_finite = with_stack(|| args.iter().all(|&arg| self.is_finite_below(arg, visits)));
        visits.insert(root, Visit::Finished);
        is_finite
    }

    /// The unknowns and the parameters within these types, from left to right.
    pub fn variables(&mut self, types: impl IntoIterator<Item = Ty>) -> Vec<Ty> {
        let (mut pending, mut seen, mut variables) =
            (Vec::from_iter(types), FxHashSet::default(), Vec::new());
        pending.reverse();
        while let Some(root) = pending.pop().map(|ty| self.root(ty)) {
            match &self.shapes[root.0] {
                _ if !seen.insert(root) => {}
                Shape::Unknown | Shape::Parameter(..) => variables.push(root),
                Shape::Named(_, args) => pending.extend(args.iter().rev()),
                Shape::Int => {}
            }
        }
        variables
    }

    /// `ty` with the replacements that `copies` has for some roots.
    pub fn copy(&mut self, ty: Ty, copies: &mut FxHashMap<Ty, Ty>) -> Result<Ty> {
        let root = self.root(ty);
        if let Some(&copy) = copies.get(&root) {
            return Ok(copy);
        }
        let Shape::Named(name, args) = self.shape(root) else {
            return Ok(root);
        };
        self.copied += 1;
        if self.is_exhausted() {
            fail!("the types of this program are too large: the limit is {MOST_COPIED} parts");
        }
        let copy = self.unknown();
        copies.insert(root, copy);
        let args = with_stack(|| {
            args.iter()
                .map(|&arg| self.copy(arg, copies))
                .collect::<Result<_>>()
        })?;
        self.shapes[copy.0] = Shape::Named(name, args);
        Ok(copy)
    }

    pub fn allow_another_use(&mut self) {
        self.copied = self.copied.saturating_sub(COPIED_PER_USE);
    }

    pub fn is_exhausted(&self) -> bool {
        self.copied > MOST_COPIED
    }

    /// The type as a message shows it, with `_` for what is unknown.
    pub fn show(&mut self, ty: Ty) -> String {
        self.show_within(ty, &mut { NAMES_SHOWN })
    }

    fn show_within(&mut self, ty: Ty, budget: &mut usize) -> String {
        match self.shape(ty) {
            Shape::Unknown => "_".to_string(),
            Shape::Int => "i64".to_string(),
            Shape::Parameter(name, _) => name.to_string(),
            Shape::Named(name, args) if args.is_empty() => name.to_string(),
            Shape::Named(..) if *budget == 0 => "…".to_string(),
            Shape::Named(name, args) => {
                *budget -= 1;
                let shown: Vec<String> = args
                    .iter()
                    .map(|&arg| self.show_within(arg, budget))
                    .collect();
                match self.shape(args[0]) {
                    _ if Some(name) != self.arrow => format!("{name}[{}]", shown.join(", ")),
                    Shape::Named(from, _) if from == name => {
                        format!("({}) -> {}", shown[0], shown[1])
                    }
                    _ => shown.join(" -> "),
                }
            }
        }
    }
}
