//! A connector that loses some passes, and is otherwise sound.

use std::cell::RefCell;

use fastrand::Rng;
use ht1628::Action::{Click, Press};
use ht1628::chip::{self, KeyScan};

use crate::harness::engine::{ENGINES, Engine, Keys, erase};
use crate::harness::judge::{count, judge};
use crate::harness::scripted_chip::{Link, PHANTOM, ScriptedChip, TOUCHED, driver};

const TAPS: u32 = 1_000;
const TAP_MS: u32 = 150;
const TAP_EVERY_MS: u32 = 503;
const POLLS_MS: [u32; 6] = [1, 5, 10, 20, 30, 40];

struct Measured {
    presses_in_100: usize,
    clicks_in_100: usize,
    oldest_picture_ms: u32,
}

/// Taps a key and draws something new in every pass, while one pass in `one_in` is lost.
fn measure(part: impl KeyScan, one_in: u32, poll_ms: u32, engine: Engine) -> Measured {
    let mut rng = Rng::with_seed(poll_ms.into());
    let chip = RefCell::new(ScriptedChip::default());
    let mut driver = driver(&chip, part);
    let mut keys = Keys::new(engine, [TOUCHED, PHANTOM]);
    let (mut shown_ms, mut oldest_picture_ms) = (0, 0);
    let end_ms = TAPS * TAP_EVERY_MS;
    for (pass, now_ms) in (0..end_ms).step_by(poll_ms as usize).enumerate() {
        chip.borrow_mut().now_ms = now_ms;
        chip.borrow_mut().is_touched = now_ms % TAP_EVERY_MS < TAP_MS;
        chip.borrow_mut().link = if rng.u32(0..one_in) == 0 { Link::Open } else { Link::Sound };
        driver.frame_mut().write(0, &[pass as u8]).unwrap();
        keys.step(erase(driver.step(now_ms)), now_ms);
        oldest_picture_ms = oldest_picture_ms.max(now_ms - shown_ms);
        if chip.borrow().shown() == Some(pass as u8) {
            shown_ms = now_ms;
        }
    }
    let tap = |start_ms| (TOUCHED, start_ms..start_ms + TAP_MS);
    let touches = Vec::from_iter((0..end_ms).step_by(TAP_EVERY_MS as usize).map(tap));
    assert_eq!(judge(&touches, &keys.reports), [].into());

    let [presses_in_100, clicks_in_100] =
        [Press, Click].map(|action| count(&keys.reports, action) * 100 / TAPS as usize);
    println!(
        "{part:?}, 1 in {one_in} lost, a pass every {poll_ms} ms: {presses_in_100} presses and \
         {clicks_in_100} clicks in 100, picture up to {oldest_picture_ms} ms old"
    );
    Measured { presses_in_100, clicks_in_100, oldest_picture_ms }
}

fn at_every_rate(one_in: u32) -> Vec<Measured> {
    let runs = POLLS_MS.into_iter().zip(ENGINES.into_iter().cycle());
    let with_and_without_spare_bits = |(poll_ms, engine)| {
        [
            measure(chip::Ht1628, one_in, poll_ms, engine),
            measure(chip::Pt6958, one_in, poll_ms, engine),
        ]
    };
    runs.flat_map(with_and_without_spare_bits).collect()
}

#[test]
fn if_1_in_100_is_lost_nearly_every_tap_clicks() {
    assert!(at_every_rate(100).iter().all(|it| it.presses_in_100 >= 97 && it.clicks_in_100 >= 92));
}

#[test]
fn if_1_in_20_is_lost_the_picture_keeps_up() {
    assert!(at_every_rate(20).iter().all(|it| it.oldest_picture_ms <= 300));
}

#[test]
fn if_1_in_10_is_lost_most_taps_press() {
    assert!(
        at_every_rate(10).iter().all(|it| it.presses_in_100 >= 70 && it.oldest_picture_ms <= 300)
    );
}

/// Some of these periods put a burst at the end of every wait for power-up. The chip has reset, so
/// it stays dark until a resend reaches it.
#[test]
fn bursts_that_come_again_and_again_do_not_freeze_the_picture() {
    for burst_ms in [3, 8, 20] {
        for period_ms in 40..300 {
            let chip = RefCell::new(ScriptedChip::default());
            let mut driver = driver(&chip, chip::Ht1628);
            chip.borrow_mut().reset();
            let mut shown_ms = None;
            for now_ms in 0..3_000 {
                let is_lost = now_ms % period_ms < burst_ms;
                chip.borrow_mut().now_ms = now_ms;
                chip.borrow_mut().link = if is_lost { Link::Open } else { Link::Sound };
                let drawn = (now_ms / 10) as u8;
                driver.frame_mut().write(0, &[drawn]).unwrap();
                let _ = driver.step(now_ms);
                if chip.borrow().shown() == Some(drawn) {
                    shown_ms = Some(now_ms);
                }
                let deadline_ms = shown_ms.map_or(500, |ms| ms + 500);
                assert!(now_ms <= deadline_ms, "{burst_ms} ms in every {period_ms} ms");
            }
        }
    }
}
