//! Reads ahead until it is clear which channels are the bus, in bounded memory.

use core::cmp::Reverse;
use std::vec;
use std::vec::Vec;

use super::change::{CLK, Change, DIO, DOUT, STB, line_name};
use super::error::CaptureError;
use super::mix_up::is_mix_up;
use super::names::{Choice, Names};
use super::pairs::{CLOCKS_IN_A_TRANSFER, Pair, pairs};
use super::traffic::Traffic;
use super::transfers::Settings;

/// How many changes are kept while the bus is unknown. It is some 70 refreshes of a display.
const WINDOW: usize = 32_768;
/// This many commands do not come by chance, so there is no need to look for a better bus.
const CONVINCING_COMMANDS: usize = 16;
/// A clock with a smaller share of its rises while STB is low also serves something else.
const OWN_CLOCK_SHARE: f64 = 0.8;
/// Decoding is slow, so only the best pairs get it. This many leaves room for copies of both lines.
const PAIRS_TO_DECODE: usize = 8;

pub(super) struct Search<'a> {
    names: &'a Names<'a>,
    /// The channels that the user named.
    chosen: Choice,
    settings: Settings,
    pub(super) window: Vec<Change>,
    /// For each channel, how many edges it has in the window. `None` once it is ruled out.
    edges: Vec<Option<usize>>,
}

/// The channels to read, and what speaks against them.
pub(super) struct Found {
    /// The channels of STB, CLK, DIO and perhaps DOUT.
    pub(super) lines: Vec<usize>,
    /// They are read only because the user named them.
    pub(super) looks_like_another_bus: bool,
    /// The error to give if STB never falls. Other channels carry the bus, but they may belong to
    /// a second chip.
    pub(super) error_if_idle: Option<CaptureError>,
}

impl Found {
    pub(super) fn on(lines: Vec<usize>) -> Self {
        Self { lines, looks_like_another_bus: false, error_if_idle: None }
    }
}

impl<'a> Search<'a> {
    pub(super) fn new(names: &'a Names<'a>, chosen: Choice, settings: Settings) -> Self {
        let edges = vec![Some(0); names.channel_count()];
        Self { names, chosen, settings, window: Vec::new(), edges }
    }

    pub(super) fn find(
        &mut self,
        input: &mut impl Iterator<Item = Change>,
    ) -> Result<Found, CaptureError> {
        let suggested = self.names.suggested(self.chosen);
        let named: Option<Vec<_>> = suggested[..DOUT].iter().copied().collect();
        let mut mix_up = None;
        let (buses, has_ended) = loop {
            let has_ended = !self.fill(input);
            // Names win, unless the commands are on other channels.
            let mut buses = self.buses(suggested);
            if buses.is_empty() && suggested != self.chosen {
                buses = self.buses(self.chosen);
            }
            if buses.is_empty() && mix_up.is_none() {
                mix_up = self.mix_up();
            }
            let is_sure = buses.first().is_some_and(|best| best.commands >= CONVINCING_COMMANDS);
            let lines = buses.first().map(|best| &best.lines).or(named.as_ref());
            if has_ended || is_sure || !self.make_room(lines.map_or(&[], Vec::as_slice)) {
                break (buses, has_ended);
            }
        };
        if let Some(bus) = self.only_one(buses)? {
            let looks_like_another_bus = bus.commands == 0 && self.has_only_users_word(&bus);
            return Ok(Found { looks_like_another_bus, ..self.found(bus, suggested[DOUT])? });
        }
        let Some(bus) = self.take_by_name(named) else {
            return Err(mix_up.unwrap_or_else(|| self.no_bus()));
        };
        let may_start_later = !has_ended && self.is_chosen_stb_idle();
        if let Some(error) = mix_up.take_if(|_| !may_start_later) {
            return Err(error);
        }
        let has_traffic = bus.transfers > 0 || bus.bits.len() > *CLOCKS_IN_A_TRANSFER.end();
        let looks_like_another_bus = has_traffic && self.has_only_users_word(&bus);
        Ok(Found {
            looks_like_another_bus,
            error_if_idle: mix_up,
            ..self.found(bus, suggested[DOUT])?
        })
    }

    /// Adds DOUT to `bus`, if there is one.
    fn found(&self, bus: Traffic, suggested_dout: Option<usize>) -> Result<Found, CaptureError> {
        let dout = match self.chosen[DOUT] {
            Some(dout) => Some(dout),
            None => self.dout(&bus, suggested_dout)?,
        };
        Ok(Found::on(bus.lines.into_iter().chain(dout).collect()))
    }

    /// No channels behave as the bus does. Takes the `named` ones if there is another good reason.
    fn take_by_name(&self, named: Option<Vec<usize>>) -> Option<Traffic> {
        let traffic = self.read(&named?);
        let is_idle = traffic.bits.is_empty();
        (is_idle || self.is_users_choice() || self.is_plausible(&traffic)).then_some(traffic)
    }

    /// Whether nothing but the user's choice says that `traffic` is this bus.
    fn has_only_users_word(&self, traffic: &Traffic) -> bool {
        self.is_users_choice() && !self.is_plausible(traffic)
    }

    fn is_users_choice(&self) -> bool {
        self.chosen[..DOUT].iter().all(Option::is_some)
    }

    /// The datasheets' names speak for this bus, unless many transfers speak against it.
    fn is_plausible(&self, traffic: &Traffic) -> bool {
        self.names.are_the_datasheets(&traffic.lines) && traffic.may_be_this_bus()
    }

    /// One edge may be only the pin's first level.
    fn is_chosen_stb_idle(&self) -> bool {
        self.chosen[STB].is_some_and(|stb| matches!(self.edges.get(stb), Some(Some(0 | 1))))
    }

    /// The error to give if the bus is plainly on other channels than those that the user named.
    fn mix_up(&self) -> Option<CaptureError> {
        if self.chosen == [None; 4] {
            return None;
        }
        let bus = self.buses([None; 4]).into_iter().find(Traffic::is_plainly_this_bus)?;
        let lines: [usize; 3] = bus.lines.try_into().ok()?;
        is_mix_up(self.chosen, lines, &self.window).then(|| CaptureError::WrongChannels {
            named: self
                .chosen
                .iter()
                .map(|it| it.map(|channel| self.names.name_of(channel)))
                .collect(),
            found: lines.map(|channel| self.names.name_of(channel)).into(),
        })
    }

    fn no_bus(&self) -> CaptureError {
        let has_moved = |channel: usize| self.edges.get(channel) != Some(&Some(0));
        CaptureError::NoBus { found: self.names.list(has_moved) }
    }

    /// Fills the window. Returns false if the capture ends first.
    fn fill(&mut self, input: &mut impl Iterator<Item = Change>) -> bool {
        while self.window.len() < WINDOW {
            let Some(change) = input.next() else { return false };
            if let Some(Some(edges)) = self.edges.get_mut(change.channel) {
                *edges += usize::from(change.is_edge);
                self.window.push(change);
            }
        }
        true
    }

    /// Rules out the busiest channels, so that noise cannot hide a bus that starts late. Returns
    /// false if that would lose one of `lines`, or leave too few for a bus.
    fn make_room(&mut self, lines: &[usize]) -> bool {
        while self.window.len() > WINDOW / 2 {
            match self.edges.iter_mut().enumerate().max_by_key(|(_, edges)| **edges) {
                Some((busiest, edges @ Some(1..))) if !lines.contains(&busiest) => {
                    *edges = None;
                    self.window.retain(|change| change.channel != busiest);
                }
                _ => return false,
            }
        }
        self.edges.iter().flatten().count() >= 3
    }

    fn read(&self, lines: &[usize]) -> Traffic {
        Traffic::read(&self.window, lines, self.settings)
    }

    /// The channels that have moved, with how often.
    fn moving(&self) -> impl Iterator<Item = (usize, usize)> {
        let edges = self.edges.iter().enumerate();
        edges.filter_map(|(channel, edges)| Some((channel, edges.filter(|&edges| edges > 0)?)))
    }

    /// Each set of three channels that carries this bus, with the likeliest first.
    fn buses(&self, choice: Choice) -> Vec<Traffic> {
        let free = || self.moving().map(|it| it.0).filter(|it| !choice.contains(&Some(*it)));
        let may_be = choice.map(|it| it.map_or_else(|| free().collect(), |it| vec![it]));
        let mut best = Vec::new();
        for &stb in &may_be[STB] {
            best.extend(pairs(&self.window, &self.edges, stb, &may_be[CLK]));
            best.sort_by(|a: &Pair, b| (b.inside + b.whole).total_cmp(&(a.inside + a.whole)));
            best.truncate(PAIRS_TO_DECODE);
        }
        let mut buses = Vec::new();
        for (rank, Pair { lines: [stb, clk], inside, whole }) in best.into_iter().enumerate() {
            let is_shared = inside < OWN_CLOCK_SHARE && self.chosen[STB] != Some(stb);
            // With a shared clock, most transfers must be commands, so the rest need no decoding.
            let data = may_be[DIO].iter().filter(|_| !is_shared || whole > 0.5);
            let data = data.filter(|dio| ![stb, clk].contains(dio));
            buses.extend(data.map(|&dio| self.read(&[stb, clk, dio])).filter(|bus| {
                bus.is_this_bus(is_shared) || rank == 0 && !is_shared && bus.is_damaged_refresh()
            }));
        }
        buses.sort_by_key(|bus| (Reverse(bus.commands), bus.faults, bus.sum_of_times_ns));
        buses
    }

    /// The first of `buses`, unless another is as likely and reads the same transfers differently.
    fn only_one(&self, buses: Vec<Traffic>) -> Result<Option<Traffic>, CaptureError> {
        let mut buses = buses.into_iter();
        let Some(best) = buses.next() else { return Ok(None) };
        let rival = buses.find(|other| {
            // A second chip has an STB of its own, which is low at other times.
            let times = best.first_transfer_ns.as_ref().zip(other.first_transfer_ns.as_ref());
            let overlaps = times.is_some_and(|(a, b)| a.start <= b.end && b.start <= a.end);
            let is_as_likely = other.commands + (best.transfers - best.commands) >= best.commands;
            overlaps && is_as_likely && other.commands > 0 && other.bits != best.bits
        });
        let lines = rival.iter().flat_map(|rival| best.lines.iter().zip(&rival.lines));
        match lines.enumerate().find(|(_, (ours, theirs))| ours != theirs) {
            Some((line, (&ours, &theirs))) => Err(self.several_fit(line, [ours, theirs])),
            None => Ok(Some(best)),
        }
    }

    /// Finds DOUT, unless DIO carries the replies. DOUT moves in key replies and rests in commands.
    fn dout(&self, bus: &Traffic, named: Option<usize>) -> Result<Option<usize>, CaptureError> {
        if bus.has_reply_on_dio {
            return Ok(None);
        }
        let mut named = named.filter(|named| !bus.lines.contains(named));
        let mut fitting = Vec::new();
        for (dout, edges) in self.moving().filter(|it| !bus.lines.contains(&it.0)) {
            let traffic = self.read(&[&bus.lines[..], &[dout]].concat());
            // It may have a stray edge, and it is released after each reply.
            let rests = traffic.dout_edges_in_commands <= edges / 8;
            named = named.filter(|&named| rests || named != dout);
            if rests && 4 * traffic.dout_edges_in_replies >= edges {
                fitting.push((dout, traffic.dout_edges_in_replies));
            }
        }
        fitting.dedup_by_key(|(_, edges)| *edges);
        match (named, &fitting[..]) {
            (None, &[(first, _), (second, _), ..]) => Err(self.several_fit(DOUT, [first, second])),
            _ => Ok(named.or(fitting.first().map(|(dout, _)| *dout))),
        }
    }

    fn several_fit(&self, line: usize, channels: [usize; 2]) -> CaptureError {
        let names = channels.map(|channel| self.names.name_of(channel)).into();
        CaptureError::SeveralFit { line: line_name(line), names }
    }
}
