//! CSV, as analysers export it and as spreadsheets save it again.

mod cell;
mod header;
mod rows;
mod times;

use std::collections::VecDeque;
use std::io::{Cursor, Read};

use ht1628::sim::{CaptureError, Change};

use super::arguments::Arguments;
use super::problem::{MAX_CHANNELS, Problem, SPREADSHEET_ADVICE, too_many_channels, unreadable};
use cell::Number;
use header::Header;
pub use rows::{Dialect, MAX_LINE_BYTES};
use rows::{Row, Rows};
pub use times::Origin;
use times::{Time, Times};

/// How many rows show what each column holds. One bad cell among them is outvoted.
const FIRST_ROWS: usize = 3;
/// An analog column can rest at 0 or 1. A column that switches between them this often is digital.
const CHANGES_OF_A_LOGIC_COLUMN: u32 = 4;

/// What was noticed in the rows.
#[derive(Debug, Default)]
pub struct Notes {
    pub analog_columns: Vec<String>,
    /// The coarsest unit that any time was written to.
    pub time_unit_ns: u64,
    /// The first line that changes a level at the same time as the line before.
    pub repeated_time_line: Option<u64>,
}

#[derive(Default)]
struct Column {
    index: usize,
    name: String,
    is_analog: bool,
    /// The level in the row that was last read.
    read: Option<bool>,
    /// The level in the last good row.
    level: Option<bool>,
    changes: u32,
    changed_ps: Option<i128>,
}

/// The changes in a CSV file.
pub struct Table {
    pub rate_hz: Option<u64>,
    pub notes: Notes,
    rows: Rows<Box<dyn Read>>,
    /// The next row, until the file ends.
    row: Option<Row>,
    width: usize,
    times: Times,
    last_time: Option<Time>,
    columns: Vec<Column>,
    changes: VecDeque<Change>,
}

impl Table {
    /// Learns the table's shape from the `head` of the file.
    pub fn open(
        head: Vec<u8>,
        rest: Box<dyn Read>,
        dialect: Dialect,
        arguments: &Arguments,
    ) -> Result<Self, Problem> {
        let header = Header::read(dialect.rows_of(&head))?;
        let width = header.names.len();
        if width > MAX_CHANNELS + 1 {
            return Err(too_many_channels());
        }
        let samples = || dialect.rows_of(&head).filter(Row::has_levels);
        let rate_hz = arguments.sample_rate_hz.or(header.rate_hz);
        let times = Times::new(&header, samples, rate_hz, arguments.starts_at_power_on)?;

        let first: Vec<_> = samples().take(FIRST_ROWS).collect();
        let is_used = |&index: &usize| first.iter().any(|row| !row.text(index).is_empty());
        let levels = |index| first.iter().filter_map(|row| cell::level(row.cell(index))).count();
        let channels = (0..width).filter(is_used).filter(|&index| Some(index) != times.column);
        let columns = channels.enumerate().filter(|&(_, index)| 2 * levels(index) > first.len());
        let columns = columns.map(|(channel, index)| Column {
            index,
            name: header.name_of(channel, index),
            ..Column::default()
        });
        let columns = columns.collect();

        let text: Box<dyn Read> = Box::new(Cursor::new(head).chain(rest));
        let mut rows = Rows::new(text, dialect);
        let mut row = Row::default();
        while rows.read(&mut row)? && row.line < header.first_sample_line {}
        let (row, notes, changes) = (Some(row), Notes::default(), VecDeque::new());
        Ok(Self { rate_hz, notes, rows, row, width, times, last_time: None, columns, changes })
    }

    pub fn names(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.name.clone()).collect()
    }

    pub fn origin(&self) -> Origin {
        self.times.origin
    }

    fn add_row(&mut self, mut row: Row) -> Result<(), Problem> {
        let time = self.read_levels(&row).and_then(|()| self.times.read(&row));
        match time.and_then(|time| self.add_changes(time, row.line)) {
            Err(problem) if !row.is_remark() => return self.judge_bad_row(&row, &problem),
            _ => {}
        }
        if self.rows.read(&mut row)? {
            self.row = Some(row);
        } else if let Some(end) = self.last_time {
            let first = self.columns.first().map(|column| end.change(0, column.level));
            self.changes.extend(first);
        }
        Ok(())
    }

    fn read_levels(&mut self, row: &Row) -> Result<(), Problem> {
        if row.width() > self.width {
            return Err(
                "this row has more cells than the header, so its columns are ambiguous: if \
                        the times have decimal commas, save the file with semicolons between cells"
                    .into(),
            );
        }
        for column in self.columns.iter_mut().filter(|column| !column.is_analog) {
            if let Some(level) = cell::level(row.cell(column.index)) {
                column.read = level;
                continue;
            }
            let text = row.text(column.index);
            if column.changes >= CHANGES_OF_A_LOGIC_COLUMN || Number::parse(&text).is_none() {
                let (name, text) = (cell::quoted(&column.name), cell::quoted(&text));
                let advice = "Each cell in that column must be a logic level";
                return Err(format!("{name} is {text}, and not 0 or 1. {advice}").into());
            }
            column.is_analog = true;
            self.notes.analog_columns.push(column.name.clone());
        }
        Ok(())
    }

    fn add_changes(&mut self, time: Time, line: u64) -> Result<(), Problem> {
        let before_ps = self.last_time.replace(time).map(|before| before.ps);
        if before_ps > Some(time.ps) {
            return Err("time runs backwards. This time is earlier than the one before it".into());
        }
        // Rows from before the chip had power only give the levels at time 0.
        if let Some(before @ ..0) = before_ps.filter(|_| time.ps >= 0) {
            let (start, columns) = (Time { ps: before, ..time }, self.columns.iter().enumerate());
            self.changes.extend(columns.map(|(channel, it)| start.change(channel, it.level)));
        }
        for (channel, column) in self.columns.iter_mut().enumerate() {
            let was = std::mem::replace(&mut column.level, column.read);
            if was == column.read || time.ps < 0 {
                continue;
            }
            if was.and(column.read).is_some() {
                column.changes = column.changes.saturating_add(1);
                self.notes.time_unit_ns = self.notes.time_unit_ns.max(time.unit_ns);
                if before_ps == Some(time.ps) {
                    self.notes.repeated_time_line.get_or_insert(line);
                }
                if column.changed_ps.replace(time.ps) == Some(time.ps) {
                    let name = cell::quoted(&column.name);
                    return Err(format!(
                        "the times have been rounded too far. A pulse of {name} starts and ends \
                         at the same time. {SPREADSHEET_ADVICE}"
                    )
                    .into());
                }
            }
            self.changes.push_back(time.change(channel, column.read));
        }
        Ok(())
    }

    /// At the end of the file, a bad row may be only a footer, or the place where it was cut.
    fn judge_bad_row(&mut self, row: &Row, problem: &Problem) -> Result<(), Problem> {
        let (mut next, mut is_last) = (Row::default(), true);
        let problem = format!("line {}: {problem}", row.line).into();
        while self.rows.read(&mut next)? {
            if next.has_levels() {
                return Err(problem);
            }
            is_last = false;
        }
        if !row.starts_with_a_number() && !row.has_levels() {
            Ok(())
        } else if is_last && row.width() < self.width {
            Err(format!("the file is cut short in line {}", row.line).into())
        } else {
            Err(problem)
        }
    }
}

impl Iterator for Table {
    type Item = Result<Change, CaptureError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.changes.is_empty() {
            let row = self.row.take()?;
            if let Err(problem) = self.add_row(row) {
                return Some(Err(unreadable(problem)));
            }
        }
        self.changes.pop_front().map(Ok)
    }
}
