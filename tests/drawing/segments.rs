//! Changing some segments, and leaving the rest.

use ht1628::DrawError::{MissingSegment, NoSuchDigit};
use ht1628::{Led, Segments, Wiring, layout};

use crate::support::DIGITS as D;
use crate::support::layouts::{Any, BARE, CLOCK, LEADING_ONE, POINTS, TURNED, WIDE};
use crate::support::reader::{fails, ok, shown};

#[test]
fn a_marker_changes_its_segments_alone() {
    let marked = |digit, segments, lit| {
        shown(&POINTS, |panel| {
            panel.fixed(214, 1).and_then(|()| panel.segment(digit, segments, lit))
        })
    };
    assert_eq!(marked(3, Segments::A, true), ok([0, D[2], D[1] | 0x80, D[4] | 0x01]));
    assert_eq!(marked(0, Segments::D | Segments::DP, true), ok("_.21.4"));
    assert_eq!(marked(2, Segments::B | Segments::C, false), ok(" 2 .4"));
    assert_eq!(marked(0, Segments::G2, true), ok("-21.4"), "either half lights a bar of one LED");
    assert_eq!(marked(1, Segments::empty(), false), ok(" 21.4"));
}

#[test]
fn a_marker_follows_the_wiring() {
    const ANODE: Any<4> = layout!(Wiring::common_anode());
    const TWO_DOTS: Any<4> =
        layout!(Wiring::common_cathode().colon(1, &[Led::new(0, 8), Led::new(3, 9)]));
    const COLON_ON_POINT: Any<4> = layout!(Wiring::common_cathode().colon(1, &[Led::new(1, 7)]));
    let alone = |layout, segments| {
        let seen = shown(layout, |panel| {
            panel.clear();
            panel.digits(1..)?.segment(0, segments, true)
        });
        seen.grids()
    };
    assert_eq!(alone(&ANODE, Segments::C), [0, 0, 0b10, 0]);
    assert_eq!(alone(&TURNED, Segments::A), [0, 0, 0x08, 0]);
    assert_eq!(alone(&WIDE, Segments::G2 | Segments::N), [0, 0x2080, 0, 0]);
    assert_eq!(alone(&TWO_DOTS, Segments::COLON), [0x100, 0, 0, 0x200]);
    assert_eq!(alone(&COLON_ON_POINT, Segments::DP), [0, 0x80, 0, 0]);
}

#[test]
fn a_marker_that_a_digit_cannot_show_alone_changes_nothing() {
    let marked = |layout, digit, segments| {
        shown(layout, |panel| {
            panel.integer(1234).and_then(|()| panel.segment(digit, segments, false))
        })
    };
    assert_eq!(marked(&POINTS, 4, Segments::A), fails("1234", NoSuchDigit));
    assert_eq!(marked(&POINTS, usize::MAX, Segments::A), fails("1234", NoSuchDigit));
    assert_eq!(marked(&POINTS, 1, Segments::A | Segments::J), fails("1234", MissingSegment));
    assert_eq!(marked(&BARE, 1, Segments::A | Segments::DP), fails("1234", MissingSegment));
    assert_eq!(marked(&LEADING_ONE, 0, Segments::B), fails("1234", MissingSegment));
    assert_eq!(marked(&LEADING_ONE, 0, Segments::B | Segments::C), ok(" 234"));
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
fn the_colon_switches_alone() {
    assert_eq!(shown(&CLOCK, |panel| panel.colon(false)), ok([0x7F; 4]));
    assert_eq!(shown(&POINTS, |panel| panel.colon(true)).result, Err(MissingSegment));
}

#[test]
fn a_hidden_digit_keeps_its_marks() {
    for (layout, text, hidden) in
        [(&TURNED, "63.5", "6 .5"), (&WIDE, "60.5", "6 .5"), (&CLOCK, "12:34", "1 :34")]
    {
        let seen = shown(layout, |panel| {
            panel.text(text)?;
            panel.digits(1..2)?.hide();
            Ok(())
        });
        assert_eq!(seen.grids(), shown(layout, |panel| panel.text(hidden)).grids());
    }
}
