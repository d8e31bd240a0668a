//! PulseView's `.sr`: a zip of a `metadata` file, and of raw samples in numbered chunks.

use std::collections::{HashMap, VecDeque};
use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::iter;
use std::sync::Arc;

use ht1628::sim::{CaptureError, Change};
use zip::ZipArchive;

use super::problem::{MAX_CHANNELS, Problem, too_many_channels, unreadable};
use super::progress::Watched;
use super::rate::{ns_of_sample, parse_hz};

/// Over 40 minutes of eight channels at 24 MHz.
pub const MAX_SAMPLE_BYTES: u64 = 64 << 30;
const MAX_ENTRIES: usize = 200_000;
const MAX_METADATA_BYTES: u64 = 1 << 20;
const BLOCK_BYTES: usize = 32 << 10;

type Zip = ZipArchive<Watched<Arc<File>>>;

pub struct Session {
    pub rate_hz: u64,
    /// Each channel's name, and its bit in a sample.
    pub names: Vec<String>,
    bits: Vec<usize>,
    sample_bytes: usize,
    /// The entries that hold samples. An open entry borrows its zip, so each has a handle to it.
    chunks: Vec<(Zip, usize)>,
}

impl Session {
    pub fn open(file: Watched<Arc<File>>, rate_hz: Option<u64>) -> Result<Self, Problem> {
        let mut zip = ZipArchive::new(file).map_err(damaged)?;
        if zip.len() > MAX_ENTRIES {
            return Err(format!("it is a zip of more than {MAX_ENTRIES} files").into());
        }
        let metadata = read_metadata(&mut zip)?;
        let pairs = metadata.lines().filter_map(|line| line.split_once('='));
        let settings: HashMap<_, _> =
            pairs.map(|(key, value)| (key.trim(), value.trim())).collect();

        let stem = settings
            .get("capturefile")
            .ok_or("it has no logic channels: record the bus on digital inputs")?;
        let chunks = find_chunks(&mut zip, stem)?;
        let rate_hz = rate_hz.or_else(|| parse_hz(settings.get("samplerate")?));
        let rate_hz = rate_hz.ok_or("it does not give its sample rate: add --sample-rate")?;
        let sample_bytes = match settings.get("unitsize").and_then(|size| size.parse().ok()) {
            None | Some(0) => return Err(damaged("its metadata has no valid unitsize")),
            Some(size) if size > MAX_CHANNELS / 8 => return Err(too_many_channels()),
            Some(size) => size,
        };
        // A channel that was turned off keeps its bit, and has no name. GLib writes a space that
        // starts a value as `\s`.
        let name = |bit| Some(settings.get(&*format!("probe{}", bit + 1))?.replace("\\s", " "));
        let named = (0..8 * sample_bytes).filter_map(|bit| Some((bit, name(bit)?.trim().into())));
        let (bits, names) = named.unzip();
        Ok(Self { rate_hz, names, bits, sample_bytes, chunks })
    }

    pub fn changes(&mut self) -> impl Iterator<Item = Result<Change, CaptureError>> {
        let (rate_hz, bits, size) = (self.rate_hz, &self.bits, self.sample_bytes);
        let mut blocks = self.chunks.iter_mut().flat_map(|(zip, index)| blocks(zip, *index));
        // `bytes` starts with sample number `first`, and the next one to look at is at `place`.
        let (mut bytes, mut first, mut place) = (Vec::new(), 0, 0);
        let (mut levels, mut changes) = (vec![None; bits.len()], VecDeque::new());
        iter::from_fn(move || {
            while changes.is_empty() {
                let at_ns = ns_of_sample(first + (place / size) as u64, rate_hz);
                let Some(sample) = bytes.get(place..place + size) else {
                    match blocks.next() {
                        Some(Ok(block)) => bytes = [&bytes[place..], &block].concat(),
                        Some(Err(problem)) => return Some(Err(unreadable(problem))),
                        // One more change marks the end.
                        None => {
                            let level = levels.first_mut()?.take()?;
                            return Some(Ok(Change::new(0, Some(level), at_ns, 1)));
                        }
                    }
                    (first, place) = (first + (place / size) as u64, 0);
                    continue;
                };
                for (channel, (bit, level)) in bits.iter().zip(&mut levels).enumerate() {
                    let high = sample[bit / 8] >> (bit % 8) & 1 != 0;
                    if level.replace(high) != Some(high) {
                        changes.push_back(Change::new(channel, *level, at_ns, 1));
                    }
                }
                place += size + common_start(&bytes[place..], &bytes[place + size..]) / size * size;
            }
            changes.pop_front().map(Ok)
        })
    }
}

/// One chunk's bytes, a block at a time. A block may end in the middle of a sample.
fn blocks(zip: &mut Zip, index: usize) -> impl Iterator<Item = Result<Vec<u8>, Problem>> {
    let mut open = zip.by_index(index).map(|entry| (entry.size(), entry));
    let mut read = move || {
        let (room, entry) = open.as_mut().map_err(damaged)?;
        let mut block = Vec::with_capacity(BLOCK_BYTES);
        let len = entry.take(BLOCK_BYTES as u64).read_to_end(&mut block).map_err(damaged)?;
        *room = room
            .checked_sub(len as u64)
            .ok_or_else(|| damaged("it has more samples than its index says"))?;
        Ok((len > 0).then_some(block))
    };
    iter::from_fn(move || read().transpose())
}

/// How many bytes at the start of two slices are equal. It must be fast, since most of a capture
/// is long runs of one sample.
fn common_start(a: &[u8], b: &[u8]) -> usize {
    const STRIDE: usize = 16;
    let strides = a.chunks_exact(STRIDE).zip(b.chunks_exact(STRIDE));
    let skipped = STRIDE * strides.take_while(|(a, b)| a == b).count();
    skipped + a[skipped..].iter().zip(&b[skipped..]).take_while(|(a, b)| a == b).count()
}

fn read_metadata(zip: &mut Zip) -> Result<String, Problem> {
    let Some(index) = zip.index_for_name("metadata") else {
        let has = |name: &str| zip.index_for_name(name).is_some();
        let (kind, program) = match (has("meta.json"), has("header")) {
            (true, _) => (" It is a Saleae Logic 2 .sal file.", "Logic"),
            (_, true) => (" It is a DSView .dsl file.", "DSView"),
            _ => ("", "the program that saved it"),
        };
        return Err(format!(
            "it is a zip, but not a PulseView session.{kind} Export the raw data as CSV from \
             {program}"
        )
        .into());
    };
    let mut metadata = Vec::new();
    let entry = zip.by_index(index).map_err(damaged)?;
    entry.take(MAX_METADATA_BYTES + 1).read_to_end(&mut metadata).map_err(damaged)?;
    if metadata.len() as u64 > MAX_METADATA_BYTES {
        return Err(format!("its metadata is over {} MiB", MAX_METADATA_BYTES >> 20).into());
    }
    Ok(String::from_utf8_lossy(&metadata).into_owned())
}

/// The chunks are named `logic-1-1`, `logic-1-2` and so on, or in old files `logic-1` alone.
fn find_chunks(zip: &mut Zip, stem: &str) -> Result<Vec<(Zip, usize)>, Problem> {
    let prefix = format!("{stem}-");
    let count = zip.file_names().filter(|name| name.starts_with(&prefix)).count();
    let names: Vec<_> = match count {
        0 => vec![stem.to_owned()],
        _ => (1..=count).map(|number| format!("{prefix}{number}")).collect(),
    };
    let (mut chunks, mut bytes) = (Vec::new(), 0_u64);
    for name in names {
        let index =
            zip.index_for_name(&name).ok_or_else(|| damaged(format!("{name} is missing")))?;
        bytes = bytes.saturating_add(zip.by_index_raw(index).map_err(damaged)?.size());
        chunks.push((zip.clone(), index));
    }
    check_size(bytes).map(|()| chunks)
}

pub fn check_size(bytes: u64) -> Result<(), Problem> {
    let gib = MAX_SAMPLE_BYTES >> 30;
    if bytes > MAX_SAMPLE_BYTES {
        return Err(format!("it holds more than {gib} GiB of samples: save a part of it").into());
    }
    Ok(())
}

fn damaged(cause: impl Display) -> Problem {
    format!("the session file is cut short or damaged: {cause}").into()
}
