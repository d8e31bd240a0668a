//! The bus on PIO, which leaves the CPU free during a write: `cargo run --release --bin pio`.
//!
//! STB is on GP2, CLK on GP3 and DIO on GP4, as in `main.rs`. The bus is in `pio_bus.rs`.
//!
//! It rewrites all 14 bytes of RAM ten times a second. While the key `START` or `STOP` is down, the
//! panel shows that key's KS and K pin numbers. GP5 is high while the CPU is in `step`, so that you
//! can measure that time with a logic analyser.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ht1628::{Button, Driver, Key, Keypad, Layout, Wiring, chip, layout};
use ht1628_rp2040::Pico;
use ht1628_rp2040::pio_bus::PioBus;
use rp2040_hal::pio::PIOExt;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const START: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();
const STOP: Key = Key::on::<chip::Ht1628>(4, 2).unwrap();

#[rp2040_hal::entry]
fn main() -> ! {
    let Pico { pins, mut timer, pio0, mut resets } = ht1628_rp2040::start();
    let mut busy = pins.gpio5.into_push_pull_output();
    let (mut pio, machine, ..) = pio0.split(&mut resets);
    let bus = PioBus::new(&mut pio, machine, (pins.gpio2, pins.gpio3, pins.gpio4), timer);

    let mut chip = Driver::from_bus(defmt::unwrap!(bus.ok()), chip::Ht1628);
    let mut keypad = Keypad::new([Button::key(START), Button::key(STOP)]);
    defmt::unwrap!(chip.init());

    loop {
        let now_ms = (timer.get_counter().ticks() / 1_000) as u32;
        let Ok(()) = busy.set_high();
        let scan = chip.step(now_ms).inspect_err(|error| defmt::warn!("{}", error));
        let Ok(()) = busy.set_low();
        for gesture in keypad.step(scan.ok(), now_ms) {
            defmt::info!("{}", gesture);
        }

        if let Some(key) = keypad.pressed().iter().next() {
            let _ = chip.panel(&PANEL).fixed(10 * key.ks() + key.k(), 1);
        } else {
            let pattern = if now_ms % 200 < 100 { 0x55 } else { 0xAA };
            defmt::unwrap!(chip.frame_mut().write(0, &[pattern; 14]));
        }
        timer.delay_ms(10);
    }
}
