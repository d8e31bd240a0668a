//! The driver, for a chip that is chosen at run time.
//!
//! Only the short functions at the end are compiled for each chip.

use core::fmt;

use ht1628::DisplayMode::{Grids4, Grids5, Grids6, Grids7};
use ht1628::chip::{self, Chip, KeyScan};
use ht1628::{Brightness, DisplayMode, Driver, Frame, KeySet, ScanError};

use crate::leds::{GRIDS, LedSet, every_led};
use crate::wires::{AnyBus, BusFailed, Wires};

pub type Error = ht1628::Error<BusFailed>;

/// One kind of chip.
pub struct Part {
    /// Its name in `ht1628::chip`. In capitals, this is its part number.
    pub type_name: &'static str,
    /// The LEDs that its datasheet gives it.
    pub own_leds: fn() -> LedSet,
    /// The mode with the most grids, if the chip has a mode command.
    pub widest_mode: fn() -> Option<DisplayMode>,
    /// The length of its key reply.
    pub key_bytes: usize,
    pub decode: fn(&[u8]) -> Result<KeySet, ScanError>,
    start: fn(AnyBus<'_>) -> Result<(), Error>,
    show: fn(AnyBus<'_>, LedSet) -> Result<(), Error>,
    read_keys: Option<ReadKeys>,
}

type ReadKeys = fn(AnyBus<'_>) -> Result<KeySet, Error>;

macro_rules! parts {
    ($($name:ident $($keys:ident)?,)*) => {
        &[$(Part::new::<chip::$name>(stringify!($name)) $(.$keys::<chip::$name>())?),*]
    };
}

pub static PARTS: &[Part] = chip::every_chip!(parts);

impl Part {
    const fn new<C: Chip + Default>(type_name: &'static str) -> Self {
        Self {
            type_name,
            own_leds: leds::<C>,
            widest_mode: || Driver::from_bus((), C::default()).mode(),
            key_bytes: C::KEY_BYTES.expect("every built-in chip states it"),
            decode: |_| Ok(KeySet::EMPTY),
            start: start::<C>,
            show: show::<C>,
            read_keys: None,
        }
    }

    const fn keys<C: KeyScan + Default>(self) -> Self {
        Self { decode: KeySet::decode::<C>, read_keys: Some(read_keys::<C>), ..self }
    }

    /// The chip that has this part number, or that a part with this number works as.
    pub fn find(number: &str) -> Option<&'static Self> {
        let type_name = chip::type_name_for(number)?;
        PARTS.iter().find(|part| part.type_name == type_name)
    }

    /// Whether `number` is this chip's own, however it is spaced.
    pub fn has_number(&self, number: &str) -> bool {
        let typed = number.chars().filter(char::is_ascii_alphanumeric);
        let lower_case = |letter: char| letter.to_ascii_lowercase();
        typed.map(lower_case).eq(self.type_name.chars().map(lower_case))
    }

    /// Another chip that this one may behave like. Only the HT1628 has such a twin. Its datasheet
    /// gives pins 18 to 20 different bits from all its relatives, which may be a misprint.
    fn twin(&self) -> Option<&'static Self> {
        Self::find("Cd1628").filter(|_| self.type_name == "Ht1628")
    }

    /// Every LED that is worth trying.
    pub fn leds(&self) -> LedSet {
        (self.own_leds)().union(self.twin().map(Self::leds).unwrap_or_default())
    }

    /// This chip, if one of its modes lights all of `used`. If not, its twin, if that has one.
    pub fn that_drives(&'static self, used: LedSet) -> Option<&'static Self> {
        let last_grid = used.last_grid().unwrap_or(0);
        let drives =
            |part: &&Self| used.without((part.own_leds)().in_mode_up_to(last_grid)).is_empty();
        [self].into_iter().chain(self.twin()).find(drives)
    }

    /// The last grid that can be in use while `bit` is a segment line, on this chip and its twin.
    pub fn last_sure_grid(&self, bit: u8) -> u8 {
        let last_of = |part: &Self| (part.own_leds)().iter().filter(|led| led.bit() == bit).last();
        let lasts = [self].into_iter().chain(self.twin()).filter_map(last_of);
        lasts.map(|led| led.grid()).min().unwrap_or(0)
    }

    /// The LEDs of two modes that light all of `used`: the one with the most grids, and the one
    /// with the most lines.
    pub fn widest_modes(&'static self, used: LedSet) -> [LedSet; 2] {
        let (all, own) = (self.leds(), (self.that_drives(used).unwrap_or(self).own_leds)());
        let fewest = used.last_grid().unwrap_or(0);
        let widest = |leds: LedSet, needed: LedSet| {
            let mut modes = (fewest..GRIDS).map(|last_grid| leds.in_mode_up_to(last_grid));
            modes.rfind(|&mode| !mode.is_empty() && needed.without(mode).is_empty())
        };
        [widest(own, used), widest(all, all.in_mode_up_to(fewest))].map(Option::unwrap_or_default)
    }

    /// The mode with one grid fewer than the widest, if the chip has it.
    pub fn second_mode(&self) -> Option<DisplayMode> {
        let (widest, leds) = ((self.widest_mode)()?, (self.own_leds)());
        let has_shared_pins = !leds.without(leds.in_mode_up_to(widest.grids() - 1)).is_empty();
        [Grids4, Grids5, Grids6].into_iter().rfind(|&mode| has_shared_pins && mode < widest)
    }

    pub fn has_keys(&self) -> bool {
        self.read_keys.is_some()
    }

    /// Waits for the chip to power up, and checks the lines to it.
    pub fn start(&self, bus: &mut dyn Wires) -> Result<(), Error> {
        (self.start)(AnyBus(bus))
    }

    /// Lights `leds` and nothing else. It sends everything, in case the chip has lost power.
    pub fn show(&self, bus: &mut dyn Wires, leds: LedSet) -> Result<(), Error> {
        (self.show)(AnyBus(bus), leds)
    }

    pub fn read_keys(&self, bus: &mut dyn Wires) -> Result<KeySet, Error> {
        self.read_keys.map_or(Ok(KeySet::EMPTY), |read| read(AnyBus(bus)))
    }
}

/// The part number.
impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.type_name.chars().try_for_each(|letter| write!(f, "{}", letter.to_ascii_uppercase()))
    }
}

fn leds<C: Chip>() -> LedSet {
    let mut frame = Frame::<C>::new();
    every_led().filter(|&led| frame.set(led, true).is_ok()).collect()
}

fn start<C: Chip + Default>(bus: AnyBus<'_>) -> Result<(), Error> {
    let mut driver = Driver::from_bus(bus, C::default());
    driver.init()?;
    driver.check_lines()
}

fn show<C: Chip + Default>(bus: AnyBus<'_>, leds: LedSet) -> Result<(), Error> {
    let mut driver = Driver::from_bus(bus, C::default());
    driver.frame_mut().write(0, &leds.to_ram()[..size_of::<C::Ram>()])?;
    // The mode with the fewest grids leaves the most pins to be segment lines.
    let grids_needed = leds.last_grid().map_or(u8::MAX, |grid| grid + 1);
    for mode in
        [Grids4, Grids5, Grids6, Grids7].into_iter().filter(|mode| mode.grids() >= grids_needed)
    {
        match driver.set_mode(mode) {
            Ok(()) => break,
            Err(Error::UnsupportedMode) => {}
            Err(error) => return Err(error),
        }
    }
    driver.resume(Brightness::MAX)
}

fn read_keys<C: KeyScan + Default>(bus: AnyBus<'_>) -> Result<KeySet, Error> {
    Driver::from_bus(bus, C::default()).read_keys()
}
