//! The stream of level changes that every format gives.

use std::collections::VecDeque;
use std::vec::Vec;
use std::{io, vec};

use super::error::CaptureError;

// Once the bus has been found, its channels have these numbers.
pub(super) const STB: usize = 0;
pub(super) const CLK: usize = 1;
pub(super) const DIO: usize = 2;
pub(super) const DOUT: usize = 3;

pub(super) fn line_name(line: usize) -> &'static str {
    ["STB", "CLK", "DIO"].get(line).unwrap_or(&"DOUT")
}

/// One channel of a capture changes to a new level.
///
/// Pass these to [`Replay::from_changes`](crate::sim::Replay::from_changes) to replay a format
/// other than VCD.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub(super) channel: usize,
    pub(super) level: Option<bool>,
    pub(super) at_ns: u64,
    /// Femtoseconds after `at_ns`. They are used only to put changes in order.
    pub(super) fraction_fs: u32,
    pub(super) unit_ns: u64,
    /// The level differs from the channel's last known level.
    pub(super) is_edge: bool,
}

impl Change {
    /// `level` is `Some(true)` for high, `Some(false)` for low, and `None` if it is unknown.
    ///
    /// `unit_ns` is the file's unit of time. For example, it is 1,000 if the file gives its times
    /// in whole microseconds.
    pub fn new(channel: usize, level: Option<bool>, at_ns: u64, unit_ns: u64) -> Self {
        Self { channel, level, at_ns, fraction_fs: 0, unit_ns: unit_ns.max(1), is_edge: false }
    }

    pub(super) fn is_edge_of(&self, channel: usize) -> bool {
        self.is_edge && self.channel == channel
    }

    pub(super) fn is_rise_of(&self, channel: usize) -> bool {
        self.is_edge_of(channel) && self.level == Some(true)
    }

    pub(super) fn is_fall_of(&self, channel: usize) -> bool {
        self.is_edge_of(channel) && self.level == Some(false)
    }

    pub(super) fn is_simultaneous(&self, other: &Self) -> bool {
        (self.at_ns, self.fraction_fs) == (other.at_ns, other.fraction_fs)
    }

    pub(super) fn ns_since(&self, earlier: &Self) -> u64 {
        self.at_ns.saturating_sub(earlier.at_ns)
    }

    /// Numbers the channel by its place in `lines`, if it is one of them.
    pub(super) fn on_lines(self, lines: &[usize]) -> Option<Self> {
        Some(Self { channel: lines.iter().position(|&line| line == self.channel)?, ..self })
    }
}

/// The two edges of each pulse on `channel`, high and low alike.
pub(super) fn pulses(changes: &[Change], channel: usize) -> impl Iterator<Item = [&Change; 2]> {
    let mut start = None;
    let edges = changes.iter().filter(move |change| change.is_edge_of(channel));
    edges.filter_map(move |end| Some([start.replace(end)?, end]))
}

/// A format's changes, with the edges marked and repeated levels left out. An error ends them.
pub(super) struct Changes<I> {
    input: Option<I>,
    /// For each channel, its level now and its last known level.
    levels: Vec<[Option<bool>; 2]>,
    /// Once the bus is known, only its changes are given.
    lines: Option<Vec<usize>>,
    read_ahead: VecDeque<Change>,
    pub(super) now_ns: u64,
    pub(super) failure: Option<CaptureError>,
}

impl<I> Changes<I> {
    pub(super) fn new(input: I, channels: usize) -> Self {
        let (levels, read_ahead) = (vec![[None; 2]; channels], VecDeque::new());
        Self { input: Some(input), levels, lines: None, read_ahead, now_ns: 0, failure: None }
    }

    /// Starts again with `read_ahead`, and gives only `lines`, numbered from [`STB`].
    pub(super) fn narrow_to(&mut self, lines: Vec<usize>, mut read_ahead: Vec<Change>) {
        read_ahead.retain_mut(|change| change.on_lines(&lines).map(|it| *change = it).is_some());
        (self.lines, self.read_ahead) = (Some(lines), read_ahead.into());
    }

    fn take(&mut self, mut change: Change) -> Result<Option<Change>, CaptureError> {
        if change.at_ns < self.now_ns {
            return Err(CaptureError::Io(io::Error::other("time runs backwards")));
        }
        self.now_ns = change.at_ns;
        let levels = self.levels.get_mut(change.channel);
        let Some([now, known]) = levels.filter(|[now, _]| *now != change.level) else {
            return Ok(None);
        };
        change.is_edge = change.level.zip(*known).is_some_and(|(new, old)| new != old);
        (*now, *known) = (change.level, change.level.or(*known));
        Ok(self.lines.as_ref().map_or(Some(change), |lines| change.on_lines(lines)))
    }
}

impl<I: Iterator<Item = Result<Change, CaptureError>>> Iterator for Changes<I> {
    type Item = Change;

    fn next(&mut self) -> Option<Change> {
        if let Some(change) = self.read_ahead.pop_front() {
            return Some(change);
        }
        loop {
            match self.input.as_mut()?.next().map(|change| self.take(change?)) {
                Some(Ok(None)) => {}
                Some(Ok(change)) => return change,
                end => (self.input, self.failure) = (None, end.and_then(Result::err)),
            }
        }
    }
}
