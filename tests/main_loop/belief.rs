//! The table "What to believe" in docs/architecture.md, one reply at a time.

use ht1628::Driver;
use ht1628::chip::{self, KeyScan};

use crate::replies::Replying;

const NONE: [u8; 5] = [0; 5];
const KEY: [u8; 5] = [0x01, 0, 0, 0, 0];
const OTHER_KEY: [u8; 5] = [0, 0x01, 0, 0, 0];
const LOST: [u8; 5] = [0xFF; 5];
/// These two set a spare bit of an HT1628.
const UNEVEN: [u8; 5] = [0, 0, 0x80, 0, 0];
const UNEVEN_KEY: [u8; 5] = [0x01, 0, 0x80, 0, 0];

/// Steps every 10 ms. Returns a character for each step: its number of keys, or `x` for no scan.
fn believed<C: KeyScan>(chip: C, replies: &[[u8; 5]]) -> String {
    let mut chip = Driver::from_bus(Replying(&[]), chip);
    let mut scans = String::new();
    for (reply, now_ms) in replies.iter().zip((0..).step_by(10)) {
        chip.bus_mut().0 = &reply[..C::KEY_BYTES.unwrap()];
        scans += &chip.step(now_ms).map_or("x".into(), |keys| keys.len().to_string());
    }
    scans
}

fn after_three_even_replies(replies: &[[u8; 5]]) -> String {
    believed(chip::Ht1628, &[&[NONE; 3], replies].concat()).split_off(3)
}

#[test]
fn after_an_uneven_reply_keys_must_repeat() {
    assert_eq!(after_three_even_replies(&[UNEVEN, KEY, OTHER_KEY, OTHER_KEY, NONE]), "0xx10");
}

#[test]
fn that_lasts_for_one_second() {
    let after =
        |calm| after_three_even_replies(&[&[UNEVEN], &vec![NONE; calm][..], &[KEY]].concat());
    assert_eq!([after(98).pop(), after(99).pop()], [Some('x'), Some('1')]);
}

#[test]
fn a_chip_that_has_not_sent_three_even_replies_may_be_uneven() {
    assert_eq!(believed(chip::Ht1628, &[NONE, NONE, UNEVEN, KEY, UNEVEN, UNEVEN_KEY]), "000101");
}

#[test]
fn a_chip_that_has_been_uneven_must_send_five_even_replies() {
    let after = |even| {
        believed(chip::Ht1628, &[&[UNEVEN], &vec![NONE; even][..], &[UNEVEN_KEY]].concat()).pop()
    };
    assert_eq!([after(4), after(5)], [Some('1'), Some('x')]);
}

#[test]
fn after_eight_uneven_replies_with_no_flicker_they_are_no_noise_until_keys_flicker() {
    let later = |last: &[[u8; 5]]| {
        after_three_even_replies(&[&[UNEVEN; 8][..], &[NONE; 100], last].concat()).split_off(108)
    };
    assert_eq!(later(&[UNEVEN_KEY, UNEVEN_KEY, NONE, NONE, UNEVEN_KEY]), "11001");
    assert_eq!(later(&[KEY, NONE, NONE, UNEVEN_KEY]), "100x");
}

#[test]
fn a_key_that_sets_a_spare_bit_still_works_but_not_during_a_repair() {
    assert_eq!(after_three_even_replies(&[UNEVEN_KEY; 3]), "x11");
    assert_eq!(after_three_even_replies(&[LOST, UNEVEN_KEY, UNEVEN_KEY, KEY]), "xxx1");
}

#[test]
fn keys_that_flicker_are_noise_only_during_a_repair() {
    assert_eq!(believed(chip::Tm1629, &[NONE, KEY, OTHER_KEY, NONE, KEY]), "01101");
    assert_eq!(believed(chip::Tm1629, &[LOST, NONE, KEY, KEY, NONE, NONE]), "x01100");
    assert_eq!(believed(chip::Tm1629, &[LOST, KEY, OTHER_KEY, NONE, KEY, KEY]), "x1x0x1");
}

#[test]
fn after_a_fault_under_a_finger_no_keys_counts_once_a_key_has_come_twice() {
    assert_eq!(after_three_even_replies(&[KEY, KEY, LOST, NONE, NONE]), "11xxx");
    assert_eq!(after_three_even_replies(&[KEY, NONE, LOST, NONE]), "10xx");
    assert_eq!(after_three_even_replies(&[KEY, KEY, LOST, KEY, NONE]), "11x10");
    assert_eq!(after_three_even_replies(&[KEY, KEY, LOST, OTHER_KEY, NONE]), "11x1x");
}
