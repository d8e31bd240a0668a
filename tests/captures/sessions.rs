//! PulseView's `.sr`.

use crate::support::export::zip_of;
use crate::support::wave::Host;
use crate::support::{REFRESH, path_of, replay};

const METADATA: &str = "[device 1]\ncapturefile=logic-1\nsamplerate=4 MHz\n\
                        probe1=STB\nprobe2=CLK\nprobe3=DIO\nunitsize=1\n";

fn bytes() -> Vec<u8> {
    let rows = Host::LEGAL.sends(&REFRESH).sampled_at(4_000_000).rows_of_samples(|_| String::new());
    let pack = |row: &str| row.split(',').rev().fold(0, |byte, it| 2 * byte + u8::from(it == "1"));
    rows.lines().map(pack).collect()
}

#[test]
fn wide_samples_in_many_chunks() {
    let samples = Host::LEGAL.sends(&REFRESH).with_noise(7, 5_000).sampled_at(24_000_000);
    let whole = replay(samples.session(&[0, 1, 2, 3], 1, usize::MAX), "");
    let times = |text: &str| text.split_once("\n\n").unwrap().1.to_owned();
    whole.is_clean();
    // A chunk may end in the middle of a sample.
    for (bits, unitsize, chunk_bytes) in [
        ([7, 2, 5, 0], 1, 1_000),
        ([15, 3, 8, 9], 2, 4_001),
        ([17, 23, 0, 8], 3, 50_000),
        ([31, 30, 1, 12], 4, 4_096),
    ] {
        let outcome = replay(samples.session(&bits, unitsize, chunk_bytes), "");
        outcome.says(&format!(r#"STB = "D{}""#, bits[0]));
        assert_eq!(times(&outcome.text), times(&whole.text));
    }
}

#[test]
fn the_first_version_has_one_chunk_with_no_number() {
    let metadata = METADATA.replace('=', " = ").replace('\n', "\r\n");
    replay(zip_of(&[("metadata", metadata.as_bytes()), ("logic-1", &bytes())]), "").is_clean();
}

#[test]
fn a_missing_sample_rate_can_be_given() {
    let metadata = METADATA.replace("samplerate=4 MHz\n", "");
    let session = zip_of(&[("metadata", metadata.as_bytes()), ("logic-1-1", &bytes())]);
    replay(session.clone(), "").ends_with(2).says("add --sample-rate");
    replay(session, "--sample-rate 4000000").is_clean();
}

#[test]
fn a_bad_session_gets_its_cause() {
    let with =
        |metadata: &str, chunk| zip_of(&[("metadata", metadata.as_bytes()), (chunk, &bytes())]);
    let good = std::fs::read(path_of("sigrok.sr")).unwrap();
    let mut corrupt = with(METADATA, "logic-1-1");
    let middle = corrupt.len() / 2;
    corrupt[middle] ^= 0x10;
    let cases = [
        (good[..good.len() / 2].to_vec(), "cut short or damaged"),
        (corrupt, "cut short or damaged"),
        (with(METADATA, "logic-1-2"), "logic-1-1 is missing"),
        (with(&METADATA.replace("size=1", "size=0"), "logic-1-1"), "no valid unitsize"),
        (with(&METADATA.replace("size=1", "size=129"), "logic-1-1"), "more than 1024 channels"),
        (with("[device 1]\ntotal analog=1\n", "analog-1-1-1"), "no logic channels"),
    ];
    for (session, cause) in cases {
        replay(session, "").ends_with(2).says(cause);
    }
}
