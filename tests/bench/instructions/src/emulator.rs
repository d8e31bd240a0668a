//! The program's side of count.py, which does the counting.

use core::arch::asm;
use core::hint::black_box;
use core::panic::{Location, PanicInfo};

enum Request {
    Row,
    Start,
    Stop,
    Exit,
    Panic,
}

#[derive(Clone, Copy)]
enum Column {
    Ours,
    Peer,
    ByHand,
}

/// A row of the table. Each cell gives the worst of the runs that it is given.
pub struct Row {
    is_wanted: bool,
}

impl Row {
    /// The run fails if this driver takes more than `budget` instructions.
    pub fn new(name: &str, budget: usize) -> Self {
        let answer = ask(Request::Row, [name.as_ptr() as usize, name.len(), budget]);
        Self { is_wanted: answer != 0 }
    }

    /// Runs `work`, which returns whether it did what the row says. Returns its instructions.
    pub fn ours(&self, mut work: impl FnMut() -> bool) -> usize {
        self.count(Column::Ours, &mut work)
    }

    pub fn peer<T>(&self, work: impl Fn() -> T) {
        self.other(Column::Peer, work);
    }

    pub fn by_hand<T>(&self, work: impl Fn() -> T) {
        self.other(Column::ByHand, work);
    }

    fn other<T>(&self, column: Column, work: impl Fn() -> T) {
        self.count(column, &mut || {
            black_box(work());
            true
        });
    }

    #[inline(never)]
    fn count(&self, column: Column, work: &mut dyn FnMut() -> bool) -> usize {
        if !self.is_wanted {
            return 0;
        }
        ask(Request::Start, [column as usize, 0, 0]);
        let has_worked = black_box(work)();
        let instructions = ask(Request::Stop, [0; 3]);
        assert!(has_worked);
        instructions
    }
}

/// Shows the emulator what measuring costs, and checks its count of known code. Call it first.
pub fn calibrate() {
    let row = Row::new("", 0);
    row.ours(|| true);
    let counted = row.count(Column::Peer, &mut || {
        // SAFETY: these do nothing. A `nop` takes two bytes, and a `dmb` four.
        unsafe { asm!(".rept 50", "nop", "dmb", ".endr") };
        true
    });
    assert!(counted == 100);
}

pub fn exit() -> ! {
    loop {
        ask(Request::Exit, [0; 3]);
    }
}

#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    ask(Request::Panic, [info.location().map_or(0, Location::line) as usize, 0, 0]);
    exit()
}

#[inline(always)]
fn ask(request: Request, [first, second, third]: [usize; 3]) -> usize {
    let answer;
    // SAFETY: the emulator changes only r0, and the unused part of the stack.
    unsafe {
        asm!(
            "svc 0",
            inout("r0") request as usize => answer,
            in("r1") first,
            in("r2") second,
            in("r3") third,
        );
    }
    answer
}
