//! The bus on PIO, which leaves the CPU free during a frame: `cargo run --release --bin pio`.
//!
//! STB is on GP2, CLK on GP3 and DIO on GP4, as in `main.rs`. The bus is in `pio_bus.rs`.
//!
//! It rewrites all 14 bytes of RAM ten times a second, and reads the keys. While a key is down,
//! the panel shows its KS and K pin numbers. GP5 is high while the CPU is in `flush`, for a logic
//! analyser.

#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ht1628::{Driver, Error, KeySet, Layout, Wiring, chip, layout};
use ht1628_rp2040::Pico;
use ht1628_rp2040::pio_bus::PioBus;
use rp2040_hal::pio::PIOExt;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());

#[rp2040_hal::entry]
fn main() -> ! {
    let Err(error) = run();
    defmt::panic!("{}", error);
}

fn run() -> Result<Infallible, Error<Infallible>> {
    let Pico { pins, mut timer, pio0, mut resets } = ht1628_rp2040::start();
    let mut busy = pins.gpio5.into_push_pull_output();
    let (mut pio, machine, ..) = pio0.split(&mut resets);
    let bus = PioBus::new(&mut pio, machine, (pins.gpio2, pins.gpio3, pins.gpio4), timer);

    let mut chip = Driver::from_bus(defmt::unwrap!(bus.ok()), chip::Ht1628);
    chip.init()?;
    chip.check_lines()?;

    let mut keys = KeySet::default();
    loop {
        for pattern in [0x55, 0xAA] {
            match keys.iter().next() {
                Some(key) => chip.panel(&PANEL).fixed(10 * key.ks() + key.k(), 1)?,
                None => chip.frame_mut().write(0, &[pattern; 14])?,
            }
            let Ok(()) = busy.set_high();
            chip.flush()?;
            let Ok(()) = busy.set_low();

            timer.delay_ms(100);
            let read = chip.read_keys().inspect_err(|error| defmt::warn!("{}", error));
            keys = read.unwrap_or_default();
        }
    }
}
