//! Runs a converter on a thread of its own, so that it can write while `Replay` reads.

use std::io::{self, BufWriter, Cursor, Read, Write};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, JoinHandle};

use super::{Problem, Stream};

const BLOCK_BYTES: usize = 32 << 10;
const BLOCKS_IN_FLIGHT: usize = 2;

/// What a converter noticed.
#[derive(Debug, Default)]
pub struct Notes {
    pub analog_columns: Vec<String>,
    /// The coarsest unit that any time was written to.
    pub time_unit_ns: u64,
    /// The first line that changes a level at the same time as the line before.
    pub repeated_time_line: Option<u64>,
}

#[derive(Debug, Default)]
pub struct Converted {
    pub notes: Notes,
    /// Why the VCD ended early.
    pub problem: Option<Problem>,
}

/// By default, of a file that needs none.
#[derive(Default)]
pub struct Conversion(Option<JoinHandle<Converted>>);

pub type Output = BufWriter<PipeWriter>;

impl Conversion {
    pub fn start(
        convert: impl FnOnce(&mut Output, &mut Notes) -> Result<(), Problem> + Send + 'static,
    ) -> (Stream, Self) {
        let (sender, blocks) = mpsc::sync_channel(BLOCKS_IN_FLIGHT);
        let thread = thread::spawn(move || {
            let mut output = BufWriter::with_capacity(BLOCK_BYTES, PipeWriter(sender));
            let mut notes = Notes::default();
            let problem = convert(&mut output, &mut notes).err();
            // If the reader has gone, it has a problem of its own to report.
            let is_read = output.flush().is_ok();
            Converted { notes, problem: problem.filter(|_| is_read) }
        });
        (Box::new(PipeReader { blocks, block: Cursor::default() }), Self(Some(thread)))
    }

    /// Call it once the stream has ended or been dropped.
    pub fn finish(self) -> Converted {
        let joined = self.0.map_or_else(|| Ok(Converted::default()), JoinHandle::join);
        joined.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

pub struct PipeWriter(SyncSender<Vec<u8>>);

impl Write for PipeWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.send(bytes.to_vec()).map_err(|_| io::ErrorKind::BrokenPipe)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct PipeReader {
    blocks: Receiver<Vec<u8>>,
    block: Cursor<Vec<u8>>,
}

impl Read for PipeReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.block.position() == self.block.get_ref().len() as u64 {
            let Ok(block) = self.blocks.recv() else { return Ok(0) };
            self.block = Cursor::new(block);
        }
        self.block.read(buffer)
    }
}
