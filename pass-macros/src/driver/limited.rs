//! Runs a command with a time limit, and collects what it writes.

use std::io::{self, Read};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{iter, thread};

use wait_timeout::ChildExt;

use super::guard::Guarded;
use super::input::Replay;

/// After this many bytes the pipe is closed, which ends a loop that prints.
const MOST_BYTES: u64 = 256 << 20;
/// A process that left the command's group may hold a pipe open for ever.
const LONGEST_SILENCE: Duration = Duration::from_secs(5);

pub struct Finished {
    /// `None` if it had to be stopped.
    pub status: Option<ExitStatus>,
    /// Empty unless the command's standard output is piped.
    pub output: Vec<u8>,
    pub errors: String,
}

/// Through pipes, since files would make the result depend on the room on a disk.
pub fn run(command: &mut Command, mut input: Replay, time: Duration) -> io::Result<Finished> {
    let mut running =
        Guarded::with_descendants(command.stdin(Stdio::piped()).stderr(Stdio::piped()))?;
    let _cancel = input.cancel();
    if let Some(mut pipe) = running.child.stdin.take() {
        // It fails if the command ends first, which is no fault.
        thread::Builder::new().spawn(move || io::copy(&mut input, &mut pipe))?;
    }
    let output = running.child.stdout.take().map(listen).transpose()?;
    let errors = running.child.stderr.take().map(listen).transpose()?;
    let status = running.child.wait_timeout(time)?;
    drop(running);
    let [output, errors] = [output, errors].map(|pipe| pipe.map(collect).unwrap_or_default());
    Ok(Finished {
        status,
        output,
        errors: String::from_utf8_lossy(&errors).into_owned(),
    })
}

fn listen(pipe: impl Read + Send + 'static) -> io::Result<Receiver<Vec<u8>>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let (mut pipe, mut buffer) = (pipe.take(MOST_BYTES), vec![0; 1 << 16]);
        loop {
            match pipe.read(&mut buffer) {
                Ok(count @ 1..) if sender.send(buffer[..count].to_vec()).is_ok() => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => return,
            }
        }
    })?;
    Ok(receiver)
}

fn collect(pieces: Receiver<Vec<u8>>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for piece in iter::from_fn(|| pieces.recv_timeout(LONGEST_SILENCE).ok()) {
        bytes.extend_from_slice(&piece);
    }
    bytes
}
