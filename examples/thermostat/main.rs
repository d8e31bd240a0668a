//! Plays a short story on a simulated thermostat. Its firmware is in `thermostat.rs`.
//!
//! ```text
//! cargo run --example thermostat
//! cargo test --example thermostat
//! ```

#[cfg(test)]
mod tests;
mod thermostat;

use std::io::{self, IsTerminal, Write};
use std::thread;
use std::time::Duration;

use ht1628::KeySet;
use ht1628::sim::{Rig, RigBus};
use thermostat::{HEATER, LEVEL, LOCK, PANEL, SET, Thermostat, UP};

const FRAME_MS: u32 = 50;

fn main() -> io::Result<()> {
    let rig = Rig::new(&PANEL, Thermostat::new, Thermostat::step);
    let mut stage = Stage { rig, out: io::stdout() };
    match play(&mut stage) {
        // The reader, such as `head`, has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

fn play(stage: &mut Stage) -> io::Result<()> {
    const NO_KEY: KeySet = KeySet::EMPTY;
    stage.rig.firmware.reading = 635;
    stage.scene("Power on: a lamp test, and then the reading.", NO_KEY, 0, 1_200)?;
    stage.scene("Tap SET: the set point's degrees blink.", SET, 100, 1_000)?;
    stage.scene("Hold UP: it counts faster and faster, and the heater starts.", UP, 2_200, 400)?;
    stage.rig.multi_tap(SET, 2);
    stage.scene("Tap SET twice to finish, and UP for the status.", UP, 100, 1_400)?;
    stage.rig.firmware.reading = 641;
    stage.scene("The reading rises while it scrolls.", NO_KEY, 0, 2_200)?;
    stage.scene("UP and DOWN together lock the keys.", LOCK, 200, 700)?;
    stage.scene("The same again unlocks them.", LOCK, 200, 700)?;
    stage.rig.press(SET);
    stage.rig.run(4_500);
    stage.scene("Hold SET for 5 s: a reset.", SET, 600, 700)?;
    stage.rig.run(20_000);
    stage.scene("After 20 s with no key, it sleeps.", NO_KEY, 0, 700)?;
    stage.scene("Tap SET: it wakes, and does nothing else.", SET, 100, 700)?;
    stage.rig.press(SET);
    stage.rig.restart();
    stage.scene("Power on with SET held: service mode.", SET, 400, 400)
}

struct Stage {
    rig: Rig<'static, Thermostat<RigBus>>,
    out: io::Stdout,
}

impl Stage {
    /// Holds `keys` for `down_ms`, waits for `up_ms`, and leaves the last picture on the screen.
    fn scene(
        &mut self,
        caption: &str,
        keys: impl Into<KeySet>,
        down_ms: u32,
        up_ms: u32,
    ) -> io::Result<()> {
        let keys = keys.into();
        writeln!(self.out, "{caption}")?;
        self.rig.press(keys);
        self.animate(down_ms)?;
        self.rig.release(keys);
        self.animate(up_ms)?;
        writeln!(self.out, "{}\n", self.picture())
    }

    /// Runs the firmware. On a terminal, it does so in real time and shows every frame.
    fn animate(&mut self, ms: u32) -> io::Result<()> {
        for _ in 0..ms / FRAME_MS {
            self.rig.run(FRAME_MS);
            if self.out.is_terminal() {
                let picture = self.picture();
                writeln!(self.out, "{picture}")?;
                thread::sleep(Duration::from_millis(FRAME_MS.into()));
                // Move up over the picture and erase it.
                write!(self.out, "\x1B[{}F\x1B[J", picture.lines().count())?;
            }
        }
        Ok(())
    }

    fn picture(&self) -> String {
        let heater = if self.rig.is_lit(HEATER) { "HEAT" } else { "    " };
        let bar = String::from_iter(LEVEL.map(|led| if self.rig.is_lit(led) { '#' } else { '-' }));
        format!("{}\n{heater} [{bar}]", self.rig.sim().state().screen(&PANEL))
    }
}
