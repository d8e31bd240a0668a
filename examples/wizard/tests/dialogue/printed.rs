//! The printed code is what a person would have written.

use ht1628::sim::Model;
use ht1628::{Key, Led, Segments};
use ht1628_wizard::simulated::Role;

use crate::support::eyes::Style;
use crate::support::panels::{four_digits, plain, real};
use crate::support::user::{Subject, User};
use crate::support::{data, truthful};

fn code(subject: &Subject) -> String {
    truthful(subject).code().to_owned()
}

/// What is in `layout!`, up to the icons, on one line.
fn wiring(subject: &Subject) -> String {
    let code = code(subject);
    let inside = code.split_once("layout!(").unwrap().1.split_once(");").unwrap().0;
    inside.split(".icons").next().unwrap().lines().map(str::trim).collect()
}

#[test]
fn a_plain_panel_is_one_line() {
    let expected = "\
use ht1628::{Layout, Wiring, chip, layout};

pub const PANEL: Layout<chip::Tm1628, 4> = layout!(Wiring::common_cathode());
";
    assert_eq!(code(&plain()), expected);
}

#[test]
fn icons_and_keys_get_constants_and_a_name_given_twice_an_array() {
    let subject = plain()
        .with_icon(Led::new(0, 8), "WiFi")
        .with_icon(Led::new(1, 9), "wifi")
        .with_icon(Led::new(4, 0), "power")
        .with_key(Key::new(3, 2).unwrap(), "power")
        .with_key(Key::new(1, 1).unwrap(), "");
    let expected = r#"use ht1628::{Key, Layout, Led, Wiring, chip, layout};

pub const WIFI: [Led; 2] = [Led::new(0, 8), Led::new(1, 9)];
pub const POWER: Led = Led::new(4, 0);

pub const PANEL: Layout<chip::Tm1628, 4> = layout!(
    Wiring::common_cathode()
        .icons(&[POWER])
        .icons(&WIFI)
);

// "power"
pub const POWER_KEY: Key = Key::on::<chip::Tm1628>(3, 2).unwrap();
pub const KS1_K1: Key = Key::on::<chip::Tm1628>(1, 1).unwrap();
"#;
    assert_eq!(code(&subject), expected);
}

#[test]
fn real_panels_get_their_shortest_wiring() {
    const NO_POINTS: &str = ".segment_order(&[0, 1, 2, 3, 4, 5, 6])";
    assert_eq!(wiring(&real(&data::SWITCHBOT_PURIFIER)), "Wiring::common_cathode()");
    assert_eq!(
        wiring(&real(&data::X96_MAX)),
        "Wiring::common_anode().digit_order([7, 6, 5, 4]).colon(1, &[Led::new(4, 3)])"
    );
    assert_eq!(
        wiring(&real(&data::TEMP_HUMIDITY_CONTROLLER)),
        format!(
            "Wiring::common_cathode()\
             .digit_addresses([0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13]){NO_POINTS}"
        )
    );
    assert_eq!(
        wiring(&real(&data::TWO_5241AS)),
        "Wiring::common_cathode().segment_order(&[3, 2, 13, 11, 6, 1, 9, 9, 0, 7, 4, 8, 5, 12])"
    );
}

#[test]
fn only_what_departs_from_the_rule_is_spelled_out() {
    let moved =
        |digit, nth| if (digit, nth) == (0, 2) { Led::new(4, 9) } else { Led::new(digit, nth) };
    assert_eq!(
        wiring(&four_digits(Model::Tm1628, true, moved)),
        "Wiring::common_cathode().segment(0, Segments::C, Led::new(4, 9))"
    );

    let clock = plain().with(Led::new(1, 7), Role::Colon(1)).with(Led::new(2, 7), Role::Colon(1));
    assert_eq!(
        wiring(&clock),
        "Wiring::common_cathode().colon(1, &[Led::new(1, 7), Led::new(2, 7)])"
    );

    let mut leading_one = plain();
    leading_one.panel.leds.retain(|(led, _)| led.grid() != 0);
    assert_eq!(
        wiring(&leading_one.with(Led::new(0, 1), Role::Segments(0, Segments::B | Segments::C))),
        "Wiring::common_cathode().digit(0, &[])\
         .segment(0, Segments::B.union(Segments::C), Led::new(0, 1))"
    );
}

#[test]
fn no_line_is_too_long_for_a_terminal_or_an_editor() {
    for subject in data::PANELS.iter().map(real) {
        let user = User::new(&subject, Style::Lazy).finish();
        let (dialogue, _) = user.transcript.split_once("copy from here").unwrap();
        assert_eq!(dialogue.lines().find(|line| line.len() >= 80), None);
        assert_eq!(user.code().lines().find(|line| line.len() > 100), None);
    }
}

#[test]
fn signs_and_accents_are_spelt_out_in_a_constants_name() {
    let names = [
        ("vol+", "VOL_PLUS"),
        ("vol-", "VOL_MINUS"),
        ("a-b", "A_B"),
        ("rh%", "RH_PERCENT"),
        ("set °C", "SET_DEGREES_C"),
        ("àçéîñøü", "ACEINOU"),
    ];
    for (name, constant) in names {
        let code = code(&plain().with_key(Key::new(1, 1).unwrap(), name));
        assert!(code.contains(&format!("pub const {constant}: Key")), "{code}");
    }
}
