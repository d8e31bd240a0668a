//! Puts changes that share a time in order, and groups them into frames.

use std::collections::VecDeque;

use super::{Frame, Sampling, Start};
use crate::sim::capture::change::{Bits, CLK, Change, DIO, DOUT, STB};

/// Far more changes than a real frame has. Past this, they are passed on in pieces.
const MAX_CHANGES: usize = 4_096;

#[derive(Debug)]
pub(super) struct Framer {
    pub(super) sampling: Sampling,
    pub(super) done: VecDeque<Frame>,
    frame: Frame,
    /// Changes at the current time, which a file may list in any order.
    pending: [Option<Change>; 4],
    moment: u32,
    is_selected: bool,
    dio: bool,
    bits: Bits,
}

impl Framer {
    pub(super) fn new(sampling: Sampling) -> Self {
        Self {
            sampling,
            done: VecDeque::new(),
            frame: Frame::default(),
            pending: [None; 4],
            moment: 0,
            is_selected: false,
            dio: true,
            bits: Bits::default(),
        }
    }

    pub(super) fn push(&mut self, change: Change) {
        let line = usize::from(change.channel);
        if change.moment != self.moment || self.pending.get(line).is_some_and(Option::is_some) {
            self.apply_pending();
        }
        self.sampling.observe(&change);
        self.moment = change.moment;
        if let Some(slot) = self.pending.get_mut(line) {
            *slot = Some(change);
        }
    }

    pub(super) fn finish(&mut self) {
        self.apply_pending();
        self.pass_on();
    }

    /// Data is set up before CLK. STB goes first, as it ends a frame before CLK can add to it,
    /// unless coarse sampling may have merged it with the clock that completes a byte.
    fn apply_pending(&mut self) {
        let [stb, ..] = self.pending;
        let may_be_merged = stb.is_some_and(|stb| self.sampling.resolution_ns(stb.tick_ns) > 1);
        let order = if may_be_merged && self.is_selected && self.bits.count % 8 == 7 {
            [DOUT, DIO, CLK, STB]
        } else {
            [STB, DOUT, DIO, CLK]
        };
        for line in order {
            if let Some(change) = self.pending.get_mut(usize::from(line)).and_then(Option::take) {
                self.apply(change);
            }
        }
    }

    fn apply(&mut self, change: Change) {
        match change.channel {
            STB if !change.high => self.select(change.is_edge),
            CLK if change.is_rise_of(CLK) && self.is_selected => self.bits.push(self.dio),
            DIO => self.dio = change.high,
            _ => {}
        }
        self.frame.changes.push(change);
        if change.is_rise_of(STB) {
            (self.is_selected, self.frame.has_end) = (false, true);
        }
        // Passing idle changes on early leaves room for the frame after them.
        let room = if self.is_selected { MAX_CHANGES } else { MAX_CHANGES / 4 };
        if self.frame.has_end || self.frame.changes.len() >= room {
            self.pass_on();
        }
    }

    fn select(&mut self, is_edge: bool) {
        (self.is_selected, self.bits) = (true, Bits::default());
        self.frame.start = if is_edge { Start::Seen } else { Start::Missed };
        self.frame.start_index = self.frame.changes.len();
        self.frame.dio_at_start = self.dio;
    }

    fn pass_on(&mut self) {
        let mut frame = core::mem::take(&mut self.frame);
        let Some(tick_ns) = frame.changes.iter().map(|change| change.tick_ns).max() else { return };
        frame.resolution_ns = self.sampling.resolution_ns(tick_ns);
        if frame.start != Start::None {
            frame.bits = self.bits;
        }
        self.done.push_back(frame);
    }
}
