//! Characters, fonts and spellings.

use ht1628::DrawError::{DoesNotFit, Format};
use ht1628::{Segments, layout};
use proptest::prelude::*;

use crate::inputs::any_text;
use crate::support::layouts::{Any, BARE, CLOCK, EIGHT, POINTS, wide};
use crate::support::reader::{Shown, ok, shown};
use crate::support::{DIGITS as D, seeded};

const P: u8 = 0x80;
const DASH: u8 = 0x40;
const BARS: u8 = 0x49;
const H: u8 = 0x76;
const E: u8 = 0x79;
const L: u8 = 0x38;

fn text(text: &str) -> Shown {
    shown(&POINTS, |panel| panel.text(text))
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
    assert_eq!(shown(&CLOCK, |panel| panel.text("12:34")), expected);
    assert_eq!(text("12:34"), expected);
    assert_eq!(shown(&BARE, |panel| panel.text("1:2.")), ok([D[1], 0x09, D[2], 0x08]));
    assert_eq!(shown(&CLOCK, |panel| panel.text("1:23")), ok([0, D[1] | P, D[2], D[3]]));
}

#[test]
fn characters_beyond_letters() {
    assert_eq!(text("25°C"), ok([D[2], D[5], 0x63, 0x39]));
    assert_eq!(text("\u{2212}5"), ok([DASH, D[5], 0, 0]));
    assert_eq!(text("Err\r\n"), ok([E, 0x50, 0x50, 0]));
    assert_eq!(text("naïve"), ([0x54, 0x5F, 0x10, 0x1C], Err(DoesNotFit)));
    assert_eq!(text("日🙂"), ok([BARS, BARS, 0, 0]));
}

#[test]
fn every_printable_character_has_a_glyph_of_its_own() {
    for character in '!'..='~' {
        let first = text(&character.to_string()).ram[0];
        assert!(first != 0 && first != BARS, "{character}");
    }
}

#[test]
fn z_r_and_v_have_their_usual_shapes() {
    assert_eq!(text("ZzRV"), ok([0x5B, 0x5B, 0x50, 0x3E]));
}

#[test]
fn long_text_shows_its_start_and_is_an_error() {
    let expected = ([H, E, L, L], Err(DoesNotFit));
    assert_eq!(text("HELLO"), expected);
    assert_eq!(shown(&POINTS, |panel| panel.align_right().text("HELLO")), expected);
    assert_eq!(shown(&POINTS, |panel| write!(panel, "HE{}", String::from("LLO"))), expected);
}

#[test]
fn a_failing_display_is_an_error() {
    struct Failing;
    impl std::fmt::Display for Failing {
        fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    assert_eq!(shown(&POINTS, |panel| write!(panel, "{Failing}")).result, Err(Format));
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
            let [seen, expected] =
                [typed, plain].map(|text| shown(layout, |panel| panel.text(text)));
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
fn a_control_character_with_a_glyph_is_drawn() {
    for control in ['\0', '\x01', '\n', '\x7F'] {
        let glyphs = [(control, Segments::D)];
        let text = format!("1{control}\u{301}\x02\u{FEFF}2");
        assert_eq!(shown(&POINTS, |panel| panel.with_glyphs(&glyphs).text(&text)), ok("1_2 "));
    }
}

#[test]
fn custom_glyphs_and_raw_segments() {
    let glyphs = [('µ', Segments::A | Segments::D), ('7', Segments::F)];
    let custom = shown(&POINTS, |panel| panel.with_glyphs(&glyphs).text("µ.71"));
    assert_eq!(custom, ok([0x09 | P, 0x20, D[1], 0]));
    let raw = [Segments::G2, Segments::H | Segments::B];
    assert_eq!(shown(&POINTS, |panel| panel.segments(&raw)), ok([DASH, 0x02, 0, 0]));
    assert_eq!(shown(&POINTS, |panel| panel.align_right().segments(&raw)), ok([0, 0, DASH, 0x02]));
    assert_eq!(
        shown(&POINTS, |panel| panel.segments(&[Segments::A; 5])),
        ([1; 4], Err(DoesNotFit))
    );
    assert_eq!(format!("{:?}", raw[1]), "Segments(B | H)");
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn write_is_text(text in any_text()) {
        let written = shown(&EIGHT, |panel| write!(panel.align_right(), "{text}{text}"));
        prop_assert_eq!(written, shown(&EIGHT, |panel| panel.align_right().text(&text.repeat(2))));
    }
}
