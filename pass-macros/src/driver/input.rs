//! Standard input, recorded, so that every run of a program gets the same.
//!
//! Nothing is read until some run asks for more than has been recorded.

use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::streams;

struct Recording {
    bytes: Vec<u8>,
    has_ended: bool,
    /// Whether a thread is waiting for more.
    is_reading: bool,
}

static RECORDING: Mutex<Recording> = Mutex::new(Recording {
    bytes: Vec::new(),
    has_ended: false,
    is_reading: false,
});
static CHANGED: Condvar = Condvar::new();

fn recording() -> MutexGuard<'static, Recording> {
    RECORDING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Reads standard input from its start.
#[derive(Default)]
pub struct Replay {
    position: usize,
    is_cancelled: Arc<AtomicBool>,
}

/// Once it is dropped, its replay waits no longer.
pub struct Cancel(Arc<AtomicBool>);

impl Replay {
    /// It ends with what other runs have asked for.
    pub fn of_recorded() -> Replay {
        Replay {
            position: 0,
            is_cancelled: Arc::new(true.into()),
        }
    }

    pub fn cancel(&self) -> Cancel {
        Cancel(self.is_cancelled.clone())
    }
}

impl Drop for Cancel {
    fn drop(&mut self) {
        let _held = recording();
        self.0.store(true, Ordering::Relaxed);
        CHANGED.notify_all();
    }
}

impl Read for Replay {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut held = recording();
        while held.bytes.len() == self.position
            && !held.has_ended
            && !self.is_cancelled.load(Ordering::Relaxed)
        {
            if !held.is_reading {
                // On a thread of its own, since a read cannot be cancelled.
                thread::Builder::new().spawn(record_more)?;
                held.is_reading = true;
            }
            held = CHANGED.wait(held).unwrap_or_else(PoisonError::into_inner);
        }
        let count = (&held.bytes[self.position..]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}

fn record_more() {
    let mut buffer = vec![0; 1 << 16];
    let result = streams::stdin().read(&mut buffer);
    let mut held = recording();
    match result {
        Ok(count @ 1..) => held.bytes.extend(&buffer[..count]),
        Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
        _ => held.has_ended = true,
    }
    held.is_reading = false;
    CHANGED.notify_all();
}
