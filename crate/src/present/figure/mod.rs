//! Pictures. One layout and one SVG writer serve the page and the exports, and TikZ takes the same coordinates.

mod lanes;
mod layers;
#[cfg(feature = "wasm")]
pub mod logics_svg;
mod markup;
mod model_svg;
pub mod node;
mod outline;
pub mod scene;
mod tableau_svg;
mod track;
mod tree;
pub mod typeset;

pub use markup::{Drawing, Escaped};
pub use model_svg::draw_model;
pub use outline::Outline;
pub use tableau_svg::draw_tableau;
