//! First-order sentences about a frame. They are short, so unlike formulas they are trees, and are walked by recursion.

mod lexer;
mod parser;
mod print;
mod tree;

pub(super) use parser::{Limits, parse};
pub use tree::{Sentence, Variable};
