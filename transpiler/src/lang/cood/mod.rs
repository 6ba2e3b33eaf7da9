//! Cood: a tape of cells, driven by what a guest says in a restaurant.

pub mod syntax;
