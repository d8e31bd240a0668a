//! The README's main loop, on a simulated chip: `cargo run --example readme`.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use ht1628::{Action, Button, Gesture, Ht1628, Key, Keypad, Layout, Wiring, chip, layout};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const UP: Key = Key::on::<chip::Ht1628>(1, 1).unwrap(); // The key between KS1 and K1.

fn run(
    stb: impl OutputPin,
    clk: impl OutputPin,
    dio: impl OutputPin + InputPin, // Open-drain, with a pull-up.
    delay: impl DelayNs,
    mut next_tick: impl FnMut() -> u32, // Waits about 10 ms, and returns the time in ms.
) -> ! {
    let mut chip = Ht1628::new(stb, clk, dio, delay);
    let mut keypad = Keypad::new([Button::key(UP)]);
    let mut value = 1234;
    let _ = chip.init(); // If this fails, `step` starts the chip later.
    loop {
        let now_ms = next_tick();
        let scan = chip.step(now_ms); // Reads the keys, and sends what was drawn.
        for gesture in keypad.step(scan.ok(), now_ms) {
            if gesture == Gesture::Key(UP, Action::Press) {
                value += 1;
            }
        }
        let _ = chip.panel(&PANEL).fixed(value, 2); // Shows dashes if it does not fit.
    }
}

fn main() {
    let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
    let (stb, clk, dio, delay) = sim.pins();
    run(stb, clk, dio, delay, || {
        if sim.now_ms() > 1_000 {
            println!("{}", sim.state().screen(&PANEL));
            std::process::exit(0);
        }
        sim.advance_ms(10);
        sim.now_ms()
    })
}
