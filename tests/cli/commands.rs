use crate::*;

#[test]
fn run_passes_arguments_and_the_exit_status() {
    native!();
    let folder = Folder::new();
    let file = folder.write(
        "a.fun",
        "def main(a: i64, b: i64): i64 { println_i64(a); b }",
    );
    let outcome = cutpass(&["run", &file, "--", "-5", "42"]);
    assert_eq!(
        (outcome.status, outcome.stdout.as_str()),
        (Status::Exited(42), "-5\n")
    );
}

#[test]
fn dump_dir_has_a_file_for_each_pass() {
    let folder = Folder::new();
    stdout(cutpass(&[
        "emit",
        "asm",
        SQUARES,
        "-O0",
        "--dump-dir",
        &folder.path("new/dumps"),
    ]));
    let names: Vec<_> = files(folder.path("new/dumps"))
        .iter()
        .map(|file| file.file_name().unwrap().to_str().unwrap().to_string())
        .filter(|name| name != ".dump-record")
        .collect();
    let listing = stdout(cutpass(&["passes", "-O0"]));
    // A group's passes are indented below it, and the dump of the last bears the group's name.
    let mut lines = listing
        .lines()
        .take_while(|line| !line.is_empty())
        .peekable();
    let mut passes = Vec::new();
    while let Some(line) = lines.next() {
        let inner = std::iter::from_fn(|| lines.next_if(|line| line.starts_with(' ')));
        let mut inner: Vec<_> = inner.collect();
        inner.pop();
        passes.extend(inner.into_iter().chain([line]));
    }
    let expected: Vec<_> = (1..)
        .zip(passes)
        .map(|(number, line)| {
            let words: Vec<_> = line.split_whitespace().collect();
            format!("{number:02}-{}.{}", words[0], words[3])
        })
        .collect();
    assert_eq!(names, expected);
    assert!(names.contains(&"11-translate-to-core.core".to_string()));
}

#[test]
fn emit_prints_each_language() {
    for (language, typical) in [
        ("fun", "s.head"),
        ("core", "cocase {"),
        ("corev", "⟨0 | μ̃x."),
        ("corer", "Ret("),
        ("cores", "↦"),
        ("axcut", "invoke "),
        ("machine", "function @sum("),
        ("asm", "\nsum:\n"),
    ] {
        let text = stdout(cutpass(&["emit", language, SQUARES, "-O0"]));
        assert!(text.contains(typical), "{text}");
    }
}

#[test]
fn print_after_writes_to_standard_error() {
    let one = cutpass(&["emit", "axcut", SQUARES, "--print-after", "name-arguments"]);
    assert_eq!(one.stderr.matches("// dump format").count(), 1);
    assert!(
        one.stderr
            .starts_with("// dump format 1: CoreV after name-arguments\n")
    );
    let all = cutpass(&["emit", "axcut", SQUARES, "-O0", "--print-after-all"]);
    assert_eq!(all.stderr.matches("// dump format").count(), 15);
    assert!(all.stderr.contains(&all.stdout));
}

#[test]
fn output_is_the_same_in_every_run() {
    let emit = || stdout(cutpass(&["emit", "asm", "benches/programs/coroutines.sc"]));
    assert_eq!(emit(), emit());
}

#[test]
fn a_wrong_command_line_has_status_2() {
    assert_fails(
        &cutpass(&["emit", "axcutt", SQUARES]),
        2,
        &["did you mean `axcut`"],
    );
    assert_fails(
        &cutpass(&["check", SQUARES, "--print-after", "check-type"]),
        2,
        &["`check-types`"],
    );
    assert_fails(&cutpass(&["check", SQUARES, "-O1"]), 2, &["0, 2"]);
    assert_fails(&cutpass(&["build", SQUARES]), 2, &["--output"]);
}

#[test]
fn an_unreadable_input_is_named() {
    assert_fails(
        &cutpass(&["check", "missing.sc"]),
        1,
        &["cannot read missing.sc"],
    );
    let folder = Folder::new();
    let file = folder.write("a.sc", b"def main(): i64 {\n  \xff }");
    assert_fails(&cutpass(&["check", &file]), 1, &["a.sc:2:3", "UTF-8"]);
}

#[test]
fn only_an_executable_needs_a_main() {
    let folder = Folder::new();
    let file = folder.write("a.sc", "def f(): i64 { 1 }");
    stdout(cutpass(&["check", &file]));
    assert_fails(&cutpass(&["run", &file]), 1, &["no `main`", "a.sc"]);
    let file = folder.write("b.sc", "data T { K }\ndef main(t: T): i64 { 1 }");
    assert_fails(
        &cutpass(&["run", &file]),
        1,
        &["b.sc:2:10", "must be an `i64`"],
    );
}

#[test]
fn a_failed_build_loses_nothing() {
    let folder = Folder::new();
    let (wrong, old) = (
        folder.write("a.sc", "def main(): i64 { x }"),
        folder.write("old", "old"),
    );
    assert_fails(&cutpass(&["build", &wrong, "-o", &old]), 1, &["a.sc:1:19"]);
    assert_eq!(std::fs::read_to_string(old).unwrap(), "old");
    let right = folder.write("b.sc", "def main(): i64 { 0 }");
    assert_fails(
        &cutpass(&["build", &right, "-o", &right]),
        2,
        &["overwrite the input"],
    );
    assert_eq!(files(folder.path("")).len(), 3);
}

#[test]
fn a_missing_assembler_says_what_to_install() {
    native!();
    let without_tools = Job::new("env").args([
        "PATH=/nonexistent",
        CUTPASS,
        "build",
        SQUARES,
        "-o",
        "/dev/null",
    ]);
    assert_fails(&without_tools.run().unwrap(), 1, &["`as`", "binutils"]);
}
