//! The datasheets allow any value in the bits of a reply that stand for no key.

use ht1628::Action::{Click, Press};

use crate::harness::judge::count;
use crate::harness::noisy_bus::SpareBits;
use crate::harness::trial::{Trial, WITH_SPARE_BITS};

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
            _ => SpareBits::Random,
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
