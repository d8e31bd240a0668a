//! Plays a VCD file into a chip's port.

use core::fmt;
use std::io::Read;
use std::string::String;

use vcd::{Command, IdCode, Parser, Value};

use super::CaptureError;
use super::header::Header;
use super::tidy::Tidy;
use crate::sim::chip::{Line, Model, Port, Record, State};

/// What a capture is of. See [`Replay`].
#[derive(Clone, Debug)]
#[must_use]
pub struct ReplayOptions {
    model: Model,
    channels: [String; 3],
    starts_at_power_on: bool,
}

impl ReplayOptions {
    /// A chip that was already running, on channels named `STB`, `CLK` and `DIO`.
    pub fn new(model: Model) -> Self {
        Self { model, channels: ["STB", "CLK", "DIO"].map(String::from), starts_at_power_on: false }
    }

    /// Names the three channels. Case does not matter.
    pub fn with_channels(self, stb: &str, clk: &str, dio: &str) -> Self {
        Self { channels: [stb, clk, dio].map(String::from), ..self }
    }

    /// The chip got its power at time 0. This adds the checks of the power-up wait and of
    /// undefined RAM.
    pub fn starting_at_power_on(self) -> Self {
        Self { starts_at_power_on: true, ..self }
    }
}

/// The frames and violations in a VCD capture. It streams: memory does not grow with the file.
///
/// A timing violation is reported only if the capture's sample rate is high enough to prove it.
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
    parser: Parser<Tidy<R>>,
    header: Header,
    port: Port,
    ticks: u64,
    now_ns: u64,
    /// Of STB, CLK and DIO, once the file has given them.
    levels: [Option<bool>; 3],
    /// Changes at the current time, which a file may list in any order.
    pending: [Option<bool>; 3],
    /// STB was low from the start, and no clock has shown yet that this was a frame.
    may_be_cut: bool,
    ended: bool,
    failure: Option<CaptureError>,
}

impl<R: Read> Replay<R> {
    /// Reads the capture's header. The input needs no buffering.
    ///
    /// # Errors
    ///
    /// If it is not a VCD with a timescale and the three channels.
    pub fn new(input: R, options: &ReplayOptions) -> Result<Self, CaptureError> {
        let mut parser = Parser::new(Tidy::new(input));
        let header = Header::read(&mut parser, &options.channels)?;
        let (state, powered_ns) = if options.starts_at_power_on {
            (State::at_power_on(options.model), Some(0))
        } else {
            (State::unknown(options.model), None)
        };
        Ok(Self {
            parser,
            port: Port::new(state, powered_ns, header.resolution_ns()),
            header,
            ticks: 0,
            now_ns: 0,
            levels: [None; 3],
            pending: [None; 3],
            may_be_cut: false,
            ended: false,
            failure: None,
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

    /// Takes one command of the file. False at its end.
    fn step(&mut self) -> Result<bool, CaptureError> {
        let command = self.parser.next().transpose();
        let line = self.parser.line();
        match command.map_err(|error| CaptureError::from_parser(error, line))? {
            None => return Ok(false),
            Some(Command::Timestamp(ticks)) if ticks < self.ticks => {
                return Err(CaptureError::syntax(line, "time runs backwards"));
            }
            Some(Command::Timestamp(ticks)) if ticks > self.ticks => {
                self.apply_pending();
                let now_ns = self.header.to_ns(ticks);
                self.now_ns = now_ns.ok_or_else(|| CaptureError::syntax(line, "time overflows"))?;
                self.ticks = ticks;
            }
            Some(Command::ChangeScalar(id, value)) => self.change(id, value),
            Some(Command::ChangeVector(id, vector)) => {
                self.change(id, vector.iter().last().unwrap_or(Value::X));
            }
            Some(Command::Enddefinitions) => {
                return Err(CaptureError::syntax(line, "a second capture starts here"));
            }
            Some(_) => {}
        }
        Ok(true)
    }

    fn change(&mut self, id: IdCode, value: Value) {
        let mut lines = [Line::Stb, Line::Clk, Line::Dio].into_iter();
        let Some(line) = lines.find(|line| line.pick(self.header.ids) == id) else { return };
        let high = match value {
            Value::V0 => false,
            // A floating line is at its pull-up.
            Value::V1 | Value::Z => true,
            Value::X => return,
        };
        if line.pick(self.pending).is_some() {
            self.apply_pending();
        }
        *line.pick(self.pending.each_mut()) = Some(high);
    }

    /// DIO is set up before CLK. STB goes first, as it ends a frame before CLK can add to it, unless
    /// coarse sampling may have merged it with the clock that completes a byte.
    fn apply_pending(&mut self) {
        let order = if self.resolution_ns() > 1 && self.port.awaits_last_bit_of_byte() {
            [Line::Dio, Line::Clk, Line::Stb]
        } else {
            [Line::Stb, Line::Dio, Line::Clk]
        };
        for line in order {
            let Some(high) = line.pick(self.pending.each_mut()).take() else { continue };
            match (line, line.pick(self.levels.each_mut()).replace(high)) {
                (Line::Stb, None) => self.may_be_cut = !high,
                (Line::Dio, None) => self.port.find_dio(high),
                (_, Some(was_high)) if was_high != high => self.edge(line, high),
                _ => {}
            }
        }
    }

    fn edge(&mut self, line: Line, high: bool) {
        if line != Line::Dio && core::mem::take(&mut self.may_be_cut) && line == Line::Clk {
            self.port.records.push_back(Record::CutAtStart);
        }
        self.port.edge(line, high, self.now_ns);
    }
}

/// An error is the last item.
impl<R: Read> Iterator for Replay<R> {
    type Item = Result<Record, CaptureError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.port.records.is_empty() && !self.ended {
            let outcome = self.step();
            if !matches!(outcome, Ok(true)) {
                self.apply_pending();
                self.port.cut(self.now_ns);
                (self.ended, self.failure) = (true, outcome.err());
            }
        }
        self.port.records.pop_front().map(Ok).or_else(|| self.failure.take().map(Err))
    }
}

impl<R> fmt::Debug for Replay<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Replay").field("now_ns", &self.now_ns).finish_non_exhaustive()
    }
}
