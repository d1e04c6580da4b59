//! Types as a graph with sharing, and their unification.
//!
//! An occurs check at each step would take quadratic time on deep types. So unification allows
//! cycles, and [`Unifier::check_finite`] looks for them once, at the end.

use std::fmt;

use pass_macros::prelude::*;
use pass_macros::{Cursor, Terminal, with_stack};

/// How many names of a type a message shows. Written out, a shared type can be exponentially long.
const NAMES_SHOWN: usize = 16;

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
    Int,
    Named(Symbol, Vec<Ty>),
}

pub struct Unifier {
    shapes: Vec<Shape>,
    /// A union-find forest. Only a root's shape counts.
    parents: Vec<Ty>,
    /// Each unification that succeeded, so that an error can go back to an earlier state.
    equations: Vec<(Ty, Ty, Span)>,
}

#[derive(Clone, Copy)]
enum Visit {
    Started,
    Finished,
}

impl Unifier {
    pub fn new() -> Unifier {
        Unifier {
            shapes: vec![Shape::Int],
            parents: vec![Ty::INT],
            equations: Vec::new(),
        }
    }

    pub fn fresh(&mut self, shape: Shape) -> Ty {
        let ty = Ty(self.shapes.len());
        self.shapes.push(shape);
        self.parents.push(ty);
        ty
    }

    /// The one variable that stands for all that were unified with `ty`.
    pub fn root(&mut self, mut ty: Ty) -> Ty {
        while self.parents[ty.0] != ty {
            self.parents[ty.0] = self.parents[self.parents[ty.0].0];
            ty = self.parents[ty.0];
        }
        ty
    }

    pub fn shape(&mut self, ty: Ty) -> Shape {
        let root = self.root(ty);
        self.shapes[root.0].clone()
    }

    /// Makes the two types equal, or blames the current span.
    pub fn unify(&mut self, expected: Ty, found: Ty) -> Result<()> {
        if !self.merge(expected, found) {
            self.rewind(self.equations.len());
            let (expected, found) = (self.show(expected), self.show(found));
            fail!("expected type `{expected}`, found `{found}`");
        }
        self.equations.push((expected, found, Span::current()));
        Ok(())
    }

    /// Two roots are joined before their arguments, so each pair is compared once, even in a cycle.
    fn merge(&mut self, left: Ty, right: Ty) -> bool {
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.root(left), self.root(right));
            match (&self.shapes[left.0], &self.shapes[right.0]) {
                _ if left == right => {}
                (_, Shape::Unknown) => self.parents[right.0] = left,
                (Shape::Unknown, _) => self.parents[left.0] = right,
                (Shape::Named(name, args), Shape::Named(other, others)) if name == other => {
                    self.parents[right.0] = left;
                    pending.extend(args.iter().copied().zip(others.iter().copied()));
                }
                _ => return false,
            }
        }
        true
    }

    /// Goes to the state after the first `count` equations.
    fn rewind(&mut self, count: usize) {
        self.parents = (0..self.shapes.len()).map(Ty).collect();
        for index in 0..count {
            let (left, right, _) = self.equations[index];
            self.merge(left, right);
        }
    }

    /// The occurs check. It blames the first equation that made a type part of itself.
    pub fn check_finite(&mut self) -> Result<()> {
        if self.is_finite() {
            return Ok(());
        }
        let indices: Vec<usize> = (0..self.equations.len()).collect();
        let culprit = indices.partition_point(|index| {
            self.rewind(index + 1);
            self.is_finite()
        });
        self.rewind(culprit);
        let (expected, found, span) = self.equations[culprit];
        let (expected, found) = (self.show(expected), self.show(found));
        let error = Diagnostic::new("the type of this term would have to contain itself");
        Err(error.at(span).help(format!(
            "it has type `{found}`, where `{expected}` is expected"
        )))
    }

    fn is_finite(&mut self) -> bool {
        let mut visits = vec![None; self.shapes.len()];
        (0..self.shapes.len()).all(|index| self.is_finite_below(Ty(index), &mut visits))
    }

    fn is_finite_below(&mut self, ty: Ty, visits: &mut [Option<Visit>]) -> bool {
        let root = self.root(ty);
        if let Some(visit) = visits[root.0] {
            return matches!(visit, Visit::Finished);
        }
        let Shape::Named(_, args) = self.shape(root) else {
            return true;
        };
        visits[root.0] = Some(Visit::Started);
        let is_finite = with_stack(|| args.iter().all(|&arg| self.is_finite_below(arg, visits)));
        visits[root.0] = Some(Visit::Finished);
        is_finite
    }

    /// The type as a message shows it, with `_` for what is unknown.
    pub fn show(&mut self, ty: Ty) -> String {
        self.show_within(ty, &mut { NAMES_SHOWN })
    }

    fn show_within(&mut self, ty: Ty, budget: &mut usize) -> String {
        match self.shape(ty) {
            Shape::Unknown => "_".to_string(),
            Shape::Int => "i64".to_string(),
            Shape::Named(name, args) if args.is_empty() => name.to_string(),
            Shape::Named(..) if *budget == 0 => "…".to_string(),
            Shape::Named(name, args) => {
                *budget -= 1;
                let args = args.iter().map(|&arg| self.show_within(arg, budget));
                format!("{name}[{}]", args.collect::<Vec<_>>().join(", "))
            }
        }
    }
}
