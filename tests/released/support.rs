//! All that the frozen code needs of the test kit, which is free to change behind this.

use std::path::PathBuf;
use std::{env, fs};

use cutpass_testkit::{Job, Status, Target};

/// The folder of frozen files.
pub const RELEASE: &str = "tests/released/b476cfb";

/// Names the user's compiler that this executable is to be, in place of running the tests.
pub const USER_COMPILER: &str = "CUTPASS_TEST_USER_COMPILER";

/// How a command ended.
#[derive(Debug)]
pub struct Ended {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ended {
    /// Asserts the exit status.
    #[track_caller]
    pub fn with_status(self, status: i32) -> Ended {
        assert_eq!(self.status, status, "{}", self.stderr);
        self
    }

    /// Asserts the output and the exit status.
    #[track_caller]
    pub fn gives(self, (stdout, status): (&str, i32)) -> Ended {
        assert_eq!(self.stdout, stdout, "{}", self.stderr);
        self.with_status(status)
    }
}

/// Runs a command line of the shell, in the folder of the release's programs. `$CUTPASS` is the
/// standard compiler.
pub fn shell(line: &str) -> Ended {
    run(Job::new("sh"), line)
}

/// Runs the standard compiler, with the rest of a command line.
pub fn cutpass(args: &str) -> Ended {
    shell(&format!(r#""$CUTPASS" {args}"#))
}

/// The same for one of the frozen code's own compilers.
pub fn user_compiler(name: &str, args: &str) -> Ended {
    let job = Job::new("sh").env(USER_COMPILER, name);
    let job = job.env("COMPILER", env::current_exe().unwrap());
    run(job, &format!(r#""$COMPILER" {args}"#))
}

fn run(shell: Job, line: &str) -> Ended {
    let job = shell.args(["-c", &format!("cd {RELEASE}/programs && {line}")]);
    let job = job.env("CUTPASS", env!("CARGO_BIN_EXE_cutpass"));
    let outcome = job.run().unwrap();
    let Status::Exited(status) = outcome.status else {
        panic!("`{line}` {}\n{}", outcome.status, outcome.stderr);
    };
    Ended {
        status,
        stdout: outcome.stdout,
        stderr: outcome.stderr,
    }
}

/// Whether executables can run here. If not, the test ends as ignored.
pub fn runs_natively() -> bool {
    cutpass_testkit::runs_natively().unwrap()
}

/// The same for a target, by its name.
pub fn runs_on(name: &str) -> bool {
    let target = Target::ALL.into_iter().find(|each| each.name() == name);
    target.unwrap().is_available().unwrap()
}

/// A temporary folder.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The path as a word of the shell.
    pub fn word(&self, name: &str) -> String {
        let path = self.path(name).display().to_string();
        format!("'{}'", path.replace('\'', r"'\''"))
    }

    /// Writes a file, and gives its path as a word of the shell.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        fs::write(self.path(name), contents).unwrap();
        self.word(name)
    }
}
