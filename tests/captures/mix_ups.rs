//! The user names the wrong channels.

use crate::support::wave::{Host, STB, Wave};
use crate::support::{REFRESH, replay};

const THE_BUS: &str = r#"The bus looks like: STB = "D0", CLK = "D1", DIO = "D2""#;

/// The bus on D0 to D2, an idle D3 and a noisy D4.
fn capture(refreshes: usize, hz: u64) -> String {
    let wave = Host::LEGAL.sends(&REFRESH.repeat(refreshes));
    wave.with_channel(|| u64::MAX).with_noise(1, 90_000).sampled_at(hz).vcd()
}

#[test]
fn every_wrong_choice_is_refused_with_the_right_one() {
    for vcd in [capture(1, 24_000_000), capture(4, 1_000_000)] {
        for [stb, clk, dio] in (0..125).map(|n| [n / 25, n / 5 % 5, n % 5]) {
            if stb == clk || clk == dio || dio == stb || [stb, clk, dio] == [0, 1, 2] {
                continue;
            }
            let outcome = replay(vcd.clone(), &format!("--stb D{stb} --clk D{clk} --dio D{dio}"));
            outcome.blames_the_capture("do not look like the chip's bus").says(THE_BUS);
            outcome.says(&format!(r#"STB = "D{stb}", CLK = "D{clk}", DIO = "D{dio}""#));
            assert_eq!(outcome.text.lines().count(), 4);
        }
    }
}

#[test]
fn so_is_one_wrong_name_and_so_are_four() {
    for flags in ["--clk D2", "--stb D3", "--dout D2", "--stb D0 --clk D2 --dio D1 --dout D3"] {
        replay(capture(1, 24_000_000), flags).blames_the_capture(THE_BUS);
    }
}

#[test]
fn a_long_capture_is_refused_too() {
    let vcd = capture(100, 4_000_000);
    for flags in ["--stb D0 --clk D2 --dio D1", "--stb D3 --clk D1 --dio D2"] {
        replay(vcd.clone(), flags).blames_the_capture(THE_BUS);
    }
}

/// Good refreshes on D0, and then `bytes` for a second chip whose STB is D3.
fn with_second_chip(refreshes: usize, bytes: &[u8]) -> Wave {
    let transfers = [REFRESH.repeat(refreshes), vec![bytes]].concat();
    let mut wave = Host::LEGAL.sends(&transfers).with_channel(|| u64::MAX);
    let [fall_ns, rise_ns] = [false, true].map(|high| wave.edge_ns(STB, high, 5 * refreshes));
    wave.set(3, fall_ns, false);
    wave.set(3, rise_ns, true);
    wave.set(STB, fall_ns, true);
    wave
}

#[test]
fn a_second_chip_is_checked_though_it_is_faulty_or_starts_late() {
    let flags = "--stb D3 --clk D1 --dio D2";
    let faulty = with_second_chip(1, &[0x40, 0xC0, 0x06]).exact().vcd();
    replay(faulty, flags).ends_with(1).says("Data followed a command");
    let late = with_second_chip(100, &[0x8F]).exact().vcd();
    replay(late, flags).ends_with(0).lists(&[&[0x8F]]).never_says("WARNING");
}

#[test]
fn the_right_names_get_no_warning() {
    replay(capture(1, 24_000_000), "--stb D0 --clk D1 --dio D2").is_clean().never_says("WARNING");
}
