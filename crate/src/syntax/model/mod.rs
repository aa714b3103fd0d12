//! Models as a book writes them: `W = {a, b}`, `R = {(a, b)}`, `V(p) = {b}`, or paths such as `a -> b {p} -> c`.
//!
//! Every word is used, or the text is refused at that word. `words` splits the text, `parser` finds its statements, and
//! `meaning` works out the model. `beside` parts a model from the formula below it.

mod beside;
mod meaning;
mod parser;
mod remarks;
mod valuation;
mod words;

pub use beside::{Layout, Scope, Thesis, Vocabulary};
pub use meaning::{MAX_WORLDS, WrittenModel};
