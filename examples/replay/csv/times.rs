//! Gives each row its time.

use ht1628::sim::Change;
use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use super::super::problem::{Problem, SPREADSHEET_ADVICE};
use super::super::rate::ns_of_sample;
use super::cell::{self, Number};
use super::header::Header;
use super::rows::Row;

const NS_PER_SECOND: u64 = 1_000_000_000;
const SECONDS: i32 = 12;
/// Words in a time column's title, and the power of ten that takes its unit to picoseconds.
const UNITS: [(&[&str], i32); 5] = [
    (&["s", "sec", "seconds"], SECONDS),
    (&["ms", "milliseconds"], 9),
    (&["us", "µs", "μs", "microseconds"], 6),
    (&["ns", "nanoseconds"], 3),
    (&["ps", "picoseconds"], 0),
];

/// What time 0 of the replay is in the file. A replay has no negative times.
#[derive(Clone, Copy, Debug, Default)]
pub struct Origin {
    pub ns: i128,
    pub date: Option<Timestamp>,
}

/// A time since the origin. The file may have rounded it to a multiple of `unit_ns`.
#[derive(Clone, Copy, Debug)]
pub struct Time {
    pub ps: i128,
    pub unit_ns: u64,
}

impl Time {
    /// A change before the origin counts as at it.
    pub fn change(self, channel: usize, level: Option<bool>) -> Change {
        Change::new(channel, level, (self.ps / 1_000).try_into().unwrap_or(0), self.unit_ns)
    }
}

pub struct Times {
    pub column: Option<usize>,
    pub origin: Origin,
    notation: Notation,
}

enum Notation {
    /// There is no time column, and each row is one sample.
    Rows { rate_hz: u64, count: u64 },
    /// The column grows by `step` with each sample.
    Counter { rate_hz: u64, step: i128, first: i128 },
    /// The unit is ten to the `power` picoseconds. `digits` has one entry for plain numbers and one
    /// for scientific numbers, since they may be rounded differently.
    Decimal { power: i32, digits: [Digits; 2] },
    /// ISO 8601.
    Dates { unit_ns: u64 },
}

impl Times {
    /// `samples` gives the first rows of levels.
    pub fn new<I: Iterator<Item = Row>>(
        header: &Header,
        samples: impl Fn() -> I,
        rate_hz: Option<u64>,
        starts_at_power_on: bool,
    ) -> Result<Self, Problem> {
        let rate_hz = rate_hz.ok_or("it gives neither times nor a sample rate: add --sample-rate");
        let (first, mut origin) = (samples().next().unwrap_or_default(), Origin::default());
        let Some(column) = header.time_column(&first, samples()) else {
            let notation = Notation::Rows { rate_hz: rate_hz?, count: 0 };
            return Ok(Self { column: None, origin, notation });
        };
        let text = first.text(column);
        let (power, step) = unit_of(header, column, &text);
        origin.date = date(&text);
        let notation = if let (Some(step), Ok(first)) = (step, text.parse::<i128>()) {
            Notation::Counter { rate_hz: rate_hz?, step, first: first.min(step) }
        } else if origin.date.is_some() {
            Notation::Dates { unit_ns: NS_PER_SECOND }
        } else {
            let first_ps = Number::parse(&text).and_then(|number| number.times_ten_to(power));
            let first_ps = first_ps.filter(|ps| is_in_range(*ps) && !starts_at_power_on);
            let second_ns = i128::from(NS_PER_SECOND);
            origin.ns = first_ps.unwrap_or(0).min(0).div_euclid(1_000 * second_ns) * second_ns;
            Notation::Decimal { power, digits: Default::default() }
        };
        let mut times = Self { column: Some(column), origin, notation };
        // A time such as 0.5 does not show how many digits the file keeps, but later ones do.
        // Whatever is wrong in them is reported when they are read again.
        samples().for_each(|row| drop(times.read(&row)));
        Ok(times)
    }

    pub fn read(&mut self, row: &Row) -> Result<Time, Problem> {
        let text = self.column.map(|column| row.text(column)).unwrap_or_default();
        self.time_of(&text).filter(|time| is_in_range(time.ps)).ok_or_else(|| {
            let quoted = cell::quoted(&text);
            let number = text.trim_end_matches(|c: char| c.is_alphabetic() || !c.is_ascii());
            if text.ends_with(['s', 'S']) && Number::parse(number.trim()).is_some() {
                return format!(
                    "it is a table with a unit in each time, as in {quoted}: export it as VCD, or \
                     as CSV with times that are plain seconds"
                )
                .into();
            }
            format!(
                "{quoted} is not a time. Expected a number of seconds, or a date and time such as \
                 2026-01-31T12:00:00.000001. It may have been rounded or rewritten. \
                 {SPREADSHEET_ADVICE}"
            )
            .into()
        })
    }

    fn time_of(&mut self, text: &str) -> Option<Time> {
        let of_sample =
            |index, hz| Some(Time { ps: 1_000 * i128::from(ns_of_sample(index, hz)), unit_ns: 1 });
        match &mut self.notation {
            Notation::Rows { rate_hz, count } => {
                *count += 1;
                of_sample(*count - 1, *rate_hz)
            }
            Notation::Counter { rate_hz, step, first } => {
                let count = Number::parse(text)?.times_ten_to(0)?.checked_sub(*first)?;
                of_sample((count / *step).try_into().ok()?, *rate_hz)
            }
            Notation::Decimal { power, digits } => {
                let number = Number::parse(text)?;
                let exponent = digits[usize::from(number.is_scientific)].last_kept(number);
                let unit_ns = 10_u64.pow((exponent + *power - 3).clamp(0, 9).unsigned_abs());
                let ps = number.times_ten_to(*power)?.checked_sub(1_000 * self.origin.ns)?;
                Some(Time { ps, unit_ns })
            }
            Notation::Dates { unit_ns } => {
                let fraction = text.split_once(['.', ',']).unwrap_or_default().1;
                let decimals = fraction.bytes().take(9).take_while(u8::is_ascii_digit).count();
                let ps = 1_000 * date(text)?.duration_since(self.origin.date?).as_nanos();
                *unit_ns = (NS_PER_SECOND / 10_u64.pow(decimals as u32)).min(*unit_ns);
                Some(Time { ps, unit_ns: *unit_ns })
            }
        }
    }
}

/// The column's unit as a power of ten picoseconds, and its step if it counts samples instead.
fn unit_of(header: &Header, column: usize, first: &str) -> (i32, Option<i128>) {
    let title = cell::words(&header.names[column]);
    let is_sigroks = header.is_from_sigrok && title.len() == 1;
    if let (true, Some(rate_hz), Ok(first)) = (is_sigroks, header.rate_hz, first.parse::<u64>()) {
        // sigrok picks the largest unit that is no longer than a sample. Version 0.5 then adds a
        // rounded-down period for each sample, the first included, so its times drift.
        let thousands = (0..4).find(|&n| 1_000_u64.pow(n) >= rate_hz).unwrap_or(4);
        let period = 1_000_u64.pow(thousands) / rate_hz;
        return (SECONDS - 3 * thousands as i32, (first > 0).then_some(period.into()));
    }
    let has_one_of = |words: &[&str]| title.iter().any(|word| words.contains(&word.as_str()));
    match UNITS.iter().find(|(words, _)| has_one_of(words)) {
        Some((_, power)) => (*power, None),
        None => (SECONDS, has_one_of(&["sample", "samples"]).then_some(1)),
    }
}

/// The most digits that any time has had. A file keeps a fixed number of decimals, or a fixed
/// number of significant digits. In the second case, later times are rounded more.
#[derive(Default)]
struct Digits {
    decimals: i32,
    significant: i32,
}

impl Digits {
    /// The power of ten that `number` may have been rounded to.
    fn last_kept(&mut self, number: Number) -> i32 {
        let significant = number.significant_digits();
        self.decimals = self.decimals.max(-number.exponent);
        self.significant = self.significant.max(significant);
        match significant {
            0 => -self.decimals,
            _ => (-self.decimals).max(number.exponent + significant - self.significant),
        }
    }
}

fn date(text: &str) -> Option<Timestamp> {
    let without_offset = || Offset::UTC.to_timestamp(text.parse::<DateTime>().ok()?).ok();
    // Digits alone are a number, though ISO 8601 can write a date that way.
    text.contains(':').then(|| text.parse().ok().or_else(without_offset))?
}

/// Within some 290 years.
fn is_in_range(ps: i128) -> bool {
    ps.unsigned_abs() < 1_000 << 63
}
