//! Static focusing (definition 3.2 of "Grokking the Sequent Calculus"). Where `p` is the first
//! argument that is not a value:
//!
//! ```text
//! F(s[p])     =  ⟨F(p) | μ̃x.F(s[x])⟩
//! F(K(…p…))   =  μα.⟨F(p) | μ̃x.⟨F(K(…x…)) | α⟩⟩
//! F(D(…p…))   =  μ̃y.⟨F(p) | μ̃x.⟨y | F(D(…x…))⟩⟩
//! ```
//!
//! The paper is by value throughout. At a type that is passed by name, every producer is a value,
//! and dually a `μ̃` is lifted out: `F(s[c]) = ⟨μα.F(s[α]) | F(c)⟩`.

use pass_macros_core::prelude::*;

use crate::{Core, Declarations, Strategy, Type};

/// Static focusing.
#[derive(Clone)]
pub struct Focus {
    strategy: Strategy,
    types: Declarations,
    /// What has been taken out of the nodes that are being built, in the order in which it runs.
    lifted: Vec<(Name, Core::Argument)>,
}

impl Default for Focus {
    fn default() -> Focus {
        Focus::under(Strategy::Polarized)
    }
}

impl Focus {
    /// The pipeline's Core is polarized, but the stepper reads it under any strategy.
    pub(crate) fn under(strategy: Strategy) -> Focus {
        Focus {
            strategy,
            types: Declarations::default(),
            lifted: Vec::new(),
        }
    }
}

/// Lifts each argument that is not a value out of its place.
#[pass(Core => Core)]
impl Focus {
    fn program(&mut self, program: Program) -> Program {
        self.types = program.declarations.iter().cloned().collect();
        self.walk_program(program)
    }

    fn statement(&mut self, s: Statement) -> Statement {
        let outer = self.lifted.len();
        let s = match s {
            // A destructor's arguments run before its receiver, which by value the third rule would run first.
            Cut(p @ Mu(..), ty, Dtor(tag, args)) if !self.is_by_name(ty) => Cut(
                self.producer(p, ty),
                ty,
                Dtor(tag, self.each_argument(&args)),
            ),
            Cut(p, ty, c) => Cut(self.producer(p, ty), ty, self.consumer(c, ty)),
            Op(op, p1, p2, c) => {
                let (p1, p2) = (self.value(p1, Type::Int), self.value(p2, Type::Int));
                Op(op, p1, p2, self.covalue(c, Type::Int))
            }
            If(test, p1, p2, rec!(yes), rec!(no)) => If(
                test,
                self.value(p1, Type::Int),
                self.value(p2, Type::Int),
                yes,
                no,
            ),
            Print(output, p, rec!(s)) => Print(output, self.value(p, Type::Int), s),
            Call(f, rec!(args)) => Call(f, args),
            Done(p) => Done(self.value(p, Type::Int)),
        };
        self.bind_lifted(outer, s)
    }

    fn producer(&mut self, p: Producer, ty: Type) -> Producer {
        let (outer, a) = (self.lifted.len(), Name::fresh("α"));
        match self.walk_producer(p, ty) {
            p if self.lifted.len() == outer => p,
            p => Mu(a, self.bind_lifted(outer, Cut(p, ty, Covar(a)))),
        }
    }

    fn consumer(&mut self, c: Consumer, ty: Type) -> Consumer {
        let (outer, y) = (self.lifted.len(), Name::fresh("y"));
        match self.walk_consumer(c, ty) {
            c if self.lifted.len() == outer => c,
            c => MuTilde(y, self.bind_lifted(outer, Cut(Var(y), ty, c))),
        }
    }

    fn argument(&mut self, argument: Argument) -> Argument {
        match argument {
            Prd(p, ty) => Prd(self.value(p, ty), ty),
            Cns(c, ty) => Cns(self.covalue(c, ty), ty),
        }
    }

    fn value(&mut self, p: Producer, ty: Type) -> Producer {
        match self.producer(p, ty) {
            p @ Mu(..) if !self.is_by_name(ty) => Var(self.lift("x", Prd(p, ty))),
            p => p,
        }
    }

    fn covalue(&mut self, c: Consumer, ty: Type) -> Consumer {
        match self.consumer(c, ty) {
            c @ MuTilde(..) if self.is_by_name(ty) => Covar(self.lift("α", Cns(c, ty))),
            c => c,
        }
    }

    fn lift(&mut self, text: &str, argument: Core::Argument) -> Name {
        self.lifted.push_mut((Name::fresh(text), argument)).0
    }

    fn bind_lifted(&mut self, outer: usize, s: Core::Statement) -> Statement {
        self.lifted
            .drain(outer..)
            .rfold(s, |s, (name, lifted)| match lifted {
                Prd(p, ty) => Cut(p, ty, MuTilde(name, s)),
                Cns(c, ty) => Cut(Mu(name, s), ty, c),
            })
    }

    fn is_by_name(&self, ty: Type) -> bool {
        self.strategy.is_by_name(self.types.is_codata(ty))
    }
}
