//! Measures text and wraps lists, with no buffer.

use core::fmt::{self, Display, Write};

/// Items that take more than this get lines of their own, of about this width.
const LIST_WIDTH: usize = 66;

pub fn width(text: &dyn Display) -> usize {
    struct Counter(usize);

    impl Write for Counter {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text.len();
            Ok(())
        }
    }

    let mut counter = Counter(0);
    _ = write!(counter, "{text}");
    counter.0
}

/// Writes `[a, b, c]`. `indent` is that of the line on which it starts.
pub fn write_list(
    out: &mut dyn Write,
    indent: &str,
    items: impl Iterator<Item = impl Display> + Clone,
) -> fmt::Result {
    out.write_str("[")?;
    let room_for = |item: &dyn Display| width(item) + ", ".len();
    if items.clone().map(|item| room_for(&item)).sum::<usize>() <= LIST_WIDTH {
        for (index, item) in items.enumerate() {
            write!(out, "{}{item}", if index == 0 { "" } else { ", " })?;
        }
        return out.write_str("]");
    }
    let mut room_left = 0;
    for item in items {
        if room_left < room_for(&item) {
            write!(out, "\n{indent}   ")?;
            room_left = LIST_WIDTH;
        }
        write!(out, " {item},")?;
        room_left = room_left.saturating_sub(room_for(&item));
    }
    write!(out, "\n{indent}]")
}

/// Displays as "step 3" or "steps 3, 5 and 8".
pub struct Numbered<I>(pub &'static str, pub I);

impl<I: Iterator<Item = usize> + Clone> Display for Numbered<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(noun, numbers) = self;
        let count = numbers.clone().count();
        write!(f, "{noun}{}", if count == 1 { "" } else { "s" })?;
        for (place, number) in (1..).zip(numbers.clone()) {
            match place {
                1 => write!(f, " {number}")?,
                _ if place == count => write!(f, " and {number}")?,
                _ => write!(f, ", {number}")?,
            }
        }
        Ok(())
    }
}

/// Writes `a, b, c` on indented lines of their own.
pub fn write_items(out: &mut dyn Write, items: impl Iterator<Item = impl Display>) -> fmt::Result {
    let mut room_left = 0;
    for (index, item) in items.enumerate() {
        let room = width(&item) + ", ".len();
        out.write_str(if index == 0 { "" } else { "," })?;
        if room_left < room {
            out.write_str("\n   ")?;
            room_left = LIST_WIDTH;
        }
        write!(out, " {item}")?;
        room_left = room_left.saturating_sub(room);
    }
    writeln!(out)
}
