//! Text and keys on a Raspberry Pi. Run it on the Pi with `cargo run --release`. It finds the GPIO
//! device of the pin header by that device's label.
//!
//! On another Linux board, set the three line numbers below, and name the GPIO device: `cargo run
//! --release -- /dev/gpiochip1`.
//!
//! | Raspberry Pi    | HT1628                  |
//! |-----------------|-------------------------|
//! | GPIO17 (pin 11) | STB                     |
//! | GPIO27 (pin 13) | CLK                     |
//! | GPIO22 (pin 15) | DIO, with 4.7 kΩ to 3V3 |
//! | 3V3 (pin 17)    | VDD                     |
//! | GND (pin 9)     | GND                     |
//!
//! The panel shows "PUSH". While the key `START` or `STOP` is down, it shows that key's KS and K
//! pin numbers. If you hold `START`, it shows "HOLd".
//!
//! To find your panel's keys and its layout for `PANEL`, run `examples/wizard`.

mod delay;
mod gpio;

use std::convert::Infallible;
use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{env, thread};

use ht1628::Action::{LongPress, Press, Release};
use ht1628::{Button, Gesture, Ht1628, Key, Keypad, Layout, Wiring, chip, layout};

use crate::delay::SpinDelay;
use crate::gpio::Gpio;

const STB_LINE: u32 = 17;
const CLK_LINE: u32 = 27;
const DIO_LINE: u32 = 22;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const START: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();
const STOP: Key = Key::on::<chip::Ht1628>(4, 2).unwrap();

fn main() -> ExitCode {
    let Err(error) = run();
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<Infallible, Box<dyn Error>> {
    let mut gpio = match env::args_os().nth(1) {
        Some(device) => Gpio::open(Path::new(&device))?,
        None => Gpio::find_header(Path::new("/dev"))?,
    };
    let stb = gpio.push_pull(STB_LINE)?;
    let clk = gpio.push_pull(CLK_LINE)?;
    let dio = gpio.open_drain(DIO_LINE)?;

    let mut chip = Ht1628::new(stb, clk, dio, SpinDelay);
    let mut keypad = Keypad::new([Button::key(START), Button::key(STOP)]);
    let start = Instant::now();
    chip.init()?;
    let _ = chip.panel(&PANEL).text("PUSH");

    loop {
        let now_ms = start.elapsed().as_millis() as u32;
        // `step` reads the keys and sends what was drawn. It recovers from any error by itself.
        let scan = chip.step(now_ms).inspect_err(|error| eprintln!("warning: {error}"));
        for gesture in keypad.step(scan.ok(), now_ms) {
            println!("{gesture:?}");
            let mut panel = chip.panel(&PANEL);
            // If a drawing does not fit, the panel shows dashes.
            let _ = match gesture {
                Gesture::Key(key, Press) => panel.fixed(10 * key.ks() + key.k(), 1),
                Gesture::Key(START, LongPress) => panel.text("HOLd"),
                Gesture::Key(_, Release) => panel.text("PUSH"),
                _ => Ok(()),
            };
        }
        thread::sleep(Duration::from_millis(10));
    }
}
