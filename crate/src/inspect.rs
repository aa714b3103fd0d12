//! The checker, offered for a model that a user brings.

use crate::check::{Fault, Structure};
use crate::logic::Logic;
use crate::model::{MAX_DRAWN, Skeleton, bulldoze};
use crate::options::Options;
use crate::report::{Countermodel, Model, SCHEMA};
use crate::syntax::Input;
use serde::Serialize;

/// What [`check`](crate::check) finds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Inspection {
    /// The version of this format.
    pub schema: u32,
    /// Whether it is a countermodel, or a model if satisfiability was asked.
    pub ok: bool,
    /// Why not, as a sentence.
    pub reason: Option<String>,
    /// Why not, with the condition and the worlds at fault.
    pub fault: Option<Fault>,
    /// The model without implied edges, with its clusters and its graph. It is missing if the model is malformed.
    pub countermodel: Option<Countermodel>,
}

pub fn inspect(input: &Input, logic: Logic, model: &Model, options: &Options) -> Inspection {
    let (mut fault, countermodel) = match Structure::new(model, logic) {
        Err(fault) => (Some(fault), None),
        Ok(structure) if !crate::model::is_checkable(model.worlds.len(), input) => (
            Some(Fault::plain(format!(
                "its {} worlds are too many for so long a formula",
                structure.model.worlds.len()
            ))),
            None,
        ),
        Ok(structure) => {
            let name = |world: usize| structure.id(world).to_owned();
            let edges = Skeleton::of(&structure.relation, logic)
                .edges(true)
                .into_iter()
                .map(|(a, b)| (name(a), name(b)))
                .collect();
            let drawn = bulldoze(&structure, options.copies).map(|drawn| Countermodel { edges, ..drawn });
            (structure.refutes(input, options.question).err(), drawn)
        }
    };
    if countermodel.is_none() {
        fault.get_or_insert_with(|| Fault::plain(format!("with its copies it has more than {MAX_DRAWN} worlds")));
    }
    let noun = crate::explain::model_noun(options.question);
    let reason = fault.as_ref().map(|fault| format!("This is not a {noun}: {}.", fault.message));
    Inspection { schema: SCHEMA, ok: fault.is_none(), reason, fault, countermodel }
}
