//! The grammar of Seq, and how it is read, checked and run.

use pass_macros_core::Steps;
use pass_macros_core::analysis::embed;
use pass_macros_core::prelude::*;

use super::check::{self, Style};
use super::machine::{self, Sequent};
use crate::Fc;

language! {
    /// Sequent Core: what computes in [`Fc`] is here a command or a continuation.
    ///
    /// A term has one exit, the `ret` of its own `μ`, and no jump leaves it.
    #[parser(read)]
    #[checker(verify)]
    #[machine(run)]
    pub Seq extends Fc {
        - Alt
        Term {
            - App, - Cast, - Let, - LetRec, - Case,
            + Mu(ty: Type, body: Command) => "μret{? : {ty}}.{_}  {body}" @ 0,
        }

        Binding {
            /// A join point.
            + Cont(j: binds Name, params: binds [Binder] in (params, body), body: Command)
                => "cont {j}{? {params:1}} ={_}  {body}",
        }

        + Command {
            Define(binding: binds Binding in body, body: Command) => "let {binding} in{_}{body}",
            DefineRec(bindings: binds [Binding] in (bindings, body), body: Command)
                => "let rec {{ {bindings;} }} in{_}{body}",
            Cut(term: Term, k: Kont) => "⟨{term} ‖ {k}⟩",
            Jump(j: Name, args: [Arg]) => "jump {j}{? {args:9}}",
        }

        + Kont {
            Ret => "ret",
            Push(arg: Arg, k: Kont) => "{arg:9} · {k}",
            Coerce(g: Coercion, k: Kont) => "▷ {g:1} · {k}",
            Match(branches: [Branch]) => "case of {{ {branches;} }}",
        }

        + Branch(pattern: binds Pattern in (pattern, body), body: Command) => "{pattern} →{_}  {body}";
    }
}

/// As [`annotate_fc`](super::annotate_fc). It also finds the type of each `μ`, and adds no `case`.
pub fn annotate_seq(program: Seq::Program) -> Result<Seq::Program> {
    embed(&check::annotate(&embed(&program)?, Style::Sequent)?)
}

/// Runs a program step by step, and gives the text of its value.
pub fn step_seq(program: &Seq::Program, steps: &mut Steps<'_, '_>) -> Result<String, Halt> {
    machine::trace::<Sequent>(&embed(program)?, steps)
}

fn read(text: &str) -> Result<Seq::Program> {
    check::read(text, annotate_seq)
}

fn verify(program: &Seq::Program) -> Result<()> {
    check::verify(&embed(program)?, Style::Sequent)
}

fn run(program: &Seq::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    machine::run::<Sequent>(&embed(program)?, run)
}
