//! Headers are read as documented, and each stated fact can fail a run.

use std::time::Duration;

use cutpass_testkit::{Case, Header, MB, Outcome, Program, Status};

fn header(source: &str) -> Header {
    source.parse().unwrap()
}

fn outcome(code: i32, stdout: &str, stderr: &str) -> Outcome {
    Outcome {
        status: Status::Exited(code),
        stdout: stdout.into(),
        stderr: stderr.into(),
        time: Duration::ZERO,
        peak_bytes: 10 * MB,
    }
}

#[track_caller]
fn assert_fails<T: std::fmt::Debug>(result: anyhow::Result<T>, text: &str) {
    let message = format!("{:#}", result.unwrap_err());
    assert!(message.contains(text), "{message}");
}

#[test]
fn reads_every_kind_of_line() {
    let header = header(
        "// Prose: ignored.\n// args: 1 -2\n// stdout: 7\n// stdout-range: -1 1\n// exit: 70\n\
         // stderr: by zero\n// max-mb: 64\n// native-only\n// test-args: 3\n// test-stdout: 4\n\
         def main(): i64 { 0 }\n// stdout: past the header",
    );
    let expected = Header {
        run: Case {
            args: vec!["1".into(), "-2".into()],
            stdout: "7\n-1\n0\n1\n".into(),
            exit: 70,
            stderr: vec!["by zero".into()],
            max_mb: Some(64),
        },
        test: Some(Case {
            args: vec!["3".into()],
            stdout: "4\n".into(),
            ..Case::default()
        }),
        native_only: true,
        error: None,
    };
    assert_eq!(header, expected);
}

#[test]
fn refuses_malformed_lines() {
    assert_fails("// max_mb: 1".parse::<Header>(), "unknown key `max_mb`");
    assert_fails("// exit: 256".parse::<Header>(), "`exit: 256`");
    assert_fails("// error: 0 x".parse::<Header>(), "`error: 0 x`");
    assert_fails("// stdout-range: 1".parse::<Header>(), "two integers");
}

#[test]
fn checks_each_fact_of_a_run() {
    let case = header("// stdout: 1\n// stdout: 2\n// exit: 3\n// stderr: oh\n// max-mb: 10").run;
    let good = outcome(3, "1\n2\n", "oh no");
    case.check(&good).unwrap();
    assert_fails(case.check(&outcome(0, "1\n2\n", "oh")), "exit status 3");
    assert_fails(case.check(&outcome(3, "1\n2", "oh")), "line 2");
    assert_fails(case.check(&outcome(3, "1\n", "oh")), "found the end");
    assert_fails(
        case.check(&outcome(3, "1\n2\n\n", "oh")),
        "expected the end",
    );
    assert_fails(case.check(&outcome(3, "1\n2\n", "")), "lacks `oh`");
    let large = Outcome {
        peak_bytes: 10 * MB + 1,
        ..good
    };
    assert_fails(case.check(&large), "11 MB");
    case.check_output(&large).unwrap();
}

#[test]
fn checks_each_fact_of_a_rejection() {
    let check = |stated: &str, code, stderr| {
        let source = format!("// error: {stated}\nf(oops)\n");
        let program = Program {
            name: "oops".into(),
            path: "oops.sc".into(),
            header: header(&source),
            source,
        };
        let rejection = program.header.error.as_ref().unwrap();
        rejection.check(&program, &outcome(code, "", stderr))
    };
    let good = "unknown `oops`\n --> oops.sc:2:31\n2 | f(oops)";
    check("2:31 oops unknown", 1, good).unwrap();
    check("2", 1, good).unwrap();
    assert_fails(check("2", 101, good), "exit status 1");
    assert_fails(check("1", 1, good), "does not point at");
    assert_fails(check("2:3", 1, good), "column 3");
    assert_fails(check("2", 1, "oops.sc:2:3"), "source line");
    assert_fails(check("2 oops", 1, "oops.sc:2:3 f(oops)"), "lacks `oops`");
}
