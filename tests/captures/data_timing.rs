//! Short captures whose samples are too coarse to show whether DIO changed before CLK rose.

use crate::support::wave::{Host, Wave};
use crate::support::{Random, replay, seeds};

/// One to four transfers, so that there is little to learn the host's habits from.
fn traffic(random: &mut Random) -> Vec<Vec<u8>> {
    let mut transfers = Vec::new();
    for _ in 0..random.between(1, 2) {
        match random.between(0, 4) {
            0 => transfers.extend([vec![0x03], vec![random.between(0x80, 0x87) as u8]]),
            1 => transfers.extend([vec![0x40], [vec![0xC0], random.bytes(1, 4)].concat()]),
            2 => {
                let address = random.between(0xC0, 0xCD) as u8;
                transfers.extend([vec![0x44], [vec![address], random.bytes(1, 1)].concat()]);
            }
            3 => transfers.push(vec![random.one_of(&[0x02, 0x03, 0x40, 0x44])]),
            _ => transfers.push(vec![0x42, random.one_of(&[0, 0x01, 0x12]), 0, 0x10, 0, 0]),
        }
    }
    transfers
}

/// The percentage that is clean, for hosts that set DIO `dio_after` CLK falls, given the half
/// period and a legal margin. None may be blamed or misread.
fn percent_clean(always_releases: bool, dio_after: impl Fn(i64, i64) -> i64) -> usize {
    let (mut clean, mut all) = (0, 0);
    for (seed, mut random) in seeds(500) {
        let half = random.between(1_500, 3_000);
        let host = Host {
            dio_after: dio_after(half as i64, random.between(100, 400) as i64),
            release_after: random.between(100, 600),
            always_releases,
            ..Host::at(half)
        };
        let (sent, mut wave) = (traffic(&mut random), Wave::idle(3));
        wave.end_ns += random.between(0, 1_000);
        sent.iter().for_each(|bytes| host.add(&mut wave, bytes, 8 * bytes.len()));
        let samples = wave.sampled_at(random.one_of(&[2_000_000, 4_000_000]));
        let outcome = replay(samples.vcd_with_rate(), "--stb D0 --clk D1 --dio D2");
        println!("seed {seed}, {} Hz, {host:?}", samples.hz);
        if outcome.status == 0 {
            assert_eq!(outcome.transfers(), sent, "{}", outcome.text);
        } else {
            outcome.blames_the_capture("skipped a frame");
        }
        (clean, all) = (clean + usize::from(outcome.status == 0), all + 1);
    }
    100 * clean / all
}

#[test]
fn dio_set_soon_after_clk_falls() {
    assert_eq!(percent_clean(false, |_, margin| margin), 100);
    assert!(percent_clean(true, |_, margin| margin) >= 98);
}

#[test]
fn dio_set_just_before_clk_rises() {
    assert!(percent_clean(false, |half, margin| half - margin) >= 97);
    // Such a host can fit a last 0 between two samples, so a last 1 often proves nothing.
    assert!(percent_clean(true, |half, margin| half - margin) >= 45);
}

#[test]
fn dio_set_just_after_the_clock_before() {
    for always_releases in [false, true] {
        assert!(percent_clean(always_releases, |half, margin| margin - half) >= 95);
    }
}
