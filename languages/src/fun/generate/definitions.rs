//! A random program's definitions.

use pass_macros_core::prelude::*;

use super::sugar::{POLYMORPHIC, arm};
use super::types::{INT, Ty};
use super::{Generator, Variable};
use crate::Chirality::{self, Cns, Prd};
use crate::conventions::main_label;
use crate::{Comparison, Fun, Operator, Output};

/// A program without arguments would otherwise be folded to its output.
const HIDE: &str =
    "def hide(fuel: i64, n: i64): i64 { if fuel <= 0 { n } else { hide(fuel - 1, n) } }";

#[derive(Clone)]
pub struct Signature {
    pub name: Label,
    pub params: Vec<(Chirality, Ty)>,
    pub result: Ty,
    /// Whether its first argument must be a small number.
    pub takes_fuel: bool,
}

/// The definition that gives a value of a recursive codata type at no cost in size.
pub fn endless(ty: Ty) -> Label {
    Label::new(format!("endless{ty}"))
}

fn digest(ty: Ty) -> Label {
    Label::new(format!("digest{ty}"))
}

/// A name that nothing shadows.
fn reserved(text: &str, ty: Ty) -> Variable {
    Variable {
        name: Name::new(text),
        chirality: Prd,
        ty,
    }
}

#[matching(Fun)]
impl Generator {
    pub(super) fn definitions(&mut self) -> Vec<Definition> {
        let mut definitions = crate::fun::parse(&[HIDE, POLYMORPHIC].concat())
            .expect("it is well formed")
            .definitions
            .clone();
        for ty in 1..self.types.count() {
            if self.types.is_codata(ty) && self.types.is_recursive(ty) {
                definitions.push(self.corecursive(ty));
            }
            definitions.push(self.digester(ty));
        }
        for _ in 0..self.random.usize(..5) {
            let ty = self.types.any(&mut self.random);
            match self.random.usize(..5) {
                0 => definitions.push(self.plain()),
                1..4 if !self.types.is_codata(ty) && self.types.is_recursive(ty) => {
                    definitions.push(self.structural(ty))
                }
                _ => definitions.extend(self.fuelled()),
            }
        }
        let main = self.main();
        definitions.push(Definition(
            main_label(),
            [],
            [],
            self.types.syntax(self.answer),
            main,
        ));
        definitions
    }

    /// Prints something of each definition, and of a few more terms.
    fn main(&mut self) -> Body {
        let mut shown = Vec::new();
        for signature in self.signatures.clone() {
            let ty = self.types.any(&mut self.random);
            let [x] = self.variables(&[(Prd, ty)])[..] else {
                unreachable!()
            };
            let value = self.term(ty, 4);
            let call = self.under(&[x], |this| this.call(&signature, None, 8));
            shown.push(Let(
                x.name,
                Some(self.types.syntax(ty)),
                value,
                observed(call, signature.result),
            ));
        }
        for _ in 0..self.random.usize(1..3) {
            let ty = self.types.any(&mut self.random);
            shown.push(self.among_variables(ty));
        }
        let result = self.term(self.answer, 3);
        let body = shown
            .into_iter()
            .rfold(result, |next, value| Print(Output::PrintLine, value, next));
        if self.is_paper {
            Equation(body)
        } else {
            Braces(body)
        }
    }

    /// A term that has some variables to use from the start.
    fn among_variables(&mut self, ty: Ty) -> Term {
        let other = self.types.any(&mut self.random);
        let variables = self.variables(&[(Prd, INT), (Prd, INT), (Prd, other)]);
        let body = self.under(&variables, |this| observed(this.term(ty, 20), ty));
        let mut bind = |body, x: &Variable| {
            Let(
                x.name,
                Some(self.types.syntax(x.ty)),
                self.term(x.ty, 2),
                body,
            )
        };
        variables.iter().fold(body, &mut bind)
    }

    fn signature(&mut self, index: usize, first: Option<Ty>) -> Signature {
        let count = if self.one_in(16) {
            self.random.usize(12..17)
        } else {
            self.random.usize(..4)
        };
        let mut params = Vec::from_iter(first.map(|ty| (Prd, ty)));
        for _ in 0..count {
            let ty = if count > 4 && !self.one_in(4) {
                INT
            } else {
                self.types.any(&mut self.random)
            };
            params.push((
                if self.random.u32(..24) < self.control {
                    Cns
                } else {
                    Prd
                },
                ty,
            ));
        }
        let like_a_param = self.pick(&params).filter(|_| self.random.bool());
        Signature {
            name: Label::new(format!("f{index}")),
            result: like_a_param.map_or_else(|| self.types.any(&mut self.random), |param| param.1),
            takes_fuel: first == Some(INT),
            params,
        }
    }

    fn define(
        &mut self,
        signature: &Signature,
        first: Option<Variable>,
        body: impl FnOnce(&mut Self) -> Term,
    ) -> Definition {
        let mut params = self.variables(&signature.params);
        if let Some(first) = first {
            params[0] = first;
        }
        let body = self.under(&params, body);
        let mut written = |ty| self.annotation(ty).unwrap_or_else(Fun::Unknown);
        let params: Vec<Param> = params
            .iter()
            .map(|x| Param(x.name, x.chirality, written(x.ty)))
            .collect();
        let result = written(signature.result);
        Definition(
            signature.name,
            [],
            params,
            result,
            if self.random.bool() {
                Equation(body)
            } else {
                Braces(body)
            },
        )
    }

    fn plain(&mut self) -> Definition {
        let signature = self.signature(self.signatures.len(), None);
        let def = self.define(&signature, None, |this| this.term(signature.result, 14));
        self.signatures.push(signature);
        def
    }

    /// One or two definitions that call each other on less fuel.
    fn fuelled(&mut self) -> Vec<Definition> {
        let (fuel, first) = (reserved("fuel", INT), self.signatures.len());
        let mut group = vec![self.signature(first, Some(INT))];
        if self.one_in(4) {
            group.push(Signature {
                result: group[0].result,
                ..self.signature(first + 1, Some(INT))
            });
        }
        let less = Op(Operator::Sub, Var(fuel.name), Lit(1));
        let mut definitions = Vec::new();
        for signature in &group {
            definitions.push(self.define(signature, Some(fuel), |this| {
                let base = this.term(signature.result, 3);
                let calls = group.iter().map(|callee| (callee.clone(), less.clone()));
                If(
                    Comparison::Le,
                    Var(fuel.name),
                    Lit(0),
                    base,
                    this.recurring(calls.collect(), signature.result),
                )
            }));
        }
        self.signatures.extend(group);
        definitions
    }

    /// A definition that calls itself on the fields of its first argument.
    fn structural(&mut self, ty: Ty) -> Definition {
        let (signature, whole) = (
            self.signature(self.signatures.len(), Some(ty)),
            reserved("whole", ty),
        );
        let def = self.define(&signature, Some(whole), |this| {
            let clauses = this.types.xtors(ty).into_iter().map(|ctor| {
                let mut fields = this.variables(&ctor.params);
                let mut calls = Vec::new();
                for (index, field) in fields
                    .iter_mut()
                    .enumerate()
                    .filter(|(_, x)| (x.chirality, x.ty) == (Prd, ty))
                {
                    *field = reserved(&format!("part{index}"), ty);
                    calls.push((signature.clone(), Var(field.name)));
                }
                let body = this.under(&fields, |this| this.recurring(calls, signature.result));
                Clause(ctor.tag, fields.iter().map(|field| field.name), body)
            });
            Case(Var(whole.name), [], clauses.map(arm))
        });
        self.signatures.push(signature);
        def
    }

    fn recurring(&mut self, calls: Vec<(Signature, Term)>, ty: Ty) -> Term {
        let size = if calls.is_empty() { 3 } else { 10 };
        self.recursion = calls;
        let term = self.term(ty, size);
        self.recursion.clear();
        term
    }

    fn corecursive(&mut self, ty: Ty) -> Definition {
        let signature = Signature {
            name: endless(ty),
            params: vec![(Prd, INT)],
            result: ty,
            takes_fuel: false,
        };
        self.define(&signature, None, |this| this.object(ty, 0))
    }

    /// Folds all that can be seen of a value into an integer.
    fn digester(&mut self, ty: Ty) -> Definition {
        let (signature, whole) = (
            Signature {
                name: digest(ty),
                params: vec![(Prd, ty)],
                result: INT,
                takes_fuel: false,
            },
            reserved("whole", ty),
        );
        let mix = |sum, part| Op(Operator::Add, Op(Operator::Mul, sum, Lit(31)), part);
        let xtors = self.types.xtors(ty);
        self.define(&signature, Some(whole), |this| {
            if this.types.is_codata(ty) {
                // The arguments see no variable, or one could be the receiver itself.
                this.scope.clear();
                let parts = xtors.iter().map(|dtor| {
                    let (used, result) = (
                        this.destructed(Var(whole.name), dtor, 0),
                        dtor.result.unwrap_or(INT),
                    );
                    match result == ty {
                        true => observed(
                            this.destructed(used, &xtors[0], 0),
                            xtors[0].result.unwrap_or(INT),
                        ),
                        false => observed(used, result),
                    }
                });
                return parts.reduce(mix).unwrap_or(Lit(0));
            }
            let clauses = xtors.iter().zip(1..).map(|(ctor, number)| {
                let fields = this.variables(&ctor.params);
                let parts = fields
                    .iter()
                    .filter(|x| x.chirality == Prd)
                    .map(|x| observed(Var(x.name), x.ty));
                Clause(
                    ctor.tag,
                    fields.iter().map(|x| x.name),
                    parts.fold(Lit(number), mix),
                )
            });
            Case(Var(whole.name), [], clauses.map(arm))
        })
    }
}

pub fn observed(term: Fun::Term, ty: Ty) -> Fun::Term {
    if ty == INT {
        term
    } else {
        Fun::Call(digest(ty), [], [term])
    }
}
