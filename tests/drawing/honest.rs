//! Never a wrong value: points, colons and segments are in place, or the panel shows dashes.

use ht1628::DrawError::{DoesNotFit, MissingSegment};
use ht1628::sim::Model;
use ht1628::{Frame, Layout, Led, Panel, Scroll, Segments, Wiring, chip, layout};
use proptest::prelude::*;

use crate::support::layouts::{Any, BARE, CLOCK, ONE_POINT, POINTS, TURNED, bare};
use crate::support::reader::{fails, ok, read, shown};
use crate::support::{running, seeded};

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
    assert_eq!(shown(&ONE_POINT, |panel| panel.zero_padded().fixed(50, 1)), dashes);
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

fn scrolled<const N: usize>(layout: &Any<N>, text: &str) -> Vec<String> {
    let (sim, mut chip) = running(Model::Tm1629a);
    let (mut scroll, mut frames) = (Scroll::new(text, 0), Vec::new());
    while !scroll.step(&mut chip.panel(layout), 0) {
        chip.flush().unwrap();
        frames.push(read(&sim, layout));
    }
    frames
}

#[test]
fn a_scrolling_mark_is_never_lost() {
    assert_eq!(scrolled(&ONE_POINT, "SEt 63.5C")[6..9], [" 63_", "63_5", "3_5C"]);
    assert_eq!(scrolled(&CLOCK, "9:05")[2..5], [" 9=0", "9=05", "=05 "]);
    assert_eq!(scrolled(&TURNED, "3.5")[..4], ["   3", "  3.5", " 3.5 ", "3.5  "]);
}

#[test]
fn a_digit_falls_back_to_the_glyph_that_it_can_form() {
    const STROKE: Any<4> = layout!(Wiring::common_cathode().segment(
        2,
        Segments::J.union(Segments::M),
        Led::new(2, 8)
    ));
    assert_eq!(shown(&STROKE, |panel| panel.integer(1204)), ok("1204"));

    let word = |text| {
        let mut frame = Frame::new();
        Panel::new(&mut frame, &STROKE).digits(2..3).unwrap().text(text).unwrap();
        u16::from_le_bytes([frame.as_bytes()[4], frame.as_bytes()[5]])
    };
    assert_eq!(["0", "T", "X"].map(word), [0x3F, 0x101, 0x76]);

    // Both halves of a split middle bar light.
    const SPLIT: Any<1> = layout!(bare().segment(0, Segments::G2, Led::new(0, 8)));
    let mut frame = Frame::new();
    Panel::new(&mut frame, &SPLIT).integer(4).unwrap();
    assert_eq!(frame.as_bytes()[..2], [0x66, 0x01]);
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

        let (seen, outcome) = shown(&layout, |panel| panel.text(&text));
        let expected = if outcome.is_ok() { one_mark(&text) } else { "------".into() };
        prop_assert_eq!(one_mark(&seen), expected);
        for frame in scrolled(&layout, &text) {
            prop_assert!(one_mark(&text).contains(&one_mark(&frame)), "{}", frame);
        }
    }
}
