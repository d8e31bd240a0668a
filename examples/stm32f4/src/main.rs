//! Text and key events on an STM32F411, such as a Black Pill. Flash it with `cargo run --release`.
//!
//! | STM32F411 | HT1628                  |
//! |-----------|-------------------------|
//! | PB12      | STB                     |
//! | PB13      | CLK                     |
//! | PB14      | DIO, with 4.7 kΩ to 3V3 |
//! | 3V3       | VDD                     |
//! | GND       | GND                     |
//!
//! It shows "PUSH". A pressed key shows its KS and K pin numbers, and a long press shows "HOLd".

#![no_std]
#![no_main]

use ht1628::{Debouncer, Error, Event, Ht1628, Layout, Timing, Wiring, chip, layout};
use stm32f4xx_hal::gpio::PinState;
use stm32f4xx_hal::prelude::*;
use stm32f4xx_hal::{pac, rcc};
use {defmt_rtt as _, panic_probe as _};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());

#[cortex_m_rt::entry]
fn main() -> ! {
    let Err(error) = run();
    defmt::panic!("{}", error);
}

fn run() -> Result<core::convert::Infallible, Error> {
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
    let mut debouncer = Debouncer::new();
    chip.init()?;
    chip.panel(&PANEL).text("PUSH")?;

    loop {
        chip.flush()?;
        pause.delay_ms(10);
        let keys = chip.read_keys().inspect_err(|error| defmt::warn!("{}", error));
        for event in debouncer.update(keys.unwrap_or_default(), uptime.now().ticks()) {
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
