//! The result of a proof attempt. The JSON and the TypeScript types are generated from these types.

mod argument;
pub(crate) mod comparison;
mod correspondence;
mod formula;
pub(crate) mod link;
mod model;
mod model_text;
pub(crate) mod options;
pub(crate) mod spelling;
mod table;
mod tableau;
pub(crate) mod view;
pub(crate) mod work;
mod written;

pub(crate) use crate::syntax::model::MAX_WORLDS;
pub use correspondence::{Asked, Correspondence, Refutation, Sample, Term};
pub use formula::{Formula, Op};
pub use model::{Chain, Countermodel, Graph, GraphNode, Model, World};
pub use model_text::read_model;
pub use tableau::{Blocked, Leaf, LeafState, Line, Naming, Tableau};

use crate::base::{Question, Strategy, Style, now};
use crate::logic::{Condition, Logic};
use crate::syntax::Gloss;
use serde::{Deserialize, Serialize};

/// The version of the result's format.
pub const SCHEMA: u32 = 1;

/// A verdict with its evidence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Report {
    /// The version of this format.
    pub schema: u32,
    /// The logic of the table that the calculus is that of or extends, under its main name.
    #[cfg_attr(feature = "wasm", tsify(type = "string"))]
    pub logic: Logic,
    /// The conditions that the frames meet beside those of the logic.
    #[serde(default)]
    pub frames: Vec<FrameCondition>,
    /// The logic and the conditions as they were given, if any conditions were.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub asked: Option<Asked>,
    /// What was asked.
    pub question: Question,
    /// How the tableau was built.
    pub strategy: Strategy,
    /// The calculus of the tableau.
    #[serde(default)]
    pub style: Style,
    /// The answer.
    pub verdict: Verdict,
    /// Why the verdict is `unknown`, or why evidence is missing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub reason: Option<String>,
    /// Whether the checker accepted a closed tableau or a model that bears the verdict out.
    pub checked: bool,
    /// How the input was understood. It parses back to the same formula.
    pub reading: String,
    /// Whether the input has G, F or a past operator, so that pictures write G and F for □ and ◇.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub tense: bool,
    /// For an argument in the classroom calculus, how many premises are joined on the left of the reading's arrow.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub premises: Option<usize>,
    /// What in the input might have been meant otherwise.
    pub warnings: Vec<String>,
    /// How each sign with more than one use was read.
    #[serde(default)]
    pub glosses: Vec<Gloss>,
    /// The input's propositions, in order of first occurrence.
    pub propositions: Vec<String>,
    /// The input's nominals, in order of first occurrence.
    pub nominals: Vec<String>,
    /// The input and the formulas of the tableau, parts before wholes.
    pub formulas: Vec<Formula>,
    /// The input's row in `formulas`, unless evidence was declined, or the time ran out on a very long input.
    pub input: Option<usize>,
    /// The tableau, if one of sensible size was found.
    pub tableau: Option<Tableau>,
    /// A model where the input is false, or true if satisfiability was asked.
    pub countermodel: Option<Countermodel>,
    /// Whether some finite countermodel exists, if that was settled.
    pub finite_countermodel: Option<bool>,
    /// If every countermodel is infinite: the proof in the logic of the finite frames, if one was found in passing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub finite_proof: Option<Box<Report>>,
    /// If the smallest countermodel was asked for: whether it is proved that none is smaller.
    pub minimal: Option<bool>,
    /// What it took. This is the only part that differs between runs.
    pub stats: Stats,
}

/// A condition that is added to a logic.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FrameCondition {
    /// Its name, if it is in the table of conditions.
    #[serde(default)]
    pub name: Option<Condition>,
    /// The first-order sentence.
    pub sentence: String,
}

/// The answer to a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// True at every world of every model.
    Valid,
    /// False at some world of some model.
    Invalid,
    /// True at some world of some model.
    Satisfiable,
    /// False at every world of every model.
    Unsatisfiable,
    /// A bound on time or memory was reached.
    Unknown,
}

/// What an answer took.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Stats {
    /// Counted steps of search.
    pub steps: u64,
    /// Time from the call to the result.
    pub microseconds: u64,
}

impl Stats {
    pub(crate) fn since(start: f64, steps: u64) -> Stats {
        Stats { steps, microseconds: ((now() - start) * 1000.0) as u64 }
    }
}

impl Verdict {
    /// The verdict's name in JSON.
    pub fn name(self) -> &'static str {
        ["valid", "invalid", "satisfiable", "unsatisfiable", "unknown"][self as usize]
    }

    /// Whether the verdict rests on a model, as opposed to a closed tableau.
    pub fn has_model(self) -> bool {
        matches!(self, Verdict::Invalid | Verdict::Satisfiable)
    }

    pub(crate) fn of(question: Question, has_model: bool) -> Verdict {
        match (question, has_model) {
            (Question::Valid, false) => Verdict::Valid,
            (Question::Valid, true) => Verdict::Invalid,
            (Question::Satisfiable, true) => Verdict::Satisfiable,
            (Question::Satisfiable, false) => Verdict::Unsatisfiable,
        }
    }
}
