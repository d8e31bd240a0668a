//! What follows from a key read. The blocking and async drivers share this, and add only the I/O.

use super::error::Error;
use super::state::Driver;
use crate::chip::KeyScan;
use crate::keys::{KeySet, ScanError, Verdict};
use crate::plan::Known;

type Scan<E> = Result<KeySet, Error<E>>;

/// The bus's own `is_in_use`. Busy lines are no fault, because nothing reached the wires.
type IsInUse<B, E> = fn(&B, &E) -> bool;

impl<B, C: KeyScan, M> Driver<B, C, M> {
    /// Ends `read_keys`.
    pub(super) fn end_read<E>(&mut self, before: Known, reply: &[u8]) -> Scan<E> {
        let found = Verdict::find_chip(reply);
        self.shadow.end_read(before, found.is_ok());
        found?;
        Ok(KeySet::shown_in::<C>(reply))
    }

    /// Ends the read of a `step`, and returns its scan. It fails only if the lines are busy. The
    /// step then writes nothing.
    pub(super) fn end_read_of_step<E>(
        &mut self,
        before: Known,
        now_ms: u32,
        reply: &[u8],
        is_stuck_low: Result<bool, E>,
        is_in_use: IsInUse<B, E>,
    ) -> Result<Scan<E>, Error<E>> {
        let is_stuck_low = match is_stuck_low {
            Err(error) if is_in_use(&self.bus, &error) => {
                self.shadow.cancel_read(before);
                return Err(Error::Bus(error));
            }
            read => read.map_err(Error::Bus),
        };
        self.advance_to(now_ms);
        let verdict = Verdict::of(reply, const { C::KEYS.spare_bits() });
        let answered = is_stuck_low.and_then(|is_stuck_low| {
            let found = match verdict {
                _ if is_stuck_low => Err(ScanError::StuckLow),
                Verdict::Missing | Verdict::Cut => Err(ScanError::NoChip),
                Verdict::Uneven | Verdict::Sound => Ok(()),
            };
            self.shadow.end_scan(before, found);
            Ok(found?)
        });
        Ok(match answered {
            Ok(()) => self.record_reply(KeySet::shown_in::<C>(reply), verdict),
            Err(fault) => {
                self.upkeep.record_fault();
                self.trust.record_fault();
                Err(fault)
            }
        })
    }

    /// Ends a `step`. Its scan counts unless the write was a fault.
    pub(super) fn end_step<E>(
        &mut self,
        scan: Scan<E>,
        written: Result<(), Error<E>>,
        is_in_use: IsInUse<B, E>,
    ) -> Scan<E> {
        match written {
            Err(Error::Bus(error)) if !is_in_use(&self.bus, &error) => {
                self.upkeep.record_failed_write();
                self.trust.record_fault();
                Err(Error::Bus(error))
            }
            _ => scan,
        }
    }

    fn advance_to(&mut self, now_ms: u32) {
        let elapsed_ms = self.upkeep.advance_to(now_ms);
        self.trust.advance(elapsed_ms);
    }

    fn record_reply<E>(&mut self, keys: KeySet, verdict: Verdict) -> Scan<E> {
        self.upkeep.record_reply();
        let is_believed = self.trust.record_reply(keys, verdict == Verdict::Sound, &self.upkeep);
        if is_believed { Ok(keys) } else { Err(Error::Scan(ScanError::NoChip)) }
    }
}
