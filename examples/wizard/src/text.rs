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
