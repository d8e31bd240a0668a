//! Plays a capture into a chip's port.

use core::fmt;
use core::marker::PhantomData;
use std::io::Read;
use std::string::String;
use std::vec::{IntoIter, Vec};

use super::change::{CLK, Change, Changes, DIO, DOUT, STB, line_name};
use super::error::CaptureError;
use super::fit::Fit;
use super::names::{Names, Variable};
use super::options::ReplayOptions;
use super::raw::{Fault, RawTransfer, Start};
use super::sample_rate::Stated;
use super::search::{Found, Search};
use super::transfers::{Settings, Transfers};
use super::vcd::Vcd;
use crate::sim::chip::{Line, Model, Port, Record, Rule, State, Trust};

/// An iterator over the transfers and violations in a logic analyser's capture.
///
/// It reads the file as it goes, so its memory does not grow with the file.
///
/// A violation is reported only if the capture proves it. If the file does not give its sample
/// rate, that is guessed from the times of the edges. A transfer that the capture does not show
/// well enough gets a [`Record`] that says why, and is skipped.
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
pub struct Replay<R, I = Vcd<R>> {
    transfers: Transfers<Changes<I>>,
    channels: Vec<String>,
    looks_like_another_bus: bool,
    /// The error to end with if STB never falls.
    error_if_idle: Option<CaptureError>,
    resolution_ns: u64,
    port: Port,
    fit: Fit,
    /// What is left of the transfer that is being played, and how far it can be trusted.
    changes: IntoIter<Change>,
    trust: Option<Trust>,
    reader: PhantomData<R>,
}

impl<R: Read> Replay<R> {
    /// Starts to replay a VCD file. You need not buffer `input`.
    ///
    /// This reads the header, and then enough of the file to find the channels and the sample rate.
    /// A `$timescale` among the samples applies from there on.
    ///
    /// # Errors
    ///
    /// Fails if the file is not a VCD, or if its unit of time or its three channels are not found.
    pub fn new(input: R, options: &ReplayOptions) -> Result<Self, CaptureError> {
        let mut names = Names::new(options);
        let (vcd, rate) = Vcd::open(input, &mut names, options.sample_rate_hz)?;
        let unit_ns = vcd.now.unit_ns;
        Self::start(vcd, &names, rate, unit_ns, options)
    }
}

impl<I: Iterator<Item = Result<Change, CaptureError>>> Replay<(), I> {
    /// Starts to replay a capture in another format.
    ///
    /// `changes` must be in order of time. A channel's number is its index in `channels`. A change
    /// may repeat a level. Add such a change at the end, to tell when the capture stops.
    ///
    /// # Errors
    ///
    /// Fails if the three channels are not found.
    pub fn from_changes(
        channels: &[String],
        changes: I,
        options: &ReplayOptions,
    ) -> Result<Self, CaptureError> {
        let mut names = Names::new(options);
        for (channel, name) in channels.iter().cloned().enumerate() {
            names.declare(Variable { channel, scopes: String::new(), name })?;
        }
        Self::start(changes, &names, Stated::Nothing, 1, options)
    }
}

impl<R, I: Iterator<Item = Result<Change, CaptureError>>> Replay<R, I> {
    fn start(
        input: I,
        names: &Names<'_>,
        rate: Stated,
        unit_ns: u64,
        options: &ReplayOptions,
    ) -> Result<Self, CaptureError> {
        let rate = options.sample_rate_hz.map_or(rate, Stated::Hz);
        let settings =
            Settings { model: options.model, rate, longest_glitch_ns: options.longest_glitch_ns };
        let mut changes = Changes::new(input, names.channel_count());
        let chosen = names.chosen()?;
        let mut search = Search::new(names, chosen, settings);
        let Found { lines, looks_like_another_bus, error_if_idle } = if options.searches {
            // A file that cannot be read explains better why no bus was found.
            search.find(&mut changes).map_err(|error| changes.failure.take().unwrap_or(error))?
        } else {
            Found::on(chosen.into_iter().flatten().collect())
        };
        let channels = lines.iter().map(|&line| names.name_of(line)).collect();
        changes.narrow_to(lines, search.window);
        let transfers = Transfers::new(changes, settings);
        let powered_ns = options.starts_at_power_on.then_some(0);
        Ok(Self {
            resolution_ns: transfers.rate.resolution_ns(unit_ns),
            transfers,
            channels,
            looks_like_another_bus,
            error_if_idle,
            port: Port::new(options.first_state(options.model), powered_ns, unit_ns),
            fit: Fit::new(options),
            changes: IntoIter::default(),
            trust: None,
            reader: PhantomData,
        })
    }

    /// What the chip holds after the records so far.
    pub fn state(&self) -> &State {
        &self.port.state
    }

    /// The shortest time that the capture can measure. Shorter limits cannot be checked.
    pub fn resolution_ns(&self) -> u64 {
        self.resolution_ns
    }

    /// The sample rate that you or the file gave, or else the lowest that fits the edges so far.
    ///
    /// It is `None` if the edges show no sign of sampling, as in a simulator's waveform.
    pub fn sample_rate_hz(&self) -> Option<u64> {
        self.transfers.rate.hz()
    }

    /// Whether [`sample_rate_hz`](Self::sample_rate_hz) comes from the times of the edges alone.
    pub fn is_sample_rate_a_guess(&self) -> bool {
        self.transfers.rate.is_guess()
    }

    /// Whether some time so far misses a limit by one unit of the file, but was not reported.
    ///
    /// That happens if the guessed sample period is the file's unit of time, because the times may
    /// have been rounded from another rate. Give the sample rate to have such times judged.
    pub fn has_times_in_doubt(&self) -> bool {
        self.transfers.rounding.excuses_a_time()
    }

    /// Whether so many [times are in doubt](Self::has_times_in_doubt) that a violation is likely.
    pub fn has_many_times_in_doubt(&self) -> bool {
        self.transfers.rounding.excuses_many_times()
    }

    /// The names of the channels on STB, CLK and DIO, and then on DOUT if that is separate.
    pub fn channels(&self) -> &[String] {
        &self.channels
    }

    /// Whether the channels are replayed only because all three were named in
    /// [`finding_channels`](ReplayOptions::finding_channels). Their traffic does not look like the
    /// chip's, so the violations may mean nothing.
    pub fn looks_like_another_bus(&self) -> bool {
        self.looks_like_another_bus
    }

    /// The chips that fit the records so far.
    ///
    /// A chip fits if the traffic breaks none of its rules, apart from timing. It must also have
    /// every key that was read as down, and allow the clock's pulses and the wait before a reply.
    pub fn fitting_models(&self) -> impl Iterator<Item = Model> {
        self.fit.models(self.port.shortest).into_iter()
    }

    fn begin(&mut self, raw: RawTransfer) {
        (self.resolution_ns, self.port.margin_ns) = (raw.resolution_ns, raw.margin_ns);
        let (trust, record) = verdict(&raw);
        if record.is_some() {
            self.miss_a_transfer();
        }
        self.port.records.extend(record);
        if raw.start != Start::None {
            self.trust = trust;
        }
        if raw.start == Start::Seen {
            self.error_if_idle = None;
        }
        self.changes = raw.changes.into_iter();
    }

    fn miss_a_transfer(&mut self) {
        self.port.state.miss_a_transfer();
        self.fit.miss_a_transfer();
    }

    fn play(&mut self, Change { channel, level, is_edge, at_ns, .. }: Change) {
        let Some(high) = level else { return };
        match (channel, is_edge, self.trust) {
            (STB, _, Some(trust)) if !high && !self.port.is_selected() => {
                self.port.open_transfer(trust, at_ns);
            }
            (STB, true, Some(_)) => self.port.edge(Line::Stb, high, at_ns),
            (CLK, true, _) => self.port.edge(Line::Clk, high, at_ns),
            (DIO, true, _) => self.port.edge(Line::Dio, high, at_ns),
            (DIO, false, _) => self.port.find_dio(high),
            (DOUT, ..) => self.port.set_dout(high),
            _ => {}
        }
    }
}

/// Gives how far to trust a transfer (`None` skips it), and a record that tells the user why.
fn verdict(raw: &RawTransfer) -> (Option<Trust>, Option<Record>) {
    let Some(start) = raw.selected().first() else { return (None, None) };
    match (raw.fault, raw.start) {
        (Some(Fault::Glitch { line, at_ns, width_ns }), _) => {
            (None, Some(Record::Glitch { line: line_name(line), at_ns, width_ns }))
        }
        (Some(Fault::AfterGlitch), _) => (None, None),
        (Some(Fault::UnknownLevel { line, at_ns }), _) => {
            (None, Some(Record::UnknownLevel { line: line_name(line), at_ns }))
        }
        (Some(Fault::Undersampled), _) => {
            (Some(Trust::TimingOnly), Some(Record::Undersampled { at_ns: start.at_ns }))
        }
        (None, Start::Missed) if raw.has_end && raw.bits.make_sense() => {
            (Some(Trust::MayBeCut), None)
        }
        (None, Start::Missed) => {
            let has_clock = raw.selected().iter().any(|change| change.is_edge_of(CLK));
            (None, has_clock.then_some(Record::CutAtStart))
        }
        (None, _) => (Some(Trust::Whole), None),
    }
}

/// An error is the last item.
impl<R, I: Iterator<Item = Result<Change, CaptureError>>> Iterator for Replay<R, I> {
    type Item = Result<Record, CaptureError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.port.records.is_empty() {
            if let Some(change) = self.changes.next() {
                self.play(change);
            } else if let Some(raw) = self.transfers.next() {
                self.begin(raw);
            } else {
                self.port.cut(self.transfers.input.now_ns);
                break;
            }
        }
        let record = self.port.records.pop_front();
        match &record {
            Some(Record::Transfer(transfer)) => {
                let is_trusted = self.trust == Some(Trust::Whole);
                self.fit.take(transfer, is_trusted);
                if !is_trusted {
                    self.miss_a_transfer();
                }
            }
            Some(Record::Violation(violation)) if violation.rule == Rule::PartialByte => {
                self.fit.take_a_partial_byte();
            }
            _ => {}
        }
        record.map(Ok).or_else(|| {
            let error_if_idle = self.error_if_idle.take();
            self.transfers.input.failure.take().or(error_if_idle).map(Err)
        })
    }
}

impl<R, I> fmt::Debug for Replay<R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Replay").field("channels", &self.channels).finish_non_exhaustive()
    }
}
