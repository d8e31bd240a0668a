//! What `bare_bus` does, with the peer tmledkey-hal-drv. It reads at most four key bytes.

#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal_02::digital::v2::{InputPin, OutputPin};
use ht1628_size::{input, output};
use tmledkey_hal_drv::{TmError, tm_read_bytes_3wire, tm_send_bytes_3wire};

/// The same trivial pin, on embedded-hal 0.2.
struct Pin<const NUMBER: u32>;

impl<const NUMBER: u32> OutputPin for Pin<NUMBER> {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_low(&mut ht1628_size::Pin::<NUMBER>)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_high(&mut ht1628_size::Pin::<NUMBER>)
    }
}

impl<const NUMBER: u32> InputPin for Pin<NUMBER> {
    type Error = Infallible;

    fn is_high(&self) -> Result<bool, Infallible> {
        embedded_hal::digital::InputPin::is_high(&mut ht1628_size::Pin::<NUMBER>)
    }

    fn is_low(&self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

fn send(bytes: &[u8]) -> Result<(), TmError> {
    tm_send_bytes_3wire(&mut Pin::<2>, &mut Pin::<1>, &mut Pin::<0>, &mut output, 1, bytes)
}

#[unsafe(no_mangle)]
fn main() -> Result<(), TmError> {
    send(&[0x03])?;
    send(&[0x40])?;
    send(&[0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0])?;
    send(&[0x8F])?;
    loop {
        send(&[0x40])?;
        send(input())?;
        output(tm_read_bytes_3wire(
            &mut Pin::<2>,
            &mut Pin::<1>,
            &mut Pin::<0>,
            &mut output,
            1,
            4,
        )?);
    }
}
