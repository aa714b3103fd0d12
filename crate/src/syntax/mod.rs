//! From text to a shared formula, and back.

mod characters;
mod dialect;
mod foreign;
mod formula;
mod latex;
mod lexer;
mod list;
mod nnf;
mod parser;
mod print;
mod punctuation;
mod table;
mod token;
mod words;

pub use formula::{Id, Name, Node, Store};
pub use latex::GREEK;
pub use list::{Entry, entries};
pub use print::{Piece, plain};

use crate::error::{Error, ErrorKind, Span};
use dialect::Dialect;
use rustc_hash::FxHashSet;
use token::Token;

/// The longest input, in bytes of UTF-8.
pub const MAX_BYTES: usize = 4 << 20;
/// The deepest nesting of brackets or operators. A chain of `∧` or of `∨` counts as one level.
pub const MAX_DEPTH: usize = 20_000;

/// A formula as it was read.
#[derive(Clone)]
pub struct Input {
    pub store: Store,
    pub formula: Id,
    /// In order of first occurrence, as are the nominals.
    pub propositions: Vec<Name>,
    pub nominals: Vec<Name>,
    pub warnings: Vec<String>,
}

pub fn parse(text: &str) -> Result<Input, Error> {
    if text.len() > MAX_BYTES {
        let problem = format!("The input has {} bytes, and the limit is 4 MiB.", text.len());
        return Err(Error::new(ErrorKind::Limit, problem).with_help("Split it into smaller problems."));
    }
    parse_any_length(text)
}

/// For our own printed text, which may be longer than what was typed.
pub fn parse_any_length(text: &str) -> Result<Input, Error> {
    let (mut store, mut warnings) = (Store::default(), Vec::new());
    let mut glyphs = dialect::glyphs(text);
    let (dialect, body) = dialect::body(&mut glyphs)?;
    glyphs = latex::expand(&glyphs[body], &mut warnings)?;
    let mut tokens = lexer::tokens(&glyphs, &mut store, dialect == Dialect::Theory)?;
    drop(glyphs);
    tokens = punctuation::drop_layout(&tokens)?;
    tokens = words::resolve(&tokens, &mut store, &mut warnings)?;
    punctuation::trim(&mut tokens);
    if punctuation::check_brackets(&tokens)? && dialect == Dialect::Theory {
        let warning =
            "`->` and `<->` are mixed without brackets, which provers read differently. Here `->` binds tighter.";
        warnings.push(warning.into());
    }
    let formula = parser::parse(text, &tokens, dialect, &mut store)?;

    let (mut propositions, mut nominals, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
    for (token, _) in tokens {
        match token {
            Token::Prop(name) if seen.insert(name) => propositions.push(name),
            Token::Nom(name) | Token::At(name) if seen.insert(name) => nominals.push(name),
            _ => {}
        }
    }
    Ok(Input { store, formula, propositions, nominals, warnings })
}

fn too_deep(span: Span) -> Error {
    Error::new(ErrorKind::Limit, "The formula is nested more than 20,000 deep, which is the limit.")
        .with_help("A chain of `&` or `|` without brackets does not count as nesting.")
        .at(span)
}
