//! Chores: a program is a walk through a house, with parents who interrupt.

pub mod syntax;
