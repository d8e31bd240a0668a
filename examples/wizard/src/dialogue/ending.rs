//! The two ways in which a dialogue ends.

use core::fmt;

use super::console::Output;
use super::flow::Outcome;
use super::pattern::MissingSegments;
use super::{review, texts};
use crate::code::{Code, Listing};
use crate::journal::{Journal, Question};
use crate::leds::{LedSet, Probe};
use crate::panel_map::{Name, PanelMap};
use crate::survey::Survey;
use crate::text::write_items;

pub fn finish(journal: &mut Journal, out: &mut dyn Output) -> Outcome {
    print_code(journal, out);
    // The next run starts at the test patterns, so that the user can still change an answer.
    journal.take_back(Question::Pattern);
    Outcome::Finished
}

/// Ends early, and leaves on the screen what the user has found so far.
pub fn stop(journal: &Journal, out: &mut dyn Output) -> Outcome {
    if journal.answer(Question::Pattern).is_some() && print_code(journal, out).is_some() {
        writeln!(out, "\nStopped. The code has only the keys that you have pressed so far.");
    } else {
        writeln!(out, "\nStopped.\nThere is no code until you confirm the test patterns.");
        review::list(journal, out);
    }
    Outcome::Stopped
}

/// Prints nothing and returns `None` if the panel is not known yet.
fn print_code(journal: &Journal, out: &mut dyn Output) -> Option<()> {
    let survey = Survey::new(journal)?;
    let map = survey.map().ok()?;
    let code = Code::new(survey.part, &map).ok()?;
    if code.part.type_name != survey.part.type_name {
        let (marked, found) = (survey.part, code.part);
        writeln!(out, "\nThe pins of this {marked} work like those of a {found}.");
        writeln!(out, "So the code uses the driver for the {found}.");
    }
    write!(out, "\n{}", Summary(&map));
    writeln!(out, "Here is your panel. Paste it into your firmware.\n");
    let listing = Listing { code: &code, journal };
    out.write_code(format_args!("{}\n{listing}{}\n", texts::CODE_START, texts::CODE_END));
    let step = match listing.keys().next() {
        Some(_) => "let scan = chip.step(now_ms()); // Keypad::step takes scan.ok()",
        None => "_ = chip.step_display(now_ms());",
    };
    writeln!(
        out,
        "
Then use it like this:
    let mut chip = ht1628::{chip}::new(stb, clk, dio, delay);
    chip.init()?;
    loop {{
        chip.panel(&PANEL).{drawing}?;
        {step}
    }}",
        chip = code.part.type_name,
        drawing = listing.example(),
    );
    Some(())
}

/// Displays what is easily overlooked in the code: the icons, and the LEDs that never lit.
struct Summary<'a>(&'a PanelMap<'a>);

impl fmt::Display for Summary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(map) = self;
        if map.icons().next().is_some() {
            f.write_str("I found these icons:")?;
            write_items(f, map.icons().map(|(name, leds)| Icon(name, leds)))?;
        } else {
            writeln!(f, "I found no icons.")?;
        }
        for (led, thing) in map.iter().filter(|&(led, _)| map.dead.contains(led)) {
            writeln!(f, "{} is dead. It stays in the layout as {thing}.", Probe::Led(led))?;
        }
        MissingSegments { map, verb: "The layout has" }.fmt(f)
    }
}

struct Icon<'a>(Name<'a>, LedSet);

impl fmt::Display for Icon<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0, self.1.iter().count()) {
            (Name(name), 1) => write!(f, "{name:?}"),
            (Name(name), leds) => write!(f, "{name:?} ({leds} LEDs)"),
        }
    }
}
