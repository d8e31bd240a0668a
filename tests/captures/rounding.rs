//! Files whose unit of time is one sample, and files whose times were rounded to their unit.

use crate::support::wave::{Host, Samples, Wave};
use crate::support::{REFRESH, Random, replay, replay_file, seeds};

const IN_DOUBT: &str = "times miss a limit by one sample";

/// Refreshes whose transfers are not in step with the analyser.
fn refreshes(count: usize, host: Host, random: &mut Random) -> Wave {
    let mut wave = Wave::idle(3);
    for bytes in REFRESH.repeat(count) {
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

fn is_blamed(samples: &Samples, unit_ns: u64) -> bool {
    files(samples, unit_ns).into_iter().any(|file| replay(file, "").status == 1)
}

#[test]
fn short_pulses_in_a_file_whose_unit_is_one_sample() {
    let outcome = replay_file("short-high.vcd", "");
    outcome.ends_with(1).says("Sampling: 10 MHz (a guess").says("Frames: 4. Violations: 4.");
    outcome.says("CLK was high too briefly (300 ns, needs 400 ns)");
}

#[test]
fn a_unit_of_one_sample_gives_that_rate() {
    let wave = refreshes(1, Host { low: 2_313, high: 2_417, ..Host::LEGAL }, &mut Random(1));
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
        // A pause that is a whole number of samples keeps each time as it is in `cases`.
        let (mut wave, mut random) = (Wave::idle(3), Random(1));
        for _ in 0..6 {
            wave.end_ns += 100 * random.between(0, 59);
            REFRESH.iter().for_each(|bytes| host.add(&mut wave, bytes, 8 * bytes.len()));
        }
        for file in files(&wave.sampled_at(10_000_000), 100) {
            replay(file, "").ends_with(1).says(words).never_says(IN_DOUBT);
        }
    }
}

#[test]
fn pulses_that_are_short_by_half_a_sample_are_blamed() {
    let wave = refreshes(1, Host { low: 2_313, high: 350, ..Host::LEGAL }, &mut Random(1));
    for file in files(&wave.sampled_at(10_000_000), 100) {
        replay(file, "").ends_with(1).says("CLK was high too briefly (300 ns");
    }
}

#[test]
fn one_short_time_is_mentioned_and_the_rate_settles_it() {
    let host = Host { low: 2_313, high: 2_417, ..Host::LEGAL };
    let mut wave = Host { stb_high: 900, ..host }.sends(&REFRESH[..1]);
    REFRESH[1..].iter().for_each(|bytes| host.add(&mut wave, bytes, 8 * bytes.len()));
    for file in files(&wave.sampled_at(10_000_000), 100) {
        replay(&*file, "").is_clean().says(&format!("Some {IN_DOUBT}"));
        replay(&*file, "--sample-rate 10MHz").ends_with(1).never_says(IN_DOUBT);
    }
}

#[test]
fn short_times_that_keep_step_with_the_samples_prove_nothing() {
    // Every pulse starts at the same place in its microsecond, so all may be rounded alike.
    let mut wave = Wave::idle(3);
    for (bytes, dio_after) in REFRESH[..4].repeat(3).iter().zip((100..=600).step_by(100).cycle()) {
        let host = Host { low: 700, high: 300, dio_after, ..Host::LEGAL };
        host.add(&mut wave, bytes, 8 * bytes.len());
    }
    for file in files(&wave.sampled_at(10_000_000), 100) {
        replay(&*file, "").blames_the_capture(&format!("Many {IN_DOUBT}"));
        replay(&*file, "--sample-rate 10MHz").ends_with(1);
    }
}

#[test]
fn a_legal_clock_that_keeps_step_with_another_rate_is_not_blamed() {
    let mut blamed = Vec::new();
    for (seed, mut random) in seeds(60) {
        let (low, high) = random.one_of(&[(400, 600), (600, 400), (500, 500)]);
        let host = Host { low, high, dio_after: low as i64 - 100, stb_high: 1_000, ..Host::LEGAL };
        let khz = random.one_of(&[7_500, 8_000, 12_000, 12_500, 16_000, 25_000]);
        let mut wave = Wave::idle(3);
        wave.end_ns += random.between(0, 999);
        REFRESH.repeat(4).iter().for_each(|bytes| host.add(&mut wave, bytes, 8 * bytes.len()));
        if is_blamed(&wave.sampled_at(khz * 1_000), 100) {
            blamed.push((seed, khz, low, high));
        }
    }
    assert_eq!(blamed, []);
}

#[test]
fn times_that_were_rounded_from_another_rate_are_not_blamed() {
    let mut blamed = Vec::new();
    for (seed, mut random) in seeds(100) {
        let (low, high) = random.one_of(&[(400, 600), (600, 400), (400, 1_237), (2_311, 400)]);
        let dio_after = random.one_of(&[120, low as i64 - 100]);
        let host = Host { low, high, dio_after, to_stb: 600, ..Host::LEGAL };
        let khz = random.one_of(&[6_000, 6_250, 8_000, 12_000, 12_500, 16_000, 24_000, 25_000]);
        let samples = refreshes(1, host, &mut random).sampled_at(khz * 1_000);
        if is_blamed(&samples, 100) {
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
        let khz = random.one_of(&[600, 750, 800, 900, 1_200, 1_250, 1_500]);
        let samples = host.sends(&REFRESH).sampled_at(khz * 1_000);
        if is_blamed(&samples, 1_000) {
            blamed.push((seed, khz, half, stb_high));
        }
    }
    assert_eq!(blamed, []);
}

#[test]
fn a_gap_that_a_slower_rate_has_lost_is_not_blamed() {
    // One sample is longer than these gaps, and rounding can write it as two microseconds.
    let mut blamed = Vec::new();
    for (seed, mut random) in seeds(150) {
        let (half, stb_high) = (random.between(2_000, 6_000), random.between(1_000, 1_100));
        let khz = random.one_of(&[750, 800]);
        let host = Host { stb_high, ..Host::at(half) };
        if is_blamed(&host.sends(&REFRESH[1..4]).sampled_at(khz * 1_000), 1_000) {
            blamed.push((seed, khz, half, stb_high));
        }
    }
    assert_eq!(blamed, []);
}

#[test]
fn data_that_rounding_merges_with_the_clock_is_not_read_late() {
    for (_, mut random) in seeds(150) {
        let wave = refreshes(1, Host::at(1_500), &mut random);
        assert!(!is_blamed(&wave.sampled_at(1_250_000), 1_000));
    }
}

#[test]
fn a_gap_of_two_samples_at_1_mhz_is_read() {
    let wave = Host { low: 4_313, high: 4_417, stb_high: 2_000, ..Host::LEGAL }.sends(&REFRESH);
    for file in files(&wave.sampled_at(1_000_000), 1_000) {
        replay(file, "").is_clean();
    }
}
