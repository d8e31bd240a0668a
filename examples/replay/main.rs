//! Lists the commands, the violations and the final RAM in a logic analyser's capture.
//!
//! ```text
//! cargo run --example replay -- capture.sr
//! cargo run --example replay -- capture.csv --chip TM1638 --changes
//! ```
//!
//! # Details
//!
//! - A limit counts as broken only if the error of one sample cannot explain it. If the file gives
//!   no sample rate, `replay` guesses the lowest that fits the edges.
//! - A glitch is at most 100 ns or one sample wide, and under a third of the usual clock pulse. If
//!   every byte still has eight bits, a short clock pulse is the firmware's fault, and no glitch.
//! - If DIO is set just before CLK rises, a key read can look like the write command `0xC2`. Such a
//!   transfer is skipped, unless its data shows which it is.
//! - If the capture starts with STB low, the first transfer is marked as possibly cut, or is
//!   skipped. If it ends with STB low, the whole bytes of the last transfer count.
//! - A channel's name may have scopes, as in `tb.host.clk`. Write `.clk` for a top-level `clk`.
//! - Channels are found from the first 32,768 changes. Pass `--dout` if those have no key read.
//!   Pass `--clk` and `--dio` if they have only another device's traffic. Analog channels are left
//!   out.
//! - In a VCD with no `$timescale`, one unit of time is one sample at `--sample-rate`.
//! - `replay` also reads a CSV saved by a spreadsheet, unless rounding made a pulse's width zero.
//! - A file may have 1,024 channels, and a VCD may have more if you name all three. A CSV line may
//!   have 1 MiB. A VCD word may have 4 KiB, or as much as its widest vector. An `.sr` may hold 64
//!   GiB of samples, 1 MiB of metadata and 200,000 files.
//!
//! # Rounded times
//!
//! If the file gives no sample rate, a duration that is one unit too short may have been rounded.
//!
//! | Such durations | Result |
//! |---|---|
//! | Many, in places that rounding at the usual rates cannot explain | Violations, and status 1 |
//! | Many, but a bus that is synchronous with the analyser could give them | A note, and status 2 |
//! | Few | A note. The status does not change |
//!
//! A clock that is synchronous with the analyser can mislead the guess of the rate in two ways.
//! `replay` may guess too low, and miss short pulses. Or it may take the capture for a simulator's
//! exact waveform, and blame the firmware for pulses that the analyser lost.

mod arguments;
mod changes;
mod csv;
mod format;
mod leds;
mod problem;
mod progress;
mod rate;
mod report;
mod session;
mod spread;
mod summary;
mod tally;

use std::ffi::OsString;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use ht1628::sim::Replay;

use arguments::{Arguments, USAGE};
use format::Capture;
use problem::Problem;
use progress::Progress;
use report::{Report, Verdict};

fn main() -> ExitCode {
    let progress = Progress::on_terminal();
    let mut out = BufWriter::new(progress.watching(io::stdout(), None));
    let outcome = run(std::env::args_os().skip(1), io::stdin(), &mut out, &progress);
    let outcome = out.flush().map_err(Problem::from).and(outcome);
    progress.wipe();
    ExitCode::from(outcome.unwrap_or_else(|problem| {
        if !is_broken_pipe(&problem) {
            eprintln!("replay: {problem}");
        }
        Verdict::Unproven
    }) as u8)
}

/// The whole program, apart from the terminal.
pub(crate) fn run(
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
    stdin: impl Read + 'static,
    out: &mut impl Write,
    progress: &Progress,
) -> Result<Verdict, Problem> {
    let parsed = Arguments::parse(arguments).map_err(|error| format!("{error}\n\n{USAGE}"))?;
    let Some(arguments) = parsed else {
        writeln!(out, "{USAGE}")?;
        return Ok(Verdict::Clean);
    };
    let outcome = Capture::open(&arguments, stdin, progress)
        .and_then(|capture| list(capture, &arguments, out));
    outcome.map_err(|problem| {
        if is_broken_pipe(&problem) {
            return problem;
        }
        format!("{}: {problem}", arguments.path.display()).into()
    })
}

fn list(capture: Capture, arguments: &Arguments, out: &mut impl Write) -> Result<Verdict, Problem> {
    let mut report = Report::new(out, arguments);
    let verdict = match capture {
        Capture::Vcd(text) => report.list(Replay::new(text, &arguments.options(None))?),
        Capture::Session(mut session) => {
            let (names, options) =
                (session.names.clone(), arguments.options(Some(session.rate_hz)));
            report.list(Replay::from_changes(&names, session.changes(), &options)?)
        }
        Capture::Csv(mut table) => {
            report.origin = table.origin();
            let options = arguments.options(table.rate_hz);
            let verdict = report.list(Replay::from_changes(&table.names(), &mut table, &options)?);
            report.add_notes(&table.notes)?;
            verdict
        }
    };
    report.repeat_warning()?;
    verdict
}

fn is_broken_pipe(problem: &Problem) -> bool {
    problem.downcast_ref::<io::Error>().is_some_and(|it| it.kind() == io::ErrorKind::BrokenPipe)
}
