//! Frames in which any two worlds are comparable.

mod linear;
mod order;

pub use linear::decide;
