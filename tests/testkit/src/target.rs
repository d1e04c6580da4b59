//! The targets, and what this host has for each.

use std::path::PathBuf;
use std::{env, fmt};

use anyhow::{Result, bail};

/// A processor, by the name that `--target` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target(&'static str);

impl Target {
    pub const ALL: [Target; 3] = [Target("x86-64"), Target("riscv64"), Target("aarch64")];

    /// The one that the compiler takes by default.
    pub fn standard() -> Target {
        let host = Target::ALL
            .into_iter()
            .find(|each| each.architecture() == env::consts::ARCH);
        host.unwrap_or(Target::ALL[0])
    }

    pub fn name(self) -> &'static str {
        self.0
    }

    fn architecture(self) -> String {
        self.0.replace('-', "_")
    }

    pub fn is_host(self) -> bool {
        cfg!(target_os = "linux") && self.architecture() == env::consts::ARCH
    }

    /// The command for one of the GNU binutils.
    pub fn tool(self, name: &str) -> String {
        match self.is_host() {
            true => name.to_owned(),
            false => format!("{}-linux-gnu-{name}", self.architecture()),
        }
    }

    pub fn emulator(self) -> Option<String> {
        (!self.is_host()).then(|| format!("qemu-{}", self.architecture()))
    }

    /// Why this target's tests must be skipped, if they must. When `CI` is set, such a reason is
    /// an error, so that a green run always means that they ran.
    pub fn skip_reason(self) -> Result<Option<String>> {
        let tools = ["as", "ld"].map(|name| self.tool(name));
        let missing = tools
            .into_iter()
            .chain(self.emulator())
            .find(|tool| on_path(tool).is_none());
        match missing.map(|tool| format!("`{tool}` is not on the PATH")) {
            Some(reason) if env::var_os("CI").is_some() => {
                bail!("the tests for {self} must run when CI is set, but {reason}")
            }
            reason => Ok(reason),
        }
    }

    /// Those that can be tested here. It says which cannot.
    pub fn available() -> Result<Vec<Target>> {
        let mut available = Vec::new();
        for target in Target::ALL {
            match target.skip_reason()? {
                Some(reason) => eprintln!("skipping {target}: {reason}"),
                None => available.push(target),
            }
        }
        Ok(available)
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }
}

pub fn on_path(tool: &str) -> Option<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path)
        .map(|folder| folder.join(tool))
        .find(|file| file.is_file())
}
