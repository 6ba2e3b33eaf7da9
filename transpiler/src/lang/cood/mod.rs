//! Cood: a tape of cells, driven by what a guest says in a restaurant.

pub mod interpret;
pub(super) mod lower;
pub(super) mod parse;
pub mod syntax;
