//! `--target`, the tools that it needs, and what debuggers see.

use cutpass_testkit::build_for;

use crate::*;

const NO_TOOLS: (&str, &str) = ("PATH", "/nonexistent");

fn with(variables: &[(&str, &str)], args: &[&str]) -> Outcome {
    let settings = variables
        .iter()
        .map(|(name, value)| format!("{name}={value}"));
    Job::new("env")
        .args(settings)
        .arg(CUTPASS)
        .args(args)
        .run()
        .unwrap()
}

fn foreign() -> impl Iterator<Item = Target> {
    targets().into_iter().filter(|target| !target.is_host())
}

fn location(program: &str) -> String {
    let job = Job::new("sh").args(["-c", "command -v $0", program]);
    stdout(job.run().unwrap()).trim().to_string()
}

#[test]
fn run_passes_arguments_output_and_status_through() {
    for target in targets() {
        let run = ["run", "--target", target.name(), SQUARES];
        assert_eq!(
            stdout(cutpass(&[&run[..], &["--", "10"]].concat())),
            "385\n"
        );
        assert_fails(&cutpass(&run), 2, &[&format!("usage: {SQUARES} ")]);
    }
}

#[test]
fn an_unknown_target_lists_the_known_ones() {
    assert_fails(
        &cutpass(&["run", "--target", "mips", SQUARES]),
        2,
        &["riscv64", "aarch64"],
    );
    let folder = Folder::new();
    let text = folder.write("x.asm", "/* target: riscv */\n");
    assert_fails(&cutpass(&["run", &text]), 1, &["x.asm:1:12", "riscv64"]);
}

#[test]
fn assembly_needs_no_tool_and_remembers_its_target() {
    let folder = Folder::new();
    for target in targets() {
        let text = stdout(with(
            &[NO_TOOLS],
            &["emit", "asm", "--target", target.name(), SQUARES],
        ));
        let file = folder.write("squares.asm", text);
        assert_eq!(stdout(cutpass(&["run", &file, "--", "3"])), "14\n");
    }
}

#[test]
fn each_missing_tool_is_named_with_its_package_and_can_be_overridden() {
    for target in foreign() {
        let run = ["run", "--target", target.name(), SQUARES, "--", "3"];
        let binutils = format!("binutils-{target}-linux-gnu");
        let tools = [
            ("CUTPASS_AS", target.tool("as"), &*binutils),
            ("CUTPASS_LD", target.tool("ld"), &*binutils),
            ("CUTPASS_RUNNER", target.emulator().unwrap(), "qemu-user"),
        ];
        let locations = tools.clone().map(|tool| location(&tool.1));
        let mut variables = vec![NO_TOOLS];
        for ((variable, tool, package), location) in tools.iter().zip(&locations) {
            assert_fails(&with(&variables, &run), 1, &[tool, package]);
            variables.push((variable, location));
        }
        assert_eq!(stdout(with(&variables, &run)), "14\n");
        let build = [
            "build",
            "--target",
            target.name(),
            SQUARES,
            "-o",
            "/dev/null",
        ];
        stdout(with(&variables[..3], &build));
    }
}

#[test]
fn a_variable_for_one_target_wins_and_may_hold_arguments() {
    for target in targets() {
        let variable = format!(
            "CUTPASS_{}_RUNNER",
            target.name().replace('-', "_").to_uppercase()
        );
        let run = ["run", "--target", target.name(), SQUARES];
        let both = [
            ("CUTPASS_RUNNER", "no-such-tool"),
            (&*variable, "echo 'a  b'"),
        ];
        assert!(stdout(with(&both, &run)).starts_with("a  b /"));
        assert_fails(
            &with(&both[..1], &run),
            1,
            &["`no-such-tool`", "CUTPASS_RUNNER"],
        );
    }
}

#[test]
fn no_pass_is_blamed_for_a_tool_that_does_not_work() {
    native!();
    let blame = ["blame", "--quick", SQUARES, "--", "1"];
    assert_fails(
        &with(&[("CUTPASS_AS", "false")], &blame),
        1,
        &["CUTPASS_AS", "status: 1"],
    );
    assert_fails(
        &with(&[("CUTPASS_LD", "true")], &blame),
        1,
        &["CUTPASS_LD", "no file"],
    );
}

#[test]
fn executables_name_definitions_and_lines() {
    let folder = Folder::new();
    let source = folder.write(
        "it's \"odd\".sc",
        "def main(n: i64): i64 { println_i64(halve(n)); 0 }\n\ndef halve(n: i64): i64 {\n  n / n // */ ; # \\\n}\n",
    );
    for target in targets() {
        let assembly = stdout(cutpass(&[
            "emit",
            "asm",
            "-O0",
            "--target",
            target.name(),
            &source,
        ]));
        assert!(
            assembly.contains("\nhalve:\n")
                && !assembly.contains("main$1")
                && assembly.contains(" n / n // */")
        );
        let executable = build_for(target, CUTPASS, source.as_ref(), 0).unwrap();
        assert_eq!(stdout(executable.job().arg("5").run().unwrap()), "1\n");
        let job = Job::new(target.tool("objdump")).args(["--disassemble=halve", "-l"]);
        let code = stdout(job.arg(executable.path()).run().unwrap());
        let before = &code[..code.rfind("div\t").or(code.rfind("idiv")).unwrap()];
        let place = before.lines().rfind(|line| line.contains(".sc:"));
        assert_eq!(place.unwrap(), format!("{source}:4"));
    }
}
