//! Finding the bus, and the chip.

use crate::support::wave::{CLK, DIO, Host, STB, Wave};
use crate::support::{REFRESH, Random, path_of, replay, replay_file, run_with, text_of};

#[test]
fn any_order_among_idle_noisy_and_steady_channels() {
    let wave = Host::LEGAL.sends(&REFRESH).with_channel(|| u64::MAX).with_noise(1, 3_000);
    let wave = wave.with_noise(2, 200_000).with_channel(|| 1_000).with_channel(|| 16_000);
    for stride in [1, 3, 5, 7] {
        for first in 0..8 {
            let order: Vec<_> = (0..8).map(|n| (first + n * stride) % 8).collect();
            let [stb, clk, dio] = [0, 1, 2].map(|n| order.iter().position(|&it| it == n).unwrap());
            replay(wave.in_order(&order).sampled_at(8_000_000).vcd(), "")
                .is_clean()
                .says(&format!(r#"STB = "D{stb}", CLK = "D{clk}", DIO = "D{dio}" (override"#));
        }
    }
}

#[test]
fn a_single_command_is_enough() {
    for byte in [0x03, 0x40, 0x8F] {
        let vcd = Host::LEGAL.sends(&[&[byte]]).in_order(&[2, 0, 1]).exact().vcd();
        assert_eq!(replay(vcd, "").ends_with(0).transfers(), [[byte]]);
    }
}

#[test]
fn noise_cannot_crowd_out_a_bus_that_starts_late() {
    let mut wave = Wave::idle(3);
    wave.end_ns = 30_000_000;
    REFRESH.iter().for_each(|frame| Host::LEGAL.add(&mut wave, frame, 8 * frame.len()));
    let wave = wave.with_noise(3, 1_000).with_channel(|| 500).with_channel(|| 8_000);
    replay(wave.in_order(&[3, 4, 5, 2, 1, 0]).sampled_at(10_000_000).vcd(), "").is_clean();
}

#[test]
fn nothing_is_lost_where_reading_ahead_ends() {
    let frames = REFRESH.repeat(100);
    let wave = Host::LEGAL.sends(&frames).with_noise(4, 9_000);
    assert_eq!(replay(wave.sampled_at(24_000_000).vcd(), "").ends_with(0).transfers(), frames);
}

#[test]
fn a_separate_dout_is_found_by_its_behaviour() {
    let wave = Host { dout: 3, ..Host::LEGAL }.sends(&REFRESH).with_noise(5, 20_000);
    for order in [[3, 2, 1, 0, 4], [4, 0, 3, 1, 2]] {
        let dout = order.iter().position(|&it| it == 3).unwrap();
        let vcd = wave.in_order(&order).sampled_at(4_000_000).vcd();
        replay(vcd, "--chip PT6961").is_clean().says(&format!(r#"DOUT = "D{dout}""#));
    }
    let quick_release = Host { dout: 3, release_after: 150, ..Host::LEGAL }.sends(&REFRESH);
    replay(quick_release.sampled_at(1_000_000).vcd(), "").is_clean();
    let no_keys = Host { dout: 3, ..Host::LEGAL }.sends(&[&[0x8F], &[0x42, 0, 0, 0, 0, 0]]);
    replay(no_keys.exact().vcd(), "").says("read keys: none");
    replay(wave.exact().vcd(), "--stb D0 --clk D1 --dio D2").is_clean().says(r#"DOUT = "D3""#);
    replay(wave.exact().vcd(), "--dout D3 --stb D0 --clk D1 --dio D2").is_clean();
}

#[test]
fn an_unanswered_read_takes_no_stray_channel_for_dout() {
    let wave = Host::LEGAL.sends(&[REFRESH[2], &[0x42, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF]]);
    let vcd = wave.with_noise(6, 20_000).with_channel(|| u64::MAX).exact().vcd();
    replay(vcd, "").says("no chip answered").never_says("DOUT =");
}

#[test]
fn names_that_the_traffic_disproves_are_overruled() {
    let rename = |a, b| text_of("separate-dout.vcd").replace(a, "?").replace(b, a).replace('?', b);
    replay(rename("STB", "CLK"), "").is_clean().says(r#"STB = "CLK", CLK = "STB""#);
    replay(rename("DIN", "DOUT"), "").is_clean().says(r#"DIO = "DOUT", DOUT = "DIN""#);
}

#[test]
fn names_serve_where_the_traffic_tells_nothing() {
    let vcd = Wave::idle(3).exact().vcd().replace("D0", "lcd_cs").replace("D1", "SCK");
    let outcome = replay(vcd.replace("D2", "Data"), "");
    outcome.ends_with(2).says(r#"STB = "lcd_cs", CLK = "SCK", DIO = "Data""#);
    outcome.says("No whole command was seen");
    replay(vcd, "").ends_with(2).says("no channels look like STB, CLK and DIO");
}

#[test]
fn flags_pick_one_of_two_chips_on_a_bus() {
    let mut wave =
        Host::LEGAL.sends(&[&REFRESH[..], &[&[0x88]]].concat()).with_channel(|| u64::MAX);
    for high in [false, true] {
        let ns = wave.edge_ns(STB, high, 5);
        wave.set(3, ns, high);
    }
    wave.set(STB, wave.edge_ns(STB, false, 5), true);
    replay(wave.exact().vcd(), "").is_clean();
    assert_eq!(replay(wave.exact().vcd(), "--stb D3").ends_with(0).transfers(), [[0x88]]);
    let wrong = replay(wave.exact().vcd(), "--stb D0 --clk D3 --dio D2");
    assert!(wrong.says(r#"CLK = "D3""#).transfers().is_empty());
    replay(wave.in_order(&[STB, CLK]).exact().vcd(), "").ends_with(2).says("no channels look like");
}

#[test]
fn the_assumed_chip_is_printed() {
    replay_file("reference.vcd", "").says("Chip:     HT1628 (assumed; override with --chip)");
    replay_file("reference.vcd", "--chip tm1628").says("Chip:     TM1628\n");
}

#[test]
fn a_key_that_the_chip_lacks_breaks_no_rule_but_hints_at_another() {
    let vcd = Host::LEGAL.sends(&[&[0x03], &[0x42, 0x04, 0, 0, 0, 0]]).exact().vcd();
    replay(vcd.clone(), "").ends_with(0).says("does not fit the HT1628").says("PT6961");
    replay(vcd, "--chip PT6961").says("read keys: KS1/K3").never_says("does not fit");
}

#[test]
fn chips_that_fit_are_named() {
    let fitting = |frames: &[&[u8]], host: Host, flags| {
        let outcome = replay(host.sends(frames).exact().vcd(), flags);
        outcome.ends_with(1).says("The traffic does not fit the");
        outcome.text.split_once("It fits ").unwrap().1.to_owned()
    };
    let sixteen_bytes = [&[0xC0][..], &[0x55; 16]].concat();
    let names = fitting(&[&[0x40], &sixteen_bytes, &[0x42, 0, 0, 0, 0]], Host::LEGAL, "");
    assert!(names.contains("TM1638") && !names.contains("TM1629A") && !names.contains("1628"));

    let brief_lows = Host { low: 430, ..Host::LEGAL };
    let names = fitting(&REFRESH, brief_lows, "--chip TM1628");
    assert!(names.contains("HT1628") && !names.contains("FD628") && !names.contains("TM1638"));
    assert!(fitting(&REFRESH, Host::at(200), "").starts_with("no other chip"));
}

#[test]
fn a_copy_of_a_line_is_passed_over_or_named() {
    let sent = Host::LEGAL.sends(&REFRESH);
    for line in [STB, CLK, DIO] {
        for one_in in [3, u64::MAX >> 33] {
            let wave = sent.clone().with_copy(line, one_in, &mut Random(1)).in_order(&[3, 0, 1, 2]);
            replay(wave.exact().vcd(), "").is_clean().says(r#"STB = "D1", CLK = "D2", DIO = "D3""#);
        }
    }
    let own_dout = Host { dout: 3, ..Host::LEGAL }.sends(&REFRESH);
    let copied = own_dout.with_copy(3, u64::MAX >> 33, &mut Random(1));
    replay(copied.exact().vcd(), "").is_clean();
    let ns = copied.edge_ns(CLK, true, 190) - 500;
    let vcd = copied.with_glitch(4, ns, 1_000).exact().vcd();
    replay(vcd.clone(), "").blames_the_capture("several channels fit DOUT");
    replay(vcd, "--dout D3").is_clean();
}

#[test]
fn firmware_that_is_far_off_is_still_found_and_blamed() {
    let backwards =
        REFRESH.map(|bytes| bytes.iter().map(|it| it.reverse_bits()).collect::<Vec<_>>());
    let vcd = Host::LEGAL.sends(&backwards.each_ref().map(|it| &it[..])[..4]).exact().vcd();
    replay(vcd, "").ends_with(1).says("ms  03 60 00 DA").says("Data followed a command");

    let joined: &[&[u8]] = &[&[0x40, 0xC0, 0x06]];
    let vcd = Host::LEGAL.sends(joined).exact().vcd();
    replay(vcd.clone(), "").blames_the_capture("name all three");
    replay(vcd.clone(), "--stb D0 --clk D1 --dio D2").ends_with(1).lists(joined);
    let named = vcd.replace("D0", "lcd_stb").replace("D1", "CLK").replace("D2", "DIO");
    replay(named, "").ends_with(1).lists(joined);
}

#[test]
fn other_part_numbers_say_which_chip_they_are_taken_for() {
    for (part, words) in [
        ("ct1668", "Chip:     TM1668 (the CT1668 is taken for a TM1668)\n"),
        (" Sm 1628 c", "Chip:     TM1628 (the SM1628C is taken for a TM1628)\n"),
        ("tm 1628", "Chip:     TM1628\n"),
    ] {
        let arguments = [&path_of("reference.vcd"), "--chip", part];
        run_with(&arguments, std::io::empty()).is_clean().says(words);
    }
}

#[test]
fn a_chip_that_is_named_as_fitting_gives_no_more_violations() {
    let ram = |len| [vec![0xC0], vec![0x55; len]].concat();
    for (chip, mode, len, fits) in
        [("TM1620", 3, 12, "no other"), ("TM1638", 0, 8, "FD620"), ("TM1616", 1, 10, "TM1618")]
    {
        let transfers: &[&[u8]] = &[&[mode], &[0x40], &ram(len), &[0x8F], &[0x8F], &[0x8F]];
        let mut wave = Wave::idle(3);
        wave.end_ns = 250_000_000;
        transfers.iter().for_each(|bytes| Host::LEGAL.add(&mut wave, bytes, 8 * bytes.len()));
        let on = |chip: &str| replay(wave.exact().vcd(), &format!("--power-on --chip {chip}")).text;
        let assumed = on(chip);
        let named = assumed.split_once("It fits ").unwrap().1.trim_end().trim_end_matches('.');
        for other in named.split(", ").filter(|names| !names.starts_with("no other")) {
            let count = |text: &str| text.matches("VIOLATION").count();
            assert!(count(&on(other)) <= count(&assumed), "{other} for {chip}");
        }
        assert!(named.contains(fits), "{named}");
    }
}

#[test]
fn a_rule_that_every_chip_has_stops_every_chip_from_fitting() {
    let mut wave = Wave::idle(3);
    wave.end_ns = 250_000_000;
    for bytes in [&[0x02], REFRESH[3], REFRESH[4]] {
        Host::LEGAL.add(&mut wave, bytes, 8 * bytes.len());
    }
    let on = |chip| replay(wave.exact().vcd(), &format!("--power-on --chip {chip}"));
    on("HT1628").ends_with(1).says("Violations: 1.");
    on("TM1620").ends_with(1).says("It fits no other chip");
}

#[test]
fn every_chip_that_is_said_to_fit_passes() {
    let sixteen_bytes = [&[0xC0][..], &[0x55; 16]].concat();
    let faults: [(&[u8], usize); 5] =
        [(&[0x8F], 8), (&[0x8F], 7), (&[0x8F, 0x01], 16), (&[0x48], 8), (&[0x41], 8)];
    for (number, (bytes, bits)) in faults.into_iter().enumerate() {
        let mut wave = Host::LEGAL.sends(&[&[0x40], &sixteen_bytes]);
        Host::LEGAL.add(&mut wave, bytes, bits);
        let on = |chip: &str| replay(wave.exact().vcd(), &format!("--chip {chip}"));
        let text = on("HT1628").text;
        let named = text.split_once("It fits ").unwrap().1.trim_end().trim_end_matches('.');
        if number == 0 {
            named.split(", ").for_each(|chip| _ = on(chip).ends_with(0));
        } else {
            assert_eq!(named, "no other chip either");
        }
    }
}
