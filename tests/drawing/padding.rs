//! Leading zeros on panels that have part digits.

use ht1628::DrawError::{DoesNotFit, MissingSegment};
use ht1628::{Led, Segments, Wiring, layout};
use proptest::prelude::*;

use crate::support::layouts::{Any, LEADING_ONE, ONE_POINT, bare, checked, leading_one};
use crate::support::reader::{Shown, fails, ok, shown};
use crate::support::seeded;

const ONE: Segments = Segments::B.union(Segments::C);

/// "-8888": the first digit is only a minus sign.
const SIGN_WIRING: Wiring<5> =
    Wiring::common_cathode().digit(0, &[]).segment(0, Segments::G, Led::new(0, 0));
const SIGN: Any<5> = layout!(SIGN_WIRING);
/// "-1888": a minus sign, a "1", and three full digits.
const SIGN_THEN_ONE: Any<5> = layout!(SIGN_WIRING.digit(1, &[]).segment(1, ONE, Led::new(1, 0)));
/// The first of four digits is a minus sign or a "1".
const SIGN_OR_ONE: Any<4> = layout!(leading_one().segment(0, Segments::G, Led::new(0, 1)));

fn padded<const N: usize>(layout: &Any<N>, value: i32) -> Shown {
    shown(layout, |panel| panel.zero_padded().integer(value))
}

#[test]
fn a_leading_one_is_dark_unless_the_number_needs_it() {
    let seen = [0, 7, 999, 1_007, -7, -99].map(|value| padded(&LEADING_ONE, value));
    assert_eq!(seen, [" 000", " 007", " 999", "1007", " -07", " -99"].map(ok));
}

#[test]
fn a_digit_that_is_only_a_sign_is_dark_or_shows_the_sign() {
    let seen = [45, -45, 9_999, -9_999].map(|value| padded(&SIGN, value));
    assert_eq!(seen, [" 0045", "-0045", " 9999", "-9999"].map(ok));
}

#[test]
fn the_sign_goes_on_the_first_digit_that_can_show_it() {
    let seen = [7, -7, -234, 1_234, -1_234].map(|value| padded(&SIGN_THEN_ONE, value));
    assert_eq!(seen, ["  007", "- 007", "- 234", " 1234", "-1234"].map(ok));
    let seen = [7, -7, 1_007].map(|value| padded(&SIGN_OR_ONE, value));
    assert_eq!(seen, [" 007", "-007", "1007"].map(ok));
}

#[test]
fn a_sign_or_a_numeral_that_cannot_be_shown_still_gives_dashes() {
    assert_eq!(padded(&LEADING_ONE, -234), fails(" ---", MissingSegment));
    assert_eq!(padded(&LEADING_ONE, 2_007), fails(" ---", MissingSegment));
    assert_eq!(padded(&LEADING_ONE, 10_007), fails(" ---", DoesNotFit));
    assert_eq!(padded(&SIGN, 10_045), fails("-----", MissingSegment));
}

#[test]
fn every_kind_of_number_skips_the_part_digit() {
    let layout = &LEADING_ONE;
    assert_eq!(shown(layout, |panel| panel.zero_padded().hex(0xA)), ok(" 00A"));
    assert_eq!(shown(layout, |panel| panel.zero_padded().fixed(75, 1)), ok(" 07.5"));
    assert_eq!(shown(layout, |panel| panel.zero_padded().float(7.5, 1)), ok(" 07.5"));
    assert_eq!(shown(layout, |panel| panel.zero_padded().fixed_to_fit(75, 1)), ok(" 07.5"));
    assert_eq!(shown(layout, |panel| panel.zero_padded().float_to_fit(7.5, 3)), ok(" 7.50"));
    assert_eq!(shown(layout, |panel| panel.zero_padded().time(&[9, 5])), ok(" 9.05"));
    assert_eq!(shown(layout, |panel| panel.zero_padded().time(&[19, 5])), ok("19.05"));
}

#[test]
fn other_views_keep_the_padding() {
    let layout = &LEADING_ONE;
    assert_eq!(shown(layout, |panel| panel.zero_padded().align_left().integer(7)), ok(" 007"));
    assert_eq!(shown(layout, |panel| panel.align_right().zero_padded().integer(7)), ok(" 007"));
    assert_eq!(shown(layout, |panel| panel.zero_padded().suffix("C")?.integer(7)), ok(" 07C"));
    assert_eq!(shown(layout, |panel| panel.zero_padded().digits(1..)?.integer(7)), ok("1007"));
}

#[test]
fn a_digit_that_lacks_a_segment_gets_a_zero_only_if_it_can_form_the_glyph() {
    // The first digit has no F, as on many 24-hour clocks.
    const NO_F: Any<4> = layout!(leading_one().segment(0, Segments::B, Led::new(0, 1)).segment(
        0,
        Segments::A.union(Segments::D).union(Segments::E).union(Segments::G),
        Led::new(0, 2)
    ));
    assert_eq!(shown(&NO_F, |panel| panel.zero_padded().time(&[9, 5])), ok(" 9.05"));
    assert_eq!(shown(&NO_F, |panel| panel.zero_padded().time(&[23, 5])), ok("23.05"));

    let dash_for_zero = [('0', Segments::G)];
    let custom = shown(&SIGN, |panel| panel.with_glyphs(&dash_for_zero).zero_padded().integer(45));
    assert_eq!(custom, ok("---45"));
}

#[test]
fn a_padded_number_moves_away_from_a_part_digit_at_the_right() {
    const TRAILING_ONE: Any<4> =
        layout!(Wiring::common_cathode().digit(3, &[]).segment(3, ONE, Led::new(3, 0)));
    assert_eq!([7, -7].map(|value| padded(&TRAILING_ONE, value)), ["007 ", "-07 "].map(ok));
    let aligned = shown(&TRAILING_ONE, |panel| panel.align_right().zero_padded().integer(7));
    assert_eq!(aligned, fails("--- ", MissingSegment));
}

#[test]
fn a_padded_number_moves_to_the_only_point() {
    assert_eq!(shown(&ONE_POINT, |panel| panel.zero_padded().fixed(53, 1)), ok("05.3 "));
    assert_eq!(shown(&ONE_POINT, |panel| panel.zero_padded().fixed(-53, 1)), ok("-5.3 "));
    assert_eq!(shown(&ONE_POINT, |panel| panel.zero_padded().fixed_to_fit(4, 1)), ok("00.4 "));
    let aligned = shown(&ONE_POINT, |panel| panel.align_right().zero_padded().fixed(53, 1));
    assert_eq!(aligned, fails("----", MissingSegment));
}

#[test]
fn the_zero_before_the_point_is_left_out_only_where_the_digit_cannot_show_one() {
    const POINT: Led = Led::new(0, 7);
    const METER: Any<4> = layout!(leading_one().segment(0, Segments::DP, POINT));
    const SIGNED: Any<4> = layout!(leading_one().segment(0, Segments::DP, POINT).segment(
        0,
        Segments::G,
        Led::new(0, 1)
    ));
    const WITH_SIGN: Any<5> =
        layout!(SIGN_WIRING.digit(1, &[]).segment(1, ONE, Led::new(1, 0)).segment(
            1,
            Segments::DP,
            Led::new(1, 7)
        ));
    let seen = [500, 5, 1_500].map(|value| shown(&METER, |panel| panel.fixed(value, 3)));
    assert_eq!(seen, [" .500", " .005", "1.500"].map(ok));
    assert_eq!(shown(&METER, |panel| panel.zero_padded().float(0.5, 3)), ok(" .500"));
    assert_eq!(shown(&METER, |panel| panel.fixed(50, 2)), ok(" 0.50"));
    assert_eq!(shown(&METER, |panel| panel.fixed(2_500, 3)), fails(" ---", MissingSegment));
    assert_eq!(shown(&METER, |panel| panel.fixed(-500, 3)), fails(" ---", DoesNotFit));
    assert_eq!(shown(&METER, |panel| panel.fixed(-50, 2)), fails(" ---", MissingSegment));
    assert_eq!(shown(&SIGNED, |panel| panel.fixed(-500, 3)), ok("-.500"));
    assert_eq!(shown(&WITH_SIGN, |panel| panel.fixed(-500, 3)), ok("- .500"));
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Each digit is full, a "1", a minus sign or both, and may have a point.
    #[test]
    fn on_any_digits_a_number_reads_as_itself_and_zeros_never_cost_it_its_place(
        digits in prop::array::uniform5((0..8_u8, any::<bool>())),
        value in prop_oneof![-99..100_i32, -1_999..2_000_i32],
        decimals in 0..5_u8,
    ) {
        let mut wiring = bare::<5>();
        for (digit, (kind, has_point)) in (0..5).zip(digits) {
            let led = |bit| Led::new(digit as u8, bit);
            wiring = match kind {
                0 => wiring.digit(digit, &[]).segment(digit, ONE, led(0)),
                1 => wiring.digit(digit, &[]).segment(digit, Segments::G, led(1)),
                2 => wiring.digit(digit, &[]).segment(digit, ONE, led(0)).segment(digit, Segments::G, led(1)),
                _ => wiring,
            };
            wiring = if has_point { wiring.segment(digit, Segments::DP, led(7)) } else { wiring };
        }
        let layout = checked(wiring);
        let plain = shown(&layout, |panel| panel.fixed(value, decimals));
        let padded = shown(&layout, |panel| panel.zero_padded().fixed(value, decimals));
        prop_assert!(padded.result.is_ok() || plain.result.is_err());
        for seen in [plain, padded].into_iter().filter(|seen| seen.result.is_ok()) {
            let text = seen.text.replace(' ', "");
            let places = text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
            prop_assert_eq!((text.replace('.', "").parse(), places), (Ok(value), decimals.into()));
        }
    }

    #[test]
    fn a_meter_shows_its_whole_range(value in -1_999..=1_999_i32) {
        let sign = if value < 0 { '-' } else { ' ' };
        let size = format!("{:03}", value.abs());
        let after_a_one = format!("{sign}{size:>4}");
        let on_four_digits = format!("{sign}{size:0>4}");
        prop_assert_eq!(padded(&SIGN_THEN_ONE, value), ok(after_a_one.as_str()));
        prop_assert_eq!(padded(&SIGN, value), ok(on_four_digits.as_str()));
    }
}
