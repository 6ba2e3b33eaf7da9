//! Transpiles five everyday-life esoteric languages to readable Rust and C.

mod diagnostic;
mod ir;
mod lang;
mod machine;
mod runtime;
mod source;
