//! Good firmware is never blamed, and bad firmware is whenever the capture proves it.

use ht1628::sim::{Model, Record, Replay, ReplayOptions, Rule, Simulator};
use ht1628::{Ht1628, Timing, chip};

use crate::common::{CLEAR, driver, key, vcd_of};
use crate::support::wave::{CLK, Host, STB, Wave};
use crate::support::{REFRESH, replay};

const RATES_KHZ: [u64; 16] = [
    100, 250, 500, 1_000, 2_000, 3_125, 4_000, 6_250, 8_000, 12_000, 16_000, 24_000, 25_000,
    50_000, 100_000, 500_000,
];

#[test]
fn legal_firmware_at_any_speed_and_any_sample_rate() {
    let at_the_limits = Host { stb_high: 1_000, ..Host::at(500) };
    let late_data = Host { dio_after: 2_190, ..Host::LEGAL };
    let early_data = Host { dio_after: -2_150, release_after: 150, ..Host::LEGAL };
    let quick_release = Host { release_after: 150, ..Host::LEGAL };
    let brief_gaps = Host { stb_high: 1_050, ..Host::at(20_700) };
    let hosts = [at_the_limits, late_data, early_data, quick_release, brief_gaps];
    let speeds = [530, 805, 1_000, 1_270, 2_000, 2_300, 5_000, 11_300].map(Host::at);
    for (number, host) in hosts.into_iter().chain(speeds).enumerate() {
        for hz in RATES_KHZ.map(|khz| khz * 1_000) {
            let samples = host.sends(&REFRESH).sampled_at(hz);
            let is_ample = host.low.min(host.stb_high) * hz >= 2_000_000_000;
            let named = if is_ample { "" } else { "--stb D0 --clk D1 --dio D2" };
            for (shape, file) in [samples.vcd(), samples.vcd_with_rate()].into_iter().enumerate() {
                println!("host {number} at {hz} Hz, shape {shape}");
                let outcome = replay(file, &format!("--chip TM1628 {named}"));
                if is_ample || outcome.status == 0 {
                    outcome.is_clean();
                } else {
                    outcome.blames_the_capture("sample rate is too low");
                }
            }
        }
    }
}

#[test]
fn a_hidden_rate_is_found_in_rounded_times() {
    for (khz, words) in [(3_125, "3.125 MHz"), (12_000, "12 MHz"), (24_000, "24 MHz")] {
        let samples = Host::LEGAL.sends(&REFRESH).sampled_at(khz * 1_000);
        replay(samples.vcd(), "").is_clean().says(&format!("Sampling: {words} (a guess"));
        replay(samples.logic_2_csv(), "").is_clean().says(&format!("Sampling: {words} (a guess"));
    }
    // 125 MHz divided by 97 is no round rate, but its period is a whole number of nanoseconds.
    let mut samples =
        Host { dio_after: 2_190, ..Host::LEGAL }.sends(&REFRESH).sampled_at(1_288_660);
    samples.rows.iter_mut().for_each(|row| row.0 *= 776);
    samples.hz = 1_000_000_000;
    replay(samples.vcd(), "").is_clean().says("Samples are 776 ns apart");
}

#[test]
fn times_that_round_either_way_still_show_the_rate() {
    let samples = Host { dio_after: 2_190, ..Host::LEGAL }.sends(&REFRESH).sampled_at(8_000_000);
    let csv = samples.csv("Time [s]", |seconds| format!("{:.8}", 12.0 + seconds));
    replay(csv, "").is_clean().says("Sampling: 8 MHz");
}

#[test]
fn legal_pulses_of_one_sample_are_no_glitches() {
    let brief_lows = Host { low: 600, high: 1_765, dio_after: 300, ..Host::LEGAL };
    let brief_handover = Host { dio_after: 2_190, release_after: 400, ..Host::LEGAL };
    for (host, hz) in [(brief_lows, 2_000_000), (brief_handover, 2_500_000)] {
        replay(host.sends(&REFRESH).sampled_at(hz).vcd(), "--chip TM1628").is_clean();
    }
}

#[test]
fn frames_that_a_missed_gap_has_joined_are_not_blamed() {
    for half_ns in (5_000..5_400).step_by(20) {
        let wave = Host { stb_high: 1_000, ..Host::at(half_ns) }.sends(&REFRESH);
        replay(wave.sampled_at(500_000).vcd(), "").blames_the_capture("sample rate is too low");
    }
}

#[test]
fn the_sample_rate_can_be_given() {
    let vcd = Host { dio_after: 2_190, ..Host::LEGAL }.sends(&REFRESH).sampled_at(1_000_000).vcd();
    for rate in ["500000", "500k", "0.5MHz", "5e5"] {
        replay(vcd.clone(), &format!("--sample-rate {rate}")).says("Samples are 2000 ns apart");
    }
    replay(vcd.clone(), "--sample-rate 1GHz").ends_with(1).says("DIO changed too soon");
    for rate in ["0", "-1", "fast", "inf", "NaN"] {
        replay(vcd.clone(), &format!("--sample-rate={rate}")).ends_with(2).says("give a rate");
    }
}

#[test]
fn a_proven_violation_is_blamed_in_every_format() {
    let cases = [
        (Host::at(250), "CLK ran too fast"),
        (Host { dio_after: 0, ..Host::at(62) }, "CLK was low too briefly"),
        (Host { low: 60, dio_after: -500, ..Host::LEGAL }, "CLK was low too briefly"),
        (Host { dio_after: 2_290, ..Host::LEGAL }, "DIO changed too soon before"),
        (Host { stb_high: 60, ..Host::LEGAL }, "STB was high too briefly"),
    ];
    for (host, words) in cases {
        let wave = host.sends(&REFRESH);
        let samples = wave.sampled_at(24_000_000);
        let texts = [wave.exact().vcd(), samples.vcd(), samples.logic_2_csv()];
        for file in
            texts.map(String::into_bytes).into_iter().chain([samples.session(&[0, 1, 2], 1, 9_999)])
        {
            let outcome = replay(file, "");
            outcome.ends_with(1).says(words).never_says("glitch");
            assert_eq!(outcome.transfers()[..4], REFRESH[..4], "{}", outcome.text);
        }
    }
}

#[test]
fn a_clock_is_too_fast_even_if_pulses_are_lost() {
    let vcd = Host { dio_after: 0, ..Host::at(90) }.sends(&REFRESH).sampled_at(10_000_000).vcd();
    replay(vcd, "").ends_with(1).says("CLK ran too fast").never_says("middle of a byte");
}

#[test]
fn a_missing_bit_is_the_firmwares_if_no_pulse_can_hide() {
    let mut wave = Host::LEGAL.sends(&REFRESH);
    Host::LEGAL.add(&mut wave, &[0x8F], 7);
    for hz in [1_000_000, 24_000_000] {
        replay(wave.sampled_at(hz).vcd(), "")
            .ends_with(1)
            .lists(&REFRESH)
            .says("in the middle of a byte");
    }
}

#[test]
fn one_short_clock_among_whole_bytes_is_no_glitch() {
    let mut wave = Host::LEGAL.sends(&REFRESH);
    let fell_ns = wave.edge_ns(CLK, false, 4);
    wave.set(CLK, fell_ns + 50, true);
    replay(wave.sampled_at(24_000_000).vcd(), "")
        .ends_with(1)
        .lists(&REFRESH)
        .says("CLK was low too briefly");
}

#[test]
fn a_guessed_rate_is_dropped_when_a_later_edge_disproves_it() {
    let slow = Host { dio_after: 1_000, stb_high: 4_900, release_after: 500, ..Host::at(5_000) };
    let mut samples = slow.sends(&REFRESH.repeat(8)).sampled_at(1_000_000);
    samples.rows.iter_mut().for_each(|row| row.0 *= 1_000);
    let mut late = Wave::idle(3);
    late.end_ns = samples.len * 1_000;
    Host::at(303).add(&mut late, &[0x8F], 8);
    let mut all = late.exact();
    all.rows.splice(..1, samples.rows);
    assert!(late.edge_ns(STB, false, 0) > 15_000_000);
    replay(all.vcd(), "").ends_with(1).says("Sampling: 1 MHz").says("(303 ns, needs 400 ns)");
}

#[test]
fn the_simulators_waveforms_are_exact() {
    for half_ns in [50, 250, 300, 499, 500, 5_000] {
        let sim = Simulator::new(Model::Ht1628);
        let (stb, clk, dio, delay) = sim.pins();
        let timing = Timing::from_half_period_ns(half_ns).with_read_half_period_ns(5_000);
        let mut chip = Ht1628::new(stb, clk, dio, delay).with_timing(timing);
        chip.init().unwrap();
        let outcome = replay(vcd_of(&sim), "--power-on");
        outcome.ends_with((half_ns < 500).into()).lists(&[&[0x03], &[0x40], &CLEAR, &[0x8F]]);
        outcome.says(&format!("Violations: {}.", sim.violations().len()));
    }
}

#[test]
fn a_waveform_replays_to_what_the_live_chip_saw() {
    for timing in [Timing::DATASHEET, Timing::from_half_period_ns(399)] {
        let sim = Simulator::new(Model::Ht1628);
        let mut chip = driver::<chip::Ht1628>(&sim).with_timing(timing).with_power_up_ms(199);
        sim.press(key(9, 2)).unwrap();
        chip.init().unwrap();
        chip.read_keys().unwrap();

        let vcd = vcd_of(&sim);
        let mut replay =
            Replay::new(vcd.as_bytes(), &ReplayOptions::new(Model::Ht1628).starting_at_power_on())
                .unwrap();
        let (mut transfers, mut violations) = (Vec::new(), Vec::new());
        for record in &mut replay {
            match record.unwrap() {
                Record::Transfer(transfer) => transfers.push(transfer),
                Record::Violation(violation) => violations.push(violation),
                other => panic!("{other:?}"),
            }
        }
        assert!(violations.iter().any(|violation| violation.rule() == Rule::PowerUp));
        assert_eq!((transfers, violations), (sim.transfers(), sim.violations()));
        assert_eq!(*replay.state(), sim.state());
    }
}

#[test]
fn what_the_datasheets_allow_is_not_blamed() {
    let tm1616: &[&[u8]] = &[&[0x00], &[0x40], &CLEAR, &[0x8F]];
    let tm1630: &[&[u8]] = &[&[0x03], &[0x40], &CLEAR[..11], &[0x8F]];
    for (chip, transfers) in [("TM1616", tm1616), ("TM1630", tm1630)] {
        let outcome = replay(Host::LEGAL.sends(transfers).exact().vcd(), &format!("--chip {chip}"));
        outcome.ends_with(0).lists(transfers).never_says("does not fit");
    }
    let no_key_so_far: &[&[u8]] = &[&[0x42, 0, 0]];
    let outcome = replay(Host::LEGAL.sends(no_key_so_far).exact().vcd(), "");
    outcome.ends_with(0).lists(no_key_so_far).says("read keys: unknown");
}

#[test]
fn rounded_times_with_no_rate_do_not_shorten_a_legal_setup_time() {
    let host = Host { low: 2_310, high: 2_417, dio_after: 2_210, ..Host::LEGAL };
    for (mhz, decimals) in [(48, 8), (64, 8), (80, 8), (120, 8), (12, 7), (16, 7)] {
        let samples = host.sends(&REFRESH).sampled_at(mhz * 1_000_000);
        for zeros in ["", "0"].into_iter().take(decimals - 6) {
            let csv = samples.csv("Time [s]", |seconds| format!("{seconds:.decimals$}{zeros}"));
            let outcome = replay(csv, "");
            outcome.is_clean().says("(a guess").never_says("from the file");
            assert!(mhz != 48 || outcome.text.contains("Sampling: 48 MHz"), "{}", outcome.text);
        }
    }
    let too_late = Host { dio_after: 2_270, ..host }.sends(&REFRESH).sampled_at(48_000_000);
    let csv = too_late.csv("Time [s]", |seconds| format!("{seconds:.8}"));
    replay(csv, "").ends_with(1).lists(&REFRESH).says("DIO changed too soon before");
}

#[test]
fn a_write_at_c2_is_read_where_its_data_shows_that_the_host_sent_it() {
    let transfers: &[&[u8]] = &[&[0x44], &[0xC2, 0x5B], &[0xC6, 0x00], &[0x8F]];
    for host in [Host::LEGAL, Host { dio_after: 2_190, ..Host::LEGAL }] {
        replay(host.sends(transfers).sampled_at(2_000_000).vcd(), "").ends_with(0).lists(transfers);
    }
}

#[test]
fn a_capture_with_no_whole_transfer_is_not_clean() {
    let mut samples = Host::LEGAL.sends(&[REFRESH[2]]).exact();
    let all = std::mem::take(&mut samples.rows);
    for (rows, listed) in [(0..1, 0), (0..100, 1), (1..all.len(), 1), (30..100, 0)] {
        samples.rows = all[rows].to_vec();
        let outcome = replay(samples.vcd(), "--stb D0 --clk D1 --dio D2");
        assert_eq!(outcome.blames_the_capture("No whole command").transfers().len(), listed);
    }
}
