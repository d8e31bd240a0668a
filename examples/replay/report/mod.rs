//! What the user reads: the assumptions, the records and a summary.

mod changes;
mod summary;

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, Read, Write};

use ht1628::sim::{Record, Replay, Rule, State};

use super::arguments::Arguments;
use super::formats::Origin;
use super::rate::format_hz;
use changes::Changes;
use summary::Counts;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Clean = 0,
    Violation = 1,
    BadCapture = 2,
}

pub struct Report<'a, W> {
    out: W,
    arguments: &'a Arguments,
    /// The file's own time at the start of the replay.
    origin_ns: i128,
    counts: Counts,
    /// Set by `--changes`, which also lists each broken rule only once.
    changes: Option<Changes>,
    broken_rules: HashSet<Rule>,
}

impl<'a, W: Write> Report<'a, W> {
    /// Tells what was assumed, and how to override it.
    pub fn begin(
        mut out: W,
        arguments: &'a Arguments,
        origin: Origin,
        replay: &Replay<impl Read>,
    ) -> io::Result<Self> {
        let note = if arguments.chip.is_none() { " (assumed; override with --chip)" } else { "" };
        writeln!(out, "Chip:     {}{note}", arguments.model())?;

        let lines = ["STB", "CLK", "DIO", "DOUT"].iter().zip(replay.channels());
        let lines: Vec<_> = lines.map(|(line, name)| format!("{line} = {name:?}")).collect();
        writeln!(
            out,
            "Channels: {} (override with --stb, --clk, --dio, --dout)",
            lines.join(", ")
        )?;

        let rate =
            replay.sample_rate_hz().map_or("none seen, so times count as exact".into(), format_hz);
        let note = if arguments.sample_rate_hz.is_none() {
            " (from the file; override with --sample-rate)"
        } else {
            ""
        };
        writeln!(out, "Sampling: {rate}{note}")?;

        let mut origin_ns = 0;
        match origin {
            Origin::Zero => {}
            Origin::SecondsBeforeZero(seconds) => origin_ns = -1_000_000_000 * i128::from(seconds),
            Origin::Date(date) => writeln!(out, "Time 0:   {date}")?,
        }
        writeln!(out)?;
        Ok(Self {
            out,
            arguments,
            origin_ns,
            counts: Counts::default(),
            changes: arguments.lists_changes.then(Changes::default),
            broken_rules: HashSet::new(),
        })
    }

    pub fn add(&mut self, record: &Record, state: &State) -> io::Result<()> {
        self.counts.add(record);
        match record {
            Record::Transfer(transfer) => match &mut self.changes {
                None => self.line(transfer.at_ns(), transfer),
                Some(changes) => {
                    let lines = changes.made_by(transfer, state);
                    lines.iter().try_for_each(|line| self.line(transfer.at_ns(), line))
                }
            },
            Record::Violation(violation) => {
                if self.broken_rules.insert(violation.rule()) || self.changes.is_none() {
                    self.line(violation.at_ns(), format_args!("VIOLATION: {violation}"))?;
                }
                Ok(())
            }
            Record::Glitch { line, at_ns, width_ns, .. } => {
                self.line(*at_ns, format_args!("skipped a frame: a {width_ns} ns glitch on {line}"))
            }
            Record::Undersampled { at_ns, .. } if self.changes.is_none() => {
                self.line(*at_ns, "skipped a frame: too few samples")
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

    fn line(&mut self, at_ns: u64, text: impl Display) -> io::Result<()> {
        let ns = i128::from(at_ns) + self.origin_ns;
        let whole_ms = format!("{}{}", if ns < 0 { "-" } else { "" }, ns.abs() / 1_000_000);
        writeln!(self.out, "{whole_ms:>7}.{:06} ms  {text}", ns.abs() % 1_000_000)
    }
}
