//! What an appliance draws: pasted text, units, fitted numbers, editing, bars and live scrolling.

use ht1628::DrawError::{self, DoesNotFit, InvalidNumber, MissingSegment, NoSuchDigit, NoSuchIcon};
use ht1628::sim::Model;
use ht1628::{Blink, Fixed, Frame, Led, Panel, Scroll, Segments, Wiring, chip, layout};
use proptest::prelude::*;

use crate::support::layouts::{Any, BARE, CLOCK, ONE_POINT, POINTS, TURNED, WIDE, wide};
use crate::support::reader::{fails, ok, read, shown};
use crate::support::{running, seeded};

const EIGHT: Any<8> = layout!(Wiring::common_cathode());
const SIXTEEN: Any<16> = layout!(
    Wiring::common_cathode()
        .digit_addresses([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])
);

fn frame_of<const N: usize>(
    layout: &Any<N>,
    draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>,
) -> Frame<chip::Tm1629a> {
    let mut frame = Frame::new();
    draw(&mut Panel::new(&mut frame, layout)).unwrap();
    frame
}

#[test]
fn typed_and_pasted_text_shows_as_its_plain_spelling() {
    const WIDE_EIGHT: Any<8> = layout!(wide());
    let spellings = [
        ("25ºC 9˚", "25°C 9°"),
        ("25℃ 77℉", "25°C 77°F"),
        ("3\u{212A}\u{205F}\u{212B}\u{2028}Ẁẅ", "3K AWw"),
        ("‐‑‒–—―−", "-------"),
        ("1\u{A0}2\u{202F}3\u{2009}4\u{3000}", "1 2 3 4 "),
        ("‘a’“b”′″", "'a'\"b\"'\""),
        ("\u{FEFF}1\u{200B}2\u{AD}3\u{202C}4\u{2060}5\u{FE0F}", "12345"),
        ("Café", "Cafe"),
        ("Cafe\u{301}.", "Cafe."),
        ("1…", "1..."),
        ("２１．５Ｃ", "21.5C"),
        ("Straße", "Strasse"),
        ("ÆæŒœ", "AEaeOEoe"),
        ("Ĳĳ×", "IJijx"),
        ("ÀÅÇÈËÌÏÑ", "AACEEIIN"),
        ("ÒÖØÙÜÝŸÿ", "OOOUUYYy"),
        ("àåçèëìïñ", "aaceeiin"),
        ("òöøùüýıİ", "ooouuyiI"),
        ("Łódź Čř", "Lodz Cr"),
        ("ąĐęğĦĵķň", "aDegHjkn"),
        ("őŚšťůŴȘț", "oSstuWSt"),
        ("Việt Ơư", "Viet Ou"),
        ("ǍǐǒǜặỊợự", "AiouaIou"),
    ];
    for (typed, plain) in spellings {
        for layout in [&EIGHT, &WIDE_EIGHT] {
            let (mut seen, mut expected) = (Frame::new(), Frame::new());
            let outcome = Panel::new(&mut seen, layout).text(typed);
            assert_eq!(outcome, Panel::new(&mut expected, layout).text(plain), "{typed}");
            assert_eq!(seen, expected, "{typed}");
        }
    }
    assert_eq!(shown(&POINTS, |panel| panel.text("Жµ÷Þ")), ok("????"));
}

#[test]
fn a_custom_glyph_comes_before_the_plain_spelling() {
    let glyphs = [('é', Segments::D), ('o', Segments::G)];
    assert_eq!(shown(&POINTS, |panel| panel.with_glyphs(&glyphs).text("éöÉ")), ok("_-E "));
}

#[test]
fn z_r_and_v_have_their_usual_shapes() {
    let frame = frame_of(&POINTS, |panel| panel.text("ZzRV"));
    assert_eq!([0, 2, 4, 6].map(|address| frame.as_bytes()[address]), [0x5B, 0x5B, 0x50, 0x3E]);
}

#[test]
fn a_unit_or_a_label_stands_beside_a_number() {
    for layout in [&POINTS, &TURNED] {
        let reading =
            |tenths: i32| shown(layout, |panel| panel.suffix("C")?.fixed_to_fit(tenths, 1));
        assert_eq!([-127, 1_000, 215, -4].map(reading), ["-13C", "100C", "21.5C", "-0.4C"].map(ok));
        assert_eq!(reading(10_000), fails("---C", DoesNotFit));
        assert_eq!(shown(layout, |panel| panel.prefix("P")?.integer(3)), ok("P  3"));
        assert_eq!(shown(layout, |panel| panel.prefix("P.")?.suffix("℃")?.integer(3)), ok("P.3°C"));
    }
    assert_eq!(shown(&ONE_POINT, |panel| panel.suffix("°")?.fixed(50, 1)), ok(" 5.0°"));
    assert_eq!(shown(&BARE, |panel| panel.digits(..3)?.suffix("C").map(drop)), ok("88C8"));
    assert_eq!(shown(&BARE, |panel| panel.prefix("")?.suffix("")?.integer(1234)), ok("1234"));
    assert_eq!(
        frame_of(&WIDE, |panel| panel.suffix("K")?.float_to_fit(10.04, 2)),
        frame_of(&WIDE, |panel| panel.text("10.0K"))
    );
}

#[test]
fn a_label_that_cannot_be_shown_leaves_no_old_value() {
    assert_eq!(shown(&POINTS, |panel| panel.suffix("PEEPS").map(drop)), fails("----", DoesNotFit));
    assert_eq!(shown(&POINTS, |panel| panel.prefix("PEEPS").map(drop)), fails("----", DoesNotFit));
    assert_eq!(shown(&POINTS, |panel| panel.prefix("PEEP")?.integer(1)), fails("PEEP", DoesNotFit));
    let lost_point = shown(&ONE_POINT, |panel| panel.prefix("1.").map(drop));
    assert_eq!(lost_point, fails("----", MissingSegment));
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
    assert_eq!(
        shown(&SIXTEEN, |panel| panel.integer(-123_456_789_012_345_i64)),
        ok("-123456789012345")
    );
    assert_eq!(shown(&SIXTEEN, |panel| panel.float(4_294_967_296.0, 2)), ok("    4294967296.00"));
    assert_eq!(shown(&SIXTEEN, |panel| panel.fixed_to_fit(u128::MAX, 38)), ok("3.402823669209385"));
}

#[test]
fn the_first_field_of_a_time_may_be_short() {
    assert_eq!(shown(&POINTS, |panel| panel.digits(1..)?.time(&[9, 5])), ok("8.9.05"));
    assert_eq!(
        shown(&POINTS, |panel| panel.digits(1..)?.zero_padded().time(&[9, 5])),
        ok("8.9.05")
    );
    assert_eq!(
        shown(&POINTS, |panel| panel.digits(1..)?.time(&[10, 5])),
        fails("8.---", DoesNotFit)
    );
    assert_eq!(shown(&EIGHT, |panel| panel.digits(..5)?.time(&[1, 23, 45])), ok("1.23.458.8.8."));
    assert_eq!(shown(&EIGHT, |panel| panel.align_left().time(&[9, 5])), ok(" 9.05    "));
    assert_eq!(shown(&EIGHT, |panel| panel.align_left().time(&[10, 5])), ok("10.05    "));
}

#[test]
fn a_point_changes_alone() {
    let with_point = |layout, digit, lit| {
        shown(layout, |panel| panel.time(&[12, 34]).and_then(|()| panel.point(digit, lit)))
    };
    assert_eq!(with_point(&POINTS, 3, true), ok("12.34."));
    assert_eq!(with_point(&TURNED, 1, false), ok("1234"));
    assert_eq!(with_point(&CLOCK, 1, false), fails("12:34", MissingSegment));
    assert_eq!(with_point(&POINTS, 4, true), fails("12.34", NoSuchDigit));
    assert_eq!(with_point(&POINTS, usize::MAX, true), fails("12.34", NoSuchDigit));
}

#[test]
fn a_hidden_digit_keeps_its_marks() {
    for (layout, text, hidden) in
        [(&TURNED, "63.5", "6 .5"), (&WIDE, "60.5", "6 .5"), (&CLOCK, "12:34", "1 :34")]
    {
        let frame = frame_of(layout, |panel| {
            panel.text(text)?;
            panel.digits(1..2)?.hide();
            Ok(())
        });
        assert_eq!(frame, frame_of(layout, |panel| panel.text(hidden)));
    }
}

#[test]
fn a_restarted_blink_is_lit_for_its_whole_time() {
    let mut blink = Blink::new(300, 100);
    assert_eq!([0, 350].map(|ms| blink.step(ms)), [true, false]);
    blink.restart();
    assert_eq!([360, 659, 660, 760].map(|ms| blink.step(ms)), [true, true, false, true]);
}

#[test]
fn bars_rings_and_icons_of_several_leds_take_one_call() {
    const LEDS: [Led; 4] = [Led::new(3, 8), Led::new(0, 9), Led::new(5, 0), Led::new(0, 8)];
    const PANEL: Any<4> = layout!(Wiring::common_cathode().icons(&LEDS));
    let mut frame = Frame::new();
    let mut lit = |draw: &dyn Fn(&mut Panel) -> Result<(), DrawError>| {
        let outcome = draw(&mut Panel::new(&mut frame, &PANEL));
        (LEDS.map(|led| u8::from(frame.get(led))), outcome)
    };
    assert_eq!(lit(&|panel| panel.bar(&LEDS, 3)), ([1, 1, 1, 0], Ok(())));
    assert_eq!(lit(&|panel| panel.bar(&LEDS, -1)), ([0; 4], Ok(())));
    assert_eq!(lit(&|panel| panel.bar(&LEDS, 1_u128 << 100)), ([1; 4], Ok(())));
    assert_eq!(lit(&|panel| panel.icons(&LEDS[..2], |_| false)), ([0, 0, 1, 1], Ok(())));
    assert_eq!(lit(&|panel| panel.icons(&LEDS, |index| index == 1)), ([0, 1, 0, 0], Ok(())));
    let one_is_no_icon = [LEDS[0], Led::new(0, 0)];
    assert_eq!(lit(&|panel| panel.bar(&one_is_no_icon, 2)), ([0, 1, 0, 0], Err(NoSuchIcon)));
}

/// What each step shows, and whether it ends a pass.
fn steps(layout: &Any<4>, mut scroll: Scroll, texts: &[&str]) -> Vec<(String, bool)> {
    let (sim, mut chip) = running(Model::Tm1629a);
    let step = |text| {
        let has_ended = scroll.step_with(&mut chip.panel(layout), 0, text);
        chip.flush().unwrap();
        (read(&sim, layout), has_ended)
    };
    texts.iter().map(step).collect()
}

#[test]
fn a_scroll_keeps_its_place_when_its_text_changes() {
    let texts = ["t 1.0C", "t 1.1C", "t 1.2C", "t 1.3C", "t 1.4C", "t 10.5C", "t"];
    let (seen, ends): (Vec<_>, Vec<_>) =
        steps(&POINTS, Scroll::every(0), &texts).into_iter().unzip();
    assert_eq!(seen, ["   t", "  t ", " t 1.", "t 1.3", " 1.4C", "10.5C", "    "]);
    assert_eq!(ends.iter().position(|&has_ended| has_ended), Some(6));
}

#[test]
fn a_scroll_can_stand_still_when_it_fits() {
    let still = || Scroll::every(0).still_if_it_fits();
    let seen = steps(&ONE_POINT, still(), &["5.0"; 7]);
    assert!(seen.iter().all(|(text, _)| text == " 5.0 "));
    assert_eq!(seen.iter().position(|step| step.1), Some(6));
    for text in ["12345", "1.234"] {
        let moving = steps(&ONE_POINT, Scroll::every(0), &[text; 9]);
        assert_eq!(steps(&ONE_POINT, still(), &[text; 9]), moving);
    }
}

#[test]
fn a_panel_says_how_wide_it_is() {
    frame_of(&EIGHT, |panel| {
        assert_eq!(
            [panel.width(), panel.digits(5..)?.width(), panel.suffix("°C.")?.width()],
            [8, 3, 6]
        );
        Ok(())
    });
}

proptest! {
    #![proptest_config(seeded(500))]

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
        let fitted = |(text, outcome): (String, Result<_, _>)| outcome.ok().map(|()| text.trim().to_owned());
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
