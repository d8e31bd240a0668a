//! The order of commands, as in the datasheets' flowcharts: mode, RAM, display control.
//!
//! A change of mode turns the display off and may lose the RAM, so the mode goes first. The display
//! control goes last, so that the display comes on only when its RAM is right.
//!
//! Nothing here does I/O, so the blocking and async drivers share it all.

mod by_hand;
mod known;
mod shadow;
mod upkeep;

use core::ops::Range;

pub(crate) use by_hand::{Refusal, Sending};
pub(crate) use known::Known;
pub(crate) use shadow::Shadow;
pub(crate) use upkeep::{Due, Upkeep};

use crate::chip::Chip;
use crate::command::{Address, DataSetting};

/// What is sent while STB is low: a command byte and its data.
type Transfer<'a> = (u8, &'a [u8]);

impl<C: Chip> Shadow<C> {
    /// The next transfer of `plan`. Ask again only when that has been sent.
    pub(crate) fn next_transfer(&mut self, plan: &mut Plan) -> Option<Transfer<'_>> {
        let mut data = 0..0;
        let command = if Self::HAS_MODES && plan.take(Steps::MODE) {
            self.mode.byte()
        } else if plan.addresses != 0 && plan.take(Steps::DATA_SETTING) {
            DataSetting::WRITE.byte()
        } else if plan.addresses != 0 {
            data = plan.take_run();
            Address::from_index(data.start).byte()
        } else if plan.take(Steps::CONTROL) {
            self.control.byte()
        } else {
            if plan.steps.contains(Steps::CONFIRM) {
                self.known.confirm();
            }
            return None;
        };
        Some((command, self.ram.as_bytes().get(data)?))
    }
}

/// What is still to be done.
#[must_use]
pub(crate) struct Plan {
    steps: Steps,
    /// Bit `n` is set if the byte at address `n` is to be sent.
    addresses: u16,
}

bitflags::bitflags! {
    #[derive(Clone, Copy)]
    struct Steps: u8 {
        const MODE = 1;
        /// Needed before every write, because a key read leaves reading selected.
        const DATA_SETTING = 1 << 1;
        const CONTROL = 1 << 2;
        /// Note that the chip now holds everything.
        const CONFIRM = 1 << 3;
    }
}

impl Plan {
    const NOTHING: Self = Self::without_ram(Steps::empty());
    /// For a chip whose RAM is not known.
    const CONTROL_ALONE: Self = Self::without_ram(Steps::CONTROL);
    const CONTROL: Self = Self::without_ram(Steps::CONTROL.union(Steps::CONFIRM));
    const SAME_MODE: Self = Self::without_ram(Steps::all());

    const fn without_ram(steps: Steps) -> Self {
        Self { steps, addresses: 0 }
    }

    /// For a chip in any state.
    const fn everything(ram_bytes: usize) -> Self {
        Self { steps: Steps::all(), addresses: ((1_u32 << ram_bytes) - 1) as u16 }
    }

    /// For a chip that is known to hold all but these.
    const fn changes(addresses: u16) -> Self {
        Self { steps: Steps::DATA_SETTING.union(Steps::CONFIRM), addresses }
    }

    /// For a chip that may have reset. It stays dark if it has.
    const fn ram_alone(addresses: u16) -> Self {
        Self { steps: Steps::DATA_SETTING, addresses }
    }

    /// Returns whether `step` was still to be done.
    fn take(&mut self, step: Steps) -> bool {
        let is_due = self.steps.contains(step);
        self.steps.remove(step);
        is_due
    }

    /// Takes out the lowest run of addresses. There must be one.
    ///
    /// Resending one unchanged byte costs the same 8 clocks as a new address, and saves an STB gap.
    /// So a run ends only at two unchanged bytes.
    fn take_run(&mut self) -> Range<usize> {
        let (mut rest, mut start) = (u32::from(self.addresses), 0_usize);
        while rest & 1 == 0 {
            (rest, start) = (rest >> 1, start.wrapping_add(1));
        }
        let mut end = start;
        while rest & 0b11 != 0 {
            (rest, end) = (rest >> 1, end.wrapping_add(1));
        }
        self.addresses = rest.wrapping_shl(end as u32) as u16;
        start..end
    }
}
