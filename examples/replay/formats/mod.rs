//! Tells a file's format by its content, and turns it into the VCD that `Replay` reads.

mod conversion;
mod session;
mod table;
mod waveform;

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::Problem;
use super::arguments::Arguments;
use super::progress::Progress;
use conversion::Conversion;
pub use conversion::Notes;
use session::Session;
use table::Table;

/// How much of a text file is searched for its header.
const HEAD_BYTES: u64 = 128 << 10;
/// Enough to know most VCDs, without waiting for more from a pipe.
const FIRST_BYTES: u64 = 128;
const VCD_KEYWORDS: [&str; 6] = ["$comment", "$date", "$scope", "$timescale", "$var", "$version"];

type Stream = Box<dyn Read + Send>;

pub enum Source {
    File(File),
    Stream(Stream),
}

impl From<File> for Source {
    fn from(file: File) -> Self {
        // A path can also name a pipe.
        let is_plain = file.metadata().is_ok_and(|metadata| metadata.is_file());
        if is_plain { Self::File(file) } else { Self::Stream(Box::new(file)) }
    }
}

/// What time 0 of the VCD is in the user's file.
#[derive(Clone, Debug, Default)]
pub enum Origin {
    #[default]
    Zero,
    /// VCD has no negative times.
    SecondsBeforeZero(u64),
    Date(String),
}

pub struct Capture {
    pub vcd: Stream,
    pub origin: Origin,
    pub conversion: Conversion,
}

impl Capture {
    pub fn open(
        source: Source,
        arguments: &Arguments,
        progress: &Progress,
    ) -> Result<Self, Problem> {
        let (mut input, file): (Stream, _) = match source {
            Source::File(file) => {
                let len = file.metadata()?.len();
                (Box::new(progress.counting(file.try_clone()?, Some(len))), Some(file))
            }
            Source::Stream(stream) => (Box::new(progress.counting(stream, None)), None),
        };
        let mut first = Vec::new();
        input.by_ref().take(FIRST_BYTES).read_to_end(&mut first)?;
        let input = Cursor::new(first.clone()).chain(input);
        if !first.starts_with(b"PK\x03\x04") {
            return Self::from_text(as_utf8(input, &first), arguments);
        }
        let file = file.map_or_else(|| spool(input), Ok)?;
        let len = file.metadata()?.len();
        let session = Session::open(progress.counting(file, Some(len)), arguments.sample_rate_hz)?;
        let (vcd, conversion) = Conversion::start(|output, _| session.write_vcd(output));
        Ok(Self { vcd, origin: Origin::Zero, conversion })
    }

    fn from_text(mut text: Stream, arguments: &Arguments) -> Result<Self, Problem> {
        let mut head = Vec::new();
        for len in [FIRST_BYTES / 4, HEAD_BYTES] {
            text.by_ref().take(len).read_to_end(&mut head)?;
            if is_vcd(&head) {
                let vcd = Box::new(Cursor::new(head).chain(text));
                return Ok(Self { vcd, origin: Origin::Zero, conversion: Conversion::default() });
            }
        }
        let table = Table::from_head(&head, arguments)?;
        let origin = table.origin();
        let text = Cursor::new(head).chain(text);
        let (vcd, conversion) =
            Conversion::start(|output, notes| table.write_vcd(text, output, notes));
        Ok(Self { vcd, origin, conversion })
    }
}

fn is_vcd(head: &[u8]) -> bool {
    String::from_utf8_lossy(head).split_whitespace().any(|word| VCD_KEYWORDS.contains(&word))
}

/// Text in a legacy code page passes unchanged: only names can differ from ASCII.
fn as_utf8(input: impl Read + Send + 'static, first: &[u8]) -> Stream {
    let unmarked_utf16 = match first {
        [1..=127, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, _, ..] => Some(UTF_16BE),
        _ => None,
    };
    let mut decoder = DecodeReaderBytesBuilder::new();
    Box::new(decoder.encoding(unmarked_utf16).utf8_passthru(true).strip_bom(true).build(input))
}

/// A zip is read from its end, which a pipe does not allow.
fn spool(input: impl Read) -> Result<File, Problem> {
    let mut file = tempfile::tempfile()?;
    if io::copy(&mut input.take(session::MAX_SAMPLE_BYTES), &mut file)? == session::MAX_SAMPLE_BYTES
    {
        return Err(session::too_large());
    }
    file.rewind()?;
    Ok(file)
}
