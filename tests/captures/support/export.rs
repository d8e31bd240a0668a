//! Saves samples in the shapes that analysers do.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::wave::Samples;

impl Samples {
    pub fn channels(&self) -> usize {
        self.rows[0].1.len()
    }

    /// With meaningless names, a 1 ns timescale and no word of the sample rate.
    pub fn vcd(&self) -> String {
        let mut vcd = String::from("$timescale 1 ns $end\n");
        for channel in 0..self.channels() {
            vcd += &format!("$var wire 1 c{channel} D{channel} $end\n");
        }
        vcd += "$enddefinitions $end\n";
        for (index, levels) in &self.rows {
            vcd += &format!("#{:.0}", *index as f64 * 1e9 / self.hz as f64);
            vcd.extend(levels.iter().zip(0..).map(|(&high, n)| format!(" {}c{n}", u8::from(high))));
            vcd += "\n";
        }
        vcd
    }

    pub fn vcd_with_rate(&self) -> String {
        format!("$comment Acquisition with 3/8 channels at {} Hz $end\n{}", self.hz, self.vcd())
    }

    /// A row for each change, whose time `write_time` gets in seconds.
    pub fn csv(&self, time_title: &str, write_time: impl Fn(f64) -> String) -> String {
        let titles: String = (0..self.channels()).map(|n| format!(",Channel {n}")).collect();
        let rows = self.rows.iter().map(|(index, levels)| {
            format!("{},{}\n", write_time(*index as f64 / self.hz as f64), cells(levels))
        });
        format!("{time_title}{titles}\n{}", rows.collect::<String>())
    }

    pub fn logic_2_csv(&self) -> String {
        self.csv("Time [s]", |seconds| format!("{seconds:.9}"))
    }

    /// A row for each sample, after what `start_row` gives for its index.
    pub fn rows_of_samples(&self, start_row: impl Fn(u64) -> String) -> String {
        self.every().zip(0..).map(|(levels, n)| start_row(n) + &cells(levels) + "\n").collect()
    }

    /// A session whose channels are these bits of a sample, in chunks of `chunk_bytes`.
    pub fn session(&self, bits: &[usize], unitsize: usize, chunk_bytes: usize) -> Vec<u8> {
        let pack = |levels: &[bool]| {
            let word: u64 =
                levels.iter().zip(bits).map(|(&high, bit)| u64::from(high) << bit).sum();
            word.to_le_bytes().into_iter().take(unitsize)
        };
        let bytes: Vec<u8> = self.every().flat_map(pack).collect();
        let probes: String = bits.iter().map(|bit| format!("probe{}=D{bit}\n", bit + 1)).collect();
        let metadata = format!(
            "[device 1]\ncapturefile=logic-1\nsamplerate={} Hz\n{probes}unitsize={unitsize}\n",
            self.hz
        );
        let chunks = bytes.chunks(chunk_bytes).zip(1..).map(|(it, n)| (format!("logic-1-{n}"), it));
        let mut entries: Vec<_> = chunks.collect();
        // By name, chunk 10 comes before chunk 2.
        entries.sort();
        entries.push(("analog-1-9-1".into(), &[0; 64]));
        entries.push(("metadata".into(), metadata.as_bytes()));
        zip_of(&entries)
    }

    fn every(&self) -> impl Iterator<Item = &[bool]> {
        let row = |index| self.rows.partition_point(|row| row.0 <= index) - 1;
        (0..self.len).map(move |index| &self.rows[row(index)].1[..])
    }
}

fn cells(levels: &[bool]) -> String {
    levels.iter().map(|&high| if high { "1" } else { "0" }).collect::<Vec<_>>().join(",")
}

pub fn zip_of(entries: &[(impl AsRef<str>, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(name.as_ref(), SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
