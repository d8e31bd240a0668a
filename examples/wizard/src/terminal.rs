//! Standard input and output as the wizard's serial port, with the simulated panel drawn in.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Read as _, Write as _};
use std::mem;

use ht1628::Key;
use ht1628::sim::Simulator;
use ht1628_wizard::simulated::TruePanel;

/// For how many of the wizard's scans a key is up before a press, and then down.
const SCANS_UP: u32 = 10;
const SCANS_DOWN: u32 = 10;

const LEGEND: &str = ". is a dark LED, [...] a dark icon. Other marks are lit.";

pub struct Terminal {
    panel: TruePanel,
    chip: Simulator,
    /// Held back until the wizard waits, so that the panel can be drawn above its prompt.
    output: Vec<u8>,
    input: VecDeque<u8>,
    is_after_cr: bool,
    has_ended: bool,
    /// The key that is being pressed, and the scans since that began.
    press: Option<(Key, u32)>,
}

impl Terminal {
    pub fn new(panel: TruePanel, chip: Simulator) -> Self {
        let (output, input) = (Vec::new(), VecDeque::new());
        Self { panel, chip, output, input, is_after_cr: false, has_ended: false, press: None }
    }

    pub fn close(mut self) -> io::Result<()> {
        io::stdout().write_all(&mem::take(&mut self.output))
    }

    /// Shows the question and the panel, and waits for a line.
    fn prompt(&mut self) -> io::Result<()> {
        self.press = None;
        self.panel.keys.iter().for_each(|&key| _ = self.chip.release(key));
        self.chip.clear_log();

        let mut stdout = io::stdout();
        let output = mem::take(&mut self.output);
        let (question, prompt) = output.split_at(output.len() - prompt_len(&output));
        stdout.write_all(question)?;
        // A new question follows a blank line. A refused answer leaves the panel as it was.
        if question.starts_with(b"\n") || question.windows(2).any(|pair| pair == b"\n\n") {
            stdout.write_all(self.drawing().as_bytes())?;
        }
        // The chip's check asks for a key and Enter at the same time.
        let wants_a_held_key = String::from_utf8_lossy(question).contains("Hold down one key");
        if let Some(&key) = self.panel.keys.first().filter(|_| wants_a_held_key) {
            _ = self.chip.press(key);
            writeln!(stdout, "  -- Key 1 of the simulated panel is held for you.")?;
        }
        stdout.write_all(prompt)?;
        stdout.flush()?;

        self.read_line()
    }

    /// Takes one line at a time, so that each prompt is drawn even when the input is piped in.
    fn read_line(&mut self) -> io::Result<()> {
        for byte in io::stdin().lock().bytes() {
            let byte = byte?;
            let was_after_cr = mem::replace(&mut self.is_after_cr, byte == b'\r');
            match byte {
                b'\n' if was_after_cr => {}
                b'\r' | b'\n' => {
                    self.input.push_back(b'\n');
                    return Ok(());
                }
                _ => self.input.push_back(byte),
            }
        }
        self.has_ended = true;
        Ok(())
    }

    fn drawing(&self) -> String {
        let title = format!("-- Simulated panel. Its chip is marked {} ", self.panel.model);
        let keys = match self.panel.keys.len() {
            0 => String::new(),
            count => format!("-- Keys: {count}. When asked to press one, type its number "),
        };
        format!(
            "  {title:-<60}\n{}    {LEGEND}\n  {keys:-<60}\n",
            self.panel.view(&self.chip.state())
        )
    }

    /// If the line is the number of a key, presses that key. The wizard does not get such a line.
    fn take_key_number(&mut self) {
        let line = String::from_utf8_lossy(self.input.make_contiguous()).trim().to_owned();
        let number = line.strip_prefix("key").unwrap_or(&line).trim();
        if number.is_empty() || !number.bytes().all(|byte| byte.is_ascii_digit()) {
            return;
        }
        self.input.clear();
        let is_echoed = io::stdin().is_terminal();
        if !is_echoed {
            self.output.extend(line.bytes());
        }
        let key =
            (1..).zip(&self.panel.keys).find(|(place, _)| number.parse::<usize>() == Ok(*place));
        self.press = key.map(|(_, &key)| (key, 0));
        if self.press.is_none() {
            let advice = match self.panel.keys.len() {
                0 => "This panel has no keys, so press Enter.".to_owned(),
                1 => "This panel has only key 1.".to_owned(),
                count => format!("This panel has keys 1 to {count}."),
            };
            let line_end = if is_echoed { "" } else { "\n" };
            self.output.extend(format!("{line_end}There is no key {number}. {advice}\n> ").bytes());
        }
    }
}

fn prompt_len(output: &[u8]) -> usize {
    if output.ends_with(b"> ") { 2 } else { 0 }
}

impl embedded_io::ErrorType for Terminal {
    type Error = io::Error;
}

impl embedded_io::Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.extend(bytes.iter().filter(|&&byte| byte != b'\r'));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl embedded_io::Read for Terminal {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.input.is_empty() && !self.has_ended {
            self.prompt()?;
        }
        io::Read::read(&mut self.input, buffer)
    }
}

/// The wizard asks this only while it waits for a key, once for each scan.
impl embedded_io::ReadReady for Terminal {
    fn read_ready(&mut self) -> io::Result<bool> {
        self.press = self.press.filter(|&(_, scans)| scans < SCANS_UP + SCANS_DOWN);
        while self.press.is_none() && self.input.is_empty() && !self.has_ended {
            self.prompt()?;
            self.take_key_number();
        }
        let Some((key, scans)) = &mut self.press else { return Ok(true) };
        *scans += 1;
        if *scans == SCANS_UP {
            _ = self.chip.press(*key);
        }
        Ok(false)
    }
}
