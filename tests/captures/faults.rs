//! Glitches and cuts, wherever they fall.

use ht1628::sim::{Model, Replay, ReplayOptions};

use crate::common::hand::Hand;
use crate::common::vcd_of;
use crate::support::wave::{CLK, DIO, Host, STB};
use crate::support::{REFRESH, records, replay, text_of};

const HZ: u64 = 25_000_000;

#[test]
fn a_glitch_anywhere_on_any_line() {
    let wave = Host::LEGAL.sends(&REFRESH);
    let mut named = [0; 3];
    for (line, name) in [(STB, "STB"), (CLK, "CLK"), (DIO, "DIO")] {
        // Just as CLK rises, while it is high, and while it is low.
        let offsets_ns = [if line == DIO { 0 } else { 400 }, 1_200, 3_200];
        for (clock, offset_ns) in
            (0..192).step_by(5).chain([7, 23, 31]).zip(offsets_ns.iter().cycle())
        {
            let ns = wave.edge_ns(CLK, true, clock) + offset_ns;
            let vcd = wave.clone().with_glitch(line, ns, 40).sampled_at(HZ).vcd();
            println!("{name} at {ns} ns");
            let outcome = replay(vcd.clone(), "");
            if outcome.status == 0 {
                outcome.is_clean();
            } else {
                outcome.blames_the_capture(&format!("40 ns glitch on {name}"));
                assert!(outcome.transfers().iter().all(|frame| REFRESH.contains(&&frame[..])));
                named[line] += 1;
            }
            replay(vcd, "--ignore-glitches 50").is_clean();
        }
    }
    assert!(named.iter().all(|&count| count >= 10), "{named:?}");
}

#[test]
fn ringing_on_every_clock() {
    let mut wave = Host::LEGAL.sends(&REFRESH);
    let rises: Vec<_> = (0..192).map(|clock| wave.edge_ns(CLK, true, clock)).collect();
    for ns in rises {
        wave = wave.with_glitch(CLK, ns + 40, 40);
    }
    let vcd = wave.sampled_at(HZ).vcd();
    replay(vcd.clone(), "").blames_the_capture("glitch on CLK");
    replay(vcd, "--ignore-glitches 50").is_clean();
}

#[test]
fn one_wrong_sample_of_a_slow_analyser() {
    let wave = Host::at(10_300).sends(&REFRESH);
    let ns = wave.edge_ns(CLK, true, 30) + 4_000;
    let vcd = wave.with_glitch(CLK, ns, 1_000).sampled_at(1_000_000).vcd();
    replay(vcd.clone(), "").blames_the_capture("a 1000 ns glitch on CLK");
    replay(vcd, "--ignore-glitches 1000").is_clean();
}

#[test]
fn a_skipped_frame_may_have_done_what_later_ones_need() {
    let after_a_read: &[&[u8]] = &[REFRESH[4], &[0x40], REFRESH[2]];
    let after_a_mode: &[&[u8]] = &[&[0x02], &[0x03], REFRESH[2], &[0x03], &[0x8F]];
    for frames in [after_a_read, after_a_mode] {
        let wave = Host::LEGAL.sends(frames);
        let ns = wave.edge_ns(STB, false, 1) + 10_000;
        let vcd = wave.with_glitch(CLK, ns, 40).sampled_at(HZ).vcd();
        replay(vcd, "").blames_the_capture("glitch on CLK").says("RAM:     06 00 5B");
    }
}

#[test]
fn a_capture_may_start_and_end_at_any_edge() {
    let mut samples = Host::LEGAL.sends(&REFRESH.repeat(2)).sampled_at(HZ);
    let all = std::mem::take(&mut samples.rows);
    for first in 0..all.len() / 2 {
        samples.rows = all[first..first + all.len() / 2].to_vec();
        println!("from row {first}");
        let outcome = replay(samples.vcd(), "");
        let transfers = outcome.ends_with(0).never_says("does not fit").transfers();
        // The first may lack its start, and the last its end.
        let whole = &transfers[1..transfers.len() - 1];
        assert!(REFRESH.repeat(2).windows(whole.len()).any(|sent| sent == whole), "{whole:?}");
    }
}

#[test]
fn a_file_may_be_cut_at_any_byte() {
    for file in ["reference.vcd", "truncated.vcd", "saleae1.csv", "dsview.csv", "sigrok.csv"] {
        let text = text_of(file);
        let middle = text.len() * 3 / 4;
        let outcomes = (middle..middle + 40).map(|len| replay(&text[..len], ""));
        let mut cut_short = 0;
        for outcome in outcomes {
            outcome.says("RAM:     06 00 5B").says("Violations: 0.");
            if outcome.status != 0 {
                outcome.blames_the_capture("the file is cut short");
                cut_short += 1;
            }
        }
        assert!(cut_short >= 10, "{file}");
    }
}

#[test]
fn keys_before_a_cut_are_listed() {
    let mut samples = Host::LEGAL.sends(&REFRESH).sampled_at(HZ);
    samples.rows.truncate(samples.rows.len() - 60);
    replay(samples.vcd(), "").ends_with(0).says("read keys: KS1/K1, and the rest unknown");
}

#[test]
fn only_whole_bytes_after_a_known_start_count() {
    let hand = Hand::new(Model::Ht1628);
    hand.clear_ram().stb(false).bits(&[0xC0], 3).wait(1_000).sim.clear_log();
    hand.wait(1_000).bits(&[0xFF; 2], 13).end().frame(&[0xC2, 0x5B]);
    hand.stb(false).bits(&[0xC4, 0x4F, 0xFF], 20);
    let vcd = vcd_of(&hand.sim);
    let options = ReplayOptions::new(Model::Ht1628);
    assert_eq!(
        records(vcd.as_bytes(), &options).unwrap(),
        ["CutAtStart", "[C2, 5B]", "[C4, 4F]", "CutAtEnd"]
    );

    let mut replay = Replay::new(vcd.as_bytes(), &options).unwrap();
    assert_eq!(replay.by_ref().count(), 4);
    assert!(replay.state().is_on() && replay.state().grids() == 7);
    assert_eq!(
        replay.state().to_string(),
        "RAM:     ?? ?? 5B ?? 4F ?? ?? ?? ?? ?? ?? ?? ?? ??\nMode:    unknown\nDisplay: unknown"
    );
}
