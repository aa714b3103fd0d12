//! How much the picture of a model shows, and how the lines of a tableau are written.

use serde::{Deserialize, Serialize};

/// Which edges are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Arrows {
    /// All in a small model that is no order, and else few.
    #[default]
    Auto,
    /// Loops and implied edges too, unless there are hundreds.
    All,
    /// Only those that the frame conditions do not imply.
    Few,
}

/// Which propositions are written at each world.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Atoms {
    /// All if the formula has few, and else the true ones.
    #[default]
    Auto,
    /// The false ones too, each after a ¬.
    All,
    /// The true ones.
    True,
}

/// How the lines of a tableau are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Notation {
    /// With labels in a classroom proof without nominals, and else with @.
    #[default]
    Auto,
    /// As `@i φ` and `@i ◇j`.
    At,
    /// As `φ, w0` and `w0 R w1`.
    Labels,
}

/// Choices for [`render_with`](crate::render_with). Start from the default and set fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct View {
    /// Which edges are drawn.
    pub arrows: Arrows,
    /// Which propositions are written.
    pub atoms: Atoms,
    /// How the lines of a tableau are written.
    pub notation: Notation,
}
