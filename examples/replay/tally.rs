//! Counts the faults of each kind, so that the listing can stop after the first few.

use std::io::{self, Write};

/// How many faults of one kind are listed.
pub const FIRST_FEW: u64 = 5;

/// The kinds, in the order that they first came. There are a few dozen at most.
#[derive(Default)]
pub struct Tally(Vec<Kind>);

struct Kind {
    name: String,
    count: u64,
    most_listed: u64,
}

impl Tally {
    /// Counts one fault. Returns whether it is among the first `most_listed` of its kind.
    pub fn admits(&mut self, name: &str, most_listed: u64) -> bool {
        match self.0.iter_mut().find(|kind| kind.name == name) {
            Some(kind) => {
                kind.count += 1;
                kind.count <= most_listed
            }
            None => {
                self.0.push(Kind { name: name.into(), count: 1, most_listed });
                true
            }
        }
    }

    /// Gives the count of each kind that is not listed in full.
    pub fn write_counts(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut kinds = self.0.iter().filter(|kind| kind.count > kind.most_listed).peekable();
        if kinds.peek().is_some() {
            writeln!(out, "Not every fault is listed above. These are the totals:")?;
        }
        kinds.try_for_each(|Kind { name, count, .. }| writeln!(out, "{count:>9} times: {name}"))
    }
}
