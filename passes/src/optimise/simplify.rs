//! The simplifier. `wait k(x) { b }` defines `k` as a handler with the body `b`: a continuation if
//! `x` is data or an integer, and a closure if it is codata. Each rule holds for both.
//!
//! ```text
//!  1  let x = v; s                  =  s                   if s does not use x, and v cannot fail
//!  2  let x = m ⊙ n; s              =  let x = r; s        if m and n are literals, with the result r
//!  3  let x = y + 0; s              =  s[x ↦ y]            and likewise 0 + y, y - 0, y * 1, 1 * y, y / 1
//!
//!  4  wait k(x) { b }; s            =  s                   if s does not use k
//!  5  wait k(x) { b }; …f(k)…       =  …wait k(x) { b }; f(k)…    if that is k's one use; also for K(k)
//!  6  wait k(x) { send x to j }; s  =  s[k ↦ j]
//!
//!  7  send y to k                   =  b[x ↦ y]            if that is k's one use
//!  8  send y to k                   =  b[x ↦ y]            if y's value is known, and b is small
//!  9  send y to k                   =  let z = K(); send z to k   if y is known to be K()
//!
//! 10  switch x { K(ys) ⇒ s, … }     =  s[ys ↦ zs]          if x is known to be K(zs)
//! 11  switch x { K(ys) ⇒ s }        =  s                   if s uses none of ys
//! 12  if y ≶ z { s } else { t }     =  s or t              if y and z are literals, or one name
//!
//! 13  p(ys, k)                      =  let x = r; send x to k     if the primitive p gives r for the literals ys
//! 14  wait k(x) { b }; p(ys, k)     =  b                   if p is pure, and b does not use x
//! ```
//!
//! The pass walks each definition once. On the way down it records what is known of each name. On
//! the way back it has seen which names the output uses, and so can apply rules 1, 4 and 11.
//!
//! Only rule 8 copies code. A large handler with several uses stays where it is, as a join point.

use cutpass_languages::core_n::{is_within, size};
use cutpass_languages::primitives::{Effect, Primitives};
use cutpass_languages::{Comparison, CoreN, Declarations, Operator, Type};
use pass_macros_core::analysis::{Counts, Renaming};
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most statements that rule 8 copies from a closure, and from a continuation.
const SMALL_CLOSURE: usize = 16;
const SMALL_CONTINUATION: usize = 3;
/// How many statements it may copy in all, for each statement of the definition. Without a limit,
/// a closure that is applied to itself would be copied for ever.
const COPIES_PER_STATEMENT: usize = 4;

/// The simplifier.
#[derive(Clone, Default)]
pub struct Simplify {
    types: Declarations,
    primitives: Primitives,
    /// How often the input, and each copy that rule 8 makes, uses each name.
    input_uses: Counts<Name>,
    /// The names that the output uses so far.
    used_in_output: FxHashSet<Name>,
    /// The substitutions `x ↦ y` of the rules, which are applied when a use of `x` is reached.
    renaming: Renaming,
    /// What is known of a name, from its `let` or from the clause of a `switch` on it.
    values: FxHashMap<Name, CoreN::Value>,
    /// The handlers whose one use has not been reached. They are not simplified yet.
    used_once: FxHashMap<Name, Handler>,
    /// The handlers that have a `wait` in the output. They are simplified.
    defined: FxHashMap<Name, Handler>,
    /// How many more statements rule 8 may copy.
    budget: usize,
}

/// The `(x: ty) { body }` of a `wait`.
#[derive(Clone)]
struct Handler {
    x: Name,
    ty: Type,
    body: CoreN::Statement,
}

/// Makes the statement that comes within some `wait`s.
type Rest<'a> = &'a mut dyn FnMut(&mut Simplify) -> CoreN::Statement;

/// Reduces known cuts, folds constants, and removes dead code.
#[pass(CoreN => CoreN)]
impl Simplify {
    fn program(&mut self, program: Program) -> Program {
        self.types = program.declarations.iter().cloned().collect();
        self.primitives = Primitives::beside(program.definitions.iter().map(|def| def.name));
        program.with_definitions(self.each_definition(&program.definitions))
    }

    fn definition(&mut self, def: Definition) -> Definition {
        *self = Simplify {
            types: std::mem::take(&mut self.types),
            primitives: std::mem::take(&mut self.primitives),
            input_uses: def.body.uses(),
            budget: COPIES_PER_STATEMENT * size(&def),
            ..Simplify::default()
        };
        self.walk_definition(def)
    }

    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            // Rules 1 to 3.
            Let(x, ty, Build(tag, args), s) => self.define_arguments(&args, &mut |this| {
                let value = Build(tag, args.iter().map(|&arg| this.renaming.get(arg)));
                this.bind_value(x, ty, value, s.clone())
            }),
            Let(x, ty, Compute(op, y, z), s) => {
                let (y, z) = (self.renaming.get(y), self.renaming.get(z));
                if let Some(n) = self.constant_result(op, y, z) {
                    self.bind_value(x, ty, Lit(n), s)
                } else if let Some(operand) = self.unchanged_operand(op, y, z) {
                    self.renaming.insert(x, operand);
                    self.statement(s)
                } else {
                    self.bind_value(x, ty, Compute(op, y, z), s)
                }
            }
            Let(x, ty, literal, s) => self.bind_value(x, ty, literal, s),

            // Rules 4 to 6. A handler with one use is put aside until that is reached.
            Wait(k, x, ty, body, s) if self.input_uses.of(k) <= 1 => {
                self.used_once.insert(k, Handler { x, ty, body });
                self.statement(s)
            }
            Wait(k, x, ty, body, s) => {
                self.define_handler(k, Handler { x, ty, body }, &mut |this| {
                    this.statement(s.clone())
                })
            }

            // Rules 7 to 9.
            Send(y, ty, k) => {
                let (y, k) = (self.renaming.get(y), self.renaming.get(k));
                if let Some(handler) = self.used_once.remove(&k).or_else(|| self.small_copy(k, y)) {
                    self.renaming.insert(handler.x, y);
                    self.statement(handler.body)
                } else if let Some(tag @ Build(_, [])) = self.values.get(&y).cloned() {
                    // Later passes then see which constructor is sent, and need not test it.
                    let z = y.refresh();
                    Let(z, ty, tag, Send(z, ty, self.use_name(k)))
                } else {
                    Send(self.use_name(y), ty, self.use_name(k))
                }
            }

            // Rules 10 and 11.
            Switch(x, _, clauses) if let Some((clause, args)) = self.known_clause(x, &clauses) => {
                self.renaming
                    .extend(clause.params.binders().into_iter().zip(args));
                self.statement(clause.body.clone())
            }
            Switch(x, ty, clauses) => {
                let x = self.renaming.get(x);
                let clauses =
                    Vec::from_iter(clauses.iter().map(|clause| self.clause_for(x, clause)));
                let is_used = |field: &Param| self.used_in_output.contains(&field.name);
                match clauses {
                    [Clause(_, fields, s)] if !fields.iter().any(is_used) => s,
                    _ => Switch(self.use_name(x), ty, clauses),
                }
            }

            // Rule 12.
            If(test, y, z, yes, no) if let Some(holds) = self.known_outcome(test, y, z) => {
                self.statement(if holds { yes } else { no })
            }

            // Rules 13 and 14.
            Call(p, [ys @ .., k]) if let Some(n) = self.folded(p, &ys) => {
                let x = Name::fresh("x");
                self.bind_value(x, Type::Int, Lit(n), Send(x, Type::Int, k))
            }
            Call(p, [.., k])
                if self.is_pure(p)
                    && let Some(handler) = self.take_if_it_ignores(k) =>
            {
                self.statement(handler.body)
            }

            If(test, y, z, rec!(yes), rec!(no)) => {
                If(test, self.use_name(y), self.use_name(z), yes, no)
            }
            Print(output, x, rec!(s)) => Print(output, self.use_name(x), s),
            Call(f, args) => self.define_arguments(&args, &mut |this| {
                Call(f, args.iter().map(|&arg| this.use_name(arg)))
            }),
            Done(x) => Done(self.use_name(x)),
        }
    }

    /// The name that stands for `x` in the output, which now uses it.
    fn use_name(&mut self, x: Name) -> Name {
        let x = self.renaming.get(x);
        self.used_in_output.insert(x);
        x
    }

    /// `let x = value; s`, with `s` simplified, or just that by rule 1.
    fn bind_value(&mut self, x: Name, ty: Type, value: CoreN::Value, s: Statement) -> Statement {
        self.values.insert(x, value.clone());
        let s = self.statement(s);
        if !self.used_in_output.contains(&x) && !self.can_fail(&value) {
            return s;
        }
        self.used_in_output.extend(value.descendants::<Name>());
        Let(x, ty, value, s)
    }

    /// `wait k handler; rest`, with both simplified, or just the rest by rule 4 or 6.
    fn define_handler(&mut self, k: Name, handler: Handler, rest: Rest<'_>) -> Statement {
        let Handler { x, ty, body } = handler;
        let body = self.statement(body);
        if let Send(y, _, j) = body
            && y == x
        {
            self.renaming.insert(k, j);
            return rest(self);
        }
        let simplified = Handler {
            x,
            ty,
            body: body.clone(),
        };
        self.defined.insert(k, simplified);
        let s = rest(self);
        match self.used_in_output.contains(&k) {
            true => Wait(k, x, ty, body, s),
            false => s,
        }
    }

    /// Rule 5: defines each handler whose one use is among `args`, around the statement that passes them.
    fn define_arguments(&mut self, args: &[Name], rest: Rest<'_>) -> Statement {
        for (index, &k) in args.iter().enumerate() {
            if let Some(handler) = self.used_once.remove(&k) {
                let later = &args[index + 1..];
                return self
                    .define_handler(k, handler, &mut |this| this.define_arguments(later, rest));
            }
        }
        rest(self)
    }

    /// Rule 8: a copy of the handler `k` to run on `y`. If the handler is a `switch` on what it is
    /// sent, only the clause for `y` is measured and copied.
    fn small_copy(&mut self, k: Name, y: Name) -> Option<Handler> {
        let Handler { x, ty, mut body } = self.defined.get(&k)?.clone();
        if let Switch(scrutinee, _, clauses) = body
            && scrutinee == x
        {
            body = Switch(x, ty, [self.known_clause(y, &clauses)?.0]);
        }
        let limit = match self.types.is_codata(ty) {
            true => SMALL_CLOSURE,
            false => SMALL_CONTINUATION,
        };
        if !is_within(&body, limit) || !self.values.contains_key(&y) {
            return None;
        }
        self.budget = self.budget.checked_sub(size(&body))?;
        let fresh = x.refresh();
        let body = body.freshen().rename(x, fresh);
        body.for_each_use(|name| self.input_uses.add(name));
        Some(Handler { x: fresh, ty, body })
    }

    /// Simplifies a clause of a `switch` on `x`. Within it, `x` is known to match.
    fn clause_for(&mut self, x: Name, clause: &Clause) -> Clause {
        self.values
            .insert(x, Build(clause.tag, clause.params.binders()));
        let clause = self.clause(clause.clone());
        self.values.remove(&x);
        clause
    }

    /// Rule 10: the clause that `x` is known to match, and the fields of `x`.
    fn known_clause(&self, x: Name, clauses: &[Clause]) -> Option<(Clause, Vec<Name>)> {
        let Build(tag, fields) = self.values.get(&self.renaming.get(x))? else {
            return None;
        };
        let clause = clauses.iter().find(|clause| clause.tag == tag)?;
        Some((clause.clone(), fields))
    }

    /// Rule 2. A division by zero has no result, and is left to fail at run time.
    fn constant_result(&self, op: Operator, y: Name, z: Name) -> Option<i64> {
        op.apply(self.literal(y)?, self.literal(z)?)
    }

    /// Rule 3: the operand that `y op z` equals.
    fn unchanged_operand(&self, op: Operator, y: Name, z: Name) -> Option<Name> {
        use Operator::{Add, Div, Mul, Sub};
        match (op, self.literal(y), self.literal(z)) {
            (Add | Sub, _, Some(0)) | (Mul | Div, _, Some(1)) => Some(y),
            (Add, Some(0), _) | (Mul, Some(1), _) => Some(z),
            _ => None,
        }
    }

    /// Rule 12: whether the test holds, if that is known.
    fn known_outcome(&self, test: Comparison, y: Name, z: Name) -> Option<bool> {
        let (y, z) = (self.renaming.get(y), self.renaming.get(z));
        match y == z {
            true => Some(test.holds(0, 0)),
            false => Some(test.holds(self.literal(y)?, self.literal(z)?)),
        }
    }

    /// Rule 13. A value of a primitive type has no literal.
    fn folded(&self, p: Label, args: &[Name]) -> Option<i64> {
        let primitive = self.primitives.get(p)?;
        let args = args
            .iter()
            .map(|&y| self.literal(self.renaming.get(y)))
            .collect::<Option<Vec<i64>>>()?;
        primitive
            .instantiate(&vec![Type::Int; args.len()], Type::Int)
            .ok()
            .filter(Vec::is_empty)?;
        primitive.fold(&args)
    }

    fn is_pure(&self, f: Label) -> bool {
        self.primitives
            .get(f)
            .is_some_and(|primitive| primitive.effect() == Effect::Pure)
    }

    /// Rule 14: the continuation `k`, if this is its one use and it has none for what it is sent.
    fn take_if_it_ignores(&mut self, k: Name) -> Option<Handler> {
        let k = self.renaming.get(k);
        self.used_once
            .get(&k)
            .filter(|handler| self.input_uses.of(handler.x) == 0)?;
        self.used_once.remove(&k)
    }

    /// Whether it divides by something that may be zero.
    fn can_fail(&self, value: &Value) -> bool {
        match value {
            Compute(Operator::Div | Operator::Rem, _, z) => self.literal(z).is_none_or(|n| n == 0),
            _ => false,
        }
    }

    /// The integer that `x` is known to be.
    fn literal(&self, x: Name) -> Option<i64> {
        match self.values.get(&x)? {
            Lit(n) => Some(n),
            _ => None,
        }
    }
}
