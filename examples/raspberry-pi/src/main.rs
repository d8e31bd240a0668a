//! Text and key events on a Raspberry Pi, or any Linux board with GPIO lines. Run it there with
//! `cargo run --release`, and add `-- DEVICE` if the lines are not on /dev/gpiochip0.
//!
//! | Raspberry Pi    | HT1628                  |
//! |-----------------|-------------------------|
//! | GPIO17 (pin 11) | STB                     |
//! | GPIO27 (pin 13) | CLK                     |
//! | GPIO22 (pin 15) | DIO, with 4.7 kΩ to 3V3 |
//! | 3V3 (pin 17)    | VDD                     |
//! | GND (pin 9)     | GND                     |
//!
//! It shows "PUSH". A pressed key shows its KS and K pin numbers, and a long press shows "HOLd".

mod delay;
mod gpio;

use std::convert::Infallible;
use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{env, thread};

use ht1628::{Debouncer, Event, Ht1628, Layout, Wiring, chip, layout};

use crate::delay::SpinDelay;
use crate::gpio::Gpio;

const STB_LINE: u32 = 17;
const CLK_LINE: u32 = 27;
const DIO_LINE: u32 = 22;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());

fn main() -> ExitCode {
    let Err(error) = run();
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<Infallible, Box<dyn Error>> {
    let device = env::args_os().nth(1).map_or("/dev/gpiochip0".into(), PathBuf::from);
    let mut gpio = Gpio::open(&device)?;
    let stb = gpio.push_pull(STB_LINE)?;
    let clk = gpio.push_pull(CLK_LINE)?;
    let dio = gpio.open_drain(DIO_LINE)?;

    let mut chip = Ht1628::new(stb, clk, dio, SpinDelay);
    let mut debouncer = Debouncer::new();
    chip.init()?;
    chip.check_lines()?;
    chip.panel(&PANEL).text("PUSH")?;

    let start = Instant::now();
    loop {
        chip.flush()?;
        thread::sleep(Duration::from_millis(10));
        let keys = chip.read_keys().inspect_err(|error| eprintln!("warning: {error}"));
        let now_ms = start.elapsed().as_millis() as u32;
        for event in debouncer.update(keys.unwrap_or_default(), now_ms) {
            println!("{event:?}");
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
