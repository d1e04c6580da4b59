//! The simplifier. Each rule holds for data and, read dually, for codata.
//!
//! ```text
//! wait k(x) { b }; s          = s                  if k is unused
//! wait k(x) { send x to j }; s = s[k ↦ j]          η
//! send y to k                 = b[x ↦ y]           μ and μ̃, if this is k's one use or b is small
//! let x = v; s                = s                  if x is unused and v cannot fail
//! switch x { K(ys) ⇒ s }      = s[ys ↦ zs]         if x is known to be K(zs)
//! m ⊙ n,  if m ≶ n            = their results
//! ```
//!
//! What waits and is used once floats in to its use. One that is used more often stays where it
//! is, as a join point, so case-of-case copies nothing large.

use cutpass_languages::core_n::{is_within, size};
use cutpass_languages::{Comparison, CoreN, Declarations, Operator, Type};
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most statements that are copied from a closure, and from a continuation.
const SMALL_CLOSURE: usize = 16;
const SMALL_CONTINUATION: usize = 3;

/// The simplifier.
#[derive(Clone, Default)]
pub struct Simplify {
    types: Declarations,
    /// How often each name occurs in the input, its binder included.
    occurrences: FxHashMap<Name, u32>,
    aliases: FxHashMap<Name, Name>,
    values: FxHashMap<Name, CoreN::Value>,
    /// Code that is used once, and is simplified there.
    floating: FxHashMap<Name, Code>,
    /// Simplified code that is used more often.
    joins: FxHashMap<Name, Code>,
    /// The names that the output uses so far.
    used: FxHashSet<Name>,
    /// How many more statements may be copied. A closure that is applied to itself has no end.
    budget: usize,
}

#[derive(Clone)]
struct Code {
    x: Name,
    ty: Type,
    body: CoreN::Statement,
}

/// Reduces known cuts, folds constants, and removes dead code.
#[pass(CoreN => CoreN)]
impl Simplify {
    fn program(&mut self, program: Program) -> Program {
        self.types = program.declarations.iter().cloned().collect();
        Program(
            self.types.iter().collect::<Vec<_>>(),
            self.each_definition(&program.definitions),
        )
    }

    fn definition(&mut self, def: Definition) -> Definition {
        *self = Simplify {
            types: std::mem::take(&mut self.types),
            budget: 4 * size(&def),
            ..Simplify::default()
        };
        self.count(&def.body);
        self.walk_definition(def)
    }

    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Let(x, ty, Build(tag, args), s) => {
                self.with_arguments(args, |this, args| this.bind(x, ty, Build(tag, args), s))
            }
            Let(x, ty, Compute(op, y, z), s) => match self.fold(op, self.alias(y), self.alias(z)) {
                Ok(value) => self.bind(x, ty, value, s),
                Err(same) => self.renaming([(x, same)], s),
            },
            Let(x, ty, literal, s) => self.bind(x, ty, literal, s),

            Wait(k, x, ty, body, s) if self.occurrences[&k] <= 2 => {
                self.floating.insert(k, Code { x, ty, body });
                self.statement(s)
            }
            Wait(k, x, ty, body, s) => {
                self.place(k, Code { x, ty, body }, |this| this.statement(s))
            }

            Send(y, ty, k) => {
                let (y, k) = (self.alias(y), self.alias(k));
                match self.floating.remove(&k).or_else(|| self.copy(k, y)) {
                    Some(Code { x, body, .. }) => self.renaming([(x, y)], body),
                    None => self.send(y, ty, k),
                }
            }

            Switch(x, _, clauses) if self.chosen(x, &clauses).is_some() => {
                let (clause, args) = self.chosen(x, &clauses).expect("the guard found it");
                self.renaming(
                    clause.params.binders().into_iter().zip(args),
                    clause.body.clone(),
                )
            }
            Switch(x, ty, clauses) => {
                let x = self.alias(x);
                let clauses: Vec<Clause> = clauses
                    .iter()
                    .map(|clause| self.branch(x, clause))
                    .collect();
                match clauses {
                    [Clause(_, params, s)]
                        if !params.iter().any(|field| self.used.contains(&field.name)) =>
                    {
                        s
                    }
                    _ => Switch(self.keep(x), ty, clauses),
                }
            }

            If(test, y, z, yes, no) if self.decide(test, y, z).is_some() => {
                self.statement(if self.decide(test, y, z) == Some(true) {
                    yes
                } else {
                    no
                })
            }
            If(test, y, z, rec!(yes), rec!(no)) => If(test, self.keep(y), self.keep(z), yes, no),
            Print(output, x, rec!(s)) => Print(output, self.keep(x), s),
            Call(f, args) => self.with_arguments(args, |this, args| {
                Call(f, args.into_iter().map(|x| this.keep(x)))
            }),
            Done(x) => Done(self.keep(x)),
        }
    }

    /// A constructor without fields is built again, so that the receiver need not test it.
    fn send(&mut self, y: Name, ty: Type, k: Name) -> Statement {
        match self.values.get(&y).cloned() {
            Some(tag @ Build(_, [])) => {
                let x = y.refresh();
                Let(x, ty, tag, Send(x, ty, self.keep(k)))
            }
            _ => Send(self.keep(y), ty, self.keep(k)),
        }
    }

    fn bind(&mut self, x: Name, ty: Type, value: CoreN::Value, s: Statement) -> Statement {
        self.values.insert(x, value.clone());
        let s = self.statement(s);
        let can_fail = matches!(value, Compute(Operator::Div | Operator::Rem, _, z) if self.integer(z).is_none_or(|n| n == 0));
        if !self.used.contains(&x) && !can_fail {
            return s;
        }
        self.used.extend(value.descendants::<Name>());
        Let(x, ty, value, s)
    }

    /// Binds `k` around the statement that `scope` makes.
    fn place(
        &mut self,
        k: Name,
        code: Code,
        scope: impl FnOnce(&mut Self) -> Statement,
    ) -> Statement {
        let Code { x, ty, .. } = code;
        let body = self.statement(code.body);
        if let Send(y, _, j) = body
            && y == x
        {
            self.aliases.insert(k, j);
            return scope(self);
        }
        self.joins.insert(
            k,
            Code {
                x,
                ty,
                body: body.clone(),
            },
        );
        let s = scope(self);
        if self.used.contains(&k) {
            Wait(k, x, ty, body, s)
        } else {
            s
        }
    }

    /// Code that floats here is bound just before it is passed.
    fn with_arguments(
        &mut self,
        args: Vec<Name>,
        then: impl FnOnce(&mut Self, Vec<Name>) -> Statement,
    ) -> Statement {
        let mut then = Some(then);
        self.pass_on(&args, 0, &mut |this, args| {
            then.take().expect("it runs once")(this, args)
        })
    }

    fn pass_on(
        &mut self,
        args: &[Name],
        from: usize,
        then: &mut dyn FnMut(&mut Self, Vec<Name>) -> Statement,
    ) -> Statement {
        for (index, &k) in args.iter().enumerate().skip(from) {
            if let Some(code) = self.floating.remove(&k) {
                return self.place(k, code, |this| this.pass_on(args, index + 1, then));
            }
        }
        let args = args.iter().map(|&arg| self.alias(arg)).collect();
        then(self, args)
    }

    /// A copy of the join `k` to run on `y`, if what would be left of it is small.
    fn copy(&mut self, k: Name, y: Name) -> Option<Code> {
        let Code { x, ty, mut body } = self.joins.get(&k)?.clone();
        if let Switch(scrutinee, _, clauses) = body
            && scrutinee == x
        {
            body = Switch(x, ty, [self.chosen(y, &clauses)?.0]);
        }
        let limit = if self.types.is_codata(ty) {
            SMALL_CLOSURE
        } else {
            SMALL_CONTINUATION
        };
        if !is_within(&body, limit) || !self.values.contains_key(&y) {
            return None;
        }
        self.budget = self.budget.checked_sub(size(&body))?;
        let fresh = x.refresh();
        let body = body.freshen().rename(x, fresh);
        self.count(&body);
        Some(Code { x: fresh, ty, body })
    }

    fn branch(&mut self, x: Name, clause: &Clause) -> Clause {
        self.values
            .insert(x, Build(clause.tag, clause.params.binders()));
        let clause = self.clause(clause.clone());
        self.values.remove(&x);
        clause
    }

    fn chosen(&self, x: Name, clauses: &[Clause]) -> Option<(Clause, Vec<Name>)> {
        let Build(tag, args) = self.values.get(&self.alias(x))? else {
            return None;
        };
        Some((
            clauses.iter().find(|clause| clause.tag == tag)?.clone(),
            args,
        ))
    }

    /// The operation's value, or else the operand that it equals.
    fn fold(&self, op: Operator, y: Name, z: Name) -> Result<CoreN::Value, Name> {
        use Operator::{Add, Div, Mul, Sub};
        match (op, self.integer(y), self.integer(z)) {
            (_, Some(m), Some(n)) => Ok(op.apply(m, n).map_or_else(|| Compute(op, y, z), Lit)),
            (Add | Sub, _, Some(0)) | (Mul | Div, _, Some(1)) => Err(y),
            (Add, Some(0), _) | (Mul, Some(1), _) => Err(z),
            _ => Ok(Compute(op, y, z)),
        }
    }

    fn decide(&self, test: Comparison, y: Name, z: Name) -> Option<bool> {
        let (y, z) = (self.alias(y), self.alias(z));
        Some(if y == z {
            test.holds(0, 0)
        } else {
            test.holds(self.integer(y)?, self.integer(z)?)
        })
    }

    fn integer(&self, x: Name) -> Option<i64> {
        match self.values.get(&x)? {
            Lit(n) => Some(n),
            _ => None,
        }
    }

    fn renaming(
        &mut self,
        pairs: impl IntoIterator<Item = (Name, Name)>,
        s: Statement,
    ) -> Statement {
        self.aliases.extend(pairs);
        self.statement(s)
    }

    fn alias(&self, x: Name) -> Name {
        self.aliases.get(&x).copied().unwrap_or(x)
    }

    /// The name for `x` in the output.
    fn keep(&mut self, x: Name) -> Name {
        let x = self.alias(x);
        self.used.insert(x);
        x
    }

    fn count(&mut self, s: &Statement) {
        for &name in s.descendants::<Name>() {
            *self.occurrences.entry(name).or_default() += 1;
        }
    }
}
