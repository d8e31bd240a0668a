//! Which column has the times, and what they count.

use super::cell;
use super::header::Header;
use super::rows::Row;

const SECONDS: i32 = 12;
/// Words in a time column's title, and the power of ten that takes its unit to picoseconds.
const UNITS: [(&[&str], i32); 5] = [
    (&["s", "sec", "seconds"], SECONDS),
    (&["ms", "milliseconds"], 9),
    (&["us", "µs", "μs", "microseconds"], 6),
    (&["ns", "nanoseconds"], 3),
    (&["ps", "picoseconds"], 0),
];

pub struct TimeColumn {
    pub column: usize,
    /// Its unit is ten to this power of picoseconds.
    pub power: i32,
    /// If it counts samples instead, how much it grows with each.
    pub step: Option<i128>,
}

impl TimeColumn {
    pub fn find(header: &Header, first: &Row, rows: impl Iterator<Item = Row>) -> Option<Self> {
        let column = place(header, first, rows)?;
        let title = words(&header.names[column]);
        if header.is_from_sigrok && title.len() == 1 {
            if let (Some(hz), Ok(first)) = (header.rate_hz, first.text(column).parse()) {
                return Some(Self::of_sigrok(column, hz, first));
            }
        }
        let is_in_title = |word: &&str| title.iter().any(|other| other == word);
        let power =
            UNITS.iter().find(|(names, _)| names.iter().any(is_in_title)).map(|unit| unit.1);
        let counts_samples = power.is_none() && ["sample", "samples"].iter().any(is_in_title);
        Some(Self { column, power: power.unwrap_or(SECONDS), step: counts_samples.then_some(1) })
    }

    /// sigrok picks the largest unit that is no longer than a sample. Version 0.5 then adds a
    /// rounded-down period for each sample, the first included, so its times drift.
    fn of_sigrok(column: usize, rate_hz: u64, first_time: u64) -> Self {
        let thousands = (0..4).find(|&n| 1_000_u64.pow(n) >= rate_hz).unwrap_or(4);
        let period = 1_000_u64.pow(thousands) / rate_hz;
        let step = (first_time > 0).then_some(period.into());
        Self { column, power: SECONDS - 3 * thousands as i32, step }
    }
}

/// By its title, or else the first column, if that is not a channel.
fn place(header: &Header, first: &Row, mut rows: impl Iterator<Item = Row>) -> Option<usize> {
    let titled = |is_time: fn(&str) -> bool| {
        header.names.iter().position(|name| words(name).first().is_some_and(|it| is_time(it)))
    };
    let is_time = |word: &str| matches!(word, "time" | "timestamp") || word.ends_with("seconds");
    titled(is_time).or(titled(|word| matches!(word, "sample" | "samples"))).or_else(|| {
        let column = (0..header.names.len()).find(|&column| !first.text(column).is_empty())?;
        let is_channel =
            header.is_from_sigrok || rows.all(|row| cell::level(row.cell(column)).is_some());
        (!is_channel).then_some(column)
    })
}

fn words(title: &str) -> Vec<String> {
    // A micro sign in a legacy code page does not survive as UTF-8.
    let title = title.replace("\u{FFFD}s", "us");
    let words = title.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}
