//! Splits text into rows of cells.

use std::borrow::Cow;
use std::io::{self, Read};

use csv::{ByteRecord, ReaderBuilder};

use super::super::problem::Problem;
use super::cell;

pub const MAX_LINE_BYTES: usize = 1 << 20;
/// How many rows are tried in each dialect.
const TRIAL_ROWS: usize = 200;

#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    delimiter: u8,
    /// Off for a file that a spreadsheet took as one column, and saved with each line in quotes.
    has_quoting: bool,
}

impl Dialect {
    /// The dialect that gives the most rows of levels.
    pub fn of(head: &[u8]) -> Option<Self> {
        let dialects = [false, true]
            .into_iter()
            .flat_map(|has_quoting| b"|,;\t".map(|delimiter| Self { delimiter, has_quoting }));
        let rows = |it: Self| it.rows_of(head).filter(Row::has_levels).take(TRIAL_ROWS).count();
        let (rows, best) = dialects.map(|it| (rows(it), it)).max_by_key(|&(rows, _)| rows)?;
        (rows > 0).then_some(best)
    }

    pub fn rows_of(self, head: &[u8]) -> impl Iterator<Item = Row> {
        let mut rows = Rows::new(head, self);
        std::iter::from_fn(move || {
            let mut row = Row::default();
            rows.read(&mut row).ok()?.then_some(row)
        })
    }
}

#[derive(Debug, Default)]
pub struct Row {
    pub line: u64,
    cells: ByteRecord,
}

impl Row {
    pub fn cell(&self, column: usize) -> &[u8] {
        self.cells.get(column).unwrap_or_default()
    }

    pub fn text(&self, column: usize) -> Cow<'_, str> {
        cell::text(self.cell(column))
    }

    /// The cells that are not empty.
    pub fn texts(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.cells.iter().map(cell::text).filter(|text| !text.is_empty())
    }

    /// The number of cells, up to the last one that is not empty.
    pub fn width(&self) -> usize {
        let is_filled = |cell: &[u8]| {
            cell.last().is_some_and(u8::is_ascii_digit) || !cell::text(cell).is_empty()
        };
        (0..self.cells.len())
            .rfind(|&column| is_filled(self.cell(column)))
            .map_or(0, |last| last + 1)
    }

    /// Whether it has as many levels as the bus has lines.
    pub fn has_levels(&self) -> bool {
        self.cells.iter().filter_map(cell::level).nth(2).is_some() && !self.is_remark()
    }

    pub fn has_a_level(&self) -> bool {
        self.cells.iter().any(|cell| cell::level(cell).is_some())
    }

    /// A comment, or one of the lines such as `A0: 3.3 V` that sigrok-cli mixes into its output.
    pub fn is_remark(&self) -> bool {
        let Some(first) = self.texts().next() else { return false };
        let is_comment = first.starts_with(';') || first.starts_with("# ");
        is_comment || (first.starts_with(char::is_alphabetic) && first.contains(": "))
    }

    /// Whether it starts as a time or a level does, however little of that there is.
    pub fn starts_with_a_number(&self) -> bool {
        let is_start = |c: char| c.is_ascii_digit() || matches!(c, '-' | '+' | '.');
        self.texts().next().is_some_and(|text| text.starts_with(is_start))
    }
}

pub struct Rows<R>(csv::Reader<Lines<R>>);

impl<R: Read> Rows<R> {
    pub fn new(text: R, dialect: Dialect) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.delimiter(dialect.delimiter).quoting(dialect.has_quoting);
        let lines = Lines { text, bytes_in_row: 0, after_carriage_return: false };
        Self(builder.has_headers(false).flexible(true).from_reader(lines))
    }

    /// Skips empty rows. False at the end.
    pub fn read(&mut self, row: &mut Row) -> Result<bool, Problem> {
        loop {
            let line = self.0.position().line();
            let more = self.0.read_byte_record(&mut row.cells);
            if !more.map_err(|error| format!("line {line}: {error}"))? {
                return Ok(false);
            }
            self.0.get_mut().bytes_in_row = 0;
            // The position is now past this row's line end, and any empty lines before it.
            row.line = line.max(self.0.position().line() - 1);
            if row.width() > 0 {
                return Ok(true);
            }
        }
    }
}

/// Makes every line end a line feed, which is what the parser counts, and bounds a row's length.
struct Lines<R> {
    text: R,
    bytes_in_row: usize,
    after_carriage_return: bool,
}

impl<R: Read> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.bytes_in_row > MAX_LINE_BYTES {
            let problem = format!(
                "this line is over {} MiB long, or a quote is open and never closed",
                MAX_LINE_BYTES >> 20
            );
            return Err(io::Error::other(problem));
        }
        loop {
            let len = self.text.read(buffer)?;
            self.bytes_in_row += len;
            if len == 0 || !(self.after_carriage_return || buffer[..len].contains(&b'\r')) {
                return Ok(len);
            }
            let mut kept = 0;
            for index in 0..len {
                let byte = buffer[index];
                buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += usize::from(!(byte == b'\n' && self.after_carriage_return));
                self.after_carriage_return = byte == b'\r';
            }
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}
