//! Follows the logic columns from row to row.

use std::io::Write;

use super::super::waveform::{Time, Waveform};
use super::cell::{self, Number};
use super::header::Header;
use super::rows::Row;
use super::{Notes, Problem};

/// An analog column can rest at 0 or 1, but does not switch between just those this often.
const CHANGES_OF_A_LOGIC_COLUMN: u32 = 4;

#[derive(Default)]
struct Column {
    index: usize,
    name: String,
    is_analog: bool,
    /// In the row that was last read, and in the last that was written.
    read: bool,
    written: Option<bool>,
    changes: u32,
    changed_ps: Option<i128>,
}

pub struct Levels {
    columns: Vec<Column>,
    width: usize,
    last_time: Option<Time>,
}

impl Levels {
    /// Takes each column's number among the channels, and its place in a row.
    pub fn new(header: &Header, columns: impl Iterator<Item = (usize, usize)>) -> Self {
        let columns = columns.map(|(channel, index)| {
            let names = [header.names.get(index), header.channels.get(channel)];
            let name = names.into_iter().flatten().find(|name| !name.is_empty()).cloned();
            Column {
                index,
                name: name.unwrap_or_else(|| format!("D{channel}")),
                ..Column::default()
            }
        });
        Self { columns: columns.collect(), width: header.names.len(), last_time: None }
    }

    pub fn names(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.name.clone()).collect()
    }

    pub fn read(&mut self, row: &Row, notes: &mut Notes) -> Result<(), Problem> {
        if row.width() > self.width {
            return Err("it has more cells than the header, so its columns are ambiguous: if the \
                        times have decimal commas, save it with semicolons between the cells"
                .into());
        }
        for column in self.columns.iter_mut().filter(|column| !column.is_analog) {
            if let Some(high) = cell::level(row.cell(column.index)) {
                column.read = high;
                continue;
            }
            let text = row.text(column.index);
            if column.changes >= CHANGES_OF_A_LOGIC_COLUMN || Number::parse(&text).is_none() {
                let (name, text) = (cell::quoted(&column.name), cell::quoted(&text));
                return Err(format!("{name} is {text}, and not 0 or 1").into());
            }
            column.is_analog = true;
            notes.analog_columns.push(column.name.clone());
        }
        Ok(())
    }

    /// Writes what was last read.
    pub fn write(
        &mut self,
        time: Time,
        line: u64,
        waveform: &mut Waveform<impl Write>,
        notes: &mut Notes,
    ) -> Result<(), Problem> {
        let before = self.last_time.replace(time);
        if before.is_some_and(|before| time.ps < before.ps) {
            return Err("time runs backwards".into());
        }
        // Rows from before the chip had power only give the levels at time 0.
        if time.ps >= 0 && before.is_some_and(|before| before.ps < 0) {
            for (channel, column) in self.columns.iter().enumerate() {
                waveform.set(channel, column.written == Some(true), Time { ps: 0, ..time })?;
            }
        }
        for (channel, column) in self.columns.iter_mut().enumerate() {
            let was = column.written.replace(column.read);
            if was == Some(column.read) || time.ps < 0 {
                continue;
            }
            if was.is_some() {
                column.changes = column.changes.saturating_add(1);
                notes.time_unit_ns = notes.time_unit_ns.max(time.unit_ps / 1_000);
                if before.is_some_and(|before| before.ps == time.ps) {
                    notes.repeated_time_line.get_or_insert(line);
                }
                if column.changed_ps.replace(time.ps) == Some(time.ps) {
                    return Err(rounded_too_far(&column.name));
                }
            }
            waveform.set(channel, column.read, time)?;
        }
        Ok(())
    }

    pub fn finish(&self, waveform: &mut Waveform<impl Write>) -> Result<(), Problem> {
        self.last_time.filter(|time| time.ps >= 0).map_or(Ok(()), |time| waveform.advance(time))
    }
}

fn rounded_too_far(name: &str) -> Problem {
    format!(
        "the times have been rounded too far, as a whole pulse of {name:?} takes no time here. A \
         spreadsheet saves only the digits that it shows: use the analyser's own export"
    )
    .into()
}
