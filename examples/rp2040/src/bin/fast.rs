//! Bit-banging at its fastest: `cargo run --release --bin fast`.
//!
//! STB is on GP2, CLK on GP3 and DIO on GP4, as in `main.rs`. At 1 MHz, DIO must rise within
//! 400 ns: use short wires, a 1 kΩ pull-up and no filter capacitor.
//!
//! It rewrites all 14 bytes of RAM ten times a second, and logs how long that takes.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use ht1628::{Error, Ht1628, Timing};
use ht1628_rp2040::{CycleDelay, Pico};
use rp2040_hal::gpio::{InOutPin, PinState};

#[rp2040_hal::entry]
fn main() -> ! {
    let Err(error) = run();
    defmt::panic!("{}", error);
}

fn run() -> Result<core::convert::Infallible, Error> {
    let Pico { pins, mut timer, .. } = ht1628_rp2040::start();
    let stb = pins.gpio2.into_push_pull_output_in_state(PinState::High);
    let clk = pins.gpio3.into_push_pull_output_in_state(PinState::High);
    let dio = InOutPin::new(pins.gpio4.into_pull_up_input());

    let mut chip = Ht1628::new(stb, clk, dio, CycleDelay).with_timing(Timing::DATASHEET);
    chip.init()?;

    loop {
        for pattern in [0x55, 0xAA] {
            chip.frame_mut().write(0, &[pattern; 14])?;
            let start = timer.get_counter();
            chip.flush()?;
            let took = timer.get_counter() - start;
            defmt::info!("{} µs, keys {}", took.to_micros(), chip.read_keys());
            timer.delay_ms(100);
        }
    }
}
