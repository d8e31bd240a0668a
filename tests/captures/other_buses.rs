//! Captures of other buses are neither clean nor blamed.

use std::io::{self, Cursor, Read};

use crate::support::wave::Wave;
use crate::support::{Random, replay, run, seeds};

/// Writes levels one after another.
struct Writer {
    wave: Wave,
    step_ns: u64,
}

impl Writer {
    fn step(&mut self, levels: &[(usize, bool)]) {
        levels.iter().for_each(|&(channel, high)| self.wave.set(channel, self.wave.end_ns, high));
        self.wave.end_ns += self.step_ns;
    }

    fn uart(&mut self, channel: usize, bytes: &[u8]) {
        for &byte in bytes {
            let bits = 0x200 | u16::from(byte) << 1;
            (0..10).for_each(|bit| self.step(&[(channel, bits >> bit & 1 != 0)]));
        }
    }

    fn spi(&mut self, idles_high: bool, mosi: &[u8], miso: &[u8]) {
        self.step(&[(1, idles_high)]);
        self.step(&[(0, false)]);
        for bit in 0..8 * mosi.len() {
            let level = |bytes: &[u8]| bytes.get(bit / 8).is_none_or(|it| it << (bit % 8) >= 0x80);
            self.step(&[(1, false), (2, level(mosi)), (3, level(miso))]);
            self.step(&[(1, true)]);
        }
        self.step(&[(1, idles_high)]);
        self.step(&[(0, true)]);
    }
}

/// One exchange on each kind of bus. The flag is the same throughout a capture.
type Exchange = fn(&mut Writer, &mut Random, bool);

const BUSES: [(&str, Exchange); 9] = [
    ("UART with flow control", |it, random, _| {
        it.step(&[(0, false)]);
        it.uart(1, &random.bytes(1, 8));
        it.step(&[(0, true), (3, false)]);
        it.uart(2, &random.bytes(1, 8));
        it.step(&[(3, true)]);
    }),
    ("Modbus", |it, random, echoes| {
        let request = [&[1, 3, 0][..], &random.bytes(1, 1), &[0, 1], &random.bytes(2, 2)].concat();
        let start_ns = it.wave.end_ns;
        for channel in 1..2 + usize::from(echoes) {
            it.wave.end_ns = start_ns;
            it.step(&[(0, true)]);
            it.uart(channel, &request);
        }
        it.step(&[(0, false)]);
        it.uart(2, &[&[1, 3, 2][..], &random.bytes(4, 4)].concat());
    }),
    ("reads of an SPI flash", |it, random, mode_3| {
        let len = random.one_of(&[1, 2, 4, 8, 16, 32]);
        let mosi = [&[0x03][..], &random.bytes(3, 3), &vec![0; len as usize]].concat();
        it.spi(mode_3, &mosi, &[vec![0xFF; 4], random.bytes(len, len)].concat());
    }),
    ("writes to an SPI flash", |it, random, mode_3| {
        it.spi(mode_3, &[0x06], &[]);
        it.spi(mode_3, &[vec![0x02], random.bytes(4, 20)].concat(), &[]);
        (0..random.between(1, 3)).for_each(|busy| it.spi(mode_3, &[0x05, 0], &[0xFF, busy as u8]));
    }),
    ("MAX7219", |it, random, _| {
        (1..=8).for_each(|digit| it.spi(false, &[digit, random.bytes(1, 1)[0]], &[]));
    }),
    ("shift register", |it, _, mode_3| (0..8).for_each(|bit| it.spi(mode_3, &[1 << bit], &[]))),
    ("I2C with an interrupt", |it, random, _| {
        it.step(&[(0, false)]);
        it.step(&[(2, false)]);
        for byte in [vec![0x78], random.bytes(1, 8)].concat() {
            for bit in 0..9 {
                it.step(&[(1, false), (2, u16::from(byte) << bit & 0x80 != 0)]);
                it.step(&[(1, true)]);
            }
        }
        it.step(&[(2, true), (0, true)]);
    }),
    ("I2S", |it, random, is_quiet| {
        for word in 0..16 {
            let sample = random.between(0, if is_quiet { 3 } else { 0xFFFF });
            for bit in (0..16).rev() {
                it.step(&[(0, word % 2 == 1), (1, false), (2, sample >> bit & 1 != 0)]);
                it.step(&[(1, true)]);
            }
        }
    }),
    ("PWM and a counter", |it, random, _| {
        let duty = random.between(1, 15);
        for tick in 0..256 {
            it.step(&[
                (0, tick & 16 != 0),
                (1, tick & 1 != 0),
                (2, tick % 16 < duty),
                (3, tick & 4 != 0),
            ]);
        }
    }),
];

#[test]
fn each_is_refused_in_a_few_lines() {
    let mut failures = Vec::new();
    for (seed, mut random) in seeds(24) {
        for (name, exchange) in BUSES {
            let step_ns = random.one_of(&[60, 170, 530, 2_100, 8_681, 104_167]);
            let (mut writer, flag) = (Writer { wave: Wave::idle(4), step_ns }, seed % 2 == 0);
            for _ in 0..random.one_of(&[1, 2, 5, 30]) {
                exchange(&mut writer, &mut random, flag);
            }
            let hz = random.one_of(&[1, 4, 24, 100]) * 1_000_000;
            let mut vcd = writer.wave.sampled_at(hz).vcd();
            if seed % 3 == 0 {
                vcd = vcd.replace("D0", "CS").replace("D1", "CLK").replace("D2", "MOSI");
            }
            let outcome = replay(vcd, "");
            let is_named = outcome.text.contains("does not look like the chip's bus");
            let is_well_sampled = step_ns * hz >= 2_000_000_000;
            if outcome.status != 2
                || outcome.text.contains("VIOLATION")
                || is_well_sampled && !is_named && !outcome.text.contains("Frames: 0.")
            {
                println!("{name}, seed {seed}, {step_ns} ns at {hz} Hz:\n{:.900}", outcome.text);
                failures.push((name, seed, outcome.status));
            }
            assert!(!is_named || outcome.text.lines().count() == 1);
        }
    }
    assert_eq!(failures, []);
}

#[test]
fn the_datasheets_names_do_not_outweigh_many_transfers() {
    let (mut writer, mut random) = (Writer { wave: Wave::idle(4), step_ns: 530 }, Random(1));
    (0..8).for_each(|_| BUSES[3].1(&mut writer, &mut random, true));
    let vcd = writer.wave.exact().vcd().replace("D0", "STB").replace("D1", "CLK");
    replay(vcd.replace("D2", "DIO"), "").blames_the_capture("does not look like the chip's bus");
}

#[test]
fn a_long_capture_is_not_read_to_its_end() {
    let (mut writer, mut random) = (Writer { wave: Wave::idle(4), step_ns: 530 }, Random(1));
    (0..1_000).for_each(|_| BUSES[2].1(&mut writer, &mut random, true));
    // An endless word would be another error.
    let endless = Cursor::new(writer.wave.exact().vcd()).chain(io::repeat(b'7'));
    run("-", endless, "").ends_with(2).says("does not look like the chip's bus");
}

#[test]
fn with_three_names_the_output_begins_and_ends_with_a_warning() {
    for (name, exchange) in BUSES {
        let (mut writer, mut random) = (Writer { wave: Wave::idle(4), step_ns: 530 }, Random(1));
        (0..20).for_each(|_| exchange(&mut writer, &mut random, true));
        let samples = writer.wave.sampled_at(24_000_000);
        for file in [samples.vcd(), samples.logic_2_csv().replace("Channel ", "D")] {
            let outcome = replay(file, "--stb D0 --clk D1 --dio D2");
            let paragraphs: Vec<_> = outcome.says("Frames: ").text.split("\n\n").collect();
            for paragraph in [paragraphs[0], paragraphs[paragraphs.len() - 1]] {
                let is_warning = paragraph.contains("does not look like the chip's bus");
                assert!(is_warning, "{name}: {}", outcome.text);
            }
        }
    }
}

#[test]
fn no_three_names_get_one_blamed_without_a_warning() {
    let mut failures = Vec::new();
    for (seed, mut random) in seeds(12) {
        for (name, exchange) in BUSES {
            let step_ns = random.one_of(&[60, 170, 530, 2_100]);
            let mut writer = Writer { wave: Wave::idle(4), step_ns };
            for _ in 0..random.one_of(&[2, 5, 30]) {
                exchange(&mut writer, &mut random, seed % 2 == 0);
            }
            let mut order = [0, 1, 2, 3];
            order.sort_by_cached_key(|_| random.between(0, 999));
            let vcd = writer.wave.in_order(&order).sampled_at(24_000_000).vcd();
            let outcome = replay(vcd, "--stb D0 --clk D1 --dio D2");
            let is_warned = outcome.text.starts_with("WARNING");
            if outcome.status != 2 && !is_warned || outcome.text.contains("The bus looks like") {
                println!("{name}, seed {seed}, {order:?}:\n{:.900}", outcome.text);
                failures.push((name, seed));
            }
        }
    }
    assert_eq!(failures, []);
}
