//! From Lifted to Ssa: section 3.4.2, read backwards. Within the block `b`:
//!
//! ```text
//! ⟦let x = S in M⟧            =  x ← ⟦S⟧  ⟦M⟧
//! ⟦if a then M else N⟧        =  if a then yes else no     with  yes: ⟦M⟧  and  no: ⟦N⟧
//! ⟦join { j(xs) = M } in N⟧   =  ⟦N⟧                       with  j: xs ← φ(…)  ⟦M⟧
//! ⟦jump j(as)⟧                =  jump j                    with  b: as  in the φs of j
//! ⟦S⟧                         =  return ⟦S⟧
//! ```
//!
//! A closure `f[ys]` that is called at once is a direct call. Any other is assigned first.

use std::collections::{HashMap, VecDeque};
use std::mem::take;

use pass_macros::prelude::*;

use crate::{Lifted, Ssa};

#[derive(Clone, Default)]
pub struct TranslateToSsa {
    /// The blocks of the current graph that are still to be translated.
    waiting: VecDeque<Lifted::Function>,
    /// For each join point of the current graph, the edges of each of its parameters.
    edges: HashMap<Name, Vec<Vec<Ssa::Edge>>>,
    /// Those of the current block.
    assignments: Vec<Ssa::Assignment>,
}

/// Turns join points into blocks, and their parameters into φ-functions.
#[pass(Lifted => Ssa)]
impl TranslateToSsa {
    fn graph(&mut self, body: Expr) -> Result<Graph> {
        self.enqueue("entry", body);
        let mut blocks = Vec::new();
        while let Some(Function(label, params, body)) = self.waiting.pop_front() {
            let exit = self.exit(body, label)?;
            blocks.push((label, params, take(&mut self.assignments), exit));
        }
        // Only now are the jumps back to a loop's head known.
        let mut edges = take(&mut self.edges);
        let blocks = blocks
            .into_iter()
            .map(|(label, params, assignments, exit)| {
                let phis = params
                    .into_iter()
                    .zip(edges.remove(&label).unwrap_or_default());
                Block(
                    label,
                    phis.map(|(x, edges)| Phi(x, edges)),
                    assignments,
                    exit,
                )
            });
        Ok(Graph(blocks))
    }

    fn exit(&mut self, e: Expr, block: Name) -> Result<Exit> {
        match e {
            Let(x, rec!(value), body) => {
                self.assignments.push(Assignment(x, value));
                self.exit(body, block)
            }
            If(rec!(test), yes, no) => Ok(Branch(
                test,
                self.enqueue("yes", yes),
                self.enqueue("no", no),
            )),
            Join(points, body) => {
                for j in points {
                    self.edges.insert(j.name, vec![Vec::new(); j.params.len()]);
                    self.waiting.push_back(j);
                }
                self.exit(body, block)
            }
            Jump(j, rec!(args)) => match self.edges.get_mut(&j) {
                Some(params) if params.len() == args.len() => {
                    for (edges, arg) in params.iter_mut().zip(args) {
                        edges.push(Edge(block, arg));
                    }
                    Ok(Goto(j))
                }
                _ => fail!("`{j}` is not a join point of arity {}", args.len()),
            },
            Step(rec!(step)) => Ok(Return(step)),
        }
    }

    fn step(&mut self, step: Step) -> Step {
        match step {
            App(Closure(f, captured), rec!(args)) => Call(f, captured, args),
            Closure(f, captured) => Closure(f, captured),
        }
    }

    fn atom(&mut self, a: Atom) -> Atom {
        match a {
            Closure(f, captured) => {
                let t = Name::fresh("t");
                self.assignments.push(Assignment(t, Closure(f, captured)));
                Var(t)
            }
        }
    }

    fn enqueue(&mut self, text: &str, body: Expr) -> Name {
        let label = Name::fresh(text);
        self.waiting.push_back(Lifted::Function(label, [], body));
        label
    }
}
