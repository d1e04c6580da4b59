//! The tutorial and the README show this crate's files, and what their commands really print.

mod pages;

use std::fs;
use std::path::Path;
use std::process::Command;

use pages::{TUTORIAL, blocks};

const README: &str = include_str!("../README.md");

fn assert_transcripts(page: &str, prompt: &str, executable: &str, folder: &Path) {
    let transcripts = blocks(page, "console");
    assert!(!transcripts.is_empty());
    for (_, transcript) in transcripts {
        for exchange in format!("\n{transcript}").split("\n$ ").skip(1) {
            let (line, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
            let printed = match line.strip_prefix("cat ") {
                Some(file) => fs::read_to_string(folder.join(file)).unwrap(),
                None => {
                    let args = line.strip_prefix(prompt).unwrap().split_whitespace();
                    let mut command = Command::new(executable);
                    let output = command.args(args).current_dir(folder).output().unwrap();
                    String::from_utf8([output.stderr, output.stdout].concat()).unwrap()
                }
            };
            assert_eq!(printed.trim_end(), shown.trim_end(), "{line}");
        }
    }
}

#[test]
fn the_tutorial_shows_this_crates_files_without_their_machines() {
    let mut files = blocks(TUTORIAL, "rust");
    files.retain(|(file, _)| *file != "src/main.rs");
    assert_eq!(files.len(), 5);
    for (file, shown) in files {
        let actual = fs::read_to_string(file).unwrap();
        let actual = actual.replace("    #[machine(crate::evaluate::machine)]\n", "");
        assert_eq!(shown, actual.trim_end(), "{file}");
    }
}

#[test]
fn the_tutorial_shows_real_output() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tutorial");
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    for (file, program) in blocks(TUTORIAL, "lambda") {
        fs::write(folder.join(file), program).unwrap();
    }
    let executable = env!("CARGO_BIN_EXE_lambda-tutorial");
    assert_transcripts(TUTORIAL, "cargo run -q -- ", executable, &folder);
}

#[test]
fn the_readme_shows_real_output() {
    let prompt = "cargo run -q --bin lambda-to-ssa -- ";
    let executable = env!("CARGO_BIN_EXE_lambda-to-ssa");
    assert_transcripts(README, prompt, executable, Path::new("."));
}
