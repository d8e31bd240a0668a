//! The conversation: ask, listen, take the answer, and again.

mod answers;
mod commands;
mod console;
mod editor;
mod ending;
mod keys;
mod pattern;
mod questions;
mod review;
mod texts;
mod wrap;

use embedded_io::{Read, ReadReady, Write};
use ht1628::Debouncer;
use ht1628::bus::ReadBus;

use crate::journal::{Journal, Question};
use crate::wires::Wires;
use console::Console;
use editor::{Input, Line, MAX_LINE};

/// How a [`Wizard::run`] ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The code was printed.
    Finished,
    /// The input ended first, or the user typed `quit`.
    Stopped,
}

/// The wizard, with the answers that it has been given.
#[derive(Default)]
pub struct Wizard {
    journal: Journal,
    terminal_echoes: bool,
}

impl Wizard {
    /// A wizard with no answers. It echoes what is typed, as a serial terminal expects.
    pub fn new() -> Self {
        Self::default()
    }

    /// For a terminal that shows what is typed by itself.
    #[must_use]
    pub fn without_echo(self) -> Self {
        Self { terminal_echoes: true, ..self }
    }

    /// Talks with a person on `port` about the panel on `bus`.
    ///
    /// Another run goes on where this one ended, or at the test pattern if this one finished.
    ///
    /// # Errors
    ///
    /// If `port` fails. Trouble on `bus` is explained to the user instead.
    pub fn run<P: Read + ReadReady + Write>(
        &mut self,
        port: &mut P,
        bus: &mut impl ReadBus,
    ) -> Result<Outcome, P::Error> {
        let mut dialogue = Dialogue {
            journal: &mut self.journal,
            console: Console::new(port, !self.terminal_echoes),
            bus,
            lines_are_checked: false,
            doubted: None,
            wanted: None,
            debouncer: Debouncer::new(),
            now_ms: 0,
        };
        let outcome = dialogue.hold()?;
        dialogue.console.flush()?;
        Ok(outcome)
    }
}

struct Dialogue<'a, P: Write> {
    journal: &'a mut Journal,
    console: Console<'a, P>,
    bus: &'a mut dyn Wires,
    lines_are_checked: bool,
    /// The last answer, if it contradicted others. It is accepted if it comes again.
    doubted: Option<Line>,
    /// The step that the user has just taken back. It is asked before any other.
    wanted: Option<Question>,
    debouncer: Debouncer,
    now_ms: u32,
}

/// What the wizard is waiting for.
#[derive(Clone, Copy)]
enum Awaited {
    Answer(Question),
    MendedLines,
    KeyPress,
}

/// What to do after a line from the user.
enum Next {
    /// Read another line for the same question.
    Retry,
    /// Ask the first question that has no answer, in full. It may be the same one.
    Ask,
    End(Outcome),
}

impl<P: Read + ReadReady + Write> Dialogue<'_, P> {
    fn hold(&mut self) -> Result<Outcome, P::Error> {
        let is_new = self.journal.steps().next().is_none();
        writeln!(self.console, "{}", if is_new { texts::WELCOME } else { texts::WELCOME_BACK });
        loop {
            self.doubted = None;
            let awaited = self.ask();
            loop {
                match self.listen(awaited)? {
                    Next::Retry => {}
                    Next::Ask => break,
                    Next::End(outcome) => return Ok(outcome),
                }
            }
        }
    }

    fn listen(&mut self, awaited: Awaited) -> Result<Next, P::Error> {
        write!(self.console, "> ");
        let input = match awaited {
            Awaited::KeyPress => self.read_or_find_key()?,
            _ => Some(self.console.read()?),
        };
        Ok(match input {
            None => Next::Ask,
            Some(Input::End) => self.stop(),
            Some(Input::NotUtf8) => self.refuse(texts::NOT_UTF_8),
            Some(Input::TooLong) => {
                self.refuse(format_args!("An answer can have {MAX_LINE} bytes. Try a shorter one."))
            }
            Some(Input::Line(line)) => {
                let text = line.trim();
                self.obey(awaited, text).unwrap_or_else(|| self.take_answer(awaited, text))
            }
        })
    }

    fn refuse(&mut self, reason: impl core::fmt::Display) -> Next {
        writeln!(self.console, "{reason}");
        Next::Retry
    }
}
