use ht1628::{Button, Debouncer, KeySet, Keypad};

use crate::script::*;

/// The times at which a tap from 100 to 200 ms keeps `is_idle_after` a scan false.
fn busy(mut is_idle_after: impl FnMut(KeySet, u32) -> bool) -> Vec<u32> {
    (0..1_000).filter(|&ms| !is_idle_after(scan(&[(UP, 100..200)], ms), ms)).collect()
}

#[test]
fn a_debouncer_is_busy_from_the_first_scan_of_a_tap_until_its_click() {
    for (double_click_ms, click_ms) in [(250, 470), (0, 220)] {
        let mut debouncer = Debouncer::new().with_double_click_ms(double_click_ms);
        let times = busy(|scan, ms| {
            debouncer.update(scan, ms).for_each(drop);
            debouncer.is_idle()
        });
        assert_eq!(times, Vec::from_iter(100..click_ms));
    }
}

#[test]
fn so_is_a_keypad() {
    for (multi_click_ms, click_ms) in [(250, 470), (0, 220)] {
        let mut keypad = Keypad::new([Button::key(UP).with_multi_click_ms(multi_click_ms)]);
        let times = busy(|scan, ms| {
            keypad.update(scan, ms).for_each(drop);
            keypad.is_idle()
        });
        assert_eq!(times, Vec::from_iter(100..click_ms));
    }
}

#[test]
fn one_corrupt_scan_after_a_long_sleep_is_no_press() {
    let mut debouncer = Debouncer::new();
    assert_eq!(debouncer.update(UP.into(), 3_600_000).next(), None);
    assert!(!debouncer.is_idle());
    assert_eq!(debouncer.update(KeySet::EMPTY, 3_600_010).next(), None);
    assert!(debouncer.is_idle());
}

#[test]
fn keys_that_are_not_listed_do_not_keep_a_keypad_busy() {
    let mut keypad = Keypad::new([Button::key(UP)]);
    let times = busy(|scan, ms| {
        let jumper_and_noise = if ms % 30 < 15 { [SET, SET] } else { [SET, DOWN] };
        keypad.step(Some(scan | jumper_and_noise.into()), ms).for_each(drop);
        keypad.is_idle()
    });
    assert!(times.len() >= 100 && times.iter().all(|ms| (100..240).contains(ms)), "{times:?}");
}

#[test]
fn a_listed_key_that_goes_down_just_after_another_keeps_a_keypad_busy() {
    let mut keypad = Keypad::new([Button::key(UP)]);
    assert_eq!(keypad.step(Some(SET.into()), 0).next(), None);
    assert!(keypad.is_idle());
    assert_eq!(keypad.step(Some([SET, UP].into()), 10).next(), None);
    assert!(!keypad.is_idle());
}
