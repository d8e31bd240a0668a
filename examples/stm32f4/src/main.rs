//! Text and keys on an STM32F411, such as a Black Pill. Flash it with `cargo run --release`.
//!
//! | STM32F411 | HT1628                  |
//! |-----------|-------------------------|
//! | PB12      | STB                     |
//! | PB13      | CLK                     |
//! | PB14      | DIO, with 4.7 kΩ to 3V3 |
//! | 3V3       | VDD                     |
//! | GND       | GND                     |
//!
//! The panel shows "PUSH". While the key `START` or `STOP` is down, it shows that key's KS and K
//! pin numbers. If you hold `START`, it shows "HOLd".
//!
//! To find your panel's keys and its layout for `PANEL`, run `examples/wizard`.

#![no_std]
#![no_main]

use ht1628::Action::{LongPress, Press, Release};
use ht1628::{Button, Gesture, Ht1628, Key, Keypad, Layout, Timing, Wiring, chip, layout};
use stm32f4xx_hal::gpio::PinState;
use stm32f4xx_hal::prelude::*;
use stm32f4xx_hal::{pac, rcc};
use {defmt_rtt as _, panic_probe as _};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const START: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();
const STOP: Key = Key::on::<chip::Ht1628>(4, 2).unwrap();

#[cortex_m_rt::entry]
fn main() -> ! {
    let device = defmt::unwrap!(pac::Peripherals::take());
    let core = defmt::unwrap!(cortex_m::Peripherals::take());
    // Above 65 MHz, a timer's 16-bit prescaler cannot count milliseconds.
    let mut rcc = device.RCC.freeze(rcc::Config::hsi().sysclk(48.MHz()));
    let mut pause = device.TIM5.delay_us(&mut rcc);
    let mut uptime = device.TIM2.counter_ms(&mut rcc);
    defmt::unwrap!(uptime.start(u32::MAX.millis()).ok());

    let port = device.GPIOB.split(&mut rcc);
    let stb = port.pb12.into_push_pull_output_in_state(PinState::High);
    let clk = port.pb13.into_push_pull_output_in_state(PinState::High);
    let dio = port.pb14.into_open_drain_output_in_state(PinState::High).internal_pull_up(true);

    let delay = core.SYST.delay(&rcc.clocks);
    let mut chip = Ht1628::new(stb, clk, dio, delay).with_timing(Timing::DEFAULT);
    let mut keypad = Keypad::new([Button::key(START), Button::key(STOP)]);
    defmt::unwrap!(chip.init());
    let _ = chip.panel(&PANEL).text("PUSH");

    loop {
        let now_ms = uptime.now().ticks();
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
        pause.delay_ms(10);
    }
}
