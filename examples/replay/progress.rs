//! A line on the terminal that tells how far a long file has been read.

use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

const QUIET_START: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);

/// By default it counts, and shows nothing.
#[derive(Clone, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Default)]
struct Shared {
    read_bytes: AtomicU64,
    /// 0 for a pipe.
    total_bytes: AtomicU64,
    line: Mutex<Line>,
}

#[derive(Default)]
struct Line {
    width: usize,
    is_finished: bool,
}

impl Line {
    fn show(&mut self, text: &str) {
        if self.width + text.len() > 0 {
            // Progress that cannot be shown is no reason to stop.
            let _ = write!(io::stderr(), "\r{text:0$}\r", self.width);
        }
        self.width = text.len();
    }
}

impl Progress {
    /// Shows itself after a second, if standard error is a terminal.
    pub fn on_terminal() -> Self {
        let progress = Self::default();
        if io::stderr().is_terminal() {
            let progress = progress.clone();
            thread::spawn(move || {
                thread::sleep(QUIET_START);
                while progress.update() {
                    thread::sleep(INTERVAL);
                }
            });
        }
        progress
    }

    /// Starts again, to count what is read from `input`.
    pub fn counting<R>(&self, input: R, total_bytes: Option<u64>) -> Counted<R> {
        self.0.read_bytes.store(0, Ordering::Relaxed);
        self.0.total_bytes.store(total_bytes.unwrap_or(0), Ordering::Relaxed);
        Counted { input, progress: self.clone() }
    }

    /// Wipes the line before each write to `output`, which may be the same terminal.
    pub fn sharing_the_screen<W: Write>(&self, output: W) -> impl Write + use<W> {
        Sharing { output, progress: self.clone() }
    }

    pub fn finish(&self) {
        let mut line = self.line();
        line.show("");
        line.is_finished = true;
    }

    /// False once it has finished.
    fn update(&self) -> bool {
        let read = self.0.read_bytes.load(Ordering::Relaxed);
        let text = match (100 * read).checked_div(self.0.total_bytes.load(Ordering::Relaxed)) {
            Some(percent) => format!("Reading: {}%", percent.min(100)),
            None => format!("Reading: {} MB", read / 1_000_000),
        };
        let mut line = self.line();
        if !line.is_finished {
            line.show(&text);
        }
        !line.is_finished
    }

    fn line(&self) -> MutexGuard<'_, Line> {
        self.0.line.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub struct Counted<R> {
    input: R,
    progress: Progress,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.input.read(buffer)?;
        self.progress.0.read_bytes.fetch_add(len as u64, Ordering::Relaxed);
        Ok(len)
    }
}

impl<R: Seek> Seek for Counted<R> {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.input.seek(place)
    }
}

struct Sharing<W> {
    output: W,
    progress: Progress,
}

impl<W: Write> Write for Sharing<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut line = self.progress.line();
        line.show("");
        self.output.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
