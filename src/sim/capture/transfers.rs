//! Cuts the changes of the bus into transfers, and judges each with the help of those around it.

use std::collections::VecDeque;
use std::vec::Vec;

use super::change::{CLK, Change, DIO, DOUT, STB};
use super::data_timing::DataTiming;
use super::glitch::{GlitchFilter, glitch_between, glitch_in};
use super::lost_pulses::LostPulses;
use super::raw::{Fault, RawTransfer, Start};
use super::rounding::Rounding;
use super::sample_rate::{SampleRate, Stated};
use crate::sim::chip::Model;

/// The sample rate is guessed from this many changes, which is about four refreshes.
const CHANGES_FOR_RATE: usize = 2_048;
/// More than a usual refresh, so that the first transfer is judged with every kind of command seen.
const TRANSFERS_AHEAD: usize = 8;
/// Far more changes than a real transfer has. To bound memory, longer ones are passed on in pieces.
const MAX_CHANGES: usize = 4_096;

/// What the file and the user say of how to read the bus.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub(super) model: Model,
    pub(super) rate: Stated,
    pub(super) longest_glitch_ns: Option<u64>,
}

pub(super) struct Transfers<I> {
    pub(super) input: I,
    pub(super) rate: SampleRate,
    read_ahead: VecDeque<Change>,
    filter: GlitchFilter,
    /// For each line, its change at the current time. A file may list those in any order.
    simultaneous: [Option<Change>; 4],
    levels: [Option<bool>; 4],
    has_dout: bool,
    /// While STB is low, how many clocks have risen.
    clocks: Option<usize>,
    open: RawTransfer,
    ahead: VecDeque<RawTransfer>,
    lost_pulses: LostPulses,
    data_timing: DataTiming,
    pub(super) rounding: Rounding,
}

impl<I: Iterator<Item = Change>> Transfers<I> {
    pub(super) fn new(mut input: I, settings: Settings) -> Self {
        let wanted = if settings.rate == Stated::Nothing { CHANGES_FOR_RATE } else { 0 };
        let first: Vec<_> = input.by_ref().take(wanted).collect();
        Self {
            input,
            rate: SampleRate::new(settings.rate, &first),
            read_ahead: first.into(),
            filter: GlitchFilter::new(settings.longest_glitch_ns),
            simultaneous: [None; 4],
            levels: [None; 4],
            has_dout: false,
            clocks: None,
            open: RawTransfer::default(),
            ahead: VecDeque::new(),
            lost_pulses: LostPulses::default(),
            data_timing: DataTiming::default(),
            rounding: Rounding::new(settings.model),
        }
    }

    fn push(&mut self, change: Change) {
        let is_later = |it: &Change| it.channel == change.channel || !it.is_simultaneous(&change);
        if self.simultaneous.iter().flatten().any(is_later) {
            self.add_simultaneous();
        }
        self.rate.observe(&change);
        if let Some(slot) = self.simultaneous.get_mut(change.channel) {
            *slot = Some(change);
        }
    }

    /// Puts the changes of one moment in the order that the chip takes them.
    ///
    /// Data comes before CLK, but a change to an unknown level comes after it. STB comes first, so
    /// that CLK adds no bit to a transfer that has ended. The exception is the clock that completes
    /// a byte: sampling may have merged it with STB, so there STB comes last.
    fn add_simultaneous(&mut self) {
        let changes = core::mem::take(&mut self.simultaneous);
        let is_sampled = changes[STB].is_some_and(|stb| self.rate.resolution_ns(stb.unit_ns) > 1);
        let is_last_clock = is_sampled && self.clocks.is_some_and(|clocks| clocks % 8 == 7);
        let order = if is_last_clock { [DOUT, DIO, CLK, STB] } else { [STB, DOUT, DIO, CLK] };
        for is_known in [true, false] {
            let changes = order.iter().filter_map(|&line| changes.get(line)?.as_ref());
            changes.filter(|it| it.level.is_some() == is_known).for_each(|it| self.add(*it));
        }
    }

    fn add(&mut self, change: Change) {
        if let Some(level) = self.levels.get_mut(change.channel) {
            *level = change.level;
        }
        self.has_dout |= change.channel == DOUT;
        if self.clocks.is_none() && self.levels[STB] == Some(false) {
            self.clocks = Some(0);
            self.open.start = if change.is_edge { Start::Seen } else { Start::Missed };
            (self.open.start_index, self.open.start_levels) =
                (self.open.changes.len(), self.levels);
        } else if change.is_rise_of(STB) {
            (self.clocks, self.open.has_end) = (None, true);
        } else if change.is_rise_of(CLK) {
            self.clocks = self.clocks.map(|clocks| clocks.wrapping_add(1));
        }
        self.open.changes.push(change);
        // Passing idle changes on early leaves room for the transfer after them.
        let room = if self.clocks.is_some() { MAX_CHANGES } else { MAX_CHANGES / 4 };
        if self.open.has_end || self.open.changes.len() >= room {
            self.close();
        }
    }

    fn close(&mut self) {
        let mut raw = core::mem::take(&mut self.open);
        let Some(unit_ns) = raw.changes.iter().map(|change| change.unit_ns).max() else { return };
        raw.resolution_ns = self.rate.resolution_ns(unit_ns);
        raw.margin_ns = self.rate.margin_ns(unit_ns);
        raw.latch_bits();
        raw.fault = raw.unknown_level(self.has_dout);
        self.data_timing.observe(&raw);
        self.rounding.observe(&raw);
        if !self.rate.is_exact() {
            raw.fault = raw.fault.or_else(|| glitch_in(&raw));
            if let Some(before) = self.ahead.back_mut() {
                if let Some(glitch) = glitch_between(before, &raw) {
                    before.fault = before.fault.or(Some(glitch));
                    raw.fault = Some(Fault::AfterGlitch);
                } else {
                    self.lost_pulses.observe_gap(before, &raw);
                }
                // Only now is it known that no glitch ended that transfer.
                self.lost_pulses.observe(before);
            }
        }
        self.ahead.push_back(raw);
    }
}

impl<I: Iterator<Item = Change>> Iterator for Transfers<I> {
    type Item = RawTransfer;

    fn next(&mut self) -> Option<RawTransfer> {
        while self.ahead.len() < TRANSFERS_AHEAD {
            let input = || self.read_ahead.pop_front().or_else(|| self.input.next());
            let Some(change) = self.filter.next(input) else {
                self.add_simultaneous();
                self.close();
                if let Some(last) = self.ahead.back().filter(|_| !self.rate.is_exact()) {
                    self.lost_pulses.observe(last);
                }
                break;
            };
            self.push(change);
        }
        let mut raw = self.ahead.pop_front()?;
        if self.rounding.is_ruled_out() {
            raw.margin_ns = raw.resolution_ns;
        }
        self.data_timing.put_in_order(&mut raw);
        let is_unsure = || raw.fault.is_none() && self.data_timing.leaves_a_bit_unsure(&raw);
        if !self.rate.is_exact() && (self.lost_pulses.may_affect(&raw) || is_unsure()) {
            raw.fault = Some(Fault::Undersampled);
        }
        Some(raw)
    }
}
