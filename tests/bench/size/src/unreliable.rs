use core::future;

use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::spi::{self, Operation};

use crate::register::{input, output};

/// Hardware that may fail at any call, and keep any future waiting.
pub struct Unreliable;

impl digital::ErrorType for Unreliable {
    type Error = digital::ErrorKind;
}

impl OutputPin for Unreliable {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        input()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        input()
    }
}

impl InputPin for Unreliable {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        input()
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        input()
    }
}

impl spi::ErrorType for Unreliable {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Unreliable {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        output(core::hint::black_box(operations));
        input()
    }
}

impl embedded_hal_async::spi::SpiDevice for Unreliable {
    async fn transaction(&mut self, steps: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        output(core::hint::black_box(steps));
        future::poll_fn(|_| input()).await
    }
}

impl embedded_hal_async::delay::DelayNs for Unreliable {
    async fn delay_ns(&mut self, ns: u32) {
        output(ns);
        future::poll_fn(|_| input()).await
    }
}
