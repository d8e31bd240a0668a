//! What a chip does with whole bytes.

use core::fmt;

use super::model::Mode;
use super::{Model, Rule};
use crate::led::Led;

const MAX_RAM_BYTES: usize = 16;

/// The four kinds of command, by their top two bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Decoded {
    Mode { code: u8 },
    Data { valid: bool, read: bool, fixed: bool, test: bool },
    Control { on: bool, level: u8 },
    Address(usize),
}

impl Decoded {
    pub(crate) fn new(byte: u8) -> Self {
        let bit = |index: u8| byte >> index & 1 != 0;
        match byte >> 6 {
            0b00 => Self::Mode { code: byte & 0b11 },
            0b01 => Self::Data { valid: !bit(0), read: bit(1), fixed: bit(2), test: bit(3) },
            0b10 => Self::Control { on: bit(3), level: byte & 0b111 },
            _ => Self::Address((byte & 0b1111).into()),
        }
    }

    pub(crate) fn is_read(self) -> bool {
        matches!(self, Self::Data { valid: true, read: true, .. })
    }
}

/// The RAM and the settings of a simulated chip at one moment. Print it with `{}` to get a summary.
///
/// A capture that starts after power-up does not show the chip's earlier settings. The state then
/// assumes that the display is on and scans all its grids, until a command sets these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    model: Model,
    ram: [u8; MAX_RAM_BYTES],
    written: [bool; MAX_RAM_BYTES],
    /// In `mode` and `control`, `None` means unknown: it was set before the capture began.
    mode: Option<Mode>,
    control: Option<(bool, u8)>,
    writing: bool,
    fixed_address: bool,
    test_mode: bool,
    /// If true, a byte that is not `written` holds junk. If false, it may hold good data from
    /// before the capture began.
    has_lost_ram: bool,
    /// A capture has missed a transfer since the last mode command.
    may_have_missed_mode: bool,
}

impl State {
    pub(crate) fn at_power_on(model: Model) -> Self {
        Self {
            ram: core::array::from_fn(junk_at),
            mode: model.datasheet().power_on_mode().copied(),
            control: Some((false, 0)),
            has_lost_ram: true,
            ..Self::unknown(model)
        }
    }

    pub(crate) fn unknown(model: Model) -> Self {
        Self {
            model,
            ram: [0; MAX_RAM_BYTES],
            written: [false; MAX_RAM_BYTES],
            mode: None,
            control: None,
            writing: true,
            fixed_address: false,
            test_mode: false,
            has_lost_ram: false,
            may_have_missed_mode: false,
        }
    }

    /// The bytes that were last written to the display RAM.
    ///
    /// A byte that was never written holds junk. In a capture that starts after power-up, such a
    /// byte reads as 0.
    ///
    /// A real chip may lose its RAM when the display mode changes. This method still returns the
    /// old bytes then, but [`is_lit`](Self::is_lit) shows junk for them.
    pub fn ram(&self) -> &[u8] {
        self.ram.get(..self.model.datasheet().ram_bytes).unwrap_or_default()
    }

    /// Whether the display is on.
    pub fn is_on(&self) -> bool {
        self.control.is_none_or(|(on, _)| on)
    }

    /// The brightness level, 0 to 7.
    pub fn brightness(&self) -> u8 {
        self.control.map_or(0, |(_, level)| level)
    }

    /// How many grids are scanned.
    pub fn grids(&self) -> u8 {
        self.scanning().map_or(0, |mode| mode.grids)
    }

    /// Whether the factory test mode is on.
    pub fn is_in_test_mode(&self) -> bool {
        self.test_mode
    }

    /// Whether `led` is lit. It is lit if its bit in RAM is set, the display mode drives its pins,
    /// and the display is on.
    ///
    /// RAM counts as junk if it was not written since power-up, or since the last change of mode.
    pub fn is_lit(&self, led: Led) -> bool {
        let address = address_of(led);
        let held = self.ram.get(address).filter(|_| !self.is_undefined(address));
        let byte = held.copied().unwrap_or(junk_at(address));
        self.is_on() && self.has_pins(led) && byte >> (led.bit() % 8) & 1 != 0
    }

    pub(crate) fn model(&self) -> Model {
        self.model
    }

    /// Notes that a capture has missed a transfer. That transfer may have set anything that later
    /// transfers rely on, so assume that it did.
    pub(crate) fn miss_a_transfer(&mut self) {
        (self.writing, self.fixed_address) = (true, false);
        (self.has_lost_ram, self.may_have_missed_mode) = (false, true);
    }

    /// Takes a transfer's first byte.
    pub(crate) fn command(&mut self, command: Decoded) -> Result<(), Rule> {
        match command {
            Decoded::Mode { code } => {
                let mode = self.model.datasheet().mode(code).ok_or(Rule::UnsupportedMode)?;
                let was_known = !core::mem::take(&mut self.may_have_missed_mode);
                if self.mode.replace(mode).is_some_and(|old| old != mode) && was_known {
                    self.control = Some((false, self.brightness()));
                    // Some datasheets promise to keep RAM only while the mode stays the same.
                    (self.written, self.has_lost_ram) = ([false; MAX_RAM_BYTES], true);
                }
                Ok(())
            }
            Decoded::Data { valid: false, .. } => Err(Rule::UnknownCommand),
            Decoded::Data { read, fixed, test, .. } => {
                (self.writing, self.fixed_address, self.test_mode) = (!read, fixed, test);
                require(!test, Rule::TestMode)?;
                require(!read || self.model.datasheet().ks_lines > 0, Rule::NoKeys)
            }
            Decoded::Control { on, level } => {
                self.control = Some((on, level));
                let modes = self.model.datasheet().modes;
                let is_mode_set = self.mode.is_none_or(|mode| modes.contains(&mode));
                require(!on || is_mode_set || self.may_have_missed_mode, Rule::ModeNotSet)?;
                require(!(on && self.shows_junk()), Rule::UndefinedRam)
            }
            Decoded::Address(_) => Ok(()),
        }
    }

    /// Takes the data byte at `index` after `command`.
    pub(crate) fn data(&mut self, command: Decoded, index: usize, byte: u8) -> Result<(), Rule> {
        let Decoded::Address(start) = command else {
            return Err(Rule::UnexpectedData);
        };
        require(self.writing, Rule::WriteNotSelected)?;
        let address = if self.fixed_address { start } else { start.saturating_add(index) };
        let cells = self.ram.iter_mut().zip(&mut self.written);
        let mut cells = cells.take(self.model.datasheet().addresses());
        let (cell, written) = cells.nth(address).ok_or(Rule::PastEndOfRam)?;
        (*cell, *written) = (byte, true);
        require(!self.fixed_address || index == 0, Rule::FixedAddress)
    }

    fn scanning(&self) -> Option<&Mode> {
        self.mode.as_ref().or(self.model.datasheet().modes.last())
    }

    fn has_pins(&self, led: Led) -> bool {
        let is_scanned = self.scanning().is_some_and(|mode| {
            led.grid() < mode.grids && led.bit() < 16 && mode.pins >> led.bit() & 1 != 0
        });
        is_scanned && address_of(led) < self.model.datasheet().ram_bytes
    }

    fn shows_junk(&self) -> bool {
        every_led().any(|led| self.has_pins(led) && self.is_undefined(address_of(led)))
    }

    fn is_undefined(&self, address: usize) -> bool {
        self.has_lost_ram && self.written.get(address) == Some(&false)
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RAM:    ")?;
        for (byte, written) in self.ram().iter().zip(self.written) {
            if written { write!(f, " {byte:02X}") } else { f.write_str(" ??") }?;
        }
        let has_mode_command = self.model.datasheet().modes.iter().any(|mode| mode.code.is_some());
        match self.mode {
            None if has_mode_command => f.write_str("\nMode:    unknown"),
            _ => write!(f, "\nMode:    {} grids", self.grids()),
        }?;
        match self.control {
            Some((on, level)) => write!(f, "\nDisplay: {}, brightness {level}", on_or_off(on)),
            None => f.write_str("\nDisplay: unknown"),
        }
    }
}

pub(crate) fn every_led() -> impl Iterator<Item = Led> {
    (0..8).flat_map(|grid| (0..16).map(move |bit| Led::new(grid, bit)))
}

pub(crate) fn on_or_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

fn junk_at(address: usize) -> u8 {
    0xA5_u8.rotate_left(address as u32)
}

fn address_of(led: Led) -> usize {
    2 * usize::from(led.grid()) + usize::from(led.bit() / 8)
}

fn require(holds: bool, rule: Rule) -> Result<(), Rule> {
    if holds { Ok(()) } else { Err(rule) }
}
