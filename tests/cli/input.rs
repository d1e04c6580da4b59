//! Files as people save them, the limits on them, and `fmt`.

use crate::*;

const SOURCE: &str = "// café\ndef main :=\n  Tup(1, 2);\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars()
        .flat_map(|c| {
            if c == 'é' {
                vec![0xe9]
            } else {
                c.to_string().into_bytes()
            }
        })
        .collect()
}

/// Each is saved with the same characters.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        latin1(text),
        text.replace('\n', "\r").into(),
        marked.into(),
    ]
}

fn piped(file: &str, command: &str) -> Outcome {
    let script = format!("$0 {command} < $1");
    Job::new("sh")
        .args(["-c", &script, CUTPASS, file])
        .run()
        .unwrap()
}

#[test]
fn sources_and_dumps_mean_the_same_however_they_are_saved() {
    let folder = Folder::new();
    let dump = stdout(cutpass(&[
        "emit",
        "core",
        &folder.write("clean.sc", SOURCE),
    ])) + "// café\n";
    for text in [SOURCE, &dump] {
        let blanks =
            ["\t", "\u{a0}", "\u{202f}\u{200b}"].map(|blank| text.replace(' ', blank).into());
        for bytes in encodings(text)
            .into_iter()
            .chain(blanks)
            .chain([text.trim_end().into()])
        {
            let file = folder.write("saved", &bytes);
            assert_eq!(
                stdout(piped(&file, "run --interpret core -")),
                "Tup(1, 2)\n",
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn what_is_ambiguous_is_named() {
    let folder = Folder::new();
    let check = |bytes: Vec<u8>| cutpass(&["check", &folder.write("saved.sc", bytes)]);
    assert_fails(
        &check(latin1("/* é */\ndef café := 1;")),
        1,
        &["saved.sc:2:8", "not UTF-8"],
    );
    assert_fails(
        &check(vec![0xff, 0xfe, 0, 0, b'd', 0, 0, 0]),
        1,
        &["UTF-32"],
    );
    assert_fails(
        &piped(&folder.write("x", "def f := x;"), "check -"),
        1,
        &["<stdin>:1:10"],
    );
}

#[test]
fn fmt_saves_a_file_as_it_was_saved() {
    let folder = Folder::new();
    let formatted = encodings("// café\ndef main := Tup(1, 2);\n");
    for (before, after) in encodings(SOURCE).into_iter().zip(formatted) {
        let file = folder.write("saved.sc", &before);
        let checked = cutpass(&["fmt", "--check", &file]);
        assert!(checked.status == Status::Exited(1) && checked.stdout.contains("+def main := Tup"));
        assert_eq!(std::fs::read(&file).unwrap(), before);
        stdout(cutpass(&["fmt", &file]));
        assert_eq!(std::fs::read(&file).unwrap(), after);
        assert_eq!(stdout(cutpass(&["fmt", "--check", &file])), "");
    }
    assert_eq!(
        stdout(piped(&folder.write("x", "def f{1}"), "fmt -")),
        "def f { 1 }\n"
    );
}

#[test]
fn fmt_leaves_a_file_that_does_not_parse_and_goes_on() {
    let folder = Folder::new();
    let [bad, good] = [
        folder.write("bad.sc", "def  f := (;"),
        folder.write("good.sc", "def  f := x;"),
    ];
    assert_fails(&cutpass(&["fmt", &bad, &good]), 1, &["bad.sc:1:12"]);
    assert_eq!(
        [bad, good].map(|file| std::fs::read_to_string(file).unwrap()),
        ["def  f := (;", "def f := x;\n"]
    );
}

#[test]
fn input_past_a_limit_is_refused() {
    let folder = Folder::new();
    let check = |source: String| cutpass(&["check", &folder.write("large.sc", source)]);
    assert_fails(
        &check(" ".repeat((32 << 20) + 1)),
        1,
        &["too large", "32 MiB"],
    );
    assert_fails(
        &cutpass(&["check", "/dev/zero"]),
        1,
        &["too large", "256 MiB"],
    );
    for deep in ["- ".repeat(250_001), "1 + ".repeat(250_001)] {
        assert_fails(
            &check(format!("def main := {deep}1;")),
            1,
            &["large.sc:1:", "nested too deeply", "250000"],
        );
    }
}

#[test]
fn exponentially_many_copies_are_refused() {
    let step = |n: usize| {
        format!(
            "def f{}(x) := f{n}(Cons(x, Nil)) + f{n}(Tup(x, 1));\n",
            n + 1
        )
    };
    let padding = "1 + ".repeat(5000);
    let source = format!(
        "def f0(x) := {padding}0;\n{} def main := f40(1);",
        (0..40).map(step).collect::<String>()
    );
    let outcome = cutpass(&["check", &Folder::new().write("large.sc", source)]);
    assert_fails(
        &outcome,
        1,
        &["too large", "`f40[i64]` uses `f39[List[i64]]`"],
    );
}
