//! A compiler of the user's own, which translates to Machine and calls the runtime.

use std::process::ExitCode;

use cutpass::backend::machine::{Arithmetic, Condition, Convention, Form, Heat, Width};
use cutpass::backend::{self, EmitAssembly, Machine, Target};
use cutpass::prelude::*;

use super::TARGETS;
use crate::support::{Ended, Folder, runs_natively, runs_on, user_compiler};

language! {
    pub Formulas {
        Script(lines: [Formula]) => "{lines;}";
        Formula {
            Number(n: i64) => "{n}",
            Argument => "argument",
            Minus(a: Formula, b: Formula) => "({a} - {b})",
            Quotient(a: Formula, b: Formula) => "({a} / {b})",
            /// Takes its value through two cells on the heap.
            Boxed(a: Formula) => "boxed({a})",
            Stop(status: Formula) => "stop({status})",
            Complain => "complain",
        }
    }
}

/// Where the two shapes are in `_shapes`: a cell with an integer, and one with a reference.
const HOLDS_INTEGER: i64 = 0;
const HOLDS_REFERENCE: i64 = 8;

#[derive(Clone, Default)]
struct Translate {
    body: Vec<Machine::Instruction>,
}

impl Pass for Translate {
    type Source = Formulas::Script;
    type Target = Machine::Program;
    const NAME: &'static str = "translate";

    fn run(&mut self, script: Formulas::Script) -> Result<Machine::Program> {
        use Machine::*;
        for line in &script.lines {
            let value = self.formula(line);
            let prompt = i64::from_le_bytes(*b"= \0\0\0\0\0\0");
            self.body
                .push(Call([], address("_print_bytes"), [Constant(prompt)]));
            self.body
                .push(Call([], address("_print"), [value, Constant(1)]));
        }
        let finish = Jump(address("_finish"), [Constant(0)]);
        let start = Block(
            Heat::Hot,
            Name::fresh("start"),
            [],
            self.body.drain(..),
            finish,
        );
        let entry = Function(Convention::Usual, Label::new("_entry"), [], [start]);
        let data = [
            Words(
                Label::new("_shapes"),
                [Constant(16), Constant(16 + (8 << 32))],
            ),
            Zeroes(Label::new("_free_lists"), 24),
            Zeroes(Label::new("_open_pages"), 24),
            Text(Label::new("_usage"), " <my-argument>\n".to_string()),
            Words(Label::new("_argument_count"), [Constant(1)]),
            Zeroes(Label::new("_arguments"), 8),
            Text(Label::new("complaint"), "my complaint\n".to_string()),
        ];
        Ok(Program(data, [entry, divide()]))
    }
}

fn address(label: &str) -> Machine::Operand {
    Machine::Address(Label::new(label))
}

#[matching(Formulas => Machine)]
impl Translate {
    fn formula(&mut self, formula: &Formula) -> Operand {
        let x = Name::fresh("x");
        let instruction = match formula {
            Number(n) => return Constant(n),
            Argument => Load(x, Width::Word, Place(address("_arguments"), None, 0)),
            Minus(a, b) => Compute(x, Arithmetic::Sub, self.formula(&a), self.formula(&b)),
            Quotient(a, b) => Call([x], address("divide"), [self.formula(&a), self.formula(&b)]),
            Stop(status) => {
                let status = self.formula(&status);
                self.body.push(Call([], address("_exit"), [status]));
                return Constant(0);
            }
            Complain => {
                self.body.push(Call(
                    [],
                    address("_fail"),
                    [address("complaint"), Constant(5)],
                ));
                return Constant(0);
            }
            Boxed(a) => {
                let value = self.formula(&a);
                let inner = self.cell(HOLDS_INTEGER, value);
                self.body.push(Share(Form::Cell, inner.clone()));
                let outer = self.cell(HOLDS_REFERENCE, inner.clone());
                self.body
                    .push(Release(Form::Cell, outer, Label::new("_free")));
                self.body
                    .push(Load(x, Width::Word, Place(inner.clone(), None, 8)));
                Release(Form::CellOrTag, inner, Label::new("_free"))
            }
        };
        self.body.push(instruction);
        Value(x)
    }

    fn cell(&mut self, shape: i64, field: Machine::Operand) -> Operand {
        let cell = Name::fresh("cell");
        self.body.extend([
            Allocate(cell, Constant(16)),
            Store(Width::Half, Place(Value(cell), None, 0), Constant(shape)),
            Store(Width::Half, Place(Value(cell), None, 4), Constant(0)),
            Store(Width::Word, Place(Value(cell), None, 8), field),
        ]);
        Value(cell)
    }
}

/// Divides by a number that is not negative.
fn divide() -> Machine::Function {
    use Machine::*;
    let [a, b, x, start, zero, other] = ["a", "b", "x", "start", "zero", "other"].map(Name::fresh);
    let test = Branch(Condition::Le, Value(b), Constant(0), zero, other);
    let quotient = Compute(x, Arithmetic::Div, Value(a), Value(b));
    let blocks = [
        Block(Heat::Hot, start, [], [], test),
        Block(
            Heat::Cold,
            zero,
            [],
            [],
            Jump(address("_division_by_zero"), []),
        ),
        Block(Heat::Hot, other, [], [quotient], Return([Value(x)])),
    ];
    Function(Convention::Usual, Label::new("divide"), [a, b], blocks)
}

pub fn main() -> ExitCode {
    let pipeline = Pipeline::new()
        .then(Translate::default())
        .then(EmitAssembly::default());
    Driver::new(pipeline)
        .about("1.0", "A calculator")
        .link_with(backend::link)
        .option(
            "target",
            "The processor",
            Target::ALL.iter().map(|&target| (target.name(), target)),
            |pipeline, target| pipeline.replace(EmitAssembly::NAME, EmitAssembly::new(target)),
        )
        .flag("check-memory", "Look for leaks", |pipeline| {
            pipeline
                .insert_after("translate", backend::ExpandCounts::default())
                .insert_before("emit-assembly", backend::CheckMemory)
        })
        .main()
}

fn run(script: &str, options: &str) -> Ended {
    let folder = Folder::new();
    let file = folder.write("script.formulas", script);
    user_compiler("formulas", &format!("run --verify-each {file} {options}"))
}

const SCRIPT: &str = "(argument - 50); boxed(boxed((84 / argument))); boxed(-1)";
const RESULT: (&str, i32) = ("= -48\n= 42\n= -1\n", 0);

fn assert_every_way_out(options: &str) {
    let with = |args| format!("{options} -- {args}");
    run(SCRIPT, &with("2")).gives(RESULT);
    run(SCRIPT, &with("0")).gives(("= -50\n", 70));
    assert!(
        run(SCRIPT, &with(""))
            .gives(("", 2))
            .stderr
            .contains("<my-argument>")
    );
    run("1; stop(argument); 2", &with("9")).gives(("= 1\n", 9));
}

#[test]
fn it_runs_on_the_machine() {
    assert_every_way_out("--interpret machine");
}

#[test]
fn it_runs_natively() {
    if runs_natively() {
        assert_every_way_out("");
        run(SCRIPT, "--check-memory -- 2").gives(RESULT);
        let failed = run("1; complain", "-- 0").gives(("= 1\n", 5));
        assert_eq!(failed.stderr, "my complaint\n");
    }
}

#[test]
fn it_runs_on_each_target() {
    for target in TARGETS.into_iter().filter(|target| runs_on(target)) {
        run(SCRIPT, &format!("--target {target} -- 2")).gives(RESULT);
    }
}

#[test]
fn a_programs_own_label_takes_the_place_of_the_runtimes() {
    let folder = Folder::new();
    let machine = folder.write("script.formulas", "(1 / argument)");
    let machine = user_compiler("formulas", &format!("emit machine {machine}")).with_status(0);
    let own = "function @_division_by_zero() { start: jump @_exit(33) }";
    let file = folder.write("own.machine", machine.stdout + own);
    user_compiler("formulas", &format!("run --interpret machine {file} -- 0")).gives(("", 33));
    if runs_natively() {
        user_compiler("formulas", &format!("run {file} -- 0")).gives(("", 33));
    }
}
