//! The macros, as a user's crate meets them. `dogmacro/tests` has their compile errors.

mod golden;
mod hosted;
mod inline;
mod rustc;
mod text;
