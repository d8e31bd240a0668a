//! What the user reads: the assumptions, the records and a summary.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Display;
use std::io::{self, Write};

use ht1628::sim::{CaptureError, Change, Record, Replay, Rule, State};

use super::arguments::Arguments;
use super::changes::Changes;
use super::csv::{Notes, Origin};
use super::problem::{Problem, SPREADSHEET_ADVICE};
use super::rate::format_hz;

/// The shortest limit that the chips have.
const SETUP_TIME_NS: u64 = 100;

const ANOTHER_BUS_WARNING: &str = "\
WARNING: this does not look like the chip's bus. It is checked only because you named the channels.
It may be another bus, or the sample rate may be too low, or the firmware may be badly wrong.";

/// The changes of any format.
pub trait Input: Iterator<Item = Result<Change, CaptureError>> {}
impl<I: Iterator<Item = Result<Change, CaptureError>>> Input for I {}

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Clean = 0,
    Violation = 1,
    Unproven = 2,
}

pub struct Report<'a> {
    out: &'a mut dyn Write,
    arguments: &'a Arguments,
    pub origin: Origin,
    looks_like_another_bus: bool,
    seen: Seen,
}

#[derive(Default)]
struct Seen {
    transfers: u64,
    has_whole_transfer: bool,
    violations: u64,
    broken_rules: HashSet<Rule>,
    skipped: u64,
    is_undersampled: bool,
    widest_glitch_ns: Option<u64>,
    unknown_lines: BTreeSet<&'static str>,
    changes: Changes,
}

impl<'a> Report<'a> {
    pub fn new(out: &'a mut dyn Write, arguments: &'a Arguments) -> Self {
        Self {
            out,
            arguments,
            origin: Origin::default(),
            looks_like_another_bus: false,
            seen: Seen::default(),
        }
    }

    /// What was read before a failure is summed up too.
    pub fn list<R>(&mut self, mut replay: Replay<R, impl Input>) -> Result<Verdict, Problem> {
        self.tell_assumptions(&replay)?;
        let mut failure = None;
        while let Some(record) = replay.next() {
            match record {
                Ok(record) => self.add(&record, replay.state())?,
                Err(error) => failure = Some(error),
            }
        }
        self.sum_up(&replay)?;
        match (failure, &self.seen) {
            (Some(error), _) => Err(error.into()),
            (_, Seen { violations: 1.., .. }) => Ok(Verdict::Violation),
            (_, Seen { skipped: 0, has_whole_transfer: true, .. }) => Ok(Verdict::Clean),
            _ => Ok(Verdict::Unproven),
        }
    }

    fn tell_assumptions<R>(&mut self, replay: &Replay<R, impl Input>) -> io::Result<()> {
        self.looks_like_another_bus = replay.looks_like_another_bus();
        if self.looks_like_another_bus {
            writeln!(self.out, "{ANOTHER_BUS_WARNING}\n")?;
        }
        let (out, model) = (&mut self.out, self.arguments.model());
        let note = match &self.arguments.chip {
            None => " (assumed; override with --chip)".into(),
            Some((_, part)) if part.eq_ignore_ascii_case(&model.to_string()) => String::new(),
            Some((_, part)) => format!(" (the {part} is taken for a {model})"),
        };
        writeln!(out, "Chip:     {model}{note}")?;

        let lines = ["STB", "CLK", "DIO", "DOUT"].iter().zip(replay.channels());
        let lines: Vec<_> = lines.map(|(line, name)| format!("{line} = {name:?}")).collect();
        let lines = lines.join(", ");
        writeln!(out, "Channels: {lines} (override with --stb, --clk, --dio, --dout)")?;

        let note = match self.arguments.sample_rate_hz {
            Some(_) => "",
            None if replay.is_sample_rate_a_guess() => {
                " (a guess from the times of the edges; override with --sample-rate)"
            }
            None if replay.sample_rate_hz().is_none() => " (override with --sample-rate)",
            None => " (from the file; override with --sample-rate)",
        };
        let rate = replay.sample_rate_hz().map(format_hz);
        let rate = rate.as_deref().unwrap_or("none seen, so times count as exact");
        writeln!(out, "Sampling: {rate}{note}")?;
        if let Some(date) = self.origin.date {
            writeln!(out, "Time 0:   {date}")?;
        }
        writeln!(out)
    }

    fn add(&mut self, record: &Record, state: &State) -> io::Result<()> {
        let (seen, lists_all) = (&mut self.seen, !self.arguments.lists_changes);
        match *record {
            Record::Transfer(ref transfer) => {
                seen.transfers += 1;
                seen.has_whole_transfer |= transfer.is_whole();
                if lists_all {
                    return self.line(transfer.at_ns(), transfer);
                }
                let lines = seen.changes.made_by(transfer, state);
                lines.iter().try_for_each(|line| self.line(transfer.at_ns(), line))
            }
            Record::Violation(violation) => {
                seen.violations += 1;
                if seen.broken_rules.insert(violation.rule()) || lists_all {
                    self.line(violation.at_ns(), format_args!("VIOLATION: {violation}"))?;
                }
                Ok(())
            }
            Record::Glitch { line, at_ns, width_ns, .. } => {
                seen.widest_glitch_ns = seen.widest_glitch_ns.max(Some(width_ns));
                self.skip(at_ns, format_args!("a {width_ns} ns glitch on {line}"))
            }
            Record::UnknownLevel { line, at_ns, .. } => {
                seen.unknown_lines.insert(line);
                self.skip(at_ns, format_args!("the level of {line} is unknown"))
            }
            Record::Undersampled { at_ns, .. } => {
                seen.is_undersampled = true;
                seen.skipped += u64::from(!lists_all);
                if lists_all {
                    self.skip(at_ns, "too few samples, so it is doubtful")
                } else {
                    Ok(())
                }
            }
            Record::CutAtStart => {
                writeln!(self.out, "The capture starts mid-frame: that frame is skipped.")
            }
            Record::CutAtEnd => {
                writeln!(self.out, "The capture ends mid-frame: its whole bytes count.")
            }
            _ => Ok(()),
        }
    }

    fn skip(&mut self, at_ns: u64, cause: impl Display) -> io::Result<()> {
        self.seen.skipped += 1;
        self.line(at_ns, format_args!("skipped a frame: {cause}"))
    }

    fn line(&mut self, at_ns: u64, text: impl Display) -> io::Result<()> {
        let ns = i128::from(at_ns) + self.origin.ns;
        let whole_ms = format!("{}{}", if ns < 0 { "-" } else { "" }, ns.abs() / 1_000_000);
        writeln!(self.out, "{whole_ms:>7}.{:06} ms  {text}", ns.abs() % 1_000_000)
    }

    fn sum_up<R>(&mut self, replay: &Replay<R, impl Input>) -> io::Result<()> {
        let (out, seen @ Seen { transfers, violations, skipped, .. }) = (&mut self.out, &self.seen);
        writeln!(out, "\n{}\n\nFrames: {transfers}. Violations: {violations}.", replay.state())?;
        if *skipped > 0 {
            writeln!(
                out,
                "Skipped frames: {skipped}. That is the capture's fault, not the firmware's.\n\
                 What the chip holds may differ from what is shown."
            )?;
        } else if !seen.has_whole_transfer {
            writeln!(
                out,
                "No whole command was seen: check the wiring and --stb, --clk and --dio, or record \
                 for longer."
            )?;
        }
        if let Some(widest_ns) = seen.widest_glitch_ns {
            // Another glitch of as many samples can measure a nanosecond more.
            let ns = (widest_ns / 10 + 1).saturating_mul(10);
            writeln!(out, "To read past each glitch, add --ignore-glitches {ns}.")?;
        }
        for line in &seen.unknown_lines {
            writeln!(out, "Give {line} a level throughout each frame: drive it, or pull it up.")?;
        }
        if seen.is_undersampled {
            writeln!(
                out,
                "The sample rate is too low for this bus. Take four or more samples of each \
                 pulse,\nand sample at 10 MHz or more to check every limit."
            )?;
        }
        let ns = replay.resolution_ns();
        if ns > SETUP_TIME_NS {
            writeln!(out, "Samples are {ns} ns apart, so shorter limits were not checked.")?;
        }
        let model = self.arguments.model();
        if !replay.fitting_models().any(|other| other == model) {
            let names: Vec<_> = replay.fitting_models().map(|model| model.to_string()).collect();
            let others =
                if names.is_empty() { "no other chip either".into() } else { names.join(", ") };
            writeln!(out, "The traffic does not fit the {model}. It fits {others}.")?;
        }
        Ok(())
    }

    /// A long listing pushes the first warning off the screen, so the output ends with it too.
    pub fn repeat_warning(&mut self) -> io::Result<()> {
        if self.looks_like_another_bus {
            writeln!(self.out, "\n{ANOTHER_BUS_WARNING}")?;
        }
        Ok(())
    }

    pub fn add_notes(&mut self, notes: &Notes) -> io::Result<()> {
        let Notes { analog_columns, time_unit_ns, repeated_time_line } = notes;
        for name in analog_columns {
            writeln!(self.out, "{name:?} has values other than 0 and 1, so it was left out.")?;
        }
        let rounding = match repeated_time_line {
            Some(line) => format!(
                "have been rounded to as much as {time_unit_ns} ns, so that line {line} repeats one"
            ),
            None if self.seen.is_undersampled && *time_unit_ns > SETUP_TIME_NS => {
                format!("may also have been rounded, to {time_unit_ns} ns")
            }
            None => return Ok(()),
        };
        writeln!(self.out, "The times {rounding}. {SPREADSHEET_ADVICE}.")
    }
}
