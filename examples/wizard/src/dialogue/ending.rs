//! The two ways in which a dialogue ends.

use embedded_io::{Read, ReadReady, Write};

use super::{Dialogue, Next, Outcome, texts};
use crate::code::{Code, Listing};
use crate::journal::Question;
use crate::survey::Survey;

impl<P: Read + ReadReady + Write> Dialogue<'_, P> {
    pub fn finish(&mut self) -> Next {
        self.print_code();
        // Another run starts there, so that the user can still change an answer.
        self.journal.take_back(Question::Pattern);
        Next::End(Outcome::Finished)
    }

    /// Ends early, and leaves on the screen what the user has found so far.
    pub fn stop(&mut self) -> Next {
        if self.journal.answer(Question::Pattern).is_some() && self.print_code().is_some() {
            writeln!(self.console, "\nStopped before the last key.");
        } else {
            writeln!(
                self.console,
                "\nStopped.\nThere is no code until you confirm the test pattern."
            );
            self.list();
        }
        Next::End(Outcome::Stopped)
    }

    /// `None` if the panel is not known yet.
    fn print_code(&mut self) -> Option<()> {
        let survey = Survey::new(self.journal)?;
        let map = survey.map().ok()?;
        let code = Code::new(survey.part, &map).ok()?;
        if code.part.type_name != survey.part.type_name {
            let (marked, found) = (survey.part, code.part);
            writeln!(
                self.console,
                "\nThis {marked} has the pins of a {found}, so use that driver."
            );
        }
        let listing = Listing { code: &code, journal: self.journal };
        writeln!(self.console, "\nHere is your panel. Paste it into your firmware.\n");
        self.console.write_code(format_args!(
            "{}\n{listing}{}\n",
            texts::CODE_START,
            texts::CODE_END
        ));
        writeln!(self.console, "\nThen use it like this:");
        writeln!(
            self.console,
            "    let mut chip = ht1628::{}::new(stb, clk, dio, delay);\n    chip.init()?;\n    \
             chip.panel(&PANEL).{}?;\n    chip.flush()?;",
            code.part.type_name,
            listing.example(),
        );
        Some(())
    }
}
