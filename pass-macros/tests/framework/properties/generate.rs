//! Random terms over so few names that shadowing and capture are common.

use fastrand::Rng;
use pass_macros::prelude::*;

use crate::languages::Lambda::*;

pub struct Generator {
    random: Rng,
    names: Vec<Name>,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        // Keywords, signs, and texts that the printer would choose for another name.
        let written = ["x", "x1", "y", "in", "in1", "lambda", "λ"].map(Name::new);
        Generator {
            random: Rng::with_seed(seed),
            names: [&written[..], &[Name::fresh("x")]].concat(),
        }
    }

    pub fn name(&mut self) -> Name {
        self.names[self.random.usize(..self.names.len())]
    }

    pub fn distinct_names(&mut self) -> Vec<Name> {
        self.random.shuffle(&mut self.names);
        self.names[..self.random.usize(..4)].to_vec()
    }

    pub fn term(&mut self, depth: u64) -> Term {
        let Some(depth) = depth.checked_sub(1) else {
            return match self.random.u8(..5) {
                0 => Num(self.random.u8(..2)),
                _ => Var(self.name()),
            };
        };
        match self.random.u8(..8) {
            0 => App(self.term(depth), self.term(depth)),
            1 => Add(self.term(depth), self.term(depth)),
            2 => Arrow(self.term(depth), self.term(depth)),
            3 => Lam(self.name(), self.term(depth)),
            4 => Fun(self.distinct_names(), self.term(depth)),
            5 => Let(self.bindings(depth), self.term(depth)),
            6 => LetRec(self.bindings(depth), self.term(depth)),
            _ => self.term(0),
        }
    }

    fn bindings(&mut self, depth: u64) -> Vec<Binding> {
        let names = self.distinct_names().into_iter();
        names.map(|name| Binding(name, self.term(depth))).collect()
    }
}
