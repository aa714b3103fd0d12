//! The checker, offered for a model that a user brings.

use crate::base::{Budget, Error, ErrorKind, Question, Stop, now};
use crate::check::{Chains, Class, Fault, Relation, STEPS_TO_EVALUATE, Structure, Truth};
use crate::model::{Skeleton, bulldoze, chains, is_checkable, unrolled, usual_chains};
use crate::report::options::Options;
use crate::report::spelling::respell;
use crate::report::{Chain, Countermodel, MAX_WORLDS, Model, SCHEMA};
use crate::syntax::{Gloss, Input, Reader};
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
    /// Whether the formula was `M, w ⊨ φ` or `M, w ⊭ φ`. Then `ok` tells whether that is so.
    pub pointed: bool,
    /// Why not, as a sentence.
    pub reason: Option<String>,
    /// Why not, with the condition and the worlds at fault.
    pub fault: Option<Fault>,
    /// The model without implied edges, with its clusters and its graph. It is missing if the model is malformed.
    /// A graph that would be too large has one copy of each cluster. In N and Z, the rounds of a chain that the formula
    /// can tell from the later ones are written out, as further worlds.
    pub countermodel: Option<Countermodel>,
    /// What in the formula or the model might have been meant otherwise.
    pub warnings: Vec<String>,
    /// How each sign with more than one use was read.
    pub glosses: Vec<Gloss>,
}

/// An inspection, with what was worked out on the way.
pub struct Inspected {
    pub inspection: Inspection,
    /// The relation and the values of the formula's parts, if the model is one of the logic. The page explains them.
    #[cfg_attr(not(feature = "wasm"), allow(dead_code))]
    pub values: Option<(Relation, Truth)>,
}

pub fn inspect(
    input: &Input,
    reader: &Reader,
    class: &Class,
    model: &Model,
    options: &Options,
) -> Result<Inspected, Error> {
    let (logic, budget) = (class.logic, Budget::until(now() + options.timeout_ms));
    let (mut model, mut warnings) = (model.clone(), input.warnings.clone());
    check_size(&model, input, "")?;
    warnings.extend(respell(&mut model.worlds, input, reader)?);
    let model = unrolled(model, input, logic);
    check_size(&model, input, " with the rounds that the formula can tell apart")?;
    let (fault, countermodel, values) = match Structure::new(&model, logic)
        .map(|structure| structure.with(&class.added))
    {
        Err(fault) => (Some(fault), None, None),
        Ok(structure) => {
            let truth = Truth::new(&structure, &input.store, input.formula);
            let (chains, unmet) = best_chains(&structure, input, &budget)?;
            let drawn = as_drawn(&structure, chains, options.copies);
            match is_a_model(&structure, input, &truth).and(unmet.map_or(Ok(()), Err)) {
                Err(fault) => (Some(fault), drawn, None),
                Ok(()) => {
                    (structure.refutes(input, &truth, options.question).err(), drawn, Some((structure.relation, truth)))
                }
            }
        }
    };
    let reason =
        fault.as_ref().map(|fault| format!("This is not a {}: {}.", options.question.model_noun(), fault.message));
    let (ok, glosses) = (fault.is_none(), input.glosses.clone());
    Ok(Inspected {
        inspection: Inspection { schema: SCHEMA, ok, pointed: false, reason, fault, countermodel, warnings, glosses },
        values,
    })
}

/// Chains under which the frame meets the added conditions, or else the usual ones with the fault that those have.
pub fn best_chains(
    structure: &Structure,
    input: &Input,
    budget: &Budget,
) -> Result<(Vec<Chain>, Option<Fault>), Error> {
    let with_fault = || {
        let usual = usual_chains(structure, input);
        budget
            .within(STEPS_TO_EVALUATE, || structure.unmet(&structure.clusters(), &usual, budget))
            .map(|fault| (usual, fault))
    };
    let found = chains(structure, input, None, budget)
        .and_then(|kinds| kinds.map_or_else(with_fault, |kinds| Ok((kinds, None))));
    found.map_err(|stop| {
        let bound = if stop == Stop::Time { "the time limit" } else { "the bounds on a check" };
        Error::new(ErrorKind::Limit, format!("The conditions could not be evaluated on this model within {bound}."))
            .with_help("Try a model with fewer worlds or clusters, or a sentence with fewer quantifiers.")
    })
}

fn check_size(model: &Model, input: &Input, when: &str) -> Result<(), Error> {
    let worlds = model.worlds.len();
    let problem = || {
        format!("The model has {worlds} worlds{when}, and the limit is {MAX_WORLDS}, or less for a very long formula.")
    };
    if is_checkable(worlds, input) { Ok(()) } else { Err(Error::new(ErrorKind::Limit, problem())) }
}

/// The model without implied edges, and with its graph.
pub fn as_drawn(structure: &Structure, chains: Vec<Chain>, copies: usize) -> Option<Countermodel> {
    let name = |world: usize| structure.id(world).to_owned();
    let edges = Skeleton::of(&structure.relation, structure.logic).edges(true);
    let drawn = bulldoze(structure, chains.clone(), copies).or_else(|| bulldoze(structure, chains, 1))?;
    Some(Countermodel { edges: edges.into_iter().map(|(a, b)| (name(a), name(b))).collect(), ..drawn })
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
