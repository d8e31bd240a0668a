//! Wirings: what each option does, and what is refused.

use ht1628::chip::{self, Chip};
use ht1628::{DisplayMode, DrawError, Frame, Layout, LayoutError, Led, Panel, Segments, Wiring};
use proptest::prelude::*;

use crate::support::layouts::{Any, checked, wide};
use crate::support::reader::shown;
use crate::support::{assert_transfers, ht1628, seeded};

fn refusal<C: Chip, const N: usize>(wiring: Wiring<N>) -> LayoutError {
    Layout::<C, N>::new(wiring).unwrap_err()
}

fn grids<C: Chip, const N: usize>(wiring: Wiring<N>) -> Option<u8> {
    Layout::<C, N>::new(wiring).unwrap().mode().map(DisplayMode::grids)
}

/// The first four grids.
pub fn text<const N: usize>(wiring: Wiring<N>, text: &str) -> [u16; 4] {
    shown(&checked(wiring), |panel| panel.text(text)).grids()
}

#[test]
fn the_mode_follows_the_grids_used() {
    assert_eq!(grids::<chip::Ht1628, 4>(Wiring::common_anode()), Some(7));
    assert_eq!(grids::<chip::Ht1628, 1>(Wiring::common_cathode()), Some(4));
    assert_eq!(grids::<chip::Ht1628, 2>(Wiring::common_cathode().digit_order([0, 4])), Some(5));
    assert_eq!(grids::<chip::Ht1628, 4>(Wiring::common_cathode().min_grids(6)), Some(6));
    assert_eq!(grids::<chip::Sc1628d, 4>(Wiring::common_cathode()), Some(6));
    assert_eq!(grids::<chip::Et1629c, 4>(Wiring::common_cathode()), None);
    assert_eq!(grids::<chip::Ht1628, 0>(Wiring::common_anode().icons(&[Led::new(5, 10)])), Some(6));
}

#[test]
fn the_flush_after_drawing_sets_the_mode_once() {
    let (sim, mut chip) = ht1628();
    let layout = Layout::<_, 4>::new(Wiring::common_cathode()).unwrap();
    for _ in 0..2 {
        chip.panel(&layout).text("1").unwrap();
        chip.flush().unwrap();
    }
    let ram = [0xC0, 0x06, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    assert_transfers(&sim, &[&[0x00], &[0x40], &ram, &[0x8F]]);
}

#[test]
fn a_chip_scans_the_spare_grids_that_a_wiring_asks_for() {
    let (sim, mut chip) = ht1628();
    let layout = Layout::<_, 4>::new(Wiring::common_cathode().min_grids(6)).unwrap();
    chip.panel(&layout).text("1").unwrap();
    chip.flush().unwrap();
    assert_eq!(sim.state().grids(), 6);
}

#[test]
fn a_shared_pin_used_both_ways_is_refused_by_name() {
    let wiring = Wiring::<5>::common_cathode().icons(&[Led::new(0, 11), Led::new(0, 13)]);
    let error = refusal::<chip::Cd1628, 5>(wiring);
    assert_eq!(error, LayoutError::SharedPin { grid: 4, bit: 13 });
    assert_eq!(
        error.to_string(),
        "pin SG14/GR5 is used both as grid 4 and as bit 13; it can only be one of them"
    );
}

#[test]
fn each_mistake_has_its_reason() {
    let two = Wiring::<2>::common_cathode();
    let spare = Led::new(3, 0);
    let cases = [
        (two.digit_order([0, 7]), "the chip has no grid 7 (pin GR8)"),
        (two.digit_order([0, 8]), "the chip has no grid 8 (pin GR9)"),
        (two.min_grids(200), "the chip has no grid 199 (pin GR200)"),
        (two.icons(&[Led::new(0, 10)]), "the chip has no pin for bit 10 (SG11)"),
        (two.icons(&[Led::new(0, 16)]), "the chip has no pin for bit 16 (SG17)"),
        (two.digit_order([1, 1]), "grid 1, bit 0 is used twice"),
        (two.icons(&[Led::new(1, 7)]), "grid 1, bit 7 is used twice"),
        (two.icons(&[spare, spare]), "grid 3, bit 0 is used twice"),
        (two.segment_order(&[0, 1, 2, 3, 4, 5, 5]), "grid 0, bit 5 is used twice"),
        (two.segment_order(&[0; 9]), "a digit cannot have 9 segments"),
        (two.digit(0, &[(0, 0)]), "a digit cannot have 1 segments"),
        (two.digit(2, &[]), "the panel has no digit 2"),
        (two.colon(2, &[spare]).colon(0, &[]), "the panel has no digit 2"),
        (two.segment(2, Segments::A, spare), "the panel has no digit 2"),
        (two.colon(0, &[spare; 3]), "a colon cannot have 3 LEDs"),
    ];
    for (wiring, reason) in cases {
        let message = refusal::<chip::Cd1628, 2>(wiring).to_string();
        assert!(message.starts_with(reason), "{message}");
    }
}

#[test]
fn the_later_of_two_calls_for_the_same_thing_wins() {
    let one = Wiring::<1>::common_cathode();
    let top = |wiring| shown(&checked(wiring), |panel| panel.segments(&[Segments::A])).grids();
    assert_eq!(top(one.digit_addresses([3]).digit_order([2])), [0, 0, 0x0001, 0]);
    assert_eq!(top(one.digit_order([2]).digit_addresses([3])), [0, 0x0100, 0, 0]);

    let (stray, on_grid_1) = (Led::new(3, 4), [0, 1, 2, 3, 4, 5, 6].map(|bit| (1, bit)));
    assert_eq!(top(one.segment(0, Segments::A, stray).digit(0, &on_grid_1)), [0, 0x0001, 0, 0]);
    // A call for one digit wins over a later call for all digits.
    assert_eq!(top(one.segment(0, Segments::A, stray).digit_order([2])), [0, 0, 0, 0x0010]);
}

#[test]
fn sixteen_segments_are_refused_by_name() {
    let error = Any::<1>::new(Wiring::common_cathode().segment_order(&[0; 16])).unwrap_err();
    assert!(error.to_string().ends_with("(16 is not supported), and one more for a point"));
}

#[test]
fn an_inner_segment_needs_a_pin_like_any_other() {
    let wiring = Wiring::<1>::common_cathode().segment(0, Segments::N, Led::new(0, 15));
    assert_eq!(refusal::<chip::Ht1628, 1>(wiring), LayoutError::NoSuchBit(15));
}

#[test]
fn common_anode_is_transposed() {
    // 1 is B and C; 7 is A, B and C.
    assert_eq!(text(Wiring::<2>::common_anode(), "17"), [0b10, 0b11, 0b11, 0]);
}

#[test]
fn two_digits_share_a_grid() {
    let wiring = Wiring::common_cathode().digit_addresses([0, 2, 1, 3]);
    // The low bytes are 1 and 2, and the high bytes 3 with its point, and 4.
    assert_eq!(text(wiring, "123.4"), [0xCF_06, 0x66_5B, 0, 0]);
    assert_eq!(text(wiring.digit_order([3, 2, 1, 0]), "   4"), [0x66, 0, 0, 0]);
}

#[test]
fn upside_down_turns_digits_and_keeps_points_between_them() {
    // Turned over, 7 is D, E and F, and 1 is E and F.
    let turned = Wiring::<3>::common_cathode().upside_down();
    assert_eq!(text(turned, "7.1"), [0, 0x30 | 0x80, 0x38, 0]);
    assert_eq!(
        shown(&checked(turned), |panel| panel.text("111.")).result,
        Err(DrawError::MissingSegment)
    );

    let turned = wide::<1>().upside_down();
    let opposite = [3, 4, 5, 0, 1, 2, 7, 6, 11, 12, 13, 8, 9, 10];
    let names = ["A", "B", "C", "D", "E", "F", "G1", "G2", "H", "J", "K", "L", "M", "N"];
    for (name, bit) in names.into_iter().zip(opposite) {
        let glyph = [Segments::from_name(name).unwrap()];
        assert_eq!(shown(&checked(turned), |panel| panel.segments(&glyph)).grids()[0], 1 << bit);
    }
}

#[test]
fn an_upside_down_layout_darkens_the_marks_that_it_cannot_use() {
    const UPRIGHT: Wiring<4> = Wiring::common_cathode().colon(3, &[Led::new(4, 0), Led::new(4, 1)]);
    let mut frame = Frame::<chip::Tm1629a>::new();
    let upright = Layout::new(UPRIGHT).unwrap();
    Panel::new(&mut frame, &upright).segments(&[Segments::all(); 4]).unwrap();
    let turned = Layout::new(UPRIGHT.upside_down()).unwrap();
    Panel::new(&mut frame, &turned).digits(1..).unwrap().clear();
    assert!(frame.get(Led::new(3, 7)), "they stand before the first digit");
    Panel::new(&mut frame, &turned).text("").unwrap();
    assert_eq!(frame, Frame::new());
    Panel::new(&mut frame, &turned).segments(&[Segments::all(); 4]).unwrap();
    assert_eq!(frame.as_bytes()[6..10], [0x7F, 0, 0, 0], "nothing lights them");

    let as_icon = Layout::new(UPRIGHT.upside_down().icons(&[Led::new(3, 7)])).unwrap();
    let mut panel = Panel::new(&mut frame, &as_icon);
    panel.icon(Led::new(3, 7), true).unwrap();
    panel.clear();
    assert!(frame.get(Led::new(3, 7)));
}

#[test]
fn each_digit_uses_the_font_that_suits_it() {
    let wide = Vec::from_iter((0..15).map(|bit| (1, bit)));
    let mixed = Wiring::<2>::common_cathode().digit(1, &wide);
    // X is an H on seven segments, and the four diagonals on fourteen.
    assert_eq!(text(mixed, "XX."), [0x76, 0b110_1101 << 8, 0, 0]);
    assert_eq!(text(mixed, "--"), [0x40, 0xC0, 0, 0]);
}

#[test]
fn fourteen_segment_letters_and_digits_all_differ() {
    let glyphs: std::collections::BTreeSet<_> =
        ('0'..='9').chain('A'..='Z').map(|c| text(wide::<1>(), &c.to_string())).collect();
    assert_eq!(glyphs.len(), 36);
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn an_accepted_layout_lights_only_leds_that_the_chip_drives(
        digits in [0..9_u8, 0..9_u8],
        lines in prop::sample::subsequence((0..17).collect::<Vec<u8>>(), 7),
        common_anode in any::<bool>(),
    ) {
        let start = if common_anode { Wiring::common_anode() } else { Wiring::common_cathode() };
        let wiring = start.digit_order(digits).segment_order(&lines);
        if let Ok(layout) = Layout::<chip::Ht1628, 2>::new(wiring) {
            let (sim, mut chip) = crate::support::ht1628();
            chip.panel(&layout).segments(&[Segments::all(); 2]).unwrap();
            chip.flush().unwrap();
            prop_assert_eq!(sim.state().screen(&layout), "88");
        }
    }
}
