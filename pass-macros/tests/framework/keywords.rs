//! Names in a spec that are, or turn into, keywords of Rust.

use pass_macros::prelude::*;

use crate::{check, parse, round_trip};

language! {
    Reserved {
        Crate(r#mod: Super, r#gen: [Gen]) => "{mod} with {r#gen,}";
        Super { Parent(r#type: Gen, r#in: [Gen]) }
        Gen {
            Yield(r#type: i64) => "{type}",
            Bind(r#let: binds Name in r#in, r#in: Gen) => "{let}. {in}",
        }
    }
}

#[test]
fn a_hole_names_a_raw_field_with_or_without_its_prefix() {
    round_trip::<Reserved::Crate>("Parent(1, [2]) with x. 3, 4");
    let parsed: Reserved::Crate = parse("Parent(1, []) with 2");
    assert_eq!(parsed.r#gen, [Reserved::Yield(2)]);
}

struct Increment;

#[pass(Reserved => Reserved)]
impl Increment {
    fn r#gen(&mut self, node: Gen) -> Gen {
        match node {
            Yield { r#type } if r#type > 0 => Yield(r#type + 1),
        }
    }
}

struct Swap;

#[pass(Reserved => Reserved)]
impl Swap {
    fn crate_(&mut self, node: Crate) -> Crate {
        Crate(
            self.super_(node.r#mod.clone()),
            node.r#gen.iter().rev().map(|each| self.r#gen(each.clone())),
        )
    }
}

#[test]
fn a_method_is_raw_or_ends_in_an_underscore() {
    check(
        Increment,
        "Parent(1, [2]) with x. 3, 0",
        "Parent(2, [3]) with x. 4, 0",
    );
    check(Swap, "Parent(1, []) with 2, 3", "Parent(1, []) with 3, 2");
}
