//! Models as a book writes them: `W = {a, b}`, `R = {(a, b)}`, `V(p) = {b}`, paths such as `a -> b {p} -> c`, or a `trace`.
//!
//! Every word is used, or the text is refused at that word. `words` splits the text, `parser` finds its statements, and
//! `meaning` works out the model. `beside` parts a model from the formula below it, with the help of `extent` and `subject`.

mod beside;
mod extent;
mod meaning;
mod parser;
mod paths;
mod remarks;
mod subject;
mod trace;
mod valuation;
mod words;

pub use beside::{Layout, Thesis, Vocabulary};
pub use meaning::WrittenModel;
pub use subject::Scope;
pub use words::MAX_WORLDS;
