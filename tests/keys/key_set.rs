use ht1628::{Key, KeySet, ScanError, chip};

use crate::support::key;

#[test]
fn keys_use_the_datasheets_pin_numbers() {
    assert_eq!([Key::new(0, 1), Key::new(11, 1), Key::new(1, 4)], [None; 3]);
    assert_eq!((key(10, 3).ks(), key(10, 3).k()), (10, 3));
    assert_eq!(key(1, 0).to_string(), "KS1/K0");
}

#[test]
fn several_keys_are_all_reported_in_order() {
    let keys = KeySet::decode::<chip::Ht1628>(&[0x1B, 0x00, 0x00, 0x02, 0x08]).unwrap();
    let expected = [key(1, 1), key(1, 2), key(2, 1), key(2, 2), key(7, 2), key(10, 1)];
    assert_eq!(keys.into_iter().collect::<Vec<_>>(), expected);
    assert_eq!(KeySet::from_iter(expected.repeat(2)), keys);
    assert_eq!(keys.with(key(1, 1)).with(key(3, 1)).len(), 7);
    assert_eq!((keys.len(), keys.is_empty(), KeySet::default().is_empty()), (6, false, true));
    assert!(keys.contains(key(7, 2)) && !keys.contains(key(7, 1)));
    assert_eq!(format!("{:?}", KeySet::from_iter([key(2, 1), key(1, 2)])), "{KS1/K2, KS2/K1}");
}

#[test]
fn only_a_reply_of_all_ones_means_no_chip() {
    assert_eq!(KeySet::decode::<chip::Ht1628>(&[0xFF; 5]), Err(ScanError::NoChip));
    assert_eq!(KeySet::decode::<chip::Ht1628>(&[0xFF, 0xFF, 0x7F, 0xFF, 0xFF]).unwrap().len(), 20);
    assert_eq!(KeySet::decode::<chip::Ht1628>(&[0; 4]), Err(ScanError::WrongLength));
    assert_eq!(KeySet::decode::<chip::Et1629c>(&[]), Err(ScanError::WrongLength));
}

#[test]
fn sets_from_two_sources_combine() {
    let (a, b, c) = (key(1, 0), key(8, 3), key(10, 3));
    let (left, right) = (KeySet::from([a, b]), KeySet::from([b, c]));
    let expected = [KeySet::from([a, b, c]), KeySet::from(b), KeySet::from(a)];
    assert_eq!([left | right, left & right, left - right], expected);

    let mut assigned = [left; 3];
    assigned[0] |= right;
    assigned[1] &= right;
    assigned[2] -= right;
    assert_eq!(assigned, expected);
}
