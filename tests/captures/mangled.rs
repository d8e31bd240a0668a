//! No file makes the tool panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::{path_of, replay};

const FILES: [&str; 6] = [
    "scoped-names.vcd",
    "glitch.vcd",
    "undersampled.vcd",
    "dsview.csv",
    "saleae2.csv",
    "sigrok.sr",
];

fn splice() -> impl Strategy<Value = (Index, usize, Vec<u8>)> {
    let words = ["$timescale 100 s $end", "$scope", "#", ",", ";", "\"", "e99", "e-99", "-", "\n"];
    let word = select(words.to_vec()).prop_map(|word| word.as_bytes().to_vec());
    let inserted = prop_oneof![word, "[0-9]{1,40}".prop_map(String::into_bytes), any::<Vec<u8>>()];
    (any::<Index>(), 0..20_usize, inserted)
}

proptest! {
    // For a longer run, set PROPTEST_CASES, or see fuzz/run.
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1628),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_mangled_file_gets_a_summary_or_a_cause(
        file in select(FILES.to_vec()),
        splices in prop::collection::vec(splice(), 1..5),
        flags in select(vec!["", "--changes --power-on", "--ignore-glitches 900"]),
    ) {
        let mut bytes = std::fs::read(path_of(file)).unwrap();
        for (place, removed, inserted) in splices {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + removed), inserted);
        }
        let outcome = replay(bytes, flags);
        prop_assert!(outcome.text.contains("RAM:") || outcome.text.starts_with("-: "));
    }
}
