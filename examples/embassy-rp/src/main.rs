//! An async task that scrolls text and handles keys, on a Raspberry Pi Pico. Flash it with
//! `cargo run --release`.
//!
//! | Pico         | HT1628                  |
//! |--------------|-------------------------|
//! | GP2 (pin 4)  | STB                     |
//! | GP3 (pin 5)  | CLK                     |
//! | GP4 (pin 6)  | DIO, with 4.7 kΩ to 3V3 |
//! | 3V3 (pin 36) | VDD                     |
//! | GND (pin 3)  | GND                     |
//!
//! "HELLO" scrolls by. While a key is down, the panel shows its KS and K pin numbers.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output, OutputOpenDrain};
use embassy_time::{Delay, Duration, Instant, Ticker};
use ht1628::bus::HybridDelay;
use ht1628::{Async, Debouncer, Error, Ht1628, Layout, Scroll, Wiring, chip, layout};
use {defmt_rtt as _, panic_probe as _};

type Chip = Ht1628<
    Output<'static>,
    Output<'static>,
    OutputOpenDrain<'static>,
    HybridDelay<Delay, Delay>,
    Async,
>;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let stb = Output::new(p.PIN_2, Level::High);
    let clk = Output::new(p.PIN_3, Level::High);
    // Not `Flex`: it has the right traits, but never releases the line.
    let mut dio = OutputOpenDrain::new(p.PIN_4, Level::High);
    dio.set_pullup(true);

    // Half-periods block, as they are too short for the executor. The wait for power-up yields.
    let delay = HybridDelay::new(Delay, Delay);
    let chip = Ht1628::new(stb, clk, dio, delay).into_async();
    spawner.spawn(defmt::unwrap!(front_panel(chip).ok()));
}

#[embassy_executor::task]
async fn front_panel(chip: Chip) {
    let Err(error) = run(chip).await;
    defmt::error!("{}", error);
}

async fn run(mut chip: Chip) -> Result<core::convert::Infallible, Error> {
    chip.init().await?;
    let mut scroll = Scroll::new("HELLO", 200);
    let mut debouncer = Debouncer::new();
    let mut ticker = Ticker::every(Duration::from_millis(10));

    loop {
        let now_ms = Instant::now().as_millis() as u32;
        let keys = chip.read_keys().await.inspect_err(|error| defmt::warn!("{}", error));
        for event in debouncer.update(keys.unwrap_or_default(), now_ms) {
            defmt::info!("{}", event);
        }

        let mut panel = chip.panel(&PANEL);
        if let Some(key) = debouncer.pressed().iter().next() {
            panel.fixed(10 * key.ks() + key.k(), 1)?;
        } else {
            scroll.step(&mut panel, now_ms);
        }
        chip.flush().await?;
        ticker.next().await;
    }
}
