//! The worked examples of "Compiling with the Sequent Calculus".

use cutpass_languages::fun::{front_end, parse};
use cutpass_languages::{FunT, Type};
use cutpass_passes::{TranslateNaively, TranslateToCore};
use pass_macros_core::prelude::*;

fn example() -> FunT::Term {
    let program = parse("def example(): i64 { let x = 2; x * x }").unwrap();
    let program: FunT::Program = front_end().run(program).unwrap();
    program.definitions[0].body.clone()
}

#[test]
fn example_4_1_has_an_administrative_redex() {
    let core = TranslateNaively.term(example(), Type::Int);
    assert_eq!(core.to_string(), "μα.⟨2 | μ̃x.⟨μα1.*(x, x; α1) | α⟩⟩");
    assert!(core.alpha_eq(&"μα.⟨2 | μ̃x.⟨μβ.*(x, x; β) | α⟩⟩".parse().unwrap()));
}

#[test]
fn example_4_2_has_none() {
    let core = TranslateToCore::default().term(example(), Type::Int);
    assert_eq!(core.to_string(), "μα.⟨2 | μ̃x.*(x, x; α)⟩");
}
