//! Trivial hardware: a pin is one load or store, and a wait is one call.

use core::convert::Infallible;
use core::hint::black_box;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use ht1628::Driver;
use ht1628::bus::BitBang;
use ht1628::chip::Chip;

const STB: usize = 0;
const CLK: usize = 1;
const DIO: usize = 2;

static IS_HIGH: [AtomicBool; 3] = [const { AtomicBool::new(true) }; 3];

pub fn driver<C: Chip>() -> Driver<BitBang<Pin<STB>, Pin<CLK>, Pin<DIO>, Delay>, C> {
    black_box(Driver::new(Pin, Pin, Pin, Delay))
}

pub struct Pin<const LINE: usize>;

impl<const LINE: usize> ErrorType for Pin<LINE> {
    type Error = Infallible;
}

impl<const LINE: usize> OutputPin for Pin<LINE> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(&IS_HIGH[LINE]).store(false, Relaxed);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(&IS_HIGH[LINE]).store(true, Relaxed);
        Ok(())
    }
}

/// A chip with no key down: it holds DIO low until STB rises.
impl InputPin for Pin<DIO> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(black_box(&IS_HIGH[STB]).load(Relaxed))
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
