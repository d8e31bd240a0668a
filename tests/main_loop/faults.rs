//! One fault under one finger, at every rate of polling.

use ht1628::Action::{self, Click, Press, Release};
use ht1628::sim::{Model, Simulator};
use ht1628::{Button, Key, Keypad, chip, led_and_key, row};

use crate::firmware::{LOOPS_WITH_STEP, Loop, START};
use crate::noise::Glitch;
use crate::support::{DIGITS, running};
use crate::weather::{Fault, Weather};

/// What `kind` reports for a hold from 100 to 600 ms, with a fault from 250 ms.
fn actions(kind: Loop, poll_ms: u32, fault: Fault, fault_ms: u32) -> Vec<Action> {
    let (touches, faults) = (vec![(START, 100..600)], vec![(fault, 250..250 + fault_ms)]);
    let outcome = kind.play(&Weather { poll_ms, clock_ms: 0, touches, faults });
    assert!(outcome.broken.is_empty(), "{kind:?} at {poll_ms} ms: {:?}", outcome.broken);
    outcome.actions.into_iter().map(|(_, action)| action).collect()
}

fn every_loop_and_rate() -> impl Iterator<Item = (Loop, u32)> {
    LOOPS_WITH_STEP.iter().flat_map(|&kind| [3, 10, 25, 33, 40].map(|poll_ms| (kind, poll_ms)))
}

#[test]
fn a_plug_that_opens_for_100_ms_gives_one_press_one_release_and_no_click() {
    for (kind, poll_ms) in every_loop_and_rate() {
        for fault in [Fault::Unplugged, Fault::UnpluggedWithPullUp] {
            assert_eq!(actions(kind, poll_ms, fault, 100), [Press, Release], "{kind:?} {poll_ms}");
        }
    }
}

#[test]
fn a_hold_goes_on_through_one_bad_scan_or_a_reset() {
    let glitches = [Glitch::InUse, Glitch::Reply([0; 5]), Glitch::Reply([0xFF; 5])];
    for (kind, poll_ms) in every_loop_and_rate() {
        for fault in glitches.map(Fault::Glitch).into_iter().chain([Fault::Reset]) {
            assert_eq!(
                actions(kind, poll_ms, fault, 0),
                [Press, Release, Click],
                "{kind:?} {fault:?}"
            );
        }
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
