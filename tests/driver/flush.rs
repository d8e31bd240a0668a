//! A flush costs the fewest clocks there are.

use crate::support::{assert_transfers, elapsed_ns, ht1628, take_transfers};

/// The fewest bytes that carry the changes, found by trying every way to cut them into transfers.
fn fewest_bytes(changed: &[bool]) -> u64 {
    let mut from = vec![0; changed.len() + 1];
    for start in (0..changed.len()).rev() {
        let transfers = (start + 1..=changed.len()).map(|end| 1 + (end - start) as u64 + from[end]);
        let skip = (!changed[start]).then_some(from[start + 1]);
        from[start] = transfers.chain(skip).min().unwrap();
    }
    from[0]
}

#[test]
fn every_pattern_of_changed_bytes() {
    let (sim, mut chip) = ht1628();
    let mut ram = [0_u8; 14];
    for pattern in 1..1 << 14 {
        let changed: Vec<bool> = (0..14).map(|address| pattern >> address & 1 != 0).collect();
        for (byte, &changed) in ram.iter_mut().zip(&changed) {
            *byte = byte.wrapping_add(37 * u8::from(changed));
        }
        chip.frame_mut().write(0, &ram).unwrap();
        chip.flush().unwrap();

        assert_eq!(sim.state().ram(), ram);
        assert_eq!(sim.clocks(), 8 + 8 * fewest_bytes(&changed), "{pattern:014b}");
        let transfers = take_transfers(&sim);
        assert_eq!(transfers[0], [0x40]);
        assert!(transfers[1..].iter().all(|transfer| transfer[0] >= 0xC0));
    }
}

#[test]
fn one_byte_is_24_clocks_and_redrawing_it_is_none() {
    let (sim, mut chip) = ht1628();
    chip.frame_mut().write(6, &[0x6D]).unwrap();
    chip.flush().unwrap();
    assert_eq!(sim.clocks(), 24);
    take_transfers(&sim);

    chip.read_keys().unwrap();
    take_transfers(&sim);
    chip.frame_mut().clear();
    chip.frame_mut().write(6, &[0x6D]).unwrap();
    assert_eq!(elapsed_ns(&sim, || chip.flush().unwrap()), 0);
}

#[test]
fn one_unchanged_byte_is_bridged_and_two_are_not() {
    let (sim, mut chip) = ht1628();
    chip.frame_mut().write(0, &[1, 0, 2, 0, 0, 3]).unwrap();
    chip.flush().unwrap();
    assert_transfers(&sim, &[&[0x40], &[0xC0, 1, 0, 2], &[0xC5, 3]]);
}

#[test]
fn a_full_frame_is_128_clocks_within_3_percent_of_the_floor() {
    let (sim, mut chip) = ht1628();
    chip.frame_mut().write(0, &[0xFF; 14]).unwrap();
    let ns = elapsed_ns(&sim, || chip.flush().unwrap());
    assert_eq!(sim.clocks(), 128);
    assert!(ns <= 131_000 * 103 / 100, "{ns} ns");
}
