//! Async drivers on [`SharedLines`](super::SharedLines).
//!
//! The lines have one delay, which both transfers and the wait for power-up need. So that wait is
//! made in steps of 1 ms, and other drivers send their transfers between the steps.

use core::future;
use core::pin::pin;
use core::task::Poll;

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::delay::DelayNs;

use super::one_task::{MAX_WAKERS, Parts};
use super::queue::{self, Queue};
use crate::bus::lines::ErrorOf;
use crate::bus::{AsyncBus, AsyncReadBus, PinError, SharedBitBang, SharedLines, yield_now};

type Turn<'a, CLK, DIO, DELAY> =
    queue::Turn<'a, Parts<'a, CLK, DIO, DELAY>, Queue<MAX_WAKERS>, MAX_WAKERS>;

impl<CLK, DIO, DELAY: DelayNs> SharedLines<CLK, DIO, DELAY> {
    async fn take_turn(&self, is_a_wait: bool) -> Turn<'_, CLK, DIO, DELAY> {
        let turn = queue::take_turn(&self.queue, || self.try_take()).await;
        self.latest_turn_is_a_wait.set(is_a_wait);
        turn
    }

    /// Fails if another driver is in mid-transfer.
    async fn turn_for_transfer<S, C, D>(
        &self,
    ) -> Result<Turn<'_, CLK, DIO, DELAY>, PinError<S, C, D>> {
        if self.try_take().is_none() && !self.latest_turn_is_a_wait.get() {
            return Err(PinError::InUse);
        }
        Ok(self.take_turn(false).await)
    }

    async fn wait_1_ms(&self) {
        yield_now().await;
        let mut turn = self.take_turn(true).await;
        let (_, _, delay) = &mut *turn.lines;
        let mut wait = pin!(delay.delay_ms(1));
        // Some delays, such as the simulator's, yield once even when they have nothing to wait for.
        // A second poll finishes such a delay at once, so this future is not suspended while it
        // holds the lines.
        future::poll_fn(|context| match wait.as_mut().poll(context) {
            Poll::Pending => wait.as_mut().poll(context),
            ready => ready,
        })
        .await;
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> AsyncBus
    for SharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    type Error = ErrorOf<STB, CLK, DIO>;

    async fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        let mut turn = self.shared.turn_for_transfer().await?;
        let outcome = self.bus(&mut turn.lines).go_idle_async().await;
        drop(turn);
        self.stay_idle(ms).await.and(outcome)
    }

    async fn stay_idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        for _ in 0..ms {
            self.shared.wait_1_ms().await;
        }
        Ok(())
    }

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        let mut turn = self.shared.turn_for_transfer().await?;
        self.bus(&mut turn.lines).write(command, data).await
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncReadBus
    for SharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let mut turn = self.shared.turn_for_transfer().await?;
        self.bus(&mut turn.lines).read(command, reply).await
    }

    async fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        let mut turn = self.shared.turn_for_transfer().await?;
        self.bus(&mut turn.lines).is_dio_stuck_low().await
    }

    async fn read_and_test_dio(
        &mut self,
        command: u8,
        reply: &mut [u8],
    ) -> Result<bool, Self::Error> {
        let mut turn = self.shared.turn_for_transfer().await?;
        self.bus(&mut turn.lines).read_and_test_dio(command, reply).await
    }

    fn is_in_use(&self, error: &Self::Error) -> bool {
        matches!(error, PinError::InUse)
    }
}
