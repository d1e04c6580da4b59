//! The machine of Sequent Core: figure 3 of "Sequent Calculus as a Compiler Intermediate Language".
//! By name the heap substitutes, which makes it figure 2 with the continuations of `μ` on a stack.
//!
//! Every rule applies at the top of the command.

use std::mem::take;

use pass_macros_core::prelude::*;

use super::heap::{Entry, Heap, compute, is_value};
use super::{Machine, ReadBack};
use crate::sequent::check::Style;
use crate::sequent::either::Either;

pub struct Sequent {
    command: Either::Command,
    joins: Joins,
    stack: Vec<Frame>,
}

/// The groups of join points that are in scope, outermost first, and whether each is recursive.
type Joins = Vec<(Vec<Either::Binding>, bool)>;

enum Frame {
    /// With the type that the continuation takes.
    Return(Either::Kont, Joins, Either::Type),
    Update(Name),
}

type Rewritten = Result<(&'static str, Either::Command), Halt>;

#[matching(Either)]
impl Sequent {
    fn reduce(&mut self, command: Command, heap: &mut Heap) -> Rewritten {
        Ok(match command {
            Define(Val(x, ty, value), body) => (
                "let val",
                heap.bind(&[Bound(x, ty)], &[value.into()], &body)?,
            ),
            Define(join, body) => {
                self.joins.push((vec![join], false));
                ("let cont", body)
            }
            DefineRec(bindings, body) => {
                let joins: Vec<_> = bindings
                    .iter()
                    .filter(|each| matches!(each, Cont(..)))
                    .cloned()
                    .collect();
                let (joins, body) = heap.bind_recursively(&bindings, &(joins, body));
                self.joins
                    .extend((!joins.is_empty()).then_some((joins, true)));
                ("let rec", body)
            }
            Jump(j, args) => {
                let (params, body) = self.leave_for(j)?;
                ("jump", heap.bind(&params, &args, &body)?)
            }
            Cut(Mu(ty, body), k) => {
                self.call(k, ty);
                ("μ", body)
            }
            Cut(Var(x), k) => match heap.enter(x)? {
                Entry::Value(value) => ("lookup", Cut(value, k)),
                Entry::Thunk(thunk) => {
                    self.call(k, heap.type_of(x));
                    self.stack.push(Frame::Update(x));
                    ("force", command_of(thunk))
                }
            },
            Cut(term @ Prim(..), k) => ("primitive", Cut(Lit(compute(&term)?), k)),
            Cut(Lam(param, body), Push(arg, k)) => {
                ("β", Cut(heap.bind(&[param], &[arg], &body)?, k))
            }

            Cut(value, Coerce(g, k)) if heap.is_needless(&g)? => ("cast refl", Cut(value, k)),
            Cut(value, Coerce(g, Coerce(h, k))) => {
                ("cast cast", Cut(value, Coerce(heap.compose(g, h)?, k)))
            }
            Cut(value, Coerce(g, Push(arg, k))) => {
                let (arg, g) = heap.push_into_call(&g, arg)?;
                ("push call", Cut(value, Push(arg, cast_then(Some(g), k))))
            }
            Cut(value, Coerce(g, k @ Match(_)))
                if let Some(value) = heap.push_into_constructor(&value, &g)? =>
            {
                ("push constructor", Cut(value, k))
            }
            Cut(value, Coerce(g, k)) => self.consume(value, Some(g), k, heap)?,
            Cut(value, k) => self.consume(value, None, k, heap)?,
        })
    }

    fn consume(
        &mut self,
        value: Term,
        cast: Option<Coercion>,
        k: Kont,
        heap: &mut Heap,
    ) -> Rewritten {
        Ok(match k {
            Match(branches) => (
                "case",
                heap.select(
                    value,
                    cast.as_ref(),
                    branches.iter().map(|Branch(pattern, body)| (pattern, body)),
                )?,
            ),
            Ret() if let Some(frame) = self.stack.pop() => match frame {
                Frame::Update(x) => {
                    self.joins.clear();
                    let value = heap.update(x, value, cast.as_ref())?;
                    (
                        if heap.shares { "update" } else { "ret" },
                        Cut(value, cast_then(cast, k)),
                    )
                }
                Frame::Return(k, joins, _) => {
                    self.joins = joins;
                    ("ret", Cut(value, cast_then(cast, k)))
                }
            },
            _ => fail!("this is not a function"),
        })
    }

    /// A tail call needs no frame.
    fn call(&mut self, k: Kont, ty: Type) {
        let joins = take(&mut self.joins);
        if !matches!(k, Ret()) {
            self.stack.push(Frame::Return(k, joins, ty));
        }
    }

    /// Keeps only the join points that `j` can see, so that a loop does not pile them up.
    fn leave_for(&mut self, j: Name) -> Result<(Vec<Binder>, Command)> {
        while let Some((group, is_recursive)) = self.joins.last() {
            let found = group.iter().find_map(|join| match join {
                Cont(label, params, body) if label == j => Some((params, body)),
                _ => None,
            });
            if found.is_none() || !is_recursive {
                self.joins.pop();
            }
            if let Some(found) = found {
                return Ok(found);
            }
        }
        fail!("`{j}` is not in scope")
    }
}

#[matching(Either)]
fn command_of(term: Term) -> Command {
    match term {
        Mu(_, body) => body,
        _ => Cut(term, Ret()),
    }
}

#[matching(Either)]
fn cast_then(cast: Option<Coercion>, k: Kont) -> Kont {
    match cast {
        None | Some(Refl(_)) => k,
        Some(g) => Coerce(g, k),
    }
}

#[matching(Either)]
fn within(joins: &Joins, command: Command) -> Command {
    joins
        .iter()
        .rfold(command, |body, (group, is_recursive)| match is_recursive {
            true => DefineRec(group.clone(), body),
            false => Define(group[0].clone(), body),
        })
}

#[matching(Either)]
impl Machine for Sequent {
    const STYLE: Style = Style::Sequent;
    type Redex = Either::Command;

    fn start(term: Term) -> Sequent {
        Sequent {
            command: command_of(term),
            joins: Vec::new(),
            stack: Vec::new(),
        }
    }

    fn result(&self) -> Option<Term> {
        match &self.command {
            Cut(value, Ret() | Coerce(_, Ret())) if self.stack.is_empty() && is_value(&value) => {
                Some(value)
            }
            _ => None,
        }
    }

    fn step(&mut self, heap: &mut Heap) -> Result<&'static str, Halt> {
        let (rule, command) = self.reduce(self.command.clone(), heap)?;
        self.command = command;
        Ok(rule)
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    fn read_back(&self, ty: &Type, heap: &Heap) -> ReadBack<Command> {
        let (mut command, mut running) = (within(&self.joins, self.command.clone()), Vec::new());
        for frame in self.stack.iter().rev() {
            command = match frame {
                Frame::Return(k, joins, ty) => {
                    within(joins, Cut(Mu(ty.clone(), command), k.clone()))
                }
                Frame::Update(x) if heap.shares => {
                    running.push(Val(*x, heap.type_of(*x), Mu(heap.type_of(*x), command)));
                    Cut(Var(*x), Ret())
                }
                Frame::Update(_) => command,
            };
        }
        ReadBack {
            term: Mu(ty.clone(), command),
            running,
            redex: self.command.clone(),
        }
    }
}
