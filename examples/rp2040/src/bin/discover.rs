//! Finds out how a panel is wired: `cargo run --release --bin discover`.
//!
//! STB is on GP2, CLK on GP3 and DIO on GP4, as in `main.rs`.
//!
//! It lights each LED that the chip can drive for a second, and logs its grid and bit. Holding any
//! key logs that key and keeps the LED lit. docs/panels.md turns what you see into a layout.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use ht1628::{Error, Ht1628};
use rp2040_hal::gpio::{InOutPin, PinState};

const LIT_MS: u32 = 1_000;

#[rp2040_hal::entry]
fn main() -> ! {
    let Err(error) = run();
    defmt::panic!("{}", error);
}

fn run() -> Result<core::convert::Infallible, Error> {
    let (pins, mut timer) = ht1628_rp2040::start();
    let stb = pins.gpio2.into_push_pull_output_in_state(PinState::High);
    let clk = pins.gpio3.into_push_pull_output_in_state(PinState::High);
    let dio = InOutPin::new(pins.gpio4.into_pull_up_input());

    // Name your own chip here: they differ in which bits have pins.
    let mut chip = Ht1628::new(stb, clk, dio, timer);
    chip.init()?;

    loop {
        for led in chip.leds() {
            chip.draw_only(led)?;
            chip.flush()?;
            defmt::info!("grid {}, bit {}", led.grid(), led.bit());
            loop {
                timer.delay_ms(LIT_MS);
                let keys = chip.read_keys().inspect_err(|error| defmt::warn!("{}", error));
                match keys {
                    Ok(keys) if !keys.is_empty() => defmt::info!("keys {}", keys),
                    _ => break,
                }
            }
        }
    }
}
