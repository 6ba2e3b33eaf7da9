//! Where a run is: the next statement, the repetitions under way, and the tricks being performed.

use crate::lang::dog::syntax::{Command, Program, Slot};
use crate::machine::{FailureKind, Stop};

/// How deep calls that are not tail calls may nest.
const MAX_DEPTH: usize = 120_000;

/// A trick that is being performed.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub trick: Slot,
    /// The statement to come back to.
    pub caller: usize,
    /// The caller's [`Control::base`] and [`Control::end`].
    base: usize,
    end: usize,
}

#[derive(Clone, Debug)]
pub struct Control {
    /// The statement that the next step runs, or the number of statements once finished.
    pub next: usize,
    pub calls: Vec<Call>,
    /// For each count that has been read, outermost first, the repetitions after this one.
    /// Those before `base` belong to the callers.
    repeats: Vec<u64>,
    base: usize,
    /// Where the current trick ends. Out of reach in the main program.
    end: usize,
}

impl Control {
    pub fn starting_at(next: usize) -> Self {
        Self {
            next,
            calls: Vec::new(),
            repeats: Vec::new(),
            base: 0,
            end: usize::MAX,
        }
    }

    /// The counts of the current statement that have been read, as repetitions still to come.
    #[inline(always)]
    pub fn open_counts(&self) -> &[u64] {
        &self.repeats[self.base..]
    }

    /// Starts the first of `times` repetitions, which is at least one.
    #[inline(always)]
    pub fn open_count(&mut self, times: u64) {
        self.repeats.push(times - 1);
    }

    /// Goes on to the statement's next repetition, else the next statement, else back to the caller.
    #[inline(always)]
    pub fn advance(&mut self) {
        loop {
            while self.repeats.len() > self.base {
                match self.repeats.last_mut() {
                    Some(left @ 1..) => return *left -= 1,
                    _ => self.repeats.pop(),
                };
            }
            self.next += 1;
            if self.next != self.end {
                return;
            }
            self.leave_trick();
        }
    }

    /// Abandons the statement's repetitions, and goes to statement `target`.
    #[inline(always)]
    fn go_to(&mut self, target: usize) {
        self.repeats.truncate(self.base);
        self.next = target;
    }

    /// Ends a step by going to statement `target`.
    #[inline(always)]
    pub fn jump(&mut self, target: usize) -> Result<(), Stop> {
        self.go_to(target);
        Ok(())
    }

    /// Ends a step by returning from the current trick.
    pub fn heel(&mut self) -> Result<(), Stop> {
        self.leave_trick();
        self.advance();
        Ok(())
    }

    #[inline(always)]
    fn leave_trick(&mut self) {
        if let Some(call) = self.calls.pop() {
            self.go_to(call.caller);
            (self.base, self.end) = (call.base, call.end);
        }
    }

    /// Ends a step by starting a trick.
    #[inline(always)]
    pub fn call(&mut self, trick: Slot, program: &Program) -> Result<(), Stop> {
        let body = &program.tricks[trick].body;
        if body.is_empty() {
            self.advance();
            return Ok(());
        }
        if self.is_tail_call(program)
            && let Some(current) = self.calls.last_mut()
        {
            current.trick = trick;
        } else if self.calls.len() == MAX_DEPTH {
            let cause = format!("tricks are nested more than {MAX_DEPTH} deep");
            return Err(Stop::of_kind(FailureKind::TooDeep, cause));
        } else {
            let (caller, base, end) = (self.next, self.base, self.end);
            self.calls.push(Call {
                trick,
                caller,
                base,
                end,
            });
            self.base = self.repeats.len();
        }
        self.go_to(body.start);
        self.end = body.end;
        Ok(())
    }

    #[inline(always)]
    fn is_tail_call(&self, program: &Program) -> bool {
        let after = self.next + 1;
        let is_bare_heel = |index: usize| {
            let statement = program.statements.get(index);
            statement.is_some_and(|s| matches!(s.command, Command::Heel) && s.counts.is_empty())
        };
        (after == self.end || is_bare_heel(after))
            && self.open_counts().iter().all(|&left| left == 0)
    }
}
