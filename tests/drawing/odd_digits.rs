//! Part digits, tied segments, and colons on point lines.

use ht1628::DrawError::{self, MissingSegment};
use ht1628::{LayoutError, Led, Scroll, Segments, Wiring, layout};

use crate::layouts::text;
use crate::support::DIGITS as D;
use crate::support::layouts::{Any, bare, checked};
use crate::support::reader::{fails, ok, shown};

const COLON: Led = Led::new(1, 7);
/// Its first digit has no segments yet.
const PART_CLOCK: Wiring<4> = bare().colon(1, &[COLON]).digit(0, &[]);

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
    assert_eq!(shown(&checked(wiring), |panel| panel.integer(17)).grids(), [0x600, 1, 2, 4]);
    assert_eq!(text(wiring, "  :"), [0, 0, 0, 0x8000]);
    assert_eq!(
        shown(&checked(wiring), |panel| panel.integer(27)).result,
        Err(DrawError::MissingSegment)
    );
    assert_eq!(
        shown(&checked(wiring), |panel| panel.text("07")).result,
        Err(DrawError::MissingSegment)
    );
    assert_eq!(shown(&checked(wiring), |panel| panel.text("1!")).result, Ok(()));
}

#[test]
fn a_leading_one_may_be_one_led_or_stand_on_the_left() {
    let (upper, lower) = (Led::new(0, 0), Led::new(0, 1));
    let ones = [
        (PART_CLOCK.segment(0, Segments::B | Segments::C, upper), 0b01),
        (PART_CLOCK.segment(0, Segments::B, upper).segment(0, Segments::C, upper), 0b01),
        (PART_CLOCK.segment(0, Segments::F | Segments::E, upper), 0b01),
        (PART_CLOCK.segment(0, Segments::F, upper).segment(0, Segments::E, lower), 0b11),
    ];
    for (wiring, bits) in ones {
        assert_eq!(text(wiring, "12:34"), [bits, D[2] | 0x80, D[3], D[4]].map(u16::from));
        let layout = checked(wiring);
        assert_eq!(shown(&layout, |panel| panel.digits(..3)?.integer(188)), ok("1888"));
        assert_eq!(shown(&layout, |panel| panel.time(&[9, 5])), ok(" 9:05"));
        assert_eq!(shown(&layout, |panel| panel.text("88")), ok(" 88 "));
        for text in ["20:00", "09:05", "-1:00"] {
            assert_eq!(shown(&layout, |panel| panel.text(text)), fails(" ---", MissingSegment));
        }
        let scrolled = shown(&layout, |panel| {
            let mut scroll = Scroll::new("0000", 0);
            (0..4).for_each(|_| _ = scroll.step(panel, 0));
            Ok(())
        });
        assert_eq!(scrolled, ok(" 000"), "a zero does not pass as a one");
        let turned = checked(wiring.upside_down());
        assert_eq!(shown(&turned, |panel| panel.integer(231)), ok(" 231"));
    }
}

#[test]
fn a_digit_with_tied_segments_shows_only_what_it_can_form() {
    const TIED: Any<4> = layout!(
        PART_CLOCK
            .segment(0, Segments::from_bits_retain(0b101_1001), Led::new(0, 0))
            .segment(0, Segments::B, Led::new(0, 1))
            .segment(0, Segments::C, Led::new(0, 2))
    );
    assert_eq!(shown(&TIED, |panel| panel.time(&[12, 34])), ok("12:34"));
    assert_eq!(shown(&TIED, |panel| panel.time(&[23, 59])), ok("23:59"));
    for first in "03456789-".chars() {
        assert_eq!(
            shown(&TIED, |panel| write!(panel, "{first}000")),
            fails(" ---", MissingSegment)
        );
    }
    let custom = shown(&TIED, |panel| panel.with_glyphs(&[('x', Segments::A)]).text("x000"));
    assert_eq!(custom, fails(" ---", MissingSegment));

    // With every segment there, a tie alone makes a 7 into another shape.
    const TOP_AND_BAR: Any<1> =
        layout!(bare().segment(0, Segments::A.union(Segments::G), Led::new(0, 0)));
    assert_eq!(shown(&TOP_AND_BAR, |panel| panel.integer(7)), fails(" ", MissingSegment));
    assert_eq!(shown(&TOP_AND_BAR, |panel| panel.integer(9)), ok("9"));
}

#[test]
fn a_digit_falls_back_to_the_glyph_that_it_can_form() {
    const STROKE: Any<4> = layout!(Wiring::common_cathode().segment(
        2,
        Segments::J.union(Segments::M),
        Led::new(2, 8)
    ));
    assert_eq!(shown(&STROKE, |panel| panel.integer(1204)), ok("1204"));

    let word = |text| shown(&STROKE, |panel| panel.digits(2..3)?.text(text)).grids()[2];
    assert_eq!(["0", "T", "X"].map(word), [0x3F, 0x101, 0x76]);

    // Both halves of a split middle bar light.
    const SPLIT: Any<1> = layout!(bare().segment(0, Segments::G2, Led::new(0, 8)));
    assert_eq!(shown(&SPLIT, |panel| panel.integer(4)).grids()[0], 0x166);
}

#[test]
fn a_tie_that_was_not_asked_for_is_still_a_mistake() {
    let led = Led::new(0, 0);
    let mistakes = [
        bare().segment(0, Segments::B, led),
        PART_CLOCK.segment(0, Segments::B | Segments::DP, led),
        PART_CLOCK.segment(0, Segments::B, led).segment(1, Segments::B, led),
        PART_CLOCK.digit(0, &[(0, 0), (0, 1), (0, 2), (0, 0), (0, 4), (0, 5), (0, 6)]),
    ];
    for wiring in mistakes {
        assert_eq!(Any::<4>::new(wiring).unwrap_err(), LayoutError::UsedTwice(led));
    }
}

#[test]
fn a_colon_may_be_two_leds_or_the_point() {
    let two = Wiring::<2>::common_cathode();
    assert_eq!(text(two.colon(0, &[Led::new(2, 0), Led::new(3, 1)]), "1:1"), [6, 6, 1, 2]);
    assert_eq!(text(two.colon(0, &[Led::new(0, 7)]), "1:1"), [0x86, 6, 0, 0]);
}

#[test]
fn a_colon_takes_the_point_lines_that_it_is_on() {
    const TWO: Wiring<4> = Wiring::common_cathode().colon(1, &[Led::new(0, 7), Led::new(1, 7)]);
    let points = |wiring, typed| text(wiring, typed).map(|grid| grid >> 7);
    assert_eq!(points(TWO, "12:34"), [1, 1, 0, 0]);
    assert_eq!(points(TWO, "123.4"), [0, 0, 1, 0]);
    for text in ["1.234", "12.34"] {
        assert_eq!(shown(&layout!(TWO), |panel| panel.text(text)), fails("----", MissingSegment));
    }

    let on_its_own_point = Wiring::common_cathode().colon(1, &[Led::new(1, 7)]);
    assert_eq!(points(on_its_own_point, "1.2.3.4."), [1; 4]);

    let on_the_last_point = Wiring::common_cathode().colon(1, &[Led::new(3, 7)]);
    assert_eq!(points(on_the_last_point, "12:34"), [0, 0, 0, 1]);
    assert_eq!(points(on_the_last_point, "12.34"), [0, 1, 0, 0]);
}

#[test]
fn a_colon_can_serve_as_the_point() {
    const PANEL: Wiring<4> = bare().colon(1, &[COLON]);
    assert_eq!(shown(&layout!(PANEL), |panel| panel.fixed(1234, 2)), fails("----", MissingSegment));
    let both = layout!(PANEL.segment(1, Segments::DP, COLON));
    assert_eq!(shown(&both, |panel| panel.fixed(1234, 2)), ok("12:34"));
}
