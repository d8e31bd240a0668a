//! Searches for the shortest calls that describe a panel's digits.

use heapless::Vec;
use ht1628::{Frame, Layout, Led, Panel, Segments, Wiring, chip};

use super::call::{Call, Common, LedList, MAX_LIST};
use super::digit::{Digit, LIST_LENGTHS, LONG_LIST, list};
use super::rule::Rule;
use crate::leds::{LedSet, MAX_LEDS};
use crate::panel_map::{MAX_DIGITS, PanelMap, Thing};
use crate::text::width;

/// Three for the rule, a list and a colon for each digit, and an exception for each LED.
pub const MAX_CALLS: usize = 3 + 2 * MAX_DIGITS + MAX_LEDS;

/// A layout has its chip and its number of digits in its type. This type can hold any panel.
type AnyLayout = Layout<chip::Tm1629a, MAX_DIGITS>;

/// The LEDs that `drawing` lights through `layout`.
fn draw(layout: &AnyLayout, drawing: impl FnOnce(Panel<'_>)) -> LedSet {
    let mut frame = Frame::new();
    drawing(Panel::new(&mut frame, layout));
    LedSet::from_ram(frame.as_bytes())
}

/// A rule, and the exceptions to it.
pub struct Recipe<'a> {
    map: &'a PanelMap<'a>,
    digits: Vec<Digit, MAX_DIGITS>,
    colons: Vec<LedSet, MAX_DIGITS>,
    rule: Rule,
}

impl<'a> Recipe<'a> {
    /// `None` if no `Wiring` says what `map` does.
    pub fn shortest(map: &'a PanelMap<'a>) -> Option<Self> {
        let places = 0..map.digits.count;
        let digits: Vec<_, MAX_DIGITS> = places.clone().map(|at| Digit::new(map, at)).collect();
        let colons = places.map(|at| map.leds_of(Thing::Colon(at))).collect();
        let rule = Rule::usual(Common::Grid);
        let mut recipe = Self { map, digits: digits.clone(), colons, rule };
        let mut best: Option<(usize, Rule)> = None;
        for rule in Rule::candidates(&digits) {
            recipe.rule = rule;
            let len = printed_len(recipe.calls());
            if best.as_ref().is_none_or(|(shortest, _)| len < *shortest) && recipe.is_right() {
                best = Some((len, recipe.rule.clone()));
            }
        }
        (_, recipe.rule) = best?;
        Some(recipe)
    }

    /// Every call except those for icons.
    pub fn calls(&self) -> impl Iterator<Item = Call> {
        let Rule { common, ref segment_lines } = self.rule;
        let lists: Vec<_, MAX_DIGITS> = self.digits.iter().map(|d| self.best_list(d)).collect();
        // A digit that has its own list of LEDs does not use its line, so it keeps the default.
        let lines = (0..).zip(&self.digits).zip(&lists);
        let lines = lines.map(|((usual, digit), list)| list.map_or(digit.line(common), |_| usual));
        let lines: Vec<u8, MAX_DIGITS> = lines.collect();

        let is_in_order = lines.iter().copied().eq(0..lines.len() as u8);
        let rule = [
            Some(Call::Start(common)),
            (common == Common::Address || !is_in_order).then_some(Call::DigitLines(common, lines)),
            (segment_lines != common.usual_order())
                .then(|| Call::SegmentOrder(segment_lines.clone())),
        ];
        let digits = self.digits.iter().zip(lists);
        let digits = digits.filter_map(|(digit, list)| self.describe(digit, list)).flatten();
        let colons = self.colons.iter().enumerate().filter(|(_, leds)| !leds.is_empty());
        let colons = colons.map(|(at, leds)| Call::Colon(at, leds.iter().take(MAX_LIST).collect()));
        rule.into_iter().flatten().chain(digits).chain(colons)
    }

    /// Makes the calls, and has the driver check them.
    fn layout(&self) -> Option<AnyLayout> {
        let start = Wiring::common_cathode();
        let mut wiring = self.calls().fold(start, |wiring, call| call.apply(wiring));
        for unused in self.digits.len()..MAX_DIGITS {
            wiring = wiring.digit(unused, &[]);
        }
        for led in self.map.icons().flat_map(|(_, leds)| leds.iter()) {
            wiring = wiring.icons(&[led]);
        }
        Layout::new(wiring).ok()
    }

    /// Whether the driver lights the right LEDs for every segment and colon, and no others.
    fn is_right(&self) -> bool {
        let Some(layout) = self.layout() else { return false };
        self.digits.iter().zip(&self.colons).enumerate().all(|(index, (digit, &colon))| {
            let lit_by = |segment| {
                draw(&layout, |mut panel| {
                    _ = panel.digits(index..=index).and_then(|mut one| one.segments(&[segment]));
                })
            };
            let is_right = |&segment: &Segments| lit_by(segment).iter().eq(digit.led(segment));
            LONG_LIST.iter().all(is_right) && lit_by(Segments::COLON) == colon
        })
    }

    /// The length of the list that describes `digit` best, or `None` if the rule does.
    fn best_list(&self, digit: &Digit) -> Option<usize> {
        let choices = [None, Some(0)].into_iter().chain(LIST_LENGTHS.map(Some));
        let measured =
            choices.filter_map(|list| Some((printed_len(self.describe(digit, list)?), list)));
        measured.min().and_then(|(_, list)| list)
    }

    /// The calls for `digit`, by a list of that length or else by the rule, if that is possible.
    fn describe(&self, digit: &Digit, list: Option<usize>) -> Option<impl Iterator<Item = Call>> {
        let leds = list.map_or_else(|| self.by_rule(digit), |len| digit.as_list(len))?;
        let own_list = list.map(|_| Call::Digit(digit.index, leds.clone()));
        Some(own_list.into_iter().chain(digit.exceptions_to(leds)))
    }

    /// Where the rule puts a digit's segments. `None` if it gives the digit one that it lacks.
    fn by_rule(&self, digit: &Digit) -> Option<LedList> {
        let Rule { common, ref segment_lines } = self.rule;
        let digit_line = digit.line(common);
        let leds = list(segment_lines.len()).iter().zip(segment_lines).map(|(&segment, &line)| {
            let led = common.join(digit_line, line);
            let is_taken_over = segment == Segments::DP && self.colon_takes_over(digit, led);
            (digit.led(segment).is_some() || is_taken_over).then_some(led)
        });
        leds.collect()
    }

    /// Whether a colon uses the LED of `digit`'s point, so that the digit has no point.
    ///
    /// There is one exception. If that LED is all of the colon after `digit`, the driver uses it
    /// as both the point and the colon.
    fn colon_takes_over(&self, digit: &Digit, point: Led) -> bool {
        self.colons.iter().enumerate().any(|(after, colon)| {
            colon.iter().any(|dot| dot == point)
                && (after != digit.index || colon.iter().count() > 1)
        })
    }
}

/// How many characters some calls take, without the first call. If that counted, a panel that
/// follows no rule would get `common_anode`, only because that name is shorter.
fn printed_len(calls: impl Iterator<Item = Call>) -> usize {
    calls.filter(|call| !matches!(call, Call::Start(_))).map(|call| width(&call)).sum()
}
