//! Two RTIC tasks on a Blue Pill (STM32F103): a timer task steps the chip, and another task draws.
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
//! The panel shows "PUSH". While the key `START` or `STOP` is down, it shows that key's KS and K
//! pin numbers. If you hold `START`, it shows "HOLd".
//!
//! To find your panel's keys and its layout for `PANEL`, run `examples/wizard`.
//!
//! The tasks that use the chip all have the lowest priority, so locking the chip masks no
//! interrupt. A more urgent task can interrupt a transfer, and that does no harm.

#![no_std]
#![no_main]

use ht1628::{Button, DrawError, Ht1628, Key, Layout, Panel, Wiring, chip, layout};
use stm32f1xx_hal::gpio::{OpenDrain, Output, PB12, PB13, PB14};
use stm32f1xx_hal::timer::SysDelay;
use {defmt_rtt as _, panic_probe as _};

type Chip = Ht1628<PB12<Output>, PB13<Output>, PB14<Output<OpenDrain>>, SysDelay>;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const START: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();
const STOP: Key = Key::on::<chip::Ht1628>(4, 2).unwrap();
const BUTTONS: [Button; 2] = [Button::key(START), Button::key(STOP)];
const STEP_PERIOD_MS: u32 = 10;

#[derive(Clone, Copy)]
pub enum Screen {
    Prompt,
    Pressed(Key),
    Held,
}

fn show(mut panel: Panel, screen: Screen) -> Result<(), DrawError> {
    match screen {
        Screen::Prompt => panel.text("PUSH"),
        Screen::Pressed(key) => panel.fixed(10 * key.ks() + key.k(), 1),
        Screen::Held => panel.text("HOLd"),
    }
}

// RTIC runs software tasks in an interrupt that nothing else uses.
#[rtic::app(device = stm32f1xx_hal::pac, dispatchers = [SPI1])]
mod app {
    use ht1628::Action::{LongPress, Press, Release};
    use ht1628::{Gesture, Ht1628, Keypad};
    use stm32f1xx_hal::gpio::PinState;
    use stm32f1xx_hal::prelude::*;
    use stm32f1xx_hal::{pac, rcc, timer};

    use super::{BUTTONS, Chip, PANEL, START, STEP_PERIOD_MS, Screen, show};

    #[shared]
    struct Shared {
        chip: Chip,
        screen: Screen,
    }

    #[local]
    struct Local {
        step_timer: timer::CounterUs<pac::TIM2>,
    }

    #[init]
    fn init(cx: init::Context) -> (Shared, Local) {
        // These two settings keep the buses clocked during `wfi`. Without both of them, a debug
        // probe cannot read the log.
        cx.device.DBGMCU.cr().modify(|_, w| w.dbg_sleep().set_bit());
        cx.device.RCC.ahbenr().modify(|_, w| w.dma1en().set_bit());

        let clocks = rcc::Config::hse(8.MHz()).sysclk(72.MHz());
        let mut rcc = cx.device.RCC.freeze(clocks, &mut cx.device.FLASH.constrain().acr);

        let mut port = cx.device.GPIOB.split(&mut rcc);
        let stb = port.pb12.into_push_pull_output_with_state(&mut port.crh, PinState::High);
        let clk = port.pb13.into_push_pull_output_with_state(&mut port.crh, PinState::High);
        // This pin has no pull-up of its own while it is an output.
        let dio = port.pb14.into_open_drain_output_with_state(&mut port.crh, PinState::High);
        // SysTick works with any `Timing`. A timer's `Delay` would skip a wait of 1 µs.
        let chip = Ht1628::new(stb, clk, dio, cx.core.SYST.delay(&rcc.clocks));

        let mut step_timer = cx.device.TIM2.counter_us(&mut rcc);
        defmt::unwrap!(step_timer.start(STEP_PERIOD_MS.millis()).ok());
        step_timer.listen(timer::Event::Update);

        defmt::unwrap!(start_display::spawn());
        (Shared { chip, screen: Screen::Prompt }, Local { step_timer })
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
        local = [step_timer, now_ms: u32 = 0, keypad: Keypad<2> = Keypad::new(BUTTONS)],
    )]
    fn step(mut cx: step::Context) {
        cx.local.step_timer.clear_interrupt(timer::Event::Update);
        let now_ms = cx.local.now_ms.wrapping_add(STEP_PERIOD_MS);
        *cx.local.now_ms = now_ms;

        // `step` reads the keys and sends what was drawn. It recovers from any error by itself.
        let scan = cx.shared.chip.lock(|chip| chip.step(now_ms));
        let scan = scan.inspect_err(|error| defmt::warn!("{}", error));
        for gesture in cx.local.keypad.step(scan.ok(), now_ms) {
            defmt::info!("{}", gesture);
            let next = match gesture {
                Gesture::Key(key, Press) => Screen::Pressed(key),
                Gesture::Key(START, LongPress) => Screen::Held,
                Gesture::Key(_, Release) => Screen::Prompt,
                _ => continue,
            };
            cx.shared.screen.lock(|screen| *screen = next);
            request_draw();
        }
    }

    #[task(priority = 1, shared = [chip, screen])]
    async fn draw(cx: draw::Context) {
        let mut shared = (cx.shared.chip, cx.shared.screen);
        // If a drawing does not fit, the panel shows dashes.
        let _ = shared.lock(|chip, screen| show(chip.panel(&PANEL), *screen));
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
