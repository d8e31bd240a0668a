//! Wirings: what each option does, and what is refused.

use ht1628::chip::{self, Chip};
use ht1628::{DisplayMode, DrawError, Frame, Layout, LayoutError, Led, Panel, Segments, Wiring};

use crate::support::{assert_frames, ht1628};

const IN_ORDER: [u8; 15] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14];

fn refusal<C: Chip, const N: usize>(wiring: Wiring<N>) -> LayoutError {
    Layout::<C, N>::new(wiring).unwrap_err()
}

fn grids<C: Chip, const N: usize>(wiring: Wiring<N>) -> Option<u8> {
    Layout::<C, N>::new(wiring).unwrap().mode().map(DisplayMode::grids)
}

/// The first four grids, as words, on a chip with every pin.
fn draw<const N: usize>(wiring: Wiring<N>, act: impl FnOnce(&mut Panel)) -> [u16; 4] {
    let mut frame = Frame::<chip::Tm1629a>::new();
    act(&mut Panel::new(&mut frame, &Layout::new(wiring).unwrap()));
    let bytes = frame.as_bytes();
    [0, 2, 4, 6].map(|low| u16::from_le_bytes([bytes[low], bytes[low + 1]]))
}

fn text<const N: usize>(wiring: Wiring<N>, text: &str) -> [u16; 4] {
    draw(wiring, |panel| panel.text(text).unwrap())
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
    assert_frames(&sim, &[&[0x00], &[0x40], &ram, &[0x8F]]);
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
fn common_anode_is_transposed() {
    // 1 is B and C; 7 is A, B and C.
    assert_eq!(text(Wiring::<2>::common_anode(), "17"), [0b10, 0b11, 0b11, 0]);
}

#[test]
fn upside_down_turns_digits_and_keeps_points_between_them() {
    // Turned over, 7 is D, E and F, and 1 is E and F.
    let turned = Wiring::<3>::common_cathode().upside_down();
    assert_eq!(text(turned, "7.1"), [0, 0x30 | 0x80, 0x38, 0]);
    draw(turned, |panel| assert_eq!(panel.text("111."), Err(DrawError::MissingSegment)));

    let turned = Wiring::<1>::common_cathode().segment_order(&IN_ORDER).upside_down();
    let opposite = [3, 4, 5, 0, 1, 2, 7, 6, 11, 12, 13, 8, 9, 10];
    let names = ["A", "B", "C", "D", "E", "F", "G1", "G2", "H", "J", "K", "L", "M", "N"];
    for (name, bit) in names.into_iter().zip(opposite) {
        let glyph = [Segments::from_name(name).unwrap()];
        assert_eq!(draw(turned, |panel| panel.segments(&glyph).unwrap())[0], 1 << bit);
    }
}

#[test]
fn a_colon_may_be_two_leds_or_the_point() {
    let two = Wiring::<2>::common_cathode();
    assert_eq!(text(two.colon(0, &[Led::new(2, 0), Led::new(3, 1)]), "1:1"), [6, 6, 1, 2]);
    assert_eq!(text(two.colon(0, &[Led::new(0, 7)]), "1:1"), [0x86, 6, 0, 0]);
}

#[test]
fn irregular_and_part_digits() {
    let wiring = Wiring::<3>::common_cathode().digit(0, &[]).segment(
        0,
        Segments::B | Segments::C,
        Led::new(0, 9),
    );
    assert_eq!(text(wiring, "1"), [0x200, 0, 0, 0]);

    let wiring = Wiring::<2>::common_cathode()
        .digit(0, &[])
        .segment(0, Segments::B, Led::new(0, 9))
        .segment(0, Segments::C, Led::new(0, 10))
        .digit(1, &[(1, 0), (2, 1), (3, 2), (1, 3), (1, 4), (1, 5), (1, 6)])
        .segment(1, Segments::COLON, Led::new(3, 15));
    assert_eq!(draw(wiring, |panel| panel.integer(17).unwrap()), [0x600, 1, 2, 4]);
    assert_eq!(text(wiring, "  :"), [0, 0, 0, 0x8000]);
    draw(wiring, |panel| assert_eq!(panel.integer(27), Err(DrawError::MissingSegment)));
    draw(wiring, |panel| assert_eq!(panel.text("07"), Err(DrawError::MissingSegment)));
    draw(wiring, |panel| assert_eq!(panel.text("1!"), Ok(())));
}

#[test]
fn each_digit_uses_the_font_that_suits_it() {
    let wide = IN_ORDER.map(|bit| (1, bit));
    let mixed = Wiring::<2>::common_cathode().digit(1, &wide);
    // X is an H on seven segments, and the four diagonals on fourteen.
    assert_eq!(text(mixed, "XX."), [0x76, 0b110_1101 << 8, 0, 0]);
    assert_eq!(text(mixed, "--"), [0x40, 0xC0, 0, 0]);
}

#[test]
fn fourteen_segment_letters_and_digits_all_differ() {
    let wide = Wiring::<1>::common_cathode().segment_order(&IN_ORDER);
    let glyphs: std::collections::BTreeSet<_> =
        ('0'..='9').chain('A'..='Z').map(|c| text(wide, &c.to_string())).collect();
    assert_eq!(glyphs.len(), 36);
}

#[test]
fn an_inner_segment_needs_a_pin_like_any_other() {
    let wiring = Wiring::<1>::common_cathode().segment(0, Segments::N, Led::new(0, 15));
    assert_eq!(refusal::<chip::Ht1628, 1>(wiring), LayoutError::NoSuchBit(15));
}

#[test]
fn an_led_just_past_the_largest_chip_is_no_other_led() {
    let wiring = Wiring::<0>::common_cathode().icons(&[Led::new(0, 0), Led::new(1, 0)]);
    let mut full = Frame::<chip::Tm1629a>::new();
    full.write(0, &[0xFF; 16]).unwrap();
    let (sim, _) = ht1628();
    for led in [Led::new(8, 0), Led::new(0, 16), Led::new(16, 0)] {
        draw(wiring, |panel| assert_eq!(panel.icon(led, true), Err(DrawError::NoSuchIcon)));
        assert!(!full.get(led) && !sim.state().is_lit(led));
    }
}
