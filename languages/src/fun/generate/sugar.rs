//! Random uses of each piece of sugar.

use pass_macros_core::prelude::*;

use super::types::{INT, Ty};
use super::{Generator, Variable};
use crate::Chirality::{self, Cns, Prd};
use crate::{Comparison, Fun};

/// Their arguments are passed as each use's type demands.
pub const POLYMORPHIC: &str = "
    def choose[A](n: i64, a: A, b: A): A { if n % 2 == 0 { a } else { b } }
    def first(a, b) := let kept = Cons(b, Nil) in a;
    def iterate(n, f, x) := ifz(n, x, iterate(n - 1, f, f x));";

#[matching(Fun)]
pub fn arm(Clause(tag, params, body): Clause) -> Arm {
    Arm(Built(tag, params.into_iter().map(Fun::Bind)), body)
}

#[matching(Fun)]
impl Generator {
    /// Inference may find a more general type, which is as good.
    pub(super) fn annotation(&mut self, ty: Ty) -> Option<Type> {
        (!self.one_in(4)).then(|| self.types.syntax(ty))
    }

    pub(super) fn shorthand(&mut self, ty: Ty, size: usize) -> Option<Term> {
        Some(match ty == INT && self.random.bool() {
            true => Negate(self.term(INT, size)),
            false => Ifz(
                self.term(INT, size / 4),
                self.term(ty, size / 2),
                self.term(ty, size / 2),
            ),
        })
    }

    fn lambda(&mut self, from: Ty, to: Ty, size: usize) -> Term {
        let x = self.variables(&[(Prd, from)]);
        Lambda(
            x[0].name,
            self.annotation(from),
            self.under(&x, |this| this.term(to, size)),
        )
    }

    pub(super) fn redex(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let of = self.likely_type();
        let (function, argument) = (self.lambda(of, ty, size / 2), self.term(of, size / 2));
        if self.random.bool() {
            return Some(Apply(function, argument));
        }
        let f = Name::new(format!("function{}", self.random.u16(..)));
        let arrow = Arrow(self.types.syntax(of), self.types.syntax(ty));
        Some(Let(f, Some(arrow), function, Apply(Var(f), argument)))
    }

    pub(super) fn polymorphic_call(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let (value, other) = (self.term(ty, size / 2), self.likely_type());
        Some(match self.random.usize(..3) {
            0 => Call(
                Label::new("choose"),
                self.annotation(ty),
                [self.term(INT, 2), value, self.term(ty, size / 2)],
            ),
            1 => Call(Label::new("first"), [], [value, self.term(other, size / 2)]),
            _ => Call(
                Label::new("iterate"),
                [],
                [
                    Lit(self.random.i64(0..3)),
                    self.lambda(ty, ty, size / 3),
                    value,
                ],
            ),
        })
    }

    /// A term of type `of` that may give a value of type `ty` to the function `k`.
    fn throwing(&mut self, k: Name, ty: Ty, of: Ty, size: usize) -> Term {
        let (test, thrown) = (self.term(INT, size / 4), self.term(ty, size / 3));
        If(
            Comparison::Lt,
            test,
            Lit(3),
            Apply(Var(k), thrown),
            self.term(of, size / 2),
        )
    }

    pub(super) fn control_operator(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let k = Name::new(format!("throw{}", self.random.u16(..)));
        let body = self.throwing(k, ty, ty, size);
        Some(if self.random.bool() {
            Letcc(k, body)
        } else {
            Callcc(Lambda(k, None, body))
        })
    }

    pub(super) fn aborting(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let k = Name::new(format!("resume{}", self.random.u16(..)));
        if self.random.bool() {
            return Some(Control(Lambda(
                k,
                None,
                self.throwing(k, ty, self.answer, size),
            )));
        }
        let label = Variable {
            name: k,
            chirality: Cns,
            ty,
        };
        Some(LabelC(
            k,
            self.under(&[label], |this| {
                let (test, resumed) = (this.term(INT, size / 4), Goto(k, this.term(ty, size / 2)));
                If(
                    Comparison::Ne,
                    test,
                    Lit(1),
                    resumed,
                    this.term(this.answer, size / 3),
                )
            }),
        ))
    }

    pub(super) fn number_case(&mut self, ty: Ty, size: usize) -> Option<Term> {
        Some(Case(
            self.term(INT, size / 3),
            [],
            self.nested_arms(INT, ty, size),
        ))
    }

    /// The last takes whatever is left, and any may be unreachable.
    pub(super) fn nested_arms(&mut self, of: Ty, ty: Ty, size: usize) -> Vec<Arm> {
        let count = self.random.usize(1..if of == INT { 9 } else { 5 });
        let arms = (0..=count).map(|index| {
            let mut bound = Vec::new();
            let pattern = self.pattern((Prd, of), if index < count { 3 } else { 0 }, &mut bound);
            Arm(
                pattern,
                self.under(&bound, |this| this.term(ty, size / count)),
            )
        });
        arms.collect()
    }

    fn pattern(
        &mut self,
        (chirality, ty): (Chirality, Ty),
        depth: usize,
        bound: &mut Vec<Variable>,
    ) -> Pattern {
        let is_tested =
            chirality == Prd && !self.types.is_codata(ty) && self.random.usize(..3) < depth;
        if !is_tested && self.one_in(3) {
            return Any();
        }
        if !is_tested {
            let name = Name::new(format!("p{}", bound.len()));
            bound.push(Variable {
                name,
                chirality,
                ty,
            });
            return Bind(name);
        }
        match self.pick(&self.types.xtors(ty)) {
            Some(ctor) => {
                let depth = if ctor.params.len() > 4 {
                    depth.min(2)
                } else {
                    depth
                };
                Built(
                    ctor.tag,
                    ctor.params
                        .iter()
                        .map(|&field| self.pattern(field, depth - 1, bound)),
                )
            }
            None if self.one_in(6) => Number(self.integer()),
            None => Number(self.random.i64(-1..6)),
        }
    }
}
