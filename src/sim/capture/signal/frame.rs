use std::vec::Vec;

use super::Fault;
use crate::sim::capture::change::{Bits, Change, pulses};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Start {
    /// STB has not fallen, or it fell in an earlier piece of a frame that is too long to keep.
    #[default]
    None,
    /// STB was already low when the capture began.
    Missed,
    Seen,
}

/// The changes of the bus from one rise of STB to the next, in the order that the chip takes them.
#[derive(Debug, Default)]
pub(crate) struct Frame {
    pub(crate) changes: Vec<Change>,
    pub(crate) start: Start,
    /// The index of the change that takes STB low.
    pub(super) start_index: usize,
    /// The last change is STB rising.
    pub(crate) has_end: bool,
    pub(super) dio_at_start: bool,
    pub(crate) bits: Bits,
    pub(crate) resolution_ns: u64,
    pub(crate) fault: Option<Fault>,
}

impl Frame {
    /// The changes from STB falling.
    pub(crate) fn selected(&self) -> &[Change] {
        match self.start {
            Start::None => &[],
            _ => self.changes.get(self.start_index..).unwrap_or_default(),
        }
    }

    /// Whether the capture has both edges of STB.
    pub(super) fn is_complete(&self) -> bool {
        self.start == Start::Seen && self.has_end
    }

    /// Where one pulse is a single sample, the next may fall between two.
    pub(super) fn has_thin_pulse(&self, channel: u16) -> bool {
        pulses(self.selected(), channel).any(|(start, end)| self.is_one_sample(end.ns_since(start)))
    }

    pub(super) fn is_one_sample(&self, ns: u64) -> bool {
        self.resolution_ns > 1 && ns < self.resolution_ns.saturating_add(self.resolution_ns / 2)
    }
}
