//! The example in the README: `cargo run --example readme --features sim`

use ht1628::sim::{Model, Simulator};
use ht1628::{Action, Button, Gesture, Ht1628, Key, Keypad, Layout, Wiring, chip, layout};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const UP: Key = Key::new(1, 1).unwrap(); // The key between the pins KS1 and K1.

fn main() -> Result<(), ht1628::Error> {
    // On a board, three pins and a delay come from your HAL. DIO is open-drain.
    let sim = Simulator::new(Model::Ht1628);
    let (stb, clk, dio, delay) = sim.pins();

    let mut chip = Ht1628::new(stb, clk, dio, delay);
    let mut keypad = Keypad::new([Button::key(UP)]);
    let mut value = 1234;
    chip.init()?;

    // On a board, loop for ever, and read the time from a timer.
    for now_ms in (0..1_000).step_by(10) {
        let scan = chip.step(now_ms); // Reads the keys, and sends what was drawn.
        for gesture in keypad.step(scan.ok(), now_ms) {
            if gesture == Gesture::Key(UP, Action::Press) {
                value += 1;
            }
        }
        let _ = chip.panel(&PANEL).fixed(value, 2); // Shows dashes if it does not fit.
    }

    println!("{}", sim.state().screen(&PANEL));
    Ok(())
}
