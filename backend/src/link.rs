//! Makes an executable with the system's assembler and linker.

use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

use pass_macros::LinkError::{self, Failed, Unavailable};

use crate::Assembly;

/// Assembles and links a program, and gives the bytes of the executable.
pub fn link(assembly: &Assembly) -> Result<Vec<u8>, LinkError> {
    if !cfg!(all(target_arch = "x86_64", target_os = "linux")) {
        return Err(Unavailable(
            "executables can be built only on x86-64 Linux".to_string(),
        ));
    }
    let failed = |error| Failed(format!("cannot use a temporary folder: {error}"));
    let folder = tempfile::tempdir().map_err(failed)?;
    let folder = folder.path();
    std::fs::write(folder.join("program.s"), &assembly.text).map_err(failed)?;
    run("assembler", "as", &["program.s", "-o", "program.o"], folder)?;
    run(
        "linker",
        "ld",
        &["-static", "program.o", "-o", "program"],
        folder,
    )?;
    std::fs::read(folder.join("program")).map_err(failed)
}

fn run(role: &str, tool: &str, args: &[&str], folder: &Path) -> Result<(), LinkError> {
    match Command::new(tool).args(args).current_dir(folder).output() {
        Ok(output) if output.status.success() => Ok(()),
        Ok(output) => Err(Failed(format!(
            "the {role} `{tool}` failed:\n{}",
            String::from_utf8_lossy(&output.stderr).trim_end()
        ))),
        Err(error) if error.kind() == ErrorKind::NotFound => Err(Unavailable(format!(
            "the {role} `{tool}` is not on the PATH; install GNU binutils (on Debian or Ubuntu: `apt install binutils`)"
        ))),
        Err(error) => Err(Failed(format!("cannot run the {role} `{tool}`: {error}"))),
    }
}
