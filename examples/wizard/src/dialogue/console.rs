//! A serial port, as lines of text.

use core::fmt;

use embedded_io::{Read, ReadReady, Write};

use super::editor::{Editor, Input};
use super::flow::Next;
use super::wrap::write_wrapped;

/// Where the wizard's text goes, whatever the type of the port.
pub trait Output {
    /// For `write!` and `writeln!`. It breaks long lines between words.
    fn write_fmt(&mut self, text: fmt::Arguments<'_>);

    /// Does not break long lines, because the second half of a comment would become code.
    fn write_code(&mut self, text: fmt::Arguments<'_>);

    /// Tells the user why their line is not accepted.
    fn refuse(&mut self, reason: &dyn fmt::Display) -> Next {
        writeln!(self, "{reason}");
        Next::Retry
    }
}

pub struct Console<'a, P: Write> {
    port: &'a mut P,
    editor: Editor,
    echo: bool,
    /// The first failure to write. The next read reports it, so that printing needs no `?`.
    error: Option<P::Error>,
}

impl<'a, P: Read + ReadReady + Write> Console<'a, P> {
    pub fn new(port: &'a mut P, echo: bool) -> Self {
        Self { port, editor: Editor::default(), echo, error: None }
    }

    pub fn flush(&mut self) -> Result<(), P::Error> {
        self.error.take().map_or_else(|| self.port.flush(), Err)
    }

    /// Waits for a whole line.
    pub fn read(&mut self) -> Result<Input, P::Error> {
        loop {
            if let Some(input) = self.read_byte()? {
                return Ok(input);
            }
        }
    }

    /// Takes what has arrived, and does not wait.
    pub fn poll(&mut self) -> Result<Option<Input>, P::Error> {
        self.flush()?;
        while self.port.read_ready()? {
            if let Some(input) = self.read_byte()? {
                return Ok(Some(input));
            }
        }
        Ok(None)
    }

    /// Drops a line that is half typed, and leaves the prompt.
    pub fn interrupt(&mut self) {
        self.editor.clear();
        writeln!(self);
    }

    fn read_byte(&mut self) -> Result<Option<Input>, P::Error> {
        self.flush()?;
        let mut byte = [0];
        let (input, echo) = match self.port.read(&mut byte)? {
            0 => (Some(self.editor.end()), &b"\r\n"[..]),
            _ => self.editor.take(&byte),
        };
        if self.echo {
            self.send(echo);
        }
        Ok(input)
    }

    fn send(&mut self, bytes: &[u8]) {
        if self.error.is_none() {
            self.error = self.port.write_all(bytes).err();
        }
    }
}

impl<P: Read + ReadReady + Write> Output for Console<'_, P> {
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
        _ = write_wrapped(&mut Text(self), text);
    }

    fn write_code(&mut self, text: fmt::Arguments<'_>) {
        _ = fmt::write(&mut Text(self), text);
    }
}

/// Ends lines with CR and LF, as a serial terminal needs.
struct Text<'a, 'b, P: Write>(&'a mut Console<'b, P>);

impl<P: Read + ReadReady + Write> fmt::Write for Text<'_, '_, P> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.0.send(b"\r\n");
            }
            self.0.send(line.as_bytes());
        }
        Ok(())
    }
}
