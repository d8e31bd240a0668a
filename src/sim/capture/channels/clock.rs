//! How well two channels would do as STB and CLK.

use std::vec;
use std::vec::Vec;

use crate::sim::capture::change::Change;

/// From half a byte, as a low sample rate loses clocks, to twice the longest real frame.
const CLOCKS_IN_A_FRAME: core::ops::RangeInclusive<usize> = 4..=300;

/// What one channel does by itself.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Activity {
    pub(super) edges: usize,
    rises: usize,
    rose_ns: Option<u64>,
    shortest_period_ns: Option<u64>,
    longest_period_ns: u64,
}

impl Activity {
    pub(super) fn count(&mut self, edge: &Change) {
        self.edges += 1;
        if !edge.high {
            return;
        }
        self.rises += 1;
        if let Some(rose_ns) = self.rose_ns.replace(edge.at_ns) {
            let period_ns = edge.at_ns.saturating_sub(rose_ns);
            self.shortest_period_ns =
                Some(period_ns.min(self.shortest_period_ns.unwrap_or(u64::MAX)));
            self.longest_period_ns = period_ns.max(self.longest_period_ns);
        }
    }

    fn never_pauses(&self) -> bool {
        self.shortest_period_ns
            .is_some_and(|ns| self.longest_period_ns <= ns.saturating_add(ns / 2))
    }
}

/// Two channels that may be STB and CLK.
pub(super) struct Pair {
    pub(super) lines: [u16; 2],
    /// Up to 2.5, for a clock that runs only in frames, and for whole bytes in each of many.
    pub(super) score: f64,
    /// The clock also runs while STB is high.
    pub(super) is_clock_shared: bool,
}

/// What one channel does while another is low.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Clock {
    frames: usize,
    frames_of_fair_length: usize,
    frames_of_whole_bytes: usize,
    rises_in_frames: usize,
    rises_in_this_frame: usize,
}

impl Clock {
    /// How each channel would do as the clock of `stb`.
    pub(super) fn all(changes: &[Change], channels: usize, stb: u16) -> Vec<Self> {
        let mut clocks = vec![Self::default(); channels];
        let mut is_selected = false;
        for change in changes {
            if change.channel == stb {
                if is_selected {
                    clocks.iter_mut().for_each(Self::end_frame);
                }
                is_selected = !change.high;
            } else if let Some(clock) = clocks.get_mut(usize::from(change.channel)) {
                clock.rises_in_this_frame +=
                    usize::from(is_selected && change.high && change.is_edge);
            }
        }
        if is_selected {
            clocks.iter_mut().for_each(Self::end_frame);
        }
        clocks
    }

    fn end_frame(&mut self) {
        let rises = core::mem::take(&mut self.rises_in_this_frame);
        let is_fair = CLOCKS_IN_A_FRAME.contains(&rises);
        self.frames += 1;
        self.frames_of_fair_length += usize::from(is_fair);
        self.frames_of_whole_bytes += usize::from(is_fair && rises % 8 == 0);
        self.rises_in_frames += rises;
    }

    pub(super) fn pair(&self, lines: [u16; 2], activity: Activity) -> Pair {
        let inside = share(self.rises_in_frames, activity.rises);
        let whole = share(self.frames_of_whole_bytes, self.frames + 1);
        let fair = share(self.frames_of_fair_length, self.frames + 1);
        let is_clock_shared = inside < 0.8;
        // An oscillator can fit whole bytes into another channel's pulses by chance.
        let is_oscillator = is_clock_shared && activity.never_pauses();
        let score = if is_oscillator { 0.0 } else { inside + whole + fair / 2.0 };
        Pair { lines, score, is_clock_shared }
    }
}

pub(super) fn share(part: usize, whole: usize) -> f64 {
    part as f64 / whole.max(1) as f64
}
