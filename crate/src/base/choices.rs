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

/// What capitals mean in front of a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Convention {
    /// Each has its most common meaning, or the one that suits the others in the text.
    #[default]
    Auto,
    /// G, F, H and P, and A and E for all worlds.
    Tense,
    /// O, P for permitted, and F for forbidden.
    Deontic,
    /// K or B, with M, L or a hat for the dual.
    Epistemic,
    /// G, F, H and O, which count the present.
    Ltl,
    /// C, K, A, E and N before their arguments, and L, M, G, F, H and P.
    Polish,
}

impl Convention {
    /// Every convention.
    pub const ALL: &[Convention] = {
        use Convention::*;
        &[Auto, Tense, Deontic, Epistemic, Ltl, Polish]
    };

    /// Its name in options and links.
    pub fn name(self) -> &'static str {
        ["auto", "tense", "deontic", "epistemic", "ltl", "polish"][self as usize]
    }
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
