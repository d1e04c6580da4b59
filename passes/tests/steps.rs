//! Random programs do the same by steps as on Fun's machine.

use cutpass_languages::fun::{front_end, generate};
use cutpass_languages::{AxCut, Core, Ending, FunF, FunT, Polarity, Strategy, step_axcut};
use cutpass_passes::*;
use pass_macros_core::prelude::*;
use pass_macros_core::{Language, Pipeline, Steps};

/// A run is short if Fun's machine needs at most this many steps. A stepper must finish it.
const SHORT_RUN: u64 = 400;
/// The steppers take up to three steps for each of the machine's. One that takes this many loops.
const SLOWDOWN: u64 = 10;
/// How far a long run is compared. Each step takes time in proportion to the state.
const STEPS_OF_A_LONG_RUN: u64 = 600;

/// The output, how the run ended, and its number of steps.
fn observe<T>(
    max_steps: u64,
    start: impl FnOnce(&mut Run<'_>) -> Result<T, Halt>,
) -> (String, Result<T, Halt>, u64) {
    let mut output = Vec::new();
    let mut run = Run::new(&[], &mut output).max_steps(max_steps);
    let (end, steps) = (start(&mut run), run.steps());
    (String::from_utf8(output).unwrap(), end, steps)
}

/// Under a lazy strategy, a result may hold terms that only printing runs.
fn is_plain_data(result: &str) -> bool {
    let mut parts = result.split(['(', ')', ',']).map(str::trim);
    let is_constructor = |part: &str| {
        part.starts_with(char::is_uppercase) && part.chars().all(char::is_alphanumeric)
    };
    parts.all(|part| part.is_empty() || part.parse::<i64>().is_ok() || is_constructor(part))
}

/// Says whether the whole run could be compared.
fn agrees(
    program: &FunF::Program,
    ending: Ending,
    step: impl FnOnce(&mut Steps<'_, '_>) -> Result<String, Halt>,
) -> bool {
    let (expected, status, length) = observe(50_000, |run| {
        FunF::Program::machine().unwrap()(program, run)
    });
    let is_short = length <= SHORT_RUN;
    let max_steps = match is_short {
        true => SLOWDOWN * (length + 1),
        false => STEPS_OF_A_LONG_RUN,
    };
    let (mut output, end, _) = observe(max_steps, |run| step(&mut Steps::new(run)));
    assert!(
        !is_short || end != Err(Halt::OutOfSteps),
        "the stepper loops: {max_steps} steps are too few for the machine's {length}\n{program}"
    );
    let number = |text: &str| text.trim_matches(['(', ')']).parse::<i64>().unwrap() as u8;
    let end = match end {
        Ok(ref result) if let Some(("exit" | "done", status)) = result.split_once(' ') => {
            Some(Ok(number(status)))
        }
        Ok(result) if ending == Ending::Status => Some(Ok(number(&result))),
        Ok(result) if is_plain_data(&result) => {
            output += &(Vec::from_iter(result.split_whitespace()).join(" ") + "\n");
            Some(Ok(0))
        }
        Ok(_) | Err(Halt::OutOfSteps) => None,
        Err(Halt::Error(message)) if message.contains("too many to show") => None,
        Err(halt) => Some(Err(halt)),
    };
    match &end {
        Some(end) => assert_eq!((&output, end), (&expected, &status), "{program}"),
        None => assert!(expected.starts_with(&output), "{program}"),
    }
    end.is_some()
}

/// `SEEDS=2000 cargo test --test steps` tries more.
fn for_random_programs(agrees: impl Fn(&FunF::Program) -> bool) {
    let count = std::env::var("SEEDS").map_or(40, |count| count.parse().unwrap());
    let whole = (0..count)
        .filter(|&seed| agrees(&front_end().run(generate(seed)).unwrap()))
        .count();
    println!("{whole} of {count} ran to their end");
    // The others are long, or end in a lazy result. That is up to the generator, not the stepper.
    assert!(whole as u64 > count / 3, "too few programs suit this test");
}

#[test]
#[should_panic(expected = "the stepper loops")]
fn a_stepper_that_loops_is_not_taken_for_a_long_run() {
    let source = cutpass_languages::fun::parse("def main(): i64 { 1 + 2 }").unwrap();
    let program: FunF::Program = front_end().run(source).unwrap();
    agrees(&program, program.ending, |steps| {
        loop {
            steps.state(&program, &program)?;
        }
    });
}

/// A run prints codata that is passed by name without using it, and the steps evaluate it.
fn runs_main(program: &FunF::Program) -> bool {
    let main = program
        .definitions
        .iter()
        .find(|def| def.name == Label::new("main"));
    let is_codata =
        |ty: &FunF::Declaration| ty.name == main.unwrap().result && ty.polarity == Polarity::Codata;
    !(program.declarations.iter().any(is_codata) && program.strategy.is_by_name(true))
}

#[test]
fn fun_steps_agree() {
    for_random_programs(|program| {
        runs_main(program) && agrees(program, program.ending, |steps| step_fun(program, steps))
    });
}

#[test]
fn steps_of_the_translation_agree() {
    for_random_programs(|program| {
        runs_main(program)
            && agrees(program, program.ending, |steps| {
                step_translation(program, steps)
            })
    });
}

fn compiled<L: Language>(program: &FunF::Program, passes: Pipeline) -> L {
    let typed: FunT::Program = front_end().run(program.clone()).unwrap();
    passes.run(typed).unwrap()
}

#[test]
fn focusing_keeps_types_and_meaning() {
    for_random_programs(|program| {
        let core: Core::Program = compiled(
            program,
            Pipeline::new()
                .then(TranslateNaively)
                .then(Focus::default()),
        );
        core.verify().unwrap();
        assert!(Focus::default().run(core.clone()).unwrap().alpha_eq(&core));
        agrees(program, Ending::Status, |steps| {
            step_core(&core, Strategy::Polarized, steps)
        })
    });
}

#[test]
fn axcut_steps_agree() {
    let passes = Pipeline::new()
        .then(TranslateToCore::default())
        .then(NameArguments::default())
        .then(EliminateRedundancy::default())
        .then(InsertSubstitutions)
        .then(TranslateToAxCut::default());
    for_random_programs(|program| {
        let axcut: AxCut::Program = compiled(program, passes.clone());
        agrees(program, Ending::Status, |steps| step_axcut(&axcut, steps))
    });
}
