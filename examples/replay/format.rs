//! Tells a file's format by its content.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::arguments::Arguments;
use super::csv::{Dialect, MAX_LINE_BYTES, Table};
use super::problem::Problem;
use super::progress::Progress;
use super::session::{self, Session};

/// Enough to tell a zip, or the encoding of a text.
const FIRST_BYTES: u64 = 128;
/// How many more bytes are read for each try. The first step identifies most VCDs without waiting
/// for a pipe. The second covers any usual header, and the third covers the longest allowed line.
const HEAD_STEPS: [u64; 3] = [32, 128 << 10, MAX_LINE_BYTES as u64];
const VCD_KEYWORDS: [&str; 6] = ["$comment", "$date", "$scope", "$timescale", "$var", "$version"];
/// The longest word that `Replay` takes in a VCD.
const MAX_WORD_BYTES: usize = 4 << 10;

const LOGIC_1: &str = "it is a Saleae Logic 1 .logicdata file: open it in Logic, and export the \
                       data as VCD or CSV";
const DECODED: &str = "it lists the bytes that an analyser such as SPI has decoded, and not the \
                       levels of the lines: export the raw data of the digital channels as CSV \
                       or VCD";
const SIMULATION: &str = "it is a simulator's binary waveform: have the simulator write a VCD";

/// Files that people try, by words in their first line, and what to do instead.
const OTHER_FORMATS: [(&str, &str); 12] = [
    ("Data save2", LOGIC_1),
    ("<SALEAE>", "it is Saleae Logic's binary export: export the raw data as CSV instead"),
    ("GHDLwave", SIMULATION),
    ("Data[", "its channels are packed into one number: export a column for each bit"),
    ("Packet ID", DECODED),
    ("start_time", DECODED),
    ("Decoded Protocol", DECODED),
    ("Framing Error", DECODED),
    ("Id,Time[", DECODED),
    ("spi-1: ", DECODED),
    (".logicdata", LOGIC_1),
    (".fst", SIMULATION),
];

type Stream = Box<dyn Read>;

pub enum Capture {
    Vcd(Stream),
    Csv(Box<Table>),
    Session(Session),
}

impl Capture {
    pub fn open(
        arguments: &Arguments,
        stdin: impl Read + 'static,
        progress: &Progress,
    ) -> Result<Self, Problem> {
        let (mut input, file): (Stream, _) = if arguments.path.as_os_str() == "-" {
            (Box::new(progress.watching(stdin, None)), None)
        } else {
            let file = File::open(&arguments.path)?;
            // A path can also name a pipe.
            let len = Some(file.metadata()?).filter(|it| it.is_file()).map(|it| it.len());
            (Box::new(progress.watching(file.try_clone()?, len)), len.map(|_| file))
        };
        let mut first = Vec::new();
        input.by_ref().take(FIRST_BYTES).read_to_end(&mut first)?;
        let input = Cursor::new(first.clone()).chain(input);
        if !first.starts_with(b"PK\x03\x04") {
            return Self::from_text(as_utf8(input, &first), arguments);
        }
        let file = file.map_or_else(|| spool(input), Ok)?;
        let len = file.metadata()?.len();
        let session =
            Session::open(progress.watching(file.into(), Some(len)), arguments.sample_rate_hz)?;
        Ok(Self::Session(session))
    }

    fn from_text(mut text: Stream, arguments: &Arguments) -> Result<Self, Problem> {
        let mut head = Vec::new();
        for step in HEAD_STEPS {
            text.by_ref().take(step).read_to_end(&mut head)?;
            let words = String::from_utf8_lossy(&head);
            if words.split_whitespace().any(|word| VCD_KEYWORDS.contains(&word)) {
                return Ok(Self::Vcd(Box::new(Cursor::new(head).chain(text))));
            }
            if step == HEAD_STEPS[0] {
                continue;
            }
            // A list of decoded bytes can have columns of 0 and 1 too.
            if other_format(&words) == Some(DECODED) {
                break;
            }
            if let Some(dialect) = Dialect::of(&head) {
                return Ok(Self::Csv(Box::new(Table::open(head, text, dialect, arguments)?)));
            }
        }
        Err(why_no_capture(&head, arguments))
    }
}

fn other_format(text: &str) -> Option<&'static str> {
    // Logic 1's signature has a line feed in its third byte.
    let first_line = text.trim_start_matches(char::is_control).lines().next()?;
    OTHER_FORMATS.iter().find(|(words, _)| first_line.contains(words)).map(|(_, advice)| *advice)
}

fn why_no_capture(head: &[u8], arguments: &Arguments) -> Problem {
    let extension = arguments.path.extension().map(|it| format!(".{}", it.to_string_lossy()));
    let by_extension = || other_format(&extension?.to_lowercase());
    let has_a_piece_over =
        |bytes, is_end: fn(&u8) -> bool| head.split(is_end).any(|it| it.len() > bytes);
    if head.trim_ascii().is_empty() {
        "it is empty".into()
    } else if let Some(advice) = other_format(&String::from_utf8_lossy(head)).or_else(by_extension)
    {
        advice.into()
    } else if has_a_piece_over(MAX_WORD_BYTES, u8::is_ascii_whitespace)
        || has_a_piece_over(MAX_LINE_BYTES, |byte| b"\r\n".contains(byte))
    {
        let (kib, mib) = (MAX_WORD_BYTES >> 10, MAX_LINE_BYTES >> 20);
        format!(
            "it starts with a word or a line that is far too long. A word of VCD may have {kib} \
             KiB, and a line of CSV may have {mib} MiB. Export the capture again as VCD or CSV"
        )
        .into()
    } else {
        "it is not a VCD file, a PulseView session, or a CSV of levels. A CSV needs rows below its \
         header, with three or more columns of 0 and 1"
            .into()
    }
}

/// Text in a legacy code page passes unchanged: only names can differ from ASCII.
fn as_utf8(input: impl Read + 'static, first: &[u8]) -> Stream {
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
    let len = io::copy(&mut input.take(session::MAX_SAMPLE_BYTES + 1), &mut file)?;
    session::check_size(len)?;
    file.rewind()?;
    Ok(file)
}
