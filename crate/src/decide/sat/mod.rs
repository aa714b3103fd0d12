//! What the procedures share: formulas as a circuit, and a solver that takes its gates as clauses.

pub mod circuit;
pub mod cnf;
mod located;
pub mod translate;
