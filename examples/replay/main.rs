//! Lists the commands, the violations and the final RAM in a logic analyser's capture.
//!
//! ```text
//! cargo run --example replay -- capture.sr
//! cargo run --example replay -- capture.csv --chip TM1638 --changes
//! ```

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
