use ht1628::sim::{Rig, RigBus};

use crate::thermostat::*;

/// A thermostat at 63.5°, with worn keys on a slow chip, that has finished its lamp test.
fn thermostat() -> Rig<'static, Thermostat<RigBus>> {
    let rig = Rig::new(&PANEL, Thermostat::new, Thermostat::step);
    let mut rig = rig.with_bounce_ms(10).with_scan_ms(14);
    rig.firmware.reading = 635;
    rig.run(LAMP_TEST_MS);
    rig
}

/// Each text that the panel shows in the next `ms`, once.
fn watch(rig: &mut Rig<Thermostat<RigBus>>, ms: u32) -> Vec<String> {
    let mut seen = Vec::new();
    for _ in 0..ms / 50 {
        seen.push(rig.text());
        rig.run(50);
    }
    seen.dedup();
    seen
}

#[test]
fn it_shows_any_reading_with_its_unit() {
    let mut rig = thermostat();
    let readings = [(-200, "-20°"), (-127, "-13°"), (-4, "-0.4°"), (50, " 5.0°"), (1_200, "120°")];
    for (reading, text) in readings {
        rig.firmware.reading = reading;
        rig.run(20);
        rig.expect(text);
    }
}

#[test]
fn a_higher_set_point_turns_the_heater_on() {
    let mut rig = thermostat();
    assert!(!rig.is_lit(HEATER));
    rig.tap(SET);
    rig.hold(UP, 1_400);
    rig.expect(" 66.0");
    rig.multi_tap(SET, 2);
    rig.expect("63.5°");
    assert!(rig.is_lit(HEATER));
    assert_eq!(LEVEL.map(|led| rig.is_lit(led)), [true, true, false, false]);
}

#[test]
fn a_broken_sensor_turns_the_heater_off() {
    let mut rig = thermostat();
    rig.firmware.reading = i16::MIN;
    rig.run(20);
    rig.expect("Err");
    assert!(!rig.is_lit(HEATER));
}

#[test]
fn the_edited_digit_blinks_and_the_point_stays() {
    let mut rig = thermostat();
    rig.tap(SET);
    assert_eq!(watch(&mut rig, 600), [" 60.0", " 6 .0", " 60.0"]);
    rig.tap(SET);
    rig.tap(DOWN);
    assert_eq!(watch(&mut rig, 600), [" 59.9", " 59.", " 59.9"]);
}

#[test]
fn holding_up_speeds_up_and_stops_at_the_limit() {
    let mut rig = thermostat();
    rig.tap(SET);
    rig.press(UP);
    rig.run(900);
    let [start, middle, end] = [0, 1_000, 1_000].map(|ms| {
        rig.run(ms);
        rig.text().trim().parse::<f32>().unwrap()
    });
    assert!(end - middle > 2.0 * (middle - start), "{start} {middle} {end}");
    rig.run(2_000);
    rig.expect("120.0");
}

#[test]
fn up_and_down_together_lock_the_keys_and_change_nothing() {
    let mut rig = thermostat();
    rig.tap(SET);
    rig.press(UP);
    rig.run(50);
    rig.hold(LOCK, 900);
    rig.expect("LOC");
    rig.hold(SET, 6_000);
    rig.tap(UP);
    rig.expect("LOC");

    rig.tap(LOCK);
    rig.expect("OPEn");
    rig.tap(SET);
    rig.expect(" 60.0");
}

#[test]
fn only_five_seconds_of_set_reset_it() {
    let mut rig = thermostat();
    rig.tap(SET);
    rig.tap(UP);
    rig.hold(SET, 4_900);
    rig.expect(" 61.0");
    rig.hold(SET, 5_100);
    rig.expect("rESt");
    rig.tap(SET);
    rig.expect(" 60.0");
}

#[test]
fn the_status_keeps_its_place_when_the_reading_changes() {
    let mut rig = thermostat();
    rig.tap(UP);
    assert_eq!(watch(&mut rig, 1_250), ["  At", " At", "At 6", "t 63.", " 63.5", "63.5°"]);
    rig.firmware.reading = 641;
    let rest = watch(&mut rig, 4_000);
    assert_eq!(rest[..3], ["63.5°", "64.1°", "4.1°"]);
    assert!(rest.contains(&"60.0°".into()));
    rig.expect("64.1°");
}

#[test]
fn set_held_at_power_on_enters_service_mode_and_does_not_click() {
    let mut rig = thermostat();
    rig.press(SET);
    rig.restart();
    rig.firmware.reading = 635;
    rig.hold(SET, 1_000);
    rig.expect("c 0.0");
    rig.multi_tap(DOWN, 3);
    rig.expect("c-0.3");
    rig.tap(SET);
    rig.expect("63.2°");
}

#[test]
fn it_sleeps_when_idle_and_the_key_that_wakes_it_does_nothing_else() {
    let mut rig = thermostat();
    rig.firmware.reading = 500;
    rig.run(20_000);
    rig.expect("");
    assert!(rig.is_lit(HEATER) && !rig.is_lit(LEVEL[0]));
    rig.tap(SET);
    rig.expect("50.0°");
}

#[test]
fn a_loose_plug_under_a_finger_is_one_step_and_the_picture_returns() {
    let mut rig = thermostat().with_deaf_ms(200);
    rig.tap(SET);
    rig.press(UP);
    rig.run(200);
    rig.sim().unplug_with_pull_up();
    rig.run(100);
    rig.sim().power_cycle();
    rig.run(1_300);
    rig.release(UP);
    assert!(watch(&mut rig, 1_000).contains(&" 61.0".into()));
}

#[test]
fn a_key_that_sticks_wakes_it_once_and_leaves_the_others_working() {
    let mut rig = thermostat();
    rig.run(20_000);
    rig.press(DOWN);
    rig.run(200);
    rig.expect("63.5°");
    rig.run(20_000);
    rig.expect("");
    rig.multi_tap(SET, 2);
    rig.run(400);
    rig.expect(" 60.0");
}

#[test]
fn the_heater_is_cut_while_the_panel_is_missing() {
    let mut rig = thermostat().with_deaf_ms(200);
    rig.firmware.reading = 500;
    rig.sim().unplug();
    rig.run(900);
    assert_eq!(rig.firmware.heater_level(), 4);
    rig.run(120);
    assert_eq!(rig.firmware.heater_level(), 0);
    rig.sim().power_cycle();
    rig.run(20);
    assert_eq!(rig.firmware.heater_level(), 4);
}

#[test]
fn a_key_that_is_stuck_at_power_on_never_raises_the_set_point() {
    let mut rig = thermostat();
    rig.press(UP);
    rig.restart();
    rig.run(11_000);
    rig.tap(SET);
    assert!(watch(&mut rig, 3_000).ends_with(&[" 60.0".into()]));
}

#[test]
fn a_stall_between_two_taps_is_no_hold() {
    let mut rig = thermostat();
    rig.press(SET);
    rig.run(100);
    rig.sim().advance_ms(6_000);
    rig.run(100);
    rig.expect("63.5°");
}
