//! Text and numbers, read from the simulated chip's RAM.

use ht1628::{DrawError, Layout, Led, Panel, Segments, Wiring, chip, layout};

use crate::support::{DIGITS as D, ht1628};

const ICON: Led = Led::new(0, 9);
const POINTS: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode().icons(&[ICON]));
const NO_POINTS: Wiring<4> = Wiring::common_cathode().segment_order(&[0, 1, 2, 3, 4, 5, 6]);
const BARE: Layout<chip::Ht1628, 4> = layout!(NO_POINTS);
/// The colon is where digit 1's point would be.
const CLOCK: Layout<chip::Ht1628, 4> = layout!(NO_POINTS.colon(1, &[Led::new(1, 7)]));

const P: u8 = 0x80;
const DASH: u8 = 0x40;
const BARS: u8 = 0x49;
const H: u8 = 0x76;
const E: u8 = 0x79;
const L: u8 = 0x38;

type Shown = ([u8; 4], Result<(), DrawError>);

/// Draws over a display that is fully lit, so that anything stale shows.
fn on(
    layout: &Layout<chip::Ht1628, 4>,
    draw: impl FnOnce(Panel) -> Result<(), DrawError>,
) -> Shown {
    let (sim, mut chip) = ht1628();
    chip.panel(layout).segments(&[Segments::all(); 4]).unwrap();
    chip.flush().unwrap();
    let outcome = draw(chip.panel(layout));
    chip.flush().unwrap();
    ([0, 2, 4, 6].map(|address| sim.state().ram()[address]), outcome)
}

fn show(draw: impl FnOnce(Panel) -> Result<(), DrawError>) -> Shown {
    on(&POINTS, draw)
}

fn text(text: &str) -> Shown {
    show(|mut panel| panel.text(text))
}

fn ok(digits: [u8; 4]) -> Shown {
    (digits, Ok(()))
}

fn dashes(error: DrawError) -> Shown {
    ([DASH; 4], Err(error))
}

#[test]
fn points_fold_into_the_digit_before() {
    assert_eq!(text("12.34"), ok([D[1], D[2] | P, D[3], D[4]]));
    assert_eq!(text("12,34"), text("12.34"));
    assert_eq!(text("1..2"), ok([D[1] | P, P, D[2], 0]));
    assert_eq!(text(".5"), ok([P, D[5], 0, 0]));
    assert_eq!(text("8.8.8.8."), ok([0xFF; 4]));
    assert_eq!(text("5679"), ok([D[5], D[6], D[7], D[9]]));
}

#[test]
fn a_colon_is_the_colon_or_the_point_or_a_digit() {
    let expected = ok([D[1], D[2] | P, D[3], D[4]]);
    assert_eq!(on(&CLOCK, |mut panel| panel.text("12:34")), expected);
    assert_eq!(text("12:34"), expected);
    assert_eq!(on(&BARE, |mut panel| panel.text("1:2.")), ok([D[1], 0x09, D[2], 0x08]));
    assert_eq!(on(&CLOCK, |mut panel| panel.text("1:23")), ok([0, D[1] | P, D[2], D[3]]));
}

#[test]
fn characters_beyond_letters() {
    assert_eq!(text("25°C"), ok([D[2], D[5], 0x63, 0x39]));
    assert_eq!(text("\u{2212}5"), ok([DASH, D[5], 0, 0]));
    assert_eq!(text("Err\r\n"), ok([E, 0x50, 0x50, 0]));
    assert_eq!(text("naïve"), ([0x54, 0x5F, 0x10, 0x1C], Err(DrawError::DoesNotFit)));
    assert_eq!(text("日🙂"), ok([BARS, BARS, 0, 0]));
}

#[test]
fn every_printable_character_has_a_glyph_of_its_own() {
    for character in '!'..='~' {
        let (shown, _) = text(&character.to_string());
        assert!(shown[0] != 0 && shown[0] != BARS, "{character}");
    }
}

#[test]
fn long_text_shows_its_start_and_is_an_error() {
    let expected = ([H, E, L, L], Err(DrawError::DoesNotFit));
    assert_eq!(text("HELLO"), expected);
    assert_eq!(show(|mut panel| panel.align_right().text("HELLO")), expected);
    assert_eq!(show(|mut panel| write!(panel, "HE{}", String::from("LLO"))), expected);
}

#[test]
fn new_text_replaces_the_old_and_keeps_icons() {
    let (sim, mut chip) = ht1628();
    let mut panel = chip.panel(&POINTS);
    panel.text("8888").unwrap();
    panel.icon(ICON, true).unwrap();
    panel.text("Hi").unwrap();
    assert_eq!(panel.icon(Led::new(0, 0), true), Err(DrawError::NoSuchIcon));
    assert_eq!(panel.icon(Led::new(8, 16), true), Err(DrawError::NoSuchIcon));
    chip.flush().unwrap();
    assert_eq!(sim.state().ram()[..8], [H, 0x02, 0x10, 0, 0, 0, 0, 0]);

    chip.panel(&POINTS).icon(ICON, false).unwrap();
    assert!(!chip.frame().get(ICON));
}

#[test]
fn alignment_and_ranges() {
    assert_eq!(show(|mut panel| panel.align_right().text("1.2")), ok([0, 0, D[1] | P, D[2]]));
    assert_eq!(
        show(|mut panel| write!(panel.align_right(), "{:.1}", 1.25)),
        ok([0, 0, D[1] | P, D[2]])
    );
    assert_eq!(show(|mut panel| panel.align_left().integer(-7)), ok([DASH, D[7], 0, 0]));
    assert_eq!(show(|mut panel| panel.digits(1..3)?.integer(5)), ok([0xFF, 0, D[5], 0xFF]));
    assert_eq!(
        show(|mut panel| panel.digits(1..=2)?.integer(100)),
        ([0xFF, DASH, DASH, 0xFF], Err(DrawError::DoesNotFit))
    );
    let untouched = ([0xFF; 4], Err(DrawError::NoSuchDigit));
    assert_eq!(show(|mut panel| panel.digits(2..5).map(drop)), untouched);
    assert_eq!(show(|mut panel| panel.digits(..=usize::MAX).map(drop)), untouched);
}

#[test]
fn a_failing_display_is_an_error() {
    struct Failing;
    impl std::fmt::Display for Failing {
        fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    assert_eq!(show(|mut panel| write!(panel, "{Failing}")).1, Err(DrawError::Format));
}

#[test]
fn custom_glyphs_and_raw_segments() {
    let glyphs = [('µ', Segments::A | Segments::D), ('7', Segments::F)];
    let shown = on(&POINTS, |mut panel| panel.with_glyphs(&glyphs).text("µ.71"));
    assert_eq!(shown, ok([0x09 | P, 0x20, D[1], 0]));
    let raw = [Segments::G2, Segments::H | Segments::B];
    assert_eq!(show(|mut panel| panel.segments(&raw)), ok([DASH, 0x02, 0, 0]));
    assert_eq!(show(|mut panel| panel.align_right().segments(&raw)), ok([0, 0, DASH, 0x02]));
    assert_eq!(
        show(|mut panel| panel.segments(&[Segments::A; 5])),
        ([1; 4], Err(DrawError::DoesNotFit))
    );
    assert_eq!(format!("{:?}", raw[1]), "Segments(B | H)");
}

#[test]
fn the_colon_switches_alone() {
    assert_eq!(on(&CLOCK, |mut panel| panel.colon(false)), ok([0x7F; 4]));
    assert_eq!(show(|mut panel| panel.colon(true)).1, Err(DrawError::MissingSegment));
}

#[test]
fn integers_and_fixed_point() {
    assert_eq!(show(|mut panel| panel.zero_padded().integer(-7)), ok([DASH, D[0], D[0], D[7]]));
    assert_eq!(show(|mut panel| panel.fixed(0, 2)), ok([0, D[0] | P, D[0], D[0]]));
    assert_eq!(show(|mut panel| panel.fixed(-5, 2)), ok([DASH, D[0] | P, D[0], D[5]]));
    assert_eq!(show(|mut panel| panel.integer(0_usize)), ok([0, 0, 0, D[0]]));
    assert_eq!(show(|mut panel| panel.hex(0x10)), ok([0, 0, D[1], D[0]]));
    assert_eq!(show(|mut panel| panel.hex(0xABEF_u16)), ok([0x77, 0x7C, E, 0x71]));
}

#[test]
fn floats_round_before_they_are_measured() {
    assert_eq!(show(|mut panel| panel.float(9.996, 2)), ok([D[1], D[0] | P, D[0], D[0]]));
    assert_eq!(show(|mut panel| panel.float(-0.001, 2)), ok([0, D[0] | P, D[0], D[0]]));
    assert_eq!(show(|mut panel| panel.float(99.996, 2)), dashes(DrawError::DoesNotFit));
    assert_eq!(show(|mut panel| panel.float(2.5, 0)), ok([0, 0, 0, D[2]]));
    assert_eq!(show(|mut panel| panel.float(3.5, 0)), ok([0, 0, 0, D[4]]));
}

#[test]
fn a_number_is_never_cut_or_stale() {
    for value in [10_000, -1_000, i32::MIN.into(), i64::MAX, i64::MIN] {
        assert_eq!(show(|mut panel| panel.integer(value)), dashes(DrawError::DoesNotFit));
    }
    for value in [f32::NAN, f32::INFINITY] {
        assert_eq!(show(|mut panel| panel.float(value, 1)), dashes(DrawError::InvalidNumber));
    }
    assert_eq!(show(|mut panel| panel.float(f32::MAX, 0)), dashes(DrawError::DoesNotFit));
    assert_eq!(show(|mut panel| panel.fixed(1, 255)), dashes(DrawError::DoesNotFit));
    assert_eq!(on(&BARE, |mut panel| panel.float(12.3, 1)), dashes(DrawError::MissingSegment));
    assert_eq!(on(&BARE, |mut panel| panel.fixed(123, 1)), dashes(DrawError::MissingSegment));
}

#[test]
fn times() {
    assert_eq!(on(&CLOCK, |mut panel| panel.time(&[9, 5])), ok([0, D[9] | P, D[0], D[5]]));
    assert_eq!(
        show(|mut panel| panel.zero_padded().time(&[0, 59])),
        ok([D[0], D[0] | P, D[5], D[9]])
    );
    assert_eq!(on(&BARE, |mut panel| panel.time(&[99, 0])), ok([D[9], D[9], D[0], D[0]]));
    assert_eq!(show(|mut panel| panel.time(&[7])), ok([0, 0, 0, D[7]]));
    assert_eq!(show(|mut panel| panel.time(&[1, 60])), dashes(DrawError::InvalidNumber));
    assert_eq!(show(|mut panel| panel.time(&[100, 0])), dashes(DrawError::DoesNotFit));
    assert_eq!(show(|mut panel| panel.time(&[1, 2, 3])), dashes(DrawError::DoesNotFit));
}

#[test]
fn the_smallest_float_rounds_to_zero() {
    assert_eq!(show(|mut panel| panel.float(f32::from_bits(1), 1)), ok([0, 0, D[0] | P, D[0]]));
}
