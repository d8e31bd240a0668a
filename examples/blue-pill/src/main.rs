//! Two RTIC tasks on a Blue Pill (STM32F103): a timer task reads keys, and another task draws.
//! Flash it with `cargo run --release`.
//!
//! | Blue Pill | HT1628                  |
//! |-----------|-------------------------|
//! | PB12      | STB                     |
//! | PB13      | CLK                     |
//! | PB14      | DIO, with 4.7 kΩ to 3V3 |
//! | 3V3       | VDD                     |
//! | GND       | GND                     |
//!
//! It shows "PUSH". A pressed key shows its KS and K pin numbers, and a long press shows "HOLd".
//!
//! The tasks that use the chip all have the lowest priority. So its lock masks nothing, and any
//! more urgent task can interrupt a frame, which the chip does not mind.

#![no_std]
#![no_main]

use ht1628::{Error, Ht1628, Key, Layout, Wiring, chip, layout};
use stm32f1xx_hal::gpio::{OpenDrain, Output, PB12, PB13, PB14};
use stm32f1xx_hal::timer::SysDelay;
use {defmt_rtt as _, panic_probe as _};

type Chip = Ht1628<PB12<Output>, PB13<Output>, PB14<Output<OpenDrain>>, SysDelay>;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const KEY_PERIOD_MS: u32 = 10;

#[derive(Clone, Copy)]
pub enum Screen {
    Prompt,
    Pressed(Key),
    Held,
}

fn show(chip: &mut Chip, screen: Screen) -> Result<(), Error> {
    let mut panel = chip.panel(&PANEL);
    match screen {
        Screen::Prompt => panel.text("PUSH")?,
        Screen::Pressed(key) => panel.fixed(10 * key.ks() + key.k(), 1)?,
        Screen::Held => panel.text("HOLd")?,
    }
    chip.flush()
}

// RTIC runs software tasks in an interrupt that nothing else uses.
#[rtic::app(device = stm32f1xx_hal::pac, dispatchers = [SPI1])]
mod app {
    use ht1628::{Debouncer, Event, Ht1628};
    use stm32f1xx_hal::gpio::PinState;
    use stm32f1xx_hal::prelude::*;
    use stm32f1xx_hal::{pac, rcc, timer};

    use super::{Chip, KEY_PERIOD_MS, Screen, show};

    #[shared]
    struct Shared {
        chip: Chip,
        screen: Screen,
    }

    #[local]
    struct Local {
        key_timer: timer::CounterUs<pac::TIM2>,
    }

    #[init]
    fn init(cx: init::Context) -> (Shared, Local) {
        let clocks = rcc::Config::hse(8.MHz()).sysclk(72.MHz());
        let mut rcc = cx.device.RCC.freeze(clocks, &mut cx.device.FLASH.constrain().acr);

        let mut port = cx.device.GPIOB.split(&mut rcc);
        let stb = port.pb12.into_push_pull_output_with_state(&mut port.crh, PinState::High);
        let clk = port.pb13.into_push_pull_output_with_state(&mut port.crh, PinState::High);
        // This pin has no pull-up of its own while it is an output.
        let dio = port.pb14.into_open_drain_output_with_state(&mut port.crh, PinState::High);
        // SysTick suits any `Timing`. A timer's `Delay` skips a wait of 1 µs.
        let chip = Ht1628::new(stb, clk, dio, cx.core.SYST.delay(&rcc.clocks));

        let mut key_timer = cx.device.TIM2.counter_us(&mut rcc);
        defmt::unwrap!(key_timer.start(KEY_PERIOD_MS.millis()).ok());
        key_timer.listen(timer::Event::Update);

        defmt::unwrap!(start_display::spawn());
        (Shared { chip, screen: Screen::Prompt }, Local { key_timer })
    }

    /// This is a task because RTIC's `init` runs with interrupts masked.
    #[task(priority = 1, shared = [chip])]
    async fn start_display(mut cx: start_display::Context) {
        defmt::unwrap!(cx.shared.chip.lock(|chip| chip.init()));
        request_draw();
    }

    #[task(
        binds = TIM2,
        priority = 1,
        shared = [chip, screen],
        local = [key_timer, now_ms: u32 = 0, debouncer: Debouncer = Debouncer::new()],
    )]
    fn read_keys(mut cx: read_keys::Context) {
        cx.local.key_timer.clear_interrupt(timer::Event::Update);
        *cx.local.now_ms = cx.local.now_ms.wrapping_add(KEY_PERIOD_MS);

        let keys = cx.shared.chip.lock(|chip| chip.read_keys());
        let keys = keys.inspect_err(|error| defmt::warn!("{}", error));
        for event in cx.local.debouncer.update(keys.unwrap_or_default(), *cx.local.now_ms) {
            defmt::info!("{}", event);
            let next = match event {
                Event::Press(key) => Screen::Pressed(key),
                Event::LongPress(_) => Screen::Held,
                Event::Release(_) => Screen::Prompt,
                _ => continue,
            };
            cx.shared.screen.lock(|screen| *screen = next);
            request_draw();
        }
    }

    #[task(priority = 1, shared = [chip, screen])]
    async fn draw(cx: draw::Context) {
        let mut shared = (cx.shared.chip, cx.shared.screen);
        if let Err(error) = shared.lock(|chip, screen| show(chip, *screen)) {
            defmt::error!("{}", error);
        }
    }

    fn request_draw() {
        // It fails only if `draw` is already waiting to run, and that run shows the latest screen.
        draw::spawn().ok();
    }

    #[idle]
    fn idle(_: idle::Context) -> ! {
        loop {
            cortex_m::asm::wfi();
        }
    }
}
