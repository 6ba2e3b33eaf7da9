//! Transpiles five everyday-life esoteric languages to readable Rust and C.

mod ir;
