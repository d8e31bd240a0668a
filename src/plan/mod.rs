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

use core::mem::take;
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
        let command = if Self::HAS_MODES && take(&mut plan.mode) {
            self.mode.byte()
        } else if take(&mut plan.data_setting) {
            DataSetting::WRITE.byte()
        } else if plan.addresses != 0 {
            data = plan.take_run();
            Address::from_index(data.start).byte()
        } else if take(&mut plan.control) {
            self.control.byte()
        } else {
            if plan.leaves_chip_known {
                self.known.confirm();
            }
            return None;
        };
        Some((command, self.ram.as_bytes().get(data)?))
    }
}

/// Which commands are still to be sent, in their order.
#[must_use]
pub(crate) struct Plan {
    mode: bool,
    /// Needed before every write, because a key read leaves reading selected.
    data_setting: bool,
    /// Bit `n` is set if the byte at address `n` is to be sent.
    addresses: u16,
    control: bool,
    leaves_chip_known: bool,
}

impl Plan {
    const NOTHING: Self = Self { leaves_chip_known: false, ..Self::changes(0) };
    const CONTROL: Self = Self { control: true, ..Self::changes(0) };
    /// For a chip whose RAM is not known.
    const CONTROL_ALONE: Self = Self { control: true, ..Self::NOTHING };
    const SAME_MODE: Self = Self { mode: true, ..Self::CONTROL };

    /// For a chip in any state.
    const fn everything(ram_bytes: usize) -> Self {
        let addresses = ((1_u32 << ram_bytes) - 1) as u16;
        Self { mode: true, control: true, ..Self::changes(addresses) }
    }

    /// For a chip that is known to hold all but these.
    const fn changes(addresses: u16) -> Self {
        let data_setting = addresses != 0;
        Self { mode: false, data_setting, addresses, control: false, leaves_chip_known: true }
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
