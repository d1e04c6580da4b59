//! What `Types` and `Context` know at each statement, in the released languages and in a delta.

use cutpass_languages::environments::{Context, Types};
use cutpass_languages::{AxCut, Core, CoreS};
use pass_macros_core::Language;
use pass_macros_core::prelude::*;

/// Reads a program, which must be well typed.
fn read<L: Language>(text: &str) -> L {
    let program = L::read(text).unwrap();
    program.verify().unwrap();
    program
}

#[derive(Default)]
struct TypesOfUses {
    types: Types,
}

#[pass(Core => _, env = types)]
impl TypesOfUses {
    fn producer(&mut self, p: Producer) -> Vec<String> {
        match p {
            Var(x) => vec![self.describe(x)],
        }
    }

    fn consumer(&mut self, c: Consumer) -> Vec<String> {
        match c {
            Covar(a) => vec![self.describe(a)],
        }
    }

    fn describe(&self, name: Name) -> String {
        assert_eq!(self.types.of(name), Some(self.types.expected()));
        format!("{name}: {}", self.types.expected())
    }
}

#[test]
fn each_binder_of_core_gives_its_variable_a_type() {
    let program = read(
        "data Box { B(n: i64) }
         def f(b: Box, α: cns i64) :=
           ⟨μβ.⟨b : Box | β⟩ : Box | μ̃c.⟨c : Box | case { B(n: i64) => +(n, 1; μ̃m.⟨m | α⟩) }⟩⟩
         def g(γ: cns i64) := f(μδ.⟨B(1) : Box | δ⟩: Box, μ̃r.⟨r | γ⟩: cns i64)",
    );
    assert_eq!(
        TypesOfUses::default().run(program).unwrap().join(", "),
        "b: Box, β: Box, c: Box, n: i64, m: i64, α: i64, δ: Box, r: i64, γ: i64"
    );
}

#[test]
fn a_binder_hides_an_outer_one_only_within_its_scope() {
    let text = "data Unit { U() }
                def f(x: Unit, α: cns Unit) := if 0 == 0 { ⟨1 | μ̃x.done x⟩ } else { ⟨x : Unit | α⟩ }";
    let uses = TypesOfUses::default().run(text.parse().unwrap()).unwrap();
    assert_eq!(uses.join(", "), "x: i64, x: Unit, α: Unit");
}

/// A pass that lists the context of each statement, outermost first.
macro_rules! contexts {
    ($pass:ident, $language:ident, $describe:expr) => {
        #[derive(Default)]
        struct $pass {
            context: Context,
        }

        #[pass($language => _, env = context)]
        impl $pass {
            fn statement(&mut self, s: Statement) -> Vec<String> {
                let names = self.context.names().iter();
                let here = Vec::from_iter(names.map(|&x| $describe(&self.context, x)));
                [vec![here.join(", ")], self.walk_statement(s)].concat()
            }
        }
    };
}

fn with_type(context: &Context, x: Name) -> String {
    let ty = context.type_of(x).unwrap();
    match context.original(x) {
        original if original == x => format!("{x}: {ty}"),
        original => format!("{x} = {original}: {ty}"),
    }
}

fn with_mode(context: &Context, x: Name) -> String {
    format!("{} {}", context.mode_of(x).unwrap(), with_type(context, x))
}

contexts!(CoreSContexts, CoreS, with_type);
contexts!(AxCutContexts, AxCut, with_mode);
contexts!(BoxingContexts, Boxing, with_mode);

#[test]
fn the_context_of_core_s_follows_substitutions_and_clauses() {
    let program = read(
        "data Box { B(n: i64) }
         def f(x: i64, y: i64) :=
           [y, x, z ↦ x];
           ⟨μα.[x, α]; ⟨B(x) : Box | α⟩ : Box | case (z) { B(n: i64) => done n }⟩",
    );
    assert_eq!(
        CoreSContexts::default().run(program).unwrap(),
        [
            "x: i64, y: i64",
            "y: i64, x: i64, z = x: i64",
            "y: i64, x: i64, α: Box",
            "x: i64, α: Box",
            "n: i64, z = x: i64",
        ]
    );
}

#[test]
fn the_context_of_axcut_has_each_variables_mode() {
    let program = read(
        "data signature Box { B(n: ext i64) }
         def f(x: ext i64, y: ext i64) :=
           new k: Box = (y) { B(n: ext i64) => done n };
           substitute [k, j ↦ k, x];
           let b: Box = B(x);
           switch b { B(m: ext i64) => substitute [m, i ↦ j]; invoke i B }",
    );
    assert_eq!(
        AxCutContexts::default().run(program).unwrap(),
        [
            "ext x: i64, ext y: i64",
            "ext n: i64, ext y: i64",
            "ext x: i64, cns k: Box",
            "cns k: Box, cns j = k: Box, ext x: i64",
            "cns k: Box, cns j = k: Box, prd b: Box",
            "cns k: Box, cns j = k: Box, ext m: i64",
            "ext m: i64, cns i = k: Box",
        ]
    );
}

language! {
    Boxing extends AxCut {
        Statement {
            + Pack(v: binds Name in s, ty: Type, args: [Name], s: Statement)
                => "pack {v}: {ty} = ({args,});{_}{s}",
        }
    }
}

#[test]
fn a_statement_of_a_delta_is_understood_by_its_fields() {
    let program = read(
        "def f(x: ext i64, y: ext i64) :=
           if x < y { pack p: Box = (y); done x } else { lit z = 1; done z }",
    );
    assert_eq!(
        BoxingContexts::default().run(program).unwrap(),
        [
            "ext x: i64, ext y: i64",
            "ext x: i64, ext y: i64",
            "ext x: i64, prd p: Box",
            "ext x: i64, ext y: i64",
            "ext x: i64, ext y: i64, ext z: i64",
        ]
    );
}
