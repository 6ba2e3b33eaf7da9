//! The containers and the floor.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::Rules;
use super::number::Number;
use crate::lang::dog::syntax::{ContainerKind, Operand, Place, Program};
use crate::machine::Stop;

/// Everywhere that the dog keeps numbers, but for its mouth.
#[derive(Clone, Debug)]
pub struct Stores<N> {
    pub containers: Vec<N>,
    pub piles: Vec<N>,
    /// The state of SplitMix64.
    random: u64,
    rules: Rules,
}

impl<N: Number> Stores<N> {
    pub fn new(containers: usize, seed: u64, rules: Rules) -> Self {
        Self {
            containers: vec![N::default(); containers],
            piles: Vec::new(),
            random: seed,
            rules,
        }
    }

    /// The index of a random pile, unless the floor is empty.
    fn pick(&mut self) -> Option<usize> {
        if self.piles.is_empty() {
            return None;
        }
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut mixed = self.random;
        mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^= mixed >> 31;
        Some((((mixed >> 32) * self.piles.len() as u64) >> 32) as usize)
    }

    /// The value of an operand, which keeps it.
    #[inline(always)]
    pub fn read(&mut self, operand: &Operand, program: &Program) -> Cow<'_, N> {
        let stored = match *operand {
            Operand::Container(slot) => &self.containers[slot],
            Operand::Floor => match self.pick() {
                Some(index) => &self.piles[index],
                None => return Cow::Owned(N::default()),
            },
            _ => return Cow::Owned(N::literal(operand, program)),
        };
        if self.rules.reads_as_zero(stored) {
            return Cow::Owned(N::default());
        }
        Cow::Borrowed(stored)
    }

    /// The value of an operand as a count, where a plate or a safe may mean once or never.
    #[inline(always)]
    pub fn read_count(&mut self, count: &Operand, program: &Program) -> Cow<'_, N> {
        let kind = match *count {
            Operand::Container(slot) => Some(program.containers[slot].kind),
            _ => None,
        };
        let safes_count_once = self.rules.dogpl_compat;
        let value = self.read(count, program);
        let once = match kind {
            Some(ContainerKind::Plate) => value.sign() != Some(Ordering::Equal),
            Some(ContainerKind::Safe) if safes_count_once => {
                value.sign() == Some(Ordering::Greater)
            }
            _ => return value,
        };
        Cow::Owned(N::from_i64(once.into()))
    }

    /// Adds what is in `place` to `mouth`, and empties the container or removes the pile.
    #[inline(always)]
    pub fn pick_up(&mut self, place: Place, mouth: &mut N) -> Result<(), Stop> {
        let rules = self.rules;
        let mut take = |stored: &mut N| {
            if rules.reads_as_zero(stored) {
                *stored = N::default();
            }
            mouth.absorb(stored)
        };
        match place {
            Place::Container(slot) => take(&mut self.containers[slot])?,
            Place::Floor => {
                if let Some(index) = self.pick() {
                    take(&mut self.piles[index])?;
                    self.piles.swap_remove(index);
                }
            }
        }
        Ok(())
    }

    /// Like [`Self::read`], but empties a container or removes a pile as `pickup` would.
    pub fn remove(&mut self, operand: &Operand, program: &Program) -> Result<N, Stop> {
        let mut value = N::default();
        match *operand {
            Operand::Container(slot) => self.pick_up(Place::Container(slot), &mut value)?,
            Operand::Floor => self.pick_up(Place::Floor, &mut value)?,
            _ => value = N::literal(operand, program),
        }
        Ok(value)
    }

    /// Moves what is in `mouth` to `place`.
    #[inline(always)]
    pub fn put_down(&mut self, place: Place, mouth: &mut N) -> Result<(), Stop> {
        match place {
            Place::Container(slot) if self.rules.collie_compat => {
                self.containers[slot] = std::mem::take(mouth);
            }
            Place::Container(slot) => self.containers[slot].absorb(mouth)?,
            Place::Floor => {
                let pile = std::mem::take(mouth);
                let keeps_zero = self.rules.collie_compat || self.rules.dogpl_compat;
                if keeps_zero || pile.sign() != Some(Ordering::Equal) {
                    self.piles.push(pile);
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn clear(&mut self, place: Place) {
        match place {
            Place::Container(slot) => self.containers[slot] = N::default(),
            Place::Floor => self.piles.clear(),
        }
    }
}
