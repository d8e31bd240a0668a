//! CSV, as analysers export it and as spreadsheets save it again.

mod cell;
mod clock;
mod header;
mod levels;
mod rows;
mod time_column;

use std::io::{Read, Write};

use super::super::arguments::Arguments;
use super::waveform::{MAX_CHANNELS, Waveform, too_many_channels};
use super::{Notes, Origin, Problem};
use clock::Clock;
use header::Header;
use levels::Levels;
use rows::{Dialect, Row, Rows};

/// How many rows show what each column holds.
const FIRST_ROWS: usize = 3;

pub struct Table {
    dialect: Dialect,
    header: Header,
    clock: Clock,
    /// Each one's number among the channels, and its place in a row.
    logic_columns: Vec<(usize, usize)>,
    rate_hz: Option<u64>,
}

impl Table {
    /// Learns the table's shape from the start of the file.
    pub fn from_head(head: &[u8], arguments: &Arguments) -> Result<Self, Problem> {
        if head.trim_ascii().is_empty() {
            return Err("it is empty".into());
        }
        let dialect = Dialect::of(head).ok_or_else(|| not_a_table(head))?;
        let header = Header::read(dialect.rows_of(head))?;
        if header.names.len() > MAX_CHANNELS + 1 {
            return Err(too_many_channels());
        }
        let samples = || dialect.rows_of(head).filter(Row::has_levels);
        let rate_hz = arguments.sample_rate_hz.or(header.rate_hz);
        let clock = Clock::new(&header, samples, rate_hz, arguments.starts_at_power_on)?;
        let first_rows: Vec<_> = samples().take(FIRST_ROWS).collect();
        let logic_columns = logic_columns(&first_rows, header.names.len(), clock.column());
        Ok(Self { dialect, header, clock, logic_columns, rate_hz })
    }

    pub fn origin(&self) -> Origin {
        self.clock.origin()
    }

    pub fn write_vcd(
        mut self,
        text: impl Read,
        output: impl Write,
        notes: &mut Notes,
    ) -> Result<(), Problem> {
        let mut rows = Rows::new(text, self.dialect);
        let mut row = Row::default();
        while rows.read(&mut row)? && row.line < self.header.first_sample_line {}

        let mut levels = Levels::new(&self.header, self.logic_columns.iter().copied());
        let mut waveform = Waveform::new(output, &levels.names(), self.rate_hz)?;
        loop {
            let outcome = levels.read(&row, notes).and_then(|()| self.clock.read(&row));
            match outcome.and_then(|time| levels.write(time, row.line, &mut waveform, notes)) {
                Ok(()) => {}
                Err(_) if row.is_remark() => {}
                Err(problem) => return self.judge_bad_row(&row, problem, rows),
            }
            if !rows.read(&mut row)? {
                return levels.finish(&mut waveform);
            }
        }
    }

    /// At the end of the file, a bad row may be only a footer, or the place where it was cut.
    fn judge_bad_row(
        &self,
        row: &Row,
        problem: Problem,
        mut rest: Rows<impl Read>,
    ) -> Result<(), Problem> {
        let (mut next, mut is_last) = (Row::default(), true);
        let problem = format!("line {}: {problem}", row.line).into();
        while rest.read(&mut next)? {
            if next.has_levels() {
                return Err(problem);
            }
            is_last = false;
        }
        if !row.starts_with_a_number() && !row.has_levels() {
            Ok(())
        } else if is_last && row.width() < self.header.names.len() {
            Err(format!("the file is cut short in line {}", row.line).into())
        } else {
            Err(problem)
        }
    }
}

/// One bad cell does not make a column analog. It is an error when its row is read.
fn logic_columns(rows: &[Row], width: usize, time_column: Option<usize>) -> Vec<(usize, usize)> {
    let is_used = |&column: &usize| rows.iter().any(|row| !row.text(column).is_empty());
    let channels = (0..width).filter(is_used).filter(|&column| Some(column) != time_column);
    let levels = |column| rows.iter().filter_map(|row| cell::level(row.cell(column))).count();
    channels.enumerate().filter(|&(_, column)| 2 * levels(column) > rows.len()).collect()
}

fn not_a_table(head: &[u8]) -> Problem {
    if String::from_utf8_lossy(head).contains("Data[") {
        return "its channels are packed into one number: export a column for each bit".into();
    }
    "it is not a VCD file, a PulseView session, or a CSV with three or more columns of 0 and 1"
        .into()
}
