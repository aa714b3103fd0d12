//! Why an input was refused, and where.

use serde::Serialize;
use std::fmt;
use std::ops::Range;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a formula, or could be read as two.
    Syntax,
    /// The input is too long or too deeply nested.
    Limit,
    /// No logic has that name, or the formula names another logic than the chosen one.
    Logic,
    /// An option has a value that it cannot take.
    Option,
    /// A file, a saved result or a model cannot be read.
    Input,
    /// The checker rejected the prover's own evidence. This is a bug.
    Internal,
}

/// The part of the syntax that a refusal is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Topic {
    /// A LaTeX macro is unknown or cannot be used, or the fault lies in what it writes.
    Macros,
    /// A capital means different things in different books.
    Conventions,
    /// The operator belongs to a logic that the prover does not have.
    Unsupported,
}

/// A refusal, with its place in the input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "wasm", tsify(rename = "Refusal"))]
#[non_exhaustive]
pub struct Error {
    /// What sort of thing went wrong.
    pub kind: ErrorKind,
    /// The problem, followed by the help if there is any.
    pub message: String,
    /// A way to put it right.
    pub help: Option<String>,
    /// Where the place starts, in UTF-16 code units. Errors without a place have 0.
    pub start: usize,
    /// Where the place ends, in UTF-16 code units.
    pub end: usize,
    /// The logic that the formula names, if that is not the chosen one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub logic: Option<&'static str>,
    /// The text that the place lies in, if that is a condition or a logic, and not the formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub text: Option<String>,
    /// The part of the syntax that it is about, where that is more than the kind says.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub topic: Option<Topic>,
}

impl Error {
    /// An error that has no place in the formula.
    pub fn new(kind: ErrorKind, problem: impl Into<String>) -> Self {
        Error { kind, message: problem.into(), help: None, start: 0, end: 0, logic: None, text: None, topic: None }
    }

    /// Adds a way to put it right.
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        let help = help.into();
        self.message = format!("{} {help}", self.message);
        self.help = Some(help);
        self
    }

    /// The message without the help.
    pub fn problem(&self) -> &str {
        let help = self.help.as_deref().unwrap_or_default();
        self.message.strip_suffix(help).unwrap_or(&self.message).trim_end()
    }

    /// The place as a range of bytes in `text`, the input that was refused.
    pub fn bytes(&self, text: &str) -> Range<usize> {
        let byte = |offset: usize| {
            let mut units = 0;
            let reached = text.char_indices().find(|(_, c)| {
                units += c.len_utf16();
                units > offset
            });
            reached.map_or(text.len(), |(index, _)| index)
        };
        byte(self.start)..byte(self.end)
    }

    /// If the place lies in one of the conditions of this text of a logic, the same error with its place in the whole.
    pub fn placed_in(mut self, logic: &str) -> Self {
        let Some(part) = &self.text else { return self };
        let is_a_term = |&(start, _): &(usize, &str)| {
            ["+", "⊕", "＋", "oplus"].iter().any(|sign| logic[..start].trim_end().ends_with(sign))
        };
        let in_front = logic.trim_start().starts_with(part.as_str()).then(|| logic.len() - logic.trim_start().len());
        if let Some(start) = logic.match_indices(part).find(is_a_term).map(|(start, _)| start).or(in_front) {
            let offset = logic[..start].encode_utf16().count();
            (self.start, self.end, self.text) = (self.start + offset, self.end + offset, Some(logic.to_owned()));
        }
        self
    }

    /// The error as one in another text than the formula. Without a place, all of that is at fault.
    pub(crate) fn in_text(mut self, text: &str) -> Self {
        if self.end == 0 {
            self.end = text.encode_utf16().count();
        }
        self.text = Some(text.to_owned());
        self
    }

    pub(crate) fn at(mut self, span: Span) -> Self {
        (self.start, self.end) = (span.start as usize, span.end as usize);
        self
    }

    pub(crate) fn about(mut self, topic: Topic) -> Self {
        self.topic = Some(topic);
        self
    }

    pub(crate) fn suggesting(mut self, logic: &'static str) -> Self {
        self.logic = Some(logic);
        self
    }

    pub(crate) fn syntax(span: Span, problem: impl Into<String>, help: impl Into<String>) -> Self {
        Error::new(ErrorKind::Syntax, problem).with_help(help).at(span)
    }

    pub(crate) fn internal(fault: impl fmt::Display) -> Self {
        Error::new(ErrorKind::Internal, format!("Internal error, so there is no answer: {fault}."))
            .with_help("Please report it, with the formula and the logic.")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// A stretch of the input, in UTF-16 code units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.start) }
    }
}
