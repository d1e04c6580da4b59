//! What CoreS adds to CoreR's rules (section 7): a context is a list, a statement takes
//! its operands from the end of it, and only a substitution shares, drops or reorders.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashSet;

use crate::CoreS;

pub fn check_contexts(program: &CoreS::Program) -> Result<()> {
    Contexts.run(program.clone())
}

struct Contexts;

#[pass(CoreS => _)]
impl Contexts {
    fn definition(&mut self, def: Definition) -> Result<()> {
        let checked = self.statement(def.body.clone(), def.params.binders());
        checked.map_err(|error| error.within(&def))
    }

    fn statement(&mut self, s: Statement, gamma: Vec<Name>) -> Result<()> {
        self.rule(&s, gamma).map_err(|error| error.within(&s))
    }

    fn rule(&mut self, s: &Statement, gamma: Vec<Name>) -> Result<()> {
        match s {
            Substitute(moves, s) => {
                let (old, mut seen): (FxHashSet<Name>, _) =
                    (gamma.into_iter().collect(), FxHashSet::default());
                let mut new = Vec::new();
                for entry in moves {
                    let (name, x) = match entry {
                        Keep(x) => (x, x),
                        Share(copy, x) => (copy, x),
                    };
                    if !old.contains(&x) {
                        fail!("`{x}` has been dropped or used up");
                    }
                    if !seen.insert(name) {
                        fail!("`{x}` is kept twice; a second use needs a name of its own");
                    }
                    new.push(name);
                }
                self.statement(s, new)
            }
            LetCtor(_, args, _, v, s) | LetDtor(v, s, _, _, args) => {
                self.under(s, without(gamma, &args)?, v)
            }
            SendCtor(_, args, _, v) | SendDtor(v, _, _, args) => {
                nothing_left(without(without(gamma, &[v])?, &args)?)
            }
            Case(v, _, clauses) | Cocase(clauses, _, v) => {
                self.clauses(&clauses, &without(gamma, &[v])?, &[])
            }
            LetCase(v, s, _, clauses, env) | LetCocase(env, clauses, _, v, s) => {
                self.under(s, without(gamma, &env)?, v)?;
                self.clauses(&clauses, &[], &env)
            }
            LetLit(_, x, s) => self.under(s, gamma, x),
            Op(_, y, z, x, s) => has(&gamma, &[y, z]).and_then(|()| self.under(s, gamma, x)),
            If(_, y, z, yes, no) => {
                has(&gamma, &[y, z])?;
                self.statement(yes, gamma.clone())?;
                self.statement(no, gamma)
            }
            Print(_, x, s) => has(&gamma, &[x]).and_then(|()| self.statement(s, gamma)),
            Call(_, args) => nothing_left(without(gamma, &args)?),
            Done(x) => has(&gamma, &[x]),
        }
    }

    fn under(&mut self, s: Statement, mut gamma: Vec<Name>, bound: Name) -> Result<()> {
        gamma.push(bound);
        self.statement(s, gamma)
    }

    fn clauses(&mut self, clauses: &[Clause], before: &[Name], after: &[Name]) -> Result<()> {
        clauses.iter().try_for_each(|clause| {
            self.statement(
                clause.body.clone(),
                [before, &clause.params.binders(), after].concat(),
            )
        })
    }
}

fn list(names: &[Name]) -> String {
    names
        .iter()
        .map(Name::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

fn without(mut gamma: Vec<Name>, end: &[Name]) -> Result<Vec<Name>> {
    if !gamma.ends_with(end) {
        fail!(
            "the context must end in ({}), but it is ({})",
            list(end),
            list(&gamma)
        );
    }
    gamma.truncate(gamma.len() - end.len());
    Ok(gamma)
}

fn nothing_left(gamma: Vec<Name>) -> Result<()> {
    if !gamma.is_empty() {
        fail!("({}) would be dropped without a substitution", list(&gamma));
    }
    Ok(())
}

fn has(gamma: &[Name], names: &[Name]) -> Result<()> {
    match names.iter().find(|x| !gamma.contains(x)) {
        Some(x) => fail!("`{x}` has been dropped or used up"),
        None => Ok(()),
    }
}
