//! The order of commands, as in the datasheets' flowcharts: mode, RAM, display control.
//!
//! A change of mode turns the display off and may lose the RAM, so the mode goes first. The display
//! control goes last, so that the display comes on only when its RAM is right.

mod by_hand;
mod known;
mod shadow;

use core::mem;

pub(crate) use by_hand::{Refusal, Sending};
pub(crate) use shadow::Shadow;

use crate::chip::Chip;
use crate::command::{Address, DataSetting};

/// One STB frame: a command byte and its data.
type Packet<'a> = (u8, &'a [u8]);

/// What is still to be sent. Give it to [`Shadow::next_packet`] until that returns `None`.
#[must_use]
#[repr(C, align(4))]
pub(crate) struct Plan {
    /// Bit `n` is set if the byte at address `n` is to be sent.
    addresses: u16,
    step: Step,
    control: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Mode,
    DataSetting,
    Ram,
}

impl Plan {
    const CONTROL: Self = Self { step: Step::Ram, addresses: 0, control: true };
    const SAME_MODE: Self = Self { step: Step::Mode, addresses: 0, control: true };

    const fn changes(addresses: u16) -> Self {
        Self { step: Step::DataSetting, addresses, control: false }
    }

    const fn everything(ram_bytes: usize) -> Self {
        Self { step: Step::Mode, addresses: ((1_u32 << ram_bytes) - 1) as u16, control: true }
    }

    /// Takes the lowest run of addresses out of the plan.
    ///
    /// Resending one unchanged byte costs the same 8 clocks as a new address, and saves an STB gap.
    /// So a run ends only at two unchanged bytes.
    fn next_run<'a>(&mut self, ram: &'a [u8]) -> Option<Packet<'a>> {
        let mut rest = self.addresses;
        let mut start = 0_usize;
        while rest & 1 == 0 {
            (rest, start) = (rest >> 1, start.wrapping_add(1));
        }
        let mut end = start;
        while rest & 0b11 != 0 {
            (rest, end) = (rest >> 1, end.wrapping_add(1));
        }
        self.addresses = u32::from(rest).wrapping_shl(end as u32) as u16;
        Some((Address::from_index(start).byte(), ram.get(start..end)?))
    }
}

impl<C: Chip> Shadow<C> {
    /// The next packet of `plan`. Ask again only when that has been sent.
    pub(crate) fn next_packet(&mut self, plan: &mut Plan) -> Option<Packet<'_>> {
        if plan.step == Step::Mode {
            plan.step = Step::DataSetting;
            if let Some(mode) = self.mode {
                return Some((mode.byte(), &[]));
            }
        }
        if plan.addresses != 0 {
            // A key read leaves reading selected, so every write selects writing first.
            if mem::replace(&mut plan.step, Step::Ram) == Step::DataSetting {
                return Some((DataSetting::WRITE.byte(), &[]));
            }
            return plan.next_run(self.ram.as_bytes());
        }
        if mem::take(&mut plan.control) {
            return Some((self.control.byte(), &[]));
        }
        self.known.finish();
        None
    }
}
