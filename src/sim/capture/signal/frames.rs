//! The stream of frames, each judged in the light of those around it.

use std::collections::VecDeque;
use std::io::Read;
use std::vec::{IntoIter, Vec};

use super::deglitch::Deglitch;
use super::faults::Losses;
use super::framer::Framer;
use super::glitches::{glitch_between, glitch_in};
use super::skew::Skew;
use super::{Fault, Frame, Sampling};
use crate::sim::capture::ReplayOptions;
use crate::sim::capture::change::Change;
use crate::sim::capture::vcd::{Header, Reader};

/// How many changes the sample rate is worked out from.
const SAMPLING_CHANGES: usize = 2_048;
/// How many frames are seen before the first of them is judged.
const FRAMES_AHEAD: usize = 8;

pub(crate) struct Frames<R> {
    pub(crate) reader: Reader<R>,
    read_ahead: IntoIter<Change>,
    deglitch: Deglitch,
    framer: Framer,
    ahead: VecDeque<Frame>,
    losses: Losses,
    skew: Skew,
}

impl<R: Read> Frames<R> {
    /// `read_ahead` has the changes that `reader` has already given.
    pub(crate) fn new(
        mut reader: Reader<R>,
        mut read_ahead: Vec<Change>,
        header: &Header,
        options: &ReplayOptions,
    ) -> Self {
        let sampling = match options.sample_rate_hz.or(header.sample_rate_hz) {
            Some(hz) => Sampling::at_hz(hz),
            None if header.is_exact => Sampling::exact(),
            None => {
                let missing = SAMPLING_CHANGES.saturating_sub(read_ahead.len());
                read_ahead.extend(reader.by_ref().take(missing));
                Sampling::work_out(read_ahead.get(..SAMPLING_CHANGES).unwrap_or(&read_ahead))
            }
        };
        Self {
            reader,
            read_ahead: read_ahead.into_iter(),
            deglitch: Deglitch::new(options.longest_glitch_ns),
            framer: Framer::new(sampling),
            ahead: VecDeque::new(),
            losses: Losses::default(),
            skew: Skew::default(),
        }
    }

    pub(crate) fn sampling(&self) -> &Sampling {
        &self.framer.sampling
    }

    fn read_frame(&mut self) -> Option<Frame> {
        let mut changes = self.read_ahead.by_ref().chain(&mut self.reader);
        while self.framer.done.is_empty() {
            let Some(change) = self.deglitch.next(&mut changes) else {
                self.framer.finish();
                break;
            };
            self.framer.push(change);
        }
        self.framer.done.pop_front()
    }

    fn look_at(&mut self, frame: &mut Frame) {
        self.skew.observe(frame);
        if self.sampling().is_exact() {
            return;
        }
        frame.fault = glitch_in(frame);
        if let Some(before) = self.ahead.back_mut() {
            if let Some(glitch) = glitch_between(before, frame) {
                before.fault = before.fault.or(Some(glitch));
                frame.fault = Some(Fault::AfterGlitch);
            } else {
                self.losses.observe_gap(before, frame);
            }
            // Only now is it known that no glitch ended that frame.
            self.losses.observe(before);
        }
    }
}

impl<R: Read> Iterator for Frames<R> {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        while self.ahead.len() < FRAMES_AHEAD {
            let Some(mut frame) = self.read_frame() else {
                if let (Some(last), false) = (self.ahead.back(), self.sampling().is_exact()) {
                    self.losses.observe(last);
                }
                break;
            };
            self.look_at(&mut frame);
            self.ahead.push_back(frame);
        }
        let mut frame = self.ahead.pop_front()?;
        self.skew.correct(&mut frame);
        if self.losses.spoil(&frame) {
            frame.fault = Some(Fault::Undersampled);
        }
        Some(frame)
    }
}
