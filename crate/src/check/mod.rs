//! The trusted part. It uses the syntax, the table of logics and the result's types, and nothing from a search.

mod chains;
mod class;
mod clause;
mod evidence;
mod frame;
mod graph;
mod instance;
mod proof;
mod pure;
mod relation;
mod rules;
pub mod small;
mod step;
mod structure;
mod tie;
mod truth;
mod verify;

pub use chains::{Chains, misshapen};
pub use class::{Added, Class, MAX_CONDITIONS, calculus, sentence_of};
pub use clause::{Clause, name_of};
pub use evidence::{STEPS_TO_EVALUATE, countermodel, report};
pub use frame::{Assignment, Frame, Point};
pub use instance::instance;
pub use pure::{Pure, narrowed};
pub use relation::Relation;
pub use rules::{Step, successor};
pub use step::{closes, find_clash, fits};
pub use structure::{Fault, Structure};
pub use tie::{Recipe, refuting_claim};
pub use truth::Truth;
pub use verify::{verify, verify_correspondence};
