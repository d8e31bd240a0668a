//! The bus time of a whole pass of the README's loop.

use ht1628::sim::{Model, Simulator};
use ht1628::{Ht1628, Layout, Wiring, chip, layout};

use crate::cost::measure;

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());

pub fn print_passes() {
    let sim = Simulator::new(Model::Ht1628);
    let (stb, clk, dio, delay) = sim.pins();
    let mut chip = Ht1628::new(stb, clk, dio, delay);
    chip.init().unwrap();
    let mut pass = |value: i32, now_ms| {
        chip.panel(&PANEL).fixed(value, 2).unwrap();
        measure(&sim, || chip.step(now_ms).unwrap())
    };
    pass(1234, 0);
    let rows = [
        ("A quiet pass", pass(1234, 10), 540),
        ("A pass that sends one new digit", pass(1235, 20), 815),
        ("A pass that resends everything", pass(1235, 1_000), 2_150),
    ];
    println!("| The README's loop | Bus time | Budget |\n|---|---|---|");
    for (name, cost, budget_us) in rows {
        println!("| {name} | {cost} | {budget_us} µs |");
        cost.assert_within(budget_us);
    }
}
