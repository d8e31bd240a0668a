//! Picks the next question, lights the panel for it, and asks it.

use core::{fmt, mem};

use ht1628::Key;

use super::console::Output;
use super::flow::Awaited;
use super::pattern::Expected;
use super::texts;
use crate::code::{Code, Conflict};
use crate::journal::{Journal, Question};
use crate::leds::{LedSet, Probe};
use crate::panel_map::PanelMap;
use crate::part::Part;
use crate::patterns::Patterns;
use crate::survey::{Survey, Unfinished, chosen_part};
use crate::wires::Wires;

pub struct Asker<'a> {
    pub journal: &'a Journal,
    pub out: &'a mut dyn Output,
    pub bus: &'a mut dyn Wires,
    /// The legend that was shown last. The same legend is not shown twice in a row.
    pub legend: &'a mut &'static str,
}

impl Asker<'_> {
    /// Asks the next question. If the answers describe no possible panel, it tells the user why
    /// and returns `None`.
    pub fn ask(&mut self) -> Option<Awaited> {
        let wanted = self.journal.wanted().and_then(|question| self.ask_out_of_turn(question));
        wanted.or_else(|| self.ask_first_open_question())
    }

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

    fn ask_first_open_question(&mut self) -> Option<Awaited> {
        let Some(part) = chosen_part(self.journal) else {
            return Some(self.put(Question::Part, texts::PART));
        };
        let Some(survey) = Survey::new(self.journal) else {
            let leds = part.leds();
            self.show(part, leds.in_mode_up_to(leds.last_grid().unwrap_or(0)));
            writeln!(self.out, "{}", texts::OFFER_CHECK);
            return Some(self.put(Question::Digits, texts::DIGITS));
        };
        match survey.map() {
            Err(Unfinished::Ask(probe)) => Some(self.ask_what_is_lit(&survey, probe)),
            Err(Unfinished::Search { thing, seen_on, led }) => {
                let step = self.journal.number_of(Question::WhatIsLit(seen_on));
                writeln!(
                    self.out,
                    "You saw {thing} in step {step}, but I cannot tell which LED it is.\n\
                     I will try one LED at a time. If step {step} is wrong, type redo {step}."
                );
                Some(self.ask_what_is_lit(&survey, Probe::Led(led)))
            }
            Err(Unfinished::AllDark) => {
                writeln!(self.out, "{}", texts::ALL_DARK);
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
            writeln!(self.out, "{}", texts::GRIDS);
        }
        self.show(survey.part, survey.leds_of(probe));
        let legend = texts::legend(survey.digits);
        let (hint, legend) = match probe {
            _ if mem::replace(self.legend, legend) != legend => ("\n", legend),
            Probe::Led(_) if survey.digits.count == 0 => (" Give it a name, or type none.", ""),
            Probe::Led(_) => (" Name one thing, such as 2a, or type none.", ""),
            _ => (" (Type ? for help.)", ""),
        };
        let question = Question::WhatIsLit(probe);
        self.put(question, format_args!("{probe} is on. What is lit?{hint}{legend}"))
    }

    fn confirm(&mut self, survey: &Survey<'_>, map: &PanelMap<'_>) -> Option<Awaited> {
        let index = self.journal.patterns_confirmed;
        if index == 0 {
            Code::new(survey.part, map).map_err(|conflict| self.explain(conflict)).ok()?;
        }
        // A user who goes back from here may have mixed up the letters, so show them again then.
        *self.legend = "";
        let patterns = Patterns::new(survey.part, map);
        self.show(survey.part, patterns.leds(index));
        Some(self.put(Question::Pattern, Expected { survey, patterns: &patterns, index }))
    }

    fn explain(&mut self, conflict: Conflict) {
        write!(self.out, "The answers do not fit together: ");
        match conflict {
            Conflict::DarkDigit(digit) => writeln!(
                self.out,
                "digit {} never lit.\nIf it is not wired at all, give a lower number of digits.",
                digit + 1
            ),
            Conflict::SharedPin => writeln!(
                self.out,
                "they use one pin in two ways.\nA pin cannot be both a grid and a segment line."
            ),
            Conflict::TwoLeds(first, second) => writeln!(
                self.out,
                "one segment has two LEDs.\nThey are {} and {}.\n\
                 For the fainter one, answer none, or give it a name as an icon.",
                Probe::Led(first),
                Probe::Led(second),
            ),
            Conflict::Refused => {
                writeln!(self.out, "a colon has over two LEDs.\nName the extra LEDs as icons.");
            }
        }
    }

    fn ask_about_keys(&mut self, part: &Part) -> Awaited {
        // With no LED lit, the chip keeps its mode with the most grids. That is safer, because an
        // HT1628B is reported to give false keys with four grids.
        self.show(part, LedSet::default());
        let unnamed = self.journal.steps().find_map(|step| match step.question {
            Question::KeyName(key) if !step.stands => Some(key),
            _ => None,
        });
        if let Some(key) = unnamed {
            return self.ask_for_name(key);
        }
        writeln!(self.out, "{}", texts::KEY_PRESS);
        Awaited::KeyPress
    }

    fn ask_for_name(&mut self, key: Key) -> Awaited {
        let is_pt6958 = chosen_part(self.journal).is_some_and(|part| part.has_number("PT6958"));
        let pin = if is_pt6958 && key.k() == 0 { " (K0 is the pin K4)" } else { "" };
        self.put(
            Question::KeyName(key),
            format_args!("That key is {key}{pin}.\nGive it a name, or type none to leave it out."),
        )
    }

    fn put(&mut self, question: Question, text: impl fmt::Display) -> Awaited {
        writeln!(self.out, "Step {}. {text}", self.journal.number_of(question));
        if self.journal.step(question).is_some_and(|step| step.awaits_review) {
            writeln!(self.out, "{}", texts::LEAVE_REVIEW);
        }
        if let Some(earlier) = self.journal.offer(question) {
            writeln!(self.out, "Enter keeps: {earlier}");
        }
        Awaited::Answer(question)
    }

    fn show(&mut self, part: &Part, leds: LedSet) {
        if let Err(error) = part.show(self.bus, leds) {
            writeln!(self.out, "{}", texts::advice(&error));
        }
    }
}
