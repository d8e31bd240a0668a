//! Takes the answer to a test pattern: yes, no, or what is wrong with it.

use core::fmt::Write;

use ht1628::{Led, Segments};

use super::console::Output;
use super::editor::Line;
use super::flow::Next;
use super::record::record;
use super::{review, texts};
use crate::journal::{Journal, Question};
use crate::leds::Probe;
use crate::panel_map::{Name, PanelMap, ShortName, Thing};
use crate::patterns::Patterns;
use crate::survey::{Sighting, Survey};
use crate::words::{NO, YES, bare_pieces, is_any_of, is_usual_icon, without_full_stop};

const NOT_UNDERSTOOD: &str = "\
I did not understand that. Does the panel look as I described it?
You can name one thing that is wrong, such as 2c, wifi or 2c dead.
Type yes or no.";

const NO_LED: &str = "\
This pattern has no LED for that, so it should be dark.
If it is lit now, the pattern is wrong. If it has never lit, ignore it.
Is the pattern right? Type yes or no.";

pub fn take(journal: &mut Journal, out: &mut dyn Output, text: &str) -> Next {
    let is = |words| is_any_of(without_full_stop(text), words);
    if is(NO) {
        review::start(journal, out);
        writeln!(out, "{}", texts::MAY_BE_DEAD);
        return Next::Ask;
    }
    let Some(survey) = Survey::new(journal) else { return Next::Ask };
    let Ok(map) = survey.map() else { return Next::Ask };
    let index = journal.patterns_confirmed;
    if is(YES) {
        return if index + 1 < Patterns::new(survey.part, &map).count {
            journal.patterns_confirmed += 1;
            Next::Ask
        } else if survey.part.has_keys() {
            // The answer is stored as empty text, so that it fits even in a full journal.
            record(journal, out, Question::Pattern, "")
        } else {
            Next::Finish
        };
    }

    let Ok(fault) = Sighting::of_one_led(text, survey.digits) else {
        return out.refuse(&NOT_UNDERSTOOD);
    };
    let Some(thing) = fault.things().next().or_else(|| only_gap(&map).filter(|_| fault.is_dead))
    else {
        return out.refuse(&NOT_UNDERSTOOD);
    };
    match led_to_try(&map, thing, index) {
        Some((led, Thing::Segments(digit, segments))) if fault.is_dead => {
            record_as_dead(journal, out, led, digit, segments)
        }
        Some((led, _)) => {
            writeln!(out, "I will light only that LED.\n{}", texts::IF_DEAD);
            journal.ask_next(Question::WhatIsLit(Probe::Led(led)));
            Next::Ask
        }
        None if may_be_a_slip(&map, thing, text) => out.refuse(&NOT_UNDERSTOOD),
        None => out.refuse(&NO_LED),
    }
}

/// Whether `text` was taken for an icon only because it means nothing else, as "yse" is.
fn may_be_a_slip(map: &PanelMap<'_>, thing: Thing<'_>, text: &str) -> bool {
    let Thing::Icon(Name(name)) = thing else { return false };
    let is_in_quotes = bare_pieces(text).next().is_none();
    !is_in_quotes && !is_usual_icon(name) && map.leds_of(thing).is_empty()
}

/// The one segment that may be dead, if there is exactly one.
fn only_gap<'a>(map: &PanelMap<'a>) -> Option<Thing<'a>> {
    let mut gaps = map.gaps();
    gaps.next().filter(|_| gaps.next().is_none()).map(|(_, thing)| thing)
}

/// The LED of `wanted`, and all that this LED lights. For an icon or a colon, it is the LED that
/// the pattern with this index turns on.
fn led_to_try<'a>(map: &PanelMap<'a>, wanted: Thing<'_>, index: usize) -> Option<(Led, Thing<'a>)> {
    let mut leds = map.iter().chain(map.gaps()).filter(|&(_, thing)| thing.overlaps(wanted));
    leds.nth(if matches!(wanted, Thing::Segments(..)) { 0 } else { index })
}

/// Records "2c dead" as the answer for that LED, as if the wizard had lit it alone and asked.
fn record_as_dead(
    journal: &mut Journal,
    out: &mut dyn Output,
    led: Led,
    digit: usize,
    segments: Segments,
) -> Next {
    let mut answer = Line::new();
    _ = write!(answer, "{} dead", ShortName(digit, segments));
    let next = record(journal, out, Question::WhatIsLit(Probe::Led(led)), &answer);
    if matches!(next, Next::Ask) {
        writeln!(out, "Noted: {} is dead, and stays in the layout.", Probe::Led(led));
    }
    next
}
