// error: has no key inputs

use ht1628::Tm1620;
use ht1628::sim::{Model, Simulator};

fn main() {
    let (stb, clk, dio, delay) = Simulator::new(Model::Tm1620).pins();
    Tm1620::new(stb, clk, dio, delay).read_keys().unwrap();
}
