//! The plain choices that a question comes with.

use serde::{Deserialize, Serialize};

/// What is asked about a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Question {
    /// Is it true at every world of every model?
    #[default]
    Valid,
    /// Is it true at some world of some model?
    Satisfiable,
}

/// How the tableau is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Strategy {
    /// Skip needless work, and keep only the lines that a proof needs.
    #[default]
    Default,
    /// Apply every rule to saturation under restriction (D), and prune nothing.
    Textbook,
}

/// The calculus of the tableau.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Style {
    /// Nishimura's: it starts from the negation normal form, and moves boxes.
    #[default]
    Paper,
    /// That of most courses: it works on the formula as written, and adds edges.
    Classroom,
}

/// Which countermodel to give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ModelChoice {
    /// The one that the search finds.
    #[default]
    Branch,
    /// A finite one if there is any, with the fewest worlds.
    Smallest,
}

impl Question {
    /// What a model of the root formula is to the one who asks.
    pub(crate) fn model_noun(self) -> &'static str {
        match self {
            Question::Valid => "countermodel",
            Question::Satisfiable => "model",
        }
    }
}
