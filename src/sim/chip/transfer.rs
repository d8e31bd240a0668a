use core::fmt;
use std::vec::Vec;

use super::Model;
use super::state::{Decoded, on_or_off};

/// The whole bytes of one STB frame. It displays as hex, and what the command means.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transfer {
    model: Model,
    at_ns: u64,
    end_ns: u64,
    bytes: Vec<u8>,
    len: usize,
}

impl Transfer {
    /// Far more than any chip takes, and a bound on memory when STB is stuck low.
    const KEPT_BYTES: usize = 64;

    pub(crate) fn new(model: Model, at_ns: u64) -> Self {
        Self { model, at_ns, end_ns: at_ns, bytes: Vec::new(), len: 0 }
    }

    /// When STB fell.
    pub fn at_ns(&self) -> u64 {
        self.at_ns
    }

    /// When STB rose, or the capture ended.
    pub fn end_ns(&self) -> u64 {
        self.end_ns
    }

    /// The command, then its data or the chip's reply. Only the first 64 bytes are kept.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn command(&self) -> Option<Decoded> {
        self.bytes.first().map(|&byte| Decoded::new(byte))
    }

    /// How many bytes have followed the command.
    pub(crate) fn data_len(&self) -> usize {
        self.len.saturating_sub(1)
    }

    pub(crate) fn ended_at(self, end_ns: u64) -> Self {
        Self { end_ns, ..self }
    }

    pub(crate) fn push(&mut self, byte: u8) {
        self.len = self.len.saturating_add(1);
        if self.len <= Self::KEPT_BYTES {
            self.bytes.push(byte);
        }
    }

    fn write_keys(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let datasheet = self.model.datasheet();
        let reply = self.bytes.get(1..).unwrap_or_default();
        if !reply.is_empty() && reply.iter().all(|&byte| byte == 0xFF) {
            return f.write_str(" no chip answered");
        }
        let mut none = true;
        for (ks, k) in (1..=datasheet.ks_lines).flat_map(|ks| (0..4).map(move |k| (ks, k))) {
            let place = datasheet.key_bit(ks, k);
            if place.is_some_and(|(byte, mask)| reply.get(byte).is_some_and(|b| b & mask != 0)) {
                write!(f, " KS{ks}/K{k}")?;
                none = false;
            }
        }
        if none { f.write_str(" none") } else { Ok(()) }
    }
}

impl fmt::Display for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.bytes.iter().try_for_each(|byte| write!(f, "{byte:02X} "))?;
        if self.len > self.bytes.len() {
            write!(f, "and {} more ", self.len - self.bytes.len())?;
        }
        match self.command() {
            Some(Decoded::Mode { code }) => write!(f, " display mode: {} grids", code + 4),
            Some(Decoded::Data { valid: false, .. }) | None => f.write_str(" unknown command"),
            Some(Decoded::Data { read: true, .. }) => {
                f.write_str(" read keys:")?;
                self.write_keys(f)
            }
            Some(Decoded::Data { fixed, test, .. }) => {
                let address = if fixed { "fixed address" } else { "auto-increment" };
                let test = if test { ", test mode" } else { "" };
                write!(f, " data setting: write, {address}{test}")
            }
            Some(Decoded::Control { on, level }) => {
                write!(f, " display {}, brightness {level}", on_or_off(on))
            }
            Some(Decoded::Address(address)) => write!(f, " write at address {address}"),
        }
    }
}
