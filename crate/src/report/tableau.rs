//! A tableau as a result has it.

use crate::logic::Rule;
use serde::{Deserialize, Serialize};

/// A tree of lines.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Tableau {
    /// Numbered from 1, depth first and from left to right.
    pub lines: Vec<Line>,
    /// How each branch ends.
    pub leaves: Vec<Leaf>,
    /// The nominals of the open branch that a twin stands in for.
    pub blocked: Vec<Blocked>,
    /// For each nominal of the open branch, the world of the countermodel that stands for it.
    pub worlds: Vec<Naming>,
}

/// The line `@at formula`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Line {
    /// Its number.
    pub id: usize,
    /// The line above it.
    pub parent: Option<usize>,
    /// The nominal of the prefix.
    pub at: String,
    /// A row of `formulas`.
    pub formula: usize,
    /// The rule that gave it.
    pub rule: Rule,
    /// For the rule `frame`, the index of its condition in `frames`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub condition: Option<usize>,
    /// The premises, all above it on its branch.
    pub from: Vec<usize>,
    /// Whether it is an accessibility formula.
    pub access: bool,
    /// In an intuitionistic logic, true for `T φ` and false for `F φ`. A line about the frame has no sign.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub forced: Option<bool>,
}

/// The end of a branch.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Leaf {
    /// The last line.
    pub line: usize,
    /// How the branch ends.
    pub state: LeafState,
    /// For a closed branch, the lines `@i φ` and `@i ¬φ`, or one line such as `@i ⊥`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub clash: Vec<usize>,
    /// In LTL, a closed branch may have no clash, and end at an instant that repeats this one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub repeats: Option<String>,
}

/// How a branch ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum LeafState {
    /// It describes a model.
    Open,
    /// It is contradictory.
    Closed,
    /// It was never tried.
    Unexplored,
}

/// A nominal that the loop check keeps from having successors of its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Blocked {
    /// The blocked nominal.
    pub nominal: String,
    /// The nominal with the same formulas that stands in for it.
    pub twin: String,
}

/// A nominal of the open branch with its world.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Naming {
    /// The nominal.
    pub nominal: String,
    /// The id of the world.
    pub world: String,
}
