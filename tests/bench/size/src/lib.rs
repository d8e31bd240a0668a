//! Trivial hardware, values that the optimiser cannot see, and a panic handler that cannot link.

#![no_std]

mod bare_bus;
mod register;
mod unreliable;

use core::convert::Infallible;

pub use bare_bus::run_bare_bus;
// It supplies the critical section.
use cortex_m as _;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
pub use register::{input, output};
pub use unreliable::Unreliable;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}

/// One store to set, and one load to read.
pub struct Pin<const NUMBER: u32>;

impl<const NUMBER: u32> ErrorType for Pin<NUMBER> {
    type Error = Infallible;
}

impl<const NUMBER: u32> OutputPin for Pin<NUMBER> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        output(2 * NUMBER);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        output(2 * NUMBER + 1);
        Ok(())
    }
}

impl<const NUMBER: u32> InputPin for Pin<NUMBER> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(input::<u32>() & 1 != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// One store for each wait, behind a call, as a real delay is.
pub struct Delay;

impl embedded_hal::delay::DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        output(ns);
    }

    #[inline(never)]
    fn delay_us(&mut self, us: u32) {
        output(us as u16);
    }

    #[inline(never)]
    fn delay_ms(&mut self, ms: u32) {
        output(ms as u8);
    }
}
