//! Makes an executable with the target's assembler and linker.

use std::path::Path;
use std::process::Command;

use pass_macros::Executable;
use pass_macros::LinkError::{self, Failed, Missing};

use crate::tools::Tool;
use crate::{Assembly, Target};

/// Assembles and links a program. If it is not for the host, it will run through an emulator.
pub fn link(assembly: &Assembly) -> Result<Executable, LinkError> {
    let target = assembly.target;
    let failed = |error| Missing(format!("cannot use a temporary folder: {error}"));
    let folder = tempfile::tempdir().map_err(failed)?;
    let [text, object, program] =
        ["program.s", "program.o", "program"].map(|name| folder.path().join(name));
    std::fs::write(&text, &assembly.text).map_err(failed)?;
    run(Tool::Assembler, target, &[], &text, &object)?;
    run(
        Tool::Linker,
        target,
        &["-static", "--eh-frame-hdr"],
        &object,
        &program,
    )?;
    let bytes = std::fs::read(program).map_err(failed)?;
    Ok(Executable::new(bytes).run_through(Tool::Runner.command(target)))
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
