//! What CoreS adds to CoreR's rules (section 7): a context is a list, a statement takes
//! its operands from the end of it, and only a substitution shares, drops or reorders.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashSet;

use crate::CoreS;
use crate::environments::Context;

pub fn check_contexts(program: &CoreS::Program) -> Result<()> {
    Checker::default().run(program.clone())
}

#[derive(Default)]
struct Checker {
    context: Context,
}

#[pass(CoreS => _, env = context)]
impl Checker {
    fn definition(&mut self, def: Definition) -> Result<()> {
        let checked = self.statement(def.body.clone());
        checked.map_err(|error| error.within(&def))
    }

    fn statement(&mut self, s: Statement) -> Result<()> {
        rule(&s, self.context.names()).map_err(|error| error.within(&s))?;
        self.walk_statement(s)
    }
}

/// What `s` itself asks of its context `gamma`.
#[matching(CoreS)]
fn rule(s: &Statement, gamma: &[Name]) -> Result<()> {
    match s {
        Substitute(moves, _) => check_moves(&moves, gamma),
        LetCtor(_, args, ..) | LetDtor(.., args) => without(gamma, &args).map(drop),
        SendCtor(_, args, _, v) | SendDtor(v, _, _, args) => {
            nothing_left(without(without(gamma, &[v])?, &args)?)
        }
        Case(v, ..) | Cocase(.., v) => without(gamma, &[v]).map(drop),
        LetCase(.., env) | LetCocase(env, ..) => without(gamma, &env).map(drop),
        LetLit(..) => Ok(()),
        Op(_, y, z, ..) | If(_, y, z, ..) => has(gamma, &[y, z]),
        Print(_, x, _) | Done(x) => has(gamma, &[x]),
        Call(_, args) => nothing_left(without(gamma, &args)?),
    }
}

/// A substitution takes only what is in `gamma`, and gives no name twice. AxCut has the same rule.
#[matching(CoreS)]
pub fn check_moves(moves: &[Move], gamma: &[Name]) -> Result<()> {
    let old: FxHashSet<Name> = gamma.iter().copied().collect();
    let mut new = FxHashSet::default();
    for entry in moves {
        let (name, x) = match entry {
            Keep(x) => (x, x),
            Share(copy, x) => (copy, x),
        };
        if !old.contains(&x) {
            fail!("`{x}` has been dropped or used up");
        }
        if !new.insert(name) {
            fail!("`{x}` is kept twice; a second use needs a name of its own");
        }
    }
    Ok(())
}

fn list(names: &[Name]) -> String {
    Vec::from_iter(names.iter().map(Name::to_string)).join(", ")
}

fn without<'a>(gamma: &'a [Name], end: &[Name]) -> Result<&'a [Name]> {
    match gamma.strip_suffix(end) {
        Some(rest) => Ok(rest),
        None => fail!(
            "the context must end in ({}), but it is ({})",
            list(end),
            list(gamma)
        ),
    }
}

fn nothing_left(gamma: &[Name]) -> Result<()> {
    if !gamma.is_empty() {
        fail!("({}) would be dropped without a substitution", list(gamma));
    }
    Ok(())
}

fn has(gamma: &[Name], names: &[Name]) -> Result<()> {
    match names.iter().find(|x| !gamma.contains(x)) {
        Some(x) => fail!("`{x}` has been dropped or used up"),
        None => Ok(()),
    }
}
