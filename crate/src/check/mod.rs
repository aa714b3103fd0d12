//! The trusted part. It uses the syntax, the table of logics and the result's types, and nothing from a search.

mod chains;
mod class;
mod clause;
mod evaluation;
mod evidence;
mod fault;
mod frame;
mod graph;
mod instance;
mod kripke;
mod proof;
mod pure;
mod relation;
mod rules;
mod signed;
pub mod small;
mod step;
mod tie;
mod truth;
mod verify;

pub use chains::misshapen;
pub use class::{Added, Class, MAX_CONDITIONS, calculus, sentence_of};
pub use clause::{Clause, name_of};
pub use evaluation::Evaluation;
pub use evidence::{Answer, countermodel};
pub use fault::Fault;
pub use frame::{Assignment, Frame, Point};
pub use instance::instance;
pub use kripke::{Kripke, KripkeWorld};
pub use pure::{Pure, narrowed};
pub use relation::Relation;
pub use rules::{Step, successor};
pub use step::{closes, find_clash, fits};
pub use tie::{Recipe, refuting_claim};
pub use truth::Truth;
pub use verify::{CheckedCorrespondence, faulty, verify, verify_correspondence};
