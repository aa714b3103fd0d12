//! The rows of a result's table of formulas.

use serde::{Deserialize, Serialize};

/// A row of the table of formulas.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Formula {
    /// The main operator.
    pub op: Op,
    /// The name of a proposition or nominal, or the nominal of an `at`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub name: Option<String>,
    /// The rows of the parts.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub args: Vec<usize>,
}

/// The main operator of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Op {
    /// A proposition.
    Prop,
    /// A nominal.
    Nom,
    /// ⊤
    Top,
    /// ⊥
    Bot,
    /// ¬
    Not,
    /// ∧
    And,
    /// ∨
    Or,
    /// →
    Imp,
    /// ↔
    Iff,
    /// □
    Box,
    /// ◇
    Dia,
    /// @
    At,
    /// H
    Hist,
    /// P
    Past,
    /// A
    All,
    /// E
    Some,
    /// X. This one and those below are only in LTL, where `box`, `dia`, `hist` and `past` are G, F, H and O.
    Next,
    /// wX
    Wnext,
    /// Y
    Prev,
    /// Z
    Wprev,
    /// U
    Until,
    /// W
    Wuntil,
    /// R
    Release,
    /// S
    Since,
    /// T
    Trigger,
}
