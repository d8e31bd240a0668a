//! The datasheets allow any value in the bits of a reply that stand for no key.

use ht1628::Action::{Click, Press};

use crate::harness::judge::count;
use crate::harness::noisy_bus::SpareBits;
use crate::harness::trial::{Part, Trial, WITH_SPARE_BITS};

const TAPS: u32 = 20;

#[test]
fn a_healthy_chip_loses_no_click_whatever_its_spare_bits() {
    let mut wrong_seeds = vec![];
    for seed in 0..300 {
        let mut trial = Trial::new(seed);
        trial.part = WITH_SPARE_BITS[seed as usize % 4];
        trial.spare_bits = match seed % 3 {
            0 => SpareBits::Fixed([0xFF; 5]),
            1 => SpareBits::Fixed([0; 5].map(|_| trial.rng.u8(..))),
            _ => SpareBits::Random([0xFF; 5]),
        };
        // Two passes see each tap, and two are needed.
        (trial.poll_ms, trial.scan_ms) = (40, 0);
        for tap in 0..TAPS {
            let start_ms = 300 + 243 * tap;
            trial.holds[tap as usize % 2].push(start_ms..start_ms + 80);
        }
        let outcome = trial.run();
        let counts = [Press, Click].map(|action| count(&outcome.reports, action));
        wrong_seeds
            .extend((counts != [TAPS as usize; 2] || !outcome.wrong.is_empty()).then_some(seed));
    }
    println!("odd spare bits: {} of 300 wrong", wrong_seeds.len());
    assert_eq!(wrong_seeds, []);
}

/// Half of its replies are even, so it first looks like a chip on a bad contact.
#[test]
fn a_chip_with_one_random_spare_bit_loses_quick_taps_only_at_the_start() {
    for seed in 0..50 {
        let mut trial = Trial::new(seed);
        (trial.part, trial.spare_bits) = (Part::Ht1628, SpareBits::Random([0, 0, 0x80, 0, 0]));
        (trial.poll_ms, trial.scan_ms) = (40, 0);
        trial.holds[0].extend((0..TAPS).map(|tap| 3_000 + 243 * tap).map(|ms| ms..ms + 80));
        assert_eq!(count(&trial.run().reports, Click), TAPS as usize, "{trial:?}");
    }
}
