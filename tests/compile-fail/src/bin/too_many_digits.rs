// error: the chip has no grid 7 (pin GR8)

use ht1628::{Layout, Wiring, chip, layout};

const PANEL: Layout<chip::Ht1628, 8> = layout!(Wiring::common_cathode());

fn main() {
    PANEL.mode();
}
