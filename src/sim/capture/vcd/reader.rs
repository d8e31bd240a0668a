//! The changes that follow a VCD's header.

use std::io::Read;
use std::vec::Vec;

use vcd::{Command, IdCode, Parser, Value};

use super::tidy::Tidy;
use super::timescale::Timescale;
use super::{Header, Variable};
use crate::sim::capture::CaptureError;
use crate::sim::capture::change::Change;

const OVERFLOW: &str = "time overflows";

#[derive(Debug)]
struct Watched {
    id: IdCode,
    channel: u16,
    level: Option<bool>,
}

/// An iterator over the changes of the channels that it watches. An error ends it, and is kept.
pub(crate) struct Reader<R> {
    parser: Parser<Tidy<R>>,
    /// In order of `id`.
    watched: Vec<Watched>,
    timescale: Timescale,
    tick_ns: u64,
    ticks: u64,
    moment: u32,
    has_ended: bool,
    pub(crate) now_ns: u64,
    pub(crate) failure: Option<CaptureError>,
}

impl<R: Read> Reader<R> {
    pub(crate) fn open(
        input: R,
        declare: impl FnMut(Variable) -> Result<(), CaptureError>,
    ) -> Result<(Header, Self), CaptureError> {
        let mut parser = Parser::new(Tidy::new(input));
        let header = Header::read(&mut parser, declare)?;
        let reader = Self {
            parser,
            watched: Vec::new(),
            timescale: header.timescale,
            tick_ns: header.timescale.tick_ns(),
            ticks: 0,
            moment: 0,
            has_ended: false,
            now_ns: 0,
            failure: None,
        };
        Ok((header, reader))
    }

    /// From here on, reports only these channels, and numbers them in this order.
    pub(crate) fn watch(&mut self, ids: impl Iterator<Item = IdCode>) {
        let level = |id| self.watched.iter().find(|watched| watched.id == id)?.level;
        let watched = ids.zip(0..).map(|(id, channel)| Watched { id, channel, level: level(id) });
        self.watched = watched.collect();
        self.watched.sort_by_key(|watched| watched.id);
    }

    fn read_change(&mut self) -> Result<Option<Change>, CaptureError> {
        while let Some(command) = self.parser.next() {
            let line = self.parser.line();
            let (id, value) = match command.map_err(|e| CaptureError::from_parser(e, line))? {
                Command::ChangeScalar(id, value) => (id, value),
                Command::ChangeVector(id, vector) => (id, vector.iter().last().unwrap_or(Value::X)),
                other => {
                    self.obey(&other).map_err(|problem| CaptureError::syntax(line, problem))?;
                    continue;
                }
            };
            if let Some(change) = self.change(id, value) {
                return Ok(Some(change));
            }
        }
        Ok(None)
    }

    fn obey(&mut self, command: &Command) -> Result<(), &'static str> {
        match *command {
            Command::Timestamp(ticks) => {
                let now_ns = self.timescale.to_ns(ticks).ok_or(OVERFLOW)?;
                if ticks < self.ticks || now_ns < self.now_ns {
                    return Err("time runs backwards");
                }
                self.moment = self.moment.wrapping_add((ticks > self.ticks).into());
                (self.ticks, self.now_ns) = (ticks, now_ns);
            }
            Command::Timescale(count, unit) => {
                self.timescale = Timescale::new(count, unit).ok_or("the timescale is zero")?;
                (self.tick_ns, self.ticks) = (self.timescale.tick_ns(), 0);
            }
            Command::Enddefinitions => return Err("a second capture starts here"),
            _ => {}
        }
        Ok(())
    }

    fn change(&mut self, id: IdCode, value: Value) -> Option<Change> {
        let index = self.watched.binary_search_by_key(&id, |watched| watched.id).ok()?;
        let watched = self.watched.get_mut(index)?;
        let high = match value {
            Value::V0 => false,
            // A floating line is at its pull-up.
            Value::V1 | Value::Z => true,
            Value::X => return None,
        };
        let before = watched.level.replace(high);
        (before != Some(high)).then_some(Change {
            at_ns: self.now_ns,
            tick_ns: self.tick_ns,
            moment: self.moment,
            channel: watched.channel,
            high,
            is_edge: before.is_some(),
        })
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Change;

    fn next(&mut self) -> Option<Change> {
        if self.has_ended {
            return None;
        }
        match self.read_change() {
            Ok(Some(change)) => return Some(change),
            Ok(None) => {}
            // Half a word can look like any other mistake, but it cannot be too large.
            Err(CaptureError::Syntax { line, problem })
                if problem != OVERFLOW && self.parser.reader().ended_in_a_word() =>
            {
                self.failure = Some(CaptureError::syntax(line, "the file is cut short"));
            }
            Err(error) => self.failure = Some(error),
        }
        self.has_ended = true;
        None
    }
}
