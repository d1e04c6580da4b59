//! From Anf to Joins (section 3.4.2).
//!
//! ```text
//! letrec { Fs } in M  =  join { Fs } in M     if none of Fs escapes
//! j(as)               =  jump j(as)           if j is a join point
//! ```
//!
//! A function escapes unless each use of it is a tail call with the right number of
//! arguments, from outside any function that escapes.

use std::collections::HashMap;

use pass_macros::prelude::*;

use crate::{Anf, Joins};

#[derive(Clone, Default)]
pub struct FindJoinPoints {
    escaping: NameSet,
    points: NameSet,
}

/// Turns functions that are only tail-called into join points.
#[pass(Anf => Joins)]
impl FindJoinPoints {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.escaping = Escaping::default().run(program.clone())?;
        self.walk_program(program)
    }

    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            LetRec(functions, body) if !any_escapes(&functions, &self.escaping) => {
                self.points.extend(functions.binders());
                Join(self.each_function(&functions), self.expr(body))
            }
            App(Var(j), args) if self.points.contains(j) => Jump(j, args),
        }
    }
}

#[derive(Default)]
struct Escaping {
    arities: HashMap<Name, usize>,
}

#[pass(Anf => _)]
impl Escaping {
    fn expr(&mut self, e: Expr) -> NameSet {
        match e {
            App(Var(f), args) if self.arities.get(&f) == Some(&args.len()) => args.free_names(),
            LetRec(functions, _) => {
                let arities = functions.iter().map(|f| (f.name, f.params.len()));
                self.arities.extend(arities);
                let mut escaping = self.walk_expr(e);
                if any_escapes(&functions, &escaping) {
                    escaping.extend(functions.free_names().iter());
                }
                escaping
            }
        }
    }

    fn atom(&mut self, a: Atom) -> NameSet {
        a.free_names()
    }
}

fn any_escapes(functions: &[Anf::Function], escaping: &NameSet) -> bool {
    functions.iter().any(|f| escaping.contains(f.name))
}
