//! Reads a VCD file as tools really write it. Whatever is not a one-bit channel is passed over.

use std::io::Read;
use std::str;
use std::string::String;
use std::vec::Vec;

use super::change::Change;
use super::error::CaptureError;
use super::names::{Names, Variable};
use super::sample_rate::Stated;
use super::vcd_words::{CUT_SHORT, OVERFLOW, Words};

// These bound memory.
const MAX_VECTOR_BITS: usize = 1 << 20;
const MAX_NAME_CHARS: usize = 200;
const MAX_SCOPE_DEPTH: usize = 32;

const FS_PER_NS: u128 = 1_000_000;
const FS_PER_SECOND: u128 = 1_000_000_000 * FS_PER_NS;
/// The scope that this crate's simulator writes.
const OWN_SCOPE: &str = "ht1628";
/// Parts of the `$version` that logic simulators write.
const SIMULATORS: &str = "icarus verilat ghdl nvc modelsim questa vcs vivado xmsim ncsim riviera";

/// The changes in a VCD file.
#[derive(Debug)]
pub struct Vcd<R> {
    words: Words<R>,
    /// The code of each channel, sorted.
    codes: Vec<(Vec<u8>, usize)>,
    tick_fs: u128,
    /// The current time, as a change of no channel. It is given last, to tell when the file ends.
    pub(super) now: Change,
    has_ended: bool,
}

impl<R: Read> Vcd<R> {
    /// Reads the header, and declares its channels to `names`.
    ///
    /// If the file has no `$timescale`, one unit of its time is one sample at `given_rate_hz`.
    pub(super) fn open(
        input: R,
        names: &mut Names<'_>,
        given_rate_hz: Option<u64>,
    ) -> Result<(Self, Stated), CaptureError> {
        let (words, now) = (Words::new(input), Change::new(usize::MAX, None, 0, 1));
        let mut vcd = Self { words, codes: Vec::new(), tick_fs: 0, now, has_ended: false };
        let (mut hz, mut is_exact, mut is_vcd) = (None, false, false);
        let (mut scopes, mut depth) = (Vec::new(), 0_usize);
        while let Some(keyword) = vcd.header_keyword(is_vcd)? {
            let section = vcd.words.section(keyword == "$var")?;
            match (&*keyword, &section[..]) {
                ("$timescale", _) => drop(vcd.set_timescale(&section)),
                ("$comment", _) => hz = sigrok_rate_hz(&section).or(hz),
                ("$version", _) => is_exact |= names_a_simulator(&section),
                ("$scope", [_, words @ ..] | words) => {
                    is_exact |= words == [OWN_SCOPE];
                    scopes.extend((depth < MAX_SCOPE_DEPTH).then(|| name(words) + "."));
                    depth = depth.saturating_add(1);
                }
                ("$upscope", _) => {
                    depth = depth.saturating_sub(1);
                    scopes.truncate(depth);
                }
                ("$var", [kind, bits, code, words @ ..]) => {
                    let bits = bits.parse().unwrap_or(0).min(MAX_VECTOR_BITS);
                    vcd.words.max_bytes = vcd.words.max_bytes.max(bits + 1);
                    let channel = vcd.channel(code.as_bytes()).unwrap_or(vcd.codes.len());
                    let is_line = bits == 1 && !kind.contains("real") && kind != "string";
                    let variable =
                        || Variable { channel, scopes: scopes.concat(), name: name(words) };
                    if is_line && names.declare(variable())? && channel == vcd.codes.len() {
                        vcd.codes.push((code.as_bytes().into(), channel));
                        vcd.codes.sort();
                    }
                }
                _ => continue,
            }
            is_vcd = true;
        }
        let rate = hz.map_or(if is_exact { Stated::Exact } else { Stated::Nothing }, Stated::Hz);
        if vcd.tick_fs == 0 {
            let hz = u128::from(given_rate_hz.ok_or(CaptureError::NoTimescale)?);
            vcd.tick_fs = FS_PER_SECOND.div_ceil(hz);
        }
        Ok((vcd, rate))
    }

    /// `None` at the header's end. Other text is passed over, such as sigrok-cli's `META` line.
    fn header_keyword(&mut self, is_vcd: bool) -> Result<Option<String>, CaptureError> {
        while self.words.advance()? {
            let word = self.words.text();
            // A byte-order mark may come first.
            match word.trim_start_matches(|c: char| !c.is_ascii()) {
                "$enddefinitions" => return Ok(None),
                // Migen writes no `$timescale`, and may write no `$enddefinitions` either.
                "$dumpvars" if is_vcd && self.tick_fs == 0 => return Ok(None),
                word if word.starts_with('$') && word != "$end" => return Ok(Some(word.into())),
                word if is_vcd && matches!(word.as_bytes(), [b'#', b'0'..=b'9', ..]) => {
                    return Err(self
                        .words
                        .error("$enddefinitions is missing before the first time"));
                }
                _ => {}
            }
        }
        Err(if is_vcd { self.words.error("the header is cut short") } else { CaptureError::NotVcd })
    }

    fn channel(&self, code: &[u8]) -> Option<usize> {
        let place = self.codes.binary_search_by(|(other, _)| other.iter().cmp(code)).ok()?;
        self.codes.get(place).map(|(_, channel)| *channel)
    }

    fn set_timescale(&mut self, section: &[String]) -> Option<()> {
        let text = section.concat().to_ascii_lowercase();
        let (count, unit) = text.split_at(text.find(char::is_alphabetic)?);
        let thousands = ["fs", "ps", "ns", "us", "ms", "s"].iter().position(|it| *it == unit)?;
        let tick_fs = count.parse::<f64>().ok()? * 1e3_f64.powi(thousands as i32);
        self.tick_fs = Some(tick_fs.round() as u128).filter(|&fs| fs > 0)?;
        self.now.unit_ns = u64::try_from(self.tick_fs / FS_PER_NS).unwrap_or(u64::MAX).max(1);
        Some(())
    }

    fn set_time(&mut self) -> Result<(), &'static str> {
        let ticks = str::from_utf8(self.words.word.get(1..).unwrap_or_default()).unwrap_or("");
        // Some simulators write fractions of a tick.
        let of_fraction = || Some(ticks.parse::<f64>().ok()? * self.tick_fs as f64);
        let fs = ticks.parse::<u64>().ok().map(|ticks| self.tick_fs.saturating_mul(ticks.into()));
        let fs = fs.or_else(|| of_fraction().filter(|&fs| fs >= 0.0).map(|fs| fs.round() as u128));
        let fs = fs.ok_or("the time after # is not a number, or is negative")?;
        let time = (u64::try_from(fs / FS_PER_NS).map_err(|_| OVERFLOW)?, (fs % FS_PER_NS) as u32);
        if time < (self.now.at_ns, self.now.fraction_fs) {
            return Err("time runs backwards. This time is earlier than the one before it");
        }
        (self.now.at_ns, self.now.fraction_fs) = time;
        Ok(())
    }

    /// Acts on the current word, and gives its change if it has one.
    fn read_command(&mut self) -> Result<Option<Change>, CaptureError> {
        let (channel, value) = match self.words.word[..] {
            [b'#', ..] => return self.set_time().map(|()| None).map_err(|it| self.words.error(it)),
            [b'$', ..] => return self.read_keyword().map(|()| None),
            [value, ref code @ ..] if self.is_scalar(value, code) => (self.channel(code), value),
            // sigrok-cli writes an analog sample as `A0: 3.3 V DC`.
            [_, .., b':'] => return self.words.skip_line().map(|()| None),
            [b'b' | b'B', .., value] | [value] if is_value(value) => (self.read_code()?, value),
            [b'b' | b'B' | b'r' | b'R' | b's' | b'S', ..] => (self.read_code()?, b'x'),
            _ => {
                return Err(self.words.error(
                    "unexpected character. Expected a time such as #100, or a change such as 1!",
                ));
            }
        };
        let level = match value.to_ascii_lowercase() {
            b'0' | b'l' => Some(false),
            // A floating line is at its pull-up.
            b'1' | b'h' | b'z' => Some(true),
            _ => None,
        };
        Ok(channel.map(|channel| Change { channel, level, ..self.now }))
    }

    /// Whether this is a one-bit change. Stray text can start with one of VHDL's values too. So
    /// such a value counts only as a capital, or before the code of a known channel.
    fn is_scalar(&self, value: u8, code: &[u8]) -> bool {
        let is_vhdls = || b"UWLH-".contains(&value) && !code.ends_with(b":");
        let is_declared = || is_value(value) && self.channel(code).is_some();
        !code.is_empty() && (b"01xXzZ".contains(&value) || is_vhdls() || is_declared())
    }

    fn read_code(&mut self) -> Result<Option<usize>, CaptureError> {
        let code = self.words.advance()?.then(|| self.channel(&self.words.word));
        code.ok_or_else(|| self.words.error(CUT_SHORT))
    }

    fn read_keyword(&mut self) -> Result<(), CaptureError> {
        match &*self.words.text() {
            "$enddefinitions" => Err(self
                .words
                .error("a second capture starts here. Keep each capture in a file of its own")),
            "$timescale" => {
                let section = self.words.section(false)?;
                self.set_timescale(&section).ok_or_else(|| {
                    self.words.error("the timescale is zero, or is not a time such as 1 ns")
                })
            }
            // These only enclose changes.
            keyword if keyword == "$end" || keyword.starts_with("$dump") => Ok(()),
            _ => self.words.section(false).map(drop),
        }
    }
}

impl<R: Read> Iterator for Vcd<R> {
    type Item = Result<Change, CaptureError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_ended {
            match self.words.advance() {
                Ok(true) => {}
                end => {
                    self.has_ended = true;
                    return Some(end.map(|_| self.now));
                }
            }
            if let Some(outcome) = self.read_command().transpose() {
                return Some(outcome);
            }
        }
        None
    }
}

/// Verilog's four values, and VHDL's nine.
fn is_value(byte: u8) -> bool {
    b"01xzuwlh-".contains(&byte.to_ascii_lowercase())
}

/// VCD forbids spaces in a name, but sigrok writes them.
fn name(words: &[String]) -> String {
    words.join(" ").chars().take(MAX_NAME_CHARS).collect()
}

fn names_a_simulator(version: &[String]) -> bool {
    let version = version.concat().to_ascii_lowercase();
    SIMULATORS.split(' ').any(|name| version.contains(name))
}

/// From "Acquisition with 3/8 channels at 24 MHz". The timescale is often finer than that.
fn sigrok_rate_hz(comment: &[String]) -> Option<u64> {
    let mut words = comment.iter().skip_while(|&word| word != "channels").skip(2);
    let (rate, unit) = (words.next()?.parse::<f64>().ok()?, words.next()?);
    let thousands = ["Hz", "kHz", "MHz", "GHz"].iter().position(|it| it == unit)?;
    Some((rate * 1e3_f64.powi(thousands as i32)).round() as u64).filter(|&hz| hz > 0)
}
