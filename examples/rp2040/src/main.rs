//! Text and key events on a Raspberry Pi Pico. Flash it with `cargo run --release`.
//!
//! | Pico         | HT1628                      |
//! |--------------|-----------------------------|
//! | GP2 (pin 4)  | STB                         |
//! | GP3 (pin 5)  | CLK                         |
//! | GP4 (pin 6)  | DIO, with 4.7 kΩ to 3V3     |
//! | 3V3 (pin 36) | VDD                         |
//! | GND (pin 3)  | GND                         |
//!
//! It shows "PUSH". A pressed key shows its KS and K pin numbers, and a long press shows "HOLd".
//! If the digits are scrambled, let `examples/wizard` find the right `PANEL`.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use ht1628::{Debouncer, Error, Event, Ht1628, Layout, Timing, Wiring, chip, layout};
use ht1628_rp2040::Pico;
use rp2040_hal::gpio::{InOutPin, PinState};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());

#[rp2040_hal::entry]
fn main() -> ! {
    let Err(error) = run();
    defmt::panic!("{}", error);
}

fn run() -> Result<core::convert::Infallible, Error> {
    let Pico { pins, mut timer, .. } = ht1628_rp2040::start();
    let stb = pins.gpio2.into_push_pull_output_in_state(PinState::High);
    let clk = pins.gpio3.into_push_pull_output_in_state(PinState::High);
    // `InOutPin` is open-drain. The pad's default pull is down, so turn it round.
    let dio = InOutPin::new(pins.gpio4.into_pull_up_input());

    let mut chip = Ht1628::new(stb, clk, dio, timer).with_timing(Timing::DEFAULT);
    let mut debouncer = Debouncer::new();
    chip.init()?;
    chip.panel(&PANEL).text("PUSH")?;

    loop {
        chip.flush()?;
        timer.delay_ms(10);
        let now_ms = (timer.get_counter().ticks() / 1_000) as u32;
        let keys = chip.read_keys().inspect_err(|error| defmt::warn!("{}", error));
        for event in debouncer.update(keys.unwrap_or_default(), now_ms) {
            defmt::info!("{}", event);
            let mut panel = chip.panel(&PANEL);
            match event {
                Event::Press(key) => panel.fixed(10 * key.ks() + key.k(), 1)?,
                Event::LongPress(_) => panel.text("HOLd")?,
                Event::Release(_) => panel.text("PUSH")?,
                _ => {}
            }
        }
    }
}
