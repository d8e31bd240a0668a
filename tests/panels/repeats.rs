//! Real panels, each checked segment by segment at the simulated chip.
//!
//! Their true wirings, and the sources of those, are in tests/panels/data.rs.

use crate::data;

use ht1628::chip::{self, Chip};
use ht1628::sim::Model;
use ht1628::{Layout, Led, Segments, Wiring, layout, led_and_key};

use crate::support::{assert_frames, running, take_frames};

fn check<C: Chip, const N: usize>(
    model: Model,
    layout: &Layout<C, N>,
    grids: u8,
    digits: &[&[data::NamedLed]],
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
        for &(name, grid, bit) in *cells {
            let glyph = [Segments::from_name(&name.to_uppercase()).unwrap()];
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

#[test]
fn hoe_led056_6() {
    const PANEL: Layout<chip::Ht1628, 6> = layout!(Wiring::common_cathode());
    let digits = data::HOE_LED056_6.digits;
    check(Model::Ht1628, &PANEL, 6, digits, &[], None);
}

#[test]
fn led_and_key() {
    const ON_ET1629C: Layout<chip::Et1629c, 8> =
        layout!(Wiring::common_cathode().icons(&led_and_key::LEDS));
    let digits = data::LED_AND_KEY.digits;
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
    let digits = data::TANIX_TX3_MINI.digits;
    check(Model::Fd628, &PANEL, 5, digits, &ICONS, Some(COLON));
}

/// It has four digits, and needs all seven grids.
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
    let digits = data::X96_MAX.digits;
    check(Model::Fd628, &PANEL, 7, digits, &ICONS, Some(COLON));
}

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
    let digits = data::SAT_RECEIVER_PT6964.digits;
    check(Model::Pt6964, &PANEL, 6, digits, &ICONS, None);
}

#[test]
fn two_5241as_on_13_lines() {
    const PANEL: Layout<chip::Tm1628, 4> = layout!(
        Wiring::common_cathode().segment_order(&[3, 2, 13, 11, 6, 1, 9, 9, 0, 7, 4, 8, 5, 12])
    );
    let digits = data::TWO_5241AS.digits;
    check(Model::Tm1628, &PANEL, 4, digits, &[], None);
}
