//! Searches for the shortest calls that describe a panel's digits.

use heapless::Vec;
use ht1628::{Frame, Layout, Led, Panel, Segments, Wiring, chip};

use super::call::{Call, Common, MAX_LIST};
use super::digit::{Digit, LIST_LENGTHS, LONG_LIST, list};
use super::rule::Rule;
use super::text::width;
use crate::leds::{LedSet, MAX_LEDS};
use crate::panel_map::{MAX_DIGITS, PanelMap, Thing};

/// A chip and a number of digits are types. These two are large enough for any panel.
pub type AnyLayout = Layout<chip::Tm1629a, MAX_DIGITS>;

/// The LEDs that `drawing` lights through `layout`.
pub fn draw(layout: &AnyLayout, drawing: impl FnOnce(Panel<'_>)) -> LedSet {
    let mut frame = Frame::new();
    drawing(Panel::new(&mut frame, layout));
    LedSet::from_ram(frame.as_bytes())
}

/// A rule, and all that departs from it.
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
            let len = printed_len(|call| recipe.calls(call));
            if best.as_ref().is_none_or(|(shortest, _)| len < *shortest) && recipe.is_right() {
                best = Some((len, recipe.rule.clone()));
            }
        }
        (_, recipe.rule) = best?;
        Some(recipe)
    }

    /// Gives each call in turn, but none for icons.
    pub fn calls(&self, call: &mut dyn FnMut(Call<'_>)) {
        let Rule { common, ref segment_lines } = self.rule;
        let lists: Vec<_, MAX_DIGITS> = self.digits.iter().map(|d| self.best_list(d)).collect();
        let digits = || (0..).zip(&self.digits).zip(&lists);
        // A digit with a list of its own takes no notice of its line, so that stays as usual.
        let lines =
            digits().map(|((usual, digit), list)| list.map_or(digit.line(common), |_| usual));
        let lines: Vec<u8, MAX_DIGITS> = lines.collect();

        call(Call::Start(common));
        if common == Common::Address || !lines.iter().copied().eq(0..lines.len() as u8) {
            call(Call::DigitLines(common, &lines));
        }
        if segment_lines != common.usual_order() {
            call(Call::SegmentOrder(segment_lines));
        }
        for ((_, digit), &list) in digits() {
            self.describe(digit, list, call);
        }
        for (digit, leds) in self.colons.iter().enumerate() {
            let leds: Vec<Led, MAX_LEDS> = leds.iter().collect();
            if !leds.is_empty() {
                call(Call::Colon(digit, &leds));
            }
        }
    }

    /// Makes the calls, and has the driver check them.
    pub fn layout(&self) -> Option<AnyLayout> {
        let mut wiring = Wiring::common_cathode();
        self.calls(&mut |call| wiring = call.apply(wiring));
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
        let measured = choices.filter_map(|list| {
            let mut is_possible = false;
            let len = printed_len(|call| is_possible = self.describe(digit, list, call).is_some());
            is_possible.then_some((len, list))
        });
        measured.min().and_then(|(_, list)| list)
    }

    fn describe(
        &self,
        digit: &Digit,
        list_len: Option<usize>,
        call: &mut dyn FnMut(Call<'_>),
    ) -> Option<()> {
        match list_len {
            Some(len) => digit.listed(len, call),
            None => self.by_rule(digit).map(|leds| digit.exceptions_to(&leds, call)),
        }
    }

    /// Where the rule puts a digit's segments. `None` if it gives the digit one that it lacks.
    fn by_rule(&self, digit: &Digit) -> Option<Vec<Led, MAX_LIST>> {
        let Rule { common, ref segment_lines } = self.rule;
        let digit_line = digit.line(common);
        let leds = list(segment_lines.len()).iter().zip(segment_lines).map(|(&segment, &line)| {
            let led = common.join(digit_line, line);
            let is_taken_over = segment == Segments::DP && self.colon_takes_over(digit, led);
            (digit.led(segment).is_some() || is_taken_over).then_some(led)
        });
        leds.collect()
    }

    /// Whether a colon has the LED of `digit`'s point, and so leaves it none. A colon that is no
    /// more than the point before it serves as both.
    fn colon_takes_over(&self, digit: &Digit, point: Led) -> bool {
        self.colons.iter().enumerate().any(|(after, colon)| {
            colon.iter().any(|dot| dot == point)
                && (after != digit.index || colon.iter().count() > 1)
        })
    }
}

/// How many characters some calls take. The first is left out, or a panel that follows no rule
/// would be called common anode, to save two letters.
fn printed_len(calls: impl FnOnce(&mut dyn FnMut(Call<'_>))) -> usize {
    let mut len = 0;
    calls(&mut |call| len += if matches!(call, Call::Start(_)) { 0 } else { width(&call) });
    len
}
