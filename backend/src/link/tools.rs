//! Finds the programs that assemble, link and run a target's code.

use std::{env, fmt};

use pass_macros::LinkError;

use crate::Target;

#[derive(Clone, Copy)]
pub enum Tool {
    Assembler,
    Linker,
    Runner,
}

impl Tool {
    /// The program and its first arguments. The host needs no runner, so that may be empty.
    pub fn command(self, target: Target) -> Result<Vec<String>, LinkError> {
        if let Some(variable) = self.overridden_by(target) {
            return match shlex::split(&env::var(&variable).unwrap_or_default()).as_deref() {
                Some(words @ [program, ..]) if is_installed(program) => Ok(words.to_vec()),
                Some([program, ..]) => Err(format!(
                    "the {self} `{program}`, which {variable} names, is not found"
                )),
                _ => Err(format!(
                    "{variable} holds no command, or a quote that is not closed"
                )),
            }
            .map_err(LinkError::Missing);
        }
        let Some((program, package)) = self.standard(target) else {
            return Ok(Vec::new());
        };
        if is_installed(&program) {
            return Ok(vec![program]);
        }
        let message = self.advice(&program, &package, target, env::consts::OS);
        // Whoever asks for another target would not be served by an interpreter.
        Err(match target == Target::default() {
            true => LinkError::Unavailable(message),
            false => LinkError::Missing(message),
        })
    }

    /// What a user of the operating system `host` can do about a missing program.
    fn advice(self, program: &str, package: &str, target: Target, host: &str) -> String {
        let remedy = match (host, self) {
            ("linux", _) => format!(
                "install it (on Debian or Ubuntu: `apt install {package}`), or name another"
            ),
            // QEMU runs single Linux programs only on Linux.
            (_, Tool::Runner) => {
                "executables are for Linux, so name a command that runs one".to_string()
            }
            _ => format!(
                "executables are for Linux, so install GNU binutils for Linux on {target}, or name another {self}"
            ),
        };
        let [variable, _] = self.variables(target);
        format!("the {self} `{program}` is not on the PATH; {remedy} in {variable}")
    }

    pub fn overridden_by(self, target: Target) -> Option<String> {
        let is_set =
            |variable: &String| env::var_os(variable).is_some_and(|value| !value.is_empty());
        self.variables(target).into_iter().find(is_set)
    }

    /// The variables that override it, the strongest first.
    fn variables(self, target: Target) -> [String; 2] {
        let tool = match self {
            Tool::Assembler => "AS",
            Tool::Linker => "LD",
            Tool::Runner => "RUNNER",
        };
        let target = target.0.architecture.to_uppercase();
        [
            format!("CUTPASS_{target}_{tool}"),
            format!("CUTPASS_{tool}"),
        ]
    }

    /// The usual program, and its Debian package.
    fn standard(self, target: Target) -> Option<(String, String)> {
        let architecture = target.0.architecture;
        let binutils = |tool: &str| match target.is_host() {
            true => (tool.to_string(), "binutils".to_string()),
            false => (
                format!("{architecture}-linux-gnu-{tool}"),
                format!("binutils-{target}-linux-gnu"),
            ),
        };
        match self {
            Tool::Assembler => Some(binutils("as")),
            Tool::Linker => Some(binutils("ld")),
            Tool::Runner if target.is_host() => None,
            Tool::Runner => Some((format!("qemu-{architecture}"), "qemu-user".to_string())),
        }
    }
}

fn is_installed(program: &str) -> bool {
    which::which(program).is_ok()
}

impl fmt::Display for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Tool::Assembler => "assembler",
            Tool::Linker => "linker",
            Tool::Runner => "emulator",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_linux_is_advised_to_use_apt() {
        let target = Target::named("riscv64").unwrap();
        for tool in [Tool::Assembler, Tool::Linker, Tool::Runner] {
            let advice = |host| tool.advice("tool", "package", target, host);
            assert!(advice("linux").contains("`apt install package`"));
            for advice in ["macos", "windows", "freebsd"].map(advice) {
                assert!(!advice.contains("apt"), "{advice}");
                assert!(advice.contains("for Linux") && advice.contains("CUTPASS_RISCV64_"));
            }
        }
    }
}
