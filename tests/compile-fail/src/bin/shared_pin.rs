// error: pin SG12/GR7 is used both as grid 6 and as bit 11

use ht1628::{Layout, Led, Wiring, chip, layout};

const PANEL: Layout<chip::Cd1628, 7> = layout!(Wiring::common_cathode().icons(&[Led::new(0, 11)]));

fn main() {
    PANEL.mode();
}
