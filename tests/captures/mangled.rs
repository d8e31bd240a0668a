//! No file makes the tool panic.

use ht1628::sim::{Model, Replay, ReplayOptions};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::common::seeded;
use crate::support::{path_of, replay};

const FILES: [&str; 7] = [
    "sigrok.vcd",
    "scoped-names.vcd",
    "glitch.vcd",
    "undersampled.vcd",
    "dsview.csv",
    "saleae2.csv",
    "sigrok.sr",
];

fn splice() -> impl Strategy<Value = (Index, usize, Vec<u8>)> {
    let words = [
        "$timescale 100 s $end",
        "$end",
        "$var",
        "$scope",
        "$comment",
        "#",
        "b",
        "r",
        "[",
        " ",
        ",",
        ";",
        "\"",
        "e99",
        "e-99",
        "-",
        "\n",
    ];
    let word = select(words.to_vec()).prop_map(|word| word.as_bytes().to_vec());
    let inserted = prop_oneof![word, "[0-9]{1,40}".prop_map(String::into_bytes), any::<Vec<u8>>()];
    (any::<Index>(), 0..20_usize, inserted)
}

proptest! {
    // For a longer run, set PROPTEST_CASES, or see fuzz/run.
    #![proptest_config(seeded(ProptestConfig::default().cases))]

    #[test]
    fn a_mangled_file_gets_a_summary_or_a_cause(
        file in select(FILES.to_vec()),
        splices in prop::collection::vec(splice(), 1..5),
        flags in select(vec!["", "--changes --power-on", "--by-bit", "--ignore-glitches 900"]),
    ) {
        let mut bytes = std::fs::read(path_of(file)).unwrap();
        for (place, removed, inserted) in splices {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + removed), inserted);
        }
        let options = ReplayOptions::new(Model::Ht1628).finding_channels(None, None, None);
        if let Ok(replay) = Replay::new(&bytes[..], &options) {
            prop_assert!(replay.skip_while(Result::is_ok).count() <= 1, "an error is the last item");
        }
        let outcome = replay(bytes, flags);
        prop_assert!(outcome.text.contains("RAM:") || outcome.text.starts_with("-: "));
    }
}
