//! Sixteen real panels, as plain data that depends on nothing.
//!
//! The facts come from the public drivers and device trees, on GitHub, that are named above each
//! panel. None was checked on hardware.

/// A name, a grid and a bit.
pub type NamedLed = (&'static str, u8, u8);

/// A name, the numbers of the KS and K pins, and the byte and the bit in the chip's reply.
pub type NamedKey = (&'static str, u8, u8, usize, u8);

#[derive(Debug)]
pub struct RealPanel {
    pub id: &'static str,
    /// The chip's part number.
    pub chip: &'static str,
    /// The display mode byte that the source uses, for 4 + `mode` grids, if the chip has modes.
    pub mode: Option<u8>,
    /// From left to right. Segments are `a` to `g` and `dp`, or on a wide digit also `g1`, `g2` and
    /// `h` to `n`.
    pub digits: &'static [&'static [NamedLed]],
    /// Every LED that is no part of a digit.
    pub icons: &'static [NamedLed],
    /// The digit that each colon follows, and the names of its LEDs among the `icons`.
    pub colons: &'static [(usize, &'static [&'static str])],
    pub keys: &'static [NamedKey],
}

macro_rules! leds {
    ($($name:ident $grid:literal $bit:literal),* $(,)?) => {
        &[$((stringify!($name), $grid, $bit)),*]
    };
}

#[rustfmt::skip]
pub const PANELS: [RealPanel; 16] = [
    HOE_LED056_6, LED_AND_KEY, TANIX_TX3_MINI, X96_MAX, SAT_RECEIVER_PT6964, TWO_5241AS,
    LEVOIT_LV131S, SWITCHBOT_PURIFIER, TEMP_HUMIDITY_CONTROLLER, PT6961_4DIGIT, LKM1638,
    SUPERIOR_DVD, ADB_NBOX, T95U, TM1630_4DIGIT, QYF_TM1638,
];

/// HOE-LED056-6 six-digit module. From eyesblue/HT1628_HOE-LED056-6. The order of the digits is
/// assumed.
pub const HOE_LED056_6: RealPanel = RealPanel {
    id: "hoe-led056-6",
    chip: "HT1628",
    mode: Some(3),
    digits: &[
        leds![a 0 0, b 0 1, c 0 2, d 0 3, e 0 4, f 0 5, g 0 6, dp 0 7],
        leds![a 1 0, b 1 1, c 1 2, d 1 3, e 1 4, f 1 5, g 1 6, dp 1 7],
        leds![a 2 0, b 2 1, c 2 2, d 2 3, e 2 4, f 2 5, g 2 6, dp 2 7],
        leds![a 3 0, b 3 1, c 3 2, d 3 3, e 3 4, f 3 5, g 3 6, dp 3 7],
        leds![a 4 0, b 4 1, c 4 2, d 4 3, e 4 4, f 4 5, g 4 6, dp 4 7],
        leds![a 5 0, b 5 1, c 5 2, d 5 3, e 5 4, f 5 5, g 5 6, dp 5 7],
    ],
    icons: &[],
    colons: &[],
    keys: &[],
};

/// LED&KEY module. From maxint-rd/TM16xx and nerdralph/TM1638NR.
#[rustfmt::skip]
pub const LED_AND_KEY: RealPanel = RealPanel {
    id: "led-and-key",
    chip: "TM1638",
    mode: None,
    digits: &[
        leds![a 0 0, b 0 1, c 0 2, d 0 3, e 0 4, f 0 5, g 0 6, dp 0 7],
        leds![a 1 0, b 1 1, c 1 2, d 1 3, e 1 4, f 1 5, g 1 6, dp 1 7],
        leds![a 2 0, b 2 1, c 2 2, d 2 3, e 2 4, f 2 5, g 2 6, dp 2 7],
        leds![a 3 0, b 3 1, c 3 2, d 3 3, e 3 4, f 3 5, g 3 6, dp 3 7],
        leds![a 4 0, b 4 1, c 4 2, d 4 3, e 4 4, f 4 5, g 4 6, dp 4 7],
        leds![a 5 0, b 5 1, c 5 2, d 5 3, e 5 4, f 5 5, g 5 6, dp 5 7],
        leds![a 6 0, b 6 1, c 6 2, d 6 3, e 6 4, f 6 5, g 6 6, dp 6 7],
        leds![a 7 0, b 7 1, c 7 2, d 7 3, e 7 4, f 7 5, g 7 6, dp 7 7],
    ],
    icons: leds![led1 0 8, led2 1 8, led3 2 8, led4 3 8, led5 4 8, led6 5 8, led7 6 8, led8 7 8],
    colons: &[],
    keys: &[
        ("S1", 1, 3, 0, 0), ("S2", 3, 3, 1, 0), ("S3", 5, 3, 2, 0), ("S4", 7, 3, 3, 0),
        ("S5", 2, 3, 0, 4), ("S6", 4, 3, 1, 4), ("S7", 6, 3, 2, 4), ("S8", 8, 3, 3, 4),
    ],
};

/// Tanix TX3 Mini TV box. From jefflessard/tm16xx-display.
pub const TANIX_TX3_MINI: RealPanel = RealPanel {
    id: "tanix-tx3-mini",
    chip: "FD628",
    mode: Some(1),
    digits: &[
        leds![a 3 3, b 3 4, c 3 5, d 3 0, e 3 1, f 3 2, g 3 6],
        leds![a 2 3, b 2 4, c 2 5, d 2 0, e 2 1, f 2 2, g 2 6],
        leds![a 1 3, b 1 4, c 1 5, d 1 0, e 1 1, f 1 2, g 1 6],
        leds![a 0 3, b 0 4, c 0 5, d 0 0, e 0 1, f 0 2, g 0 6],
    ],
    icons: leds![alarm 4 0, usb 4 1, play 4 2, pause 4 3, colon 4 4, lan 4 5, wlan 4 6],
    colons: &[(1, &["colon"])],
    keys: &[],
};

/// X96 Max / X92 TV box. From jefflessard/tm16xx-display.
pub const X96_MAX: RealPanel = RealPanel {
    id: "x96-max",
    chip: "FD628",
    mode: Some(3),
    digits: &[
        leds![a 0 7, b 1 7, c 2 7, d 3 7, e 4 7, f 5 7, g 6 7],
        leds![a 0 6, b 1 6, c 2 6, d 3 6, e 4 6, f 5 6, g 6 6],
        leds![a 0 5, b 1 5, c 2 5, d 3 5, e 4 5, f 5 5, g 6 5],
        leds![a 0 4, b 1 4, c 2 4, d 3 4, e 4 4, f 5 4, g 6 4],
    ],
    icons: leds![apps 0 3, setup 1 3, usb 2 3, sd 3 3, colon 4 3, hdmi 5 3, video 6 3],
    colons: &[(1, &["colon"])],
    keys: &[],
};

/// Satellite receiver front panel. From ringo2k/pt6964.
pub const SAT_RECEIVER_PT6964: RealPanel = RealPanel {
    id: "sat-receiver-pt6964",
    chip: "PT6964",
    mode: Some(2),
    digits: &[
        leds![a 2 0, b 2 4, c 2 9, d 2 5, e 2 8, f 2 1, g 2 3],
        leds![a 3 0, b 3 4, c 3 9, d 3 5, e 3 8, f 3 1, g 3 3],
        leds![a 1 0, b 1 4, c 1 9, d 1 5, e 1 8, f 1 1, g 1 3],
        leds![a 4 0, b 4 4, c 4 9, d 4 5, e 4 8, f 4 1, g 4 3],
    ],
    icons: leds![point 0 2, red_led 1 11, green_led 4 11],
    colons: &[],
    keys: &[],
};

/// Two 5241AS alphanumeric displays on 13 lines. From maxint-rd/TM16xx.
pub const TWO_5241AS: RealPanel = RealPanel {
    id: "5241as-13seg",
    chip: "TM1628",
    mode: Some(0),
    digits: &[
        leds![
            a 0 3, b 0 2, c 0 13, d 0 11, e 0 6, f 0 1, g1 0 9, g2 0 9, h 0 0, j 0 7, k 0 4, l 0 8,
            m 0 5, n 0 12,
        ],
        leds![
            a 1 3, b 1 2, c 1 13, d 1 11, e 1 6, f 1 1, g1 1 9, g2 1 9, h 1 0, j 1 7, k 1 4, l 1 8,
            m 1 5, n 1 12,
        ],
        leds![
            a 2 3, b 2 2, c 2 13, d 2 11, e 2 6, f 2 1, g1 2 9, g2 2 9, h 2 0, j 2 7, k 2 4, l 2 8,
            m 2 5, n 2 12,
        ],
        leds![
            a 3 3, b 3 2, c 3 13, d 3 11, e 3 6, f 3 1, g1 3 9, g2 3 9, h 3 0, j 3 7, k 3 4, l 3 8,
            m 3 5, n 3 12,
        ],
    ],
    icons: &[],
    colons: &[],
    keys: &[],
};

/// Levoit LV-PUR131S air purifier, 18:88. From tuct/esphome-projects.
pub const LEVOIT_LV131S: RealPanel = RealPanel {
    id: "levoit-lv131s",
    chip: "TM1628",
    mode: Some(3),
    digits: &[
        leds![f 0 7, e 0 8],
        leds![a 0 0, b 0 1, c 0 2, d 0 3, e 0 4, f 0 5, g 0 6],
        leds![a 1 0, b 1 1, c 1 2, d 1 3, e 1 4, f 1 5, g 1 6],
        leds![a 2 0, b 2 1, c 2 2, d 2 3, e 2 4, f 2 5, g 2 6],
    ],
    icons: leds![
        colon 0 9, hours 5 5, power_1 1 8, power_2 1 9, wifi_1 2 7, wifi_2 2 8, filter_1 2 9,
        filter_2 6 9, auto_1 5 9, auto_2 6 0, sleep_1 6 1, sleep_2 6 2, fan_low_1 6 3,
        fan_low_2 6 4, fan_mid_1 6 5, fan_mid_2 6 6, fan_high_1 6 7, fan_high_2 6 8, air_red_1 3 0,
        air_green_1 3 1, air_blue_1 3 2, air_red_2 3 3, air_green_2 3 4, air_blue_2 3 5,
        air_red_3 3 6, air_green_3 3 7, air_blue_3 3 8, air_red_4 3 9, air_green_4 4 0,
        air_blue_4 4 1, air_red_5 4 2, air_green_5 4 3, air_blue_5 4 4, air_red_6 4 5,
        air_green_6 4 6, air_blue_6 4 7, air_red_7 4 8, air_green_7 4 9, air_blue_7 5 0,
        air_red_8 5 1, air_green_8 5 2, air_blue_8 5 3,
    ],
    colons: &[(1, &["colon"])],
    keys: &[],
};

/// SwitchBot W5302300 air purifier. From EinRainerZufall/esphome-aip1668.
#[rustfmt::skip]
pub const SWITCHBOT_PURIFIER: RealPanel = RealPanel {
    id: "switchbot-purifier",
    chip: "AiP1668",
    mode: Some(2),
    digits: &[],
    icons: leds![
        level_1 0 7, level_2 0 6, level_3 0 5, auto 1 5, pet 1 6, sleep 1 7, timer_2h 2 8,
        timer_4h 2 9, timer_6h 2 11, child_lock 3 8, hidden 4 9, filter 5 11,
    ],
    colons: &[],
    keys: &[
        ("power", 1, 1, 0, 0), ("level", 2, 1, 0, 3), ("mode", 3, 1, 1, 0), ("timer", 4, 1, 1, 3),
        ("child_lock", 5, 1, 2, 0),
    ],
};

/// Temperature and humidity controller, six fields. From a public firmware header whose repository
/// is not known. The order of the fields is assumed.
pub const TEMP_HUMIDITY_CONTROLLER: RealPanel = RealPanel {
    id: "temp-humidity-controller",
    chip: "TM1629C",
    mode: None,
    digits: &[
        leds![a 0 0, b 0 1, c 0 2, d 0 3, e 0 4, f 0 5, g 0 6],
        leds![a 1 0, b 1 1, c 1 2, d 1 3, e 1 4, f 1 5, g 1 6],
        leds![a 2 0, b 2 1, c 2 2, d 2 3, e 2 4, f 2 5, g 2 6],
        leds![a 3 0, b 3 1, c 3 2, d 3 3, e 3 4, f 3 5, g 3 6],
        leds![a 4 0, b 4 1, c 4 2, d 4 3, e 4 4, f 4 5, g 4 6],
        leds![a 5 0, b 5 1, c 5 2, d 5 3, e 5 4, f 5 5, g 5 6],
        leds![a 6 0, b 6 1, c 6 2, d 6 3, e 6 4, f 6 5, g 6 6],
        leds![a 7 0, b 7 1, c 7 2, d 7 3, e 7 4, f 7 5, g 7 6],
        leds![a 0 8, b 0 9, c 0 10, d 0 11, e 0 12, f 0 13, g 0 14],
        leds![a 1 8, b 1 9, c 1 10, d 1 11, e 1 12, f 1 13, g 1 14],
        leds![a 2 8, b 2 9, c 2 10, d 2 11, e 2 12, f 2 13, g 2 14],
        leds![a 3 8, b 3 9, c 3 10, d 3 11, e 3 12, f 3 13, g 3 14],
        leds![a 4 8, b 4 9, c 4 10, d 4 11, e 4 12, f 4 13, g 4 14],
        leds![a 5 8, b 5 9, c 5 10, d 5 11, e 5 12, f 5 13, g 5 14],
        leds![a 6 8, b 6 9, c 6 10, d 6 11, e 6 12, f 6 13, g 6 14],
    ],
    icons: &[],
    colons: &[],
    keys: &[],
};

/// TOFD-5465GGH-B four-digit module. From Renaud11232/PT6961.
pub const PT6961_4DIGIT: RealPanel = RealPanel {
    id: "pt6961-4digit",
    chip: "PT6961",
    mode: Some(2),
    digits: &[
        leds![a 0 0, b 0 1, c 0 2, d 0 3, e 0 4, f 0 5, g 0 6],
        leds![a 1 0, b 1 1, c 1 2, d 1 3, e 1 4, f 1 5, g 1 6],
        leds![a 2 0, b 2 1, c 2 2, d 2 3, e 2 4, f 2 5, g 2 6],
        leds![a 3 0, b 3 1, c 3 2, d 3 3, e 3 4, f 3 5, g 3 6],
    ],
    icons: leds![colon_1 0 7, colon_2 1 7],
    colons: &[(1, &["colon_1", "colon_2"])],
    keys: &[],
};

/// JY-LKM1638 module. From rjbatista/tm1638-library and gavinlyonsrepo/TM1638plus. Its keys are
/// assumed to be those of LED&KEY.
pub const LKM1638: RealPanel = RealPanel {
    id: "lkm1638",
    chip: "TM1638",
    mode: None,
    digits: LED_AND_KEY.digits,
    icons: leds![
        led1_a 0 8, led1_b 0 9, led2_a 1 8, led2_b 1 9, led3_a 2 8, led3_b 2 9, led4_a 3 8,
        led4_b 3 9, led5_a 4 8, led5_b 4 9, led6_a 5 8, led6_b 5 9, led7_a 6 8, led7_b 6 9,
        led8_a 7 8, led8_b 7 9,
    ],
    colons: &[],
    keys: LED_AND_KEY.keys,
};

/// Superior DVD player, five digits. From saper-2/TM1628-AVR-Driver. The order of the digits, and
/// that the dots are colons, are assumed.
#[rustfmt::skip]
pub const SUPERIOR_DVD: RealPanel = RealPanel {
    id: "superior-dvd",
    chip: "TM1628",
    mode: Some(3),
    digits: &[
        leds![a 0 0, b 1 0, c 2 0, d 3 0, e 4 0, f 5 0, g 6 0],
        leds![a 0 1, b 1 1, c 2 1, d 3 1, e 4 1, f 5 1, g 6 1],
        leds![a 0 7, b 1 7, c 2 7, d 3 7, e 4 7, f 5 7, g 6 7],
        leds![a 0 2, b 1 2, c 2 2, d 3 2, e 4 2, f 5 2, g 6 2],
        leds![a 0 3, b 1 3, c 2 3, d 3 3, e 4 3, f 5 3, g 6 3],
    ],
    icons: leds![
        dots_1 5 8, dots_2 1 4, dvd 0 8, play 1 8, pause 4 8, cd 3 8, vcd 0 4, dts 4 4, dolby 3 4,
        disc_1 1 9, disc_2 5 9, disc_3 6 9, disc_4 3 9, disc_5 4 9, disc_6 0 9,
    ],
    colons: &[(0, &["dots_1"]), (2, &["dots_2"])],
    keys: &[
        ("play", 3, 1, 1, 0), ("standby", 3, 2, 1, 1), ("rewind", 4, 1, 1, 3),
        ("forward", 4, 2, 1, 4), ("stop", 5, 1, 2, 0), ("eject", 5, 2, 2, 1),
    ],
};

/// ADB set-top box front panel. From Audioniek/driver.
pub const ADB_NBOX: RealPanel = RealPanel {
    id: "adb-nbox",
    chip: "PT6958",
    mode: None,
    digits: &[
        leds![a 0 0, b 0 1, c 0 2, d 0 3, e 0 4, f 0 5, g 0 6, dp 0 7],
        leds![a 1 0, b 1 1, c 1 2, d 1 3, e 1 4, f 1 5, g 1 6, dp 1 7],
        leds![a 2 0, b 2 1, c 2 2, d 2 3, e 2 4, f 2 5, g 2 6, dp 2 7],
        leds![a 3 0, b 3 1, c 3 2, d 3 3, e 3 4, f 3 5, g 3 6, dp 3 7],
    ],
    icons: leds![power_red 0 8, power_green 0 9, timer 1 8, mail 2 8, alert 3 8],
    colons: &[],
    keys: &[],
};

/// Sunvell T95U TV box. From jefflessard/tm16xx-display, which marks it as untested.
pub const T95U: RealPanel = RealPanel {
    id: "t95u",
    chip: "FD620",
    mode: Some(1),
    digits: &[
        leds![a 0 3, b 0 1, c 0 2, d 0 6, e 0 4, f 0 5, g 0 0],
        leds![a 1 3, b 1 1, c 1 2, d 1 6, e 1 4, f 1 5, g 1 0],
        leds![a 2 3, b 2 1, c 2 2, d 2 6, e 2 4, f 2 5, g 2 0],
        leds![a 3 3, b 3 1, c 3 2, d 3 6, e 3 4, f 3 5, g 3 0],
    ],
    icons: leds![lan 4 0, wlan 4 1, play 4 2, pause 4 3, colon 4 4, alarm 4 5, usb 4 6],
    colons: &[(1, &["colon"])],
    keys: &[],
};

/// Four digits on a TM1630. From necobit/TM1630LED.
pub const TM1630_4DIGIT: RealPanel = RealPanel {
    id: "tm1630-4digit",
    chip: "TM1630",
    mode: Some(0),
    digits: &[
        leds![a 3 1, b 3 2, c 3 3, d 3 4, e 3 5, f 3 6, g 3 7],
        leds![a 2 1, b 2 2, c 2 3, d 2 4, e 2 5, f 2 6, g 2 7],
        leds![a 1 1, b 1 2, c 1 3, d 1 4, e 1 5, f 1 6, g 1 7],
        leds![a 0 1, b 0 2, c 0 3, d 0 4, e 0 5, f 0 6, g 0 7],
    ],
    icons: &[],
    colons: &[],
    keys: &[],
};

/// QYF-TM1638 16-key module. From rjbatista/tm1638-library, gavinlyonsrepo/TM1638plus and
/// maxint-rd/TM16xx.
#[rustfmt::skip]
pub const QYF_TM1638: RealPanel = RealPanel {
    id: "qyf-tm1638",
    chip: "TM1638",
    mode: None,
    digits: &[
        leds![a 0 7, b 1 7, c 2 7, d 3 7, e 4 7, f 5 7, g 6 7, dp 7 7],
        leds![a 0 6, b 1 6, c 2 6, d 3 6, e 4 6, f 5 6, g 6 6, dp 7 6],
        leds![a 0 5, b 1 5, c 2 5, d 3 5, e 4 5, f 5 5, g 6 5, dp 7 5],
        leds![a 0 4, b 1 4, c 2 4, d 3 4, e 4 4, f 5 4, g 6 4, dp 7 4],
        leds![a 0 3, b 1 3, c 2 3, d 3 3, e 4 3, f 5 3, g 6 3, dp 7 3],
        leds![a 0 2, b 1 2, c 2 2, d 3 2, e 4 2, f 5 2, g 6 2, dp 7 2],
        leds![a 0 1, b 1 1, c 2 1, d 3 1, e 4 1, f 5 1, g 6 1, dp 7 1],
        leds![a 0 0, b 1 0, c 2 0, d 3 0, e 4 0, f 5 0, g 6 0, dp 7 0],
    ],
    icons: &[],
    colons: &[],
    keys: &[
        ("S1", 1, 1, 0, 2), ("S2", 2, 1, 0, 6), ("S3", 3, 1, 1, 2), ("S4", 4, 1, 1, 6),
        ("S5", 5, 1, 2, 2), ("S6", 6, 1, 2, 6), ("S7", 7, 1, 3, 2), ("S8", 8, 1, 3, 6),
        ("S9", 1, 2, 0, 1), ("S10", 2, 2, 0, 5), ("S11", 3, 2, 1, 1), ("S12", 4, 2, 1, 5),
        ("S13", 5, 2, 2, 1), ("S14", 6, 2, 2, 5), ("S15", 7, 2, 3, 1), ("S16", 8, 2, 3, 5),
    ],
};
