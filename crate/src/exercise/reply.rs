//! What a reader is told about a move.

use serde::Serialize;

/// What came of a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// It was written.
    Done,
    /// It is a mistake, and nothing was written.
    Wrong,
    /// Nothing was written, and it is no mistake.
    Note,
    /// It needs one more line.
    Line,
    /// It needs one more world.
    World,
    /// Its conclusions must be typed.
    Conclusions,
}

/// The answer to a move, or a hint.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reply {
    /// What came of it.
    pub outcome: Outcome,
    /// In sentences. Typed text is quoted between backticks.
    pub message: String,
    /// The lines that it is about.
    pub lines: Vec<usize>,
    /// The worlds to choose from, in the order of their indices, or a title for each conclusion to type.
    pub choices: Vec<String>,
    /// Which typed conclusion is at fault, and the start and end of the place in it, in UTF-16 code units.
    pub place: Option<(usize, usize, usize)>,
}

impl Reply {
    pub(super) fn new(outcome: Outcome, message: String, lines: &[usize]) -> Reply {
        Reply { outcome, message, lines: lines.to_vec(), choices: Vec::new(), place: None }
    }

    pub(super) fn wrong(message: String, lines: &[usize]) -> Reply {
        Reply::new(Outcome::Wrong, message, lines)
    }

    pub(super) fn note(message: &str) -> Reply {
        Reply::new(Outcome::Note, message.to_owned(), &[])
    }
}
