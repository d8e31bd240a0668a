//! Init, brightness, write, flush and keys.

#![no_std]
#![no_main]

use ht1628::{Brightness, Error, Ht1628};
use ht1628_size::{Delay, Pin, input, output};

/// The benchmark reads the driver's RAM from this section's size.
#[used]
#[unsafe(link_section = ".driver_ram")]
static DRIVER: [u8; size_of::<Ht1628<(), (), (), ()>>()] = [0; size_of::<Ht1628<(), (), (), ()>>()];

#[unsafe(no_mangle)]
fn main() -> Result<(), Error> {
    let mut chip = Ht1628::new(Pin::<0>, Pin::<1>, Pin::<2>, Delay);
    chip.init()?;
    loop {
        chip.set_brightness(input::<Brightness>())?;
        chip.frame_mut().write(input(), input())?;
        chip.flush()?;
        for key in chip.read_keys()? {
            output(key);
        }
    }
}
