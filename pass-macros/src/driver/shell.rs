//! The host's shell.

use std::path::Path;
use std::process::Command;

/// How `cmd` gets a path, since its scripts take no arguments.
const FILE_VARIABLE: &str = "CUTPASS_CANDIDATE";

#[derive(Clone, Copy)]
pub enum Shell {
    Posix,
    Windows,
}

impl Shell {
    pub const HOST: Shell = match cfg!(windows) {
        true => Shell::Windows,
        false => Shell::Posix,
    };

    /// A user's command line, with `file` in place of `{}`, or else at its end.
    pub fn command_on(self, line: &str, file: &Path) -> Command {
        let script = |word: &str| match line.contains("{}") {
            true => line.replace("{}", word),
            false => format!("{line} {word}"),
        };
        match self {
            Shell::Posix => {
                let mut command = posix(&script("\"$1\""));
                command.arg(file);
                command
            }
            Shell::Windows => {
                let mut command = windows(&script(&format!("\"%{FILE_VARIABLE}%\"")));
                command.env(FILE_VARIABLE, file);
                command
            }
        }
    }
}

/// Further arguments are the script's `$1` and so on.
pub fn posix(script: &str) -> Command {
    let mut command = Command::new(usual_or_searched("/bin/sh"));
    command.args(["-c", script, "sh"]);
    command
}

/// POSIX promises only that `sh` is on the PATH, but the usual place works with any PATH.
fn usual_or_searched(usual: &str) -> &str {
    if Path::new(usual).is_file() {
        usual
    } else {
        "sh"
    }
}

fn windows(script: &str) -> Command {
    let mut command = Command::new("cmd");
    // With /S it removes the outer quotes, and takes the rest as written.
    command.args(["/D", "/S", "/C"]);
    #[cfg(windows)]
    std::os::windows::process::CommandExt::raw_arg(&mut command, format!("\"{script}\""));
    #[cfg(not(windows))]
    command.arg(format!("\"{script}\""));
    command
}

/// How this process was called, as a word for a command that the user is to run.
pub fn this_command() -> String {
    shell_word(
        &std::env::args_os()
            .next()
            .unwrap_or_default()
            .to_string_lossy(),
    )
}

/// In quotes if a shell needs them.
pub fn shell_word(word: &str) -> String {
    match word
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-+".contains(c))
    {
        true => word.to_string(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_runs_a_command_through_cmd() {
        let command = Shell::Windows.command_on("blame {} -- 2", Path::new("a b.sc"));
        assert_eq!(command.get_program(), "cmd");
        let script = r#""blame "%CUTPASS_CANDIDATE%" -- 2""#;
        assert!(command.get_args().eq(["/D", "/S", "/C", script]));
        let variable = (FILE_VARIABLE.as_ref(), Some("a b.sc".as_ref()));
        assert!(command.get_envs().eq([variable]));
    }

    #[test]
    fn a_shell_that_is_not_in_its_usual_place_is_found_on_the_path() {
        assert_eq!(usual_or_searched("/no/such/folder/sh"), "sh");
    }
}
