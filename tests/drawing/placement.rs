//! Text and numbers move to where their points and colons are, or else the panel shows dashes.

use ht1628::DrawError::{DoesNotFit, MissingSegment};
use ht1628::{Layout, Led, Scroll, Segments, Wiring, layout};
use proptest::prelude::*;

use crate::scrolling::{cycle, step};
use crate::support::layouts::{Any, BARE, CLOCK, ONE_POINT, POINTS, POINTS_AND_COLON, bare};
use crate::support::reader::{fails, ok, shown};
use crate::support::seeded;

#[test]
fn text_and_numbers_move_to_where_their_marks_exist() {
    assert_eq!(shown(&ONE_POINT, |panel| write!(panel, "{:.1}°", 5.0)), ok(" 5.0°"));
    assert_eq!(shown(&ONE_POINT, |panel| panel.text("15.0°")), ok("15.0°"));
    assert_eq!(shown(&ONE_POINT, |panel| panel.fixed(50, 1)), ok(" 5.0 "));
    assert_eq!(shown(&CLOCK, |panel| panel.text("9:05")), ok(" 9:05"));
    assert_eq!(shown(&CLOCK, |panel| panel.digits(1..)?.text("9:05")), ok("89:05"));

    const LONG_CLOCK: Any<6> = layout!(bare().colon(1, &[Led::new(1, 7)]));
    assert_eq!(shown(&LONG_CLOCK, |panel| panel.time(&[9, 5])), ok(" 9:05  "));
    assert_eq!(shown(&LONG_CLOCK, |panel| panel.time(&[1, 2, 3])), fails("------", MissingSegment));
}

#[test]
fn text_that_may_move_prefers_a_real_colon() {
    let layout = &POINTS_AND_COLON;
    assert_eq!(shown(layout, |panel| panel.text("9:05")).grids(), [0, 0x16F, 0x3F, 0x6D]);
    assert_eq!(
        shown(layout, |panel| panel.text("9:05")),
        shown(layout, |panel| panel.time(&[9, 5]))
    );
    assert_eq!(shown(layout, |panel| write!(panel, "{}:{}", 1, 2)), ok(" 1:2 "));
    assert_eq!(shown(layout, |panel| panel.text("９：０５")), ok(" 9:05"));
    assert_eq!(shown(layout, |panel| panel.text("1:2.5")), ok(" 1:2.5"));
    assert_eq!(shown(layout, |panel| panel.suffix("C")?.text("1:2")), ok(" 1:2C"));
    for mut still in
        [Scroll::new("9:05", 0).still_if_it_fits(), Scroll::new("9:05", 0).pausing_at_ends(9)]
    {
        assert_eq!(step(layout, |panel| still.step(panel, 0)).0, " 9:05");
    }
}

#[test]
fn text_goes_where_the_most_of_its_colons_are_real() {
    const ONE: Wiring<8> = Wiring::common_cathode().colon(3, &[Led::new(3, 8)]);
    const TWO: Any<8> = layout!(ONE.colon(5, &[Led::new(5, 8)]));
    assert_eq!(shown(&TWO, |panel| panel.text("1:23:45")), ok("   1:23:45"));
    assert_eq!(shown(&TWO, |panel| panel.text("1:23")), ok("   1:23  "));
    assert_eq!(shown(&layout!(ONE), |panel| panel.text("1:23:45")), ok(" 1.23:45  "));
}

#[test]
fn a_colon_is_a_point_where_text_cannot_reach_a_real_one() {
    let layout = &POINTS_AND_COLON;
    assert_eq!(shown(layout, |panel| panel.text("9.05")), ok("9.05 "));
    assert_eq!(shown(layout, |panel| panel.text("1:234")), ok("1.234"));
    assert_eq!(shown(layout, |panel| panel.text("123:")), ok("123. "));
    assert_eq!(shown(layout, |panel| panel.align_left().text("9:05")), ok("9.05 "));
    assert_eq!(shown(layout, |panel| panel.align_right().text("9:5")), ok("  9.5"));
}

#[test]
fn a_mark_with_no_place_gives_dashes() {
    let dashes = fails("----", MissingSegment);
    for text in ["1.234", "123.4", "1.2.3", "1,234", "1:234", ".555"] {
        assert_eq!(shown(&ONE_POINT, |panel| panel.text(text)), dashes, "{text}");
    }
    assert_eq!(shown(&CLOCK, |panel| panel.text("123:4")), dashes);
    assert_eq!(
        shown(&BARE, |panel| panel.digits(1..)?.time(&[9, 5])),
        fails("8---", MissingSegment)
    );
    const BARE_SIX: Any<6> = layout!(bare());
    assert_eq!(shown(&BARE_SIX, |panel| panel.time(&[100, 5])), fails("------", MissingSegment));
    let no_dash = [('-', Segments::empty())];
    assert_eq!(shown(&BARE, |panel| panel.with_glyphs(&no_dash).fixed(1, 1)), dashes);
    assert_eq!(shown(&ONE_POINT, |panel| panel.align_left().text("5.0")), dashes);
    assert_eq!(shown(&ONE_POINT, |panel| panel.align_right().text("5.0")), dashes);
    assert_eq!(shown(&ONE_POINT, |panel| panel.text("1.2 CEP")), fails("----", DoesNotFit));
}

#[test]
fn long_text_is_not_cut_inside_a_number() {
    for text in ["12345", "P 123", "1234.5", "P1:2345", "1.234e9", "1234\u{202F}567"] {
        assert_eq!(shown(&POINTS, |panel| panel.text(text)), fails("----", DoesNotFit), "{text}");
    }
    assert_eq!(shown(&BARE, |panel| panel.text("1234.5")), fails("----", DoesNotFit));
    assert_eq!(shown(&POINTS, |panel| panel.text("21.5°C 9")), fails("21.5°", DoesNotFit));
    assert_eq!(shown(&POINTS, |panel| panel.text("PEEP1")), fails("PEEP", DoesNotFit));
}

#[test]
fn a_later_number_does_not_make_the_last_one_cut() {
    for text in ["CH 1 of 3", "CH 1 - 3", "CH 1st 2", "CH 1  2"] {
        assert_eq!(shown(&POINTS, |panel| panel.text(text)), fails("CH 1", DoesNotFit), "{text}");
    }
    for text in ["1.234e-9", "CH 1 000", "CH 1/3", "CH 1-3"] {
        assert_eq!(shown(&POINTS, |panel| panel.text(text)), fails("----", DoesNotFit), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn on_any_marks_a_number_reads_as_itself_or_as_dashes(
        marks in prop::array::uniform6(0..3_u8),
        upside_down in any::<bool>(),
        text in "-?[0-9]{1,4}([.:][0-9]{1,2}){0,2}",
    ) {
        let mut wiring = bare::<6>();
        for (digit, mark) in (0..6).zip(marks) {
            let led = Led::new(digit as u8, 7);
            wiring = match mark {
                0 => wiring,
                1 => wiring.segment(digit, Segments::DP, led),
                _ => wiring.colon(digit, &[led]),
            };
        }
        let layout = Layout::new(if upside_down { wiring.upside_down() } else { wiring }).unwrap();
        let one_mark = |text: &str| text.trim().replace([':', '_', '='], ".");

        let seen = shown(&layout, |panel| panel.text(&text));
        let expected = if seen.result.is_ok() { one_mark(&text) } else { "------".into() };
        prop_assert_eq!(one_mark(&seen.text), expected);
        for picture in cycle(&layout, Scroll::new(&text, 0)) {
            prop_assert!(one_mark(&text).contains(&one_mark(&picture)), "{}", picture);
        }
    }
}
