//! Text and keys on a Raspberry Pi Pico (RP2040, not Pico 2). Flash it with `cargo run --release`.
//!
//! | Pico         | HT1628                      |
//! |--------------|-----------------------------|
//! | GP2 (pin 4)  | STB                         |
//! | GP3 (pin 5)  | CLK                         |
//! | GP4 (pin 6)  | DIO, with 4.7 kΩ to 3V3     |
//! | 3V3 (pin 36) | VDD                         |
//! | GND (pin 3)  | GND                         |
//!
//! The panel shows "PUSH". While the key `START` or `STOP` is down, it shows that key's KS and K
//! pin numbers. If you hold `START`, it shows "HOLd".
//!
//! To find your panel's keys and its layout for `PANEL`, run `examples/wizard`.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use ht1628::Action::{LongPress, Press, Release};
use ht1628::{Button, Gesture, Ht1628, Key, Keypad, Layout, Timing, Wiring, chip, layout};
use ht1628_rp2040::Pico;
use rp2040_hal::gpio::{InOutPin, PinState};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const START: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();
const STOP: Key = Key::on::<chip::Ht1628>(4, 2).unwrap();

#[rp2040_hal::entry]
fn main() -> ! {
    let Pico { pins, mut timer, .. } = ht1628_rp2040::start();
    let stb = pins.gpio2.into_push_pull_output_in_state(PinState::High);
    let clk = pins.gpio3.into_push_pull_output_in_state(PinState::High);
    // `InOutPin` is open-drain. The pin has a pull-down by default, so change that to a pull-up.
    let dio = InOutPin::new(pins.gpio4.into_pull_up_input());

    let mut chip = Ht1628::new(stb, clk, dio, timer).with_timing(Timing::DEFAULT);
    let mut keypad = Keypad::new([Button::key(START), Button::key(STOP)]);
    defmt::unwrap!(chip.init());
    let _ = chip.panel(&PANEL).text("PUSH");

    loop {
        let now_ms = (timer.get_counter().ticks() / 1_000) as u32;
        // `step` reads the keys and sends what was drawn. It recovers from any error by itself.
        let scan = chip.step(now_ms).inspect_err(|error| defmt::warn!("{}", error));
        for gesture in keypad.step(scan.ok(), now_ms) {
            defmt::info!("{}", gesture);
            let mut panel = chip.panel(&PANEL);
            // If a drawing does not fit, the panel shows dashes.
            let _ = match gesture {
                Gesture::Key(key, Press) => panel.fixed(10 * key.ks() + key.k(), 1),
                Gesture::Key(START, LongPress) => panel.text("HOLd"),
                Gesture::Key(_, Release) => panel.text("PUSH"),
                _ => Ok(()),
            };
        }
        timer.delay_ms(10);
    }
}
