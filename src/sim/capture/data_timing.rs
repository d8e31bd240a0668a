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
    /// The host kept the last 0 of a write for longer than a sample, or left DIO low while idle.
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
        for latch in raw.latches().take(raw.bits.sent_by_host()) {
            match (latch.data, last_clock.replace(latch.clock)) {
                (None, _) => {}
                _ if is_merged(&latch) => self.same_sample += 1,
                (Some(data), _) if is_next(data, latch.clock) => self.sample_before += 1,
                // With rounded times, this too may be the sample before the clock.
                (Some(data), _) if latch.clock.ns_since(data) <= raw.margin_ns => {
                    self.elsewhere += 1;
                }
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
        // The command comes first. It decides whether the host or the chip sends the later bits.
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

    /// Whether some bit cannot be read for certain. Either the order of two edges in one sample is
    /// unknown, or the release of DIO may have hidden the bit.
    pub(super) fn leaves_a_bit_unsure(&self, raw: &RawTransfer) -> bool {
        let ends_at_once = matches!(raw.selected(), [.., data, clock, stb]
            if stb.is_rise_of(STB) && clock.is_rise_of(CLK) && data.is_rise_of(DIO)
                && data.is_simultaneous(stb));
        let needs_order = self.order() == Order::Unknown
            && raw.latches().take(raw.bits.sent_by_host()).any(|latch| is_merged(&latch));
        can_merge_legal_edges(raw) && (ends_at_once || needs_order || self.may_hide_a_last_bit(raw))
    }

    /// Whether the last bit of a byte may have been a 0 that no sample shows.
    ///
    /// That takes a host that sets DIO just before CLK rises, and releases DIO just after. The 0
    /// then falls between two samples, so `42` reads as `C2`.
    fn may_hide_a_last_bit(&self, raw: &RawTransfer) -> bool {
        if !self.sets_dio_just_before_the_clock() || raw.bits.is_reply(8) {
            return false;
        }
        // Every host releases DIO after a read command, but only some do so after a write.
        if may_be_a_key_read(raw) {
            return true;
        }
        self.may_release_after_writes() && may_be_another_write(raw)
    }

    fn sets_dio_just_before_the_clock(&self) -> bool {
        let is_near_the_clock = self.same_sample > 0 || self.sample_before > self.elsewhere;
        is_near_the_clock && self.order() != Order::AfterClock
    }

    fn may_release_after_writes(&self) -> bool {
        let may_be_unseen = self.same_sample > 0 && !self.holds_after_writes;
        self.releases_after_writes || may_be_unseen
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

/// The same bits, but with 0 as the last bit of the command.
fn with_last_command_bit_low(bits: Bits) -> Bits {
    Bits { command: bits.command & 0x7F, ..bits }
}

/// Whether this is a plausible key read if the last bit of its command was really 0.
fn may_be_a_key_read(raw: &RawTransfer) -> bool {
    let read = with_last_command_bit_low(raw.bits);
    read.is_reply(8)
        && read.data_bytes() <= Bits::LONGEST_REPLY_BYTES
        && !has_data_too_late_for_a_chip(raw)
}

/// Whether some byte ends with a 1, and the transfer would also make sense with a 0 there.
fn may_be_another_write(raw: &RawTransfer) -> bool {
    let other = with_last_command_bit_low(raw.bits);
    let is_another_command =
        other.command != raw.bits.command && other.make_sense() && !other.is_reply(8);
    let mut last_data_bits = last_bits_of_bytes(raw).skip(1);
    is_another_command || last_data_bits.any(|latch| latch.levels[DIO] == Some(true))
}

/// Whether a legal host can put edges of DIO and CLK in one sample. With finer samples, such edges
/// break the setup or the hold time.
fn can_merge_legal_edges(raw: &RawTransfer) -> bool {
    raw.margin_ns > SETUP_AND_HOLD_NS
}

fn is_merged(latch: &Latch<'_>) -> bool {
    latch.data.is_some_and(|data| data.is_simultaneous(latch.clock))
}

fn last_bits_of_bytes(raw: &RawTransfer) -> impl Iterator<Item = Latch<'_>> {
    raw.latches().take(raw.bits.sent_by_host()).skip(7).step_by(8)
}

/// A chip answers soon after CLK falls. Only falls of DIO count, as a pull-up can take any
/// time to raise it.
fn has_data_too_late_for_a_chip(raw: &RawTransfer) -> bool {
    let latest_ns = OUTPUT_DELAY_NS.saturating_add(raw.margin_ns);
    raw.latches().skip(8).any(|latch| {
        let fall = raw.changes.iter().take(latch.index).rfind(|change| change.is_fall_of(CLK));
        let data = latch.data.filter(|data| data.is_fall_of(DIO));
        data.zip(fall).is_some_and(|(data, fall)| data.ns_since(fall) >= latest_ns)
    })
}
