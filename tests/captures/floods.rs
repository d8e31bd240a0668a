//! A fault that comes again and again is listed a few times, and counted.

use crate::support::wave::{CLK, Host, Wave};
use crate::support::{REFRESH, replay};

const NAMED: &str = "--stb D0 --clk D1 --dio D2";

#[test]
fn each_broken_rule_is_listed_five_times_and_every_command_is_listed() {
    let transfers = REFRESH.repeat(40);
    let host = Host { low: 301, stb_high: 700, ..Host::LEGAL };
    let outcome = replay(host.sends(&transfers).exact().vcd(), "");
    outcome.ends_with(1).lists(&transfers).says("Violations: 399.");
    for (fault, count) in [("CLK was low too briefly", 200), ("STB was high too briefly", 199)] {
        assert_eq!(outcome.text.matches(&format!("VIOLATION: {fault}")).count(), 5);
        outcome.says(&format!(" {count} times: {fault}\n"));
    }
}

#[test]
fn five_faults_need_no_count() {
    let vcd = Host { low: 301, ..Host::LEGAL }.sends(&REFRESH).exact().vcd();
    replay(vcd, "").says("Violations: 5.").never_says("totals");
}

#[test]
fn garbled_transfers_are_counted_and_the_good_ones_between_are_listed() {
    let mut wave = Wave::idle(3);
    for _ in 0..50 {
        Host::LEGAL.add(&mut wave, &[0x03, 0x55], 16);
        Host::LEGAL.add(&mut wave, &[0x40], 5);
        Host::LEGAL.add(&mut wave, &[0x8F], 8);
    }
    let outcome = replay(wave.exact().vcd(), NAMED);
    let listed = |bytes: &[u8]| outcome.transfers().iter().filter(|it| *it == bytes).count();
    assert_eq!((listed(&[0x03, 0x55]), listed(&[0x8F])), (5, 50));
    outcome.ends_with(1).says("50 times: Data followed").says("not valid commands: 45.");
}

#[test]
fn skipped_transfers_are_counted() {
    let mut wave = Host::LEGAL.sends(&REFRESH.repeat(30));
    let clocks_ns: Vec<_> = (0..30).map(|n| wave.edge_ns(CLK, true, 192 * n + 40)).collect();
    for ns in clocks_ns {
        wave = wave.with_glitch(CLK, ns + 1_200, 40);
    }
    for flags in ["", "--changes"] {
        let outcome = replay(wave.sampled_at(25_000_000).vcd(), flags);
        outcome.blames_the_capture("30 times: skipped a frame: a glitch on CLK");
        assert_eq!(outcome.says("Frames: 120.").text.matches("40 ns glitch").count(), 5);
    }
    let coarse = Host::at(805).sends(&REFRESH.repeat(30)).sampled_at(1_000_000);
    let outcome = replay(coarse.vcd_with_rate(), NAMED);
    outcome.blames_the_capture("150 times: skipped a frame: it has too few samples");
    assert_eq!(outcome.events().len(), 5);
}
