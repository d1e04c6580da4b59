//! Standard input, natively and in the tools that run a program many times.

use crate::*;

const SUM: &str = "def sum(n: i64): i64 { if n == 0 { 0 } else { _read_i64() + sum(n - 1) } }
def main(): i64 { println_i64(sum(_read_i64())); println_i64(_read_byte()); 0 }";

/// Runs `command` at the end of a shell's pipe from `source`, and does not wait for that.
fn piped(source: &str, command: &str, program: &str) -> Outcome {
    let script = format!("exec \"$0\" \"$@\" < <(exec 2>/dev/null; {source})");
    with(
        Job::new("bash").args(["-c", &script, CUTPASS]),
        command,
        &file("sc", program),
    )
    .time_limit(Duration::from_secs(100))
    .run()
    .unwrap()
}

fn ways_to_run() -> Vec<String> {
    let targets = Target::available()
        .unwrap()
        .into_iter()
        .map(|target| format!("run FILE --target {}", target.name()));
    let machines = ["fun", "core", "axcut", "machine"]
        .map(|language| format!("run FILE --interpret {language}"));
    targets.chain(machines).collect()
}

#[test]
fn integers_and_bytes_are_read_alike_everywhere() {
    for command in ways_to_run() {
        let read = |source| piped(source, &command, SUM);
        assert_eq!(
            output(read(
                r"printf '3\r\n\t+5 -9223372036854775808 9223372036854775807 A'"
            )),
            "4\n65\n"
        );
        assert_eq!(output(read("printf '1 7'")), "7\n-1\n");
        for wrong in [
            "printf '2 7'",
            "printf '1 x'",
            "printf '1 -'",
            "printf '1 9223372036854775808'",
        ] {
            let outcome = read(wrong);
            outcome.expect_exit(70).unwrap();
            assert!(
                outcome.stderr.contains("the input has no 64-bit integer"),
                "{command}"
            );
        }
    }
}

#[test]
fn input_is_longer_than_any_buffer() {
    for command in ["run FILE", "run FILE --interpret axcut"] {
        assert_eq!(
            output(piped("echo 30000; seq 30000", command, SUM)),
            "450015000\n-1\n"
        );
    }
}

#[test]
fn every_run_gets_the_same_input_and_none_waits_for_more() {
    // The pipe stays open for as long as the compiler runs.
    let silence = "exec tail --pid=$$ -f /dev/null";
    let source = &*format!("printf '2 20 22 A'; {silence}");
    assert!(output(piped(source, "blame FILE", SUM)).starts_with("no pass is to blame"));
    assert!(output(piped(source, "step FILE", SUM)).contains("42"));
    // The page is compressed. Without input, its three traces end at their first step.
    let size = |source| output(piped(source, "explore FILE -o -", SUM)).len();
    assert!(size(source) > size("true") + 1000);
    // With tabs, it is one word of the command.
    let test = format!("{CUTPASS}\trun\t--interpret\tfun\t{{}}|grep\t-q\t42&&exit\t3");
    assert!(
        output(piped(source, &format!("reduce FILE --test {test}"), SUM))
            .contains("_read_i64() + ")
    );
    assert!(
        output(piped(
            silence,
            "blame FILE --quick",
            "def main(): i64 { 0 }"
        ))
        .starts_with("no pass")
    );
}
