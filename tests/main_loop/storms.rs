//! Seeded trials in which a plug's wires open and close, also inside transfers.

use ht1628::Action::Press;

use crate::harness::firmware::Calls;
use crate::harness::judge::{Wrong, count};
use crate::harness::trial::{Outcome, Trial, assert_none, wrong_trials};
use crate::harness::wires::{MS, WHOLE_PLUG, Wire};

const TRIALS: u64 = 300;

/// Only a reset that no pass saw may end a hold early. Nothing excuses the other promises.
#[track_caller]
fn assert_only_unseen_resets(wrong: &[(u64, Outcome)]) {
    let is_lift = |wrong: &Wrong| matches!(wrong, Wrong::SecondPress | Wrong::ClickUnderFinger);
    let is_excused =
        |outcome: &Outcome| outcome.unseen_resets > 0 && outcome.wrong.iter().all(is_lift);
    assert_none(wrong.iter().filter(|(_, outcome)| !is_excused(outcome)));
}

#[test]
fn a_plug_that_chatters_fast_presses_no_key() {
    assert_none(&wrong_trials("fast chatter, no finger", TRIALS, |trial| {
        trial.circuit.has_the_pull_up = false;
        let every_ns = trial.rng.u64(3 * MS / 10..=MS);
        trial.chatter(&WHOLE_PLUG, 300..500, every_ns);
    }));
}

#[test]
fn a_plug_that_chatters_slowly_seldom_presses_a_held_key_again() {
    let wrong = wrong_trials("slow chatter, key held", 3_000, |trial| {
        trial.holds[0].push(250..2_000);
        trial.chatter(&WHOLE_PLUG, 400..600, 10 * MS);
    });
    // About 160 go wrong. Other seeds would move that by about 12, so this allows three times that.
    assert!(wrong.len() <= 200);
    assert_only_unseen_resets(&wrong);
}

/// Holds a key on a chip that scans only while it is on, and cuts the power during a pass.
fn lose_power_under_a_finger(trial: &mut Trial) {
    (trial.scans_only_while_on, trial.circuit.capacitor_ns) = (true, 0);
    trial.holds[0].push(250..1_200);
    let pass_ns = u64::from(210 + 200 / trial.poll_ms * trial.poll_ms) * MS;
    let length_ns = trial.rng.u64(10 * MS..=100 * MS);
    let start_ns = pass_ns - trial.rng.u64(0..(length_ns - MS).min(u64::from(trial.poll_ms) * MS));
    trial.open(&[Wire::Power], start_ns..start_ns + length_ns);
}

#[test]
fn lost_power_under_a_finger_gives_one_press_and_no_click() {
    assert_none(&wrong_trials("lost power, key held", TRIALS, lose_power_under_a_finger));
}

#[test]
fn pins_that_fail_with_the_power_give_one_press_and_no_click() {
    assert_none(&wrong_trials("lost power and pin errors, key held", TRIALS, |trial| {
        trial.circuit.has_expander = true;
        lose_power_under_a_finger(trial);
    }));
}

/// Makes each wire chatter on its own, at a rate of its own, or stay sound.
fn storm(trial: &mut Trial) {
    for wire in WHOLE_PLUG {
        if trial.rng.bool() {
            let start_ms = trial.rng.u32(300..700);
            let end_ms = start_ms + trial.rng.u32(10..600);
            let every_ns = trial.rng.choice([MS / 3, MS, 3 * MS, 10 * MS, 30 * MS, 100 * MS]);
            trial.chatter(&[wire], start_ms..end_ms, every_ns.unwrap());
        }
    }
}

#[test]
fn wires_that_fail_one_by_one_keep_the_promises() {
    assert_only_unseen_resets(&wrong_trials(
        "separate wires, fingers at random",
        TRIALS,
        |trial| {
            storm(trial);
            let mut ms = 220;
            while ms < 1_200 {
                let start_ms = ms + trial.rng.u32(0..400);
                let end_ms = start_ms + trial.rng.u32(100..1_200);
                trial.holds[0].push(start_ms..end_ms);
                ms = end_ms + 250;
            }
        },
    ));
}

#[test]
fn step_display_puts_the_picture_right_after_any_storm() {
    assert_none(&wrong_trials("separate wires, step_display", TRIALS, |trial| {
        trial.calls = Calls::StepDisplay;
        trial.circuit.has_expander = trial.rng.bool();
        storm(trial);
    }));
}

#[test]
fn keys_work_again_after_a_storm() {
    for seed in 0..TRIALS / 3 {
        let mut trial = Trial::new(seed);
        storm(&mut trial);
        trial.holds[0] = vec![250..900, 2_600..2_750];
        let mut reports = trial.run().reports;
        reports.retain(|(ms, ..)| *ms >= 2_600);
        assert_eq!(count(&reports, Press), 1, "{trial:?}");
    }
}
