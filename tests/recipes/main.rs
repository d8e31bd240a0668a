//! The recipes and claims of docs/main_loop.md that need more than a doctest.

mod dangerous_actions;
mod heater;
mod standby;

use ht1628::sim::{Model, Rig, RigBus, Simulator};
use ht1628::{Button, Driver, Ht1628, Key, Keypad, chip};
use standby::{Device, PANEL, POWER, UP};

fn device(chip: Driver<RigBus, chip::Ht1628>) -> Device<RigBus> {
    let keypad = Keypad::new([Button::key(POWER), Button::key(UP)]);
    Device { chip, keypad, is_asleep: false, count: 7 }
}

#[test]
fn the_manual_shows_the_code_that_is_tested_here() {
    let manual = include_str!("../../docs/main_loop.md");
    assert!(manual.contains(include_str!("standby.rs")));
    assert!(manual.contains(include_str!("heater.rs")));
}

#[test]
fn standby_goes_dark_and_the_waking_touch_does_nothing_else() {
    let rig = || Rig::new(&PANEL, device, Device::pass).with_scan_ms(14).with_bounce_ms(10);
    for mut rig in [rig(), rig().with_scan_only_while_on()] {
        for keys in [&[UP][..], &[POWER], &[UP, POWER]] {
            rig.hold(POWER, 2_000);
            rig.expect("");
            rig.hold(ht1628::KeySet::from_iter(keys.iter().copied()), 1_000);
            rig.expect("   7");
        }
        rig.tap(UP);
        rig.expect("   8");
    }
}

/// Runs passes for `ms`, and sleeps for as long as each asks. Returns how many there were.
fn run_on_battery(device: &mut Device<RigBus>, sim: &Simulator, ms: u32) -> usize {
    let end_ms = sim.now_ms() + ms;
    let mut passes = 0;
    while sim.now_ms() < end_ms {
        let sleep_ms = device.pass_on_battery(sim.now_ms());
        let picture = if device.is_asleep { String::new() } else { format!("{:4}", device.count) };
        assert_eq!(sim.state().screen(&PANEL), picture.as_str(), "it sleeps on an old picture");
        sim.advance_ms(sleep_ms);
        passes += 1;
    }
    passes
}

#[test]
fn a_battery_device_sleeps_long_while_dark_and_never_on_an_old_picture() {
    let sim = || Simulator::new(Model::Ht1628).with_scan_ms(14).with_bounce_ms(10);
    for sim in [sim(), sim().with_scan_only_while_on()] {
        let (stb, clk, dio, delay) = sim.pins();
        let mut device = device(Ht1628::new(stb, clk, dio, delay));
        device.chip.init().unwrap();
        // Returns what the device is like a second after the tap, and its passes in that second.
        let mut tap = |key: Key| {
            sim.press(key).unwrap();
            run_on_battery(&mut device, &sim, 200);
            sim.release(key).unwrap();
            let passes = run_on_battery(&mut device, &sim, 1_000);
            (device.is_asleep, device.count, passes < 20)
        };
        assert_eq!(tap(POWER), (true, 7, true));
        assert_eq!(tap(UP), (false, 7, false));
        assert_eq!(tap(UP), (false, 8, false));
        assert_eq!(sim.violations(), []);
    }
}

#[test]
fn without_init_the_picture_is_sent_and_the_display_stays_off() {
    let sim = Simulator::new(Model::Ht1628);
    let (stb, clk, dio, delay) = sim.pins();
    let mut device = device(Ht1628::new(stb, clk, dio, delay));
    (0..3_000).step_by(10).for_each(|now_ms| device.pass(now_ms));
    assert_eq!(sim.state().ram(), device.chip.frame().as_bytes());
    assert!(!sim.state().is_on());
}
