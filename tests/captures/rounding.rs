//! Files whose unit of time is one sample, and files whose times were rounded to their unit.

use crate::support::wave::{Host, Samples, Wave};
use crate::support::{REFRESH, Random, replay, replay_file, seeds};

/// One refresh. Its transfers are not in step with the analyser.
fn refresh(host: Host, random: &mut Random) -> Wave {
    let mut wave = Wave::idle(3);
    for bytes in REFRESH {
        wave.end_ns += random.between(0, 999);
        host.add(&mut wave, bytes, 8 * bytes.len());
    }
    wave
}

/// A VCD and a CSV, with each time rounded to `unit_ns`.
fn files(samples: &Samples, unit_ns: u64) -> [String; 2] {
    let in_units = |word: &str| match word.strip_prefix('#') {
        Some(ns) => format!("#{}", (ns.parse::<u64>().unwrap() + unit_ns / 2) / unit_ns),
        None => word.into(),
    };
    let vcd = samples.vcd().replace("1 ns", &format!("{unit_ns} ns"));
    let words: Vec<_> = vcd.split_whitespace().map(in_units).collect();
    let decimals = 9 - unit_ns.ilog10() as usize;
    [words.join(" ") + "\n", samples.csv("Time [s]", |seconds| format!("{seconds:.decimals$}"))]
}

#[test]
fn short_pulses_in_a_file_whose_unit_is_one_sample() {
    let outcome = replay_file("short-high.vcd", "");
    outcome.ends_with(1).says("Sampling: 10 MHz (a guess").says("Frames: 4. Violations: 4.");
    outcome.says("CLK was high too briefly (300 ns, needs 400 ns)");
}

#[test]
fn a_unit_of_one_sample_gives_that_rate() {
    let wave = refresh(Host { low: 2_313, high: 2_417, ..Host::LEGAL }, &mut Random(1));
    for (mhz, unit_ns) in [(1, 1_000), (10, 100), (100, 10)] {
        for file in files(&wave.sampled_at(mhz * 1_000_000), unit_ns) {
            replay(file, "").is_clean().says(&format!("Sampling: {mhz} MHz (a guess"));
        }
    }
}

#[test]
fn each_limit_that_is_missed_by_one_sample_is_blamed() {
    let cases = [
        (Host { low: 300, ..Host::LEGAL }, "CLK was low too briefly (300 ns"),
        (Host { high: 300, ..Host::LEGAL }, "CLK was high too briefly (300 ns"),
        (Host { low: 400, ..Host::at(500) }, "CLK ran too fast (900 ns"),
        (Host { dio_after: 2_299, ..Host::LEGAL }, "DIO changed too soon before CLK rose (0 ns"),
        (Host { high: 500, to_stb: 400, ..Host::LEGAL }, "too soon after the last clock (900 ns"),
        (Host { stb_high: 900, ..Host::LEGAL }, "STB was high too briefly (900 ns"),
    ];
    for (host, words) in cases {
        for file in files(&host.sends(&REFRESH.repeat(2)).sampled_at(10_000_000), 100) {
            replay(file, "").ends_with(1).says(words);
        }
    }
}

#[test]
fn times_that_were_rounded_from_another_rate_are_not_blamed() {
    let mut blamed = Vec::new();
    for (seed, mut random) in seeds(100) {
        let (low, high) = random.one_of(&[(400, 600), (600, 400), (400, 1_237), (2_311, 400)]);
        let dio_after = random.one_of(&[120, low as i64 - 100]);
        let host = Host { low, high, dio_after, to_stb: 600, ..Host::LEGAL };
        let khz = random.one_of(&[6_000, 6_250, 8_000, 12_000, 12_500, 16_000, 24_000, 25_000]);
        let samples = refresh(host, &mut random).sampled_at(khz * 1_000);
        if files(&samples, 100).into_iter().any(|file| replay(file, "").status == 1) {
            blamed.push((seed, khz, low, high, dio_after));
        }
    }
    assert_eq!(blamed, []);
}

#[test]
fn whole_microseconds_from_a_slower_rate_are_not_blamed() {
    let mut blamed = Vec::new();
    for (seed, mut random) in seeds(70) {
        let (half, stb_high) = (random.between(500, 6_000), random.between(1_000, 2_000));
        let host = Host { stb_high, ..Host::at(half) };
        let khz = random.one_of(&[600, 750, 1_200, 1_500]);
        let samples = host.sends(&REFRESH).sampled_at(khz * 1_000);
        if files(&samples, 1_000).into_iter().any(|file| replay(file, "").status == 1) {
            blamed.push((seed, khz, half, stb_high));
        }
    }
    assert_eq!(blamed, []);
}
