//! Decides which came first when DIO changes in the same sample as CLK rises.
//!
//! Some firmware sets DIO shortly before the rising clock, and some shortly after it. Both can be
//! within the limits, and a slow analyser shows them alike. The transfers around them tell which.

use core::cmp::Ordering;
use std::vec::Vec;

use super::change::{CLK, Change, DIO, STB};
use super::raw::{Bits, Latch, RawTransfer};
use crate::sim::chip::SETUP_AND_HOLD_NS;

/// A chip sets each bit of its reply within this time of CLK falling.
const OUTPUT_DELAY_NS: u64 = 300;

#[derive(Debug, Default)]
pub(super) struct DataTiming {
    /// Transfers that make sense with DIO read as changing before the clock, and after it.
    sense_if_before: usize,
    sense_if_after: usize,
    /// The host's changes of DIO, by where they are from the nearest rising clock.
    sample_before: usize,
    same_sample: usize,
    sample_after: usize,
    elsewhere: usize,
    /// The host lets go of DIO right after a byte, and not only after a read command.
    releases_after_writes: bool,
    /// It has kept the last 0 of a write for longer than a sample, or left DIO low while idle.
    holds_after_writes: bool,
}

/// When the host sets DIO, if that is in the same sample as CLK rises.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    BeforeClock,
    AfterClock,
    Unknown,
}

impl DataTiming {
    pub(super) fn observe(&mut self, raw: &RawTransfer) {
        if !can_merge_legal_edges(raw) {
            return;
        }
        let if_after: Bits =
            raw.latches().map(|it| (it.levels[DIO] != Some(false)) != is_merged(&it)).collect();
        // An address with no data is a data setting that has lost its last bit.
        let has_lost_a_bit = matches!(raw.bits, Bits { count: 8, command: 0xC0 | 0xC4 });
        self.sense_if_before += usize::from(raw.bits.make_sense() || has_lost_a_bit);
        self.sense_if_after += usize::from(if_after.make_sense());

        let is_next = |first: &Change, second: &Change| raw.is_one_sample(second.ns_since(first));
        let is_released = |latch: Latch<'_>| {
            let next = raw.changes.get(latch.index + 1);
            next.is_some_and(|next| next.is_rise_of(DIO) && is_next(latch.clock, next))
        };
        self.releases_after_writes |=
            has_lost_a_bit || !raw.bits.is_reply(8) && last_bits_of_bytes(raw).any(is_released);
        let last_zero = raw.latches().last().filter(|it| it.levels[DIO] == Some(false));
        self.holds_after_writes |= raw.start_levels[DIO] == Some(false)
            || !raw.bits.are_nearly_a_read() && last_zero.is_some_and(|it| !is_released(it));

        let mut last_clock = None;
        for latch in raw.latches().take(host_bits(raw.bits)) {
            match (latch.data, last_clock.replace(latch.clock)) {
                (None, _) => {}
                _ if is_merged(&latch) => self.same_sample += 1,
                (Some(data), _) if is_next(data, latch.clock) => self.sample_before += 1,
                (Some(data), Some(clock)) if is_next(clock, data) => self.sample_after += 1,
                _ => self.elsewhere += 1,
            }
        }
    }

    /// Moves the host's changes of DIO to after the clocks in their samples, if they belong there.
    pub(super) fn put_in_order(&self, raw: &mut RawTransfer) {
        if self.same_sample == 0 || !can_merge_legal_edges(raw) {
            return;
        }
        // The command comes first, as it decides whose the later bits are.
        for bits in [0..8, 8..usize::MAX] {
            let latches = raw.latches().enumerate().filter(|(bit, latch)| {
                // A second change for a byte's last bit is the host letting go of DIO.
                let is_release = latch.data_edges > 1 && bit % 8 == 7;
                let is_hosts = bits.contains(bit) && !raw.bits.is_reply(*bit);
                is_hosts && is_merged(latch) && (is_release || self.order() == Order::AfterClock)
            });
            for clock in latches.map(|(_, latch)| latch.index).collect::<Vec<_>>() {
                raw.changes.swap(clock - 1, clock);
            }
            raw.latch_bits();
        }
    }

    /// Whether a bit hangs on an order that is unknown, or the release of DIO may have hidden it.
    pub(super) fn leaves_a_bit_unsure(&self, raw: &RawTransfer) -> bool {
        let ends_at_once = matches!(raw.selected(), [.., data, clock, stb]
            if stb.is_rise_of(STB) && clock.is_rise_of(CLK) && data.is_rise_of(DIO)
                && data.is_simultaneous(stb));
        let needs_order = self.order() == Order::Unknown
            && raw.latches().take(host_bits(raw.bits)).any(|latch| is_merged(&latch));
        can_merge_legal_edges(raw) && (ends_at_once || needs_order || self.may_hide_a_last_bit(raw))
    }

    /// A host that sets DIO late can fit a last bit between two samples, so that `42` reads as `C2`.
    fn may_hide_a_last_bit(&self, raw: &RawTransfer) -> bool {
        let is_late = self.same_sample > 0 || self.sample_before > self.elsewhere;
        if !is_late || self.order() == Order::AfterClock || raw.bits.is_reply(8) {
            return false;
        }
        let other = Bits { command: raw.bits.command & 0x7F, ..raw.bits };
        let may_be_another_command = other.command != raw.bits.command && other.make_sense();
        let may_be_a_read = other.is_reply(8)
            && other.data_bytes() <= Bits::LONGEST_REPLY_BYTES
            && !has_data_too_late_for_a_chip(raw);
        let may_release =
            self.releases_after_writes || self.same_sample > 0 && !self.holds_after_writes;
        let mut data = last_bits_of_bytes(raw).skip(1);
        may_be_a_read
            || may_release
                && (may_be_another_command && !other.is_reply(8)
                    || data.any(|latch| latch.levels[DIO] == Some(true)))
    }

    fn order(&self) -> Order {
        let by_sense = self.sense_if_after.cmp(&self.sense_if_before);
        match by_sense.then(self.sample_after.cmp(&self.sample_before)) {
            Ordering::Less => Order::BeforeClock,
            Ordering::Greater => Order::AfterClock,
            // Changes that belong before the clock would sometimes land in the sample before it.
            _ if self.sample_before == 0 && self.elsewhere > self.same_sample => Order::AfterClock,
            _ => Order::Unknown,
        }
    }
}

/// With finer samples, two edges in one sample break the setup or the hold time.
fn can_merge_legal_edges(raw: &RawTransfer) -> bool {
    raw.margin_ns > SETUP_AND_HOLD_NS
}

fn is_merged(latch: &Latch<'_>) -> bool {
    latch.data.is_some_and(|data| data.is_simultaneous(latch.clock))
}

fn last_bits_of_bytes(raw: &RawTransfer) -> impl Iterator<Item = Latch<'_>> {
    raw.latches().take(host_bits(raw.bits)).skip(7).step_by(8)
}

fn host_bits(bits: Bits) -> usize {
    if bits.is_reply(8) { 8 } else { bits.count }
}

/// Only falls of DIO count, as a pull-up can take any time to raise it.
fn has_data_too_late_for_a_chip(raw: &RawTransfer) -> bool {
    let latest_ns = OUTPUT_DELAY_NS.saturating_add(raw.margin_ns);
    raw.latches().skip(8).any(|latch| {
        let fall = raw.changes.iter().take(latch.index).rfind(|change| change.is_fall_of(CLK));
        let data = latch.data.filter(|data| data.is_fall_of(DIO));
        data.zip(fall).is_some_and(|(data, fall)| data.ns_since(fall) >= latest_ns)
    })
}
