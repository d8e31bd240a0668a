//! The driver, for a chip that is chosen at run time.
//!
//! Only the four short functions at the end are compiled for each chip.

use core::fmt;

use ht1628::DisplayMode::{Grids4, Grids5, Grids6, Grids7};
use ht1628::chip::{self, Chip, KeyScan};
use ht1628::{Brightness, Driver, Frame, KeySet, Led};

use crate::leds::{LedSet, every_led};
use crate::wires::{AnyBus, BusFailed, Wires};

pub type Error = ht1628::Error<BusFailed>;

/// One kind of chip.
pub struct Part {
    /// Its name in `ht1628::chip`, which is its part number but for letter case.
    pub type_name: &'static str,
    /// The LEDs that its datasheet gives it.
    pub own_leds: fn() -> LedSet,
    start: fn(AnyBus<'_>) -> Result<(), Error>,
    show: fn(AnyBus<'_>, LedSet) -> Result<(), Error>,
    read_keys: Option<ReadKeys>,
}

type ReadKeys = fn(AnyBus<'_>) -> Result<KeySet, Error>;

pub static PARTS: &[Part] = &[
    Part::with_keys::<chip::Aip1618>("Aip1618"),
    Part::with_keys::<chip::Aip1628>("Aip1628"),
    Part::with_keys::<chip::Aip1668>("Aip1668"),
    Part::with_keys::<chip::Cd1628>("Cd1628"),
    Part::with_keys::<chip::Cs1694>("Cs1694"),
    Part::with_keys::<chip::Et1629c>("Et1629c"),
    Part::with_keys::<chip::Fd620>("Fd620"),
    Part::with_keys::<chip::Fd628>("Fd628"),
    Part::with_keys::<chip::Ht1628>("Ht1628"),
    Part::with_keys::<chip::Pt6958>("Pt6958"),
    Part::with_keys::<chip::Pt6961>("Pt6961"),
    Part::with_keys::<chip::Pt6964>("Pt6964"),
    Part::with_keys::<chip::Sc1628d>("Sc1628d"),
    Part::without_keys::<chip::Tm1616>("Tm1616"),
    Part::with_keys::<chip::Tm1618>("Tm1618"),
    Part::without_keys::<chip::Tm1620>("Tm1620"),
    Part::with_keys::<chip::Tm1623>("Tm1623"),
    Part::without_keys::<chip::Tm1624>("Tm1624"),
    Part::with_keys::<chip::Tm1628>("Tm1628"),
    Part::with_keys::<chip::Tm1629>("Tm1629"),
    Part::without_keys::<chip::Tm1629a>("Tm1629a"),
    Part::with_keys::<chip::Tm1629c>("Tm1629c"),
    Part::with_keys::<chip::Tm1630>("Tm1630"),
    Part::with_keys::<chip::Tm1638>("Tm1638"),
    Part::with_keys::<chip::Tm1639>("Tm1639"),
    Part::with_keys::<chip::Tm1668>("Tm1668"),
    Part::with_keys::<chip::Tt1628>("Tt1628"),
    Part::with_keys::<chip::Tt1668>("Tt1668"),
];

impl Part {
    const fn without_keys<C: Chip + Default>(type_name: &'static str) -> Self {
        Self { type_name, own_leds: leds::<C>, start: start::<C>, show: show::<C>, read_keys: None }
    }

    const fn with_keys<C: KeyScan + Default>(type_name: &'static str) -> Self {
        Self { read_keys: Some(read_keys::<C>), ..Self::without_keys::<C>(type_name) }
    }

    pub fn find(number: &str) -> Option<&'static Self> {
        PARTS.iter().find(|part| part.type_name.eq_ignore_ascii_case(number))
    }

    /// A chip that this one may turn out to behave as. The HT1628's datasheet puts pins 18 to 20
    /// on other bits than all its relatives do, and nobody knows if it is right.
    fn twin(&self) -> Option<&'static Self> {
        Self::find("Cd1628").filter(|_| self.type_name == "Ht1628")
    }

    /// Every LED that is worth trying.
    pub fn leds(&self) -> LedSet {
        (self.own_leds)().union(self.twin().map(Self::leds).unwrap_or_default())
    }

    /// This chip or else its twin, if it has a mode that lights all of `used`.
    pub fn that_drives(&'static self, used: LedSet) -> Option<&'static Self> {
        let last_grid = used.last_grid().unwrap_or(0);
        [self].into_iter().chain(self.twin()).find(|part| {
            let leds = (part.own_leds)();
            used.iter().all(|led| leds.contains(Led::new(last_grid, led.bit())))
        })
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
