//! The order of commands, as in the datasheets' flowcharts: mode, RAM, display control.
//!
//! A change of mode turns the display off and may lose the RAM, so the mode goes first. The display
//! control goes last, so that the display comes on only when its RAM is right.
//!
//! Nothing here does I/O, so the blocking and async drivers share it all.

mod by_hand;
mod known;
mod shadow;

use core::ops::Range;

pub(crate) use by_hand::{Refusal, Sending};
pub(crate) use shadow::Shadow;

use crate::chip::Chip;
use crate::command::{Address, DataSetting};

/// One STB frame: a command byte and its data.
type Packet<'a> = (u8, &'a [u8]);

impl<C: Chip> Shadow<C> {
    /// The next packet of `plan`. Ask again only when that has been sent.
    pub(crate) fn next_packet(&mut self, plan: &mut Plan) -> Option<Packet<'_>> {
        let mut data = 0..0;
        let command = if plan.start == Start::Mode && Self::HAS_MODES {
            // 1. The display mode.
            plan.start = Start::SelectWrite;
            self.mode.byte()
        } else if plan.addresses != 0 && plan.start != Start::Ram {
            // 2. The data setting, if there is RAM to write.
            plan.start = Start::Ram;
            DataSetting::WRITE.byte()
        } else if plan.addresses != 0 {
            // 3. An address and its data, once for each run.
            data = plan.take_run();
            Address::from_index(data.start).byte()
        } else if plan.end == End::ControlThenTrust || plan.end == End::Control {
            // 4. The display control.
            plan.end = if plan.end == End::Control { End::Stop } else { End::Trust };
            self.control.byte()
        } else {
            if plan.end == End::Trust {
                self.known.trust();
            }
            return None;
        };
        Some((command, self.ram.as_bytes().get(data)?))
    }
}

/// What is still to be sent.
#[must_use]
// As one word, it is passed in a register.
#[repr(align(4))]
pub(crate) struct Plan {
    start: Start,
    /// Bit `n` is set if the byte at address `n` is to be sent.
    addresses: u16,
    end: End,
}

/// Where a plan enters the flowchart.
#[derive(PartialEq)]
enum Start {
    Mode,
    /// Needed before every write, because a key read leaves reading selected.
    SelectWrite,
    Ram,
}

/// What follows the RAM. To trust is to note that the chip now holds everything.
#[derive(PartialEq)]
enum End {
    ControlThenTrust,
    Control,
    Trust,
    Stop,
}

impl Plan {
    /// For a chip in any state.
    const fn everything(ram_bytes: usize) -> Self {
        let addresses = ((1_u32 << ram_bytes) - 1) as u16;
        Self { start: Start::Mode, addresses, end: End::ControlThenTrust }
    }

    /// For a chip that is known to hold all but these.
    const fn changes(addresses: u16) -> Self {
        Self { start: Start::SelectWrite, addresses, end: End::Trust }
    }

    const SAME_MODE: Self = Self { start: Start::Mode, ..Self::CONTROL };
    const CONTROL: Self = Self { start: Start::Ram, addresses: 0, end: End::ControlThenTrust };
    /// For a chip that stays unknown afterwards.
    const CONTROL_ALONE: Self = Self { end: End::Control, ..Self::CONTROL };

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
