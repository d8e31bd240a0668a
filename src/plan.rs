//! Which commands bring the chip from what it holds to what is wanted.
//!
//! Nothing here does I/O, so the blocking and async drivers share it all. A plan forgets what the
//! chip holds when it starts, and learns it again only when it is run to its end. A failed pin or
//! a dropped future therefore needs no handling: the next flush finds nothing known, and resends.

use core::mem;

use crate::chip::Chip;
use crate::command::{Address, Brightness, Command, DataSetting, DisplayControl, DisplayMode};
use crate::frame::Frame;

/// One STB frame: a command byte and its data.
pub(crate) type Packet<'a> = (u8, &'a [u8]);

bitflags::bitflags! {
    /// What the chip is known to hold.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Known: u8 {
        /// Its RAM is `Shadow::held`.
        const RAM = 1 << 0;
        /// Its mode is the wanted one.
        const MODE = 1 << 1;
        /// Its display control is the wanted one.
        const CONTROL = 1 << 2;
        /// The user sent a data setting that accepts RAM writes.
        const WRITING = 1 << 3;
        /// That setting keeps the address fixed.
        const FIXED = 1 << 4;

        const DISPLAY = Self::RAM.bits() | Self::MODE.bits() | Self::CONTROL.bits();
    }
}

/// Why a command is kept off the wire.
pub(crate) enum Refusal {
    UnsupportedMode,
    OutOfRange,
    FixedAddress,
}

/// What is wanted of the chip, and what it is known to hold.
#[derive(Debug)]
pub(crate) struct Shadow<C: Chip> {
    pub(crate) frame: Frame<C>,
    held: Frame<C>,
    mode: Option<DisplayMode>,
    control: DisplayControl,
    known: Known,
}

impl<C: Chip> Shadow<C> {
    pub(crate) const fn new() -> Self {
        Self {
            frame: Frame::new(),
            held: Frame::new(),
            mode: C::OUTPUTS.widest_mode(),
            control: DisplayControl::off(Brightness::MAX),
            known: Known::empty(),
        }
    }

    pub(crate) fn mode(&self) -> Option<DisplayMode> {
        self.mode
    }

    pub(crate) fn control(&self) -> DisplayControl {
        self.control
    }

    /// Leaves a change of mode for the next flush.
    pub(crate) fn want_mode(&mut self, mode: Option<DisplayMode>) {
        if mem::replace(&mut self.mode, mode) != mode {
            self.known.remove(Known::MODE);
        }
    }

    /// Wants a blank display that is on, from a chip in any state.
    pub(crate) fn restart(&mut self) {
        self.frame.clear();
        self.control = DisplayControl::on(self.control.brightness());
        self.forget();
    }

    pub(crate) fn forget(&mut self) {
        self.known = Known::empty();
    }

    /// Forgets everything during a key read. Hand the result to `end_read` if the read works.
    pub(crate) fn begin_read(&mut self) -> Known {
        mem::replace(&mut self.known, Known::empty()) & Known::DISPLAY
    }

    pub(crate) fn end_read(&mut self, known: Known) {
        self.known = known;
    }

    /// Everything that differs.
    pub(crate) fn flush(&mut self) -> Plan<'_> {
        self.known &= Known::DISPLAY;
        self.plan(Known::DISPLAY)
    }

    pub(crate) fn set_control(&mut self, on: bool, brightness: Brightness) -> Plan<'_> {
        self.control = DisplayControl::new(on, brightness);
        self.known.remove(Known::CONTROL);
        self.plan(Known::CONTROL)
    }

    pub(crate) fn set_mode(&mut self, mode: DisplayMode) -> Result<Plan<'_>, Refusal> {
        self.mode = Some(C::OUTPUTS.mode(mode.grids()).ok_or(Refusal::UnsupportedMode)?);
        self.known.remove(Known::MODE);
        Ok(self.plan(Known::MODE | Known::CONTROL))
    }

    /// A command of the user's own, with whatever must go with it.
    pub(crate) fn send<'a>(
        &'a mut self,
        command: Command<'a>,
    ) -> Result<impl Iterator<Item = Packet<'a>>, Refusal> {
        let (setting, write, plan) = match command {
            Command::Mode(mode) => (None, None, self.set_mode(mode)?),
            Command::Control(control) => {
                (None, None, self.set_control(control.is_on(), control.brightness()))
            }
            Command::Data(setting) => {
                self.select(setting);
                (Some(setting), None, self.plan(Known::empty()))
            }
            Command::Write(address, data) => {
                self.store(address, data)?;
                let setting = (!self.known.contains(Known::WRITING)).then_some(DataSetting::WRITE);
                (setting, Some((address.byte(), data)), self.plan(Known::empty()))
            }
        };
        let setting = setting.map(|setting| bare(setting.byte()));
        Ok(setting.into_iter().chain(write).chain(plan))
    }

    fn select(&mut self, setting: DataSetting) {
        let fixed = setting == DataSetting::WRITE.fixed_address();
        self.known.set(Known::WRITING, fixed || setting == DataSetting::WRITE);
        self.known.set(Known::FIXED, fixed);
        if setting.is_test() {
            self.forget();
        }
    }

    fn store(&mut self, address: Address, data: &[u8]) -> Result<(), Refusal> {
        if self.known.contains(Known::FIXED) && data.len() > 1 {
            return Err(Refusal::FixedAddress);
        }
        [&mut self.frame, &mut self.held]
            .into_iter()
            .try_for_each(|ram| ram.write(address.get(), data))
            .map_err(|_| Refusal::OutOfRange)
    }

    /// Plans to put these `parts` right, and no others.
    fn plan(&mut self, parts: Known) -> Plan<'_> {
        let before = mem::replace(&mut self.known, Known::empty());
        let stale = parts.difference(before);
        let mode = self.mode.filter(|_| stale.contains(Known::MODE));
        // A change of mode blanks the display until the next display control.
        let control_due = mode.is_some() || stale.contains(Known::CONTROL);
        let wanted = if parts.contains(Known::RAM) { self.frame.as_bytes() } else { &[] };
        let held = self.held.as_bytes_mut();
        if stale.contains(Known::RAM) {
            // Assume the worst of unknown RAM: that every byte differs.
            held.iter_mut().zip(wanted).for_each(|(held, wanted)| *held = !wanted);
        }
        Plan {
            wanted,
            held,
            write_selected: false,
            mode,
            control: control_due.then_some(self.control),
            known: &mut self.known,
            known_at_end: before | parts,
        }
    }
}

/// Packets to send in order. Ask for the next only when the last one has been sent.
pub(crate) struct Plan<'a> {
    wanted: &'a [u8],
    held: &'a mut [u8],
    write_selected: bool,
    mode: Option<DisplayMode>,
    control: Option<DisplayControl>,
    known: &'a mut Known,
    known_at_end: Known,
}

impl<'a> Plan<'a> {
    /// The first run of changed bytes, which then counts as held.
    ///
    /// Resending one unchanged byte costs the 8 clocks of a new address and saves an STB gap, so
    /// a run ends only at two unchanged bytes.
    fn take_run(&mut self, start: usize) -> Option<Packet<'a>> {
        let mut end = start;
        for (address, (held, wanted)) in self.held.iter_mut().zip(self.wanted).enumerate() {
            if address <= end + 1 && mem::replace(held, *wanted) != *wanted {
                end = address + 1;
            }
        }
        Some((Address::from_index(start).byte(), self.wanted.get(start..end)?))
    }
}

impl<'a> Iterator for Plan<'a> {
    type Item = Packet<'a>;

    // RAM goes first, so that the display never comes on with stale contents.
    fn next(&mut self) -> Option<Packet<'a>> {
        let mut bytes = self.held.iter().zip(self.wanted);
        if let Some(start) = bytes.position(|(held, wanted)| held != wanted) {
            return if mem::replace(&mut self.write_selected, true) {
                self.take_run(start)
            } else {
                Some(bare(DataSetting::WRITE.byte()))
            };
        }
        if let Some(mode) = self.mode.take() {
            return Some(bare(mode.byte()));
        }
        if let Some(control) = self.control.take() {
            return Some(bare(control.byte()));
        }
        *self.known = self.known_at_end;
        None
    }
}

fn bare<'a>(command: u8) -> Packet<'a> {
    (command, &[])
}
