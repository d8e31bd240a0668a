//! Two chips on one CLK and DIO, with a task each: `cargo run --release --bin two_chips`.
//!
//! CLK is on GP3 and DIO on GP4, as in `main.rs`. One chip's STB is on GP2, and the other's on GP6.
//!
//! Each panel shows "PUSH". While its key `START` or `STOP` is down, it shows that key's KS and K
//! pin numbers. The two tasks wake on the same tick, and take turns on the lines.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output, OutputOpenDrain};
use embassy_time::{Delay, Duration, Instant, Ticker};
use ht1628::Action::{Press, Release};
use ht1628::bus::{AsyncSharedBitBang, AsyncSharedLines, HybridDelay};
use ht1628::{Button, Driver, Gesture, Key, Keypad, Layout, Wiring, chip, layout};
use {defmt_rtt as _, panic_probe as _};

type Lines = AsyncSharedLines<Output<'static>, OutputOpenDrain<'static>>;
type Bus = AsyncSharedBitBang<
    'static,
    Output<'static>,
    Output<'static>,
    OutputOpenDrain<'static>,
    HybridDelay<Delay, Delay>,
>;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const START: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();
const STOP: Key = Key::on::<chip::Ht1628>(4, 2).unwrap();

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let stbs = [Output::new(p.PIN_2, Level::High), Output::new(p.PIN_6, Level::High)];
    let clk = Output::new(p.PIN_3, Level::High);
    let mut dio = OutputOpenDrain::new(p.PIN_4, Level::High);
    dio.set_pullup(true);

    // Tasks can only borrow what is in a static.
    let lines: &Lines = defmt::unwrap!(cortex_m::singleton!(: Lines = Lines::new(clk, dio)));
    for stb in stbs {
        let Ok(bus) = lines.attach(stb, HybridDelay::new(Delay, Delay));
        spawner.spawn(defmt::unwrap!(front_panel(bus).ok()));
    }
}

#[embassy_executor::task(pool_size = 2)]
async fn front_panel(bus: Bus) {
    let mut chip = Driver::from_bus(bus, chip::Ht1628).into_async();
    let mut keypad = Keypad::new([Button::key(START), Button::key(STOP)]);
    defmt::unwrap!(chip.init().await);
    let _ = chip.panel(&PANEL).text("PUSH");
    let mut ticker = Ticker::every(Duration::from_millis(10));

    loop {
        let now_ms = Instant::now().as_millis() as u32;
        let scan = chip.step(now_ms).await.inspect_err(|error| defmt::warn!("{}", error));
        for gesture in keypad.step(scan.ok(), now_ms) {
            let mut panel = chip.panel(&PANEL);
            let _ = match gesture {
                Gesture::Key(key, Press) => panel.fixed(10 * key.ks() + key.k(), 1),
                Gesture::Key(_, Release) => panel.text("PUSH"),
                _ => Ok(()),
            };
        }
        ticker.next().await;
    }
}
