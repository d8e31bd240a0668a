//! Plays a VCD file into a chip's port.

use core::fmt;
use std::io::Read;
use std::string::String;
use std::vec::{IntoIter, Vec};

use super::change::{CLK, Change, DIO, DOUT, STB};
use super::channels::{Names, find_bus};
use super::fit::Fit;
use super::signal::{Fault, Frame, Frames, Start};
use super::vcd::Reader;
use super::{CaptureError, ReplayOptions};
use crate::sim::chip::{Line, Model, Port, Record, State, Trust};

/// The frames and violations in a VCD capture. It streams: memory does not grow with the file.
///
/// A violation is reported only if the capture proves it. If the file does not give its sample
/// rate, that is worked out from the times of the edges. A frame that a glitch or too low a rate
/// has spoiled gets a [`Record`] that says so, and is skipped. A `$timescale` among the samples
/// applies from there on.
///
/// ```no_run
/// use ht1628::sim::{Model, Record, Replay, ReplayOptions};
///
/// let file = std::fs::File::open("capture.vcd")?;
/// let options = ReplayOptions::new(Model::Tm1628).with_channels("D0", "D1", "D2");
/// let mut replay = Replay::new(file, &options)?;
/// for record in &mut replay {
///     if let Record::Transfer(transfer) = record? {
///         println!("{transfer}");
///     }
/// }
/// println!("{}", replay.state());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Replay<R> {
    frames: Frames<R>,
    channels: Vec<String>,
    port: Port,
    fit: Fit,
    /// What is left of the frame that is being played, and how far it can be trusted.
    changes: IntoIter<Change>,
    trust: Option<Trust>,
}

impl<R: Read> Replay<R> {
    /// Reads the capture's header, and as much more as it takes to find the channels and the
    /// sample rate. The input needs no buffering.
    ///
    /// # Errors
    ///
    /// If it is not a VCD with a timescale and the three channels.
    pub fn new(input: R, options: &ReplayOptions) -> Result<Self, CaptureError> {
        let mut names = Names::new(options);
        let (header, mut reader) = Reader::open(input, |variable| names.declare(variable))?;
        let bus = find_bus(&mut reader, &names, options.looks_for_dout)?;
        let frames = Frames::new(reader, bus.changes, &header, options);
        let (state, powered_ns) = if options.starts_at_power_on {
            (State::at_power_on(options.model), Some(0))
        } else {
            (State::unknown(options.model), None)
        };
        let resolution_ns = frames.sampling().resolution_ns(header.timescale.tick_ns());
        Ok(Self {
            frames,
            channels: bus.names,
            port: Port::new(state, powered_ns, resolution_ns),
            fit: Fit::new(),
            changes: IntoIter::default(),
            trust: None,
        })
    }

    /// What the chip holds after the records so far.
    pub fn state(&self) -> &State {
        &self.port.state
    }

    /// How finely the capture times its edges. Shorter limits cannot be checked.
    pub fn resolution_ns(&self) -> u64 {
        self.port.resolution_ns
    }

    /// The sample rate that was given, or else the lowest that explains the edges so far. It is
    /// `None` if they show no sign of sampling.
    pub fn sample_rate_hz(&self) -> Option<u64> {
        self.frames.sampling().rate_hz()
    }

    /// The names of the channels on STB, CLK and DIO, and then on DOUT if that is separate.
    pub fn channels(&self) -> &[String] {
        &self.channels
    }

    /// The chips whose modes, RAM, key reply and speed suit the records so far.
    pub fn fitting_models(&self) -> impl Iterator<Item = Model> {
        self.fit.models(self.port.shortest)
    }

    fn begin(&mut self, frame: Frame) {
        self.port.resolution_ns = frame.resolution_ns;
        if let Some(start) = frame.selected().first() {
            let (trust, record) = verdict(&frame, start.at_ns);
            if record.is_some() {
                self.miss_a_frame();
            }
            self.port.records.extend(record);
            self.trust = trust;
        }
        self.changes = frame.changes.into_iter();
    }

    fn miss_a_frame(&mut self) {
        self.port.state.miss_a_frame();
        self.fit.miss_a_frame();
    }

    fn play(&mut self, Change { channel, high, is_edge, at_ns, .. }: Change) {
        match (channel, is_edge) {
            (STB, _) if !high => {
                if let Some(trust) = self.trust {
                    self.port.open_frame(trust, at_ns);
                }
            }
            (STB, true) if self.trust.is_some() => self.port.edge(Line::Stb, high, at_ns),
            (CLK, true) => self.port.edge(Line::Clk, high, at_ns),
            (DIO, true) => self.port.edge(Line::Dio, high, at_ns),
            (DIO, false) => self.port.find_dio(high),
            (DOUT, _) => self.port.set_dout(high),
            _ => {}
        }
    }
}

/// How far a frame is trusted, if it is played at all, and what the user is told of that.
fn verdict(frame: &Frame, at_ns: u64) -> (Option<Trust>, Option<Record>) {
    match (frame.fault, frame.start) {
        (Some(Fault::Glitch { channel, at_ns, width_ns }), _) => {
            let line = match channel {
                STB => "STB",
                CLK => "CLK",
                _ => "DIO",
            };
            (None, Some(Record::Glitch { line, at_ns, width_ns }))
        }
        (Some(Fault::AfterGlitch), _) => (None, None),
        (Some(Fault::Undersampled), _) => {
            (Some(Trust::TimingOnly), Some(Record::Undersampled { at_ns }))
        }
        (None, Start::Missed) if frame.has_end && frame.bits.make_sense() => {
            (Some(Trust::MayBeCut), None)
        }
        (None, Start::Missed) => {
            let has_clock = frame.selected().iter().any(|change| change.is_edge_of(CLK));
            (None, has_clock.then_some(Record::CutAtStart))
        }
        (None, _) => (Some(Trust::Whole), None),
    }
}

/// An error is the last item.
impl<R: Read> Iterator for Replay<R> {
    type Item = Result<Record, CaptureError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.port.records.is_empty() {
            if let Some(change) = self.changes.next() {
                self.play(change);
            } else if let Some(frame) = self.frames.next() {
                self.begin(frame);
            } else {
                self.port.cut(self.frames.reader.now_ns);
                break;
            }
        }
        let record = self.port.records.pop_front();
        match (&record, self.trust) {
            (Some(Record::Transfer(transfer)), Some(Trust::Whole)) => self.fit.take(transfer),
            // What looked like its command may have been data.
            (Some(Record::Transfer(_)), _) => self.miss_a_frame(),
            _ => {}
        }
        record.map(Ok).or_else(|| self.frames.reader.failure.take().map(Err))
    }
}

impl<R> fmt::Debug for Replay<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Replay").field("now_ns", &self.frames.reader.now_ns).finish_non_exhaustive()
    }
}
