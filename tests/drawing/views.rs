//! Ranges of digits, alignment, labels and units.

use ht1628::DrawError::{DoesNotFit, MissingSegment, NoSuchDigit};
use ht1628::{Frame, Layout, Led, Panel, Scroll, Wiring, chip};
use proptest::prelude::*;

use crate::inputs::{any_integer, any_text};
use crate::support::layouts::{BARE, EIGHT, ONE_POINT, POINTS, TURNED, WIDE};
use crate::support::reader::{fails, ok, shown};
use crate::support::{DIGITS as D, seeded};

const P: u8 = 0x80;
const DASH: u8 = 0x40;

#[test]
fn alignment_and_ranges() {
    assert_eq!(shown(&POINTS, |panel| panel.align_right().text("1.2")), ok([0, 0, D[1] | P, D[2]]));
    assert_eq!(
        shown(&POINTS, |panel| write!(panel.align_right(), "{:.1}", 1.25)),
        ok([0, 0, D[1] | P, D[2]])
    );
    assert_eq!(shown(&POINTS, |panel| panel.align_left().integer(-7)), ok([DASH, D[7], 0, 0]));
    assert_eq!(shown(&POINTS, |panel| panel.digits(1..3)?.integer(5)), ok([0xFF, 0, D[5], 0xFF]));
    assert_eq!(
        shown(&POINTS, |panel| panel.digits(1..=2)?.integer(100)),
        ([0xFF, DASH, DASH, 0xFF], Err(DoesNotFit))
    );
    let untouched = ([0xFF; 4], Err(NoSuchDigit));
    assert_eq!(shown(&POINTS, |panel| panel.digits(2..5).map(drop)), untouched);
    assert_eq!(shown(&POINTS, |panel| panel.digits(..=usize::MAX).map(drop)), untouched);
}

#[test]
fn a_panel_says_how_wide_it_is() {
    let mut frame = Frame::new();
    let mut panel = Panel::new(&mut frame, &EIGHT);
    assert_eq!(panel.width(), 8);
    assert_eq!(panel.digits(5..).unwrap().width(), 3);
    assert_eq!(panel.suffix("°C.").unwrap().width(), 6);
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
        shown(&WIDE, |panel| panel.suffix("K")?.float_to_fit(10.04, 2)).grids(),
        shown(&WIDE, |panel| panel.text("10.0K")).grids()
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

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn drawing_touches_no_led_outside_its_digits(
        grids in Just(vec![0, 1, 2, 3, 4, 5, 6, 7]).prop_shuffle(),
        bits in Just((0..16).collect::<Vec<u8>>()).prop_shuffle(),
        segments in prop::sample::select(&[7, 8, 14, 15][..]),
        (start, end) in (0..=6_usize).prop_flat_map(|start| (Just(start), start..=6)),
        before in any::<[u8; 16]>(),
        (method, right) in (0..6, any::<bool>()),
        (text, value, decimals) in (any_text(), any_integer(), any::<u8>()),
    ) {
        let wiring = Wiring::<6>::common_cathode()
            .digit_order(grids[..6].try_into().unwrap())
            .segment_order(&bits[..segments]);
        let layout = Layout::<chip::Tm1629a, 6>::new(wiring).unwrap();
        let mut frame = Frame::new();
        frame.write(0, &before).unwrap();
        let original = frame;

        let mut whole = Panel::new(&mut frame, &layout);
        let mut part = whole.digits(start..end).unwrap();
        let mut part = if right { part.align_right() } else { part.align_left() };
        let _ = match method {
            0 => part.text(&text),
            1 => write!(part, "{text}{value}"),
            2 => part.fixed(value, decimals % 8),
            3 => part.float(value as f32, decimals),
            4 => part.time(&value.to_le_bytes()[..usize::from(decimals % 5)]),
            _ => {
                let mut scroll = Scroll::new(&text, 0);
                (0..decimals % 16).for_each(|_| _ = scroll.step(&mut part, 0));
                Ok(())
            }
        };

        for (grid, bit) in (0..8).flat_map(|grid| (0..16).map(move |bit| (grid, bit))) {
            if !(grids[start..end].contains(&grid) && bits[..segments].contains(&bit)) {
                prop_assert_eq!(frame.get(Led::new(grid, bit)), original.get(Led::new(grid, bit)));
            }
        }
    }
}
