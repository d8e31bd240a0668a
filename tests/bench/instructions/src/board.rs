//! Trivial hardware: a pin is one load or store, and a wait is one call.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use ht1628::Driver;
use ht1628::bus::BitBang;
use ht1628::chip::Chip;

pub type Board<C> = Driver<BitBang<Pin, Pin, Pin, Delay>, C>;

/// A driver after `init`, whose chip has no key down.
pub fn board<C: Chip>() -> Board<C> {
    let mut chip = Driver::new(Pin, Pin, Pin, Delay);
    assert!(chip.init().is_ok());
    black_box(chip)
}

pub struct Pin;

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(true);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(black_box(false))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}
