//! Small compilers, some of whose languages lack a machine or a checker.

use std::process::ExitCode;

use cutpass::backend::Assembly;
use cutpass::languages::{Fun, Operator};
use cutpass::prelude::*;
use cutpass::{Language, Stage};

/// The variable that says which compiler this executable is.
pub const COMPILER: &str = "COMPILER";

language! {
    /// A number that is not negative.
    #[checker(check)]
    #[machine(machine)]
    pub Checked { Number(n: i64) => "{n}"; }
}

language! {
    pub Bare { Number(n: i64) => "{n}"; }
}

fn check(number: &Checked::Number) -> Result<()> {
    match number.n {
        0.. => Ok(()),
        _ => Err(Diagnostic::new("the number is negative")),
    }
}

fn machine(number: &Checked::Number, run: &mut Run) -> Result<u8, Halt> {
    run.print(number.n).map(|()| 0)
}

#[derive(Clone)]
struct Enter;

#[pass(Checked => Bare)]
impl Enter {}

#[derive(Clone)]
struct Leave;

#[pass(Bare => Checked)]
impl Leave {}

#[derive(Clone)]
struct Keep;

#[pass(Checked => Checked)]
impl Keep {}

#[derive(Clone)]
struct Decrement;

#[pass(Bare => Bare)]
impl Decrement {
    fn number(&mut self, number: Number) -> Number {
        Number(number.n - 1)
    }
}

#[derive(Clone)]
struct Negate;

#[pass(Checked => Checked)]
impl Negate {
    fn number(&mut self, number: Number) -> Number {
        Number(-number.n)
    }
}

language! {
    pub Doubles extends Fun {
        Term {
            + Double(operand: Term) => "double({operand})",
            + Stray => "stray",
        }
    }
}

#[derive(Clone)]
struct LowerDoubles;

#[pass(Doubles => Fun)]
impl LowerDoubles {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Double(rec!(operand)) => Op(Operator::Mul, Lit(2), operand),
            Stray => Var(Name::fresh("invented")),
        }
    }
}

#[derive(Clone)]
struct AddText(&'static str);

impl Pass for AddText {
    type Source = Assembly;
    type Target = Assembly;
    const NAME: &'static str = "add-text";

    fn run(&mut self, assembly: Assembly) -> Result<Assembly> {
        Assembly::read(&format!("{assembly}{}", self.0))
    }
}

pub fn main() -> ExitCode {
    let numbers = |pipeline| {
        Driver::new(pipeline)
            .generate_with(|seed| Checked::Number(seed as i64 + 1))
            .main()
    };
    let start = Pipeline::new();
    match std::env::var(COMPILER).unwrap().as_str() {
        "detour" => numbers(start.then(Keep).then(Enter).then(Decrement).then(Leave)),
        "negating" => numbers(start.then(Negate).then(Keep)),
        "late-generator" => numbers(
            (start.then(Decrement).then(Leave))
                .then(Keep)
                .then(Stage::optimisation(Stage::named("tidy", Keep))),
        ),
        "bare-end" => numbers(start.then(Keep).then(Enter).then(Decrement)),
        "doubles" => {
            cutpass::main(cutpass::pipeline().insert_before("resolve-names", LowerDoubles))
        }
        "wrong-assembly" => cutpass::main(
            (cutpass::pipeline().then(AddText("no_such_instruction\n")))
                .then(Stage::named("add-nothing", AddText(""))),
        ),
        other => panic!("there is no compiler {other}"),
    }
}
