//! Seeded properties of drawing and layouts.

use ht1628::{DrawError, Frame, Layout, Led, Panel, Scroll, Segments, Wiring, chip, layout};
use proptest::prelude::*;

use crate::support::{DIGITS, seeded};

const EIGHT: Layout<chip::Tm1629a, 8> = layout!(Wiring::common_cathode());
const LETTERS: [u8; 6] = [0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71];

/// Reads the digits back as text, or `None` for dashes and an error.
fn shown(draw: impl FnOnce(Panel) -> Result<(), DrawError>) -> Option<String> {
    let mut frame = Frame::new();
    let outcome = draw(Panel::new(&mut frame, &EIGHT));
    let codes = [&DIGITS[..], &LETTERS, &[0x40, 0x00]].concat();
    let mut text = String::new();
    for byte in frame.as_bytes().iter().step_by(2) {
        let index = codes.iter().position(|&code| code == byte & 0x7F).unwrap();
        text.push(b"0123456789abcdef- "[index].into());
        text.extend((byte & 0x80 != 0).then_some('.'));
    }
    assert_eq!(outcome.is_err(), text == "--------");
    outcome.ok().map(|()| text.trim_start().into())
}

fn if_it_fits(text: String) -> Option<String> {
    Some(text).filter(|text| text.replace('.', "").len() <= 8)
}

fn integer() -> impl Strategy<Value = i64> {
    (any::<i64>(), 0..64).prop_map(|(value, shift)| value >> shift)
}

fn float() -> impl Strategy<Value = f32> {
    let halves = (-9_999..9_999, 0..8).prop_map(|(top, shift)| top as f32 / (1 << shift) as f32);
    let any_bits = any::<u32>().prop_map(f32::from_bits);
    prop_oneof![halves, -1e3..1e3_f32, -1e8..1e8_f32, any_bits]
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![any::<String>(), "[ .,:8a°\r\n]{0,12}"]
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn integers_agree_with_core_fmt(value in integer()) {
        prop_assert_eq!(shown(|mut panel| panel.integer(value)), if_it_fits(format!("{value}")));
        let padded = shown(|mut panel| panel.zero_padded().integer(value));
        prop_assert_eq!(padded, if_it_fits(format!("{value:08}")));
        let size = value.unsigned_abs();
        prop_assert_eq!(shown(|mut panel| panel.hex(size)), if_it_fits(format!("{size:x}")));
    }

    #[test]
    fn fixed_point_agrees_with_core_fmt(value in integer(), decimals in 0..10_u8) {
        let real = value as f64 / 10_f64.powi(decimals.into());
        let expected = if_it_fits(format!("{real:.0$}", decimals.into()));
        prop_assert_eq!(shown(|mut panel| panel.fixed(value, decimals)), expected);
    }

    #[test]
    fn floats_agree_with_core_fmt(value in float(), decimals in 0..10_u8) {
        let mut text = format!("{value:.0$}", decimals.into());
        if text.parse() == Ok(0.0) {
            text = text.replace('-', "");
        }
        let expected = if_it_fits(text).filter(|_| value.is_finite());
        prop_assert_eq!(shown(|mut panel| panel.float(value, decimals)), expected);
    }

    #[test]
    fn drawing_touches_no_led_outside_its_digits(
        grids in Just(vec![0, 1, 2, 3, 4, 5, 6, 7]).prop_shuffle(),
        bits in Just((0..16).collect::<Vec<u8>>()).prop_shuffle(),
        segments in prop::sample::select(&[7, 8, 14, 15][..]),
        (start, end) in (0..=6_usize).prop_flat_map(|start| (Just(start), start..=6)),
        before in any::<[u8; 16]>(),
        (method, right) in (0..6, any::<bool>()),
        (text, value, decimals) in (text(), integer(), any::<u8>()),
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

    #[test]
    fn write_is_text(text in text()) {
        let [mut written, mut drawn] = [Frame::new(); 2];
        let outcome = write!(Panel::new(&mut written, &EIGHT).align_right(), "{text}{text}");
        prop_assert_eq!(outcome, Panel::new(&mut drawn, &EIGHT).align_right().text(&text.repeat(2)));
        prop_assert_eq!(written, drawn);
    }

    #[test]
    fn an_accepted_layout_lights_only_leds_that_the_chip_drives(
        digits in [0..9_u8, 0..9_u8],
        lines in prop::sample::subsequence((0..17).collect::<Vec<u8>>(), 7),
        common_anode in any::<bool>(),
    ) {
        let start = if common_anode { Wiring::common_anode() } else { Wiring::common_cathode() };
        let wiring = start.digit_order(digits).segment_order(&lines);
        if let Ok(layout) = Layout::<chip::Ht1628, 2>::new(wiring) {
            let (sim, mut chip) = crate::support::ht1628();
            chip.panel(&layout).segments(&[Segments::all(); 2]).unwrap();
            chip.flush().unwrap();
            prop_assert_eq!(sim.state().screen(&layout), "88");
        }
    }
}
