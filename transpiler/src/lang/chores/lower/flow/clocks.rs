//! How long the two clocks are sure to last.

use crate::lang::chores::syntax::{Chore, Property};

/// The least that a clock or a limit may be.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Time {
    AtLeast(u32),
    /// Set to 0, which never runs out.
    Stopped,
}

impl Time {
    const UNKNOWN: Self = Self::AtLeast(1);

    fn limit(value: i32) -> Self {
        match value {
            0 => Self::Stopped,
            _ => Self::AtLeast(value.unsigned_abs()),
        }
    }

    /// Returns whether the clock may run out.
    fn tick(&mut self) -> bool {
        match self {
            Self::Stopped => false,
            Self::AtLeast(1) => true,
            Self::AtLeast(left) => {
                *left -= 1;
                false
            }
        }
    }

    fn join(self, other: Self, widens: bool) -> Self {
        if widens && other < self {
            Self::UNKNOWN
        } else {
            self.min(other)
        }
    }
}

/// What the clocks may do after one instruction.
#[derive(Clone, Copy, Default)]
pub struct Tick {
    pub is_running: bool,
    pub may_fail: bool,
    pub may_ask: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Clocks {
    /// The bed clock in those runs that are in bed.
    bed: Time,
    /// The chore clock in those runs that have no chore pending.
    leisure: Time,
    /// The chore clock in those runs that have one, if there may be any.
    deadline: Option<Time>,
    bed_limit: Time,
    instruction_limit: Time,
    chore_limit: Time,
    may_be_enabled: [bool; Chore::ALL.len()],
}

impl Clocks {
    pub const START: Self = Self {
        bed: Time::Stopped,
        leisure: Time::AtLeast(16),
        deadline: None,
        bed_limit: Time::AtLeast(16),
        instruction_limit: Time::AtLeast(16),
        chore_limit: Time::AtLeast(8),
        may_be_enabled: [true; Chore::ALL.len()],
    };

    pub fn set(&mut self, property: Property) {
        match property {
            Property::Chore(chore, is_enabled) => self.may_be_enabled[chore as usize] = is_enabled,
            Property::BedLimit(value) => {
                self.bed_limit = Time::limit(value);
                self.bed = self.bed_limit;
            }
            Property::InstrLimit(value) => {
                self.instruction_limit = Time::limit(value);
                self.leisure = self.instruction_limit;
            }
            Property::ChoreLimit(value) => {
                self.chore_limit = Time::limit(value);
                self.deadline = self.deadline.map(|_| self.chore_limit);
            }
            _ => {}
        }
    }

    pub fn may_have_chore(&self) -> bool {
        self.deadline.is_some()
    }

    /// Allows for an instruction that may do the pending chore.
    pub fn may_do_chore(&mut self) {
        if self.may_have_chore() {
            self.leisure = self.leisure.min(self.instruction_limit);
        }
    }

    pub fn wind_bed_clock(&mut self) {
        self.bed = self.bed_limit;
    }

    /// A tick that the running cleaner skips only leaves more time, so the bounds hold for it too.
    pub fn tick(&mut self, may_be_in_bed: bool) -> Tick {
        if !may_be_in_bed {
            self.bed = Time::Stopped;
        }
        let deadline = self.deadline.unwrap_or(Time::Stopped);
        let is_running = self.bed.min(self.leisure).min(deadline) != Time::Stopped;
        let may_oversleep = self.bed.tick();
        let may_be_late = self.deadline.as_mut().is_some_and(Time::tick);
        let may_ask = self.leisure.tick() && self.may_be_enabled.contains(&true);
        if may_ask {
            let earlier = self.deadline.unwrap_or(Time::Stopped);
            self.deadline = Some(earlier.min(self.chore_limit));
        }
        Tick {
            is_running,
            may_fail: may_oversleep || may_be_late,
            may_ask,
        }
    }

    /// With `widens`, a clock that has less time in `other` is given up on.
    pub fn join(self, other: Self, widens: bool) -> Self {
        Self {
            bed: self.bed.join(other.bed, widens),
            leisure: self.leisure.join(other.leisure, widens),
            deadline: match (self.deadline, other.deadline) {
                (Some(ours), Some(theirs)) => Some(ours.join(theirs, widens)),
                (ours, theirs) => ours.or(theirs),
            },
            bed_limit: self.bed_limit.join(other.bed_limit, widens),
            instruction_limit: self.instruction_limit.join(other.instruction_limit, widens),
            chore_limit: self.chore_limit.join(other.chore_limit, widens),
            may_be_enabled: std::array::from_fn(|chore| {
                self.may_be_enabled[chore] || other.may_be_enabled[chore]
            }),
        }
    }
}
