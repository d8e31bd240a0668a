//! How a simulated panel is wired, and how it looks.

use core::fmt;
use std::string::String;
use std::vec::Vec;

use ht1628::sim::{Model, State};
use ht1628::{Key, Led, Segments};

use crate::leds::LedSet;
use crate::picture::{DigitView, Picture, lit_dots};

/// What one LED is. Digits count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// One segment of a digit, or several that are tied together.
    Segments(usize, Segments),
    /// The colon after a digit, or one of its dots.
    Colon(usize),
    /// An icon, or one of its LEDs.
    Icon(String),
}

/// How a panel is truly wired. The wizard never sees this.
#[derive(Clone, Debug)]
pub struct TruePanel {
    /// Its chip.
    pub model: Model,
    /// How many digits it has.
    pub digits: usize,
    /// Every LED that is fitted.
    pub leds: Vec<(Led, Role)>,
    /// Its keys, left to right.
    pub keys: Vec<Key>,
}

impl TruePanel {
    /// Displays the panel as it looks while its chip is in `state`.
    pub fn view<'a>(&'a self, state: &'a State) -> impl fmt::Display + 'a {
        View { panel: self, state }
    }

    /// The segments of `digit`, with its point and colon, that are on the chosen LEDs.
    pub fn segments(&self, digit: usize, is_chosen: impl Fn(Led) -> bool) -> Segments {
        let chosen = self.leds.iter().filter(|(led, _)| is_chosen(*led));
        chosen
            .map(|(_, role)| match *role {
                Role::Segments(of, segments) if of == digit => segments,
                Role::Colon(after) if after == digit => Segments::COLON,
                _ => Segments::empty(),
            })
            .collect()
    }

    /// The name of each icon that has one of the chosen LEDs, in alphabetical order.
    pub fn icons(&self, is_chosen: impl Fn(Led) -> bool) -> Vec<&str> {
        let names = self.leds.iter().filter_map(|(led, role)| match role {
            Role::Icon(name) if is_chosen(*led) => Some(name.as_str()),
            _ => None,
        });
        let mut names: Vec<_> = names.collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    fn colon_after(&self, digit: usize) -> LedSet {
        let dots = self.leds.iter().filter(|(_, role)| *role == Role::Colon(digit));
        dots.map(|&(led, _)| led).collect()
    }
}

struct View<'a> {
    panel: &'a TruePanel,
    state: &'a State,
}

impl fmt::Display for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { panel, state } = self;
        let is_lit = |led| state.is_lit(led);
        let digits = (0..panel.digits).map(|digit| DigitView {
            wired: panel.segments(digit, |_| true),
            lit: panel.segments(digit, is_lit),
            lit_dots: lit_dots(panel.colon_after(digit), is_lit),
        });
        Picture(&digits.collect::<Vec<_>>()).fmt(f)?;

        let (all, lit) = (panel.icons(|_| true), panel.icons(is_lit));
        for row in all.chunks(6) {
            f.write_str("    Icons:")?;
            for name in row {
                let shown = if lit.contains(name) { name } else { &*".".repeat(name.len()) };
                write!(f, " [{shown}]")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
