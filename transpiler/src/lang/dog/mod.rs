//! DOG, Collie and Dog: three grammars over one syntax tree.

pub mod syntax;
