//! Chores: a program is a walk through a house, with parents who interrupt.

mod flow;
pub mod house;
pub mod interpret;
pub(super) mod lower;
pub(super) mod parse;
pub mod syntax;
mod warn;
