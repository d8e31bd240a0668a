use core::fmt;
use std::vec::Vec;

use super::Model;
use super::state::{Decoded, on_or_off};
use crate::keys::Key;

/// The bytes of one transfer, from STB low to STB high. An incomplete last byte is left out.
///
/// Print it with `{}` to get the bytes in hex, and the meaning of the command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transfer {
    model: Model,
    at_ns: u64,
    end_ns: u64,
    bytes: Vec<u8>,
    len: usize,
    /// The capture starts with STB already low.
    may_lack_start: bool,
    /// The capture ends with STB still low.
    lacks_end: bool,
}

impl Transfer {
    /// This is far more than any chip takes. It limits the memory that is used when STB is stuck
    /// low.
    const KEPT_BYTES: usize = 64;

    pub(crate) fn new(model: Model, at_ns: u64, may_lack_start: bool) -> Self {
        Self {
            model,
            at_ns,
            end_ns: at_ns,
            bytes: Vec::new(),
            len: 0,
            may_lack_start,
            lacks_end: false,
        }
    }

    /// When STB fell. If STB was already low at the start of a capture, this is when the capture
    /// began.
    pub fn at_ns(&self) -> u64 {
        self.at_ns
    }

    /// When STB rose. If STB was still low at the end of a capture, this is when the capture ended.
    pub fn end_ns(&self) -> u64 {
        self.end_ns
    }

    /// The command, then its data or the chip's reply. Only the first 64 bytes are kept.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Whether all of the transfer was seen. It is false if a capture starts or ends in the middle
    /// of the transfer.
    pub fn is_whole(&self) -> bool {
        !self.may_lack_start && !self.lacks_end
    }

    /// Whether `key` was down in this key read.
    ///
    /// Returns `None` if this is not a key read, if no chip answered, or if the read stopped before
    /// the byte with `key`. It is also `None` for a key that the chip does not have.
    pub fn is_down(&self, key: Key) -> Option<bool> {
        let (byte, mask) = self.model.datasheet().key_bit(key.ks(), key.k())?;
        let is_answered = self.command()?.is_read() && !self.is_unanswered();
        self.reply().get(byte).filter(|_| is_answered).map(|byte| byte & mask != 0)
    }

    /// The keys that were down in this key read.
    ///
    /// Returns `None` if this is not a key read, if no chip answered, or if the read stopped before
    /// the end of the reply.
    pub fn keys(&self) -> Option<Vec<Key>> {
        let is_read = self.command().is_some_and(Decoded::is_read);
        (is_read && self.has_whole_reply() && !self.is_unanswered())
            .then(|| self.keys_on(self.model).collect())
    }

    /// Whether `model` could have sent this reply: the reply is not too long for that chip, and has
    /// only keys which that chip has.
    pub(crate) fn may_be_a_reply_of(&self, model: Model) -> bool {
        let bits: u32 = self.reply().iter().map(|byte| byte.count_ones()).sum();
        self.reply().len() <= model.datasheet().reply_bytes()
            && (bits == 0 || self.is_unanswered() || self.keys_on(model).count() == bits as usize)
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

    pub(crate) fn cut_at(self, end_ns: u64) -> Self {
        Self { end_ns, lacks_end: true, ..self }
    }

    pub(crate) fn push(&mut self, byte: u8) {
        self.len = self.len.saturating_add(1);
        if self.len <= Self::KEPT_BYTES {
            self.bytes.push(byte);
        }
    }

    fn reply(&self) -> &[u8] {
        self.bytes.get(1..).unwrap_or_default()
    }

    /// If no chip pulls DIO low, the pull-up keeps it high, and every bit reads as 1.
    fn is_unanswered(&self) -> bool {
        !self.reply().is_empty() && self.reply().iter().all(|&byte| byte == 0xFF)
    }

    fn has_whole_reply(&self) -> bool {
        self.reply().len() >= self.model.datasheet().reply_bytes()
    }

    fn keys_on(&self, model: Model) -> impl Iterator<Item = Key> {
        let datasheet = model.datasheet();
        let is_set =
            |(byte, mask)| self.reply().get(byte).is_some_and(|byte: &u8| byte & mask != 0);
        let keys =
            (1..=datasheet.ks_lines).flat_map(|ks| (0..4).filter_map(move |k| Key::new(ks, k)));
        keys.filter(move |key| datasheet.key_bit(key.ks(), key.k()).is_some_and(is_set))
    }

    fn write_keys(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_unanswered() {
            return f.write_str(" no chip answered");
        }
        self.keys_on(self.model).try_for_each(|key| write!(f, " {key}"))?;
        match (self.keys_on(self.model).next(), !self.has_whole_reply()) {
            (None, false) => f.write_str(" none"),
            (None, true) => f.write_str(" unknown"),
            (Some(_), false) => Ok(()),
            (Some(_), true) => f.write_str(", and the rest unknown"),
        }
    }
}

impl fmt::Display for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.bytes.iter().try_for_each(|byte| write!(f, "{byte:02X} "))?;
        if self.len > self.bytes.len() {
            write!(f, "and {} more ", self.len - self.bytes.len())?;
        }
        match self.command() {
            Some(Decoded::Mode { code }) => {
                let grids = self.model.datasheet().mode(code).map_or(code + 4, |mode| mode.grids);
                write!(f, " display mode: {grids} grids")
            }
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
        }?;
        if self.may_lack_start {
            f.write_str(" (possibly cut: STB was already low when the capture began)")?;
        }
        Ok(())
    }
}
