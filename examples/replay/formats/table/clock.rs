//! Gives each row its time.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use super::super::waveform::{PS_PER_SECOND, Time};
use super::cell::{self, Number};
use super::header::Header;
use super::rows::Row;
use super::time_column::TimeColumn;
use super::{Origin, Problem};

pub enum Clock {
    /// There is no time column, and each row is one sample.
    Rows { rate_hz: u64, next: u64 },
    /// The column grows by `step` with each sample.
    Counter { column: usize, rate_hz: u64, step: i128, first: i128 },
    /// The column has numbers, in units of ten to the `power` picoseconds.
    Decimal {
        column: usize,
        power: i32,
        origin_ps: i128,
        /// For plain and for scientific notation.
        digits: [Digits; 2],
    },
    /// ISO 8601.
    Dates { column: usize, first: Timestamp, unit_ps: u64 },
}

impl Clock {
    /// `samples` gives the first rows of levels.
    pub fn new<I: Iterator<Item = Row>>(
        header: &Header,
        samples: impl Fn() -> I,
        rate_hz: Option<u64>,
        starts_at_power_on: bool,
    ) -> Result<Self, Problem> {
        let rate_hz = rate_hz.ok_or("it gives neither times nor a sample rate: add --sample-rate");
        let first = samples().next().unwrap_or_default();
        let Some(TimeColumn { column, power, step }) = TimeColumn::find(header, &first, samples())
        else {
            return Ok(Self::Rows { rate_hz: rate_hz?, next: 0 });
        };
        let text = first.text(column);
        let mut clock = if let (Some(step), Ok(first)) = (step, text.parse::<i128>()) {
            Self::Counter { column, rate_hz: rate_hz?, step, first: first.min(step) }
        } else if let Some(first) = date(&text) {
            Self::Dates { column, first, unit_ps: PS_PER_SECOND }
        } else {
            let first_ps = Number::parse(&text).and_then(|number| number.times_ten_to(power));
            let first_ps = first_ps.filter(|ps| is_in_range(*ps) && !starts_at_power_on);
            let second = i128::from(PS_PER_SECOND);
            let origin_ps = first_ps.unwrap_or(0).min(0).div_euclid(second) * second;
            Self::Decimal { column, power, origin_ps, digits: Default::default() }
        };
        // A time such as 0.5 does not show how many digits the file keeps, but later ones do.
        // Whatever is wrong in them is reported when they are read again.
        samples().for_each(|row| drop(clock.read(&row)));
        Ok(clock)
    }

    pub fn column(&self) -> Option<usize> {
        match *self {
            Self::Rows { .. } => None,
            Self::Counter { column, .. }
            | Self::Decimal { column, .. }
            | Self::Dates { column, .. } => Some(column),
        }
    }

    pub fn origin(&self) -> Origin {
        match *self {
            Self::Decimal { origin_ps: ps @ ..0, .. } => {
                Origin::SecondsBeforeZero((-ps / i128::from(PS_PER_SECOND)) as u64)
            }
            Self::Dates { first, .. } => Origin::Date(first.to_string()),
            _ => Origin::Zero,
        }
    }

    pub fn read(&mut self, row: &Row) -> Result<Time, Problem> {
        let text = self.column().map(|column| row.text(column)).unwrap_or_default();
        self.time_of(&text).filter(|time| is_in_range(time.ps)).ok_or_else(|| {
            let text = cell::quoted(&text);
            format!(
                "{text} is not a time in seconds or ISO 8601. If a spreadsheet has rounded or \
                 rewritten the times, use the analyser's own export"
            )
            .into()
        })
    }

    fn time_of(&mut self, text: &str) -> Option<Time> {
        match self {
            Self::Rows { rate_hz, next } => {
                *next += 1;
                Some(Time::of_sample(*next - 1, *rate_hz))
            }
            Self::Counter { rate_hz, step, first, .. } => {
                let count = Number::parse(text)?.times_ten_to(0)?.checked_sub(*first)?;
                Some(Time::of_sample((count / *step).try_into().ok()?, *rate_hz))
            }
            Self::Decimal { power, origin_ps, digits, .. } => {
                let number = Number::parse(text)?;
                // A spreadsheet may round the two notations differently.
                let exponent = digits[usize::from(number.is_scientific)].last_kept(number);
                let unit_ps = 10_u64.pow((exponent + *power).clamp(0, 12).unsigned_abs());
                Some(Time { ps: number.times_ten_to(*power)?.checked_sub(*origin_ps)?, unit_ps })
            }
            Self::Dates { first, unit_ps, .. } => {
                let fraction = text.split_once(['.', ',']).unwrap_or_default().1;
                let decimals = fraction.bytes().take(9).take_while(u8::is_ascii_digit).count();
                let ps = 1_000 * date(text)?.duration_since(*first).as_nanos();
                *unit_ps = (PS_PER_SECOND / 10_u64.pow(decimals as u32)).min(*unit_ps);
                Some(Time { ps, unit_ps: *unit_ps })
            }
        }
    }
}

/// The most digits that any time has had. A file keeps so many decimals, or so many significant
/// digits, and the second way gets coarser as the times grow.
#[derive(Default)]
pub struct Digits {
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
