//! Lambda lifting, from Joins to Lifted.
//!
//! ```text
//! letrec { f(xs) = M; … } in N  =  N,     with  def f[ys](xs) = M  …  at the top level
//! f                             =  f[ys]
//! ```
//!
//! `ys` are the free names of the whole group, where an outer function stands for its own `ys`.

use std::collections::HashMap;

use pass_macros::prelude::*;

use crate::{Joins, Lifted};

#[derive(Clone, Default)]
pub struct LiftFunctions {
    captures: HashMap<Name, Vec<Name>>,
    definitions: Vec<Lifted::Definition>,
}

/// Moves every function to the top level.
#[pass(Joins => Lifted)]
impl LiftFunctions {
    fn program(&mut self, Program(main): Program) -> Program {
        let main = self.expr(main);
        // Each captured name now has several binders.
        Program(self.definitions.drain(..), main).freshen()
    }

    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            LetRec(functions, rest) => {
                let free = functions.free_names().without(functions.binders());
                let captured = self.variables_for(free);
                for f in &functions {
                    self.captures.insert(f.name, captured.clone());
                }
                for Function(name, params, body) in functions {
                    let definition = Definition(name, captured.clone(), params, self.expr(body));
                    self.definitions.push(definition);
                }
                self.expr(rest)
            }
        }
    }

    fn atom(&mut self, a: Atom) -> Atom {
        match a {
            Var(f) if self.captures.contains_key(&f) => Closure(f, self.captures[&f].clone()),
        }
    }

    fn variables_for(&self, free: NameSet) -> Vec<Name> {
        let needs = |x| self.captures.get(&x).cloned().unwrap_or(vec![x]);
        let captured: NameSet = free.iter().flat_map(needs).collect();
        captured.iter().collect()
    }
}
