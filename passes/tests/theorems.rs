//! Theorems 4.4 and 4.5 of "Compiling with the Sequent Calculus", on random programs.

use cutpass_languages::fun::{front_end, generate};
use cutpass_languages::{Core, Declarations, FunT};
use cutpass_passes::{TranslateNaively, TranslateToCore};
use pass_macros_core::Language;
use pass_macros_core::prelude::*;

fn programs() -> impl Iterator<Item = (u64, FunT::Program)> {
    let typed = |seed| front_end().run(generate(seed)).unwrap();
    (0..80).map(move |seed| (seed, typed(seed)))
}

fn translations(program: &FunT::Program) -> [Core::Program; 2] {
    let naive = TranslateNaively.run(program.clone());
    [naive, TranslateToCore::default().run(program.clone())].map(Result::unwrap)
}

#[test]
fn both_translations_preserve_types() {
    for (seed, program) in programs() {
        for core in translations(&program) {
            assert_eq!(core.verify(), Ok(()), "seed {seed}");
            for (before, after) in program.definitions.iter().zip(&core.definitions) {
                let given = before
                    .params
                    .iter()
                    .map(|param| param.ty)
                    .chain([before.result]);
                assert!(
                    after.params.iter().map(|param| param.ty).eq(given),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn the_naive_translation_reduces_to_the_optimised_one() {
    for (seed, program) in programs() {
        let [naive, optimised] = translations(&program);
        assert!(!naive.alpha_eq(&optimised), "seed {seed} has no redex");
        let mut reduce = ReduceAdministrative {
            types: naive.declarations.iter().cloned().collect(),
        };
        let reduced = reduce.run(naive).unwrap();
        assert!(reduced.alpha_eq(&optimised), "seed {seed}");
    }
}

struct ReduceAdministrative {
    types: Declarations,
}

/// Takes only steps `⟨μα.s | c⟩ → s[α ↦ c]` with `c` a covalue: those whose `α` the
/// translation made, and which copy no more than a name.
#[pass(Core => Core)]
impl ReduceAdministrative {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Cut(Mu(a, s), ty, c)
                if a.text().as_str() == "α"
                    && (!self.types.is_codata(ty) || self.is_covalue(&c))
                    && (matches!(c, Covar(_))
                        || s.descendants().filter(|&&b: &&Name| b == a).count() <= 1) =>
            {
                self.statement(s.substitute(a, c))
            }
        }
    }

    fn is_covalue(&self, c: &Consumer) -> bool {
        match c {
            Covar(_) => true,
            Dtor(_, args) => args.iter().all(|arg| self.is_value(arg)),
            MuTilde(..) | Case(_) => false,
        }
    }

    fn is_value(&self, arg: &Argument) -> bool {
        match arg {
            Prd(Ctor(_, args), _) => args.iter().all(|arg| self.is_value(arg)),
            Prd(Mu(..), ty) => self.types.is_codata(ty),
            Prd(..) => true,
            Cns(c, ty) => !self.types.is_codata(ty) || self.is_covalue(&c),
        }
    }
}
