//! The page that `explore` writes, in a browser.

use cutpass_testkit::browse;

use crate::*;

const PROGRAM: &str = r#"// </script><img src=x onerror="window.ran = 1"> <!-- parts -->
def scale(x) := x * 77777;
def other(x) := ifz(x, 1, x);
def main(n) := scale(n);
"#;

#[test]
fn every_view_works() {
    let folder = Folder::new();
    let (source, page) = (
        folder.write("<b>&amp;.sc", PROGRAM),
        folder.path("page.html"),
    );
    stdout(cutpass(&[
        "explore", &source, "-O0", "-o", &page, "--", "2",
    ]));
    let checks = [
        "passes", "origins", "deltas", "links", "names", "diff", "stepper", "address", "markup",
        "narrow",
    ];
    browse(page, &checks).unwrap();
}

#[test]
fn a_trace_that_is_cut_short_says_so() {
    let folder = Folder::new();
    let (source, page) = (
        folder.write("loop.sc", "def main := 1 + main()"),
        folder.path("page.html"),
    );
    stdout(cutpass(&[
        "explore",
        &source,
        "-o",
        &page,
        "--max-steps",
        "5",
    ]));
    browse(page, &["endless"]).unwrap();
}

#[test]
fn a_rejected_program_gets_the_passes_before_its_error() {
    let folder = Folder::new();
    let (source, page) = (
        folder.write("wrong.sc", "def main := 1 + Nil"),
        folder.path("page.html"),
    );
    assert_fails(
        &cutpass(&["explore", &source, "-o", &page]),
        1,
        &["expected type `i64`"],
    );
    browse(page, &["rejected"]).unwrap();
    assert_fails(
        &cutpass(&["explore", &source, "-o", &source]),
        2,
        &["would overwrite"],
    );
}

#[test]
fn missing_arguments_get_a_warning() {
    let outcome = cutpass(&["explore", SQUARES, "-O0", "-o", "-"]);
    assert!(
        outcome.stderr.contains("the page has no steps"),
        "{}",
        outcome.stderr
    );
    assert!(stdout(outcome).starts_with("<!doctype html>"));
}
