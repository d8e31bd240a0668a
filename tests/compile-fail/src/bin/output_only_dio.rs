// error: cannot read keys

use ht1628::Ht1628;
use ht1628::sim::{Model, Simulator};

fn main() {
    let (stb, output, _, delay) = Simulator::new(Model::Ht1628).pins();
    let (_, clk, ..) = Simulator::new(Model::Ht1628).pins();
    let mut chip = Ht1628::new(stb, clk, output, delay);
    chip.init().unwrap();
    chip.read_keys().unwrap();
}
