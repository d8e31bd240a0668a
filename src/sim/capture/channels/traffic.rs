//! What each channel would carry, if a certain pair were STB and CLK.

use std::vec;
use std::vec::Vec;

use crate::sim::capture::change::{Bits, Change};

/// Counts for one channel.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Data {
    /// Frames in which it carries a known command, other than the 0 that a low line also gives.
    pub(super) commands: usize,
    pub(super) edges: usize,
    /// Edges in a frame that are the only one between two rising clocks, as those of data are.
    pub(super) clocked_edges: usize,
    /// Edges in a frame after the channel has itself asked for keys, and the reply has begun.
    pub(super) own_reply_edges: usize,
    /// Edges in a frame while the host sends, and while the chip does. They need a known DIO.
    pub(super) edges_in_commands: usize,
    pub(super) edges_in_replies: usize,
    high: bool,
    bits: Bits,
    is_ever_high: bool,
    edges_since_clock: usize,
}

#[derive(Debug)]
pub(super) struct Traffic {
    /// Those with a clock in them.
    pub(super) frames: usize,
    pub(super) channels: Vec<Data>,
}

impl Traffic {
    pub(super) fn new(
        changes: &[Change],
        channels: usize,
        [stb, clk]: [u16; 2],
        dio: Option<u16>,
    ) -> Self {
        let mut traffic = Self { frames: 0, channels: vec![Data::default(); channels] };
        let (mut is_selected, mut is_replying) = (false, false);
        for moment in changes.chunk_by(|a, b| a.moment == b.moment) {
            let edge = |channel| moment.iter().rfind(|change| change.channel == channel);
            let (stb, clk) = (edge(stb), edge(clk).filter(|change| change.is_edge));
            is_selected = stb.map_or(is_selected, |stb| !stb.high);
            if clk.is_some_and(|clk| !clk.high) {
                is_replying = dio.is_some_and(|dio| traffic.of(dio).bits.are_in_reply());
            }
            for change in moment {
                if let Some(data) = traffic.channels.get_mut(usize::from(change.channel)) {
                    data.change(change, is_selected, is_replying);
                }
            }
            if is_selected && clk.is_some_and(|clk| clk.high) {
                traffic.channels.iter_mut().for_each(Data::latch);
            }
            if stb.is_some_and(|stb| stb.high) {
                traffic.end_frame();
                is_replying = false;
            }
        }
        traffic.end_frame();
        traffic
    }

    pub(super) fn of(&self, channel: u16) -> Data {
        self.channels.get(usize::from(channel)).copied().unwrap_or_default()
    }

    fn end_frame(&mut self) {
        self.frames += usize::from(self.channels.first().is_some_and(|data| data.bits.count > 0));
        for data in &mut self.channels {
            data.commands += usize::from(data.bits.make_sense() && data.is_ever_high);
            (data.bits, data.is_ever_high, data.edges_since_clock) = (Bits::default(), false, 0);
        }
    }
}

impl Data {
    fn change(&mut self, change: &Change, is_selected: bool, is_replying: bool) {
        self.high = change.high;
        self.edges += usize::from(change.is_edge);
        if change.is_edge && is_selected {
            self.edges_since_clock += 1;
            self.own_reply_edges += usize::from(self.bits.are_in_reply() && self.bits.count > 8);
            self.edges_in_replies += usize::from(is_replying);
            // A chip may take hold of DOUT as soon as it has the whole command.
            self.edges_in_commands += usize::from(!is_replying && self.bits.count % 8 != 0);
        }
    }

    fn latch(&mut self) {
        // Whatever the level was before it, the reply's first bit may pull the line low.
        let starts_reply = self.bits.are_in_reply() && self.bits.count == 8;
        self.own_reply_edges += usize::from(starts_reply && self.edges_since_clock > 1);
        // Letting go of DIO after the command can show in the same sample as its last clock.
        let is_released =
            self.bits.count == 7 && self.bits.are_nearly_a_read() && self.edges_since_clock == 2;
        self.bits.push(self.high && !is_released);
        self.is_ever_high |= self.high;
        self.clocked_edges += usize::from(self.edges_since_clock == 1);
        self.edges_since_clock = 0;
    }
}
