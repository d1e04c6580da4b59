//! Explicit substitution from CoreR to CoreS (section 7). In the context `Γ`,
//! where `Γ'` is what `s` uses of it and `Γ₀` what the clauses use:
//!
//! ```text
//! ⟨K Δ | μ̃x.s⟩               = [Γ', Δ];  ⟨K Δ | μ̃x.s⟩                s in Γ', x
//! ⟨K Δ | α⟩                  = [Δ, α];   ⟨K Δ | α⟩
//! ⟨x | case { K Δ ⇒ s }⟩     = [Γ₀, x];  ⟨x | case { K Δ ⇒ s }⟩      s in Γ₀, Δ
//! ⟨μα.s | case { K Δ ⇒ t }⟩  = [Γ', Γ₀]; ⟨μα.s | case Γ₀ { K Δ ⇒ t }⟩ s in Γ', α and t in Δ, Γ₀
//! f Δ                        = [Δ];      f Δ
//! ```
//!
//! and dually for codata. Any other statement keeps just what it uses, so each
//! branch drops the rest at once. A variable's second use gets a fresh name, and
//! a substitution that changes nothing is left out.

use cutpass_languages::{CoreR, CoreS};
use pass_macros_core::prelude::*;
use rustc_hash::FxHashSet;

/// Explicit substitution from CoreR to CoreS.
#[derive(Clone, Default)]
pub struct InsertSubstitutions;

/// Makes all sharing, dropping and reordering of variables explicit.
#[pass(CoreR => CoreS)]
impl InsertSubstitutions {
    fn definition(&mut self, def: Definition) -> Definition {
        let Definition(name, params, body) = def;
        Definition(
            name,
            params.clone(),
            self.statement(body, &params.binders()),
        )
    }

    fn clause(&mut self, clause: Clause, before: &[Name], after: &[Name]) -> Clause {
        let Clause(tag, params, body) = clause;
        let context = [before, &params.binders(), after].concat();
        Clause(tag, params, self.statement(body, &context))
    }

    fn statement(&mut self, s: Statement, context: &[Name]) -> Statement {
        let mut new = NewContext {
            old: context,
            ..NewContext::default()
        };
        let arranged = match s {
            LetCtor(tag, args, ty, x, s) => {
                let s = self.under(s.clone(), new.take_used(&s), x);
                LetCtor(tag, new.take(args), ty, x, s)
            }
            LetDtor(a, s, ty, tag, args) => {
                let s = self.under(s.clone(), new.take_used(&s), a);
                LetDtor(a, s, ty, tag, new.take(args))
            }
            SendCtor(tag, args, ty, a) => SendCtor(tag, new.take(args), ty, new.take([a])[0]),
            SendDtor(x, ty, tag, args) => {
                let args = new.take(args);
                SendDtor(new.take([x])[0], ty, tag, args)
            }
            Case(x, ty, clauses) => {
                let clauses = self.each_clause(&clauses, &new.take_used(&clauses), &[]);
                Case(new.take([x])[0], ty, clauses)
            }
            Cocase(clauses, ty, a) => {
                let clauses = self.each_clause(&clauses, &new.take_used(&clauses), &[]);
                Cocase(clauses, ty, new.take([a])[0])
            }
            // The rest of the computation keeps its names: renaming it each time would be quadratic.
            LetCase(a, s, ty, clauses) => {
                let env = new.take_used(&clauses);
                let (s, used) = new.take_copies(&s);
                new.moves.rotate_left(env.len());
                LetCase(
                    a,
                    self.under(s, used, a),
                    ty,
                    self.each_clause(&clauses, &[], &env),
                    env,
                )
            }
            LetCocase(clauses, ty, x, s) => {
                let s = self.under(s.clone(), new.take_used(&s), x);
                let (clauses, env) = new.take_copies(&clauses);
                LetCocase(env.clone(), self.each_clause(&clauses, &[], &env), ty, x, s)
            }
            LetLit(n, x, next) => LetLit(n, x, self.under(next, new.take_used(&s), x)),
            Op(op, y, z, x, next) => Op(op, y, z, x, self.under(next, new.take_used(&s), x)),
            If(test, y, z, yes, no) => {
                let used = new.take_used(&s);
                If(
                    test,
                    y,
                    z,
                    self.statement(yes, &used),
                    self.statement(no, &used),
                )
            }
            Print(output, x, next) => Print(output, x, self.statement(next, &new.take_used(&s))),
            Call(f, args) => Call(f, new.take(args)),
            Done(x) => Done(new.take([x])[0]),
        };
        if new.is_unchanged() {
            arranged
        } else {
            Substitute(new.moves, arranged)
        }
    }

    /// `s` in the context `used, bound`.
    fn under(&mut self, s: Statement, mut used: Vec<Name>, bound: Name) -> Statement {
        used.push(bound);
        self.statement(s, &used)
    }
}

/// A substitution, built from left to right.
#[derive(Default)]
struct NewContext<'a> {
    old: &'a [Name],
    taken: FxHashSet<Name>,
    moves: Vec<CoreS::Move>,
}

#[matching(CoreS)]
impl NewContext<'_> {
    /// Appends these variables, and gives the names that they have from now on.
    fn take(&mut self, names: impl IntoIterator<Item = Name>) -> Vec<Name> {
        let take = |x: Name| {
            let copy = if self.taken.insert(x) { x } else { x.refresh() };
            self.moves
                .push(if copy == x { Keep(x) } else { Share(copy, x) });
            copy
        };
        names.into_iter().map(take).collect()
    }

    /// The variables that `code` uses, in the old context's order.
    fn used(&self, code: &impl Syntax) -> Vec<Name> {
        let free = code.free_names();
        self.old
            .iter()
            .copied()
            .filter(|&x| free.contains(x))
            .collect()
    }

    /// Appends what `code` uses, before anything else is taken.
    fn take_used(&mut self, code: &impl Syntax) -> Vec<Name> {
        self.take(self.used(code))
    }

    /// Appends what `code` uses, and renames it to use the copies among those.
    fn take_copies<T: Syntax>(&mut self, code: &T) -> (T, Vec<Name>) {
        let used = self.used(code);
        let copies = self.take(used.clone());
        (
            code.rename_all(used.into_iter().zip(copies.clone())),
            copies,
        )
    }

    fn is_unchanged(&self) -> bool {
        let mut pairs = self.moves.iter().zip(self.old);
        self.moves.len() == self.old.len()
            && pairs.all(|(new, &old)| matches!(new, Keep(x) if x == old))
    }
}
