//! From text to a shared formula, and back.

mod context;
mod forcing;
mod foreign;
mod forms;
mod formula;
mod gloss;
mod input;
mod labels;
mod lexer;
mod lines;
pub mod model;
mod names;
mod nnf;
mod parser;
mod print;
mod punctuation;
mod reader;
mod relations;
mod schema;
mod sentence;
mod signs;
mod specification;
mod spellings;
pub mod sum;
mod temporal;
mod text;
mod token;
mod tptp;
mod words;

pub use forms::Start;
pub use formula::{Id, Name, Node, Store};
pub use gloss::{Gloss, OtherMeaning};
pub use input::Input;
pub use print::{Piece, plain};
pub use reader::{Reader, parse_printed, parse_printed_in, parse_printed_sentence, used_macros};
pub use schema::{Assertion, Binding, Denial, Schema, read_pattern};
pub use sentence::{Sentence, Variable};
pub use temporal::{Shift, Stretch};
pub use text::commands::GREEK;
pub use text::list::{Entry, entries, name_list};

use crate::base::{Error, ErrorKind, Span};

/// The longest input, in bytes of UTF-8.
pub const MAX_BYTES: usize = 4 << 20;
/// The deepest nesting of brackets or operators. A chain of `∧` or of `∨` counts as one level.
pub const MAX_DEPTH: usize = 20_000;
/// The most symbols of a formula once its abbreviations are written out. No text without those has so many.
const MAX_SYMBOLS: usize = 2 * MAX_BYTES;
const MAX_WARNINGS: usize = 12;

/// What the writer may have meant otherwise, each said once.
#[derive(Clone, Default)]
pub(crate) struct Warnings(Vec<String>);

impl Warnings {
    fn add(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        if self.0.len() < MAX_WARNINGS && !self.0.contains(&warning) {
            self.0.push(warning);
        }
    }
}

fn too_long(span: Span) -> Error {
    Error::new(ErrorKind::Limit, "Written out, the formula has more than 8 million symbols, which is the limit.")
        .with_help("Each operator that counts the present doubles what follows it.")
        .at(span)
}

fn too_deep(span: Span) -> Error {
    Error::new(ErrorKind::Limit, "The formula is nested more than 20,000 deep, which is the limit.")
        .with_help("A chain of `&` or `|` without brackets does not count as nesting.")
        .at(span)
}
