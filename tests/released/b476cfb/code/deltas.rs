//! Variants of released languages, each with a pass into it and a pass out of it.

use cutpass::Language;
use cutpass::backend::Machine;
use cutpass::backend::machine::Arithmetic;
use cutpass::languages::{AxCut, Core, Fun, Operator, Seq, Type};
use cutpass::prelude::*;

use super::{CLOSURES_RESULT, RULES_RESULT};
use crate::support::{Folder, runs_natively, user_compiler};

language! {
    pub FunProduct extends Fun {
        Term { + Product(left: Term, right: Term) => "product_of({left}, {right})" }
    }
}

#[derive(Clone)]
struct FindProducts;

#[pass(Fun => FunProduct)]
impl FindProducts {
    fn term(&mut self, t: Term) -> Term {
        match t {
            Op(Operator::Mul, rec!(left), rec!(right)) => Product(left, right),
        }
    }
}

#[derive(Clone)]
struct LowerProducts;

#[pass(FunProduct => Fun)]
impl LowerProducts {
    fn term(&mut self, t: Term) -> Term {
        match t {
            Product(rec!(left), rec!(right)) => Op(Operator::Mul, left, right),
        }
    }
}

terminal! {
    pub enum Sign { Plus = "plus", Minus = "minus" } omit Plus
}

language! {
    #[checker(check_offsets)]
    #[machine(run_offsets)]
    pub CoreOffset extends Core {
        terminals { Sign }
        Statement {
            + Offset(sign: Sign, p: Producer, by: i64, c: Consumer) => "offset{? {sign}}({p}, {by}; {c})",
            ~ Done(status: Producer) => "stop {status}",
        }
    }
}

fn check_offsets(program: &CoreOffset::Program) -> Result<()> {
    LowerOffsets.run(program.clone())?.verify()
}

fn run_offsets(program: &CoreOffset::Program, run: &mut Run) -> Result<u8, Halt> {
    Core::Program::machine().unwrap()(&LowerOffsets.run(program.clone())?, run)
}

#[derive(Clone)]
struct FindOffsets;

#[pass(Core => CoreOffset)]
impl FindOffsets {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Op(Operator::Add, rec!(p), Lit(n), rec!(c)) => Offset(Sign::Plus, p, n, c),
            Op(Operator::Sub, rec!(p), Lit(n), rec!(c)) => Offset(Sign::Minus, p, n, c),
        }
    }
}

#[derive(Clone)]
struct LowerOffsets;

#[pass(CoreOffset => Core)]
impl LowerOffsets {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Offset(sign, rec!(p), n, rec!(c)) => {
                let (x, n) = (Name::fresh("x"), if sign == Sign::Plus { n } else { -n });
                Cut(
                    p,
                    Type::Int,
                    MuTilde(x, Op(Operator::Add, Var(x), Lit(n), c)),
                )
            }
        }
    }
}

language! {
    pub AxCutZero extends AxCut {
        Statement { + Zero(x: binds Name in s, s: Statement) => "zero {x};\n{s}" }
    }
}

#[derive(Clone)]
struct FindZeroes;

#[pass(AxCut => AxCutZero)]
impl FindZeroes {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            LetLit(0, x, rec!(s)) => Zero(x, s),
        }
    }
}

#[derive(Clone)]
struct LowerZeroes;

#[pass(AxCutZero => AxCut)]
impl LowerZeroes {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Zero(x, rec!(s)) => LetLit(0, x, s),
        }
    }
}

language! {
    pub MachineStep extends Machine {
        Instruction { + Step(x: binds Name, from: Operand) => "{x} = step {from}" }
    }
}

#[derive(Clone)]
struct FindSteps;

#[pass(Machine => MachineStep)]
impl FindSteps {
    fn instruction(&mut self, instruction: Instruction) -> Instruction {
        match instruction {
            Compute(x, Arithmetic::Add, from, Constant(1)) => Step(x, from),
        }
    }
}

#[derive(Clone)]
struct LowerSteps;

#[pass(MachineStep => Machine)]
impl LowerSteps {
    fn instruction(&mut self, instruction: Instruction) -> Vec<Instruction> {
        match instruction {
            Step(x, from) => {
                let one = Name::fresh("one");
                vec![
                    Assign(one, Constant(1)),
                    Compute(x, Arithmetic::Add, from, Value(one)),
                ]
            }
        }
    }
}

language! {
    pub SeqReturn extends Seq {
        Command { + Return(term: Term) => "return {term}" }
    }
}

#[derive(Clone)]
struct FindReturns;

#[pass(Seq => SeqReturn)]
impl FindReturns {
    fn command(&mut self, command: Command) -> Command {
        match command {
            Cut(rec!(term), Ret) => Return(term),
        }
    }
}

#[derive(Clone)]
struct LowerReturns;

#[pass(SeqReturn => Seq)]
impl LowerReturns {
    fn command(&mut self, command: Command) -> Command {
        match command {
            Return(rec!(term)) => Cut(term, Ret()),
        }
    }
}

pub fn pipeline() -> Pipeline {
    cutpass::pipeline()
        .insert_after("resolve-names", FindProducts)
        .insert_after("find-products", LowerProducts)
        .insert_after("translate-to-core", FindOffsets)
        .insert_before("name-arguments", LowerOffsets)
        .insert_before("lower-to-machine", FindZeroes)
        .insert_before("lower-to-machine", LowerZeroes)
        .insert_after("lower-to-machine", FindSteps)
        .insert_after("find-steps", LowerSteps)
        .insert_after("translate-to-seq", FindReturns)
        .insert_after("find-returns", LowerReturns)
}

#[test]
fn each_variant_is_dumped_and_resumed() {
    let folder = Folder::new();
    for (language, form, source, machine, args, result) in [
        (
            "funproduct",
            "product_of(",
            "closures.sc",
            "core",
            "3",
            CLOSURES_RESULT,
        ),
        (
            "coreoffset",
            "offset minus(",
            "closures.sc",
            "coreoffset",
            "3",
            CLOSURES_RESULT,
        ),
        (
            "axcutzero",
            "zero ",
            "closures.sc",
            "machine",
            "3",
            CLOSURES_RESULT,
        ),
        (
            "machinestep",
            "= step ",
            "closures.sc",
            "machine",
            "3",
            CLOSURES_RESULT,
        ),
        ("seqreturn", "return ", "rules.fc", "seq", "", RULES_RESULT),
    ] {
        let emit = format!("emit {language} -O0 --verify-each {source}");
        let dump = user_compiler("deltas", &emit).with_status(0).stdout;
        assert!(dump.contains(form), "{dump}");
        // The release reads a variant of Fun without Fun's own parser.
        if language == "funproduct" {
            continue;
        }
        let file = folder.write(&format!("dump.{language}"), dump);
        let resume = format!("run -O0 --interpret {machine} {file} -- {args}");
        user_compiler("deltas", &resume).gives(result);
    }
}

#[test]
fn the_variants_reach_native_code() {
    if runs_natively() {
        user_compiler("deltas", "run closures.sc -- 3").gives(CLOSURES_RESULT);
        user_compiler("deltas", "blame -O0 closures.sc -- 3").with_status(0);
    }
}
