//! Every command and flag, as a script uses them: by status, result and the files written.

use std::fs;

use super::{CLOSURES_RESULT, RULES_RESULT, TARGETS};
use crate::support::{Folder, cutpass, runs_natively, runs_on, shell};

const PAPER_RESULT: (&str, i32) = ("7\n8\n8\nTup(-2, Nil)\n", 0);
const LANGUAGES: [&str; 15] = [
    "fun", "func", "funl", "funo", "funm", "funf", "funs", "funt", "core", "corev", "coren",
    "corer", "cores", "axcut", "machine",
];

/// Asserts that it succeeds, and prints something.
#[track_caller]
fn output(args: &str) -> String {
    let stdout = cutpass(args).with_status(0).stdout;
    assert!(!stdout.is_empty(), "`{args}` prints nothing");
    stdout
}

#[test]
fn run_and_build() {
    if !runs_natively() {
        return;
    }
    for level in ["-O0", "-O2"] {
        cutpass(&format!("run {level} closures.sc 3")).gives(CLOSURES_RESULT);
        cutpass(&format!("run {level} continuations.sc -- 1")).gives(("-12\n-8\n", 9));
        cutpass(&format!("run {level} cells.sc -- 3")).gives(("0\n0\n0\n0\n4\n", 0));
        cutpass(&format!("run {level} - < paper.fun")).gives(PAPER_RESULT);
    }
    let folder = Folder::new();
    let program = folder.word("program");
    for flag in ["-o", "--output"] {
        cutpass(&format!(
            "build closures.sc {flag} {program} && {program} 3"
        ))
        .gives(CLOSURES_RESULT);
    }
    shell(&format!("{program} 0")).gives(("-1-1\n", 70));
    shell(&program).gives(("", 2));
}

#[test]
fn targets_and_their_tools() {
    for target in TARGETS.into_iter().filter(|target| runs_on(target)) {
        let run = format!("run -O0 --target {target} --check-memory paper.fun");
        cutpass(&run).gives(PAPER_RESULT);
        let own = target.replace('-', "_").to_uppercase();
        for (variable, status) in [("AS=false", 1), ("LD=false", 1), ("RUNNER=true", 0)] {
            for prefix in ["CUTPASS".to_string(), format!("CUTPASS_{own}")] {
                let seven = "echo 'def main(): i64 { 7 }'";
                let run = format!(r#""$CUTPASS" run -O0 --target {target} -"#);
                shell(&format!("{seven} | {prefix}_{variable} {run}")).gives(("", status));
            }
        }
    }
}

#[test]
fn each_language_is_emitted_and_interpreted() {
    let folder = Folder::new();
    for language in LANGUAGES {
        let dump = output(&format!("emit {language} --format dump paper.fun"));
        let file = folder.write(&format!("dump.{language}"), dump);
        cutpass(&format!("run --interpret {language} {file}")).gives(PAPER_RESULT);
        output(&format!("languages {language}"));
    }
    for language in ["fc", "seq"] {
        let dump = output(&format!("emit {language} rules.fc"));
        let file = folder.write(&format!("dump.{language}"), dump);
        cutpass(&format!("run --interpret {language} {file}")).gives(RULES_RESULT);
    }
    output("emit asm paper.fun");
    output("emit core --format latex paper.fun");
}

#[test]
fn strategies_and_limits() {
    let run = |strategy| {
        cutpass(&format!(
            "run --interpret core --strategy {strategy} paper.fun"
        ))
    };
    run("polarized").gives(PAPER_RESULT);
    run("by-value").gives(("7\n8\nTup(-2, Nil)\n", 0));
    run("by-name").gives(("Tup(7\n7\n8\n8\n-2, Nil)\n", 0));
    for strategy in ["by-need", "by-name"] {
        cutpass(&format!(
            "run --strategy {strategy} --verify-steps rules.fc"
        ))
        .gives(RULES_RESULT);
    }
    cutpass("run --count joins.seq").gives(("5050\n", 0));
    cutpass("run --interpret fun --max-steps 2 paper.fun").with_status(124);
}

#[test]
fn check_and_its_statuses() {
    let folder = Folder::new();
    let wrong = folder.write("wrong.sc", "def main(): i64 {\n  x\n}");
    cutpass("check closures.sc --message-format human").gives(("", 0));
    cutpass("check absent.sc").with_status(1);
    cutpass("check --no-such-flag closures.sc").with_status(2);
    let ended = cutpass(&format!("check {wrong} --message-format json")).with_status(1);
    let message: serde_json::Value = serde_json::from_str(&ended.stderr).unwrap();
    assert_eq!(message["severity"], "error");
    for (field, value) in [
        ("line", 2),
        ("column", 3),
        ("end_line", 2),
        ("end_column", 4),
    ] {
        assert_eq!(message[field], value);
    }
    for field in [
        "message", "file", "label", "notes", "help", "related", "rendered",
    ] {
        assert!(message.get(field).is_some(), "no `{field}`");
    }
}

#[test]
fn watching_the_passes() {
    let folder = Folder::new();
    let dumps = folder.word("dumps");
    output(&format!("emit asm paper.fun -O0 --dump-dir {dumps}"));
    for ending in [
        "-translate-to-core.core",
        "-lower-to-machine.machine",
        "-emit-assembly.asm",
    ] {
        let files = fs::read_dir(folder.path("dumps")).unwrap();
        let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
        assert_eq!(
            names.filter(|name| name.ends_with(ending)).count(),
            1,
            "{ending}"
        );
    }
    let plain = output("emit asm paper.fun -O0");
    for flag in [
        "--print-after lower-to-machine",
        "--print-after emit-assembly",
        "--print-after check-types,name-arguments",
        "--print-after-all",
        "--print-changed",
        "--time-passes --verify-each",
    ] {
        let ended = cutpass(&format!("emit asm paper.fun -O0 {flag}")).gives((&plain, 0));
        assert!(!ended.stderr.is_empty(), "`{flag}` shows nothing");
    }
    cutpass("run --interpret machine --bisect-limit 3 paper.fun").gives(PAPER_RESULT);
}

#[test]
fn passes_by_name() {
    let folder = Folder::new();
    let to_machine = "translate-naively,focus,name-arguments,name-cuts,repeat(simplify),restore-cuts,\
        eliminate-redundancy,insert-substitutions,translate-to-axcut,lower-to-machine";
    let typed = folder.write("typed.funt", output("emit funt paper.fun"));
    let machine = output(&format!("opt {typed} --passes '{to_machine}'"));
    let machine = folder.write("lowered.machine", machine);
    cutpass(&format!("run --interpret machine {machine}")).gives(PAPER_RESULT);
    let assembly = output(&format!(
        "opt {machine} --passes pass-in-memory,emit-assembly"
    ));
    if runs_natively() {
        cutpass(&format!("run {}", folder.write("paper.asm", assembly))).gives(PAPER_RESULT);
    }
    output(&format!("opt {typed}"));
    cutpass("run --passes translate-definitionally rules.fc").gives(RULES_RESULT);
}

#[test]
fn listings() {
    for args in ["passes", "passes -O0"] {
        let listed = output(args);
        assert!(listed.contains("lower-to-machine") && listed.contains("emit-assembly"));
    }
    assert!(output("languages").contains("axcut"));
    assert!(output("languages func --diff fun").contains("- Ifz"));
    for args in ["--help", "-h", "help run", "--version", "-V"] {
        output(args);
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        output(&format!("completions {shell}"));
    }
}

#[test]
fn step_and_explore() {
    for language in ["fun", "core", "axcut"] {
        output(&format!(
            "step --language {language} --max-steps 1000 continuations.sc -- 0"
        ));
    }
    output("step rules.fc --language seq");
    output("step rules.fc --language fc");
    if cfg!(feature = "explore") {
        let folder = Folder::new();
        let page = folder.word("page.html");
        cutpass(&format!(
            "explore -O0 --max-steps 5 -o {page} continuations.sc -- 0"
        ))
        .with_status(0);
        assert!(fs::metadata(folder.path("page.html")).unwrap().len() > 0);
        output("explore -O0 --max-steps 5 --output - rules.fc");
    }
}

#[test]
fn blame_generate_and_fuzz() {
    let folder = Folder::new();
    cutpass("blame --quick --no-native --max-steps 10000 closures.sc -- 3").with_status(0);
    for language in ["fun", "fc"] {
        let program = output(&format!("generate --seed 1 --language {language}"));
        let file = folder.write(&format!("random.{language}"), program);
        cutpass(&format!("check {file}")).with_status(0);
        let options = "--seed 1 --count 1 -O0 --quick --no-native --max-steps 500";
        cutpass(&format!("fuzz --language {language} {options}")).with_status(0);
    }
}

#[test]
fn reduce_and_fmt() {
    let folder = Folder::new();
    let text = "def unused(): i64 { 1 }  def main(): i64 { 2 + 77 }";
    let (file, smaller) = (folder.write("large.sc", text), folder.word("smaller.sc"));
    let reduced = output(&format!("reduce {file} --test '! grep -q 77'"));
    assert!(
        reduced.contains("77") && !reduced.contains("unused"),
        "{reduced}"
    );
    cutpass(&format!(
        "reduce {file} --test '! grep -q 77 {{}}' -o {smaller}"
    ))
    .gives(("", 0));
    assert!(
        fs::read_to_string(folder.path("smaller.sc"))
            .unwrap()
            .contains("77")
    );

    cutpass(&format!("fmt --check {file}")).with_status(1);
    cutpass(&format!("fmt {file} {smaller}")).with_status(0);
    cutpass(&format!("fmt --check {file}")).with_status(0);
    cutpass(&format!("run --interpret fun {file}")).gives(("", 79));
    output("fmt - < closures.sc");
}
