//! Standard streams that wait for the other end, even if they are non-blocking.
//!
//! That mode is shared with every process that has the stream, so it is left as it is.

use std::io::{self, ErrorKind, Read, StdinLock, StdoutLock, Write};

pub use host::{Stream, wait_to_write};

/// A stream that waits where a non-blocking one would fail.
pub struct Waiting<S>(pub S);

/// Standard input, locked.
pub fn stdin() -> Waiting<StdinLock<'static>> {
    Waiting(io::stdin().lock())
}

/// Standard output, locked.
pub fn stdout() -> Waiting<StdoutLock<'static>> {
    Waiting(io::stdout().lock())
}

/// Writes to standard error. There is nowhere to report that this failed.
pub fn note(text: &str) {
    let _ = Waiting(io::stderr().lock()).write_all(text.as_bytes());
}

/// Writes to standard error through `eprint!`, the only way that a test captures.
pub fn note_captured(mut text: &str) {
    // The macro panics if the stream is full. A pipe that is ready takes this many bytes.
    const PIECE: usize = 512;
    while !text.is_empty() {
        let (piece, rest) = text.split_at(text.floor_char_boundary(PIECE));
        let _ = wait_to_write(&io::stderr());
        eprint!("{piece}");
        text = rest;
    }
}

impl<S> Waiting<S> {
    fn retry<T>(
        &mut self,
        wait: fn(&S) -> io::Result<()>,
        mut attempt: impl FnMut(&mut S) -> io::Result<T>,
    ) -> io::Result<T> {
        loop {
            match attempt(&mut self.0) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => wait(&self.0)?,
                result => return result,
            }
        }
    }
}

impl<S: Read + Stream> Read for Waiting<S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.retry(host::wait_to_read, |stream| stream.read(buffer))
    }
}

impl<S: Write + Stream> Write for Waiting<S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.retry(wait_to_write, |stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.retry(wait_to_write, Write::flush)
    }
}

#[cfg(unix)]
mod host {
    use std::io;
    pub use std::os::fd::AsFd as Stream;

    use rustix::event::{PollFd, PollFlags, poll};

    pub fn wait_to_read(stream: &impl Stream) -> io::Result<()> {
        wait(stream, PollFlags::IN)
    }

    /// Returns once `stream` can take more.
    pub fn wait_to_write(stream: &impl Stream) -> io::Result<()> {
        wait(stream, PollFlags::OUT)
    }

    fn wait(stream: &impl Stream, event: PollFlags) -> io::Result<()> {
        rustix::io::retry_on_intr(|| poll(&mut [PollFd::new(stream, event)], None))?;
        Ok(())
    }
}

#[cfg(not(unix))]
mod host {
    pub use wait_to_write as wait_to_read;

    pub trait Stream {}

    impl<S> Stream for S {}

    pub fn wait_to_write(_: &impl Stream) -> std::io::Result<()> {
        std::thread::sleep(std::time::Duration::from_millis(1));
        Ok(())
    }
}
