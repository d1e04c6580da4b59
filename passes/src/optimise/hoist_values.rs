//! Hoisting out of loops: a value that every round starts by making, from parameters that never
//! change, is made once.
//!
//! ```text
//! def f(ys) := let x = v; s[f(zs)]  =  def f(ys) := let x = v; g(x, ys)
//!                                      def g(x, ys) := s[g(x, zs)]
//! ```
//!
//! It follows `sink-values`, so what only some rounds need is no longer at the start.

use cutpass_languages::{Chirality, CoreN, Declarations, Operator};
use pass_macros_core::prelude::*;

/// Hoisting out of loops.
#[derive(Clone, Default)]
pub struct HoistValues {
    types: Declarations,
}

/// Makes a value once that every round of a loop would make again.
#[pass(CoreN => CoreN)]
impl HoistValues {
    fn program(&mut self, program: Program) -> Program {
        self.types = program.declarations.iter().cloned().collect();
        self.walk_program(program)
    }

    fn definition(&mut self, def: Definition) -> Vec<Definition> {
        let (mut invariant, mut constant) = (unchanging(&def), NameSet::default());
        let (mut before, mut within, mut rest) = (Vec::new(), Vec::new(), def.body.clone());
        while let Let(x, ty, value, next) = rest {
            let operands = value.free_names();
            let can_move = !self.types.is_codata(ty)
                && !matches!(value, Compute(Operator::Div | Operator::Rem, ..));
            let is_known = |y| invariant.contains(y) || constant.contains(y);
            // Constants cost nothing, and are worth more where they can be seen.
            if can_move && operands.iter().all(|y| constant.contains(y)) {
                constant.insert(x);
                before.push(rest.clone());
                within.push(rest);
            } else if can_move && operands.iter().all(is_known) {
                invariant.insert(x);
                before.push(rest);
            } else {
                within.push(rest);
            }
            rest = next;
        }
        if before
            .iter()
            .all(|s| matches!(s, Let(x, ..) if constant.contains(x)))
        {
            return vec![def];
        }
        let body = bind(&within, rest);
        let needed = body.free_names();
        let hoisted = before.iter().filter_map(|s| match s {
            Let(x, ty, ..) if needed.contains(x) => Some(Param(x, Chirality::Prd, ty)),
            _ => None,
        });
        let hoisted: Vec<Param> = hoisted.collect();
        let params = [&hoisted[..], &def.params].concat();
        let (looping, hoisted) = (def.name.refresh(), hoisted.binders());
        let body = body.transform(|s: Statement| match s {
            Call(f, args) if f == def.name => Call(looping, [&hoisted[..], &args].concat()),
            _ => s,
        });
        let entry = bind(&before, Call(looping, params.binders()));
        vec![
            def.with_body(entry),
            Definition(looping, params, body).freshen(),
        ]
    }
}

/// The variables that each call of the definition itself passes on, if those are all tail calls.
#[matching(CoreN)]
fn unchanging(def: &Definition) -> NameSet {
    let own_call = |s: &Statement| match s {
        Call(f, args) if f == def.name => Some(args),
        _ => None,
    };
    let calls: Vec<Vec<Name>> = def.body.descendants().filter_map(own_call).collect();
    let is_kept = |index: usize| {
        calls
            .iter()
            .all(|args| args[index] == def.params[index].name)
    };
    let is_loop = !calls.is_empty() && def.params.len().checked_sub(1).is_some_and(is_kept);
    let params = def.params.iter().enumerate();
    params
        .filter(|&(index, param)| is_loop && param.chirality == Chirality::Prd && is_kept(index))
        .map(|(_, param)| param.name)
        .collect()
}

/// `rest` after those `let`s, of which it has no use for some.
#[matching(CoreN)]
fn bind(lets: &[Statement], rest: Statement) -> Statement {
    let mut needed = rest.free_names();
    lets.iter().rfold(rest, |rest, s| match s {
        Let(x, _, Lit(_) | Build(..), _) if !needed.contains(x) => rest,
        Let(x, ty, value, _) => {
            needed.extend(value.descendants().copied());
            Let(x, ty, value, rest).at(s.span())
        }
        _ => rest,
    })
}
