//! Bit-banging at its fastest: `cargo run --release --bin fast`.
//!
//! STB is on GP2, CLK on GP3 and DIO on GP4, as in `main.rs`. At 1 MHz, DIO must rise within
//! 400 ns: use short wires, a 1 kΩ pull-up and no filter capacitor.
//!
//! It rewrites all 14 bytes of RAM ten times a second. It logs the gestures of the keys `START` and
//! `STOP`, and the time of the slowest step.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use ht1628::{Button, Ht1628, Key, Keypad, Timing, chip};
use ht1628_rp2040::{CycleDelay, Pico};
use rp2040_hal::gpio::{InOutPin, PinState};

const START: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();
const STOP: Key = Key::on::<chip::Ht1628>(4, 2).unwrap();

#[rp2040_hal::entry]
fn main() -> ! {
    let Pico { pins, mut timer, .. } = ht1628_rp2040::start();
    let stb = pins.gpio2.into_push_pull_output_in_state(PinState::High);
    let clk = pins.gpio3.into_push_pull_output_in_state(PinState::High);
    let dio = InOutPin::new(pins.gpio4.into_pull_up_input());

    let mut chip = Ht1628::new(stb, clk, dio, CycleDelay).with_timing(Timing::DATASHEET);
    let mut keypad = Keypad::new([Button::key(START), Button::key(STOP)]);
    let mut slowest_us = 0;
    defmt::unwrap!(chip.init());

    loop {
        let start = timer.get_counter();
        let now_ms = (start.ticks() / 1_000) as u32;
        let scan = chip.step(now_ms);
        let took_us = (timer.get_counter() - start).to_micros();
        if took_us > slowest_us {
            slowest_us = took_us;
            defmt::info!("a step took {} µs", took_us);
        }
        for gesture in keypad.step(scan.ok(), now_ms) {
            defmt::info!("{}", gesture);
        }

        let pattern = if now_ms % 200 < 100 { 0x55 } else { 0xAA };
        defmt::unwrap!(chip.frame_mut().write(0, &[pattern; 14]));
        timer.delay_ms(10);
    }
}
