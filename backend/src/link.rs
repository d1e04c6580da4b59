//! Makes an executable with the system's assembler and linker.

use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, bail};

use crate::Assembly;

/// Assembles and links a program, and gives the bytes of the executable.
pub fn link(assembly: &Assembly) -> anyhow::Result<Vec<u8>> {
    if !cfg!(all(target_arch = "x86_64", target_os = "linux")) {
        bail!("executables can be built only on x86-64 Linux; `emit asm` works anywhere");
    }
    let folder = tempfile::tempdir().context("cannot create a temporary folder")?;
    let folder = folder.path();
    std::fs::write(folder.join("program.s"), &assembly.text)
        .context("cannot write a temporary file")?;
    run("assembler", "as", &["program.s", "-o", "program.o"], folder)?;
    run(
        "linker",
        "ld",
        &["-static", "program.o", "-o", "program"],
        folder,
    )?;
    std::fs::read(folder.join("program")).context("the linker wrote no executable")
}

fn run(role: &str, tool: &str, args: &[&str], folder: &Path) -> anyhow::Result<()> {
    let output = match Command::new(tool).args(args).current_dir(folder).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => bail!(
            "the {role} `{tool}` is not on the PATH; install GNU binutils (on Debian or Ubuntu: `apt install binutils`)"
        ),
        output => output.with_context(|| format!("cannot run the {role} `{tool}`"))?,
    };
    if !output.status.success() {
        bail!(
            "the {role} `{tool}` failed:\n{}",
            String::from_utf8_lossy(&output.stderr).trim_end()
        );
    }
    Ok(())
}
