//! Let-floating: a value that cannot fail moves inwards, to just before its first use.
//!
//! ```text
//! let x = v; if … { s } else { t }  =  if … { let x = v; s } else { t }    if t does not use x
//! ```
//!
//! and likewise for a `switch`. Nothing moves past
//! a call, which would have to save the operands, or into a closure, which may run again.

use cutpass_languages::{CoreN, Operator, Type};
use indexmap::IndexMap;
use pass_macros_core::prelude::*;
use rustc_hash::FxBuildHasher;

/// Let-floating.
#[derive(Clone, Default)]
pub struct SinkValues;

#[derive(Clone)]
struct Binding {
    ty: Type,
    value: CoreN::Value,
    span: Span,
}

/// The values that are on their way in, oldest first.
type Sinking = IndexMap<Name, Binding, FxBuildHasher>;

/// Moves each value to just before its first use, and into the one branch that needs it.
#[pass(CoreN => CoreN)]
impl SinkValues {
    fn statement(&mut self, s: Statement) -> Statement {
        self.sink(s, Sinking::default())
    }

    fn sink(&mut self, s: Statement, mut sinking: Sinking) -> Statement {
        match s {
            Let(x, ty, value, next) if !can_fail(&value, &sinking) => {
                sinking.insert(
                    x,
                    Binding {
                        ty,
                        value,
                        span: s.span(),
                    },
                );
                self.sink(next, sinking)
            }
            If(test, y, z, yes, no) => {
                let branches = [yes, no];
                let mut shares = divide(&mut sinking, &[y, z], &branches).into_iter();
                let [yes, no] =
                    branches.map(|branch| self.sink(branch, shares.next().unwrap_or_default()));
                bind(sinking, If(test, y, z, yes, no))
            }
            Switch(x, ty, clauses) => {
                let bodies: Vec<Statement> =
                    clauses.iter().map(|clause| clause.body.clone()).collect();
                let shares = divide(&mut sinking, &[x], &bodies);
                let clauses = clauses.iter().zip(bodies.into_iter().zip(shares));
                let clauses = clauses.map(|(Clause(tag, params, _), (body, share))| {
                    Clause(tag, params, self.sink(body, share))
                });
                bind(sinking, Switch(x, ty, clauses))
            }
            _ => bind(sinking, self.walk_statement(s)),
        }
    }
}

#[matching(CoreN)]
fn can_fail(value: &Value, sinking: &Sinking) -> bool {
    match value {
        Compute(Operator::Div | Operator::Rem, _, z) => !sinking
            .get(&z)
            .is_some_and(|divisor| matches!(divisor.value, Lit(n) if n != 0)),
        _ => false,
    }
}

/// Takes out what goes into each branch. What is left is used by the test, or by several.
fn divide(sinking: &mut Sinking, tested: &[Name], branches: &[CoreN::Statement]) -> Vec<Sinking> {
    let mut shares = vec![Sinking::default(); branches.len()];
    if sinking.is_empty() {
        return shares;
    }
    let mut needs: Vec<NameSet> = branches.iter().map(|branch| branch.free_names()).collect();
    let (mut here, mut staying) = (
        NameSet::from_iter(tested.iter().copied()),
        Sinking::default(),
    );
    for (x, binding) in sinking.drain(..).rev() {
        let users: Vec<usize> = (0..needs.len())
            .filter(|&branch| needs[branch].contains(x))
            .collect();
        let operands: Vec<Name> = binding.value.descendants().copied().collect();
        if here.contains(x) || users.len() > 1 {
            here.extend(operands);
            staying.insert(x, binding);
            continue;
        }
        for branch in users {
            needs[branch].extend(operands.iter().copied());
            shares[branch].insert(x, binding.clone());
        }
    }
    *sinking = staying;
    sinking.reverse();
    shares.iter_mut().for_each(Sinking::reverse);
    shares
}

/// The deepest operand comes first and the others as late as they can, so few names are alive at once.
fn bind(sinking: Sinking, s: CoreN::Statement) -> CoreN::Statement {
    let (mut operands, mut depths) = (Vec::new(), Vec::<usize>::new());
    for binding in sinking.values() {
        let names = binding.value.descendants::<Name>();
        let mut own: Vec<usize> = names.filter_map(|x| sinking.get_index_of(x)).collect();
        own.sort_by_key(|&operand| depths[operand]);
        depths.push(own.last().map_or(0, |&deepest| depths[deepest] + 1));
        operands.push(own);
    }
    let (mut order, mut is_placed) = (Vec::new(), vec![false; sinking.len()]);
    let mut pending: Vec<(usize, bool)> = (0..sinking.len()).map(|index| (index, false)).collect();
    while let Some((index, has_operands)) = pending.pop() {
        if has_operands {
            order.push(index);
        } else if !std::mem::replace(&mut is_placed[index], true) {
            pending.push((index, true));
            pending.extend(operands[index].iter().map(|&operand| (operand, false)));
        }
    }
    order.into_iter().rfold(s, |s, index| {
        let (&x, Binding { ty, value, span }) = sinking.get_index(index).expect("it was listed");
        CoreN::Let(x, *ty, value.clone(), s).at(*span)
    })
}
