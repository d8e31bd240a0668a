//! `check`: asks a real chip the questions that its datasheet leaves open, and prints a report.
//!
//! It uses the bare bus, because the driver works around each of these questions.

use core::fmt;

use embedded_io::{Read, ReadReady, Write};
use heapless::Vec;
use ht1628::command::{Address, DataSetting, DisplayControl};
use ht1628::{Brightness, KeySet};

use super::console::{Console, Output};
use super::editor::Input;
use super::flow::Next;
use super::texts;
use crate::leds::LedSet;
use crate::part::{Error, Part};
use crate::wires::{BusFailed, Wires};
use crate::words::{NO, YES, is_any_of, without_full_stop};

const READS: u16 = 1_000;
/// A scan takes 14 ms at most, so this is time for two.
const SCANS_MS: u32 = 30;
/// One try could be lucky, if a new scan happened to end just before the read.
const TRIES: usize = 10;

const ON: u8 = DisplayControl::on(Brightness::MAX).byte();
const OFF: u8 = DisplayControl::off(Brightness::MAX).byte();
const READ_KEYS: u8 = DataSetting::READ_KEYS.byte();
const FIRST_ADDRESS: u8 = Address::new(0).unwrap().byte();

type Reply = Vec<u8, 5>;

/// Runs the whole check. It prints the report also if the user stops it early.
pub fn run<P: Read + ReadReady + Write>(
    console: &mut Console<'_, P>,
    bus: &mut dyn Wires,
    part: &Part,
    part_number: &str,
) -> Result<Next, P::Error> {
    let mut check = Check { console, bus, part, replies: Vec::new(), findings: Vec::new() };
    let (next, ending) = match check.ask_every_question() {
        Ok(()) => (Next::Ask, None),
        Err(Halt::BusFailed) => {
            (Next::Ask, Some("The check ended early: the board's pins failed."))
        }
        Err(Halt::Quit) => (Next::Stop, Some("The check was stopped early.")),
        Err(Halt::Port(error)) => return Err(error),
    };
    check.print_report(part_number, ending);
    Ok(next)
}

struct Check<'a, 'p, P: Write> {
    console: &'a mut Console<'p, P>,
    bus: &'a mut dyn Wires,
    part: &'a Part,
    /// The first few different replies with no key down, and how often each came.
    replies: Vec<(Reply, u16), 6>,
    /// Each question, and its answer.
    findings: Vec<(&'static str, &'static str), 6>,
}

impl<P: Read + ReadReady + Write> Check<'_, '_, P> {
    fn ask_every_question(&mut self) -> Result<(), Halt<P::Error>> {
        writeln!(self.console, "{}", texts::CHECK);
        self.light_the_picture()?;
        if self.part.has_keys() && self.does_a_chip_answer()? {
            self.does_it_release_dio()?;
            self.does_it_scan_while_off_and_after_a_write()?;
        }
        if (self.part.widest_mode)().is_some() {
            self.what_does_a_mode_command_do()?;
        }
        Ok(())
    }

    /// Returns whether the other questions about keys can be answered.
    fn does_a_chip_answer(&mut self) -> Result<bool, Halt<P::Error>> {
        const QUESTION: &str = "Does a chip answer?";
        if !self.is_ready("Do not touch any key. Press Enter, and I will read them 1000 times.")? {
            self.note(QUESTION, SKIPPED);
            return Ok(false);
        }
        // A DIO that is stuck low reads as a chip with no key down.
        if self.bus.is_stuck()? {
            self.note(QUESTION, "Unknown: DIO is stuck low. Check its pull-up, and the power.");
            return Ok(false);
        }
        let (mut missing, mut with_keys) = (0, 0);
        for _ in 0..READS {
            let reply = self.read()?;
            // With no chip, DIO has risen by the last byte, however weak its pull-up is.
            missing += u16::from(reply.ends_with(&[0xFF]));
            with_keys += u16::from((self.part.decode)(&reply) != Ok(KeySet::EMPTY));
            match self.replies.iter_mut().find(|(seen, _)| *seen == reply) {
                Some((_, count)) => *count += 1,
                None => _ = self.replies.push((reply, 1)),
            }
        }
        let answer = match (missing, with_keys, self.replies.len()) {
            (_, 0, 1) => {
                "Yes, with the same reply each time. The contact and the pull-up are sound."
            }
            (_, 0, _) => "Yes, but its spare bits vary. The chip or a bad contact may do that.",
            (READS, ..) => "No. Check the wires, the power and the pull-up.",
            (_, READS, 1) => "Yes, but a key is down or stuck, or the pull-up is too weak.",
            _ => "Not reliably. Check the contacts and the pull-up.",
        };
        self.note(QUESTION, answer);
        Ok(with_keys == 0)
    }

    fn does_it_release_dio(&mut self) -> Result<(), Halt<P::Error>> {
        let mut reply = self.blank_reply();
        let is_low = self.bus.receive_and_test(READ_KEYS, &mut reply)?;
        let ends_high = reply.last().is_some_and(|byte| byte & 0x80 != 0);
        let answer = match (is_low, ends_high) {
            (true, _) => "No. Use read_keys and step_display in place of step.",
            (false, true) => "Unknown: its reply ends with DIO high anyway.",
            (false, false) => "Yes, so step works.",
        };
        self.note("Does it release DIO when STB rises?", answer);
        Ok(())
    }

    fn does_it_scan_while_off_and_after_a_write(&mut self) -> Result<(), Halt<P::Error>> {
        let (while_off, after_a_write) = loop {
            // The key goes down in the dark, because a chip that stops may repeat its last scan.
            self.bus.send(OFF, &[])?;
            if !self.is_ready(texts::HOLD_A_KEY)? {
                break (None, None);
            }
            let while_off = self.count_scans_with_a_key(false)?;
            self.bus.send(ON, &[])?;
            let before = self.count_scans_with_a_key(false)?;
            let after_a_write = self.count_scans_with_a_key(true)?;
            if before == TRIES && self.count_scans_with_a_key(false)? == TRIES {
                writeln!(self.console, "You can let go now.");
                break (Some(while_off), Some(after_a_write));
            }
            let is_free =
                self.is_ready("I did not see a key all the time. Let go, and press Enter.")?;
            if !is_free || self.count_scans_with_a_key(false)? != 0 {
                break (None, None);
            }
        };
        let answer = match while_off {
            Some(TRIES) => "Yes, so keys work after set_on(false).",
            Some(0) => "No. For standby, clear the frame and leave the display on.",
            Some(_) => "Unknown: the key showed in only some scans.",
            None => SKIPPED,
        };
        self.note("Does it scan while it is off?", answer);
        let answer = match after_a_write {
            Some(TRIES) => "No, so fast passes are safe.",
            Some(..=5) => "Yes. Leave at least 15 ms between passes.",
            Some(_) => "Unknown: only a few reads missed the key. A finger may have slipped.",
            None => SKIPPED,
        };
        self.note("Does a write clear the scan?", answer);
        Ok(())
    }

    fn what_does_a_mode_command_do(&mut self) -> Result<(), Halt<P::Error>> {
        // A lamp that is always on must not pass for a display that stays lit.
        self.bus.send(OFF, &[])?;
        let is_watching = self.is_ready("The display is off. Watch the panel, and press Enter.")?;
        self.light_the_picture()?;
        let is_lit =
            is_watching && self.ask_yes_or_no("Did some LEDs just light up?")? == Some(true);

        let mut stays_lit = None;
        if let Some(mode) = (self.part.widest_mode)().filter(|_| is_lit) {
            self.bus.send(mode.byte(), &[])?;
            stays_lit =
                self.ask_yes_or_no("I sent the same mode again. Are those LEDs still lit?")?;
        }
        let answer = match stays_lit {
            Some(true) => "No, so the resend of each second does not flicker.",
            Some(false) => "Yes. The display goes dark for about 1.4 ms each second.",
            None => NOT_SEEN,
        };
        self.note("Does the same mode again blank the display?", answer);

        let Some(mode) = self.part.second_mode() else { return Ok(()) };
        self.light_the_picture()?;
        let mut is_the_same = None;
        if is_lit && self.is_ready("Remember which LEDs are lit, and press Enter.")? {
            self.bus.send(mode.byte(), &[])?;
            self.bus.send(ON, &[])?;
            is_the_same = self.ask_yes_or_no(texts::SAME_LEDS)?;
        }
        let answer = match is_the_same {
            Some(true) => "Yes, so the bare bus can change modes with no rewrite.",
            Some(false) => "No. On the bare bus, write the RAM again after a change.",
            None => NOT_SEEN,
        };
        self.note("Does the RAM survive a change of mode?", answer);
        Ok(())
    }

    fn print_report(&mut self, part_number: &str, ending: Option<&str>) {
        let out = &mut *self.console;
        writeln!(out, "\nYou can paste this into a bug report.\n\n---- report ----");
        writeln!(out, "Chip: {part_number}, driven as {}", self.part);
        if !self.part.has_keys() {
            writeln!(out, "It has no keys, so it never replies.");
        }
        for (reply, count) in &self.replies {
            writeln!(out, "Reply with no key down:{} ({count} of {READS})", Hex(reply));
        }
        let listed: u16 = self.replies.iter().map(|(_, count)| count).sum();
        if self.replies.is_full() && listed < READS {
            writeln!(out, "Other replies: {} of {READS}", READS - listed);
        }
        for (question, answer) in &self.findings {
            writeln!(out, "{question}\n  {answer}");
        }
        ending.into_iter().for_each(|ending| writeln!(out, "{ending}"));
        writeln!(out, "---- end of report ----");
    }

    // The chip.

    /// The LEDs that both the widest mode and the second one can light.
    fn picture(&self) -> LedSet {
        let leds = (self.part.own_leds)();
        let widest = leds.in_mode_up_to(leds.last_grid().unwrap_or(0));
        let grids = self.part.second_mode().map_or(u8::MAX, |mode| mode.grids());
        widest.iter().filter(|led| led.grid() < grids).collect()
    }

    fn light_the_picture(&mut self) -> Result<(), BusFailed> {
        // The driver clears the RAM, and sets the widest mode.
        self.part.show(self.bus, LedSet::default()).map_err(|_: Error| BusFailed)?;
        self.write_the_picture()
    }

    fn write_the_picture(&mut self) -> Result<(), BusFailed> {
        let picture = self.picture();
        let grids = picture.last_grid().map_or(0, |grid| usize::from(grid) + 1);
        self.bus.send(DataSetting::WRITE.byte(), &[])?;
        self.bus.send(FIRST_ADDRESS, &picture.to_ram()[..2 * grids])
    }

    fn count_scans_with_a_key(&mut self, writes_first: bool) -> Result<usize, BusFailed> {
        let mut count = 0;
        for _ in 0..TRIES {
            self.bus.wait_ms(SCANS_MS)?;
            if writes_first {
                self.write_the_picture()?;
            }
            let keys = (self.part.decode)(&self.read()?);
            count += usize::from(keys.is_ok_and(|keys| !keys.is_empty()));
        }
        Ok(count)
    }

    fn read(&mut self) -> Result<Reply, BusFailed> {
        let mut reply = self.blank_reply();
        self.bus.receive(READ_KEYS, &mut reply)?;
        Ok(reply)
    }

    fn blank_reply(&self) -> Reply {
        (0..self.part.key_bytes).map(|_| 0).collect()
    }

    // The user.

    /// Waits for Enter. Returns false if the user skips the question.
    fn is_ready(&mut self, request: &str) -> Result<bool, Halt<P::Error>> {
        let understand = |text: &str| (text.is_empty() || is_any_of(text, YES)).then_some(());
        Ok(self.ask(request, "Press Enter, or type skip.", understand)?.is_some())
    }

    fn ask_yes_or_no(&mut self, question: &str) -> Result<Option<bool>, Halt<P::Error>> {
        self.ask(question, "Type yes, no or skip.", |text| {
            (is_any_of(text, YES) || is_any_of(text, NO)).then(|| is_any_of(text, YES))
        })
    }

    /// Returns `None` if the user skips the question.
    fn ask<T>(
        &mut self,
        question: &str,
        choices: &str,
        understand: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, Halt<P::Error>> {
        writeln!(self.console, "\n{question}");
        loop {
            write!(self.console, "> ");
            match self.console.read().map_err(Halt::Port)? {
                Input::End => return Err(Halt::Quit),
                Input::Line(line) => match without_full_stop(line.trim()) {
                    text if is_any_of(text, &["quit", "exit"]) => return Err(Halt::Quit),
                    text if is_any_of(text, &["skip"]) => return Ok(None),
                    text if understand(text).is_some() => return Ok(understand(text)),
                    _ => {}
                },
                Input::TooLong | Input::NotUtf8 => {}
            }
            writeln!(self.console, "{choices}");
        }
    }

    fn note(&mut self, question: &'static str, answer: &'static str) {
        // There is room for all six questions.
        _ = self.findings.push((question, answer));
    }
}

const SKIPPED: &str = "Not tested.";
const NOT_SEEN: &str = "Not tested: it was skipped, or nothing was lit.";

/// Why the check ends early.
enum Halt<E> {
    Quit,
    BusFailed,
    Port(E),
}

impl<E> From<BusFailed> for Halt<E> {
    fn from(_: BusFailed) -> Self {
        Self::BusFailed
    }
}

/// Displays each byte after a space.
struct Hex<'a>(&'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, " {byte:02X}"))
    }
}
