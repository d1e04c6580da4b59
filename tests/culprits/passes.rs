//! Which passes are named, and which program is saved.

use cutpass_testkit::{AS_COMPILER, Job, Outcome, this_compiler};

use crate::compilers::COMPILER;
use crate::{Folder, assert_says};

/// `FILE` stands for a file that holds `input`.
fn compile(folder: &Folder, compiler: &str, command: &str, input: &str) -> Outcome {
    let command = command.replace("FILE", &folder.write("input.txt", input));
    let job = this_compiler().env(COMPILER, compiler);
    folder.run(job.args(command.split(' ')))
}

/// Gives the saved program, and what comes of the suggested command.
fn replay(folder: &Folder, compiler: &str, outcome: &Outcome) -> (String, Outcome) {
    let command = outcome.stderr.lines().last().unwrap();
    let saved = command.split_whitespace().nth(2).unwrap();
    let shell = Job::new("sh").args(["-c", command]).env(AS_COMPILER, "1");
    (
        std::fs::read_to_string(saved).unwrap(),
        folder.run(shell.env(COMPILER, compiler)),
    )
}

#[test]
fn blame_starts_from_the_last_program_that_ran_right() {
    let folder = Folder::new();
    let outcome = compile(&folder, "detour", "blame FILE", "5");
    let charge = "one of the passes `enter`, `decrement`, `leave` changed what the program does";
    assert_says(&outcome, 101, &[charge]);
    let (saved, replayed) = replay(&folder, "detour", &outcome);
    assert_eq!(saved, "// dump format 1: Checked after keep\n5\n");
    assert_says(&replayed, 0, &["after decrement", "-5\n+4\n"]);
}

#[test]
fn quick_blame_starts_from_the_last_program_that_was_checked() {
    let folder = Folder::new();
    let outcome = compile(&folder, "negating", "blame FILE --quick", "5");
    assert_says(&outcome, 101, &["one of the passes `negate`, `keep` wrote"]);
    let (saved, replayed) = replay(&folder, "negating", &outcome);
    assert!(saved.ends_with("\n5\n"), "{saved}");
    assert_says(&replayed, 101, &["the pass `negate` wrote"]);
}

#[test]
fn a_failed_check_starts_from_the_last_program_that_passed_one() {
    let folder = Folder::new();
    let outcome = compile(&folder, "detour", "emit checked FILE --verify-each", "0");
    let charge = ["one of the passes `enter`, `decrement`, `leave` wrote Checked"];
    assert_says(&outcome, 101, &charge);
    let (saved, replayed) = replay(&folder, "detour", &outcome);
    assert!(saved.ends_with("\n0\n"), "{saved}");
    assert_says(&replayed, 101, &charge);
}

#[test]
fn a_wrong_executable_starts_from_the_last_machine() {
    if !cutpass_testkit::runs_natively().unwrap() {
        return;
    }
    let (folder, program) = (Folder::new(), "def main(): i64 { 0 }");
    let outcome = compile(&folder, "wrong-assembly", "blame FILE -O0", program);
    let charge = "`print-assembly`, `add-text`, `add-nothing` wrote code that does not link";
    assert_says(&outcome, 101, &[charge]);
    let (saved, replayed) = replay(&folder, "wrong-assembly", &outcome);
    assert!(saved.starts_with("// dump format 1: Machine"), "{saved}");
    assert_says(&replayed, 0, &["+no_such_instruction"]);
}

fn fuzz_report(compiler: &str, options: &str) -> String {
    let command = format!("fuzz --count 2{options}");
    let outcome = compile(&Folder::new(), compiler, &command, "");
    outcome.expect_exit(0).unwrap();
    let verdict = "no pass is to blame in 2 programs\n";
    outcome.stdout.strip_prefix(verdict).unwrap().to_string()
}

#[test]
fn fuzz_names_the_passes_that_it_did_not_run() {
    for (options, left_out) in [
        ("", "`decrement`, `leave`"),
        (" -O0", "`decrement`, `leave`, `tidy`"),
        (" --bisect-limit 0", "`decrement`, `leave`, `tidy`"),
        (" --passes tidy", "`decrement`, `leave`, `keep`"),
    ] {
        assert_eq!(
            fuzz_report("late-generator", options),
            format!("not tested, since they did not run: {left_out}\n")
        );
    }
}

#[test]
fn fuzz_names_the_passes_that_it_could_not_compare() {
    assert_eq!(
        fuzz_report("bare-end", ""),
        "not tested, since the program was not run both before and after them: `enter`, `decrement`\n"
    );
}

#[test]
fn a_typo_in_a_variant_without_a_checker_is_in_the_source() {
    let folder = Folder::new();
    for (body, place) in [
        ("double(mian())", "input.txt:1:26"),
        ("double(Nli)", "input.txt:1:26"),
        ("double(λx. x)", "input.txt:1:26"),
        ("double(y)", "input.txt:1:26"),
    ] {
        let program = format!("def main(): i64 {{ {body} }}");
        for command in [
            "check FILE",
            "run FILE",
            "run FILE --verify-each",
            "blame FILE",
            "blame FILE --quick",
        ] {
            let outcome = compile(&folder, "doubles", command, &program);
            assert_says(&outcome, 1, &[place]);
        }
    }
    let typo = "def main(): i64 { mian() }";
    let outcome = compile(&folder, "doubles", "blame FILE", typo);
    assert_says(&outcome, 1, &["Doubles has no checker", "`lower-doubles`"]);
}

#[test]
fn a_name_that_a_lowering_invents_is_the_fault_of_the_pass() {
    let (folder, program) = (Folder::new(), "def main(): i64 { stray }");
    let outcome = compile(&folder, "doubles", "check FILE", program);
    assert_says(&outcome, 101, &["a pass before `resolve-names`"]);
    let outcome = compile(&folder, "doubles", "check FILE --verify-each", program);
    assert_says(&outcome, 101, &["the pass `lower-doubles` wrote"]);
}
