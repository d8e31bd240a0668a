//! VCD as tools really write it, read by the library.

use std::io::{self, Read};

use ht1628::sim::{Model, Record, Replay, ReplayOptions, Rule};

use crate::support::wave::Host;
use crate::support::{REFRESH, records, replay, replay_file, text_of};

/// sigrok-cli 0.7's export, at 4 MHz, of the demo showing "12.34".
const SIGROK: &str = include_str!("files/sigrok.vcd");
const RAM_12_34: [u8; 14] = [0x06, 0, 0xDB, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0];
const WIRES: &str = "$var wire 1 s STB $end $var wire 1 c CLK $end $var wire 1 d DIO $end";

fn options() -> ReplayOptions {
    ReplayOptions::new(Model::Ht1628)
}

fn sigrok_options() -> ReplayOptions {
    options().with_channels("front stb", "d1", "D2")
}

fn summary(vcd: &str, options: &ReplayOptions) -> Vec<String> {
    records(vcd.as_bytes(), options).unwrap()
}

fn capture(timescale: &str, body: &str) -> String {
    format!("$timescale {timescale} $end {WIRES} $enddefinitions $end\n{body}")
}

/// A one-byte frame from `start`, with an edge every `step` ticks.
fn frame(byte: u8, start: u64, step: u64) -> String {
    let at = |edge: u64| start + edge * step;
    let bits =
        (0..8).map(|n| format!("#{} 0c {}d #{} 1c\n", at(2 * n + 1), byte >> n & 1, at(2 * n + 2)));
    format!("#{start} 0s\n{}#{} 1s\n", bits.collect::<String>(), at(18))
}

fn one_frame(timescale: &str, step: u64) -> String {
    capture(timescale, &format!("#0 1s 1c 1d\n{}", frame(0x83, step, step)))
}

#[test]
fn coarse_samples_may_merge_the_last_clock_with_stb() {
    let merged = |timescale, step: u64| {
        let frame = frame(0x83, step, step).replace(&format!("#{} 1s", 19 * step), "1s");
        summary(&capture(timescale, &format!("#0 1s 1c 1d\n{frame}")), &options())
    };
    assert_eq!(merged("10 us", 1), ["[83]"]);
    assert_eq!(merged("1 ns", 10_000), ["PartialByte"]);
}

#[test]
fn sigroks_analog_samples_are_skipped() {
    let samples = "A0: -10.00 V DC\r\nBattery: 1.0 mV DC\n";
    let vcd = one_frame("1 us", 5).replace("1c\n", &format!("1c\n{samples}"));
    assert_eq!(summary(&vcd, &options()), ["[83]"]);
    let colon_is_stb = one_frame("1 us", 5).replace(" s STB", " : STB").replace("s\n", ":\n");
    let colon_is_stb = colon_is_stb.replace(" 1s", " 1:").replace(" 0:", "\n0:");
    assert_eq!(summary(&colon_is_stb, &options()), ["[83]"]);
}

/// The firmware in this capture changes the mode after it has sent the RAM.
#[test]
fn a_sigrok_export_in_any_encoding() {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{SIGROK}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let without_meta = &SIGROK[SIGROK.find('$').unwrap()..];
    let files = [
        SIGROK.into(),
        SIGROK.trim_end().into(),
        SIGROK.replace('\n', "\r\n").into(),
        SIGROK.replace('\n', "\r").into(),
        SIGROK.replace("module libsigrok", "module my bench").into(),
        format!("\u{FEFF}{without_meta}").into(),
        [b"$comment 5 \xB5s$end\n", without_meta.as_bytes()].concat(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for file in files {
        let mut replay = Replay::new(&file[..], &sigrok_options()).unwrap();
        let records: Vec<_> = replay.by_ref().map(Result::unwrap).collect();
        assert_eq!(records.len(), 9);
        assert_eq!((replay.state().ram(), replay.resolution_ns()), (&RAM_12_34[..], 250));
        assert!(matches!(records[7], Record::Violation(v) if v.rule() == Rule::UndefinedRam));
    }
}

#[test]
fn any_timescale() {
    for (timescale, step) in [("1 s", 1), ("10us", 1), ("100 ps", 5_000), ("1 fs", 500_000_000)] {
        assert_eq!(summary(&one_frame(timescale, step), &options()), ["[83]"]);
    }
    assert_eq!(summary(&one_frame("100 ps", 4_990), &options())[0], "ClkPeriod");
}

#[test]
fn a_violation_is_reported_only_if_the_sample_rate_proves_it() {
    let sampled_at = |rate| {
        let comment = format!("$comment Acquisition with 3/8 channels at {rate} $end ");
        summary(&(comment + &one_frame("1 ns", 375)), &options())
    };
    // 375 ns pulses, a 750 ns period, and 750 ns before STB.
    assert_eq!(sampled_at("2.5 MHz"), ["[83]"]);
    assert_eq!(sampled_at("8000 kHz"), ["ClkPeriod", "ClkToStb", "[83]"]);
    assert_eq!(sampled_at("4000000 Hz"), sampled_at("8 MHz"));
    assert_eq!(sampled_at("1 GHz"), ["ClkLow", "ClkHigh", "ClkPeriod", "ClkToStb", "[83]"]);
    assert_eq!(sampled_at("0 Hz"), sampled_at("1 GHz"));
}

#[test]
fn other_channels_vectors_and_floating_lines() {
    let header = "$var wire 8 v BUS [7:0] $end $var real 1 r VDD $end $var wire 1 s STB [0] $end ";
    let body = format!("$dumpvars xs zc xd b1010 v r3.3 r $end #1 b1 s\n{}", frame(0x83, 5, 1));
    let vcd = capture("1 us", &body.replace("1d", "zd").replace(" 1c", " 1c xd"));
    assert_eq!(summary(&(header.to_owned() + &vcd), &options()), ["[83]"]);
}

#[test]
fn changes_at_one_time_may_come_in_any_order() {
    let clocks =
        (0..8).map(|n| format!("#{} 0c #{1} 1c #{1} {2}d ", 2 * n + 1, 2 * n + 2, 0x83 >> n & 1));
    let body = format!("#0 1s 1c 0d 0s {} #20 1s", clocks.collect::<String>());
    assert_eq!(summary(&capture("1 us", &body), &options()), ["[83]"]);
}

#[test]
fn lines_that_start_low_cut_no_frame() {
    let body = format!("#0 0s 0c 0d #3 1d #5 1s 1c\n{}", frame(0x8F, 10, 1));
    assert_eq!(summary(&capture("1 us", &body), &options()), ["[8F]"]);
}

#[test]
fn a_level_that_is_given_again_is_no_edge() {
    let vcd = one_frame("1 us", 5).replace("1c\n", "1c 1c 0s\n");
    assert_eq!(summary(&vcd, &options()), ["[83]"]);
}

#[test]
fn dio_may_stay_at_its_first_level() {
    let body = format!("#0 1s 1c 0d\n{}", frame(0x80, 5, 5));
    assert_eq!(summary(&capture("1 us", &body), &options()), ["[80]"]);
}

#[test]
fn an_endless_capture_streams() {
    struct Endless(u64, io::Cursor<String>);
    impl Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            if self.1.position() == self.1.get_ref().len() as u64 {
                *self = Self(self.0 + 20, io::Cursor::new(frame(0x40, self.0 + 20, 1)));
            }
            self.1.read(buffer)
        }
    }
    let input = Endless(0, io::Cursor::new(capture("1 us", "#0 1s 1c 1d\n")));
    let replay = Replay::new(input, &options()).unwrap();
    assert_eq!(replay.take(1_000).filter(|r| matches!(r, Ok(Record::Transfer(_)))).count(), 1_000);
}

#[test]
fn a_huge_comment_is_skipped() {
    let vcd = format!("$comment {} $end {}", "word ".repeat(100_000), one_frame("1 us", 1));
    assert_eq!(summary(&vcd, &options()), ["[83]"]);
}

#[test]
fn a_bad_file_gets_its_cause() {
    let cases = [
        (String::new(), "it is empty or not a VCD file"),
        ("Time [s],STB,CLK,DIO\n0,1,1,1\n".into(), "it is empty or not a VCD file"),
        ("PK\u{3}\u{4} $\u{1}zip".into(), "it is empty or not a VCD file"),
        (format!("{WIRES} $enddefinitions $end"), "its $timescale is missing or zero"),
        (capture("0 ns", ""), "its $timescale is missing or zero"),
        (
            format!("$timescale 1 ns $end\n{WIRES}"),
            "line 2 is not valid VCD: the header is cut short",
        ),
        (format!("{WIRES}\n#0 1s"), "line 2 is not valid VCD: $enddefinitions is missing"),
        (capture("1 ns", "#5\r\n\r\n#4\r\n#6"), "line 4 is not valid VCD: time runs backwards"),
        (capture("100 s", "#999999999999"), "line 2 is not valid VCD: time overflows"),
        (capture("1 ns", "#5\rhello\r"), "line 3 is not valid VCD: unexpected character"),
        (capture("1 ns", "#5 1"), "line 2 is not valid VCD: the file is cut short"),
        (capture("1 ns", &"b".repeat(5_000)), "line 2 is not valid VCD: a word is far too long"),
        (capture("1 ns", "").repeat(2), "line 2 is not valid VCD: a second capture starts here"),
        (
            SIGROK.into(),
            r#"it has no one-bit channel named "STB": name one of ["front stb", "D1", "D2"]"#,
        ),
        (
            format!("$var wire 1 x clk $end {}", capture("1 ns", "")),
            "it has several channels named \"CLK\"",
        ),
        (capture("1 ns", "").replace("1 d DIO", "1 c DIO"), "channel \"CLK\" is chosen twice"),
    ];
    for (file, cause) in cases {
        let message = records(file.as_bytes(), &options()).unwrap_err().to_string();
        assert!(message.starts_with(cause), "{message:?} is not {cause:?}");
    }
}

#[test]
fn what_came_before_a_read_failure_is_kept() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("disk gone"))
        }
    }
    let vcd = one_frame("1 us", 1) + "#99 #100 ";
    let items: Vec<_> = Replay::new(vcd.as_bytes().chain(Failing), &options()).unwrap().collect();
    let [Ok(Record::Transfer(_)), Err(error)] = &items[..] else { panic!("{items:?}") };
    assert_eq!(error.to_string(), "cannot read it: disk gone");
}

#[test]
fn what_simulators_write() {
    for file in ["empty-scope.vcd", "var-logic.vcd", "vhdl-values.vcd"] {
        replay_file(file, "--chip TM1628").is_clean();
    }
    let wide = format!("b{} wide", "10".repeat(4_000));
    let others = [
        ("$var real 1 r vdd $end $var realtime 64 t now $end", "r3.3 r R-1e-9 t rNaN r"),
        ("$var string 1 S state $end", "sIDLE S s S Sbusy\\040now S"),
        ("$var reg 9 v v[8:0] $end $var reg 1 $end one $end", "bUX01ZWLH- v U$end -$end w$end"),
        ("$var wire 8000 wide memory [7999:0] $end $var wire 0 e empty $end", &wide),
        ("$var event 1 e done $end $var parameter 32 #1 N $end", "1e b101 #1 b e"),
        ("$scope struct s $end $scope vhdl_record \\a.b $end $upscope $end", "1undeclared"),
        ("$attrbegin misc 07 a 1 $end $timezero -5 $end $upscope $end $end", "$comment 0! $end"),
        (
            "$var wire 1 averyveryverylongcode\u{E9} $end",
            "$dumpall 0averyveryverylongcode\u{E9} $end",
        ),
    ];
    for (declarations, changes) in others {
        let vcd = text_of("reference.vcd").replace("$enddef", &format!("{declarations}\n$enddef"));
        replay(vcd.replace("0!\n", &format!("0!\n{changes}\n")), "").is_clean();
    }
}

#[test]
fn weak_levels_and_other_spellings_on_the_bus() {
    let vcd = text_of("reference.vcd");
    for (low, high) in [("L", "H"), ("l", "h"), ("b0 ", "bH "), ("0 ", "1 ")] {
        replay(vcd.replace("\n0", &format!("\n{low}")).replace("\n1", &format!("\n{high}")), "")
            .is_clean();
    }
    replay(vcd.replace("00\n", "00.0\n"), "").is_clean();
}

#[test]
fn an_unknown_level_that_a_transfer_needs_gives_no_bytes() {
    let vcd = text_of("reference.vcd");
    for (known, unknown, line) in [
        ("#33800\n1\"", "x#\n#33800\n1\"\n#35000\n0#", "DIO"),
        ("#31620\n0#", "#31620\n0#\n#32000\nU\"\n#32500\n0\"", "CLK"),
    ] {
        let outcome = replay(vcd.replace(known, unknown), "");
        outcome.blames_the_capture(&format!("the level of {line} is unknown")).lists(&REFRESH[1..]);
        outcome.says(&format!("Give {line} a level"));
    }
    let stb = vcd.replace("#31620\n0#", "#31620\n0#\nx!").replace("#36100\n", "#36100\n0!\n");
    replay(stb, "").blames_the_capture("the level of STB is unknown").lists(&REFRESH[1..]);
}

#[test]
fn a_simulators_times_are_exact_though_they_are_round() {
    let vcd = text_of("no-sample-rate.vcd");
    for version in ["Icarus Verilog", "Generated by VerilatedVcd", "GHDL v0"] {
        replay(format!("$version {version} $end {vcd}"), "").says("times count as exact");
    }
    replay(format!("$version libsigrok $end {vcd}"), "").is_clean().says("Sampling: 1 MHz");
}

#[test]
fn a_scope_that_has_ended_is_no_part_of_a_name() {
    let scopes = "$scope module tb $end $scope module other $end $var wire 1 x STB $end \
                  $upscope $end $scope module chip $end $var wire 1 s STB $end";
    let vcd = one_frame("1 us", 5).replace("$var wire 1 s STB $end", scopes);
    assert_eq!(summary(&vcd, &options().with_channels("tb.chip.STB", "CLK", "DIO")), ["[83]"]);
}

#[test]
fn with_no_timescale_one_unit_is_one_sample() {
    let samples = Host::LEGAL.sends(&REFRESH).sampled_at(24_000_000);
    let mut changes = String::new();
    for (index, levels) in &samples.rows {
        changes += &format!("#{index}.0\n");
        for (&high, code) in levels.iter().zip(['s', 'c', 'd']) {
            changes += &format!("{}{code}\n", u8::from(high));
        }
    }
    for end_of_header in ["$enddefinitions $end\n", ""] {
        let vcd = format!("{WIRES}\n{end_of_header}$dumpvars\n1s\n1c\n1d\n$end\n{changes}");
        replay(vcd.clone(), "").ends_with(2).says("$timescale is missing").says("--sample-rate");
        replay(vcd.clone(), "--sample-rate 24MHz").is_clean().says(" 0.020000 ms  03");
        replay(vcd, "--sample-rate 240MHz").ends_with(1).says("CLK ran too fast");
    }
}
