//! The parts of the benchmark command, which `cargo test` does not otherwise build.

#[cfg(target_os = "linux")]
#[path = "../benches/compare/measure.rs"]
mod measure;
#[path = "../benches/compare/suite.rs"]
mod suite;
#[path = "../benches/compare/table.rs"]
mod table;

use std::fs;

use table::{Cell, Cost, Row};
use tempfile::TempDir;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn cost(seconds: f64, mb: f64) -> Cost {
    Cost { seconds, mb }
}

fn row(program: &str, cutpass: Cell, rivals: &[Cell]) -> Row {
    Row {
        program: program.into(),
        cutpass,
        rivals: rivals.into(),
    }
}

#[test]
fn loads_both_layouts() {
    let header = "// args: 9\n// stdout: 81\n// test-args: 2\n// test-stdout: 4\n";
    let toml = "args = ['1', '30']\ntest_args = ['1', '3']\nexpected = '6'\nheap_size = 1";
    let files = [
        ("a.sc", header),
        ("b/b.sc", ""),
        ("b/b.args", toml),
        ("notes/c.txt", ""),
    ];
    let folder = folder(&files);
    let [a, b] = &suite::load(folder.path()).unwrap()[..] else {
        panic!("expected two programs");
    };
    let checks = |benchmark: &suite::Benchmark| -> Vec<_> {
        let cases = benchmark.checks.iter();
        cases
            .map(|c| format!("{} -> {}", c.args.join(" "), c.stdout))
            .collect()
    };
    assert_eq!(a.args, ["9"]);
    assert_eq!(checks(a), ["2 -> 4\n", "9 -> 81\n"]);
    assert_eq!(b.source, folder.path().join("b/b.sc"));
    assert_eq!(b.args, ["1", "30"]);
    assert_eq!(checks(b), ["1 3 -> 6\n"]);
}

#[test]
fn refuses_an_empty_or_incomplete_suite() {
    let error = |files| format!("{:#}", suite::load(folder(files).path()).unwrap_err());
    assert!(error(&[]).contains("holds no programs"));
    assert!(error(&[("b/b.sc", "")]).contains("b.args"));
    assert!(error(&[("b/b.sc", ""), ("b/b.args", "args = []")]).contains("test_args"));
}

#[test]
fn selects_by_name() {
    let folder = folder(&[("a.sc", ""), ("b.sc", ""), ("c.sc", "")]);
    let select = |only: &str, skip: &str| {
        let names = |text: &str| text.chars().map(String::from).collect::<Vec<_>>();
        let all = suite::load(folder.path()).unwrap();
        match suite::select(all, &names(only), &names(skip)) {
            Ok(kept) => kept.into_iter().map(|b| b.name).collect(),
            Err(error) => error.to_string(),
        }
    };
    assert_eq!(select("", ""), "abc");
    assert_eq!(select("ca", ""), "ac");
    assert_eq!(select("", "b"), "ac");
    assert_eq!(select("a", "a"), "every program is skipped");
    assert_eq!(
        select("x", ""),
        "no program is named `x`; there are: a, b, c"
    );
}

#[test]
fn keeps_the_best_time_and_the_highest_peak() {
    assert_eq!(cost(2.0, 9.0).with_run(cost(1.0, 8.0)), cost(1.0, 9.0));
}

#[test]
fn means_are_geometric() {
    let mean = table::geometric_mean(&[cost(2.0, 0.1), cost(8.0, 10.0)]).unwrap();
    assert!((mean.seconds - 4.0).abs() < 1e-9 && (mean.mb - 1.0).abs() < 1e-9);
    assert_eq!(table::geometric_mean(&[]), None);
}

#[test]
fn means_leave_out_what_was_not_measured() {
    let took = |seconds, mb| Cell::Measured(cost(seconds, mb));
    let failed = || Cell::Failed("it timed out".into());
    let rows = [
        row("a", took(1.0, 2.0), &[took(2.0, 2.0), took(0.5, 6.0)]),
        row("b", took(0.5, 1.0), &[took(4.0, 4.0), failed()]),
        row("c", failed(), &[took(1.0, 1.0), Cell::Absent]),
    ];
    let text = table::render(&["x", "y"], &rows) + &table::notes(&["x", "y"], &rows);
    let expected = "\
Seconds / peak MB. A ratio above 1 favours Cutpass; (n) counts the programs in a mean.

| Program        | cutpass     | x           | y           | x ÷ cutpass     | y ÷ cutpass     | fastest ÷ cutpass |
| -------------- | ----------- | ----------- | ----------- | --------------- | --------------- | ----------------- |
| a              | 1.000 / 2.0 | 2.000 / 2.0 | 0.500 / 6.0 | 2.00 / 1.00     | 0.50 / 3.00     | 0.50 / 3.00       |
| b              | 0.500 / 1.0 | 4.000 / 4.0 | failed      | 8.00 / 4.00     |                 | 8.00 / 4.00       |
| c              | failed      | 1.000 / 1.0 |             |                 |                 |                   |
| Geometric mean |             |             |             | 4.00 / 2.00 (2) | 0.50 / 3.00 (1) | 2.00 / 3.46 (2)   |

- b, y failed: it timed out
- c, cutpass failed: it timed out
";
    assert_eq!(text, expected);
    assert_eq!(rows.map(|row| row.is_sound()), [true, true, false]);
}

/// Shell scripts stand in for the compiler, its executables and the rivals.
#[cfg(target_os = "linux")]
mod contest {
    use std::time::Duration;

    use cutpass_testkit::Job;

    use super::*;

    /// Each contestant appends a line to the file that is its argument.
    fn contest(ours: &str, rivals: &[Option<&str>]) -> anyhow::Result<(Row, String)> {
        let folder = folder(&[("log", "")]);
        let root = folder.path();
        let log = root.join("log");
        // Another process writes the scripts: a file that a thread here holds open may not run.
        let script = |name: &str, body: &str| {
            let write = r#"printf '#!/bin/sh\n%s\n' "$1" >"$0" && chmod +x "$0""#;
            let job = Job::new("sh").args(["-c", write]).arg(root.join(name));
            job.arg(body).run()?.expect_exit(0)
        };
        script("compiler", r#"cp "$2" "$4""#)?;
        script("source", ours)?;
        let mut contest = measure::Contest {
            compiler: root.join("compiler"),
            level: 2,
            rivals: Vec::new(),
            runs: 2.try_into()?,
            time_limit: Duration::from_secs(30),
            memory_mb: 4096,
        };
        for (i, body) in rivals.iter().enumerate() {
            fs::create_dir(root.join(i.to_string()))?;
            let rival: measure::Rival = format!("{i}={}/{i}", root.display()).parse()?;
            if let Some(body) = body {
                script(&format!("{}/p", rival.name), body)?;
            }
            contest.rivals.push(rival);
        }
        let args = vec![log.display().to_string()];
        let benchmark = suite::Benchmark {
            name: "p".into(),
            source: root.join("source"),
            checks: vec![cutpass_testkit::Case {
                args: args.clone(),
                stdout: "7\n".into(),
                ..Default::default()
            }],
            args,
            exit: 0,
        };
        let row = contest.measure(&benchmark, &contest.prepare(&benchmark)?);
        Ok((row, fs::read_to_string(log)?))
    }

    #[test]
    fn interleaves_runs_and_drops_a_failing_rival() {
        let rivals = [
            Some(r#"ulimit -s >>"$1"; printf 7"#),
            None,
            Some(r#"echo bad >>"$1"; exit 1"#),
        ];
        let (row, log) = contest(r#"echo us >>"$1"; echo 7"#, &rivals).unwrap();
        assert_eq!(log, "us\nus\n2097152\nbad\nus\n2097152\n");
        assert!(matches!(
            row.rivals[..],
            [Cell::Measured(_), Cell::Absent, Cell::Failed(_)]
        ));
        assert!(row.is_sound());
    }

    #[test]
    fn a_disagreement_is_unsound() {
        let (row, _) = contest("echo 7", &[Some("echo 8")]).unwrap();
        assert!(matches!(row.rivals[..], [Cell::Disagreed(_)]));
        assert!(!row.is_sound());
    }

    #[test]
    fn a_wrong_stated_output_stops_the_timing() {
        let error = contest("echo 8", &[]).unwrap_err();
        assert!(format!("{error:#}").contains(r#"expected "7\n", found "8\n""#));
    }
}
