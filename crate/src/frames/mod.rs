//! Classes of frames that are not in the table: logics with added conditions, and the condition that an axiom defines.
//! Nothing here is trusted. Each claim is a formula that `query` proves.

mod asked;
mod correspond;
mod eliminate;
mod entail;
mod known;
mod naming;
mod recognise;
mod refute;
mod samples;
mod shorten;
mod simplify;
mod sum;
mod terms;
mod translate;

pub use asked::verify;
pub use correspond::correspond;
pub use sum::{question, split_logic};
#[cfg(any(feature = "wasm", test))]
pub use {entail::narrowed, terms::written_condition};
