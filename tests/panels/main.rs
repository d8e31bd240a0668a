//! Sixteen real panels, each written as a user would write it, and checked at the simulated chip:
//! LED by LED, key by key, and with something that it would really show.

mod bench;
#[expect(dead_code, reason = "only the wizard's tests go through the list of panels")]
mod data;
#[path = "../support/mod.rs"]
mod support;

use bench::Bench;
use ht1628::{Layout, Led, Segments, Wiring, chip, layout, modules};

const NO_POINTS: &[u8] = &[0, 1, 2, 3, 4, 5, 6];

/// The LEDs of one grid, at these bits.
const fn on_grid<const N: usize>(grid: u8, bits: [u8; N]) -> [Led; N] {
    let mut leds = [Led::new(0, 0); N];
    let mut index = 0;
    while index < N {
        leds[index] = Led::new(grid, bits[index]);
        index += 1;
    }
    leds
}

#[test]
fn hoe_led056_6() {
    const PANEL: Layout<chip::Ht1628, 6> = layout!(Wiring::common_cathode());
    let mut bench = Bench::checked(PANEL, data::HOE_LED056_6);
    assert_eq!(bench.text_after(|panel| panel.fixed(-12345, 2)), "-123.45");
}

#[test]
fn led_and_key() {
    use modules::led_and_key::{KEYS, LAYOUT, LEDS};
    let mut bench = Bench::checked(LAYOUT, data::LED_AND_KEY);
    assert_eq!(bench.keys(), KEYS);
    assert_eq!(bench.text_after(|panel| panel.text("HELP 3.14")), "HELP 3.14");
    assert_eq!(bench.icons_after(|panel| panel.bar(&LEDS, 3)), ["led1", "led2", "led3"]);
    assert_eq!(LEDS, [0, 1, 2, 3, 4, 5, 6, 7].map(|grid| Led::new(grid, 8)));
}

#[test]
fn the_display_of_an_led_and_key_on_an_et1629c() {
    const PANEL: Layout<chip::Et1629c, 8> =
        layout!(Wiring::common_cathode().icons(&modules::led_and_key::LEDS));
    let real = data::RealPanel { chip: "ET1629C", keys: &[], ..data::LED_AND_KEY };
    assert_eq!(Bench::checked(PANEL, real).text_after(|panel| panel.hex(0xCAFE)), "    CAFE");
}

#[test]
fn jy_lkm1638() {
    use modules::jy_lkm1638::{GREEN_LEDS, KEYS, LAYOUT, RED_LEDS};
    let mut bench = Bench::checked(LAYOUT, data::LKM1638);
    assert_eq!(bench.keys(), KEYS);
    assert_eq!(bench.text_after(|panel| panel.integer(12_345_678)), "12345678");
    assert_eq!(bench.icons_after(|panel| panel.bar(&RED_LEDS, 2)), ["led1_a", "led2_a"]);
    assert_eq!(bench.icons_after(|panel| panel.icon(GREEN_LEDS[7], true)), ["led8_b"]);
}

#[test]
fn qyf_tm1638() {
    use modules::qyf_tm1638::{KEYS, LAYOUT};
    let mut bench = Bench::checked(LAYOUT, data::QYF_TM1638);
    assert_eq!(bench.keys(), KEYS);
    assert_eq!(bench.text_after(|panel| panel.fixed(12_345_678, 3)), "12345.678");
}

#[test]
fn tanix_tx3_mini() {
    const PANEL: Layout<chip::Fd628, 4> = layout!(
        Wiring::common_cathode()
            .segment_order(NO_POINTS)
            .upside_down()
            .colon(1, &[Led::new(4, 4)])
            .icons(&on_grid(4, [0, 1, 2, 3, 5, 6]))
    );
    let mut bench = Bench::checked(PANEL, data::TANIX_TX3_MINI);
    assert_eq!(bench.text_after(|panel| panel.time(&[23, 59])), "23:59");
}

#[test]
fn x96_max() {
    const PANEL: Layout<chip::Fd628, 4> = layout!(
        Wiring::common_anode()
            .digit_order([7, 6, 5, 4])
            .colon(1, &[Led::new(4, 3)])
            .icons(&[Led::new(0, 3), Led::new(1, 3), Led::new(2, 3)])
            .icons(&[Led::new(3, 3), Led::new(5, 3), Led::new(6, 3)])
    );
    let mut bench = Bench::checked(PANEL, data::X96_MAX);
    assert_eq!(bench.text_after(|panel| panel.text("9:05")), " 9:05");
}

#[test]
fn t95u() {
    const PANEL: Layout<chip::Fd620, 4> = layout!(
        Wiring::common_cathode()
            .segment_order(&[3, 1, 2, 6, 4, 5, 0])
            .colon(1, &[Led::new(4, 4)])
            .icons(&on_grid(4, [0, 1, 2, 3, 5, 6]))
    );
    let mut bench = Bench::checked(PANEL, data::T95U);
    assert_eq!(bench.text_after(|panel| panel.zero_padded().time(&[7, 46])), "07:46");
}

#[test]
fn satellite_receiver() {
    const PANEL: Layout<chip::Pt6964, 4> = layout!(
        Wiring::common_cathode()
            .digit_order([2, 3, 1, 4])
            .segment_order(&[0, 4, 9, 5, 8, 1, 3])
            .icons(&[Led::new(0, 2), Led::new(1, 11), Led::new(4, 11)])
    );
    let mut bench = Bench::checked(PANEL, data::SAT_RECEIVER_PT6964);
    assert_eq!(bench.text_after(|panel| panel.prefix("C")?.integer(42)), "C 42");
}

#[test]
fn two_5241as_on_13_lines() {
    const PANEL: Layout<chip::Tm1628, 4> = layout!(
        Wiring::common_cathode().segment_order(&[3, 2, 13, 11, 6, 1, 9, 9, 0, 7, 4, 8, 5, 12])
    );
    let mut bench = Bench::checked(PANEL, data::TWO_5241AS);
    assert_eq!(bench.text_after(|panel| panel.text("TAXI")), "[ajm]A[hkln][adjm]");
}

#[test]
fn levoit_air_purifier() {
    const WIFI: [Led; 2] = on_grid(2, [7, 8]);
    const PANEL: Layout<chip::Tm1628, 4> = layout!(
        Wiring::common_cathode()
            .digit_order([0, 0, 1, 2])
            .segment_order(NO_POINTS)
            .digit(0, &[])
            .segment(0, Segments::F, Led::new(0, 7))
            .segment(0, Segments::E, Led::new(0, 8))
            .colon(1, &[Led::new(0, 9)])
            .icons(&WIFI)
            .icons(&[Led::new(1, 8), Led::new(1, 9), Led::new(2, 9)])
            .icons(&on_grid(3, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]))
            .icons(&on_grid(4, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]))
            .icons(&on_grid(5, [0, 1, 2, 3, 5, 9]))
            .icons(&on_grid(6, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]))
    );
    let mut bench = Bench::checked(PANEL, data::LEVOIT_LV131S);
    assert_eq!(bench.text_after(|panel| panel.time(&[12, 34])), "12:34");
    assert_eq!(bench.text_after(|panel| panel.integer(1888)), "1888");
    assert_eq!(bench.icons_after(|panel| panel.icons(&WIFI, |_| true)), ["wifi_1", "wifi_2"]);
}

#[test]
fn switchbot_air_purifier() {
    const LEVEL: [Led; 3] = on_grid(0, [7, 6, 5]);
    const PANEL: Layout<chip::Aip1668, 0> = layout!(
        Wiring::common_cathode()
            .icons(&LEVEL)
            .icons(&on_grid(1, [5, 6, 7]))
            .icons(&on_grid(2, [8, 9, 11]))
            .icons(&[Led::new(3, 8), Led::new(4, 9), Led::new(5, 11)])
    );
    let mut bench = Bench::checked(PANEL, data::SWITCHBOT_PURIFIER);
    assert_eq!(bench.icons_after(|panel| panel.bar(&LEVEL, 2)), ["level_1", "level_2"]);
}

#[test]
fn temperature_and_humidity_controller() {
    const PANEL: Layout<chip::Tm1629c, 15> = layout!(
        Wiring::common_cathode()
            .digit_addresses([0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13])
            .segment_order(NO_POINTS)
    );
    let mut bench = Bench::checked(PANEL, data::TEMP_HUMIDITY_CONTROLLER);
    let fields = bench.text_after(|panel| {
        panel.digits(..3)?.integer(-12)?;
        panel.digits(3..7)?.suffix("°C")?.integer(37)?;
        panel.digits(7..8)?.text("P")?;
        panel.digits(8..10)?.integer(65)?;
        panel.digits(12..)?.integer(480)
    });
    assert_eq!(fields, "-1237°CP65  480");
}

#[test]
fn tofd_5465ggh_b() {
    const PANEL: Layout<chip::Pt6961, 4> = layout!(
        Wiring::common_cathode()
            .segment_order(NO_POINTS)
            .colon(1, &[Led::new(0, 7), Led::new(1, 7)])
    );
    let mut bench = Bench::checked(PANEL, data::PT6961_4DIGIT);
    assert_eq!(bench.text_after(|panel| panel.text("12:34")), "12:34");
}

#[test]
fn superior_dvd_player() {
    const DISC: [Led; 6] = [
        Led::new(1, 9),
        Led::new(5, 9),
        Led::new(6, 9),
        Led::new(3, 9),
        Led::new(4, 9),
        Led::new(0, 9),
    ];
    const PANEL: Layout<chip::Tm1628, 5> = layout!(
        Wiring::common_anode()
            .digit_order([0, 1, 7, 2, 3])
            .colon(0, &[Led::new(5, 8)])
            .colon(2, &[Led::new(1, 4)])
            .icons(&DISC)
            .icons(&[Led::new(0, 8), Led::new(1, 8), Led::new(4, 8), Led::new(3, 8)])
            .icons(&[Led::new(0, 4), Led::new(4, 4), Led::new(3, 4)])
    );
    let mut bench = Bench::checked(PANEL, data::SUPERIOR_DVD);
    assert_eq!(bench.text_after(|panel| panel.time(&[1, 23, 45])), "1:23:45");
    assert_eq!(bench.icons_after(|panel| panel.icons(&DISC, |index| index == 2)), ["disc_3"]);
}

#[test]
fn adb_set_top_box() {
    const PANEL: Layout<chip::Pt6958, 4> =
        layout!(Wiring::common_cathode().icons(&on_grid(0, [8, 9])).icons(&[
            Led::new(1, 8),
            Led::new(2, 8),
            Led::new(3, 8)
        ]));
    let mut bench = Bench::checked(PANEL, data::ADB_NBOX);
    assert_eq!(bench.text_after(|panel| panel.time(&[20, 15])), "20.15");
}

#[test]
fn four_digits_on_a_tm1630() {
    const PANEL: Layout<chip::Tm1630, 4> = layout!(
        Wiring::common_cathode().digit_order([3, 2, 1, 0]).segment_order(&[1, 2, 3, 4, 5, 6, 7])
    );
    let mut bench = Bench::checked(PANEL, data::TM1630_4DIGIT);
    assert_eq!(bench.text_after(|panel| panel.integer(-273)), "-273");
}
