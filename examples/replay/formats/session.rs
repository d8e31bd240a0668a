//! PulseView's `.sr`: a zip of a `metadata` file, and of raw samples in numbered chunks.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{Read, Seek, Write};

use zip::ZipArchive;

use super::super::rate::parse_hz;
use super::Problem;
use super::waveform::{MAX_CHANNELS, Time, Waveform, too_many_channels};

/// Over 40 minutes of eight channels at 24 MHz.
pub const MAX_SAMPLE_BYTES: u64 = 64 << 30;
const MAX_ENTRIES: usize = 200_000;
const MAX_METADATA_BYTES: u64 = 1 << 20;
const SAMPLES_IN_A_BLOCK: usize = 8_192;

pub struct Session<R> {
    zip: ZipArchive<R>,
    /// The entries that hold samples, in order.
    chunks: Vec<usize>,
    rate_hz: u64,
    sample_bytes: usize,
    /// Each channel's bit in a sample, and its name.
    bits: Vec<usize>,
    names: Vec<String>,
}

impl<R: Read + Seek> Session<R> {
    pub fn open(input: R, rate_hz: Option<u64>) -> Result<Self, Problem> {
        let mut zip = ZipArchive::new(input).map_err(damaged)?;
        if zip.len() > MAX_ENTRIES {
            return Err(format!("it is a zip of more than {MAX_ENTRIES} files").into());
        }
        let metadata = read_metadata(&mut zip)?;
        let pairs = metadata.lines().filter_map(|line| line.split_once('='));
        let settings: HashMap<_, _> =
            pairs.map(|(key, value)| (key.trim(), value.trim())).collect();

        let stem = settings.get("capturefile").ok_or("it has no logic channels")?;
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
        let (bits, names) = (0..8 * sample_bytes).filter_map(|bit| Some((bit, name(bit)?))).unzip();
        Ok(Self { zip, chunks, rate_hz, sample_bytes, bits, names })
    }

    pub fn write_vcd(mut self, output: impl Write) -> Result<(), Problem> {
        let mut waveform = Waveform::new(output, &self.names, Some(self.rate_hz))?;
        let size = self.sample_bytes;
        // The last sample of the block before, and then those that are not yet written.
        let mut block = Vec::new();
        let mut first_index = 0;
        for &chunk in &self.chunks {
            let entry = self.zip.by_index(chunk).map_err(damaged)?;
            let mut room = entry.size();
            let mut entry = entry.take(room.saturating_add(1));
            loop {
                let mut next = entry.by_ref().take((SAMPLES_IN_A_BLOCK * size) as u64);
                let len = next.read_to_end(&mut block).map_err(damaged)? as u64;
                room = room.checked_sub(len).ok_or_else(|| damaged("a chunk outgrows its size"))?;
                if len == 0 {
                    break;
                }
                let samples = block.len() / size;
                let mut index = 0;
                while index < samples {
                    let time = Time::of_sample(first_index + index as u64, self.rate_hz);
                    let sample = &block[index * size..];
                    for (channel, bit) in self.bits.iter().enumerate() {
                        waveform.set(channel, sample[bit / 8] >> (bit % 8) & 1 != 0, time)?;
                    }
                    index += 1 + common_start(sample, &sample[size..]) / size;
                }
                let written = samples.saturating_sub(1);
                block.drain(..written * size);
                first_index += written as u64;
            }
        }
        waveform.advance(Time::of_sample(first_index + 1, self.rate_hz))
    }
}

/// How many bytes two slices start alike with. Most of a capture is long runs of one sample.
fn common_start(a: &[u8], b: &[u8]) -> usize {
    const STRIDE: usize = 16;
    let strides = a.chunks_exact(STRIDE).zip(b.chunks_exact(STRIDE));
    let skipped = STRIDE * strides.take_while(|(a, b)| a == b).count();
    skipped + a[skipped..].iter().zip(&b[skipped..]).take_while(|(a, b)| a == b).count()
}

fn read_metadata(zip: &mut ZipArchive<impl Read + Seek>) -> Result<String, Problem> {
    let Some(index) = zip.index_for_name("metadata") else {
        return Err("it is a zip, but not a PulseView session: unpack it, or export CSV or VCD \
                    from the program that saved it"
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

/// They are `logic-1-1`, `logic-1-2` and so on, or in old files `logic-1` alone.
fn find_chunks(zip: &mut ZipArchive<impl Read + Seek>, stem: &str) -> Result<Vec<usize>, Problem> {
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
        chunks.push(index);
    }
    if bytes > MAX_SAMPLE_BYTES { Err(too_large()) } else { Ok(chunks) }
}

pub fn too_large() -> Problem {
    format!("it holds more than {} GiB of samples: save a part of it", MAX_SAMPLE_BYTES >> 30)
        .into()
}

fn damaged(cause: impl Display) -> Problem {
    format!("the session file is cut short or damaged: {cause}").into()
}
