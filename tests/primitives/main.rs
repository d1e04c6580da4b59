//! Primitives, input, and the way into the back end. This executable is also the compiler that is tried.

#[macro_use(test)]
extern crate cutpass_testkit;

mod compiler;
mod flowchart;
mod input;

use std::process::ExitCode;
use std::time::Duration;

use cutpass::languages::primitives::{Effect, Primitive, PrimitiveType};
use cutpass_testkit::{
    Job, Outcome, Target, run_as_compiler, run_tests, runs_natively, this_compiler,
};
use tempfile::NamedTempFile;

const CUTPASS: &str = env!("CARGO_BIN_EXE_cutpass");

fn main() -> ExitCode {
    if run_as_compiler() {
        compiler::main()
    } else {
        run_tests([])
    }
}

fn file(extension: &str, text: &str) -> NamedTempFile {
    let file = tempfile::Builder::new()
        .suffix(&format!(".{extension}"))
        .tempfile()
        .unwrap();
    std::fs::write(&file, text).unwrap();
    file
}

/// `FILE` in `command` stands for the file.
fn with(job: Job, command: &str, file: &NamedTempFile) -> Job {
    let path = file.path().to_str().unwrap();
    job.args(
        command
            .split(' ')
            .map(|word| if word == "FILE" { path } else { word }),
    )
    .time_limit(Duration::from_secs(300))
}

fn compile(command: &str, program: &str) -> Outcome {
    with(this_compiler(), command, &file("sc", program))
        .run()
        .unwrap()
}

#[track_caller]
fn output(outcome: Outcome) -> String {
    outcome.expect_exit(0).unwrap();
    outcome.stdout
}

/// On every machine, in the steppers, and on every target, at both levels.
#[track_caller]
fn always_prints(program: &str, arg: &str, expected: &str) {
    for level in ["-O0", "-O2"] {
        assert!(
            output(compile(
                &format!("blame FILE {level} --verify-each -- {arg}"),
                program
            ))
            .starts_with("no pass")
        );
        for target in Target::available().unwrap() {
            let command = format!(
                "run FILE {level} --check-memory --target {} -- {arg}",
                target.name()
            );
            assert_eq!(output(compile(&command, program)), expected, "{command}");
        }
    }
    for language in ["fun", "core", "axcut"] {
        let steps = output(compile(
            &format!("step FILE --language {language} -- {arg}"),
            program,
        ));
        let last = expected.lines().last().unwrap();
        assert!(
            steps
                .lines()
                .any(|line| line.contains("print") && line.contains(last)),
            "{steps}"
        );
    }
}

const POPCOUNT: &str = "def main(n: i64): i64 { println_i64(popcount(n)); println_i64(popcount(-1) + popcount(n * 3)); 0 }";

#[test]
fn popcount_is_the_same_everywhere() {
    always_prints(POPCOUNT, "1023", "10\n74\n");
}

#[test]
fn popcount_is_folded_or_one_instruction() {
    let own = |command, program| {
        output(compile(command, program))
            .split("/* The runtime")
            .next()
            .unwrap()
            .to_string()
    };
    let code = own("emit asm FILE --target x86-64", POPCOUNT);
    assert_eq!(code.matches("popcntq").count(), 2, "{code}");
    assert_eq!(
        code.matches("    call ").count(),
        code.matches("call _print").count(),
        "{code}"
    );
    assert!(!own("emit asm FILE --target riscv64", POPCOUNT).contains("call popcount"));
    assert!(!own("emit corer FILE", "def main(): i64 { popcount(7) }").contains("popcount"));
}

#[test]
fn only_a_pure_call_is_dropped_or_shared() {
    let program = "def main(n: i64): i64 {
        let a = popcount(n + 1); let b = positive(n); let c = noted(n); let d = noted(n); popcount(n) - popcount(n) }";
    let code = output(compile("emit machine FILE", program));
    let counts = ["@popcount(", "@positive(", "@noted("].map(|call| code.matches(call).count());
    assert_eq!(counts, [1, 1, 2], "{code}");
    for command in ["run FILE --interpret core -- 0", "run FILE -- 0"] {
        let outcome = compile(command, program);
        outcome.expect_exit(70).unwrap();
        assert_eq!(
            (&*outcome.stdout, outcome.stderr.trim()),
            ("", "error: not positive")
        );
    }
}

const CRATES: &str = "
data List[A] { Nil, Cons(x: A, xs: List[A]) }
codata Later { get: i64 }
def sum(l: List[Crate[i64]]): i64 { l.case { Nil => 0, Cons(c, rest) => unpack(c) + sum(rest) } }
def keep(c: Crate[List[Crate[i64]]]): Later { new { get => sum(unpack(c)) } }
def main(n: i64): i64 {
    let c = pack(Cons(pack(n), Cons(pack(2), Nil)));
    let later = pack(keep(c));
    let nested = pack(pack(colour(n)));
    println_i64(unpack(later).get + sum(unpack(c)) + shade(unpack(unpack(nested))) + unpack(later).get);
    0
}";

#[test]
fn a_counted_polymorphic_type_holds_anything_and_is_freed() {
    always_prints(CRATES, "100", "406\n");
}

#[test]
fn primitives_keep_to_each_strategy() {
    for strategy in ["by-value", "by-name"] {
        let blame =
            format!("blame FILE --verify-each --quick --check-memory --strategy {strategy} -- 100");
        assert!(output(compile(&blame, CRATES)).starts_with("no pass"));
        let steps = output(compile(
            &format!("step FILE --language core --strategy {strategy} -- 100"),
            CRATES,
        ));
        assert!(steps.contains("406"));
    }
}

#[test]
fn a_value_of_a_primitive_type_is_printed_as_its_type() {
    let program = "def main() := Tup(pack(1), colour(2));";
    assert_eq!(
        output(compile("run FILE --interpret fun", program)),
        "Tup(<Crate>, <Colour>)\n"
    );
    assert!(output(compile("blame FILE --quick", program)).starts_with("no pass"));
}

#[test]
fn every_dump_resumes_and_names_a_missing_primitive() {
    if !runs_natively().unwrap() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let program = CRATES.replace("    0\n", "    popcount(n) - 3\n");
    output(compile(
        &format!("emit asm FILE -O0 --dump-dir {}", folder.path().display()),
        &program,
    ));
    let mut languages = std::collections::HashSet::new();
    for dump in std::fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let Some(language) = dump
            .extension()
            .map(|each| each.to_str().unwrap().to_string())
        else {
            continue;
        };
        if !languages.insert(language.clone()) {
            continue;
        }
        let resumed = this_compiler()
            .arg("run")
            .arg(&dump)
            .args(["-O0", "--", "100"])
            .run()
            .unwrap();
        assert_eq!(output(resumed), "406\n", "{language}");
        if language != "asm" {
            let lacking = Job::new(CUTPASS)
                .arg("run")
                .arg(&dump)
                .args(["--", "100"])
                .run()
                .unwrap();
            lacking.expect_exit(1).unwrap();
            let names = [
                "Crate", "Colour", "pack", "popcount", "popcntq", "shade", "colour",
            ];
            let message = lacking.stderr.lines().next().unwrap();
            assert!(
                names.iter().any(|name| message.contains(name)),
                "{language}: {}",
                lacking.stderr
            );
        }
    }
    assert!(languages.len() > 20);
}

#[test]
fn a_definition_hides_a_primitive() {
    let program = "data Crate { Empty } def popcount(c: Crate): i64 { 41 } def main(n: i64): i64 { println_i64(popcount(Empty) + n); 0 }";
    always_prints(program, "1", "42\n");
}

#[test]
fn mistakes_are_explained() {
    for (body, words) in [
        ("popcount(1, 2)", "`popcount` takes 1 argument"),
        ("popcount(pack(1))", "Crate["),
        ("popcuont(1)", "`popcount`"),
        (
            "no_code()",
            "the primitive `no_code` has no code for this target",
        ),
        ("bad_body()", "`oops` is not in scope"),
        ("bad_instructions()", "nothing writes `->result`"),
    ] {
        let outcome = compile(
            "emit asm FILE --target x86-64",
            &format!("def main(): i64 {{ {body} }}"),
        );
        outcome.expect_exit(1).unwrap();
        assert!(
            outcome.stderr.contains(words) && outcome.stderr.contains(".sc:1:"),
            "{}",
            outcome.stderr
        );
    }
    let new = |signature| Primitive::new(signature, Effect::Pure, |_, _| Ok(0.into()));
    for signature in [
        "f(x): i64",
        "f(k: cns i64): i64",
        "f(",
        "f(g: i64 -> i64): i64",
    ] {
        assert!(
            new(signature)
                .err()
                .unwrap()
                .message()
                .contains("is not a primitive's signature")
        );
    }
    assert!(new("f(x: i64): i64").unwrap().borrowing("y").is_err());
    assert!(PrimitiveType::word("tally").is_err() && PrimitiveType::counted("Tally", 0).is_err());
}

#[test]
fn the_built_in_operations_are_unsigned() {
    let program = "def main(n: i64): i64 {
        println_i64(_or(n, 5)); println_i64(_xor(n, 5)); println_i64(_below(n, 5)); println_i64(_below(5, n));
        println_i64(_below(n, n)); println_i64(_udiv(n, 5)); println_i64(_urem(n, 7)); println_i64(_udiv(n, n)); 0 }";
    always_prints(
        program,
        "-4",
        "-3\n-7\n0\n1\n0\n3689348814741910322\n5\n1\n",
    );
}

#[test]
fn any_system_call_can_be_made() {
    for target in Target::available().unwrap() {
        let exit_group = if target.name() == "x86-64" { 231 } else { 94 };
        let program = format!("def main(): i64 {{ _system({exit_group}, 23, 0, 0, 0, 0, 0) }}");
        compile(&format!("run FILE --target {}", target.name()), &program)
            .expect_exit(23)
            .unwrap();
    }
}

#[test]
fn no_effect_is_dropped_repeated_or_reordered_in_random_programs() {
    runs_natively().unwrap();
    assert!(output(compile("generate --seed 0", "")).contains("noted("));
    for options in [
        "--seed 0 --count 25 --check-memory",
        "--seed 100 --count 10 -O0 --check-memory",
    ] {
        let command = format!("fuzz --quick --max-steps 3000 {options}");
        assert!(output(compile(&command, "")).starts_with("no pass is to blame"));
    }
}
