//! The Rust that the user pastes.

use core::fmt::{self, Write};

use heapless::Vec;
use ht1628::Key;

use super::call::{CALL_INDENT, Call, LedCode};
use super::identifier::{Identifier, Identifiers, Kind};
use super::panel_code::Code;
use super::recipe::MAX_CALLS;
use crate::journal::{Journal, Question};
use crate::leds::LedSet;
use crate::panel_map::PanelMap;
use crate::text::write_list;
use crate::words::{NO_KEY, is_any_of};

pub struct Listing<'a> {
    pub code: &'a Code<'a>,
    /// It has the names of the keys.
    pub journal: &'a Journal,
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut identifiers = Identifiers::default();
        let calls: Vec<Call, MAX_CALLS> = self.code.recipe.calls().collect();
        self.imports(out, &calls)?;
        self.icon_constants(out, &mut identifiers)?;
        self.layout(out, &calls, identifiers.all())?;
        self.key_constants(out, &mut identifiers)
    }
}

impl Listing<'_> {
    /// A first thing to draw.
    pub fn example(&self) -> &'static str {
        if self.code.map.digits.count == 0 { "icon(AN_ICON, true)" } else { "integer(7)" }
    }

    pub fn keys(&self) -> impl Iterator<Item = (&str, Key)> {
        named_keys(self.journal).filter(|_| self.code.part.has_keys())
    }

    fn imports(&self, out: &mut dyn Write, calls: &[Call]) -> fmt::Result {
        let has_segments = calls.iter().any(|call| matches!(call, Call::Segment(..)));
        let has_colon = calls.iter().any(|call| matches!(call, Call::Colon(..)));
        let has_led = has_segments || has_colon || self.code.map.icons().next().is_some();
        let key = if self.keys().next().is_some() { "Key, " } else { "" };
        let led = if has_led { "Led, " } else { "" };
        let segments = if has_segments { "Segments, " } else { "" };
        writeln!(out, "use ht1628::{{{key}Layout, {led}{segments}Wiring, chip, layout}};\n")
    }

    fn icon_constants(&self, out: &mut dyn Write, identifiers: &mut Identifiers) -> fmt::Result {
        for (name, leds) in self.code.map.icons() {
            let identifier = identifiers.add(name.0, Kind::Icon);
            note_name(out, name.0, &identifier)?;
            match (leds.iter().next(), leds.iter().count()) {
                (Some(led), 1) => write!(out, "pub const {identifier}: Led = {}", LedCode(led))?,
                (_, count) => {
                    write!(out, "pub const {identifier}: [Led; {count}] = ")?;
                    write_list(out, "", leds.iter().map(LedCode))?;
                }
            }
            writeln!(out, ";")?;
        }
        if identifiers.all().is_empty() { Ok(()) } else { writeln!(out) }
    }

    fn layout(&self, out: &mut dyn Write, calls: &[Call], icons: &[Identifier]) -> fmt::Result {
        let Code { part, map, .. } = self.code;
        let (chip, digits) = (part.type_name, map.digits.count);
        write!(out, "pub const PANEL: Layout<chip::{chip}, {digits}> = layout!(")?;

        let is_one_line = calls.len() + icons.len() == 1;
        let (first, last) = if is_one_line { ("", "") } else { ("\n    ", "\n") };
        for call in calls {
            match call {
                Call::Start(_) => write!(out, "{first}{call}")?,
                _ => write!(out, "\n{CALL_INDENT}{call}")?,
            }
        }

        let is_single = |leds: LedSet| leds.iter().count() == 1;
        let icons = map.icons().zip(icons).map(|((_, leds), name)| (leds, name));
        let singles = icons.clone().filter(|&(leds, _)| is_single(leds)).map(|(_, name)| name);
        if singles.clone().next().is_some() {
            write!(out, "\n{CALL_INDENT}.icons(&")?;
            write_list(out, CALL_INDENT, singles)?;
            write!(out, ")")?;
        }
        for (_, array) in icons.filter(|&(leds, _)| !is_single(leds)) {
            write!(out, "\n{CALL_INDENT}.icons(&{array})")?;
        }
        writeln!(out, "{last});")
    }

    fn key_constants(&self, out: &mut dyn Write, identifiers: &mut Identifiers) -> fmt::Result {
        if self.keys().next().is_some() {
            writeln!(out)?;
        }
        self.keys().try_for_each(|(name, key)| {
            let identifier = identifiers.add(name, Kind::Key);
            note_name(out, name, &identifier)?;
            let (chip, ks, k) = (self.code.part.type_name, key.ks(), key.k());
            writeln!(
                out,
                "pub const {identifier}: Key = Key::on::<chip::{chip}>({ks}, {k}).unwrap();"
            )
        })
    }
}

/// Each key that was not dropped, with its name.
pub fn named_keys(journal: &Journal) -> impl Iterator<Item = (&str, Key)> {
    journal.steps().filter_map(|step| match step.question {
        Question::KeyName(key) if !is_any_of(step.answer, NO_KEY) => {
            Some((step.answer.trim_matches('"'), key))
        }
        _ => None,
    })
}

/// The constant that a listing has for `wanted`.
pub fn key_identifier(map: &PanelMap<'_>, journal: &Journal, wanted: Key) -> Option<Identifier> {
    let mut identifiers = Identifiers::default();
    map.icons().for_each(|(name, _)| _ = identifiers.add(name.0, Kind::Icon));
    named_keys(journal).find_map(|(name, key)| {
        let identifier = identifiers.add(name, Kind::Key);
        (key == wanted).then_some(identifier)
    })
}

/// Writes the name in a comment, if the identifier differs from it.
fn note_name(out: &mut dyn Write, name: &str, identifier: &str) -> fmt::Result {
    let plain = name.chars().map(|c| if c == ' ' { '_' } else { c.to_ascii_uppercase() });
    if identifier.chars().eq(plain) {
        return Ok(());
    }
    // Escaped, because Rust refuses some invisible characters even in a comment.
    writeln!(out, "// {name:?}")
}
