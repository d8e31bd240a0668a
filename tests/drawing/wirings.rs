//! Odd wirings: part digits, tied segments, two digits to a grid, and colons on point lines.

use ht1628::DrawError::{self, MissingSegment};
use ht1628::{Frame, Layout, LayoutError, Led, Panel, Scroll, Segments, Wiring, chip, layout};

use crate::support::DIGITS as D;
use crate::support::layouts::{Any, bare};
use crate::support::reader::{fails, ok, shown};

const COLON: Led = Led::new(1, 7);
const CLOCK: Wiring<4> = bare().colon(1, &[COLON]).digit(0, &[]);

fn ram<const N: usize>(
    wiring: Wiring<N>,
    draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>,
) -> Vec<u8> {
    let mut frame = Frame::<chip::Tm1629a>::new();
    draw(&mut Panel::new(&mut frame, &Layout::new(wiring).unwrap())).unwrap();
    frame.as_bytes().into()
}

#[test]
fn a_leading_one_may_be_one_led_or_stand_on_the_left() {
    let (upper, lower) = (Led::new(0, 0), Led::new(0, 1));
    let ones = [
        (CLOCK.segment(0, Segments::B | Segments::C, upper), 0b01),
        (CLOCK.segment(0, Segments::B, upper).segment(0, Segments::C, upper), 0b01),
        (CLOCK.segment(0, Segments::F | Segments::E, upper), 0b01),
        (CLOCK.segment(0, Segments::F, upper).segment(0, Segments::E, lower), 0b11),
    ];
    for (wiring, bits) in ones {
        let expected = [bits, 0, D[2] | 0x80, 0, D[3], 0, D[4]];
        assert_eq!(ram(wiring, |panel| panel.text("12:34"))[..7], expected);
        let layout = Layout::new(wiring).unwrap();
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
        let turned = Layout::new(wiring.upside_down()).unwrap();
        assert_eq!(shown(&turned, |panel| panel.integer(231)), ok(" 231"));
    }
}

#[test]
fn a_digit_with_tied_segments_shows_only_what_it_can_form() {
    const TIED: Any<4> = layout!(
        CLOCK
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
fn a_tie_that_was_not_asked_for_is_still_a_mistake() {
    let led = Led::new(0, 0);
    let mistakes = [
        bare().segment(0, Segments::B, led),
        CLOCK.segment(0, Segments::B | Segments::DP, led),
        CLOCK.segment(0, Segments::B, led).segment(1, Segments::B, led),
        CLOCK.digit(0, &[(0, 0), (0, 1), (0, 2), (0, 0), (0, 4), (0, 5), (0, 6)]),
    ];
    for wiring in mistakes {
        assert_eq!(Any::<4>::new(wiring).unwrap_err(), LayoutError::UsedTwice(led));
    }
}

#[test]
fn two_digits_share_a_grid() {
    let wiring = Wiring::common_cathode().digit_addresses([0, 2, 1, 3]);
    assert_eq!(ram(wiring, |panel| panel.text("123.4"))[..4], [D[1], D[3] | 0x80, D[2], D[4]]);
    let reordered = wiring.digit_order([3, 2, 1, 0]);
    assert_eq!(ram(reordered, |panel| panel.text("   4"))[..2], [D[4], 0]);
}

#[test]
fn a_colon_takes_the_point_lines_that_it_is_on() {
    const TWO: Wiring<4> = Wiring::common_cathode().colon(1, &[Led::new(0, 7), Led::new(1, 7)]);
    let points = |wiring, text| {
        let ram = ram(wiring, |panel| panel.text(text));
        [0, 2, 4, 6].map(|address| ram[address] >> 7)
    };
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

#[test]
fn sixteen_segments_are_refused_by_name() {
    let error = Any::<1>::new(Wiring::common_cathode().segment_order(&[0; 16])).unwrap_err();
    assert!(error.to_string().ends_with("(16 is not supported), and one more for a point"));
}
