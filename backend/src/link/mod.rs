//! Makes an executable with the target's assembler and linker.

mod tools;

use std::fmt::Display;
use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

use pass_macros::Executable;
use pass_macros::LinkError::{self, Failed, Missing};

use crate::{Assembly, Target};
use tools::Tool;

/// Every working assembler and linker takes this, for any target.
const SIMPLEST_PROGRAM: &str = ".text\n.globl _start\n_start:\nnop\n";
/// What the C library says, in the C locale, of a disk that cannot take a file.
const DISK_ERRORS: [&str; 3] = [
    "No space left on device",
    "Disk quota exceeded",
    "Quota exceeded",
];
/// More than a linker adds to align its sections.
const PADDING: usize = 256 << 10;

/// Assembles and links a program. If it is not for the host, it will run through an emulator.
pub fn link(assembly: &Assembly) -> Result<Executable, LinkError> {
    let target = assembly.target;
    let folder = tempfile::tempdir().map_err(|error| folder_fault(without_path(&error)))?;
    match build(&assembly.text, target, folder.path()) {
        Ok(bytes) => Ok(Executable::new(bytes).run_through(Tool::Runner.command(target))),
        Err(Failed(complaint)) => {
            rule_out_the_host(&complaint, assembly, folder.path())?;
            Err(Failed(complaint))
        }
        Err(error) => Err(error),
    }
}

fn build(code: &str, target: Target, folder: &Path) -> Result<Vec<u8>, LinkError> {
    let [text, object, program] =
        ["program.s", "program.o", "program"].map(|name| folder.join(name));
    fs::write(&text, code).map_err(folder_fault)?;
    run(Tool::Assembler, target, &[], &text, &object)?;
    run(
        Tool::Linker,
        target,
        &["-static", "--eh-frame-hdr"],
        &object,
        &program,
    )?;
    fs::read(program).map_err(folder_fault)
}

/// A tool's complaint counts against the code only if the tool had room, and takes other code.
fn rule_out_the_host(complaint: &str, assembly: &Assembly, folder: &Path) -> Result<(), LinkError> {
    if let Some(cause) = DISK_ERRORS.iter().find(|cause| complaint.contains(*cause)) {
        return Err(folder_fault(cause));
    }
    // Not every tool says why it could not write.
    let room = vec![1; assembly.text.len() + PADDING];
    fs::write(folder.join("room"), room).map_err(folder_fault)?;
    match build(SIMPLEST_PROGRAM, assembly.target, folder) {
        Ok(_) => Ok(()),
        Err(error) => Err(Missing(error.to_string())),
    }
}

/// In the driver's words, by which `reduce` knows that a test failed for this reason.
/// `tempfile` adds the name of a file that the user has never seen.
fn without_path(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "it does not exist".to_string(),
        kind => kind.to_string(),
    }
}

fn folder_fault(cause: impl Display) -> LinkError {
    let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
    Missing(format!(
        "cannot use the temporary folder {}: {cause}; set {variable} to another folder",
        env::temp_dir().display()
    ))
}

/// Runs in the current folder, which the line information records for finding the source.
fn run(
    tool: Tool,
    target: Target,
    options: &[&str],
    input: &Path,
    output: &Path,
) -> Result<(), LinkError> {
    let words = tool.command(target)?;
    let mut command = Command::new(&words[0]);
    command
        .env("LC_ALL", "C")
        .args(&words[1..])
        .args(options)
        .arg(input)
        .arg("-o")
        .arg(output);
    let origin = tool
        .overridden_by(target)
        .map(|variable| format!(", which {variable} names,"));
    let name = format!(
        "the {tool} `{}`{}",
        words.join(" "),
        origin.unwrap_or_default()
    );
    match command.output() {
        Ok(result) if result.status.success() && output.is_file() => Ok(()),
        Ok(result) if result.status.success() => Err(Missing(format!("{name} wrote no file"))),
        // Without a complaint, nothing suggests that the code is at fault.
        Ok(result) if result.stderr.is_empty() => {
            Err(Missing(format!("{name} failed with {}", result.status)))
        }
        Ok(result) => Err(Failed(format!(
            "{name} failed:\n{}",
            String::from_utf8_lossy(&result.stderr).trim_end()
        ))),
        Err(error) => Err(Missing(format!("{name} cannot be run: {error}"))),
    }
}
