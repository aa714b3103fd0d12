//! The condition that a formula defines, and a logic that was given as a sum.

use super::{Countermodel, FrameCondition, Naming, Report, Stats};
use crate::logic::{Condition, Logic};
use crate::syntax::Gloss;
use crate::syntax::sum::join_sum;
use serde::{Deserialize, Serialize};

/// The frames on which a formula is valid, with the evidence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Correspondence {
    /// The version of this format.
    pub schema: u32,
    /// The sentence need be right only on the frames of this logic.
    #[cfg_attr(feature = "wasm", tsify(type = "string"))]
    pub logic: Logic,
    /// And only on those that meet these further conditions.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub frames: Vec<FrameCondition>,
    /// How the input was understood.
    pub reading: String,
    /// Whether the input has G, F or a past operator.
    pub tense: bool,
    /// The condition, if one was found.
    pub sentence: Option<String>,
    /// The fewest named conditions that together say the same, or none.
    pub names: Vec<Condition>,
    /// Whether the checker accepted the proofs of both directions.
    pub checked: bool,
    /// Why there is no sentence, or why a proof is missing.
    pub reason: Option<String>,
    /// What the literature says of an axiom that has no sentence. Nothing has checked it.
    pub known: Option<String>,
    /// What in the input might have been meant otherwise.
    pub warnings: Vec<String>,
    /// How each sign with more than one use was read.
    pub glosses: Vec<Gloss>,
    /// That the formula is valid on the frames that meet the sentence.
    pub proof: Option<Report>,
    /// That it is valid on no others: one for each rule of the sentence, in their order.
    pub refutations: Vec<Refutation>,
    /// Without a sentence, the smallest frames on which the formula is valid, and those on which it is not.
    pub samples: Vec<Sample>,
    /// What it took. This and the `stats` of the proofs are all that differs between runs.
    pub stats: Stats,
}

/// How to make the formula false on a frame where some worlds break a rule. The rule's variables name them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Refutation {
    /// The variable of the world where it is false.
    pub root: String,
    /// Each proposition of the formula, with the pure formula that says where it is to be true.
    pub valuation: Vec<(String, String)>,
    /// Each nominal of the formula, with the variable of its world.
    pub nominals: Vec<(String, String)>,
    /// That it is false there, with those put in.
    pub proof: Report,
    /// A smallest such frame, with that valuation.
    pub model: Option<Countermodel>,
    /// The world of that model for each variable.
    pub worlds: Vec<Naming>,
}

/// A small frame.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Sample {
    /// Whether the formula is valid on it. That rests on the search alone.
    pub valid: bool,
    /// The frame. If the formula is not valid on it, this is a countermodel.
    pub model: Countermodel,
}

/// A logic with conditions, as it was given.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Asked {
    /// The logic in front.
    #[cfg_attr(feature = "wasm", tsify(type = "string"))]
    pub logic: Logic,
    /// What is added to it.
    pub terms: Vec<Term>,
    /// Whether it is proved that no frame meets all that.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub empty: bool,
}

/// A condition as it was given.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Term {
    /// By its name.
    Name(Condition),
    /// As a first-order sentence.
    Sentence(String),
    /// As an axiom, which stands for the condition that it defines.
    Axiom(Box<Correspondence>),
}

impl Correspondence {
    /// The logic with its further conditions, as it would be typed, such as `S4 + right-linear`.
    pub fn class(&self) -> String {
        join_sum(self.logic.name(), self.frames.iter().map(FrameCondition::text))
    }
    /// The `reason` where the method does not apply, as opposed to running out of steps.
    pub(crate) const METHOD_FAILS: &str = "No condition was found. That does not show that there is none.";
}

impl Term {
    /// As it would be typed.
    pub fn text(&self) -> &str {
        match self {
            Term::Name(condition) => condition.name(),
            Term::Sentence(sentence) => sentence,
            Term::Axiom(correspondence) => &correspondence.reading,
        }
    }

    /// The condition that it names, if no sentence says that.
    pub(crate) fn beyond_first_order(&self) -> Option<Condition> {
        match self {
            Term::Name(condition) if condition.sentence().is_none() => Some(*condition),
            _ => None,
        }
    }

    /// The sentence that it stands for, if it is first-order.
    pub fn sentence(&self) -> Option<&str> {
        match self {
            Term::Name(condition) => condition.sentence(),
            Term::Sentence(sentence) => Some(sentence),
            Term::Axiom(correspondence) => correspondence.sentence.as_deref(),
        }
    }
}

impl Asked {
    /// The whole sum, as it would be typed.
    pub fn text(&self) -> String {
        join_sum(self.logic.name(), self.terms.iter().map(Term::text))
    }
}

impl Report {
    /// Whether it is proved that the logic, as it was asked, has no frame.
    pub(crate) fn has_no_frame(&self) -> bool {
        self.asked.as_ref().is_some_and(|asked| asked.empty)
    }

    /// The logic with its further conditions, as it would be typed, such as `I4 + dense`.
    pub fn class(&self) -> String {
        join_sum(self.logic.name(), self.frames.iter().map(FrameCondition::text))
    }
}

impl FrameCondition {
    /// As it would be typed.
    pub(crate) fn text(&self) -> &str {
        self.name.map_or(&self.sentence, |name| name.name())
    }
}
