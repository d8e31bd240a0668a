use core::ops::Range;

/// What is sent while STB is low: a command byte and its data.
pub(super) type Transfer<'a> = (u8, &'a [u8]);

/// What is still to be done.
#[must_use]
pub(crate) struct Plan {
    pub(super) steps: Steps,
    /// Bit `n` is set if the byte at address `n` is to be sent.
    pub(super) addresses: u16,
}

bitflags::bitflags! {
    #[derive(Clone, Copy)]
    pub(super) struct Steps: u8 {
        const MODE = 1;
        /// Needed before every write, because a key read leaves reading selected.
        const DATA_SETTING = 1 << 1;
        const CONTROL = 1 << 2;
        /// Note that the chip now holds everything.
        const CONFIRM = 1 << 3;
    }
}

impl Plan {
    pub(super) const NOTHING: Self = Self::without_ram(Steps::empty());
    /// For a chip whose RAM is not known.
    pub(super) const CONTROL_ALONE: Self = Self::without_ram(Steps::CONTROL);
    pub(super) const CONTROL: Self = Self::without_ram(Steps::CONTROL.union(Steps::CONFIRM));
    pub(super) const SAME_MODE: Self = Self::without_ram(Steps::all());

    const fn without_ram(steps: Steps) -> Self {
        Self { steps, addresses: 0 }
    }

    /// For a chip in any state.
    pub(super) const fn everything(ram_bytes: usize) -> Self {
        Self { steps: Steps::all(), addresses: ((1_u32 << ram_bytes) - 1) as u16 }
    }

    /// For a chip that is known to hold all but these.
    pub(super) const fn changes(addresses: u16) -> Self {
        Self { steps: Steps::DATA_SETTING.union(Steps::CONFIRM), addresses }
    }

    /// For a chip that may have reset. It stays dark if it has.
    pub(super) const fn ram_alone(addresses: u16) -> Self {
        Self { steps: Steps::DATA_SETTING, addresses }
    }

    /// Returns whether `step` was still to be done.
    pub(super) fn take(&mut self, step: Steps) -> bool {
        let is_due = self.steps.contains(step);
        self.steps.remove(step);
        is_due
    }

    /// Takes out the lowest run of addresses. There must be one.
    ///
    /// Resending one unchanged byte costs the same 8 clocks as a new address, and saves an STB gap.
    /// So a run ends only at two unchanged bytes.
    pub(super) fn take_run(&mut self) -> Range<usize> {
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
