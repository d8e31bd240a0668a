//! An async task that scrolls text and handles keys, on a Raspberry Pi Pico (RP2040, not Pico 2).
//! Flash it with `cargo run --release`.
//!
//! | Pico         | HT1628                  |
//! |--------------|-------------------------|
//! | GP2 (pin 4)  | STB                     |
//! | GP3 (pin 5)  | CLK                     |
//! | GP4 (pin 6)  | DIO, with 4.7 kΩ to 3V3 |
//! | 3V3 (pin 36) | VDD                     |
//! | GND (pin 3)  | GND                     |
//!
//! The panel scrolls "HELLO". While the key `START` or `STOP` is down, it shows that key's KS and K
//! pin numbers.
//!
//! To find your panel's keys and its layout for `PANEL`, run `examples/wizard`.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output, OutputOpenDrain};
use embassy_time::{Delay, Duration, Instant, Ticker};
use ht1628::Action::{Press, Release};
use ht1628::bus::HybridDelay;
use ht1628::{Async, Button, Gesture, Ht1628, Key, Keypad, Layout, Scroll, Wiring, chip, layout};
use {defmt_rtt as _, panic_probe as _};

type Chip = Ht1628<
    Output<'static>,
    Output<'static>,
    OutputOpenDrain<'static>,
    HybridDelay<Delay, Delay>,
    Async,
>;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const START: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();
const STOP: Key = Key::on::<chip::Ht1628>(4, 2).unwrap();

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let stb = Output::new(p.PIN_2, Level::High);
    let clk = Output::new(p.PIN_3, Level::High);
    // Do not use `Flex` for DIO. It has the right traits, but never releases the line.
    let mut dio = OutputOpenDrain::new(p.PIN_4, Level::High);
    dio.set_pullup(true);

    // This delay blocks for the short waits within a transfer, and yields for long waits.
    let delay = HybridDelay::new(Delay, Delay);
    let chip = Ht1628::new(stb, clk, dio, delay).into_async();
    spawner.spawn(defmt::unwrap!(front_panel(chip).ok()));
}

#[embassy_executor::task]
async fn front_panel(mut chip: Chip) {
    defmt::unwrap!(chip.init().await);
    let mut keypad = Keypad::new([Button::key(START), Button::key(STOP)]);
    let mut scroll = Scroll::new("HELLO", 200);
    let mut held = None;
    let mut ticker = Ticker::every(Duration::from_millis(10));

    loop {
        let now_ms = Instant::now().as_millis() as u32;
        // `step` reads the keys and sends what was drawn. It recovers from any error by itself.
        let scan = chip.step(now_ms).await.inspect_err(|error| defmt::warn!("{}", error));
        for gesture in keypad.step(scan.ok(), now_ms) {
            defmt::info!("{}", gesture);
            match gesture {
                Gesture::Key(key, Press) => held = Some(key),
                Gesture::Key(key, Release) if held == Some(key) => held = None,
                _ => {}
            }
        }

        let mut panel = chip.panel(&PANEL);
        if let Some(key) = held {
            let _ = panel.fixed(10 * key.ks() + key.k(), 1); // Dashes, if it does not fit.
        } else {
            scroll.step(&mut panel, now_ms);
        }
        ticker.next().await;
    }
}
