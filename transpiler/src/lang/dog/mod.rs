//! DOG, Collie and Dog: three grammars over one syntax tree.

pub mod interpret;
pub(super) mod lower;
pub(super) mod parse;
pub mod syntax;
mod warn;
