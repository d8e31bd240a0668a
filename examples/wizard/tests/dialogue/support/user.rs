//! A scripted user, who knows only the wizard's text and which LEDs the chip lights.

use std::collections::VecDeque;
use std::convert::Infallible;

use ht1628::Key;
use ht1628::bus::ReadBus;
use ht1628::sim::Simulator;
use ht1628_wizard::simulated::{self, TruePanel};
use ht1628_wizard::{Outcome, Wizard};

use super::eyes::{self, Style};

/// A panel, with the names that its keys have on the case.
#[derive(Clone, Debug)]
pub struct Subject {
    pub id: String,
    pub panel: TruePanel,
    pub key_names: Vec<String>,
}

/// One turn to answer.
pub struct Turn<'a> {
    /// How many lines were typed before.
    pub index: usize,
    /// What the wizard has said since the last of them.
    pub text: &'a str,
    /// The question that is open.
    pub question: &'a str,
    /// The right answer.
    pub truth: &'a str,
    pub chip: &'a Simulator,
}

/// Can give other bytes, with their line end, in place of the right answer. No bytes end the input.
type Meddler<'a> = Box<dyn FnMut(&Turn<'_>) -> Option<Vec<u8>> + 'a>;

pub struct User<'a> {
    pub chip: Simulator,
    pub transcript: String,
    /// How many lines the user has typed.
    pub answers: usize,
    /// The question and the right answer, for each of those lines.
    pub history: Vec<(String, String)>,
    pub line_end: &'static str,
    subject: &'a Subject,
    style: Style,
    meddler: Meddler<'a>,
    unread: Vec<u8>,
    question: String,
    input: VecDeque<u8>,
    keys_pressed: usize,
    /// The key that the user is about to press, and how many scans have passed.
    reaching_for: Option<(Key, u32)>,
}

impl<'a> User<'a> {
    pub fn new(subject: &'a Subject, style: Style) -> Self {
        Self {
            chip: Simulator::new(subject.panel.model),
            transcript: String::new(),
            answers: 0,
            history: Vec::new(),
            line_end: "\r",
            subject,
            style,
            meddler: Box::new(|_| None),
            unread: Vec::new(),
            question: String::new(),
            input: VecDeque::new(),
            keys_pressed: 0,
            reaching_for: None,
        }
    }

    pub fn meddling(self, meddler: impl FnMut(&Turn<'_>) -> Option<Vec<u8>> + 'a) -> Self {
        Self { meddler: Box::new(meddler), ..self }
    }

    pub fn talk_to(&mut self, wizard: &mut Wizard) -> Outcome {
        self.talk_on(wizard, &mut simulated::bus(&self.chip))
    }

    pub fn talk_on(&mut self, wizard: &mut Wizard, bus: &mut impl ReadBus) -> Outcome {
        let Ok(outcome) = wizard.run(self, bus);
        self.read_text();
        outcome
    }

    /// Goes through a whole dialogue.
    pub fn finish(mut self) -> Self {
        let outcome = self.talk_to(&mut Wizard::new());
        assert_eq!(outcome, Outcome::Finished, "{}", self.transcript);
        assert_eq!(self.chip.violations(), [], "{}", self.subject.id);
        self
    }

    pub fn code(&self) -> &str {
        let (_, code) = self.transcript.rsplit_once("// ---- copy from here ----\n").unwrap();
        code.split_once("// ---- to here ----").unwrap().0
    }

    fn read_text(&mut self) -> String {
        let text = String::from_utf8_lossy(&std::mem::take(&mut self.unread)).replace("\r\n", "\n");
        self.transcript += &text;
        let starts = ["\nStep ", "\nPress a key"].map(|start| text.rfind(start));
        if let Some(start) = starts.into_iter().flatten().max() {
            self.question = text[start..].to_owned();
        }
        text
    }

    /// Types a line, or reaches for a key.
    fn react(&mut self) {
        let text = self.read_text();
        let keys = &self.subject.panel.keys;
        keys.iter().for_each(|&key| self.chip.release(key).unwrap());
        if self.question.contains("Press a key") && self.keys_pressed < keys.len() {
            self.reaching_for = Some((keys[self.keys_pressed], 0));
            self.keys_pressed += 1;
            return;
        }
        let truth = self.truth(&text);
        let (index, question, chip) = (self.answers, &self.question, &self.chip);
        let turn = Turn { index, text: &text, question, truth: &truth, chip };
        let line = (self.meddler)(&turn).unwrap_or_else(|| (truth.clone() + self.line_end).into());
        self.history.push((question.clone(), truth));
        self.input.extend(line);
        self.answers += 1;
        assert!(self.answers < 1_000, "{} never ends:\n{}", self.subject.id, self.transcript);
    }

    fn truth(&self, reply: &str) -> String {
        let (panel, state) = (&self.subject.panel, &self.chip.state());
        let is_asked = |words| self.question.contains(words);
        if is_asked("Which chip") {
            panel.model.to_string().to_lowercase()
        } else if is_asked("How many digits") {
            format!("{}{}", panel.digits, if eyes::has_14_segments(panel) { "x" } else { "" })
        } else if reply.contains("To change the number of digits") && !self.has_given_count() {
            "redo 2".to_owned()
        } else if is_asked("What is lit") {
            eyes::describe(panel, state, self.style, &self.question)
        } else if is_asked("yes or no") {
            if eyes::matches_pattern(panel, state, &self.question) { "yes" } else { "no" }.into()
        } else if is_asked("Give it a name") {
            self.subject.key_names[self.keys_pressed - 1].clone()
        } else {
            String::new()
        }
    }

    /// Whether the last answer to "How many digits?" was the true one.
    fn has_given_count(&self) -> bool {
        let (_, rest) = self.transcript.rsplit_once("How many digits").unwrap();
        let (_, answer) = rest.split_once("\n> ").unwrap();
        answer.starts_with(&self.subject.panel.digits.to_string())
    }
}

impl embedded_io::ErrorType for User<'_> {
    type Error = Infallible;
}

impl embedded_io::Write for User<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        self.unread.extend(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl embedded_io::Read for User<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        if self.input.is_empty() && self.unread.ends_with(b"> ") {
            self.react();
        }
        Ok(std::io::Read::read(&mut self.input, buffer).unwrap())
    }
}

impl embedded_io::ReadReady for User<'_> {
    fn read_ready(&mut self) -> Result<bool, Infallible> {
        if self.input.is_empty() && self.unread.ends_with(b"> ") {
            self.reaching_for = None;
            self.react();
        }
        let Some((key, scans)) = &mut self.reaching_for else { return Ok(true) };
        *scans += 1;
        match *scans {
            5 => self.chip.press(*key).unwrap(),
            // The wizard does not notice the key, so the user gives up.
            50 => self.input.push_back(b'\r'),
            _ => {}
        }
        Ok(!self.input.is_empty())
    }
}
