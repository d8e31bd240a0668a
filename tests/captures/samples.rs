//! Each of `files`, with no argument but the chip.

use std::fs::File;

use ht1628::sim::{Model, Record, Replay, ReplayOptions};

use crate::support::{Outcome, RAM_1234, REFRESH, path_of, replay, replay_file};

fn tm1628(file: &str) -> Outcome {
    replay_file(file, "--chip TM1628")
}

#[test]
fn the_waveform_itself() {
    tm1628("reference.vcd").is_clean().never_says("not checked").never_says("does not fit");
}

#[test]
fn a_hidden_sample_rate_is_worked_out() {
    let outcome = tm1628("no-sample-rate.vcd");
    outcome.is_clean().says("Sampling: 1 MHz");
    outcome.says("Samples are 1000 ns apart, so shorter limits were not checked.");
}

#[test]
fn each_vendors_export_from_a_path_or_standard_input() {
    let rates = [
        ("saleae1.csv", "24 MHz", "a guess"),
        ("saleae2.csv", "24 MHz", "a guess"),
        ("unknown-tail.csv", "24 MHz", "a guess"),
        ("dsview.csv", "25 MHz", "from the file"),
        ("sigrok.csv", "4 MHz", "from the file"),
        ("sigrok.sr", "24 MHz", "from the file"),
    ];
    for (file, rate, source) in rates {
        let outcome = tm1628(file);
        outcome.is_clean().says(&format!("Sampling: {rate} ({source}")).says("0.020000 ms  03 ");
        let piped = replay(std::fs::read(path_of(file)).unwrap(), "--chip TM1628");
        assert_eq!(piped.text, outcome.text);
    }
}

#[test]
fn a_reply_on_a_fourth_channel() {
    tm1628("separate-dout.vcd").is_clean().says(r#"DIO = "DIN", DOUT = "DOUT""#);
}

#[test]
fn a_read_that_is_cut_has_unknown_keys() {
    let outcome = tm1628("cut-in-keys.vcd");
    outcome.ends_with(0).says("ends mid-frame").never_says("none").never_says("does not fit");
    assert_eq!(outcome.events().last(), Some(&"42  read keys: unknown"));
}

#[test]
fn the_frame_that_triggered_the_capture_is_shown() {
    let outcome = tm1628("trigger-on-stb.vcd");
    assert_eq!(outcome.ends_with(0).says(RAM_1234).transfers(), REFRESH[2..]);
    let is_marked: Vec<_> = outcome.events().iter().map(|it| it.contains("possibly cut")).collect();
    assert_eq!(is_marked, [true, false, false]);
}

#[test]
fn too_low_a_rate() {
    let outcome = tm1628("undersampled.vcd");
    assert!(outcome.blames_the_capture("The sample rate is too low").transfers().is_empty());
}

#[test]
fn a_glitch_is_named_and_can_be_ignored() {
    let outcome = tm1628("glitch.vcd");
    outcome.blames_the_capture("0.169916 ms  skipped a frame: a 42 ns glitch on CLK");
    outcome.says("RAM:     ?? ?? ??").says("--ignore-glitches 50");
    replay_file("glitch.vcd", "--chip TM1628 --ignore-glitches 50").is_clean();
    replay_file("glitch.vcd", "--chip TM1628 --ignore-glitches 42").is_clean();
    replay_file("glitch.vcd", "--chip TM1628 --ignore-glitches 41").ends_with(2);
}

#[test]
fn a_file_that_ends_mid_line_is_summed_up() {
    let outcome = tm1628("truncated.vcd");
    outcome.blames_the_capture("the file is cut short").says("Frames: 3. Violations: 0.");
    outcome.says("RAM:     06 00 5B 00 4F 00 66 00 ?? ??");
}

#[test]
fn names_with_scopes() {
    for flags in ["", "--clk tb.h.clk", "--clk H.CLK --stb tb.stb", "--clk sck --dio tb.h.dio"] {
        assert_eq!(replay_file("scoped-names.vcd", flags).ends_with(0).transfers(), [[0x8F]]);
    }
    replay_file("scoped-names.vcd", "--clk clk").ends_with(2).says("add the scope");
    replay_file("scoped-names.vcd", "--clk b.h.clk").ends_with(2).says("no one-bit channel");
}

#[test]
fn the_library_alone_blames_no_good_firmware() {
    let cases = [
        ("no-sample-rate.vcd", ["Channel_0", "Channel_1", "Channel_2"], 5),
        ("scoped-names.vcd", ["stb", "tb.h.clk", "dio"], 1),
        ("glitch.vcd", ["STB", "CLK", "DIO"], 4),
        ("undersampled.vcd", ["STB", "CLK", "DIO"], 0),
    ];
    for (file, [stb, clk, dio], frames) in cases {
        let options = ReplayOptions::new(Model::Tm1628).with_channels(stb, clk, dio);
        let replay = Replay::new(File::open(path_of(file)).unwrap(), &options).unwrap();
        let records: Vec<_> = replay.map(Result::unwrap).collect();
        assert!(!records.iter().any(|it| matches!(it, Record::Violation(_))), "{records:?}");
        assert_eq!(records.iter().filter(|it| matches!(it, Record::Transfer(_))).count(), frames);
    }
}

#[test]
fn a_short_read_leaves_the_other_keys_unknown() {
    let outcome = tm1628("short-read.vcd");
    outcome.ends_with(0).never_says("does not fit").says("KS1/K1, and the rest unknown");
    outcome.lists(&[REFRESH[0], REFRESH[1], REFRESH[2], REFRESH[3], &REFRESH[4][..3]]);
}

#[test]
fn a_read_whose_last_bit_fell_between_samples_is_no_write() {
    let outcome = tm1628("late-data.vcd");
    outcome.blames_the_capture("doubtful").never_says("write at address 2");
    let commands: Vec<_> = outcome.transfers().iter().map(|bytes| bytes[0]).collect();
    assert_eq!(commands.iter().filter(|&&command| command == 0xC0).count(), 3);
}

#[test]
fn open_inputs_that_copy_dio() {
    tm1628("crosstalk.vcd")
        .blames_the_capture("several channels fit DIO")
        .says("\"D4\"")
        .lists(&[]);
    let named = replay_file("crosstalk.vcd", "--chip TM1628 --dio D4");
    assert_eq!(named.ends_with(0).transfers()[2][..4], [0xC0, 0x24, 0x00, 0xF3]);
}

#[test]
fn a_second_file_is_refused() {
    replay_file("reference.vcd", "other.vcd").ends_with(2).says("unexpected argument");
}
