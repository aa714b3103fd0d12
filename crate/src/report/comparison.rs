//! One formula's verdicts in every logic.

use super::Verdict;
use crate::logic::Logic;
use crate::syntax::Gloss;
use serde::{Deserialize, Serialize};

/// What [`compare`](crate::compare) finds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Comparison {
    /// The version of this format.
    pub schema: u32,
    /// How the input was understood.
    pub reading: String,
    /// What in the input might have been meant otherwise.
    #[serde(default)]
    pub warnings: Vec<String>,
    /// How each sign with more than one use was read.
    #[serde(default)]
    pub glosses: Vec<Gloss>,
    /// One entry for each logic, in the order of the table of logics.
    pub results: Vec<Standing>,
    /// The logics that prove the formula, or refute it if satisfiability was asked, and include no other that does.
    #[cfg_attr(feature = "wasm", tsify(type = "string[]"))]
    pub weakest: Vec<Logic>,
}

/// A formula's verdict in one logic.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Standing {
    /// The logic.
    #[cfg_attr(feature = "wasm", tsify(type = "string"))]
    pub logic: Logic,
    /// The verdict.
    pub verdict: Verdict,
    /// Whether the checker accepted evidence for it.
    pub checked: bool,
}

impl Standing {
    pub(crate) fn is_proved(&self) -> bool {
        matches!(self.verdict, Verdict::Valid | Verdict::Unsatisfiable)
    }
}
