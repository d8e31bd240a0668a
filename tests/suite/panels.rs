//! Real panels, each checked segment by segment at the simulated chip.
//!
//! The `(grid, bit)` tables are facts read from the public drivers and device trees named above
//! each test. None was checked on hardware.

use ht1628::chip::{self, Chip};
use ht1628::sim::Model;
use ht1628::{Layout, Led, Segments, Wiring, layout, led_and_key};

use crate::support::{assert_frames, running, take_frames};

type Cells = &'static [&'static [(u8, u8)]];

const SEVEN: [&str; 8] = ["A", "B", "C", "D", "E", "F", "G", "DP"];
const FOURTEEN: [&str; 14] =
    ["A", "B", "C", "D", "E", "F", "G1", "G2", "H", "J", "K", "L", "M", "N"];

fn check<C: Chip, const N: usize>(
    model: Model,
    layout: &Layout<C, N>,
    grids: u8,
    digits: Cells,
    icons: &[Led],
    colon: Option<Led>,
) {
    let (sim, mut chip) = running::<C>(model);
    let mut only = |led: Led, draw: &dyn Fn(&mut ht1628::Panel)| {
        chip.frame_mut().clear();
        draw(&mut chip.panel(layout));
        chip.flush().unwrap();
        let state = sim.state();
        let mut ram = vec![0; state.ram().len()];
        ram[usize::from(2 * led.grid() + led.bit() / 8)] = 1 << (led.bit() % 8);
        assert_eq!(state.ram(), ram, "{led:?}");
        assert!(state.is_lit(led) && state.grids() == grids);
    };
    assert_eq!(digits.len(), N);
    for (position, cells) in digits.iter().enumerate() {
        let names = if cells.len() > 8 { &FOURTEEN[..] } else { &SEVEN };
        for (name, &(grid, bit)) in names.iter().zip(*cells) {
            let glyph = [Segments::from_name(name).unwrap()];
            only(Led::new(grid, bit), &|panel| {
                panel.digits(position..).unwrap().segments(&glyph).unwrap();
            });
        }
    }
    for &icon in icons {
        only(icon, &|panel| panel.icon(icon, true).unwrap());
    }
    colon.into_iter().for_each(|colon| only(colon, &|panel| panel.text("  :").unwrap()));
    take_frames(&sim);
}

/// From eyesblue/HT1628_HOE-LED056-6.
#[test]
fn hoe_led056_6() {
    const PANEL: Layout<chip::Ht1628, 6> = layout!(Wiring::common_cathode());
    let digits: Cells = &[
        &[(0, 0), (0, 1), (0, 2), (0, 3), (0, 4), (0, 5), (0, 6), (0, 7)],
        &[(1, 0), (1, 1), (1, 2), (1, 3), (1, 4), (1, 5), (1, 6), (1, 7)],
        &[(2, 0), (2, 1), (2, 2), (2, 3), (2, 4), (2, 5), (2, 6), (2, 7)],
        &[(3, 0), (3, 1), (3, 2), (3, 3), (3, 4), (3, 5), (3, 6), (3, 7)],
        &[(4, 0), (4, 1), (4, 2), (4, 3), (4, 4), (4, 5), (4, 6), (4, 7)],
        &[(5, 0), (5, 1), (5, 2), (5, 3), (5, 4), (5, 5), (5, 6), (5, 7)],
    ];
    check(Model::Ht1628, &PANEL, 6, digits, &[], None);
}

/// From maxint-rd/TM16xx and nerdralph/TM1638NR.
#[test]
fn led_and_key() {
    const ON_ET1629C: Layout<chip::Et1629c, 8> =
        layout!(Wiring::common_cathode().icons(&led_and_key::LEDS));
    let digits: Cells = &[
        &[(0, 0), (0, 1), (0, 2), (0, 3), (0, 4), (0, 5), (0, 6), (0, 7)],
        &[(1, 0), (1, 1), (1, 2), (1, 3), (1, 4), (1, 5), (1, 6), (1, 7)],
        &[(2, 0), (2, 1), (2, 2), (2, 3), (2, 4), (2, 5), (2, 6), (2, 7)],
        &[(3, 0), (3, 1), (3, 2), (3, 3), (3, 4), (3, 5), (3, 6), (3, 7)],
        &[(4, 0), (4, 1), (4, 2), (4, 3), (4, 4), (4, 5), (4, 6), (4, 7)],
        &[(5, 0), (5, 1), (5, 2), (5, 3), (5, 4), (5, 5), (5, 6), (5, 7)],
        &[(6, 0), (6, 1), (6, 2), (6, 3), (6, 4), (6, 5), (6, 6), (6, 7)],
        &[(7, 0), (7, 1), (7, 2), (7, 3), (7, 4), (7, 5), (7, 6), (7, 7)],
    ];
    let leds = [0, 1, 2, 3, 4, 5, 6, 7].map(|grid| Led::new(grid, 8));
    assert_eq!(led_and_key::LEDS, leds);
    check(Model::Tm1638, &led_and_key::LAYOUT, 8, digits, &leds, None);
    check(Model::Et1629c, &ON_ET1629C, 8, digits, &leds, None);
}

#[test]
fn led_and_key_keys() {
    let (sim, mut chip) = running::<chip::Tm1638>(Model::Tm1638);
    let places = [(0, 0), (1, 0), (2, 0), (3, 0), (0, 4), (1, 4), (2, 4), (3, 4)];
    for (key, (byte, bit)) in led_and_key::KEYS.into_iter().zip(places) {
        sim.press(key).unwrap();
        assert!(chip.read_keys().unwrap().contains(key));
        let mut frame = [0x42, 0, 0, 0, 0];
        frame[1 + byte] = 1 << bit;
        assert_frames(&sim, &[&frame]);
        sim.release(key).unwrap();
    }
}

/// From jefflessard/tm16xx-display.
#[test]
fn tanix_tx3_mini() {
    const COLON: Led = Led::new(4, 4);
    const ICONS: [Led; 6] = [
        Led::new(4, 0),
        Led::new(4, 1),
        Led::new(4, 2),
        Led::new(4, 3),
        Led::new(4, 5),
        Led::new(4, 6),
    ];
    const PANEL: Layout<chip::Fd628, 4> = layout!(
        Wiring::common_cathode()
            .segment_order(&[0, 1, 2, 3, 4, 5, 6])
            .upside_down()
            .colon(1, &[COLON])
            .icons(&ICONS)
    );
    let digits: Cells = &[
        &[(3, 3), (3, 4), (3, 5), (3, 0), (3, 1), (3, 2), (3, 6)],
        &[(2, 3), (2, 4), (2, 5), (2, 0), (2, 1), (2, 2), (2, 6)],
        &[(1, 3), (1, 4), (1, 5), (1, 0), (1, 1), (1, 2), (1, 6)],
        &[(0, 3), (0, 4), (0, 5), (0, 0), (0, 1), (0, 2), (0, 6)],
    ];
    check(Model::Fd628, &PANEL, 5, digits, &ICONS, Some(COLON));
}

/// From jefflessard/tm16xx-display. It has four digits, and needs all seven grids.
#[test]
fn x96_max() {
    const COLON: Led = Led::new(4, 3);
    const ICONS: [Led; 6] = [
        Led::new(0, 3),
        Led::new(1, 3),
        Led::new(2, 3),
        Led::new(3, 3),
        Led::new(5, 3),
        Led::new(6, 3),
    ];
    const PANEL: Layout<chip::Fd628, 4> =
        layout!(Wiring::common_anode().digit_order([7, 6, 5, 4]).colon(1, &[COLON]).icons(&ICONS));
    let digits: Cells = &[
        &[(0, 7), (1, 7), (2, 7), (3, 7), (4, 7), (5, 7), (6, 7)],
        &[(0, 6), (1, 6), (2, 6), (3, 6), (4, 6), (5, 6), (6, 6)],
        &[(0, 5), (1, 5), (2, 5), (3, 5), (4, 5), (5, 5), (6, 5)],
        &[(0, 4), (1, 4), (2, 4), (3, 4), (4, 4), (5, 4), (6, 4)],
    ];
    check(Model::Fd628, &PANEL, 7, digits, &ICONS, Some(COLON));
}

/// From ringo2k/pt6964.
#[test]
fn satellite_receiver() {
    const ICONS: [Led; 3] = [Led::new(0, 2), Led::new(1, 11), Led::new(4, 11)];
    const PANEL: Layout<chip::Pt6964, 4> = layout!(
        Wiring::common_cathode()
            .digit_order([2, 3, 1, 4])
            .segment_order(&[0, 4, 9, 5, 8, 1, 3])
            .icons(&ICONS)
            .min_grids(6)
    );
    let digits: Cells = &[
        &[(2, 0), (2, 4), (2, 9), (2, 5), (2, 8), (2, 1), (2, 3)],
        &[(3, 0), (3, 4), (3, 9), (3, 5), (3, 8), (3, 1), (3, 3)],
        &[(1, 0), (1, 4), (1, 9), (1, 5), (1, 8), (1, 1), (1, 3)],
        &[(4, 0), (4, 4), (4, 9), (4, 5), (4, 8), (4, 1), (4, 3)],
    ];
    check(Model::Pt6964, &PANEL, 6, digits, &ICONS, None);
}

/// From maxint-rd/TM16xx.
#[test]
fn two_5241as_on_13_lines() {
    const PANEL: Layout<chip::Tm1628, 4> = layout!(
        Wiring::common_cathode().segment_order(&[3, 2, 13, 11, 6, 1, 9, 9, 0, 7, 4, 8, 5, 12])
    );
    let digits: Cells = &[
        &[
            (0, 3),
            (0, 2),
            (0, 13),
            (0, 11),
            (0, 6),
            (0, 1),
            (0, 9),
            (0, 9),
            (0, 0),
            (0, 7),
            (0, 4),
            (0, 8),
            (0, 5),
            (0, 12),
        ],
        &[
            (1, 3),
            (1, 2),
            (1, 13),
            (1, 11),
            (1, 6),
            (1, 1),
            (1, 9),
            (1, 9),
            (1, 0),
            (1, 7),
            (1, 4),
            (1, 8),
            (1, 5),
            (1, 12),
        ],
        &[
            (2, 3),
            (2, 2),
            (2, 13),
            (2, 11),
            (2, 6),
            (2, 1),
            (2, 9),
            (2, 9),
            (2, 0),
            (2, 7),
            (2, 4),
            (2, 8),
            (2, 5),
            (2, 12),
        ],
        &[
            (3, 3),
            (3, 2),
            (3, 13),
            (3, 11),
            (3, 6),
            (3, 1),
            (3, 9),
            (3, 9),
            (3, 0),
            (3, 7),
            (3, 4),
            (3, 8),
            (3, 5),
            (3, 12),
        ],
    ];
    check(Model::Tm1628, &PANEL, 4, digits, &[], None);
}
