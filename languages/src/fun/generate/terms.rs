//! Random terms of a given type. `size` is about how many nodes one may have.

use pass_macros_core::prelude::*;

use super::definitions::{Signature, endless, observed};
use super::sugar::arm;
use super::types::{INT, Ty, Xtor as Shape};
use super::{Generator, Variable};
use crate::Chirality::{self, Cns, Prd};
use crate::Comparison::{Eq, Ge, Gt, Le, Lt, Ne};
use crate::Operator::{Add, Div, Mul, Rem, Sub};
use crate::{Fun, Output};

type Maker = fn(&mut Generator, Ty, usize) -> Option<Fun::Term>;

#[matching(Fun)]
impl Generator {
    pub(super) fn term(&mut self, ty: Ty, size: usize) -> Term {
        if size <= 1 {
            return self.leaf(ty);
        }
        let makers: [(u32, Maker); 19] = [
            (20, |this, ty, size| Some(this.introduction(ty, size))),
            (30, Self::recursive_call),
            (12, Self::earlier_call),
            (10, Self::binding),
            (8, Self::branch),
            (12, Self::case),
            (10, Self::destructor),
            (self.effects, Self::print),
            (self.control, Self::label),
            (self.control, Self::goto),
            (self.control.div_ceil(4), Self::resumed),
            (1, Self::crowd),
            (1, Self::exit),
            (3, Self::shorthand),
            (2, Self::number_case),
            (3, Self::redex),
            (4, Self::polymorphic_call),
            (self.control, Self::control_operator),
            (self.control.div_ceil(2), Self::aborting),
        ];
        let total: u32 = makers.iter().map(|maker| maker.0).sum();
        loop {
            let mut left = self.random.u32(..total);
            let chosen = makers
                .iter()
                .find(|(weight, _)| left.checked_sub(*weight).map(|rest| left = rest).is_none());
            if let Some(term) = chosen.and_then(|(_, make)| make(self, ty, size - 1)) {
                return term;
            }
        }
    }

    fn leaf(&mut self, ty: Ty) -> Term {
        let (variable, recursion) = (self.visible(Prd, |each| each == ty), self.one_in(4));
        let call = if recursion {
            self.recursive_call(ty, 0)
        } else {
            None
        };
        match variable.filter(|_| !self.one_in(if ty == INT { 3 } else { 8 })) {
            Some(x) => call.unwrap_or(Var(x.name)),
            None if ty == INT && self.one_in(3) => {
                Call(Label::new("hide"), [], [Lit(1), Lit(self.integer())])
            }
            None if ty == INT => Lit(self.integer()),
            None if self.types.is_codata(ty) && self.types.is_recursive(ty) => {
                Call(endless(ty), [], [self.leaf(INT)])
            }
            None => self.introduction(ty, 0),
        }
    }

    pub(super) fn integer(&mut self) -> i64 {
        match self.random.usize(..12) {
            0 => [i64::MIN, i64::MAX, -1, i64::MIN + 1][self.random.usize(..4)],
            1 => {
                let power = 1_i64
                    << [7, 8, 11, 12, 16, 31, 32, self.random.usize(..63)][self.random.usize(..8)];
                (power + self.random.i64(-1..=1)) * if self.random.bool() { 1 } else { -1 }
            }
            2 => self.random.i64(..) >> self.random.u32(..64),
            _ => self.random.i64(-2..10),
        }
    }

    fn introduction(&mut self, ty: Ty, size: usize) -> Term {
        if ty == INT {
            return self.arithmetic(size);
        }
        if self.types.is_codata(ty) {
            return self.object(ty, size);
        }
        let ctors = self.types.xtors(ty);
        let is_last = size == 0 && !self.one_in(3);
        let index = if is_last {
            0
        } else {
            self.random
                .usize(..ctors.len())
                .max(self.random.usize(..ctors.len()))
        };
        let usable =
            self.has_labels(&ctors[index].params) && (size > 0 || ctors[index].params.len() < 4);
        let ctor = &ctors[if usable { index } else { 0 }];
        Ctor(ctor.tag, self.arguments(&ctor.params, size))
    }

    fn arithmetic(&mut self, size: usize) -> Term {
        let op = [Add, Add, Sub, Sub, Mul, Div, Rem][self.random.usize(..7)];
        let (left, right) = (self.term(INT, size / 2), self.term(INT, size / 2));
        let right = match self.random.usize(..24) {
            _ if op != Div && op != Rem => right,
            0 => right,
            // An odd number is never 0.
            1..10 => Op(Add, Op(Mul, right, Lit(2)), Lit(1)),
            _ => Lit(Some(self.integer()).filter(|&n| n != 0).unwrap_or(-1)),
        };
        Op(op, left, right)
    }

    pub(super) fn object(&mut self, ty: Ty, size: usize) -> Term {
        let dtors = self.types.xtors(ty);
        let methods = dtors
            .iter()
            .map(|dtor| self.clause(dtor, dtor.result.unwrap_or(INT), size / dtors.len()));
        New(methods)
    }

    fn clause(&mut self, xtor: &Shape, ty: Ty, size: usize) -> Clause {
        let params = self.variables(&xtor.params);
        let body = self.under(&params, |this| this.term(ty, size));
        Clause(xtor.tag, params.iter().map(|param| param.name), body)
    }

    fn has_labels(&mut self, params: &[(Chirality, Ty)]) -> bool {
        let mut labels = params.iter().filter(|param| param.0 == Cns);
        labels.all(|&(_, ty)| self.visible(Cns, |each| each == ty).is_some())
    }

    fn arguments(&mut self, params: &[(Chirality, Ty)], size: usize) -> Vec<Term> {
        let argument = |&(chirality, ty): &(Chirality, Ty)| match chirality {
            Prd => self.term(ty, size / params.len()),
            Cns => Var(self
                .visible(Cns, |each| each == ty)
                .expect("a label was provided")
                .name),
        };
        params.iter().map(argument).collect()
    }

    /// Builds a term of type `ty` where there is a label for each of `params` that takes one.
    fn with_labels(
        &mut self,
        params: &[(Chirality, Ty)],
        ty: Ty,
        build: &mut dyn FnMut(&mut Self) -> Term,
    ) -> Term {
        let lacking = params.iter().find(|&&param| !self.has_labels(&[param]));
        let Some(&(_, of)) = lacking else {
            return build(self);
        };
        let number = self.random.u16(..);
        let [outer, inner] = [("out", ty), ("in", of)].map(|(text, ty)| Variable {
            name: Name::new(format!("{text}{number}")),
            chirality: Cns,
            ty,
        });
        if of == ty {
            return Label(
                inner.name,
                self.under(&[inner], |this| this.with_labels(params, ty, build)),
            );
        }
        let term = self.under(&[inner], |this| this.with_labels(params, ty, build));
        let caught = observed(Label(inner.name, Goto(outer.name, term)), of);
        Label(outer.name, Print(Output::PrintLine, caught, self.leaf(ty)))
    }

    pub(super) fn call(&mut self, callee: &Signature, first: Option<Term>, size: usize) -> Term {
        let first = first.or_else(|| callee.takes_fuel.then(|| Lit(self.random.i64(0..5))));
        let rest = &callee.params[first.iter().len()..];
        self.with_labels(rest, callee.result, &mut |this| {
            Call(
                callee.name,
                [],
                first.clone().into_iter().chain(this.arguments(rest, size)),
            )
        })
    }

    pub(super) fn destructed(&mut self, receiver: Term, dtor: &Shape, size: usize) -> Term {
        self.with_labels(&dtor.params, dtor.result.unwrap_or(INT), &mut |this| {
            Dtor(
                receiver.clone(),
                dtor.tag,
                [],
                this.arguments(&dtor.params, size),
            )
        })
    }

    fn recursive_call(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let fitting = self
            .recursion
            .iter()
            .filter(|(callee, _)| callee.result == ty);
        let (callee, first) = self.pick(&fitting.cloned().collect::<Vec<_>>())?;
        // Calls within calls would make the run time explode.
        let calls = std::mem::take(&mut self.recursion);
        let call = self.call(&callee, Some(first), size / 2);
        self.recursion = calls;
        Some(call)
    }

    fn earlier_call(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let fitting = self.signatures.iter().filter(|callee| callee.result == ty);
        let callee = self.pick(&fitting.cloned().collect::<Vec<_>>())?;
        Some(self.call(&callee, None, size))
    }

    /// The type of something that is at hand, or any.
    pub(super) fn likely_type(&mut self) -> Ty {
        let results = self.recursion.iter().map(|call| call.0.result);
        let known: Vec<Ty> = self.scope.iter().map(|x| x.ty).chain(results).collect();
        let ty = self.pick(&known).filter(|_| !self.one_in(3));
        ty.unwrap_or_else(|| self.types.any(&mut self.random))
    }

    fn binding(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let of = self.likely_type();
        let (x, value) = (self.variables(&[(Prd, of)]), self.term(of, size / 2));
        let body = self.under(&x, |this| this.term(ty, size * 2 / 3));
        Some(Let(x[0].name, self.annotation(of), value, body))
    }

    fn branch(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let test = self.pick(&[Eq, Ne, Lt, Le, Gt, Ge])?;
        let (left, right) = (self.term(INT, size / 4), self.term(INT, size / 6));
        Some(If(
            test,
            left,
            right,
            self.term(ty, size / 2),
            self.term(ty, size / 2),
        ))
    }

    /// A term whose type is plain without its context, which says nothing of type arguments.
    fn subject(&mut self, ty: Ty, size: usize) -> (Term, Vec<Type>) {
        let types = match self.types.syntax(ty) {
            Named(_, types) => types,
            _ => Vec::new(),
        };
        let size = if self.random.bool() { 0 } else { size / 2 };
        (self.term(ty, size), types)
    }

    fn case(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let of = Some(self.likely_type()).filter(|&of| of != INT && !self.types.is_codata(of))?;
        let ((scrutinee, types), ctors) = (self.subject(of, size), self.types.xtors(of));
        if self.one_in(3) {
            return Some(Case(scrutinee, types, self.nested_arms(of, ty, size)));
        }
        let mut clauses: Vec<Clause> = ctors
            .iter()
            .map(|ctor| self.clause(ctor, ty, size / ctors.len()))
            .collect();
        self.random.shuffle(&mut clauses);
        Some(Case(scrutinee, types, clauses.into_iter().map(arm)))
    }

    fn destructor(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let of = Some(self.likely_type()).filter(|&of| self.types.is_codata(of))?;
        let dtor = self.pick(&self.types.xtors(of))?;
        if dtor.result != Some(ty) || !self.has_labels(&dtor.params) {
            return None;
        }
        let (receiver, types) = self.subject(of, size);
        Some(Dtor(
            receiver,
            dtor.tag,
            types,
            self.arguments(&dtor.params, size / 2),
        ))
    }

    fn print(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let output = if self.one_in(8) {
            Output::Print
        } else {
            Output::PrintLine
        };
        let of = self.likely_type();
        Some(Print(
            output,
            observed(self.term(of, size / 4), of),
            self.term(ty, size),
        ))
    }

    fn label(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let k = self.variables(&[(Cns, ty)]);
        Some(Label(k[0].name, self.under(&k, |this| this.term(ty, size))))
    }

    fn goto(&mut self, _: Ty, size: usize) -> Option<Term> {
        let k = self.visible(Cns, |_| true)?;
        Some(Goto(k.name, self.term(k.ty, size / 2)))
    }

    fn exit(&mut self, _: Ty, size: usize) -> Option<Term> {
        self.one_in(8).then(|| Exit(self.term(INT, size / 2)))
    }

    /// A label that leaves its block, and is then resumed a few times.
    fn resumed(&mut self, ty: Ty, size: usize) -> Option<Term> {
        let of = self.likely_type();
        let number = self.random.u16(..);
        let [again, left] = ["again", "left"].map(|text| Name::new(format!("{text}{number}")));
        let x = self.variables(&[(Prd, of)]);
        let first = Ctor(
            "Again",
            [
                Var(again),
                Lit(self.random.i64(1..4)),
                self.term(of, size / 3),
            ],
        );
        let (next, last) = self.under(&x, |this| {
            (this.term(of, size / 3), this.term(ty, size / 3))
        });
        let next = Ctor("Again", [Var(again), Op(Sub, Var(left), Lit(1)), next]);
        let body = If(Le, Var(left), Lit(0), last, Goto(again, next));
        Some(Case(
            Label(again, first),
            [self.types.syntax(of)],
            [arm(Clause("Again", [again, left, x[0].name], body))],
        ))
    }

    /// More live values than any target has registers, across whatever a term does.
    fn crowd(&mut self, ty: Ty, size: usize) -> Option<Term> {
        if ty != INT || size < 4 {
            return None;
        }
        let (number, count) = (self.random.u16(..), self.random.usize(14..34));
        let names: Vec<Name> = (0..count)
            .map(|index| Name::new(format!("w{number}_{index}")))
            .collect();
        let sum = names
            .iter()
            .fold(self.term(INT, size / 2), |sum, &x| Op(Sub, Var(x), sum));
        let result = Name::new("w");
        let middle = Let(
            result,
            None,
            self.term(INT, size / 2),
            Op(Add, Var(result), sum),
        );
        Some(names.into_iter().fold(middle, |body, x| {
            Let(x, None, Op(Mul, self.leaf(INT), Lit(3)), body)
        }))
    }
}
