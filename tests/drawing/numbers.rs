//! Integers, fixed point and floats.

use ht1628::DrawError::{self, DoesNotFit, InvalidNumber, MissingSegment};
use ht1628::{Fixed, Panel, Wiring, layout};
use proptest::prelude::*;

use crate::inputs::{any_float, any_integer};
use crate::support::layouts::{Any, BARE, EIGHT, ONE_POINT, POINTS};
use crate::support::reader::{Shown, fails, ok, shown};
use crate::support::{DIGITS as D, seeded};

const P: u8 = 0x80;
const DASH: u8 = 0x40;
const E: u8 = 0x79;

/// What eight digits read, or `None` for dashes and an error.
fn number(draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>) -> Option<String> {
    let seen = shown(&EIGHT, draw);
    assert_eq!(seen.result.is_err(), seen.text == "--------");
    seen.result.ok().map(|()| seen.text.trim_start().into())
}

fn if_it_fits(text: String) -> Option<String> {
    Some(text).filter(|text| text.replace('.', "").len() <= 8)
}

#[test]
fn integers_and_fixed_point() {
    assert_eq!(
        shown(&POINTS, |panel| panel.zero_padded().integer(-7)),
        ok([DASH, D[0], D[0], D[7]])
    );
    assert_eq!(shown(&POINTS, |panel| panel.fixed(0, 2)), ok([0, D[0] | P, D[0], D[0]]));
    assert_eq!(shown(&POINTS, |panel| panel.fixed(-5, 2)), ok([DASH, D[0] | P, D[0], D[5]]));
    assert_eq!(shown(&POINTS, |panel| panel.integer(0_usize)), ok([0, 0, 0, D[0]]));
    assert_eq!(shown(&POINTS, |panel| panel.hex(0x10)), ok([0, 0, D[1], D[0]]));
    assert_eq!(shown(&POINTS, |panel| panel.hex(0xABEF_u16)), ok([0x77, 0x7C, E, 0x71]));
}

#[test]
fn floats_round_before_they_are_measured() {
    assert_eq!(shown(&POINTS, |panel| panel.float(9.996, 2)), ok([D[1], D[0] | P, D[0], D[0]]));
    assert_eq!(shown(&POINTS, |panel| panel.float(-0.001, 2)), ok([0, D[0] | P, D[0], D[0]]));
    assert_eq!(shown(&POINTS, |panel| panel.float(99.996, 2)), fails("----", DoesNotFit));
    assert_eq!(shown(&POINTS, |panel| panel.float(2.5, 0)), ok([0, 0, 0, D[2]]));
    assert_eq!(shown(&POINTS, |panel| panel.float(3.5, 0)), ok([0, 0, 0, D[4]]));
}

#[test]
fn the_smallest_float_rounds_to_zero() {
    assert_eq!(
        shown(&POINTS, |panel| panel.float(f32::from_bits(1), 1)),
        ok([0, 0, D[0] | P, D[0]])
    );
}

#[test]
fn a_number_is_never_cut_or_stale() {
    for value in [10_000, -1_000, i32::MIN.into(), i64::MAX, i64::MIN] {
        assert_eq!(shown(&POINTS, |panel| panel.integer(value)), fails("----", DoesNotFit));
    }
    for value in [f32::NAN, f32::INFINITY] {
        assert_eq!(shown(&POINTS, |panel| panel.float(value, 1)), fails("----", InvalidNumber));
    }
    assert_eq!(shown(&POINTS, |panel| panel.float(f32::MAX, 0)), fails("----", DoesNotFit));
    assert_eq!(shown(&POINTS, |panel| panel.fixed(1, 255)), fails("----", DoesNotFit));
    assert_eq!(shown(&BARE, |panel| panel.float(12.3, 1)), fails("----", MissingSegment));
    assert_eq!(shown(&BARE, |panel| panel.fixed(123, 1)), fails("----", MissingSegment));
}

#[test]
fn as_many_decimals_as_fit_are_rounded_once() {
    let float = |value| shown(&POINTS, |panel| panel.float_to_fit(value, 3));
    let values = [123.456, 1.5, 9.9996, 999.96, 1_234.46, -0.001];
    assert_eq!(values.map(float), ["123.5", "1.500", "10.00", "1000", "1234", " 0.00"].map(ok));
    assert_eq!(float(9_999.5), fails("----", DoesNotFit));
    assert_eq!(float(f32::NAN), fails("----", InvalidNumber));

    let fixed = |value: i64, decimals| shown(&POINTS, |panel| panel.fixed_to_fit(value, decimals));
    assert_eq!(fixed(123_446, 2), ok("1234"));
    assert_eq!(
        [fixed(12_345, 1), fixed(12_355, 1), fixed(123_451, 2)],
        ["1234", "1236", "1235"].map(ok)
    );
    assert_eq!([fixed(5_000_000_001, 9), fixed(-1, 255)], ["5.000", "0.000"].map(ok));
    assert_eq!(shown(&ONE_POINT, |panel| panel.float_to_fit(1.234, 3)), ok(" 1.23"));
    assert_eq!(shown(&BARE, |panel| panel.fixed_to_fit(-4, 1)), ok("   0"));
}

#[test]
fn a_long_panel_shows_numbers_beyond_32_bits() {
    const SIXTEEN: Any<16> = layout!(
        Wiring::common_cathode()
            .digit_addresses([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])
    );
    assert_eq!(
        shown(&SIXTEEN, |panel| panel.integer(-123_456_789_012_345_i64)),
        ok("-123456789012345")
    );
    assert_eq!(shown(&SIXTEEN, |panel| panel.float(4_294_967_296.0, 2)), ok("    4294967296.00"));
    assert_eq!(shown(&SIXTEEN, |panel| panel.fixed_to_fit(u128::MAX, 38)), ok("3.402823669209385"));
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn integers_agree_with_core_fmt(value in any_integer()) {
        prop_assert_eq!(number(|panel| panel.integer(value)), if_it_fits(format!("{value}")));
        let padded = number(|panel| panel.zero_padded().integer(value));
        prop_assert_eq!(padded, if_it_fits(format!("{value:08}")));
        let size = value.unsigned_abs();
        prop_assert_eq!(number(|panel| panel.hex(size)).map(|text| text.to_lowercase()), if_it_fits(format!("{size:x}")));
    }

    #[test]
    fn integers_of_every_width_have_the_right_numerals(bits in any::<u128>(), shift in 0..128) {
        macro_rules! check {
            ($($integer:ty)*) => {$(
                for value in [(bits >> shift) as $integer, <$integer>::MAX >> (shift % 8), <$integer>::MIN] {
                    prop_assert_eq!(Fixed::new(value, 0).to_string(), value.to_string());
                }
            )*};
        }
        check!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
    }

    #[test]
    fn fixed_point_agrees_with_core_fmt(value in any_integer(), decimals in 0..10_u8) {
        let real = value as f64 / 10_f64.powi(decimals.into());
        let expected = if_it_fits(format!("{real:.0$}", decimals.into()));
        prop_assert_eq!(number(|panel| panel.fixed(value, decimals)), expected);
    }

    #[test]
    fn floats_agree_with_core_fmt(value in any_float(), decimals in 0..10_u8) {
        let mut text = format!("{value:.0$}", decimals.into());
        if text.parse() == Ok(0.0) {
            text = text.replace('-', "");
        }
        let expected = if_it_fits(text).filter(|_| value.is_finite());
        prop_assert_eq!(number(|panel| panel.float(value, decimals)), expected);
    }

    #[test]
    fn fitted_numbers_agree_with_core_fmt(eighths in -100_000..100_000_i32, shift in 0..14) {
        // Eighths have three decimals, and a float holds them exactly.
        let eighths = eighths >> shift;
        let value = eighths as f32 / 8.0;
        let spell = |decimals: usize| match format!("{value:.decimals$}") {
            zero if zero.parse() == Ok(0.0) => zero.replace('-', ""),
            text => text,
        };
        let expected = (0..=3).rev().map(spell).find(|text| text.replace('.', "").len() <= 4);
        let fitted = |seen: Shown| seen.result.ok().map(|()| seen.text.trim().to_owned());
        prop_assert_eq!(&fitted(shown(&POINTS, |panel| panel.float_to_fit(value, 3))), &expected);
        prop_assert_eq!(fitted(shown(&POINTS, |panel| panel.fixed_to_fit(eighths * 125, 3))), expected);
    }

    #[test]
    fn fixed_formats_as_a_float_does(value in any::<i16>(), decimals in 0..7_usize, width in 0..10_usize) {
        let (fixed, float) = (Fixed::new(value, decimals as u8), f64::from(value) / 10_f64.powi(decimals as i32));
        prop_assert_eq!(
            format!("{fixed} {fixed:width$} {fixed:0width$} {fixed:*<width$} {fixed:^width$} {fixed:+0width$}"),
            format!("{float:.decimals$} {float:width$.decimals$} {float:0width$.decimals$} {float:*<width$.decimals$} {float:^width$.decimals$} {float:+0width$.decimals$}")
        );
    }
}
