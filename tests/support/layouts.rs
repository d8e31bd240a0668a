//! Panels on a chip that has every pin.

use ht1628::{Layout, Led, Segments, Wiring, chip, layout};

pub type Any<const N: usize> = Layout<chip::Tm1629a, N>;

pub fn checked<const N: usize>(wiring: Wiring<N>) -> Any<N> {
    Layout::new(wiring).unwrap()
}

pub const fn bare<const N: usize>() -> Wiring<N> {
    Wiring::common_cathode().segment_order(&[0, 1, 2, 3, 4, 5, 6])
}

pub const fn wide<const N: usize>() -> Wiring<N> {
    Wiring::common_cathode().segment_order(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14])
}

pub const POINTS: Any<4> = layout!(Wiring::common_cathode());
pub const TURNED: Any<4> = layout!(Wiring::common_cathode().upside_down());
pub const WIDE: Any<4> = layout!(wide());
pub const BARE: Any<4> = layout!(bare());
/// The only point follows digit 1.
pub const ONE_POINT: Any<4> = layout!(bare().segment(1, Segments::DP, Led::new(1, 7)));
/// The only colon follows digit 1.
pub const CLOCK: Any<4> = layout!(bare().colon(1, &[Led::new(1, 7)]));
/// Every digit has a point, and a colon follows digit 1.
pub const POINTS_AND_COLON: Any<4> = layout!(Wiring::common_cathode().colon(1, &[Led::new(1, 8)]));
/// A leading "1" of one LED, and three digits with points.
pub const LEADING_ONE: Any<4> = layout!(leading_one());
pub const EIGHT: Any<8> = layout!(Wiring::common_cathode());

pub const fn leading_one() -> Wiring<4> {
    const ONE: Segments = Segments::B.union(Segments::C);
    Wiring::common_cathode().digit(0, &[]).segment(0, ONE, Led::new(0, 0))
}
