//! One fault under one finger, at every rate of polling.

use ht1628::Action::{self, Click, Press, Release};
use ht1628::sim::{Model, Simulator};
use ht1628::{Button, Key, Keypad, chip, led_and_key, row};

use crate::harness::engine::ENGINES;
use crate::harness::firmware::BUSES;
use crate::harness::judge::count;
use crate::harness::noisy_bus::Glitch;
use crate::harness::trial::{Fault, Part, START_MS, Trial};
use crate::support::{DIGITS, running};

const START: Key = Key::new(1, 1).unwrap();

/// Holds a key from 100 to 600 ms after the first pass, with a fault from 250 ms.
#[track_caller]
fn assert_every_loop_reports(fault: Fault, fault_ms: u32, expected: &[Action]) {
    for (bus, engine) in BUSES.into_iter().flat_map(|bus| ENGINES.map(|engine| (bus, engine))) {
        for poll_ms in [3, 10, 25, 33, 40] {
            let mut trial = Trial::on_a_slow_chip(0);
            (trial.part, trial.bus, trial.engine) = (Part::Ht1628, bus, engine);
            trial.poll_ms = poll_ms;
            trial.holds[0].push(START_MS + 100..START_MS + 600);
            trial.faults.push((fault, START_MS + 250..START_MS + 250 + fault_ms));
            let outcome = trial.run();
            let actions = Vec::from_iter(outcome.reports.iter().map(|(_, _, action)| *action));
            assert_eq!((&actions[..], outcome.wrong), (expected, [].into()), "{trial:?}");
        }
    }
}

#[test]
fn a_plug_that_opens_for_100_ms_gives_one_press_one_release_and_no_click() {
    for fault in [Fault::Unplugged, Fault::UnpluggedWithPullUp] {
        assert_every_loop_reports(fault, 100, &[Press, Release]);
    }
}

#[test]
fn a_hold_goes_on_through_one_bad_scan_or_a_reset() {
    let replies = [[0; 5], [0xFF; 5]].map(Glitch::Reply);
    let glitches = replies.into_iter().chain([Glitch::BusError, Glitch::InUse]);
    for fault in glitches.map(Fault::Glitch).chain([Fault::Reset]) {
        assert_every_loop_reports(fault, 0, &[Press, Release, Click]);
    }
}

#[test]
fn busy_lines_as_a_finger_lifts_lose_no_click_but_a_bus_error_does() {
    for (bus, (glitch, clicks)) in
        BUSES.into_iter().flat_map(|bus| [(bus, (Glitch::InUse, 1)), (bus, (Glitch::BusError, 0))])
    {
        let mut trial = Trial::on_a_slow_chip(0);
        (trial.bus, trial.poll_ms, trial.scan_ms, trial.bounce_ms) = (bus, 10, 0, 0);
        trial.holds[0].push(300..600);
        trial.faults.push((Fault::Glitch(glitch), 605..605));
        assert_eq!(count(&trial.run().reports, Click), clicks, "{trial:?}");
    }
}

#[test]
fn a_chip_that_does_not_scan_until_it_is_on_gives_no_second_press() {
    let (sim, mut chip) = running::<chip::Ht1628>(Model::Ht1628);
    let mut keypad = Keypad::new([Button::key(START)]);
    let mut actions = Vec::new();
    for ms in (0..1_000).step_by(10) {
        match ms {
            100 => sim.unplug(),
            200 => sim.power_cycle(),
            _ => {}
        }
        let is_seen = ms < 900 && sim.state().is_on();
        if is_seen { sim.press(START) } else { sim.release(START) }.unwrap();
        actions.extend(keypad.step(chip.step(ms).ok(), ms).map(|gesture| gesture.action()));
    }
    assert_eq!(actions, [Press, Release]);
    assert!(keypad.is_idle());
}

#[test]
fn each_module_of_a_row_recovers_by_itself() {
    const KEY: Key = led_and_key::KEYS[0];
    let sims = [0; 2].map(|_| Simulator::new(Model::Tm1638).with_deaf_ms(200));
    let mut chips = sims.each_ref().map(crate::support::driver::<chip::Tm1638>);
    row::check(chips.each_mut().map(|chip| chip.init())).unwrap();
    let mut keypads = [0; 2].map(|_| Keypad::new([Button::key(KEY)]));
    let mut actions = [vec![], vec![]];
    for ms in (0..1_600).step_by(10) {
        match ms {
            100 => sims.iter().for_each(|sim| sim.press(KEY).unwrap()),
            200 => sims[1].unplug(),
            300 => sims[1].power_cycle(),
            600 => sims.iter().for_each(|sim| sim.release(KEY).unwrap()),
            _ => {}
        }
        for module in 0..2 {
            let gestures = keypads[module].step(chips[module].step(ms).ok(), ms);
            actions[module].extend(gestures.map(|gesture| gesture.action()));
            sims[module].advance_ms(10);
        }
        let panels = chips.each_mut().map(|chip| chip.panel(&led_and_key::LAYOUT));
        row::draw(panels, |panel| panel.text("1       2")).unwrap();
    }
    assert_eq!(actions, [vec![Press, Release, Click], vec![Press, Release]]);
    let shown = sims.map(|sim| (sim.state().is_on(), sim.state().ram()[0]));
    assert_eq!(shown, [(true, DIGITS[1]), (true, DIGITS[2])]);
}
