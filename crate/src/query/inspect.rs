//! The checker, offered for a model that a user brings.

use crate::base::{Error, ErrorKind, Question};
use crate::check::{Chains, Fault, Structure, Truth};
use crate::logic::Logic;
use crate::model::{Skeleton, bulldoze, is_checkable};
use crate::report::options::Options;
use crate::report::spelling::respell;
use crate::report::{Countermodel, MAX_WORLDS, Model, SCHEMA};
use crate::syntax::{Input, Reader};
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
    /// A graph that would be too large has one copy of each cluster.
    pub countermodel: Option<Countermodel>,
    /// What in the formula or the model might have been meant otherwise.
    pub warnings: Vec<String>,
}

pub fn inspect(
    input: &Input,
    reader: &Reader,
    logic: Logic,
    model: &Model,
    options: &Options,
) -> Result<Inspection, Error> {
    let worlds = model.worlds.len();
    if !is_checkable(worlds, input) {
        let problem =
            format!("The model has {worlds} worlds, and the limit is {MAX_WORLDS}, or less for a very long formula.");
        return Err(Error::new(ErrorKind::Limit, problem));
    }
    let (mut model, mut warnings) = (model.clone(), input.warnings.clone());
    warnings.extend(respell(&mut model.worlds, input, reader)?);
    let (fault, countermodel) = match Structure::new(&model, logic) {
        Err(fault) => (Some(fault), None),
        Ok(structure) => {
            let name = |world: usize| structure.id(world).to_owned();
            let edges = Skeleton::of(&structure.relation, logic)
                .edges(true)
                .into_iter()
                .map(|(a, b)| (name(a), name(b)))
                .collect();
            let drawn = bulldoze(&structure, input, options.copies).or_else(|| bulldoze(&structure, input, 1));
            let fault = is_a_countermodel(&structure, input, options.question).err();
            (fault, drawn.map(|drawn| Countermodel { edges, ..drawn }))
        }
    };
    let noun = options.question.model_noun();
    let reason = fault.as_ref().map(|fault| format!("This is not a {noun}: {}.", fault.message));
    Ok(Inspection { schema: SCHEMA, ok: fault.is_none(), reason, fault, countermodel, warnings })
}

pub fn is_a_countermodel(structure: &Structure, input: &Input, question: Question) -> Result<(), Fault> {
    let truth = Truth::new(structure, &input.store, input.formula);
    is_a_model(structure, input, &truth)?;
    structure.refutes(input, &truth, question)
}

/// Checks that some bulldozing gives a model of the logic in which the formula's parts have their values in `truth`.
pub fn is_a_model(structure: &Structure, input: &Input, truth: &Truth) -> Result<(), Fault> {
    structure.is_model_for(input)?;
    Chains { structure, input, truth }.check_some()
}
