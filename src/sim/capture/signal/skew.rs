//! Decides which came first when DIO changes in the same sample as CLK rises.
//!
//! Some firmware sets DIO shortly before the rising clock, and some shortly after it. Both can be
//! within the limits, and a slow analyser shows them alike. The frames around them tell which.

use super::Frame;
use crate::sim::capture::change::{Bits, CLK, Change, DIO};

/// In samples no longer than the hold time, a change after the clock would break that limit.
const HOLD_NS: u64 = 100;

#[derive(Debug, Default)]
pub(super) struct Skew {
    /// Frames that make sense with DIO read as changing before the clock, and after it.
    sense_if_before: usize,
    sense_if_after: usize,
    /// The host's changes of DIO, by where they are from the nearest rising clock.
    just_before: usize,
    merged: usize,
    just_after: usize,
    elsewhere: usize,
}

impl Skew {
    pub(super) fn observe(&mut self, frame: &Frame) {
        if frame.resolution_ns <= HOLD_NS {
            return;
        }
        self.sense_if_before += usize::from(frame.bits.make_sense());
        let (mut bits, mut dio) = (Bits::default(), frame.dio_at_start);
        let (mut clock, mut data) = (None, None);
        for change in frame.selected() {
            if change.channel == DIO {
                dio = change.high;
                data = Some(change).filter(|change| change.is_edge && !bits.are_in_reply());
            } else if change.is_rise_of(CLK) {
                let is_merged = data.is_some_and(|data| data.moment == change.moment);
                bits.push(dio != is_merged);
                let is_next = |a: &Change, b: &Change| frame.is_one_sample(b.ns_since(a));
                match data.take() {
                    None => {}
                    Some(_) if is_merged => self.merged += 1,
                    Some(data) if is_next(data, change) => self.just_before += 1,
                    Some(data) if clock.is_some_and(|clock| is_next(clock, data)) => {
                        self.just_after += 1;
                    }
                    Some(_) => self.elsewhere += 1,
                }
                clock = Some(change);
            }
        }
        self.sense_if_after += usize::from(bits.make_sense());
    }

    /// Moves the host's merged changes of DIO to after their clocks, if that is where they belong.
    pub(super) fn correct(&self, frame: &mut Frame) {
        if frame.resolution_ns <= HOLD_NS || self.merged == 0 {
            return;
        }
        let (mut bits, mut dio) = (Bits::default(), frame.dio_at_start);
        let mut is_bit_set = false;
        let first = frame.changes.len() - frame.selected().len();
        for index in first..frame.changes.len() {
            if let Some([data, clock]) = frame.changes.get_mut(index..index + 2) {
                let is_merged =
                    data.is_edge_of(DIO) && clock.is_rise_of(CLK) && data.moment == clock.moment;
                // A second change for a byte's last bit is the host letting go of DIO.
                let is_release = is_bit_set && bits.count % 8 == 7;
                if is_merged && !bits.are_in_reply() && (is_release || self.dio_follows_clock()) {
                    core::mem::swap(data, clock);
                }
            }
            match frame.changes.get(index) {
                Some(change) if change.channel == DIO => (dio, is_bit_set) = (change.high, true),
                Some(change) if change.is_rise_of(CLK) => {
                    bits.push(dio);
                    is_bit_set = false;
                }
                _ => {}
            }
        }
        frame.bits = bits;
    }

    fn dio_follows_clock(&self) -> bool {
        if self.sense_if_after != self.sense_if_before {
            return self.sense_if_after > self.sense_if_before;
        }
        // Changes that belong before the clock would sometimes land in the sample before it.
        self.just_after > self.just_before
            || (self.just_before == 0 && self.elsewhere > self.merged)
    }
}
