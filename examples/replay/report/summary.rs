//! The end of a report: the chip's state, the verdict, and advice.

use std::io::{self, Read, Write};

use ht1628::sim::{Record, Replay};

use super::super::formats::Notes;
use super::{Report, Verdict};

/// The shortest limit that the chips have.
const SETUP_TIME_NS: u64 = 100;

#[derive(Default)]
pub struct Counts {
    frames: u64,
    violations: u64,
    undersampled: u64,
    glitches: u64,
    widest_glitch_ns: u64,
}

impl Counts {
    pub fn add(&mut self, record: &Record) {
        match record {
            Record::Transfer(_) => self.frames += 1,
            Record::Violation(_) => self.violations += 1,
            Record::Undersampled { .. } => self.undersampled += 1,
            Record::Glitch { width_ns, .. } => {
                self.glitches += 1;
                self.widest_glitch_ns = self.widest_glitch_ns.max(*width_ns);
            }
            _ => {}
        }
    }
}

impl<W: Write> Report<'_, W> {
    pub fn sum_up(&mut self, replay: &Replay<impl Read>) -> io::Result<Verdict> {
        let Counts { frames, violations, undersampled, glitches, widest_glitch_ns } = self.counts;
        let (out, skipped) = (&mut self.out, undersampled + glitches);
        writeln!(out, "\n{}\n\nFrames: {frames}. Violations: {violations}.", replay.state())?;
        if skipped > 0 {
            writeln!(
                out,
                "Skipped frames: {skipped}. That is the capture's fault, not the firmware's.\n\
                 What the chip holds may differ from what is shown."
            )?;
        } else if frames == 0 {
            writeln!(out, "No whole command was seen: check --stb, --clk and --dio.")?;
        }
        if glitches > 0 {
            // Another glitch of as many samples can measure a nanosecond more.
            let ns = (widest_glitch_ns / 10 + 1).saturating_mul(10);
            writeln!(out, "To read past each glitch, add --ignore-glitches {ns}.")?;
        }
        if undersampled > 0 {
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
        Ok(match (violations, skipped) {
            (0, 0) => Verdict::Clean,
            (0, _) => Verdict::BadCapture,
            _ => Verdict::Violation,
        })
    }

    pub fn add_notes(&mut self, notes: &Notes) -> io::Result<()> {
        let Notes { analog_columns, time_unit_ns, repeated_time_line } = notes;
        for name in analog_columns {
            writeln!(self.out, "{name:?} has values other than 0 and 1, so it was left out.")?;
        }
        let advice =
            "A spreadsheet saves only the digits that it shows: use the analyser's export.";
        if let Some(line) = repeated_time_line {
            writeln!(
                self.out,
                "The times have been rounded to as much as {time_unit_ns} ns, so that line {line} \
                 repeats one. {advice}"
            )?;
        } else if self.counts.undersampled > 0 && *time_unit_ns > SETUP_TIME_NS {
            writeln!(
                self.out,
                "The times may also have been rounded, to {time_unit_ns} ns. {advice}"
            )?;
        }
        Ok(())
    }
}
