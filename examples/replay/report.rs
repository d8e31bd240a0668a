//! What the user reads: the assumptions, the records and a summary.

use std::fmt::Display;
use std::io::{self, Write};

use ht1628::sim::{Record, Replay, Rule, State, Transfer, Violation};

use super::arguments::Arguments;
use super::csv::{Notes, Origin};
use super::problem::Problem;
use super::rate::format_hz;
use super::summary::{Input, Seen};
use super::tally::FIRST_FEW;

/// A transfer that breaks one of these is no command, so it is listed only with its violation.
const GARBLING_RULES: [Rule; 3] = [Rule::PartialByte, Rule::UnknownCommand, Rule::UnexpectedData];

const ANOTHER_BUS_WARNING: &str = "\
WARNING: this does not look like the chip's bus. It is checked only because you named the channels.
It may be another bus, or the sample rate may be too low, or the firmware may be badly wrong.";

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

    /// Writes the listing and the summary. If the file fails midway, the summary covers its start.
    pub fn list<R>(&mut self, mut replay: Replay<R, impl Input>) -> Result<Verdict, Problem> {
        self.tell_assumptions(&replay)?;
        let mut failure = None;
        while let Some(record) = replay.next() {
            match record {
                Ok(record) => self.add(&record, replay.state())?,
                Err(error) => failure = Some(error),
            }
        }
        self.seen.sum_up(self.out, self.arguments, &replay)?;
        match (failure, &self.seen) {
            (Some(error), _) => Err(error.into()),
            (_, Seen { violations: 1.., .. }) => Ok(Verdict::Violation),
            _ if replay.has_many_times_in_doubt() => Ok(Verdict::Unproven),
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
        let rate = rate.as_deref().unwrap_or("no sample rate was found, so times count as exact");
        writeln!(out, "Sampling: {rate}{note}")?;
        if let Some(date) = self.origin.date {
            writeln!(out, "Time 0:   {date}")?;
        }
        writeln!(out)
    }

    fn add(&mut self, record: &Record, state: &State) -> io::Result<()> {
        match *record {
            Record::Transfer(ref transfer) => self.add_transfer(transfer, state),
            Record::Violation(violation) => self.add_violation(violation),
            Record::Glitch { line, at_ns, width_ns, .. } => {
                self.seen.widest_glitch_ns = self.seen.widest_glitch_ns.max(Some(width_ns));
                let cause = format!("a {width_ns} ns glitch on {line}");
                self.skip(at_ns, &format!("a glitch on {line}"), &cause)
            }
            Record::UnknownLevel { line, at_ns, .. } => {
                self.seen.unknown_lines.insert(line);
                let cause = format!("the level of {line} is unknown");
                self.skip(at_ns, &cause, &cause)
            }
            Record::Undersampled { at_ns, .. } => {
                self.seen.is_undersampled = true;
                if self.arguments.changes.is_some() {
                    self.seen.skipped += 1;
                    return Ok(());
                }
                let cause = "it has too few samples, so its bytes are doubtful";
                self.skip(at_ns, cause, cause)
            }
            Record::CutAtStart => {
                writeln!(self.out, "The capture starts mid-frame. That frame is skipped.")
            }
            Record::CutAtEnd => {
                writeln!(
                    self.out,
                    "The capture ends mid-frame. The whole bytes of that frame are used."
                )
            }
            _ => Ok(()),
        }
    }

    fn add_transfer(&mut self, transfer: &Transfer, state: &State) -> io::Result<()> {
        self.seen.transfers += 1;
        self.seen.has_whole_transfer |= transfer.is_whole();
        if let Some(grouping) = self.arguments.changes {
            let lines = self.seen.changes.made_by(transfer, state, grouping);
            return lines.iter().try_for_each(|line| self.line(transfer.at_ns(), line));
        }
        // A transfer's violations come just before it.
        if self.seen.unlisted_garbling_ns > Some(transfer.at_ns()) {
            self.seen.unlisted_transfers += 1;
            return Ok(());
        }
        self.line(transfer.at_ns(), transfer)
    }

    fn add_violation(&mut self, violation: Violation) -> io::Result<()> {
        self.seen.violations += 1;
        let text = violation.to_string();
        // Its measurement is in brackets, and its remedy follows a colon.
        let fault = text.split(['(', ':']).next().unwrap_or(&text).trim_end();
        let most_listed = if self.arguments.changes.is_some() { 1 } else { FIRST_FEW };
        if self.seen.faults.admits(fault, most_listed) {
            return self.line(violation.at_ns(), format_args!("VIOLATION: {text}"));
        }
        if GARBLING_RULES.contains(&violation.rule()) {
            self.seen.unlisted_garbling_ns = Some(violation.at_ns());
        }
        Ok(())
    }

    fn skip(&mut self, at_ns: u64, kind: &str, cause: &str) -> io::Result<()> {
        self.seen.skipped += 1;
        if self.seen.faults.admits(&format!("skipped a frame: {kind}"), FIRST_FEW) {
            self.line(at_ns, format_args!("skipped a frame: {cause}"))?;
        }
        Ok(())
    }

    fn line(&mut self, at_ns: u64, text: impl Display) -> io::Result<()> {
        let ns = i128::from(at_ns) + self.origin.ns;
        let whole_ms = format!("{}{}", if ns < 0 { "-" } else { "" }, ns.abs() / 1_000_000);
        writeln!(self.out, "{whole_ms:>7}.{:06} ms  {text}", ns.abs() % 1_000_000)
    }

    /// A long listing pushes the first warning off the screen, so the output ends with it too.
    pub fn repeat_warning(&mut self) -> io::Result<()> {
        if self.looks_like_another_bus {
            writeln!(self.out, "\n{ANOTHER_BUS_WARNING}")?;
        }
        Ok(())
    }

    pub fn add_notes(&mut self, notes: &Notes) -> io::Result<()> {
        self.seen.write_notes(self.out, notes)
    }
}
