//! Random programs that are well typed and end.
//!
//! They end because types are strictly positive, and a definition calls only earlier
//! ones, except on less fuel, on a field of its first argument, or under a destructor.
//! A label that is resumed in a loop counts down.

mod definitions;
mod sugar;
mod terms;
mod types;

use fastrand::Rng;
use pass_macros_core::prelude::*;

use crate::{Chirality, Fun, Strategy};
use definitions::Signature;
use types::{INT, Ty, Types};

/// A random program without arguments. One seed gives one program within a release.
///
/// It is rich in shadowing, effects in arguments, by-name codata, labels that escape,
/// shared data, wide constructors, many live values and extreme integers. It mixes both notations
/// and all their sugar, leaves some types out, and has any of the strategies.
pub fn generate(seed: u64) -> Fun::Program {
    let mut random = Rng::with_seed(seed);
    let (types, is_paper) = (Types::new(&mut random), random.usize(..3) == 0);
    let strategy = [
        Strategy::Polarized,
        Strategy::Polarized,
        Strategy::ByValue,
        Strategy::ByName,
    ][random.usize(..4)];
    let mut generator = Generator {
        answer: if is_paper {
            types.any(&mut random)
        } else {
            INT
        },
        types,
        is_paper,
        control: [0, 0, 1, 3, 8][random.usize(..5)],
        effects: [1, 3, 8][random.usize(..3)],
        random,
        signatures: Vec::new(),
        recursion: Vec::new(),
        scope: Vec::new(),
    };
    let definitions = generator.definitions();
    Fun::Program(strategy, generator.types.declarations(), definitions)
}

struct Generator {
    random: Rng,
    types: Types,
    /// Whether `main` prints its result, and the type of that.
    is_paper: bool,
    answer: Ty,
    /// How likely labels and output are. Programs without them take other paths through a compiler.
    control: u32,
    effects: u32,
    /// The definitions so far.
    signatures: Vec<Signature>,
    /// The recursive calls that are sure to end, each with its first argument.
    recursion: Vec<(Signature, Fun::Term)>,
    scope: Vec<Variable>,
}

#[derive(Clone, Copy)]
struct Variable {
    name: Name,
    chirality: Chirality,
    ty: Ty,
}

impl Generator {
    fn one_in(&mut self, n: u32) -> bool {
        self.random.u32(..n) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        self.random.choice(choices).cloned()
    }

    /// Few names, so that they often shadow each other. They differ within one list.
    fn variables(&mut self, sorts: &[(Chirality, Ty)]) -> Vec<Variable> {
        const NAMES: [&str; 7] = ["x", "y", "z", "a", "b", "k", "x1"];
        let visible = self
            .visible(Chirality::Prd, |_| true)
            .filter(|_| self.one_in(3));
        let shadowed =
            visible.and_then(|x| NAMES.iter().position(|&name| x.name == Name::new(name)));
        let first = shadowed.unwrap_or_else(|| self.random.usize(..NAMES.len()));
        let variable = |(index, &(chirality, ty)): (usize, &(Chirality, Ty))| {
            let name = match index < NAMES.len() {
                true => Name::new(NAMES[(first + index) % NAMES.len()]),
                false => Name::new(format!("v{index}")),
            };
            Variable {
                name,
                chirality,
                ty,
            }
        };
        sorts.iter().enumerate().map(variable).collect()
    }

    fn under<T>(&mut self, bound: &[Variable], body: impl FnOnce(&mut Generator) -> T) -> T {
        let outer = self.scope.clone();
        self.scope
            .retain(|old| bound.iter().all(|new| new.name != old.name));
        self.scope.extend(bound);
        let result = body(self);
        self.scope = outer;
        result
    }

    fn visible(&mut self, chirality: Chirality, fits: impl Fn(Ty) -> bool) -> Option<Variable> {
        let fitting = self
            .scope
            .iter()
            .filter(|each| each.chirality == chirality && fits(each.ty));
        self.pick(&fitting.copied().collect::<Vec<_>>())
    }
}
