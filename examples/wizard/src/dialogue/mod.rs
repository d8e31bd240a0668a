//! The conversation: ask, listen, take the answer, and again.

mod answers;
mod check;
mod command;
mod console;
mod editor;
mod ending;
mod flow;
mod keys;
mod part_number;
mod pattern;
mod questions;
mod record;
mod review;
mod texts;
mod verdict;
mod wrap;

use embedded_io::{Read, ReadReady, Write};
use ht1628::bus::ReadBus;

use crate::journal::{Journal, Question};
use crate::survey::chosen_part;
use crate::wires::Wires;
use crate::words::{NO, NOTHING, is_any_of, without_full_stop};
use answers::Listener;
use command::Command;
use console::{Console, Output};
use editor::{Input, Line, MAX_LINE};
pub use flow::Outcome;
use flow::{Awaited, Next};
use keys::Scanner;
use questions::Asker;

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

    /// Turns the echo off. Use this if the terminal itself shows what the user types.
    #[must_use]
    pub fn without_echo(self) -> Self {
        Self { terminal_echoes: true, ..self }
    }

    /// Talks with a person on `port` about the panel on `bus`.
    ///
    /// The wizard keeps its answers. If this run stops early, the next run goes on at the same
    /// question. If this run finishes, the next run starts at the test patterns.
    ///
    /// # Errors
    ///
    /// Returns the error of `port`, if that fails. An error on `bus` is not returned: the wizard
    /// explains it to the user.
    pub fn run<P: Read + ReadReady + Write>(
        &mut self,
        port: &mut P,
        bus: &mut impl ReadBus,
    ) -> Result<Outcome, P::Error> {
        let mut dialogue = Dialogue {
            journal: &mut self.journal,
            console: Console::new(port, !self.terminal_echoes),
            bus,
            scanner: Scanner::new(),
            lines_are_checked: false,
            legend: "",
            queried: None,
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
    scanner: Scanner,
    lines_are_checked: bool,
    /// See [`Asker::legend`].
    legend: &'static str,
    /// See [`Listener::queried`].
    queried: Option<Line>,
}

impl<P: Read + ReadReady + Write> Dialogue<'_, P> {
    fn hold(&mut self) -> Result<Outcome, P::Error> {
        let is_new = self.journal.steps().next().is_none();
        writeln!(self.console, "{}", if is_new { texts::WELCOME } else { texts::WELCOME_BACK });
        loop {
            self.queried = None;
            let awaited = self.ask();
            loop {
                match self.listen(awaited)? {
                    Next::Retry => {}
                    Next::Ask => break,
                    Next::Finish => return Ok(ending::finish(self.journal, &mut self.console)),
                    Next::Stop => return Ok(ending::stop(self.journal, &mut self.console)),
                }
            }
        }
    }

    fn ask(&mut self) -> Awaited {
        writeln!(self.console);
        if !self.check_lines() {
            return Awaited::MendedLines;
        }
        loop {
            let (out, legend) = (&mut self.console, &mut self.legend);
            match (Asker { journal: self.journal, out, bus: self.bus, legend }).ask() {
                Some(awaited @ Awaited::Answer(Question::Pattern)) => {
                    self.journal.end_review();
                    return awaited;
                }
                Some(awaited) => return awaited,
                None => review::start(self.journal, &mut self.console),
            }
        }
    }

    /// Checks the wires to the chip. If they have a fault, it tells the user and returns false.
    fn check_lines(&mut self) -> bool {
        let Some(part) = chosen_part(self.journal) else {
            self.lines_are_checked = false;
            return true;
        };
        if !self.lines_are_checked {
            let (result, out) = (part.start(self.bus), &mut self.console);
            self.lines_are_checked = result.is_ok();
            match result {
                Ok(()) if part.has_keys() => {
                    writeln!(out, "The {part} replies, so its wires are good.");
                }
                Ok(()) => writeln!(
                    out,
                    "The {part} has no keys and never replies, so I cannot check its wires.\n\
                     I can tell only that DIO is not stuck low."
                ),
                Err(error) => writeln!(out, "{}\n{}", texts::advice(&error), texts::CHECK_AGAIN),
            }
        }
        self.lines_are_checked
    }

    fn listen(&mut self, awaited: Awaited) -> Result<Next, P::Error> {
        write!(self.console, "> ");
        let input = match awaited {
            Awaited::KeyPress => self.read_or_find_key()?,
            _ => Some(self.console.read()?),
        };
        Ok(match input {
            None => Next::Ask,
            Some(Input::End) => Next::Stop,
            Some(Input::NotUtf8) => self.console.refuse(&texts::NOT_UTF_8),
            Some(Input::TooLong) => self
                .console
                .refuse(&format_args!("That answer has over {MAX_LINE} bytes. Try a shorter one.")),
            Some(Input::Line(line)) if asks_for_check(awaited, line.trim()) => self.check()?,
            Some(Input::Line(line)) => self.take(awaited, line.trim()),
        })
    }

    fn check(&mut self) -> Result<Next, P::Error> {
        match (chosen_part(self.journal), self.journal.answer(Question::Part)) {
            (Some(part), Some(number)) => check::run(&mut self.console, self.bus, part, number),
            _ => Ok(Next::Ask),
        }
    }

    fn take(&mut self, awaited: Awaited, text: &str) -> Next {
        let (journal, out) = (&mut *self.journal, &mut self.console);
        if let Some(command) = Command::parse(text, awaited, journal) {
            return command.obey(awaited, journal, out);
        }
        let is = |words| is_any_of(without_full_stop(text), words);
        match awaited {
            Awaited::Answer(question) => {
                Listener { journal, out, queried: &mut self.queried }.take(question, text)
            }
            Awaited::MendedLines => {
                self.lines_are_checked = is(&["skip"]);
                Next::Ask
            }
            Awaited::KeyPress if is(&["", "done"]) || is(NO) || is(NOTHING) => Next::Finish,
            Awaited::KeyPress => out.refuse(&format_args!(
                "No key was pressed, so I cannot use {text:?}.\n\
                 Press the key first, and then I will ask for its name.\n{}",
                texts::KEY_PRESS
            )),
        }
    }

    /// Waits for a line, or gives `None` as soon as a key is pressed.
    fn read_or_find_key(&mut self) -> Result<Option<Input>, P::Error> {
        let Some(part) = chosen_part(self.journal) else { return Ok(None) };
        let mut has_warned = false;
        loop {
            if let Some(input) = self.console.poll()? {
                return Ok(Some(input));
            }
            match self.scanner.scan(part, self.bus) {
                Ok(pressed) if pressed.is_empty() => {}
                Ok(pressed) => {
                    self.console.interrupt();
                    pressed.iter().for_each(|key| keys::add(self.journal, &mut self.console, key));
                    return Ok(None);
                }
                Err(_) if has_warned => {}
                Err(error) => {
                    has_warned = true;
                    self.console.interrupt();
                    write!(self.console, "I cannot read the keys. {}\n> ", texts::advice(&error));
                }
            }
        }
    }
}

/// At later questions, "check" may be the name of an icon or a key.
fn asks_for_check(awaited: Awaited, text: &str) -> bool {
    matches!(awaited, Awaited::Answer(Question::Digits) | Awaited::MendedLines)
        && is_any_of(without_full_stop(text), &["check"])
}
