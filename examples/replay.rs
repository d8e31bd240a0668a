//! Lists the commands, the violations and the final RAM in a logic analyser's capture.
//!
//! ```text
//! cargo run --example replay --features sim -- capture.vcd
//! cargo run --example replay --features sim -- capture.vcd --chip TM1638 --stb D0 --clk D1 --dio D2
//! ```

use std::error::Error;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use ht1628::sim::{Model, Record, Replay, ReplayOptions};
use lexopt::prelude::*;

const USAGE: &str = "\
Usage: replay FILE [--chip PART] [--stb NAME] [--clk NAME] [--dio NAME] [--power-on]

  FILE         A VCD export from PulseView, sigrok-cli or the simulator; - reads standard input
  --chip PART  The chip's part number [HT1628]
  --stb NAME   The channel on STB [STB]; likewise --clk [CLK] and --dio [DIO]
  --power-on   The chip got its power at time 0, so check its start-up too

Exit status: 0 if no rule is broken, 1 if one is, 2 for a bad file or argument.";

/// The shortest limit that the chips have.
const SETUP_TIME_NS: u64 = 100;

struct Arguments {
    path: PathBuf,
    options: ReplayOptions,
}

/// `None` asks for help.
fn parse_arguments() -> Result<Option<Arguments>, lexopt::Error> {
    let (mut path, mut model, mut power_on) = (None, Model::Ht1628, false);
    let [mut stb, mut clk, mut dio] = ["STB", "CLK", "DIO"].map(String::from);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("chip") => model = parser.value()?.parse()?,
            Long("stb") => stb = parser.value()?.string()?,
            Long("clk") => clk = parser.value()?.string()?,
            Long("dio") => dio = parser.value()?.string()?,
            Long("power-on") => power_on = true,
            Short('h') | Long("help") => return Ok(None),
            Value(file) if path.is_none() => path = Some(PathBuf::from(file)),
            _ => return Err(argument.unexpected()),
        }
    }
    let options = ReplayOptions::new(model).with_channels(&stb, &clk, &dio);
    Ok(Some(Arguments {
        path: path.ok_or("name a capture file")?,
        options: if power_on { options.starting_at_power_on() } else { options },
    }))
}

fn main() -> ExitCode {
    let problem = match parse_arguments() {
        Ok(None) => {
            println!("{USAGE}");
            return ExitCode::SUCCESS;
        }
        Ok(Some(arguments)) => match list(&arguments, &mut BufWriter::new(io::stdout())) {
            Ok(violations) => return ExitCode::from(u8::from(violations > 0)),
            Err(error) if is_broken_pipe(&*error) => return ExitCode::from(2),
            Err(error) => format!("{}: {error}", arguments.path.display()),
        },
        Err(error) => format!("{error}\n\n{USAGE}"),
    };
    eprintln!("replay: {problem}");
    ExitCode::from(2)
}

fn is_broken_pipe(error: &(dyn Error + 'static)) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Returns the number of violations.
fn list(
    Arguments { path, options }: &Arguments,
    out: &mut impl Write,
) -> Result<u64, Box<dyn Error>> {
    let input: Box<dyn Read> =
        if path.as_os_str() == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut replay = Replay::new(input, options)?;
    let (mut frames, mut violations) = (0_u64, 0_u64);
    for record in &mut replay {
        match record? {
            Record::Transfer(transfer) => {
                frames += 1;
                writeln!(out, "{}  {transfer}", milliseconds(transfer.at_ns()))
            }
            Record::Violation(violation) => {
                violations += 1;
                writeln!(out, "{}  VIOLATION: {violation}", milliseconds(violation.at_ns()))
            }
            Record::CutAtStart => {
                writeln!(out, "The capture starts mid-frame: that frame is skipped.")
            }
            Record::CutAtEnd => writeln!(out, "The capture ends mid-frame: its whole bytes count."),
            _ => Ok(()),
        }?;
    }

    writeln!(out, "\n{}\n\nFrames: {frames}. Violations: {violations}.", replay.state())?;
    if frames == 0 {
        writeln!(out, "No whole command was seen: check --stb, --clk and --dio.")?;
    }
    let resolution_ns = replay.resolution_ns();
    if resolution_ns > SETUP_TIME_NS {
        writeln!(out, "Samples are {resolution_ns} ns apart, so shorter limits were not checked.")?;
    }
    out.flush()?;
    Ok(violations)
}

fn milliseconds(ns: u64) -> String {
    format!("{:>7}.{:06} ms", ns / 1_000_000, ns % 1_000_000)
}
