//! The targets, and what this host has for each.

use std::path::PathBuf;
use std::{env, fmt};

use anyhow::Result;

use crate::skip;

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

    /// Whether this host can build and run its programs. If not, the test is [skipped](skip).
    pub fn is_available(self) -> Result<bool> {
        let tools = ["as", "ld"].map(|name| self.tool(name));
        for tool in tools.into_iter().chain(self.emulator()) {
            if !has_tool(&tool)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Those that can be tested here. Unless that is all of them, the test is [skipped](skip).
    pub fn available() -> Result<Vec<Target>> {
        let mut available = Vec::new();
        for target in Target::ALL {
            if target.is_available()? {
                available.push(target);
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

/// Whether `tool` is on the `PATH`. If not, the test is [skipped](skip).
pub fn has_tool(tool: &str) -> Result<bool> {
    let is_there = on_path(tool).is_some();
    if !is_there {
        skip(&format!("`{tool}` is not on the PATH"))?;
    }
    Ok(is_there)
}

pub fn on_path(tool: &str) -> Option<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path)
        .map(|folder| folder.join(tool))
        .find(|file| file.is_file())
}
