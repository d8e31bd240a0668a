use ht1628::DrawError::{DoesNotFit, InvalidNumber};
use ht1628::{Frame, Layout, Led, Panel, Wiring, chip};

use crate::support::DIGITS as D;
use crate::support::layouts::{BARE, CLOCK, EIGHT, POINTS};
use crate::support::reader::{fails, ok, shown};

const P: u8 = 0x80;

#[test]
fn times() {
    assert_eq!(shown(&CLOCK, |panel| panel.time(&[9, 5])), ok([0, D[9] | P, D[0], D[5]]));
    assert_eq!(
        shown(&POINTS, |panel| panel.zero_padded().time(&[0, 59])),
        ok([D[0], D[0] | P, D[5], D[9]])
    );
    assert_eq!(shown(&BARE, |panel| panel.time(&[99, 0])), ok([D[9], D[9], D[0], D[0]]));
    assert_eq!(shown(&POINTS, |panel| panel.time(&[7])), ok([0, 0, 0, D[7]]));
    assert_eq!(shown(&POINTS, |panel| panel.time(&[1, 60])), fails("----", InvalidNumber));
    assert_eq!(shown(&POINTS, |panel| panel.time(&[100, 0])), fails("----", DoesNotFit));
    assert_eq!(shown(&POINTS, |panel| panel.time(&[1, 2, 3])), fails("----", DoesNotFit));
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
fn a_time_with_no_fields_is_blank() {
    assert_eq!(shown(&POINTS, |panel| panel.time(&[])), ok("    "));
}

/// The recipe in docs/panels.md.
#[test]
fn two_colons_on_one_led() {
    let points = Wiring::common_cathode();
    for wiring in [points, points.segment_order(&[0, 1, 2, 3, 4, 5, 6])] {
        let layout = Layout::<chip::Ht1628, 6>::new(wiring.colon(1, &[Led::new(0, 8)])).unwrap();
        let mut frame = Frame::new();
        let mut panel = Panel::new(&mut frame, &layout);
        panel.digits(..4).unwrap().time(&[12, 34]).unwrap();
        panel.digits(4..).unwrap().zero_padded().integer(6).unwrap();
        assert_eq!(frame.as_bytes(), [D[1], 1, D[2], 0, D[3], 0, D[4], 0, D[0], 0, D[6], 0, 0, 0]);
    }
}
