//! The edges of one transfer, and the bits that they latch.

use std::vec::Vec;

use super::change::{CLK, Change, DIO, DOUT, STB, pulses};

/// The longest real transfer: an address, and the largest RAM.
const MOST_BYTES: usize = 17;
/// Ringing and crosstalk end within this time. A longer pulse is a glitch only if it is one sample.
pub(super) const LONGEST_GLITCH_NS: u64 = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Start {
    /// STB has not fallen, or it fell in an earlier piece of a transfer that is too long to keep.
    #[default]
    None,
    /// STB was already low when the capture began.
    Missed,
    Seen,
}

/// Why a capture does not show a transfer's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Glitch {
        line: usize,
        at_ns: u64,
        width_ns: u64,
    },
    /// This is the rest of a transfer that a glitch on STB has split.
    AfterGlitch,
    Undersampled,
    UnknownLevel {
        line: usize,
        at_ns: u64,
    },
}

/// The changes of the bus from one rise of STB to the next, in the order that the chip takes them.
#[derive(Debug, Default)]
pub(super) struct RawTransfer {
    pub(super) changes: Vec<Change>,
    pub(super) start: Start,
    /// The index of the change that takes STB low, and the levels of the lines there.
    pub(super) start_index: usize,
    pub(super) start_levels: [Option<bool>; 4],
    /// The last change is STB rising.
    pub(super) has_end: bool,
    pub(super) bits: Bits,
    /// The time from one sample to the next.
    pub(super) resolution_ns: u64,
    /// The most that a measured time can be wrong by.
    pub(super) margin_ns: u64,
    pub(super) fault: Option<Fault>,
}

/// A rising clock, and what it finds.
pub(super) struct Latch<'a> {
    pub(super) clock: &'a Change,
    /// The place of `clock` in the transfer's changes.
    pub(super) index: usize,
    pub(super) levels: [Option<bool>; 4],
    /// The last edge of DIO since the clock before, and how many there were.
    pub(super) data: Option<&'a Change>,
    pub(super) data_edges: usize,
}

impl RawTransfer {
    /// The changes from STB falling.
    pub(super) fn selected(&self) -> &[Change] {
        match self.start {
            Start::None => &[],
            _ => self.changes.get(self.start_index..).unwrap_or_default(),
        }
    }

    pub(super) fn latches(&self) -> impl Iterator<Item = Latch<'_>> {
        let (mut levels, mut data, mut data_edges) = (self.start_levels, None, 0);
        self.selected().iter().zip(self.start_index..).filter_map(move |(change, index)| {
            *levels.get_mut(change.channel)? = change.level;
            if change.is_edge_of(DIO) {
                (data, data_edges) = (Some(change), data_edges + 1);
            }
            change.is_rise_of(CLK).then(|| {
                let data_edges = core::mem::take(&mut data_edges);
                Latch { clock: change, index, levels, data: data.take(), data_edges }
            })
        })
    }

    pub(super) fn latch_bits(&mut self) {
        self.bits = self.latches().map(|latch| latch.levels[DIO] != Some(false)).collect();
    }

    /// Whether the capture has both edges of STB.
    pub(super) fn is_whole(&self) -> bool {
        self.start == Start::Seen && self.has_end
    }

    /// Where one pulse is a single sample, the next may fall between two.
    pub(super) fn has_one_sample_pulse(&self, line: usize) -> bool {
        pulses(self.selected(), line).any(|[start, end]| self.is_one_sample(end.ns_since(start)))
    }

    pub(super) fn is_one_sample(&self, ns: u64) -> bool {
        self.resolution_ns > 1 && ns < self.resolution_ns.saturating_add(self.resolution_ns / 2)
    }

    /// The first place where the chip needs a line's level, and it is unknown (a simulator's `x`).
    pub(super) fn unknown_level(&self, has_dout: bool) -> Option<Fault> {
        let bit = self.latches().enumerate().find_map(|(bit, Latch { clock, levels, .. })| {
            let data = if has_dout && self.bits.is_reply(bit) { DOUT } else { DIO };
            let line = [STB, data].into_iter().find(|&line| levels.get(line) == Some(&None))?;
            Some(Fault::UnknownLevel { line, at_ns: clock.at_ns })
        });
        // If CLK comes back at the level that it left, it may have pulsed.
        let mut clocks = self.selected().iter().filter(|change| change.channel == CLK);
        let gap = clocks.find(|it| it.level.is_none()).zip(clocks.find(|it| !it.is_edge));
        let gap = gap.filter(|(_, later)| later.level.is_some());
        bit.or(gap.map(|(unknown, _)| Fault::UnknownLevel { line: CLK, at_ns: unknown.at_ns }))
    }
}

/// How many bits a transfer has, and the first eight.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bits {
    pub(super) count: usize,
    pub(super) command: u8,
}

impl FromIterator<bool> for Bits {
    fn from_iter<I: IntoIterator<Item = bool>>(levels: I) -> Self {
        levels.into_iter().fold(Self::default(), |Self { count, command }, high| Self {
            count: count + 1,
            command: if high && count < 8 { command + (1 << count) } else { command },
        })
    }
}

impl Bits {
    pub(super) const LONGEST_REPLY_BYTES: usize = 5;

    pub(super) fn are_whole_bytes(self) -> bool {
        self.count > 0 && self.count % 8 == 0
    }

    pub(super) fn data_bytes(self) -> usize {
        (self.count / 8).saturating_sub(1)
    }

    /// Whether the bit at this index is the chip's.
    pub(super) fn is_reply(self, bit: usize) -> bool {
        bit >= 8 && self.command & 0xC3 == 0x42
    }

    /// How many of the bits are the host's. The rest are the chip's reply.
    pub(super) fn sent_by_host(self) -> usize {
        if self.is_reply(8) { 8 } else { self.count }
    }

    /// Whether the first seven bits are those of a read command.
    pub(super) fn are_nearly_a_read(self) -> bool {
        matches!(self.command & 0x7F, 0x42 | 0x46)
    }

    /// Whether this is a command as the datasheets write it, with data only if it takes some.
    pub(super) fn make_sense(self) -> bool {
        self.are_whole_bytes()
            && match self.command {
                0x42 | 0x46 | 0xC0..=0xCF => self.count > 8,
                _ => self.count == 8 && self.start_with_a_lone_command(),
            }
    }

    /// Whether this is what two transfers look like when STB's pulse between them is missed.
    pub(super) fn look_joined(self) -> bool {
        self.are_whole_bytes()
            && (self.count > 8 * MOST_BYTES || self.count > 8 && self.start_with_a_lone_command())
    }

    fn start_with_a_lone_command(self) -> bool {
        matches!(self.command, 0x00..=0x03 | 0x40 | 0x44 | 0x80..=0x8F)
    }
}
