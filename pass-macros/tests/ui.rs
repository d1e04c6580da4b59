//! Each file in `ui/` makes one mistake, and its `.stderr` is the error that it gets.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and read the difference.

use std::fs;

#[test]
fn each_mistake_gets_the_recorded_error() {
    // With no passing case among them, they are all checked by one `cargo check`.
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
fn each_mistake_gets_one_error_in_its_own_file() {
    let paths = fs::read_dir("tests/ui")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let cases: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|it| it == "rs"))
        .collect();
    assert!(!cases.is_empty());
    for case in cases {
        let report = fs::read_to_string(case.with_extension("stderr")).unwrap();
        let headings = report
            .lines()
            .filter(|line| line.starts_with("error") || line.starts_with("warning"));
        assert_eq!(headings.count(), 1, "{report}");
        let place = report
            .lines()
            .find(|line| line.trim_start().starts_with("-->"))
            .unwrap();
        assert!(
            place.contains(case.file_name().unwrap().to_str().unwrap()),
            "{report}"
        );
    }
}
