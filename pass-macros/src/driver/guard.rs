//! Child processes that end when this one does.
//!
//! No handler runs on SIGKILL, so another process does the work: a shell that reads a pipe from
//! this one. The system closes the pipe however this process ends, and the shell then kills the child.

use std::io;
use std::process::{Child, Command};

use host::Guard;

/// A child that is ended when this is dropped, or when this process ends.
pub struct Guarded {
    pub child: Child,
    guard: Option<Guard>,
}

impl Guarded {
    /// It stays in this process's group, so it can read the terminal and be suspended.
    pub fn in_foreground(command: &mut Command) -> io::Result<Guarded> {
        let mut guard = Guard::start();
        let child = command.spawn()?;
        if let Some(guard) = &mut guard {
            guard.watch(child.id());
        }
        Ok(Guarded { child, guard })
    }

    /// All that it starts is ended with it.
    pub fn with_descendants(command: &mut Command) -> io::Result<Guarded> {
        let mut guard = Guard::start();
        if let Some(guard) = &mut guard {
            guard.adopt(command);
        }
        let child = command.spawn()?;
        Ok(Guarded { child, guard })
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        drop(self.guard.take());
        // Neither does anything to a child that has been waited for.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[cfg(unix)]
mod host {
    use std::io::Write;
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command, Stdio};

    use rustix::process::{Pid, Signal, kill_process_group};

    use crate::driver::shell;

    const SCRIPT: &str = r#"read -r target && { read -r end; kill -s KILL "$target"; }"#;
    /// To `kill`, the caller's own group.
    const OWN_GROUP: u32 = 0;

    /// It leads a group of its own, which a signal to this process's group does not reach.
    pub struct Guard(Child);

    impl Guard {
        /// On a host without a shell, programs still run.
        pub fn start() -> Option<Guard> {
            let mut shell = shell::posix(SCRIPT);
            shell.stdout(Stdio::null()).stderr(Stdio::null());
            let shell = shell.stdin(Stdio::piped()).process_group(0).spawn();
            shell.ok().map(Guard)
        }

        pub fn watch(&mut self, process: u32) {
            let pipe = self.0.stdin.as_mut().expect("its input is a pipe");
            // This fails only if someone has ended the guard.
            let _ = pipe.write_all(format!("{process}\n").as_bytes());
        }

        pub fn adopt(&mut self, command: &mut Command) {
            self.watch(OWN_GROUP);
            command.process_group(Pid::from_child(&self.0).as_raw_nonzero().get());
        }
    }

    impl Drop for Guard {
        /// It is killed before its pipe closes, since the id that it holds may be in use again.
        fn drop(&mut self) {
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
            let _ = self.0.wait();
        }
    }
}

#[cfg(not(unix))]
mod host {
    pub enum Guard {}

    impl Guard {
        pub fn start() -> Option<Guard> {
            None
        }

        pub fn watch(&mut self, _: u32) {
            match *self {}
        }

        pub fn adopt(&mut self, _: &mut std::process::Command) {
            match *self {}
        }
    }
}
