//! The command line treats the passes within a group like any others.

use std::fs;

use cutpass_testkit::{Outcome, this_compiler};
use libtest_mimic::Trial;
use tempfile::TempDir;

use crate::{NESTED_COMPILER, assert_says, result};

pub fn trials() -> Vec<Trial> {
    trials![
        a_group_is_listed_with_its_passes,
        inner_passes_are_dumped_and_the_last_bears_the_name_of_the_group,
        each_dump_within_a_group_resumes,
        a_group_and_its_passes_are_chosen_by_name,
        a_group_and_its_passes_are_printed_after,
        a_change_is_shown_under_the_name_of_its_inner_pass,
        a_group_is_timed_with_its_passes,
        verify_each_names_an_inner_pass,
        blame_names_an_inner_pass,
        an_option_that_replaces_a_group_keeps_its_edits,
        a_users_pass_hides_an_inner_one,
        a_users_language_hides_an_inner_one,
        a_pass_of_an_earlier_group_hides_one_of_a_later_group,
    ]
}

const INPUT: &str = "twice(neg(3))";
const UNOPTIMISED: &str = "((0 - 3) - (0 - (0 - 3)))";
const OPTIMISED: &str = "(-3 - (0 - -3))";

/// Holds the file `input`, and the dumps.
struct Folder(TempDir);

impl Folder {
    fn with(input: &str) -> Folder {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("input"), input).unwrap();
        Folder(folder)
    }

    /// `DIR` stands for the folder.
    fn run(&self, command: &str) -> Outcome {
        let path = self.0.path().to_str().unwrap();
        let words = command.split(' ').map(|word| word.replace("DIR", path));
        let compiler = this_compiler()
            .env(NESTED_COMPILER, "1")
            .env("TMPDIR", path);
        compiler.args(words).run().unwrap()
    }

    /// The names of the dumps that a whole run writes.
    fn dumps(&self, options: &str) -> Vec<String> {
        let command = format!("emit {options} DIR/input --dump-dir DIR/dumps");
        self.run(&command).expect_exit(0).unwrap();
        let entries = fs::read_dir(self.0.path().join("dumps")).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<String> = names.filter(|name| !name.starts_with('.')).collect();
        names.sort();
        names
    }
}

fn run(command: &str) -> Outcome {
    Folder::with(INPUT).run(command)
}

fn a_group_is_listed_with_its_passes() {
    let all = "\
lower           sums -> plain   Removes the sugar.
  tidy          sums -> sums     (-O2)
  remove-twice  sums -> inner
  remove-neg    inner -> plain
  fold          plain -> plain   (-O2)
finish          plain -> plain
";
    assert_eq!(run("passes").stdout, all);
    let needed = all
        .split_inclusive('\n')
        .filter(|line| !line.contains("-O2"));
    assert_eq!(run("passes -O0").stdout, needed.collect::<String>());
    assert_eq!(run("languages").stdout, "sums\ninner\nplain\n");
}

fn inner_passes_are_dumped_and_the_last_bears_the_name_of_the_group() {
    let all = [
        "01-tidy.sums",
        "02-remove-twice.inner",
        "03-remove-neg.plain",
        "04-lower.plain",
        "05-finish.plain",
    ];
    assert_eq!(Folder::with(INPUT).dumps("plain"), all);
    let needed = ["01-remove-twice.inner", "02-lower.plain", "03-finish.plain"];
    assert_eq!(Folder::with(INPUT).dumps("plain -O0"), needed);
    assert_eq!(
        result(&run("emit inner DIR/input")),
        "(neg(3) - neg(neg(3)))"
    );
}

fn each_dump_within_a_group_resumes() {
    for (level, expected) in [("-O0", UNOPTIMISED), ("-O2", OPTIMISED)] {
        let folder = Folder::with(INPUT);
        for dump in folder.dumps(&format!("plain {level}")) {
            // `fold` would change the result if it ran twice.
            let resumed = folder.run(&format!("emit plain {level} DIR/dumps/{dump}"));
            assert_eq!(result(&resumed), expected, "{dump}");
        }
    }
}

fn a_group_and_its_passes_are_chosen_by_name() {
    let with = |passes: &str| run(&format!("emit plain DIR/input --passes {passes}"));
    assert_eq!(result(&with("lower")), OPTIMISED);
    assert_eq!(result(&with("remove-twice,lower.remove-neg")), UNOPTIMISED);
    assert_eq!(result(&with("lower,repeat(fold)")), "-6");
    assert_says(&with("remove-twise"), 2, &["did you mean `remove-twice`?"]);
    // A pass that is named by itself runs, though the program is in the language that is asked for.
    let tidied = Folder::with("twice(0)").run("emit sums DIR/input --passes tidy");
    assert_eq!(result(&tidied), "0");
}

fn a_group_and_its_passes_are_printed_after() {
    let outcome = run("emit plain DIR/input --print-after remove-twice,lower");
    let inner = "Inner after remove-twice\n(neg(3) - neg(neg(3)))";
    assert_says(
        &outcome,
        0,
        &[inner, &format!("Plain after lower\n{OPTIMISED}")],
    );
}

fn a_change_is_shown_under_the_name_of_its_inner_pass() {
    let outcome = Folder::with("twice(0)").run("emit plain DIR/input --print-changed");
    assert_says(
        &outcome,
        0,
        &["+++ Sums after tidy", "// fold changed nothing"],
    );
}

fn a_group_is_timed_with_its_passes() {
    let outcome = run("emit plain DIR/input --time-passes");
    let rows = [
        " 5  lower\n",
        " 6    remove-twice\n",
        " 3 × expr: Neg(rec!(e))\n",
        " 5  finish\n",
    ];
    assert_says(&outcome, 0, &rows);
}

fn verify_each_names_an_inner_pass() {
    let outcome = Folder::with("7").run("emit plain DIR/input --wrong --verify-each");
    assert_says(
        &outcome,
        101,
        &["the pass `misbehave` wrote Inner", "--passes misbehave"],
    );
}

fn blame_names_an_inner_pass() {
    let folder = Folder::with("twice(5)");
    assert!(result(&folder.run("blame DIR/input")).starts_with("no pass is to blame"));
    let outcome = folder.run("blame DIR/input --wrong");
    assert_says(
        &outcome,
        101,
        &["the pass `misbehave` changed what the program does"],
    );
    let (_, replay) = outcome.stderr.trim_end().split_once(" opt ").unwrap();
    let replayed = folder.run(&format!("opt {replay}"));
    assert_says(&replayed, 0, &["-(5 - neg(5))\n+(6 - neg(6))"]);
}

fn an_option_that_replaces_a_group_keeps_its_edits() {
    let outcome = Folder::with("5").run("emit plain DIR/input --wrong --anew");
    assert_eq!(result(&outcome), "6");
}

fn a_users_pass_hides_an_inner_one() {
    assert!(
        run("passes --own")
            .stdout
            .contains("\n  lower.remove-neg  inner -> plain\n")
    );
    let outcome = run("opt DIR/input --own --passes remove-twice,lower.remove-neg,remove-neg");
    assert_eq!(result(&outcome), "((#0 - #3) - (#0 - (#0 - #3)))");
}

fn a_users_language_hides_an_inner_one() {
    assert_eq!(run("languages --own").stdout, "sums\nplain\ninner\n");
    let folder = Folder::with(INPUT);
    let dumps = folder.dumps("inner --own");
    assert_eq!(
        [&dumps[1], &dumps[5]],
        ["02-remove-twice.inner", "06-remove-neg.inner"]
    );
    for dump in dumps {
        let resumed = folder.run(&format!("emit inner --own DIR/dumps/{dump}"));
        assert_eq!(result(&resumed), "(#-3 - (#0 - #-3))", "{dump}");
    }
}

fn a_pass_of_an_earlier_group_hides_one_of_a_later_group() {
    let listing = run("passes --again").stdout;
    assert!(listing.contains("\n  fold ") && listing.contains("\n  again.fold "));
    let outcome = run("opt DIR/input --again --passes lower,again.fold");
    assert_eq!(result(&outcome), OPTIMISED);
}
