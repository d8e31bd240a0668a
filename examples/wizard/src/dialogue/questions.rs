//! Picks the next question, lights the panel for it, and asks it.

use core::fmt;

use embedded_io::{Read, ReadReady, Write};
use ht1628::{Key, Led, ScanError};

use super::console::Console;
use super::pattern::Expected;
use super::{Awaited, Dialogue, texts};
use crate::code::{Code, Conflict};
use crate::journal::{Journal, Question};
use crate::leds::{LedSet, Probe};
use crate::panel_map::PanelMap;
use crate::part::{Error, Part};
use crate::survey::{Survey, Unfinished, chosen_part};
use crate::wires::Wires;

impl<P: Read + ReadReady + Write> Dialogue<'_, P> {
    pub fn ask(&mut self) -> Awaited {
        writeln!(self.console);
        if !self.check_lines() {
            return Awaited::MendedLines;
        }
        self.wanted = self.wanted.filter(|&question| self.journal.answer(question).is_none());
        loop {
            let (journal, console, bus) = (&*self.journal, &mut self.console, &mut *self.bus);
            let mut asker = Asker { journal, console, bus };
            let wanted = self.wanted.and_then(|question| asker.ask_out_of_turn(question));
            match wanted.or_else(|| asker.ask_first_open_question()) {
                Some(awaited @ Awaited::Answer(Question::Pattern)) => {
                    self.end_review();
                    return awaited;
                }
                Some(awaited) => return awaited,
                None => self.review(),
            }
        }
    }

    /// False if there is something to mend. The user has then been told what.
    fn check_lines(&mut self) -> bool {
        let Some(part) = chosen_part(self.journal).filter(|_| !self.lines_are_checked) else {
            return true;
        };
        let result = part.start(self.bus);
        self.lines_are_checked = result.is_ok();
        match result {
            Ok(()) if part.has_keys() => {
                writeln!(self.console, "The {part} replies, so its wires are good.")
            }
            Ok(()) => writeln!(self.console, "A {part} never replies, so I can check only DIO."),
            Err(error) => writeln!(self.console, "{}\n{}", advice(&error), texts::CHECK_AGAIN),
        }
        self.lines_are_checked
    }
}

/// What to check after `error`.
pub fn advice(error: &Error) -> &'static str {
    match error {
        Error::Scan(ScanError::StuckLow) => texts::STUCK_LOW,
        Error::Scan(_) => texts::NO_CHIP,
        _ => texts::BUS_FAILED,
    }
}

/// The parts of a dialogue that asking needs. It changes no answer.
struct Asker<'a, 'b, P: Write> {
    journal: &'a Journal,
    console: &'a mut Console<'b, P>,
    bus: &'a mut dyn Wires,
}

impl<P: Read + ReadReady + Write> Asker<'_, '_, P> {
    /// `None` for a question that can only be asked in its turn.
    fn ask_out_of_turn(&mut self, question: Question) -> Option<Awaited> {
        match question {
            Question::WhatIsLit(probe) => {
                Some(self.ask_what_is_lit(&Survey::new(self.journal)?, probe))
            }
            Question::KeyName(key) => Some(self.ask_for_name(key)),
            Question::Part | Question::Digits | Question::Pattern => None,
        }
    }

    /// `None` if the answers make no panel. The user has then been told why.
    fn ask_first_open_question(&mut self) -> Option<Awaited> {
        let Some(part) = chosen_part(self.journal) else {
            return Some(self.put(Question::Part, texts::PART));
        };
        let Some(survey) = Survey::new(self.journal) else {
            self.show(part, most_leds(part));
            return Some(self.put(Question::Digits, texts::DIGITS));
        };
        match survey.map() {
            Err(Unfinished::Ask(probe)) => Some(self.ask_what_is_lit(&survey, probe)),
            Err(Unfinished::Search { thing, seen_on, led }) => {
                let step = self.journal.number_of(Question::WhatIsLit(seen_on));
                writeln!(
                    self.console,
                    "You saw {thing} in step {step}, and no other answer fits that.\n\
                     I look for it LED by LED. If step {step} is wrong, type redo {step}."
                );
                Some(self.ask_what_is_lit(&survey, Probe::Led(led)))
            }
            Err(Unfinished::AllDark) => {
                writeln!(self.console, "{}", texts::ALL_DARK);
                None
            }
            Ok(map) if self.journal.answer(Question::Pattern).is_none() => {
                self.confirm(&survey, &map)
            }
            Ok(_) => Some(self.ask_about_keys(part)),
        }
    }

    fn ask_what_is_lit(&mut self, survey: &Survey<'_>, probe: Probe) -> Awaited {
        if probe == Probe::Grid(0) && self.journal.step(Question::WhatIsLit(probe)).is_none() {
            writeln!(self.console, "{}", texts::GRIDS);
        }
        self.show(survey.part, survey.leds_of(probe));
        let [lamps, seven, fourteen] = match probe {
            Probe::Led(_) => [texts::WHICH_LED_LAMPS, texts::WHICH_LED_7, texts::WHICH_LED_14],
            _ => [texts::WHAT_IS_LIT_LAMPS, texts::WHAT_IS_LIT_7, texts::WHAT_IS_LIT_14],
        };
        let legend = match survey.digits {
            digits if digits.count == 0 => lamps,
            digits if digits.have_14_segments => fourteen,
            _ => seven,
        };
        self.put(Question::WhatIsLit(probe), format_args!("{probe} is on. What is lit? {legend}"))
    }

    fn confirm(&mut self, survey: &Survey<'_>, map: &PanelMap<'_>) -> Option<Awaited> {
        let part = survey.part;
        let code = Code::new(part, map).map_err(|conflict| self.explain(conflict)).ok()?;
        let lit = code.test_pattern();
        self.show(part, lit);
        Some(self.put(Question::Pattern, Expected { survey, map, lit }))
    }

    fn explain(&mut self, conflict: Conflict) {
        write!(self.console, "The answers do not fit together: ");
        match conflict {
            Conflict::DarkDigit(digit) => writeln!(
                self.console,
                "digit {} never lit.\nIf it is not wired at all, leave it out of the count.",
                digit + 1
            ),
            Conflict::SharedPin => writeln!(self.console, "one pin is both a grid and a line."),
            Conflict::Refused => writeln!(
                self.console,
                "a segment has two LEDs, or a colon has three.\nName any extra LED as an icon."
            ),
        }
    }

    fn ask_about_keys(&mut self, part: &Part) -> Awaited {
        // In the mode that this picks, the HT1628B is not known to give false keys.
        self.show(part, LedSet::default());
        let unnamed = self.journal.steps().find_map(|step| match step.question {
            Question::KeyName(key) if !step.stands => Some(key),
            _ => None,
        });
        if let Some(key) = unnamed {
            return self.ask_for_name(key);
        }
        writeln!(self.console, "{}", texts::KEY_PRESS);
        Awaited::KeyPress
    }

    fn ask_for_name(&mut self, key: Key) -> Awaited {
        let question = Question::KeyName(key);
        self.put(
            question,
            format_args!("That key is {key}. Give it a name, or type none to drop it."),
        )
    }

    fn put(&mut self, question: Question, text: impl fmt::Display) -> Awaited {
        writeln!(self.console, "Step {}. {text}", self.journal.number_of(question));
        if self.journal.step(question).is_some_and(|step| step.awaits_review) {
            writeln!(self.console, "{}", texts::LEAVE_REVIEW);
        }
        if let Some(earlier) = self.journal.offer(question) {
            writeln!(self.console, "Enter keeps: {earlier}");
        }
        Awaited::Answer(question)
    }

    fn show(&mut self, part: &Part, leds: LedSet) {
        if let Err(error) = part.show(self.bus, leds) {
            writeln!(self.console, "{}", advice(&error));
        }
    }
}

/// All that is lit in the mode with the most grids.
fn most_leds(part: &Part) -> LedSet {
    let leds = part.leds();
    let last_grid = leds.last_grid().unwrap_or(0);
    leds.iter().filter(|led| leds.contains(Led::new(last_grid, led.bit()))).collect()
}
