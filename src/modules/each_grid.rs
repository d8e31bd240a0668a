use crate::led::Led;

/// The LED at `bit` of each of the eight grids.
pub(super) const fn on_each_grid(bit: u8) -> [Led; 8] {
    [
        Led::new(0, bit),
        Led::new(1, bit),
        Led::new(2, bit),
        Led::new(3, bit),
        Led::new(4, bit),
        Led::new(5, bit),
        Led::new(6, bit),
        Led::new(7, bit),
    ]
}
