// error: called `Option::unwrap()` on a `None` value

use ht1628::{Key, chip};

const UP: Key = Key::on::<chip::Et1629c>(1, 1).unwrap();

fn main() {
    println!("{UP}");
}
