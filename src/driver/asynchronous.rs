use core::future::poll_fn;
use core::mem;
use core::pin::pin;

use super::error::Error;
use super::state::Driver;
use crate::bus::{AsyncBus, AsyncReadBus};
use crate::chip::{Chip, KeyScan};
use crate::command::{Brightness, Command, DataSetting, DisplayControl, DisplayMode};
use crate::keys::{KeySet, Reply, ScanError, Verdict};
use crate::plan::{Plan, Sending, Shadow};

/// Marks a [`Driver`] whose methods are `async` (feature `async`).
///
/// It is the last parameter of a driver's name: `Ht1628<STB, CLK, DIO, DELAY, Async>`.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Async {
    /// What is left of the wait for power-up. It is `Some` until that wait has been put to use.
    power_up_left_ms: Option<u16>,
}

/// The wait for power-up is made in steps, so that a dropped future loses only one step of it. Each
/// step may end a timer tick late, so `init` takes few long steps.
const LONG_STEP_MS: u16 = 10;
/// Other calls finish the wait of a dropped `init`. Their timeouts may be short, so their steps
/// are.
const SHORT_STEP_MS: u16 = 1;

impl<B, C: Chip> Driver<B, C> {
    /// Makes the I/O methods `async` (feature `async`). The delay, and the `SpiDevice` if there is
    /// one, must be embedded-hal-async's. Pins stay as they are.
    pub fn into_async(self) -> Driver<B, C, Async>
    where
        B: AsyncBus,
    {
        Driver {
            bus: self.bus,
            shadow: self.shadow,
            upkeep: self.upkeep,
            trust: self.trust,
            io_style: Async { power_up_left_ms: None },
        }
    }
}

/// # Async I/O
///
/// These do what the blocking methods of the same names do, and fail in the same ways. You
/// can drop any of their futures at any point. A later `step` or `flush` then puts the chip right.
impl<B: AsyncBus, C: Chip> Driver<B, C, Async> {
    /// Starts the chip, with a blank display that is turned on.
    ///
    /// If you drop it while it waits for power-up, the next call of any method finishes that wait.
    /// The poll that ends the wait counts as a part of it. If `init` fails after its wait, or is
    /// dropped after a later poll, the next `init` waits in full.
    pub async fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.shadow.drawn.clear();
        let plan = self.shadow.take_over(self.brightness());
        let was_dropped = self.io_style.power_up_left_ms.is_some();
        self.io_style.power_up_left_ms.get_or_insert(self.upkeep.power_up_ms);
        self.wait_in_steps(if was_dropped { SHORT_STEP_MS } else { LONG_STEP_MS }).await?;

        // A timeout may strike just as the wait ends. If the wait were lost then, each retry could
        // end in the same way.
        let mut writing = pin!(write(&mut self.bus, &mut self.shadow, plan));
        let mut is_first_poll = true;
        poll_fn(|context| {
            let poll = writing.as_mut().poll(context);
            if poll.is_ready() || !mem::take(&mut is_first_poll) {
                self.io_style.power_up_left_ms = None;
            }
            poll
        })
        .await
    }

    /// Does all of the chip's work for one pass of the main loop: reads the keys, and sends what
    /// has been drawn. It makes [the same promises](crate::manual::main_loop) as the blocking
    /// `step`.
    ///
    /// A timeout around it must be [longer than a full resend](crate::manual::buses#async).
    pub async fn step(&mut self, now_ms: u32) -> Result<KeySet, Error<B::Error>>
    where
        B: AsyncReadBus,
        C: KeyScan,
    {
        let before = self.shadow.begin_read();
        self.wait_for_power_up().await?;
        let mut reply = Reply::default();
        let reply = reply.bytes(C::KEYS.reply_len());
        let read = self.bus.read_and_test_dio(DataSetting::READ_KEYS.byte(), reply).await;
        let scan = self.end_read_of_step(before, now_ms, reply, read, B::is_in_use)?;
        let written = self.write_what_is_due().await;
        self.end_step(scan, written, B::is_in_use)
    }

    /// Does what `step` does, but reads no keys.
    pub async fn step_display(&mut self, now_ms: u32) -> Result<(), Error<B::Error>> {
        self.upkeep.advance_to(now_ms);
        self.upkeep.skip_reply();
        self.write_what_is_due().await
    }

    /// Takes over a display that may still be lit, in place of `init`. Draw first.
    pub async fn resume(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.take_over(brightness);
        self.bus.idle(0).await.map_err(Error::Bus)?;
        self.run(plan).await
    }

    /// Sends the bytes of the frame that have changed.
    pub async fn flush(&mut self) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.flush();
        self.run(plan).await
    }

    /// Resends the frame and all settings.
    pub async fn refresh(&mut self) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.refresh();
        self.run(plan).await
    }

    /// Sets the brightness.
    pub async fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_control(DisplayControl::new(self.is_on(), brightness));
        self.run(plan).await
    }

    /// Turns the display on or off.
    pub async fn set_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_control(DisplayControl::new(on, self.brightness()));
        self.run(plan).await
    }

    /// Sets how many grids are scanned.
    pub async fn set_mode(&mut self, mode: DisplayMode) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_mode(mode).map_err(Error::refused)?;
        self.run(plan).await
    }

    /// Sends a [`command`](crate::command) of your own.
    pub async fn send<'a>(
        &mut self,
        command: impl Into<Command<'a>>,
    ) -> Result<(), Error<B::Error>> {
        let (transfers, after) = match self.shadow.send(command.into()).map_err(Error::refused)? {
            Sending::Plan(plan) => return self.run(plan).await,
            Sending::Transfers(transfers, after) => (transfers, after),
        };
        self.wait_for_power_up().await?;
        for (command, data) in transfers.into_iter().flatten() {
            self.bus.write(command, data).await.map_err(Error::Bus)?;
        }
        self.shadow.end_send(after);
        Ok(())
    }

    /// Reads which keys are down.
    pub async fn read_keys(&mut self) -> Result<KeySet, Error<B::Error>>
    where
        B: AsyncReadBus,
        C: KeyScan,
    {
        let before = self.shadow.begin_read();
        self.wait_for_power_up().await?;
        let mut reply = Reply::default();
        let reply = reply.bytes(C::KEYS.reply_len());
        self.bus.read(DataSetting::READ_KEYS.byte(), reply).await.map_err(Error::Bus)?;
        self.end_read(before, reply)
    }

    /// Checks that DIO is not stuck low, and that a chip answers.
    pub async fn check_lines(&mut self) -> Result<(), Error<B::Error>>
    where
        B: AsyncReadBus,
    {
        let before = self.shadow.begin_read();
        self.wait_for_power_up().await?;
        let mut reply = Reply::default();
        let reply = reply.bytes(C::KEY_BYTES.unwrap_or(0));
        let found = if self.bus.is_dio_stuck_low().await.map_err(Error::Bus)? {
            Err(ScanError::StuckLow)
        } else if reply.is_empty() {
            Ok(())
        } else {
            self.bus.read(DataSetting::READ_KEYS.byte(), reply).await.map_err(Error::Bus)?;
            Verdict::find_chip(reply)
        };
        self.shadow.end_check(before, found);
        Ok(found?)
    }

    /// Precedes all I/O, so that dropping `init` cannot cut the wait short.
    async fn wait_for_power_up(&mut self) -> Result<(), Error<B::Error>> {
        if let Some(1..) = self.io_style.power_up_left_ms {
            self.wait_in_steps(SHORT_STEP_MS).await?;
        }
        self.io_style.power_up_left_ms = None;
        Ok(())
    }

    async fn wait_in_steps(&mut self, longest_ms: u16) -> Result<(), Error<B::Error>> {
        self.bus.idle(0).await.map_err(Error::Bus)?;
        while let Some(left_ms @ 1..) = &mut self.io_style.power_up_left_ms {
            let step_ms = longest_ms.min(*left_ms);
            self.bus.stay_idle(step_ms.into()).await.map_err(Error::Bus)?;
            *left_ms = left_ms.saturating_sub(step_ms);
        }
        Ok(())
    }

    async fn write_what_is_due(&mut self) -> Result<(), Error<B::Error>> {
        let due = self.upkeep.due();
        let plan = self.shadow.step(due);
        self.run(plan).await?;
        self.upkeep.record_write(due);
        Ok(())
    }

    async fn run(&mut self, plan: Plan) -> Result<(), Error<B::Error>> {
        self.wait_for_power_up().await?;
        write(&mut self.bus, &mut self.shadow, plan).await
    }
}

async fn write<B: AsyncBus, C: Chip>(
    bus: &mut B,
    shadow: &mut Shadow<C>,
    mut plan: Plan,
) -> Result<(), Error<B::Error>> {
    while let Some((command, data)) = shadow.next_transfer(&mut plan) {
        bus.write(command, data).await.map_err(Error::Bus)?;
    }
    Ok(())
}
