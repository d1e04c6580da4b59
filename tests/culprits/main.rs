//! The debugging tools tell a fault of a pass from one of the input or of the host.
//! This executable is also the compilers that they are tried on.

mod compilers;
mod passes;
mod signals;
mod temporary;

use std::process::ExitCode;

use cutpass_testkit::{Job, Outcome, native_skip_reason, run_as_compiler};
use libtest_mimic::{Arguments, Trial};
use tempfile::TempDir;

const CUTPASS: &str = env!("CARGO_BIN_EXE_cutpass");

macro_rules! trials {
    ($can_run:expr => $module:ident: $($test:ident),+ $(,)?) => {
        vec![$(Trial::test(stringify!($test), || {
            $module::$test();
            Ok(())
        }).with_ignored_flag(!$can_run)),+]
    };
}

fn main() -> ExitCode {
    if run_as_compiler() {
        return compilers::main();
    }
    let is_native = native_skip_reason().unwrap().is_none();
    let can_mount = is_native && temporary::can_mount();
    let trials = [
        trials![true => passes:
            blame_starts_from_the_last_program_that_ran_right,
            quick_blame_starts_from_the_last_program_that_was_checked,
            a_failed_check_starts_from_the_last_program_that_passed_one,
            fuzz_names_the_passes_that_it_did_not_run,
            fuzz_names_the_passes_that_it_could_not_compare,
            a_typo_in_a_variant_without_a_checker_is_in_the_source,
            a_name_that_a_lowering_invents_is_the_fault_of_the_pass,
        ],
        trials![is_native => passes: a_wrong_executable_starts_from_the_last_machine],
        trials![is_native => temporary:
            a_missing_temporary_folder_is_named,
            an_assembler_without_room_blames_no_pass,
            an_assembler_that_refuses_everything_blames_no_pass,
        ],
        trials![can_mount => temporary:
            a_noexec_temporary_folder_is_named,
            a_full_temporary_folder_is_named,
            fuzz_gives_the_seed_of_a_program_that_it_cannot_save,
        ],
        trials![is_native => signals:
            the_program_ends_with_run,
            the_program_ends_with_blame_and_fuzz,
            the_test_ends_with_reduce,
        ],
    ];
    let trials = trials.into_iter().flatten().collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// Holds a test's files, and is the temporary folder of its commands.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn path(&self) -> &str {
        self.0.path().to_str().unwrap()
    }

    fn write(&self, name: &str, text: &str) -> String {
        let path = format!("{}/{name}", self.path());
        std::fs::write(&path, text).unwrap();
        path
    }

    fn run(&self, job: Job) -> Outcome {
        job.env("TMPDIR", self.path()).run().unwrap()
    }
}

#[track_caller]
fn assert_says(outcome: &Outcome, status: u8, words: &[&str]) {
    outcome.expect_exit(status).unwrap();
    for word in words {
        let said = &outcome.stderr;
        assert!(said.contains(word), "no `{word}` in:\n{said}");
    }
}
