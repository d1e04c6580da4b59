//! What compiled programs do at the edges of their resources.

use cutpass_testkit::{Executable, MB, build, build_for};

use crate::*;

const LIST: &str = "data List { Nil, Cons(x: i64, xs: List) }";

fn compile(source: &str) -> Executable {
    build(
        CUTPASS,
        Folder::new().write("program.sc", source).as_ref(),
        2,
    )
    .unwrap()
}

fn on_each_target(source: &str) -> Vec<Executable> {
    let folder = Folder::new();
    let file = folder.write("program.sc", source);
    let build = |target| build_for(target, CUTPASS, file.as_ref(), 2).unwrap();
    targets().into_iter().map(build).collect()
}

/// `$@` starts the program.
fn shell(executable: &Executable, script: &str) -> Outcome {
    Job::new("sh")
        .args(["-c", script, "sh"])
        .args(executable.command())
        .run()
        .unwrap()
}

#[test]
fn wrong_arguments_give_a_usage_line() {
    for program in on_each_target("def main(count: i64): i64 { println_i64(count); 0 }") {
        let run = |args: &[&str]| program.job().args(args).run().unwrap();
        for wrong in [
            "",
            "-",
            "x",
            "1x",
            "1 ",
            "9223372036854775808",
            "-9223372036854775809",
            "18446744073709551616",
        ] {
            assert_fails(&run(&[wrong]), 2, &["usage: ", " <count>"]);
        }
        assert_fails(&run(&[]), 2, &["usage: "]);
        assert_fails(&run(&["1", "2"]), 2, &["usage: "]);
        assert_eq!(
            stdout(run(&["-9223372036854775808"])),
            "-9223372036854775808\n"
        );
        assert_eq!(stdout(run(&["+007"])), "7\n");
    }
}

#[test]
fn running_out_of_stack_or_heap_is_an_error_after_earlier_output() {
    native!();
    for endless in [
        "def f(l: List): i64 { 1 - f(l) }",
        "def f(l: List): i64 { f(Cons(1, l)) + 0 * g(l) }",
        "def f(l: List): i64 { g(l) }",
    ] {
        let program = compile(&format!(
            "{LIST} {endless}
            def g(l: List): i64 {{ l.case {{ Nil => g(Cons(1, l)), Cons(x, xs) => if x == 0 {{ g(xs) }} else {{ g(Cons(x, l)) }} }} }}
            def main(): i64 {{ println_i64(1); f(Nil) }}"
        ));
        let outcome = Job::new(program.path()).memory_mb(100).run().unwrap();
        assert_fails(&outcome, 70, &["out of memory"]);
        assert_eq!(outcome.stdout, "1\n");
        assert!(
            outcome.peak_bytes > 95 * MB,
            "it used only {} bytes",
            outcome.peak_bytes
        );
    }
}

#[test]
fn a_small_program_runs_in_a_small_address_space() {
    native!();
    let program = build(CUTPASS, SQUARES.as_ref(), 2).unwrap();
    assert_eq!(
        stdout(shell(&program, "ulimit -v 2048; exec $@ 10")),
        "385\n"
    );
}

#[test]
fn a_full_disk_is_an_error() {
    for program in on_each_target("def main(): i64 { println_i64(1); 0 }") {
        assert_fails(
            &shell(&program, "exec $@ > /dev/full"),
            70,
            &["cannot write"],
        );
    }
}

#[test]
fn an_endless_printer_stops_when_its_reader_does() {
    let source =
        "def from(n: i64): i64 { println_i64(n); from(n + 1) } def main(): i64 { from(0) }";
    for program in on_each_target(source) {
        assert_eq!(stdout(shell(&program, "$@ | head -n 2")), "0\n1\n");
        // Where the signal is ignored, the write fails instead.
        assert_fails(
            &shell(&program, "trap '' PIPE; $@ | head -n 2"),
            0,
            &["cannot write"],
        );
    }
}

/// A small socket that does not block takes a part of each write, or refuses it for now.
#[cfg(unix)]
#[test]
fn short_writes_lose_nothing() {
    use std::io::Read;
    use std::os::{fd::OwnedFd, unix::net::UnixStream};

    let source =
        "def from(n: i64): i64 { if n == 200000 { 0 } else { println_i64(n); from(n + 1) } }
        def main(): i64 { from(0) }";
    let expected: String = (0..200_000).map(|n| format!("{n}\n")).collect();
    for program in on_each_target(source) {
        let (reader, writer) = UnixStream::pair().unwrap();
        writer.set_nonblocking(true).unwrap();
        let mut child = std::process::Command::new("sh")
            .args(["-c", "ulimit -t 60; ulimit -v 4194304; exec $@", "sh"])
            .args(program.command())
            .stdout(OwnedFd::from(writer))
            .spawn()
            .unwrap();
        let (mut output, mut reader) = (Vec::<u8>::new(), reader.take(1 << 24));
        let mut sip = [0; 64];
        while let count @ 1.. = reader.read(&mut sip).unwrap() {
            output.extend(&sip[..count]);
        }
        assert!(child.wait().unwrap().success());
        assert!(output == expected.as_bytes());
    }
}

#[test]
fn running_out_of_memory_is_an_error_on_each_target() {
    for endless in ["1 - f(l)", "f(Cons(1, l))"] {
        let source = format!(
            "{LIST} def f(l: List): i64 {{ l.case {{ Nil => 0, Cons(x, xs) => if x == 0 {{ f(xs) }} else {{ {endless} }} }} }}
            def main(n: i64): i64 {{ println_i64(1); f(Cons(n, Nil)) }}"
        );
        for program in on_each_target(&source) {
            let outcome = program.job().arg("1").memory_mb(500).run().unwrap();
            assert_fails(&outcome, 70, &["out of memory"]);
            assert_eq!(outcome.stdout, "1\n");
        }
    }
}

/// The functions that `source` compiles to, without the runtime.
fn machine(source: &str) -> String {
    stdout(cutpass(&[
        "emit",
        "machine",
        &Folder::new().write("program.sc", source),
    ]))
}

#[test]
fn returning_a_constructor_to_a_case_allocates_nothing() {
    let code = machine(
        "data Option { None, Some(x: i64) }
        def find(n: i64): Option { if n == 0 { Some(n) } else { find(n - 1).case { None => None, Some(x) => Some(x + 1) } } }
        def main(n: i64): i64 { find(n).case { None => 0, Some(x) => x } }",
    );
    assert!(
        code.contains("call @find") && !code.contains("@_refill"),
        "{code}"
    );
}

#[test]
fn a_label_that_does_not_escape_allocates_nothing() {
    let code = machine(
        "def dive(n: i64, out:cns i64): i64 { if n == 0 { goto out (7) } else { n * dive(n - 1, out) - n } }
        def main(n: i64): i64 { 1 + label out { 2 * dive(n, out) } }",
    );
    assert!(
        code.contains("call @dive") && !code.contains("@_refill"),
        "{code}"
    );
}

#[test]
fn an_escaping_label_leaves_other_recursion_on_the_stack() {
    let code = machine(
        "data Point { At(n: i64, again:cns Point) }
        def fib(n: i64): i64 { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }
        def main(n: i64): i64 {
          (label k { At(0, k) }).case { At(i, again) => if i < n { goto again (At(i + fib(i + 1), again)) } else { fib(n) } }
        }",
    );
    let fib = code
        .split("\n\n")
        .find(|function| function.starts_with("function @fib("))
        .unwrap();
    assert!(
        fib.contains("call @fib") && !fib.contains("@_refill") && !fib.contains("@_unwind"),
        "{fib}"
    );
}

#[test]
fn a_value_that_is_only_passed_on_is_not_copied() {
    native!();
    let fields = (0..30)
        .map(|n| format!("f{n}: i64"))
        .collect::<Vec<_>>()
        .join(", ");
    let program = compile(&format!(
        "data Wide {{ Wide({fields}) }} data All {{ None, More(w: Wide, rest: All) }}
        def pass(n: i64, w: Wide): Wide {{ if n == 0 {{ w }} else {{ pass(n - 1, w) }} }}
        def collect(n: i64, w: Wide, all: All): All {{ if n == 0 {{ all }} else {{ collect(n - 1, w, More(pass(n % 3, w), all)) }} }}
        def count(all: All, n: i64): i64 {{ all.case {{ None => n, More(w, rest) => count(rest, n + 1) }} }}
        def main(n: i64): i64 {{ println_i64(count(collect(n, Wide({}), None), 0)); 0 }}",
        ["n"; 30].join(", "),
    ));
    let outcome = Job::new(program.path()).arg("1000000").run().unwrap();
    assert!(outcome.peak_bytes < 40 * MB, "{} bytes", outcome.peak_bytes);
    assert_eq!(stdout(outcome), "1000000\n");
}

#[test]
fn the_manuals_program_in_machine_runs() {
    native!();
    let page = include_str!("../../docs/stability.md");
    let program = page.split("```text\n").nth(1).unwrap().split("```").next();
    let folder = Folder::new();
    let file = folder.write("answer.machine", program.unwrap());
    assert_eq!(stdout(cutpass(&["run", &file])), "42\n");
}
