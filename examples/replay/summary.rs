//! What the listing has seen, and the summary that follows it.

use std::collections::BTreeSet;
use std::io::{self, Write};

use ht1628::sim::{CaptureError, Change, Replay};

use super::arguments::Arguments;
use super::changes::Changes;
use super::csv::Notes;
use super::leds::{Grouping, ram_table};
use super::problem::SPREADSHEET_ADVICE;
use super::tally::Tally;

/// The shortest limit that the chips have.
const SETUP_TIME_NS: u64 = 100;

/// The changes of any format.
pub trait Input: Iterator<Item = Result<Change, CaptureError>> {}
impl<I: Iterator<Item = Result<Change, CaptureError>>> Input for I {}

#[derive(Default)]
pub struct Seen {
    pub transfers: u64,
    pub has_whole_transfer: bool,
    pub violations: u64,
    pub faults: Tally,
    /// When the last unlisted violation of a rule that garbles its transfer came.
    pub unlisted_garbling_ns: Option<u64>,
    pub unlisted_transfers: u64,
    pub skipped: u64,
    pub is_undersampled: bool,
    pub widest_glitch_ns: Option<u64>,
    pub unknown_lines: BTreeSet<&'static str>,
    pub changes: Changes,
}

impl Seen {
    pub fn sum_up<R>(
        &self,
        out: &mut dyn Write,
        arguments: &Arguments,
        replay: &Replay<R, impl Input>,
    ) -> io::Result<()> {
        let Self { transfers, violations, skipped, .. } = self;
        writeln!(out, "\n{}\n", replay.state())?;
        if arguments.changes.is_some() {
            writeln!(out, "{}\n", ram_table(replay.state()))?;
        }
        writeln!(out, "Frames: {transfers}. Violations: {violations}.")?;
        self.faults.write_counts(out)?;
        if let count @ 1.. = self.unlisted_transfers {
            writeln!(
                out,
                "Frames that are not listed, because they are not valid commands: {count}."
            )?;
        }
        if *skipped > 0 {
            writeln!(
                out,
                "Skipped frames: {skipped}. That is the capture's fault, not the firmware's.\n\
                 So the chip's real RAM and settings may differ from those above."
            )?;
        } else if !self.has_whole_transfer {
            writeln!(
                out,
                "No whole command was seen: check the wiring and --stb, --clk and --dio, or record \
                 for longer."
            )?;
        }
        if let Some(widest_ns) = self.widest_glitch_ns {
            // Another glitch of as many samples can measure a nanosecond more.
            let ns = (widest_ns / 10 + 1).saturating_mul(10);
            writeln!(
                out,
                "To ignore the glitches and read those frames, add --ignore-glitches {ns}."
            )?;
        }
        for line in &self.unknown_lines {
            writeln!(out, "Give {line} a level throughout each frame: drive it, or pull it up.")?;
        }
        if self.is_undersampled {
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
        if replay.has_times_in_doubt() {
            let amount = if replay.has_many_times_in_doubt() { "Many" } else { "Some" };
            writeln!(
                out,
                "{amount} times miss a limit by one sample. They are not counted as violations, \
                 because the file's times\nmay have been rounded from another sample rate. To \
                 check them, give the real rate with --sample-rate."
            )?;
        }
        if arguments.changes == Some(Grouping::ByGrid) && self.changes.suit_a_listing_by_bit() {
            writeln!(
                out,
                "Most changes fall on one bit, so this panel may have one digit on each bit. Try \
                 --by-bit."
            )?;
        }
        let model = arguments.model();
        if !replay.fitting_models().any(|other| other == model) {
            let names: Vec<_> = replay.fitting_models().map(|model| model.to_string()).collect();
            let others =
                if names.is_empty() { "no other chip either".into() } else { names.join(", ") };
            writeln!(out, "The traffic does not fit the {model}. It fits {others}.")?;
        }
        Ok(())
    }

    /// What the CSV reader noticed.
    pub fn write_notes(&self, out: &mut dyn Write, notes: &Notes) -> io::Result<()> {
        let Notes { analog_columns, time_unit_ns, repeated_time_line } = notes;
        for name in analog_columns {
            writeln!(out, "{name:?} has values other than 0 and 1, so it was left out.")?;
        }
        match repeated_time_line {
            Some(line) => writeln!(
                out,
                "The times have been rounded, to as much as {time_unit_ns} ns. Line {line} has the \
                 same time as the line before it.\n{SPREADSHEET_ADVICE}."
            ),
            None if self.is_undersampled && *time_unit_ns > SETUP_TIME_NS => writeln!(
                out,
                "The times may also have been rounded, to {time_unit_ns} ns.\n{SPREADSHEET_ADVICE}."
            ),
            None => Ok(()),
        }
    }
}
