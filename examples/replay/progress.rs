//! A line on the terminal that tells how far a long file has been read.

use std::cell::Cell;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::rc::Rc;
use std::time::{Duration, Instant};

const QUIET_START: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);

/// By default it shows nothing.
#[derive(Clone, Default)]
pub struct Progress {
    due: Rc<Cell<Option<Instant>>>,
    width: Rc<Cell<usize>>,
}

impl Progress {
    pub fn on_terminal() -> Self {
        let due = io::stderr().is_terminal().then(|| Instant::now() + QUIET_START);
        Self { due: Rc::new(due.into()), ..Self::default() }
    }

    /// Reading from `stream` updates the line. Writing wipes it, as both may share one terminal.
    pub fn watching<S>(&self, stream: S, total_bytes: Option<u64>) -> Watched<S> {
        Watched { stream, progress: self.clone(), read_bytes: 0, total_bytes }
    }

    pub fn wipe(&self) {
        self.show("");
    }

    fn show(&self, text: &str) {
        let width = self.width.replace(text.len());
        if width + text.len() > 0 {
            // Progress that cannot be shown is no reason to stop.
            let _ = write!(io::stderr(), "\r{text:width$}\r");
        }
    }
}

#[derive(Clone)]
pub struct Watched<S> {
    stream: S,
    progress: Progress,
    read_bytes: u64,
    total_bytes: Option<u64>,
}

impl<S: Read> Read for Watched<S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.stream.read(buffer)?;
        self.read_bytes += len as u64;
        if self.progress.due.get().is_some_and(|due| due <= Instant::now()) {
            self.progress.due.set(Some(Instant::now() + INTERVAL));
            let percent = self
                .total_bytes
                .and_then(|all| self.read_bytes.saturating_mul(100).checked_div(all));
            self.progress.show(&match percent {
                Some(percent) => format!("Reading: {}%", percent.min(100)),
                None => format!("Reading: {} MB", self.read_bytes / 1_000_000),
            });
        }
        Ok(len)
    }
}

impl<S: Seek> Seek for Watched<S> {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.read_bytes = self.stream.seek(place)?;
        Ok(self.read_bytes)
    }
}

impl<S: Write> Write for Watched<S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.wipe();
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
