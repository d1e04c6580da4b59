//! A random program's types. Each refers to earlier ones, and to itself only positively.

use fastrand::Rng;
use pass_macros_core::prelude::*;

use crate::Chirality::{self, Cns, Prd};
use crate::{Fun, Polarity};

/// A position in [`Types`].
pub type Ty = usize;
pub const INT: Ty = 0;

#[derive(Clone)]
pub struct Xtor {
    pub tag: Symbol,
    pub params: Vec<(Chirality, Ty)>,
    pub result: Option<Ty>,
}

struct Instance {
    syntax: Fun::Type,
    polarity: Polarity,
    /// A data type's first constructor is not recursive.
    xtors: Vec<Xtor>,
}

pub struct Types {
    instances: Vec<Instance>,
    declarations: Vec<Fun::Declaration>,
}

const POLYMORPHIC: &str = "
    data List[A] { Nil, Cons(x: A, xs: List[A]) }
    codata Map[A, B] { apply(x: A): B }
    data Again[A] { Again(k: cns Again[A], left: i64, value: A) }";

impl Types {
    pub fn new(random: &mut Rng) -> Types {
        let mut types = Types {
            instances: vec![Instance {
                syntax: Fun::Int(),
                polarity: Polarity::Data,
                xtors: Vec::new(),
            }],
            declarations: crate::fun::parse(POLYMORPHIC)
                .expect("it is well formed")
                .declarations
                .clone(),
        };
        for _ in 0..random.usize(1..6) {
            match random.usize(..7) {
                0 | 1 => types.list(random),
                2 => types.function(random),
                3 => types.declare(random, Polarity::Codata),
                _ => types.declare(random, Polarity::Data),
            }
        }
        types
    }

    pub fn any(&self, random: &mut Rng) -> Ty {
        if random.usize(..3) == 0 {
            INT
        } else {
            random.usize(..self.instances.len())
        }
    }

    fn add(&mut self, syntax: Fun::Type, polarity: Polarity, xtors: Vec<Xtor>) {
        if self.instances.iter().all(|old| old.syntax != syntax) {
            self.instances.push(Instance {
                syntax,
                polarity,
                xtors,
            });
        }
    }

    fn list(&mut self, random: &mut Rng) {
        let (item, this) = (self.any(random), self.instances.len());
        let xtors = vec![
            xtor("Nil", vec![], None),
            xtor("Cons", vec![(Prd, item), (Prd, this)], None),
        ];
        self.add(
            Fun::Named("List", [self.syntax(item)]),
            Polarity::Data,
            xtors,
        );
    }

    fn function(&mut self, random: &mut Rng) {
        let (from, to) = (self.any(random), self.any(random));
        let syntax = Fun::Named("Map", [self.syntax(from), self.syntax(to)]);
        self.add(
            syntax,
            Polarity::Codata,
            vec![xtor("apply", vec![(Prd, from)], Some(to))],
        );
    }

    fn declare(&mut self, random: &mut Rng, polarity: Polarity) {
        let (this, is_data) = (self.instances.len(), polarity == Polarity::Data);
        let (count, most) = match random.usize(..12) {
            0 if is_data => (random.usize(2..8), 0),
            1 if is_data => (random.usize(5..8), 2),
            _ => (random.usize(1..4), 3),
        };
        let mut xtors = Vec::new();
        for index in 0..count {
            let width = if most > 0 && random.usize(..24) == 0 {
                random.usize(12..18)
            } else {
                random.usize(..=most)
            };
            let mut field = || match random.usize(..16) {
                _ if width > 3 && random.usize(..5) > 0 => (Prd, INT),
                0 if index > 0 => (Cns, self.any(random)),
                1..6 if index > 0 && is_data && width <= 3 => (Prd, this),
                _ => (Prd, self.any(random)),
            };
            let params = (0..width).map(|_| field()).collect();
            let result = if index > 0 && random.bool() {
                this
            } else {
                self.any(random)
            };
            let tag = format!(
                "{}{this}{}",
                if is_data { "K" } else { "d" },
                char::from(b'a' + index as u8)
            );
            xtors.push(xtor(&tag, params, (!is_data).then_some(result)));
        }
        let name = format!("T{this}");
        self.add(Fun::Named(name.as_str(), []), polarity, xtors.clone());
        let written = xtors.iter().map(|xtor| {
            let params = xtor
                .params
                .iter()
                .enumerate()
                .map(|(index, &(chirality, ty))| {
                    Fun::Param(Name::new(format!("p{index}")), chirality, self.syntax(ty))
                });
            Fun::Xtor(xtor.tag, params, xtor.result.map(|ty| self.syntax(ty)))
        });
        self.declarations
            .push(Fun::Declaration(polarity, name, [], written));
    }

    pub fn declarations(self) -> Vec<Fun::Declaration> {
        self.declarations
    }

    pub fn count(&self) -> usize {
        self.instances.len()
    }

    pub fn syntax(&self, ty: Ty) -> Fun::Type {
        self.instances[ty].syntax.clone()
    }

    pub fn xtors(&self, ty: Ty) -> Vec<Xtor> {
        self.instances[ty].xtors.clone()
    }

    pub fn is_codata(&self, ty: Ty) -> bool {
        self.instances[ty].polarity == Polarity::Codata
    }

    pub fn is_recursive(&self, ty: Ty) -> bool {
        let recurs = |xtor: &Xtor| xtor.result == Some(ty) || xtor.params.contains(&(Prd, ty));
        self.instances[ty].xtors.iter().any(recurs)
    }
}

fn xtor(tag: &str, params: Vec<(Chirality, Ty)>, result: Option<Ty>) -> Xtor {
    Xtor {
        tag: tag.into(),
        params,
        result,
    }
}
