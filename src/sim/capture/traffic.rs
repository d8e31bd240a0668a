//! What some channels carry when they are read as the bus, and whether that is this bus.

use core::ops::{Range, RangeInclusive};
use std::vec::Vec;

use super::change::{CLK, Change, DIO, DOUT};
use super::raw::{Bits, Fault, RawTransfer};
use super::transfers::{Settings, Transfers};
use crate::sim::chip::Model;

/// From the smallest RAM, to the largest with a glitch on every clock.
const CLOCKS_IN_A_RAM_WRITE: RangeInclusive<usize> = 64..=272;
/// About three refreshes.
const MANY_TRANSFERS: usize = 16;
const FLASH_ADDRESS_BYTES: usize = 3;

#[derive(Debug, Default)]
pub(super) struct Traffic {
    pub(super) lines: Vec<usize>,
    /// A transfer that the capture cuts short counts only if it is a command.
    pub(super) transfers: usize,
    /// Transfers that are commands of these chips, other than the 0 that a low line also gives.
    pub(super) commands: usize,
    /// Transfers that may be commands, but that a fault of the capture has spoiled.
    damaged: usize,
    /// Transfers that would be commands if their bits were sent in the other order.
    backwards: usize,
    /// Commands that are also what an SPI flash gets, since its `03` read is `C0` backwards.
    flash_reads: usize,
    whole_ram_writes: usize,
    /// A key read, or a write right after its data setting. Other buses have neither.
    has_typical_command: bool,
    has_long_transfer: bool,
    /// Transfers that start with CLK high, as the datasheets draw them.
    idle_high: usize,
    // An open input can copy a line. These tell the copy: it has other bits, more faults or later
    // edges.
    pub(super) bits: Vec<Option<bool>>,
    pub(super) faults: usize,
    pub(super) sum_of_times_ns: u128,
    pub(super) first_transfer_ns: Option<Range<u64>>,
    pub(super) has_reply_on_dio: bool,
    pub(super) dout_edges_in_commands: usize,
    pub(super) dout_edges_in_replies: usize,
}

impl Traffic {
    pub(super) fn read(changes: &[Change], lines: &[usize], settings: Settings) -> Self {
        let (mut traffic, mut before) = (Self { lines: lines.into(), ..Self::default() }, None);
        let changes = changes.iter().filter_map(|change| change.on_lines(lines));
        for raw in Transfers::new(changes, settings) {
            if raw.bits.count == 0 {
                let is_glitch =
                    matches!(raw.fault, Some(Fault::Glitch { .. } | Fault::AfterGlitch));
                traffic.transfers += usize::from(raw.is_whole() && !is_glitch);
                continue;
            }
            traffic.count_command(&raw, before);
            traffic.count_edges(&raw);
            before = Some(raw.bits.command).filter(|_| raw.bits.count == 8);
        }
        traffic
    }

    /// Faulty firmware must pass this test, so that its faults can be reported. So only some of the
    /// transfers must be commands. With weaker evidence for this bus, more of them must be.
    pub(super) fn is_this_bus(&self, is_clock_shared: bool) -> bool {
        let Self { transfers, commands, damaged, backwards, .. } = *self;
        let are_nearly_all = |count: usize| 4 * count >= 3 * transfers;
        match (self.has_typical_command, is_clock_shared) {
            (true, false) => 3 * (commands + damaged + backwards) >= transfers,
            (true, true) => are_nearly_all(commands + damaged),
            (false, false) => {
                (commands > self.flash_reads || commands == self.whole_ram_writes)
                    && commands > damaged
                    && are_nearly_all((commands + damaged).min(self.idle_high))
            }
            (false, true) => false,
        }
    }

    /// Whether the evidence is strong enough to overrule the channels that the user named. Single
    /// commands are not, since a counter can give them too.
    pub(super) fn is_plainly_this_bus(&self) -> bool {
        self.has_typical_command || self.whole_ram_writes > 0
    }

    /// False only if there are many transfers, and few of them are commands.
    pub(super) fn may_be_this_bus(&self) -> bool {
        self.transfers < MANY_TRANSFERS || 4 * (self.commands + self.damaged) >= self.transfers
    }

    /// Whether it has the shape of a refresh, a write among single commands, but cannot be read.
    pub(super) fn is_damaged_refresh(&self) -> bool {
        let Self { transfers, commands, damaged, idle_high, .. } = *self;
        let is_mostly_commands = damaged > 1 && 2 * (commands + damaged) > transfers;
        self.has_long_transfer && is_mostly_commands && idle_high == transfers
    }

    /// `before` is the transfer before it, if that was a single byte.
    fn count_command(&mut self, raw: &RawTransfer, before: Option<u8>) {
        let bits @ Bits { command, count } = raw.bits;
        // Data changes once for each clock, or twice where the host lets go of it.
        let is_clocked = raw.latches().take(8).all(|latch| latch.data_edges <= 2);
        let is_any_data_setting = count == 8 && command >> 4 == 4;
        let is_command = is_clocked && (bits.make_sense() && command != 0 || is_any_data_setting);
        if !is_command && !raw.is_whole() {
            return;
        }
        self.transfers += 1;
        self.idle_high += usize::from(raw.start_levels[CLK] != Some(false));
        self.has_long_transfer |= CLOCKS_IN_A_RAM_WRITE.contains(&count);
        let backwards = Bits { command: command.reverse_bits(), count };
        match raw.fault {
            _ if is_command => self.commands += 1,
            Some(Fault::Undersampled) => {
                self.damaged += usize::from(count <= 8 || bits.look_joined())
            }
            Some(_) => self.damaged += 1,
            None => self.backwards += usize::from(backwards.make_sense()),
        }

        let data = bits.data_bytes();
        if is_command && command == 0xC0 && data > FLASH_ADDRESS_BYTES {
            self.flash_reads += 1;
            self.whole_ram_writes +=
                usize::from(Model::all().any(|it| it.datasheet().ram_bytes == data));
        }
        let is_write = |setting, address: Bits| {
            matches!((setting, address.command), (Some(0x40 | 0x44), 0xC0..))
                && address.make_sense()
        };
        self.has_typical_command |= is_write(before, bits)
            || is_write(before.map(u8::reverse_bits), backwards)
            || is_command && command == 0x42 && (1..=Bits::LONGEST_REPLY_BYTES).contains(&data);
    }

    fn count_edges(&mut self, raw: &RawTransfer) {
        self.faults += usize::from(raw.fault.is_some());
        let (mut first_ns, mut last_ns, mut level) = (u64::MAX, 0, None);
        for (bit, latch) in raw.latches().enumerate() {
            let is_new = level.replace(latch.levels[DIO]).is_some_and(|it| it != latch.levels[DIO]);
            let edges = [Some(latch.clock), latch.data.filter(|_| is_new), raw.changes.last()];
            self.sum_of_times_ns +=
                edges.iter().flatten().map(|it| u128::from(it.at_ns)).sum::<u128>();
            self.bits.push(latch.levels[DIO]);
            if !raw.bits.is_reply(bit) {
                (first_ns, last_ns) = (first_ns.min(latch.clock.at_ns), latch.clock.at_ns);
            }
        }
        self.first_transfer_ns.get_or_insert(first_ns..last_ns);
        let reply = raw.changes.iter().find(|it| it.is_fall_of(CLK) && it.at_ns > last_ns);
        for change in raw.selected() {
            let is_in_reply =
                raw.bits.is_reply(8) && reply.is_some_and(|it| change.at_ns >= it.at_ns);
            self.has_reply_on_dio |= is_in_reply && change.is_fall_of(DIO);
            if change.is_edge_of(DOUT) {
                self.dout_edges_in_replies += usize::from(is_in_reply);
                self.dout_edges_in_commands +=
                    usize::from((first_ns..last_ns).contains(&change.at_ns));
            }
        }
    }
}
