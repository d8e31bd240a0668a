//! Hardware that may fail at any call.

use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::spi::{self, Operation};
use ht1628_size::{input, output};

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
