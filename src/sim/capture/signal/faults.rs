//! Spots the frames that the capture has spoiled, so that the firmware is not blamed for them.

use super::{Frame, Start};
use crate::sim::capture::change::{CLK, Change, DIO};

/// A longer pulse is a glitch only if it is a single sample.
pub(super) const LONGEST_GLITCH_NS: u64 = 100;

// The limits that every chip has.
const CLK_PULSE_NS: u64 = 400;
pub(super) const STB_GAP_NS: u64 = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Glitch {
        channel: u16,
        at_ns: u64,
        width_ns: u64,
    },
    /// This is the rest of a frame that a glitch on STB has split.
    AfterGlitch,
    Undersampled,
}

impl Fault {
    /// Whether a low sample rate could explain it as well.
    pub(super) fn may_be_an_alias(self) -> bool {
        !matches!(self, Self::Glitch { width_ns: ..=LONGEST_GLITCH_NS, .. })
    }

    pub(super) fn glitch((start, end): (&Change, &Change)) -> Self {
        Self::Glitch { channel: start.channel, at_ns: start.at_ns, width_ns: end.ns_since(start) }
    }
}

/// What the frames so far have shown of the sample rate. A frame that has lost pulses can still
/// look right, so one that does not casts doubt on all that are like it.
#[derive(Debug, Default)]
pub(super) struct Losses {
    clocks: bool,
    gaps: bool,
}

impl Losses {
    pub(super) fn observe(&mut self, frame: &Frame) {
        if frame.is_complete() && frame.fault.is_none() {
            let may_hide_gaps = frame.resolution_ns > STB_GAP_NS;
            let looks_right =
                if may_hide_gaps { frame.bits.make_sense() } else { frame.bits.are_whole_bytes() };
            self.clocks |= !looks_right && may_hide_clocks(frame);
            self.gaps |= may_hide_gaps && frame.bits.look_joined();
        }
    }

    /// Where one gap between frames is a single sample, another may fall between two.
    pub(super) fn observe_gap(&mut self, before: &Frame, after: &Frame) {
        if let (true, Some(rise), Some(fall)) =
            (before.has_end, before.changes.last(), after.selected().first())
        {
            self.gaps |=
                after.resolution_ns > STB_GAP_NS && after.is_one_sample(fall.ns_since(rise));
        }
    }

    pub(super) fn spoil(&self, frame: &Frame) -> bool {
        let is_coarse = frame.resolution_ns > CLK_PULSE_NS;
        if frame.fault.is_some_and(|fault| !(is_coarse && fault.may_be_an_alias())) {
            return false;
        }
        let is_odd = frame.is_complete() && frame.selected().len() > 2 && !frame.bits.make_sense();
        frame.start == Start::Seen
            && (self.clocks && (may_hide_clocks(frame) || is_coarse && is_odd)
                || self.gaps && frame.bits.count > 8)
    }
}

pub(super) fn may_hide_clocks(frame: &Frame) -> bool {
    let is_too_short_for_a_byte = match frame.selected() {
        [first, _, .., last] if frame.has_end => last.ns_since(first) / 16 < frame.resolution_ns,
        _ => false,
    };
    // Far below the clock's rate, CLK looks slow, and only the frame's length or DIO betrays it.
    frame.has_thin_pulse(CLK)
        || (frame.resolution_ns > CLK_PULSE_NS && is_too_short_for_a_byte)
        || (frame.resolution_ns > STB_GAP_NS && frame.has_thin_pulse(DIO))
}
