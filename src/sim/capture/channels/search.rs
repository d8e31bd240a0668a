//! Reads ahead until it is clear which channels are the bus, in bounded memory.

use std::io::Read;
use std::string::String;
use std::vec::Vec;

use super::Names;
use super::behaviour::{Behaviour, Guess};
use crate::sim::capture::CaptureError;
use crate::sim::capture::change::{Change, STB};
use crate::sim::capture::vcd::Reader;

/// How many changes are kept while the bus is unknown. It is some 70 refreshes of a display.
const WINDOW: usize = 32_768;
/// These are enough to stop looking for a better bus.
const CONVINCING_COMMANDS: usize = 16;

#[derive(Debug)]
pub(crate) struct Bus {
    /// Of STB, CLK, DIO and perhaps DOUT.
    pub(crate) names: Vec<String>,
    /// What was read ahead.
    pub(crate) changes: Vec<Change>,
}

/// Leaves `reader` watching the bus.
pub(crate) fn find_bus(
    reader: &mut Reader<impl Read>,
    names: &Names<'_>,
    looks_for_dout: bool,
) -> Result<Bus, CaptureError> {
    let chosen = names.chosen()?;
    let mut window = Window { changes: Vec::new(), channels: names.ids.len() };
    let (lines, dout) = match chosen {
        [Some(stb), Some(clk), Some(dio), dout] if dout.is_some() || !looks_for_dout => {
            ([stb, clk, dio], dout)
        }
        [.., dout] => {
            reader.watch(names.ids.iter().copied());
            let suggested @ [.., suggested_dout] = names.suggested(chosen);
            let Some(lines) = window.search(reader, chosen, suggested) else {
                let no_bus = || CaptureError::NoBus { found: names.list() };
                return Err(reader.failure.take().unwrap_or_else(no_bus));
            };
            (lines, dout.or_else(|| window.behaviour().dout(lines, suggested_dout)))
        }
    };
    let lines: Vec<u16> = lines.into_iter().chain(dout).collect();
    reader.watch(lines.iter().filter_map(|&line| names.ids.get(usize::from(line)).copied()));
    let names = lines.iter().map(|&line| names.name_of(line)).collect();
    Ok(Bus { names, changes: window.keep_only(&lines) })
}

struct Window {
    changes: Vec<Change>,
    channels: usize,
}

impl Window {
    fn behaviour(&self) -> Behaviour<'_> {
        Behaviour::new(&self.changes, self.channels)
    }

    fn search(
        &mut self,
        reader: &mut impl Iterator<Item = Change>,
        chosen: [Option<u16>; 4],
        suggested: [Option<u16>; 4],
    ) -> Option<[u16; 3]> {
        let named = match suggested {
            [Some(stb), Some(clk), Some(dio), _] => Some([stb, clk, dio]),
            _ => None,
        };
        loop {
            self.changes.extend(reader.take(WINDOW - self.changes.len()));
            let behaviour = self.behaviour();
            // Names win, unless the commands are plainly on other channels.
            let by_name = behaviour.guess(suggested).filter(Guess::carries_commands);
            let guess = by_name.or_else(|| behaviour.guess(chosen));
            let has_ended = self.changes.len() < WINDOW;
            let guess = guess.filter(|guess| has_ended || !guess.may_be_chance());
            let proven = guess.filter(Guess::carries_commands);
            let lines = proven.map(|it| it.lines).or(named).or(guess.map(|it| it.lines));

            let is_sure = proven.is_some_and(|guess| guess.commands >= CONVINCING_COMMANDS);
            if has_ended || is_sure || !self.make_room(lines) {
                return lines;
            }
        }
    }

    /// Forgets what the busiest channels did, so that noise cannot crowd out a bus that starts
    /// late. Fails if that would lose changes of `lines`.
    fn make_room(&mut self, lines: Option<[u16; 3]>) -> bool {
        while self.changes.len() > WINDOW / 2 {
            let Some((busiest, 1..)) = self.behaviour().busiest() else { return false };
            if lines.is_some_and(|lines| lines.contains(&busiest)) {
                return false;
            }
            let last = self.changes.iter().rposition(|change| change.channel == busiest);
            if let Some(last) = last.and_then(|last| self.changes.get_mut(last)) {
                // It stays, as the level that the channel starts with.
                last.is_edge = false;
            }
            let mut places = 0..;
            self.changes.retain(|change| places.next() == last || change.channel != busiest);
        }
        true
    }

    /// Gives the changes of `lines`, and numbers them from [`STB`].
    fn keep_only(mut self, lines: &[u16]) -> Vec<Change> {
        self.changes.retain_mut(|change| {
            let line = (STB..).zip(lines).find(|&(_, &channel)| channel == change.channel);
            line.map(|(line, _)| change.channel = line).is_some()
        });
        self.changes
    }
}
